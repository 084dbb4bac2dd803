"""A case with some of its fields moved, and how near a result is to its limits."""

from collections.abc import Mapping
from typing import Any

from hxsize._base.debug import show_traceback
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import UNKNOWN, CaseError, Origin, Result, Typed
from hxsize._contract.schema import entries, siblings
from hxsize._execution.solving import case_of
from hxsize._registry.loading import described
from hxsize._registry.registry import installed

Inputs = Mapping[str, Any]
AREA = "area"
# Stands for the area ratio of an infeasible duty.
INFEASIBLE_RATIO = 1e3


def origin_of(result: Result) -> Origin:
    assert result._origin
    return result._origin


def changed(inputs: Inputs, changes: Inputs) -> dict[str, Any]:
    """Return the inputs with these changes. A value of None blanks its field."""
    return {name: value for name, value in {**inputs, **changes}.items() if value is not None}


def displaced(equipment: Equipment, inputs: Inputs, changes: Inputs) -> set[str]:
    """The fields to blank once these are changed. Raises CaseError if the plugin fails to say."""
    freed = {other for name in changes for other in other_forms(equipment, name)} - changes.keys()
    try:
        case = case_of(equipment, inputs)
    except CaseError:
        return freed & inputs.keys()  # Solving the case will report the fault.
    known = {
        name: None if value == UNKNOWN else value
        for name, value in changes.items()
        if not isinstance(value, Typed) or value == UNKNOWN
    }
    try:
        freed.update(case.fields_to_clear(known))
    except (Exception, SystemExit) as error:
        show_traceback(error)
        plugin = installed().owner(equipment).name
        raise CaseError(
            "plugin-error",
            f"In the plugin {plugin}, fields_to_clear failed ({described(error)}). Report this to its maker.",
        ) from error
    return freed & {*inputs, *changes}


def other_forms(equipment: Equipment, name: str) -> set[str]:
    """Return the other fields that give the same thing, such as the volume flow for the mass flow."""
    families = (
        {entry.name, *(other.name for other in siblings(equipment.case, entry))}
        for entry in entries(equipment.case).values()
        if entry.declaration.otherwise
    )
    return next((family - {name} for family in families if name in family), set())


def usage(result: Result) -> dict[str, float]:
    """Return the constraint ratios of the area with its margin and of each allowed pressure drop, by field name."""
    values: Inputs = result.values
    ratios = {name: ratio for name, ratio in limit_usage(values).items() if name.endswith("max_pressure_drop")}
    if "overdesign" in values:
        return ratios | {AREA: (1 + values.get("margin", 0.0)) / max(1 + values["overdesign"], 1 / INFEASIBLE_RATIO)}
    return ratios | ({AREA: INFEASIBLE_RATIO} if result.verdict == "fails" and AREA in values else {})


def limit_usage(values: Inputs) -> dict[str, float]:
    """Return the constraint ratio of each `max_` and `min_` field whose limited value is in the result."""
    return {
        name: (values[limited_by(name)] / limit) ** (1 if ".max_" in name else -1)
        for name, limit in values.items()
        if (".max_" in name or ".min_" in name) and limit and values.get(limited_by(name))
    }


def limited_by(limit: str) -> str:
    return limit.replace(".max_", ".").replace(".min_", ".")
