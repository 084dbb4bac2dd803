"""Classify a filled column that is not a field: a misspelling, an input that may matter, or the user's own note."""

import re
from functools import lru_cache

from hxsize._base.names import listed
from hxsize._contract.fields import Group
from hxsize._contract.schema import entries
from hxsize._reading.cells import as_text
from hxsize._reading.headers import bind, has_unit, words_of
from hxsize._reading.rows import Column


def looks_like_input(model: type[Group], column: Column, cell: object) -> bool:
    """Whether it holds a number, under a unit or under the name of a part of the equipment."""
    return bool(re.match(r"[-+.]?\d", as_text(cell))) and _is_technical(model, column.header, bool(column.unit))


@lru_cache(maxsize=4096)
def _is_technical(model: type[Group], header: str, under_unit: bool) -> bool:
    parts = {word for group in _groups(model) for word in words_of(group)}
    return under_unit or has_unit(header) or bool(parts.intersection(words_of(header)))


@lru_cache(maxsize=4096)
def lacks_its_group(model: type[Group], header: str) -> str | None:
    """Return the fields that a header such as `Shell side fouling` could mean, if the verdict would depend on it."""
    groups = _groups(model)
    rest = [word for word in words_of(header) if word != "total" and not any([word] == words_of(g) for g in groups)]
    found = (bind(model, " ".join([group, *rest])) for group in groups)
    names = [binding.name for binding in found if binding and binding.entry.declaration.decisive]
    return listed(names) if names else None


def _groups(model: type[Group]) -> list[str]:
    return list(dict.fromkeys(name.partition(".")[0] for name in entries(model) if "." in name))
