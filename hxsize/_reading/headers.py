"""Find the field that a header means, whatever its case, spaces, punctuation and word order."""

import difflib
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from hxsize._base.names import key_of
from hxsize._contract.fields import Group
from hxsize._contract.schema import Entry, entries, siblings
from hxsize._reading.limits import ITEMS_IN_A_LIST
from hxsize._units.numbers import ReadingError, tidy
from hxsize._units.quantity import conversion

_SAME_WORDS = {
    **dict.fromkeys(("t", "temp"), "temperature"),
    **dict.fromkeys(("no", "nos", "number", "qty"), "count"),
    **dict.fromkeys(("dp", "δp", "deltap"), "pressure drop"),
    **dict.fromkeys(("visc", "μ"), "viscosity"),
    "inlet": "in",
    "outlet": "out",
    "tubes": "tube",
    "shells": "shell",
    "baffles": "baffle",
    "maximum": "max",
    "minimum": "min",
    "allowable": "allowed",
    "vapour": "vapor",
    "outside": "outer",
    "inside": "inner",
    "dia": "diameter",
    "press": "pressure",
    "flowrate": "flow",
    "ρ": "density",
}
_FILLER = {"of", "the", "at", "stream", "side"}
_POSITION = "§"
_NEAR_WORD, _NEAR_NAME = 0.75, 0.88


class Binding(NamedTuple):
    """A header's field, and the unit that the header gives."""

    name: str
    entry: Entry
    unit: str | None
    fault: str | None = None
    """Why what stands in the unit's place is no unit. It may change the meaning, so it is never passed over."""
    fits: bool = True
    """Whether each position in the name is one that a list can have."""


@lru_cache(maxsize=16384)
def bind(model: type[Group], header: str) -> Binding | None:
    text = tidy(header).rstrip(" *:").replace("#", " number ")
    words, unit = _marked_unit(text)
    marked = _with_unit(model, words, unit) if unit is not None else None
    if marked and not marked.fault:
        return marked
    # Punctuation is ignored in a name, so a sign such as % must be tried as a unit first.
    trailing = (found for split in _trailing_units(text) if (found := _with_unit(model, *split)) and not found.fault)
    unmarked = next((found for found in trailing if found.entry.quantity), None)
    whole = _with_unit(model, text, "")
    return (unmarked or whole if re.search("[/°%]", text) else whole or unmarked) or marked


def words_of(header: str) -> list[str]:
    """A header's words in their standard forms, without its unit."""
    return _keys(_marked_unit(tidy(header))[0])[1].split()


def has_unit(header: str) -> bool:
    return bool(_marked_unit(tidy(header))[1])


@lru_cache(maxsize=4096)
def near_miss(model: type[Group], header: str) -> str | None:
    """Return the field that an unknown header is a misspelling of. A header of correctly spelled words is not one."""
    vocabulary, words = _vocabulary(model), words_of(header)
    if vocabulary.issuperset(words):
        return None
    options = [[w] if w in vocabulary else difflib.get_close_matches(w, vocabulary, 3, _NEAR_WORD) for w in words]
    for choice in range(3 if all(options) else 0):
        if found := _look_up(model, " ".join(each[min(choice, len(each) - 1)] for each in options)):
            return found[0]
    run_together = _keys(_marked_unit(tidy(header))[0])[0]
    close = difflib.get_close_matches(run_together, _index(model), 1, _NEAR_NAME)
    return _index(model)[close[0]].name if close else None


def _marked_unit(text: str) -> tuple[str, str | None]:
    """The name, and what follows it in brackets or after a comma."""
    if text.endswith((")", "]")):
        depth = 0
        for position in range(len(text) - 1, 0, -1):
            depth += (text[position] in ")]") - (text[position] in "([")
            if depth == 0:
                return text[:position], text[position + 1 : -1].strip()
    words, comma, unit = text.partition(",")
    return words, unit.strip() if comma else None


def _trailing_units(text: str) -> Iterator[tuple[str, str]]:
    """Each way to take the last words as a unit, as in `Area m2`, `Area in m2` or `flow_kg_h`."""
    for gap in re.finditer(r"[ _]+", text):
        words, unit = text[: gap.start()], text[gap.end() :]
        yield from ((words, each) for each in (unit, unit.replace("_", "/", 1), unit.removeprefix("in ")))


def _with_unit(model: type[Group], words: str, unit: str) -> Binding | None:
    found = _look_up(model, words)
    if found is None:
        return None
    if not all(0 < int(step) <= ITEMS_IN_A_LIST for step in found[0].split(".") if step.isdecimal()):
        return Binding(
            *found,
            None,
            f"is outside its list, which counts from 1 to the limit of {ITEMS_IN_A_LIST}. Correct the number.",
            False,
        )
    faults = []
    for entry in (found[1], *siblings(model, found[1])) if unit.strip("- ") else ():
        try:
            if entry.quantity:
                conversion(unit, entry.quantity)
                return Binding(*found, unit)
        except ReadingError as error:
            faults.append(f"In the header, {error}")
    return Binding(*found, unit, faults[0]) if faults else Binding(*found, None)


def _tokens(words: str) -> list[str]:
    return re.findall(rf"{_POSITION}|[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", words).casefold())


def _keys(words: str) -> tuple[str, str]:
    """Return two lookup keys: the name without spaces, and its words in a standard form and order."""
    tokens = [_POSITION if token.isdecimal() else token for token in _tokens(words)]
    standard = " ".join(_SAME_WORDS.get(token, token) for token in tokens if token not in _FILLER)
    return "".join(key_of(token) or token for token in tokens), " ".join(sorted(standard.split()))


def _look_up(model: type[Group], words: str) -> tuple[str, Entry] | None:
    entry = next(filter(None, map(_index(model).get, _keys(words))), None)
    positions = [int(token[:9]) for token in _tokens(words) if token.isdecimal()]
    if entry is None or len(positions) != entry.name.count("#"):
        return None
    name = entry.name
    for position in positions:
        name = name.replace("#", str(position), 1)
    return name, entry


@cache
def _index(model: type[Group]) -> dict[str, Entry]:
    index: dict[str, Entry] = {}
    # A field's own name outranks any other spelling, and an earlier field a later one.
    for own_name in (True, False):
        for entry in entries(model).values():
            for spelling in (entry.name,) if own_name else entry.spellings:
                for key in _keys(spelling.replace("#", _POSITION)):
                    index.setdefault(key, entry)
    return index


@cache
def _vocabulary(model: type[Group]) -> frozenset[str]:
    return frozenset(word for entry in entries(model).values() for name in entry.spellings for word in words_of(name))
