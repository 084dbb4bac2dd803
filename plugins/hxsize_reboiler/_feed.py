"""Turn a boil-up, a flow or an outlet state into the cold stream that the heat balance needs."""

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import FRACTION, MASS_FLOW, TEMPERATURE
from hxsize.toolkit import with_fields
from hxsize_reboiler._fields import Reboiler
from hxsize_reboiler._heat_balance import DUMMY_HOT_STREAM, FLOW_FIELDS, heat_balance, unit_flow_balance

# With no flow given, the stream gains this vapor fraction or this many J/kg, whichever is less. Behind a valve, it
# warms by this many kelvin.
_DEFAULT_QUALITY, _DEFAULT_ENTHALPY_RISE, _VALVE_TEMPERATURE_RISE = 0.2, 1.2e5, 5.0


def with_feed(case: Reboiler, calculation: Calculation) -> tuple[Reboiler, float | None]:
    """Return the case with its cold stream specified, and the boil-up that a natural loop must still be iterated to."""
    cold, is_natural = case.cold, case.loop.circulation == "natural" and case.type == "thermosiphon"
    quality_in, boil_up = cold.quality_in or 0.0, cold.vapor_flow
    if case.mode == "simulate" and boil_up and (is_natural or cold.has_flow or cold.quality_out is None):
        calculation.warn("unused", "simulate finds the boil-up, so the one given is not used. Use rate to check it.")
        boil_up = None
    has_outlet = cold.quality_out is not None or cold.t_out is not None
    if is_natural:
        if cold.has_flow or has_outlet:
            calculation.assume("The loop sets the flow and the outlet. Those given serve only to fix the boil-up.")
        if cold.has_flow and has_outlet and boil_up is None and case.mode != "simulate":
            boil_up = heat_balance(case, calculation).get("cold.vapor_flow")
        return at_quality(case, boil_up, _default_quality(case, calculation)), boil_up
    if boil_up and cold.has_flow:
        return _with_flow_and_boil_up(case, boil_up, calculation), None
    if not has_outlet and not (cold.has_flow and _is_duty_fixed(case, calculation)):
        quality = _default_quality(case, calculation)
        calculation.assume(f"The cold stream leaves {FRACTION.show(quality, 2)} vapor.")
        case = with_fields(case, {"cold.quality_out": quality})
    if boil_up:
        quality_out = case.cold.quality_out
        if quality_out is None:
            quality_out = unit_flow_balance(case, calculation).get("cold.quality_out", 0.0)
        if quality_out <= quality_in:
            raise CaseError("no-duty", "At this outlet nothing boils. Raise it, or blank it.", "cold.quality_out")
        case = with_fields(case, {"cold.flow": boil_up / (quality_out - quality_in)})
    return case, None


def at_quality(case: Reboiler, boil_up: float | None, quality: float) -> Reboiler:
    """Return the case with this outlet vapor fraction, and the flow that then gives this boil-up."""
    flow = boil_up and boil_up / (quality - (case.cold.quality_in or 0.0))
    fields = dict.fromkeys(f"cold.{name}" for name in (*FLOW_FIELDS, "t_out"))
    return with_fields(case, fields | {"cold.flow": flow, "cold.quality_out": quality})


def _is_duty_fixed(case: Reboiler, calculation: Calculation) -> bool:
    return case.mode == "simulate" or bool(case.duty or case.hot.has_flow) or "cold.quality_out" in calculation.unknowns


def _default_quality(case: Reboiler, calculation: Calculation) -> float:
    if case.type == "kettle":
        return 1.0
    quality_in = case.cold.quality_in or 0.0
    values = unit_flow_balance(with_fields(case, {"cold.t_out": None, "cold.quality_out": None}), calculation)
    latent_heat = values.get("cold.latent_heat") or values["duty"] / values.get("cold.vapor_flow", 0.5)
    if case.flash == "valve":
        return quality_in + round(
            min(values.get("cold.cp_in", 2e3) * _VALVE_TEMPERATURE_RISE / latent_heat, _DEFAULT_QUALITY), 3
        )
    return quality_in + (1 - quality_in) * round(min(_DEFAULT_ENTHALPY_RISE / latent_heat, _DEFAULT_QUALITY), 2)


def _with_flow_and_boil_up(case: Reboiler, boil_up: float, calculation: Calculation) -> Reboiler:
    cold, flow = case.cold, case.cold.flow
    if flow is None:
        alone = {"cold.quality_out": 0.99, "cold.t_out": None, "duty": None}
        heater = case.model_copy(update={"hot": DUMMY_HOT_STREAM})
        flow = heat_balance(with_fields(heater, alone), calculation)["cold.flow"]
    quality = (cold.quality_in or 0.0) + boil_up / flow
    if quality > 1 + 1e-9:
        message = f"More would boil than the {MASS_FLOW.show(flow)} that enters. cold.flow is all that enters."
        raise CaseError("conflict", message, "cold.vapor_flow", "cold.flow")
    if cold.quality_out is not None and abs(cold.quality_out / quality - 1) > 0.02:
        message = f"This boil-up and this flow make the outlet {quality:.1%} vapor. Blank one of the three."
        raise CaseError("conflict", message, "cold.quality_out", "cold.vapor_flow")
    if cold.t_out is not None:
        leaves = unit_flow_balance(
            with_fields(case, {"cold.quality_out": min(quality, 1.0), "cold.t_out": None}), calculation
        )
        if abs(leaves["cold.t_out"] - cold.t_out) > 0.5:
            calculation.warn(
                "unused",
                f"This boil-up and this flow leave at {TEMPERATURE.show(leaves['cold.t_out'])}, so the "
                f"{TEMPERATURE.show(cold.t_out)} given is not used. Check the pressure and the make-up.",
            )
    return with_fields(case, {"cold.quality_out": min(quality, 1.0), "cold.t_out": None})
