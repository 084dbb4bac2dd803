"""The few words and values that sum a result up."""

from collections.abc import Sequence

from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Result
from hxsize._contract.schema import entries, label_of

FOUND = "found"


def outcome(result: Result) -> str:
    """The verdict, or what stands in its place."""
    return "refused" if result.error else result.verdict or "solved"


def full_tag(result: Result) -> str:
    return " ".join(filter(None, (result.tag, result.scenario, result.date)))


def findings(result: Result) -> list[str]:
    """Why the case fails or was refused."""
    return result.error.message.splitlines() if result.error else result.reasons


def headline(equipment: Equipment, mode: str | None) -> Sequence[str]:
    return equipment.headline.get(mode or "") or [name for name in entries(equipment.answers) if "#" not in name][:8]


def solved_for(result: Result, equipment: Equipment | None) -> str | None:
    """The value that the result's `found` names, with its label and unit."""
    name = str(result.values.get(FOUND))
    entry, value = equipment._entry(name) if equipment else None, result.values.get(name)
    if entry and entry.quantity and isinstance(value, float):
        return f"{label_of(entry, name)} {entry.quantity.show(value)}"
    return None
