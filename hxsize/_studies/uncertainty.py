"""What is uncertain in a case: the inputs typed with a tolerance, and the correlations that it uses."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from hxsize._base.names import key_of, listed
from hxsize._contract.correlation import Correlation, Key
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import CaseError
from hxsize._contract.schema import label_of
from hxsize._units.quantity import readable

_OVERRIDE = re.compile(r"(.+?)[\s:=±]+(\d+(?:[.,]\d+)?) ?%")
_EVERY = "all"


class Uncertain(NamedTuple):
    subject: str | Key
    """A field's name, or a correlation's key."""
    size: float
    """The tolerance in SI, or the scatter's share."""
    name: str
    spread: str
    basis: str


def uncertain_inputs(equipment: Equipment, tolerances: Mapping[str, float]) -> list[Uncertain]:
    found = []
    for name, size in sorted(tolerances.items()):
        entry = equipment._entry(name)
        if size and entry and (quantity := entry.quantity):
            shown = readable(abs(quantity.to_shown(size) - quantity.to_shown(0.0)), 3)
            spread = f"± {shown} {quantity.unit()}".strip()
            found.append(Uncertain(name, size, label_of(entry, name), spread, "as typed"))
    return found


def uncertain_correlations(used: Mapping[Key, Correlation], overrides: str | None) -> list[Uncertain]:
    """Raises CaseError if the `scatter` field cannot be read."""
    shares = _read_overrides(used, overrides) if overrides else {}
    found = []
    for key, correlation in sorted(used.items(), key=lambda item: item[0]):
        share = shares.get(key, correlation.scatter.share)
        basis = "as typed" if key in shares else correlation.scatter.source or "our assumption"
        if share:
            found.append(Uncertain(key, share, _full_name(key), f"± {100 * share:.3g}%", basis))
    return found


def _full_name(key: Key) -> str:
    return f"{key[1]} {key[0]}"


def _read_overrides(used: Mapping[Key, Correlation], text: str) -> dict[Key, float]:
    shares: dict[Key, float] = {}
    for part in filter(None, map(str.strip, re.split(r";|\n|(?<=%) ?,", text))):
        found = _OVERRIDE.fullmatch(part)
        if found is None:
            message = f"'{part}' is not a name and a percent. Type it as gnielinski 5%, with ; between several."
            raise CaseError("invalid-input", message, "scatter")
        name = key_of(found[1])
        keys = [key for key in used if name in (_EVERY, *map(key_of, (*key, _full_name(key))))]
        if not keys and name != _EVERY:
            others = f"Use {listed(map(_full_name, sorted(used)))}." if used else "It uses none, so blank this."
            raise CaseError("invalid-input", f"This case uses no correlation called '{found[1]}'. {others}", "scatter")
        shares |= dict.fromkeys(keys, float(found[2].replace(",", ".")) / 100)
    return shares
