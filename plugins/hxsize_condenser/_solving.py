"""Fill in a condenser's defaults, and solve it as a tube bundle."""

from collections.abc import Mapping
from typing import Any

from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit import solve_bundle, with_fields
from hxsize_condenser._back_pressure import asks_for_pressure, find_back_pressure
from hxsize_condenser._fields import Condenser

# For each type, the value that a field must have, and the words for the error if it has another.
_REQUIRED_LAYOUT: dict[str | None, dict[str, tuple[Any, str]]] = {
    "reflux": {
        "orientation": ("vertical", "is vertical"),
        "tube_side": ("hot", "has the vapor in its tubes"),
        "tubes.passes": (1, "has one tube pass"),
        "shell.in_series": (1, "has one shell in series"),
    },
    "surface": {"orientation": ("horizontal", "is horizontal"), "tube_side": ("cold", "has the coolant in its tubes")},
}
_NO_SUBCOOLING = "A reflux condenser cannot subcool, since its condensate leaves past the entering vapor."


def solve(case: Condenser, calculation: Calculation) -> None:
    case = _with_layout(case, calculation)
    if asks_for_pressure(case, calculation):
        find_back_pressure(case, calculation)
    elif _would_subcool(case, calculation):
        message = f"{_NO_SUBCOOLING} It has area to spare, so its pressure will fall or gas will blanket some of it."
        calculation.warn("no-subcooling", message)
        outlets = {"hot.t_out": None, "hot.quality_out": 0.0} | ({"cold.t_out": None} if case.cold.has_flow else {})
        solve_bundle(with_fields(case, {"mode": "rate", "duty": None, **outlets}), calculation)
    else:
        # A divided-flow or crossflow shell suits a vapor that would lose too much pressure in an E shell.
        allows_other_shells = case.tube_side == "cold" and case.orientation != "vertical" and case.arrangement is None
        solve_bundle(_with_outlet(case, calculation), calculation, "EJX" if allows_other_shells else "E")
    _check_zones(case, calculation)


def _with_layout(case: Condenser, calculation: Calculation) -> Condenser:
    fields: dict[str, Any] = {}
    for name, (value, words) in _REQUIRED_LAYOUT.get(case.type, {}).items():
        group, _, leaf = name.rpartition(".")
        given = getattr(getattr(case, group) if group else case, leaf)
        if given not in (None, value):
            raise CaseError("conflict", f"A {case.type} condenser {words}. Blank this, or change the type.", name)
        fields[name] = calculation.values[name] = value
    if case.type == "surface" and case.shell.tema is None:
        fields["shell.tema"] = calculation.default("shell.tema", "X", "The steam flows straight across an X shell.")
    if case.type == "surface" and case.tubes.length:
        calculation.assume("The bundle has no steam lanes. One that has them loses less pressure.")
    if case.tube_side is None and "tube_side" not in fields:
        fields["tube_side"] = calculation.default("tube_side", "cold", "The vapor is in the shell.")
    return with_fields(case, fields)


def _with_outlet(case: Condenser, calculation: Calculation) -> Condenser:
    """Take a blank outlet as saturated liquid, unless the simulation or the heat balance can find it."""
    hot, cold = case.hot, case.cold
    if hot.t_out is not None or hot.quality_out is not None or {"hot.t_out", "hot.quality_out"} & calculation.unknowns:
        return case
    has_outlet = cold.t_out is not None or cold.quality_out is not None
    if hot.has_flow and (case.mode == "simulate" or case.duty or (cold.has_flow and has_outlet)):
        return case
    calculation.assume("The vapor leaves as saturated liquid.")
    return with_fields(case, {"hot.quality_out": 0.0})


def _zone_names(values: Mapping[str, Any]) -> str:
    return " ".join(value for name, value in values.items() if name.startswith("zones.") and name.endswith(".name"))


def _would_subcool(case: Condenser, calculation: Calculation) -> bool:
    if case.type != "reflux" or case.mode != "simulate" or not case.hot.has_flow:
        return False
    solve_bundle(case, trial := calculation.trial())
    return "subcooling" in _zone_names(trial.values)


def _check_zones(case: Condenser, calculation: Calculation) -> None:
    values: dict[str, Any] = calculation.values
    zones = _zone_names(values)
    is_reached = "area_required" in values or case.mode != "rate"
    if is_reached and "condensing" not in zones:
        message = "Nothing condenses: the hot stream stays in one phase. Check its pressure and its outlet."
        calculation.warn("no-condensation", message)
    if case.type != "reflux":
        return
    if "subcooling" in zones:
        raise CaseError("conflict", f"{_NO_SUBCOOLING} Blank this, and give hot.quality_out.", "hot.t_out")
    if values.get("hot.quality_out") == 0 and values.get("achievable_duty", 0) > values["duty"]:
        values["achievable_duty"] = values["duty"]
    if "hot.dew_point" in values:
        calculation.warn(
            "rectification",
            "Under reflux a mixture is distilled as it rises, which is not modelled. Its condensate leaves warmer, "
            "and its vent leaner, than shown.",
        )
