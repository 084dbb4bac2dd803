"""A model's declarations, flattened to dotted names."""

import datetime
import math
import re
import types
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, Literal, NamedTuple, Union, get_args, get_origin

from hxsize._contract.fields import Declaration, Group
from hxsize.quantities import NUMBER, Quantity

Form = Literal["number", "integer", "numbers", "text", "choice", "flag", "date"]
_FORMS: dict[object, Form] = {
    float: "number",
    int: "integer",
    str: "text",
    bool: "flag",
    datetime.date: "date",
}
_UNDECLARED = Declaration(None, (), (), {})
_INDEX = re.compile(r"(?<=\.)\d+(?=\.|$)")


@dataclass(frozen=True, eq=False)
class Entry:
    """One field. In its name, `#` stands for a position in a list."""

    name: str
    label: str
    full_label: str
    description: str
    form: Form
    quantity: Quantity | None
    choices: tuple[object, ...]
    required: bool
    spellings: tuple[str, ...]
    declaration: Declaration
    bounds: tuple[float, float]
    is_described: bool


class Declared(NamedTuple):
    """What a plugin may ask of a field."""

    label: str
    quantity: Quantity | None
    bounds: tuple[float, float] | None
    """In SI. None unless it holds one number that can vary smoothly."""


def declared(model: type[Group], name: str) -> Declared:
    """Look up how a field is declared.

    Args:
        model: The class of a case or of its answers.
        name: A dotted name, such as `layers.2.thickness`.

    Returns:
        Its `label`, its `quantity`, and its `bounds` in SI. The bounds are None unless it holds one number that can
            vary smoothly.
    """
    entry = entries(model)[generic_name(name)]
    return Declared(label_of(entry, name), entry.quantity, entry.bounds if entry.form == "number" else None)


def label_of(entry: Entry, name: str) -> str:
    """The full label, with the name's positions in it."""
    label = entry.full_label
    for position in _INDEX.findall(name):
        label = label.replace("#", position, 1)
    return label


@cache
def entries(model: type[Group]) -> Mapping[str, Entry]:
    """Every field of the model by its dotted name, in the order declared."""
    return {entry.name: entry for entry in _walk(model, "", "", ("",))}


def siblings(model: type[Group], entry: Entry) -> list[Entry]:
    """The fields that take an entry which this one cannot."""
    prefix = entry.name[: entry.name.rfind(".") + 1]
    return [entries(model)[prefix + name] for name in entry.declaration.otherwise]


def generic_name(name: str) -> str:
    """`effects.2.u` as it is declared: `effects.#.u`."""
    return _INDEX.sub("#", name)


def in_order(names: Iterable[str], declared: Iterable[str]) -> list[str]:
    """The names in the order declared, with each item of a list whole before the next."""
    places: dict[str, int] = {}
    for place, name in enumerate(declared):
        for end in (*(found.start() for found in re.finditer("#", name)), len(name)):
            places.setdefault(name[:end], place)

    def rank(name: str) -> list[int]:
        steps = [(places[generic_name(name[: at.start()])], int(at[0])) for at in _INDEX.finditer(name)]
        return [*(number for step in steps for number in step), places[generic_name(name)]]

    return sorted(names, key=rank)


def flatten(tree: Mapping[Any, Any], prefix: str = "") -> dict[str, Any]:
    """Nested mappings, and lists of them, under dotted names. Lists count from 1."""
    flat: dict[str, Any] = {}
    for key, value in tree.items():
        if isinstance(value, str | float | int):
            flat[f"{prefix}{key}"] = value
        elif isinstance(value, Group):
            flat |= flatten(value.model_dump(exclude_none=True), f"{prefix}{key}.")
        elif isinstance(value, Mapping):
            flat |= flatten(value, f"{prefix}{key}.")
        elif isinstance(value, list | tuple) and (not value or isinstance(value[0], Mapping | Group)):
            flat |= flatten(dict(enumerate(value, 1)), f"{prefix}{key}.")
        else:
            flat[f"{prefix}{key}"] = value
    return flat


def nest(flat: Mapping[str, Any]) -> dict[str, Any]:
    """Turn dotted names into nested mappings and lists.

    Args:
        flat: Values by dotted name. Lists count from 1, and a position that is skipped is left empty.

    Returns:
        The nested values.

    Examples:
        >>> nest({"hot.flow": 2.0, "effects.2.u": 900.0})
        {'hot': {'flow': 2.0}, 'effects': [{}, {'u': 900.0}]}
    """
    tree: dict[str, Any] = {}
    for name, value in flat.items():
        steps, leaf = _steps(name)
        node: Any = tree
        for step, following in steps:
            if step.isdigit():
                node.extend({} for _ in range(int(step) - len(node)))
                node = node[int(step) - 1]
            else:
                node = node.setdefault(step, [] if following.isdigit() else {})
        node[leaf] = value
    return tree


@lru_cache(maxsize=4096)
def _steps(name: str) -> tuple[list[tuple[str, str]], str]:
    parts = name.split(".")
    return list(pairwise(parts)), parts[-1]


def _walk(model: type[Group], prefix: str, title: str, stems: tuple[str, ...]) -> Iterator[Entry]:
    for key, info in model.model_fields.items():
        extra = info.json_schema_extra
        declaration = extra if isinstance(extra, Declaration) else _UNDECLARED
        label = info.title or key.replace("_", " ").capitalize()
        # "Hot inlet temperature", but "Shell TEMA type".
        running = (
            label
            if label[1:2].isupper() or len(label) == 1 or label.endswith(" number")
            else label[0].lower() + label[1:]
        )
        full_label = f"{title} {running}" if title else label
        own = dict.fromkeys((key, label, *declaration.also))
        spellings = tuple(f"{stem} {word}".strip() for stem in stems for word in own) + declaration.alone
        annotation = _without_none(info.annotation)
        listed = get_origin(annotation) in (list, tuple, Sequence)
        inner = get_args(annotation)[0] if listed else annotation
        if isinstance(inner, type) and issubclass(inner, Group):
            position = " #" if listed else ""
            path = f"{prefix}{key}.{'#.' if listed else ''}"
            yield from _walk(inner, path, full_label + position, tuple(s + position for s in spellings))
            continue
        choices = get_args(inner) if get_origin(inner) is Literal else ()
        form: Form | None = "choice" if choices else "numbers" if listed else _FORMS.get(inner)
        if form is None:
            raise TypeError(f"{model.__name__}.{key} has a type that no cell can hold: {annotation}")
        quantity = declaration.quantity or (NUMBER if form in ("number", "integer", "numbers") else None)
        description = info.description or f"{label}."
        required = info.is_required()
        yield Entry(
            prefix + key,
            label,
            full_label,
            description,
            form,
            quantity,
            choices,
            required,
            spellings,
            declaration,
            (_bound(info.metadata, "gt", "ge", -math.inf), _bound(info.metadata, "lt", "le", math.inf)),
            bool((info.title or info.description or "").strip()),
        )


def _bound(rules: Sequence[object], strict: str, loose: str, otherwise: float) -> float:
    return next((getattr(rule, name) for rule in rules for name in (strict, loose) if hasattr(rule, name)), otherwise)


def _without_none(annotation: Any) -> Any:
    if get_origin(annotation) in (Union, types.UnionType):
        return next(member for member in get_args(annotation) if member is not type(None))
    return annotation
