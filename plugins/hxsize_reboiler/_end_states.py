"""Interpret the inlet and outlet states as a datasheet means them, allowing for rounded temperatures."""

from typing import Any

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import TEMPERATURE
from hxsize.toolkit import with_fields
from hxsize_reboiler._fields import Reboiler
from hxsize_reboiler._heat_balance import unit_flow_balance

# Another program's boiling point, rounded, may be this many kelvin from ours.
_T_SAT_TOLERANCE = 1.0


def with_end_states(case: Reboiler, calculation: Calculation) -> Reboiler:
    """Return the case with the state at each end of each stream made explicit."""
    if case.cold.quality_in is None:
        case = with_fields(case, {"cold.quality_in": 0.0})
        if case.cold.t_in is None:
            calculation.assume("The liquid enters at its boiling point.")
    return _at_saturation(_with_vapor_heating(case, calculation), calculation)


def _with_vapor_heating(case: Reboiler, calculation: Calculation) -> Reboiler:
    """Treat a hot stream that has only a pressure as a saturated vapor that condenses."""
    hot = case.hot
    if "steam" in (hot.fluid or "steam").casefold() or any(
        each is not None for each in (hot.t_in, hot.t_out, hot.quality_in)
    ):
        return case
    if hot.pressure is None and hot.t_sat is None:
        return case
    calculation.assume("The hot stream enters as saturated vapor, and leaves as saturated liquid.")
    leaves = None if case.mode == "simulate" and hot.has_flow else hot.quality_out or 0.0
    return with_fields(case, {"hot.quality_in": 1.0, "hot.quality_out": leaves})


def _at_saturation(case: Reboiler, calculation: Calculation) -> Reboiler:
    """Blank any temperature at a pure liquid's boiling point, since it does not say how much boils."""
    cold, saturation = case.cold, _saturation_values(case, calculation)
    if "cold.bubble_point" in saturation or "cold.t_sat" not in saturation:
        return case
    t_sat, fields = saturation["cold.t_sat"], dict[str, Any]()
    is_isothermal = cold.t_in and cold.t_out and abs(cold.t_in - cold.t_out) <= _T_SAT_TOLERANCE
    if cold.t_in and abs(cold.t_in - t_sat) <= _T_SAT_TOLERANCE and (is_isothermal or not cold.has_flow):
        fields |= {"cold.t_in": None} | ({} if cold.pressure else {"cold.t_sat": t_sat})
    if cold.t_out and case.flash == "valve" and cold.t_out > t_sat and cold.quality_out is None:
        calculation.assume("The cold outlet temperature given is that before the valve. The one shown is after it.")
        flashed = saturation.get("cold.cp_in", 0.0) * (cold.t_out - t_sat) / saturation["cold.latent_heat"]
        return with_fields(case, fields | {"cold.t_out": None, "cold.quality_out": min(flashed, 1.0)})
    if cold.t_out and abs(cold.t_out - t_sat) > _T_SAT_TOLERANCE:
        message = (
            f"At this pressure {cold.fluid or 'the liquid'} boils at {TEMPERATURE.show(t_sat)}, so it cannot leave a "
            f"reboiler at {TEMPERATURE.show(cold.t_out)}. Check the pressure (gauge or absolute?), give "
            "cold.boiling_range for a mixture, or blank this."
        )
        raise CaseError("conflict", message, "cold.t_out")
    if cold.t_out or fields:
        calculation.assume(f"A cold temperature within 1 K of the boiling point, {TEMPERATURE.show(t_sat)}, is at it.")
    return with_fields(case, fields | {"cold.t_out": None})


def _saturation_values(case: Reboiler, calculation: Calculation) -> dict[str, Any]:
    try:
        return unit_flow_balance(with_fields(case, {"cold.t_out": None, "cold.quality_out": None}), calculation)
    except CaseError as error:
        if error.code != "no-saturation":
            raise
        message = (
            f"The boiling point of {case.cold.fluid} is not known. Give a pressure below its critical one; or, for a "
            "solution or a fluid of your own, cold.t_sat and cold.latent_heat."
        )
        raise CaseError(error.code, message, "cold.pressure") from None
