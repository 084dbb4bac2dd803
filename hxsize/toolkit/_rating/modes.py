"""Solve a two-stream exchanger in any of the four modes."""

from dataclasses import replace
from typing import Any

import numpy as np

from hxsize._base.iteration import ConvergenceLog
from hxsize._fluids.lookup import is_steam
from hxsize._fluids.samples import SamplingError
from hxsize.plugin import Calculation, CaseError, Problem
from hxsize.quantities import AREA, FRACTION, HEAT_FLOW, RESISTANCE, TEMPERATURE
from hxsize.toolkit._rating.boiling_checks import CRITICAL_FLUX_LIMIT
from hxsize.toolkit._rating.duty import SpecifiedDuty, evaluate_duty, given_ends, has_u, run_inlets
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.record_films import record_films
from hxsize.toolkit._rating.record_streams import record_differences, record_streams
from hxsize.toolkit._rating.record_zones import record_curve, record_zones
from hxsize.toolkit._rating.surface_checks import check_surface
from hxsize.toolkit._streams.fields import SIDES
from hxsize.toolkit._streams.stream_state import StreamSpec
from hxsize.toolkit._thermal.duty_solver import PressurePinchError, solve_duty
from hxsize.toolkit._thermal.infeasible import InfeasibleDuty
from hxsize.toolkit._thermal.required_area import AreaRequirement, fouling_for, mean_fouling
from hxsize.toolkit._thermal.resistances import ThermalResistances
from hxsize.toolkit._thermal.surface import Surface

# The area is converged far closer than this, so a unit that was sized to the margin meets it.
VERDICT_SLACK = 1e-5


def solve_exchanger(case: ExchangerCase, surface: Surface, calculation: Calculation) -> None:
    """Solve a two-stream exchanger in the case's mode, and record what `ExchangerAnswers` declares.

    A brief calculation leaves out the achievable duty and the fouling available.

    Args:
        case: The case, in SI.
        surface: The area, the flow arrangement and any passages.
        calculation: The record of the case.

    Raises:
        CaseError: If the case is incomplete, or its duty is impossible in any mode but `rate`.

    Examples:
        >>> import hxsize
        >>> from hxsize import plugin, testing, toolkit
        >>> def solve(case, calculation):
        ...     toolkit.solve_exchanger(case, toolkit.Surface(area=case.area, well_mixed="cold"), calculation)
        >>> tank = plugin.Equipment(
        ...     name="tank", description="", case=toolkit.ExchangerCase, answers=toolkit.ExchangerAnswers, solve=solve
        ... )
        >>> hot, cold = {"cp": 4000, "flow": 1, "t_in": 400}, {"cp": 4000, "t_in": 300, "t_out": 300}
        >>> case = {"equipment": "tank", "mode": "simulate", "u": 400, "area": 10, "hot": hot, "cold": cold}
        >>> with testing.registered(tank):
        ...     print(round(hxsize.solve(case).values["hot.t_out"], 1))  # 300 + 100 exp(−NTU), with NTU = 1
        336.8
    """
    _check_complete(case, surface)
    check_surface(case, surface, calculation)
    try:
        with ConvergenceLog() as unconverged:
            (_simulate if case.mode == "simulate" else _solve_specified_duty)(case, surface, calculation)
    except SamplingError as error:
        raise CaseError(
            "property-failure",
            f"The property model of {error.fluid} gives no sound value near {TEMPERATURE.show(error.temperature)} "
            "at this pressure. Move the pressure a little, or give the properties yourself.",
            *(f"{side}.pressure" for side in SIDES if getattr(case, side).pressure in (None, error.pressure)),
        ) from None
    calculation._warn_unconverged(unconverged)


def _solve_specified_duty(case: ExchangerCase, surface: Surface, calculation: Calculation) -> None:
    specified = evaluate_duty(case, surface, given_ends(case, surface, calculation), calculation)
    needed = specified.needed
    if isinstance(needed, AreaRequirement):
        (_find_fouling if case.mode == "fouling" else _judge_area)(case, specified, needed, calculation)
    elif case.mode != "rate":
        raise needed.error()
    elif calculation.brief:
        calculation.fall_short(needed.message)
    else:
        _fail_infeasible(case, specified, needed, calculation)


def _check_complete(case: ExchangerCase, surface: Surface) -> None:
    problems = []
    if case.mode != "size" and surface.area is None:
        problems.append(Problem(field="area", message=f"{case.mode} needs the area. Give it, or use the mode size."))
    if case.mode != "size" and not has_u(case, surface):
        message = f"{case.mode} needs a coefficient. Give u, or u_clean, or both hot.h and cold.h."
        problems.append(Problem(field="u_clean" if case.mode == "fouling" else "u", message=message))
    if problems:
        raise CaseError.of("missing", problems)


def _judge_area(
    case: ExchangerCase, specified: SpecifiedDuty, needed: AreaRequirement, calculation: Calculation
) -> None:
    resistances, surface = specified.resistances, specified.resistances.surface
    record_streams(case, needed.balance, calculation)
    record_differences(needed, needed.ua, surface, calculation)
    if not has_u(case, surface):
        record_zones(needed, None, None, surface, calculation)
        calculation.warn("no-u", "With no u, u_clean or film coefficients, the answer stops at the UA required.")
        return
    margin = margin_of(case, calculation)
    area = surface.area
    if area is None:
        area = needed.area * (1 + margin)
        calculation.pin("area", area)
    if case.mode == "size" and "mode" not in calculation._pinned:
        calculation.pin("mode", "rate")
    overdesign = area / needed.area - 1
    calculation.record({"area_required": needed.area, "overdesign": overdesign})
    _record_area(needed, area, resistances, calculation)
    calculation.meet()
    if case.mode == "rate" and not 0.05 < overdesign + 1 < 20:
        message = (
            f"The area is {area / needed.area:.3g} times what the duty needs. Check the units of the flows and sizes."
        )
        calculation.warn("implausible", message)
    if overdesign < margin - VERDICT_SLACK:
        wanted = f" with a margin of {FRACTION.show(margin)}" if margin else ""
        calculation.fall_short(
            f"The area is too small: {AREA.show(area)} against {AREA.show(needed.area * (1 + margin))} needed"
            f"{wanted} (overdesign {overdesign:+.1%})."
        )
    record_zones(needed, record_films(case, needed, resistances, calculation), None, surface, calculation)
    if not calculation.brief:
        calculation.values["fouling_available"] = fouling_for(area, needed, resistances)[0]
        _record_achievable(specified, area, calculation)


def margin_of(case: ExchangerCase, calculation: Calculation) -> float:
    if case.margin is not None:
        return case.margin
    if case.mode == "size":
        return calculation.default("margin", 0.1, "The margin on area is 10%.")
    return calculation.default("margin", 0.0, "No margin on area is asked for.")


def _record_area(
    needed: AreaRequirement, area: float, resistances: ThermalResistances, calculation: Calculation
) -> None:
    fouling = mean_fouling(needed, resistances)
    calculation.record(
        {
            "area": area,
            "u_dirty": 1 / needed.resistance,
            "u_clean": 1 / (needed.resistance - fouling),
            "u_required": needed.ua / area,
            "fouling": fouling,
            "heat_flux": needed.balance.duty / area,
        }
    )


def _record_achievable(specified: SpecifiedDuty, area: float, calculation: Calculation) -> AreaRequirement | None:
    """Record the duty that the unit can transfer at the balance's flows.

    The flow follows the duty for steam with no stated flow, and for the feed of a pool or a natural circuit.
    """
    hot, cold = (
        given
        if given.flow is None and given.medium.side == "hot" and is_steam(given.medium.name)
        else StreamSpec(state.medium, state.flow, state.h_in, None)
        for given, state in zip(specified.streams, specified.balance[:2], strict=True)
    )
    surface, boiling = specified.resistances.surface, specified.balance.cold
    if boiling.single_phase is None and (surface._is_pool or (surface.circuit and surface.circuit.is_natural)):
        cold = StreamSpec(boiling.medium, None, boiling.h_in, boiling.h_out)
    if hot.medium.temperature(specified.balance.hot.h_in) <= cold.medium.temperature(specified.balance.cold.h_in):
        calculation.values["achievable_duty"] = 0.0
        return None
    try:
        reached, stop = solve_duty(hot, cold, area, specified.resistances)
    except PressurePinchError as pinch:
        calculation.values["achievable_duty"] = 0.0
        return pinch.nearest  # Its values show the pressure drop that is the cause.
    except CaseError:
        if cold.flow is None:
            return None  # No duty at all makes this circuit flow.
        if hot.flow is not None:
            raise
        # The specified condensate outlet is itself infeasible.
        reached, stop = solve_duty(
            hot._replace(flow=specified.balance.hot.flow, h_out=None), cold, area, specified.resistances
        )
    calculation.values["achievable_duty"] = reached.balance.duty
    calculation._warn_unconverged(reached.unconverged)
    _hold_to_safe_flux(specified.balance.duty, calculation)
    # A stream with only a latent heat is expected to stop at saturation, so that needs no warning.
    if stop and stop.limit.event != "no cp":
        calculation.warn(
            "achievable-duty-capped",
            f"Left uncontrolled, the unit would pass {HEAT_FLOW.show(reached.balance.duty)}, where "
            f"{stop.medium.describe(stop.limit)}. The achievable duty is given only that far.",
        )
    return reached


def _hold_to_safe_flux(duty: float, calculation: Calculation) -> None:
    """Cap the achievable duty at the safe fraction of the critical flux.

    `duty` is the one at which that fraction was recorded.
    """
    values: dict[str, Any] = calculation.values
    if values.get("critical_flux_share") and "achievable_duty" in values:
        safe = duty * CRITICAL_FLUX_LIMIT / values["critical_flux_share"]
        if safe < values["achievable_duty"]:
            values["achievable_duty"] = safe
            calculation.assume("The achievable duty is held to the flux that is allowed.")


def _fail_infeasible(
    case: ExchangerCase, specified: SpecifiedDuty, obstacle: InfeasibleDuty, calculation: Calculation
) -> None:
    area = specified.resistances.surface.area
    assert area is not None
    calculation.fall_short(obstacle.message)
    calculation.values["area"] = area
    record_streams(case, specified.balance, calculation, reachable=False)
    if reached := _record_achievable(specified, area, calculation):
        clean = reached.resistance - mean_fouling(reached, specified.resistances)
        calculation.record({"u_dirty": 1 / reached.resistance, "u_clean": 1 / clean})
        duty = HEAT_FLOW.show(reached.balance.duty)
        calculation.assume(f"Coefficients and pressure drops are those at the nearest duty within reach, {duty}.")
        record_films(case, reached, specified.resistances, calculation)
        record_curve(reached, calculation)


def _find_fouling(
    case: ExchangerCase, specified: SpecifiedDuty, needed: AreaRequirement, calculation: Calculation
) -> None:
    area, allowance = specified.resistances.surface.area, specified.resistances.fouling
    assert area is not None
    fouling, needed = fouling_for(area, needed, specified.resistances)
    resistances = replace(specified.resistances, fouling=fouling, fin_fouling=0.0)
    resistance = resistances.resistance(*needed.balance[:2], needed.zones.nodes)[0]
    found = needed._replace(resistance=area / needed.ua)
    if np.min(resistance) > 0:
        found = found._replace(zones=needed.zones._replace(resistance=resistance))
    record_streams(case, needed.balance, calculation)
    record_differences(found, found.ua, resistances.surface, calculation)
    _record_area(found, area, resistances, calculation)
    calculation.record({"fouling_available": fouling, "fouling_allowed": allowance or None})
    record_zones(found, record_films(case, found, resistances, calculation), area, resistances.surface, calculation)
    if case.u is not None and case.u_clean is None and allowance == 0:
        calculation.warn("no-clean-u", "With no u_clean, the fouling found is what comes on top of the given U.")
    if fouling < -1e-4 * found.resistance:
        calculation.warn(
            "negative-fouling",
            f"The unit does {found.ua / area * (found.resistance - fouling) - 1:.0%} better than it is predicted to "
            "when clean, so the fouling is negative. Either it is clean, or a reading is wrong.",
        )
    elif allowance and fouling > allowance * 1.001:
        message = (
            f"The fouling found, {RESISTANCE.show(fouling, 3)}, is over the {RESISTANCE.show(allowance, 3)} allowed."
        )
        calculation.warn("fouled-past-allowance", message)


def _simulate(case: ExchangerCase, surface: Surface, calculation: Calculation) -> None:
    assert surface.area is not None
    reached, resistances = run_inlets(case, surface, given_ends(case, surface, calculation), calculation)
    if case.duty is not None:
        calculation.warn("unused", "simulate finds the duty, so the one given is not used. Use rate to check it.")
    ua = surface.area / reached.resistance
    if reached.ua < 0.99 * ua:
        message = "The unit has reached its thermal limit: more area would transfer no more heat."
        calculation.warn("thermal-limit", message)
    record_streams(case, reached.balance, calculation)
    record_differences(reached, ua, surface, calculation)
    _record_area(reached._replace(ua=ua), surface.area, resistances, calculation)
    calculation.values["achievable_duty"] = reached.balance.duty
    record_zones(reached, record_films(case, reached, resistances, calculation), surface.area, surface, calculation)
    _hold_to_safe_flux(reached.balance.duty, calculation)
