"""Solve a two-stream exchanger in any of the four modes."""

from dataclasses import replace
from typing import Any

import numpy as np

from hxsize._fluids.lookup import is_steam
from hxsize._fluids.samples import SamplingError
from hxsize.plugin import Calculation, CaseError, Problem
from hxsize.quantities import AREA, FRACTION, HEAT_FLOW, RESISTANCE, TEMPERATURE
from hxsize.toolkit._rating.boiling_checks import CRITICAL_FLUX_LIMIT
from hxsize.toolkit._rating.duty import Asked, ask, given_ends, has_u, run_inlets
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.record_films import record_films
from hxsize.toolkit._rating.record_streams import record_differences, record_streams
from hxsize.toolkit._rating.record_zones import record_curve, record_zones
from hxsize.toolkit._streams.fields import SIDES
from hxsize.toolkit._streams.stream_state import Given
from hxsize.toolkit._thermal.duty_solver import PressurePinchError, reach
from hxsize.toolkit._thermal.infeasible import Unreachable
from hxsize.toolkit._thermal.required_area import Requirement, fouling_for, mean_fouling
from hxsize.toolkit._thermal.resistances import Network
from hxsize.toolkit._thermal.surface import Surface

# The area is converged far closer than this, so a unit that was sized to the margin meets it.
VERDICT_SLACK = 1e-5


def solve_exchanger(case: ExchangerCase, surface: Surface, calculation: Calculation) -> None:
    """Answer the case's question, and record all that `ExchangerAnswers` declares and the case allows.

    A brief calculation leaves out the achievable duty and the fouling available.
    """
    _check_surface(case, surface)
    try:
        if case.mode == "simulate":
            _simulate(case, surface, calculation)
            return
        asked = ask(case, surface, given_ends(case, surface, calculation), calculation)
        if isinstance(asked.needed, Requirement) and case.mode == "fouling":
            _find_fouling(case, asked, asked.needed, calculation)
        elif isinstance(asked.needed, Requirement):
            _judge(case, asked, asked.needed, calculation)
        elif case.mode == "rate" and calculation.brief:
            calculation.fall_short(asked.needed.message)
        elif case.mode == "rate":
            _fail_unreachable(case, asked, asked.needed, calculation)
        else:
            raise asked.needed.error()
    except SamplingError as error:
        raise CaseError(
            "property-failure",
            f"The property model of {error.fluid} gives no sound value near {TEMPERATURE.show(error.temperature)} "
            "at this pressure. Move the pressure a little, or give the properties yourself.",
            *(f"{side}.pressure" for side in SIDES if getattr(case, side).pressure in (None, error.pressure)),
        ) from None


def _check_surface(case: ExchangerCase, surface: Surface) -> None:
    problems = []
    if case.mode != "size" and surface.area is None:
        problems.append(Problem(field="area", message=f"{case.mode} needs the area. Give it, or use the mode size."))
    if case.mode != "size" and not has_u(case, surface):
        message = f"{case.mode} needs a coefficient. Give u, or u_clean, or both hot.h and cold.h."
        problems.append(Problem(field="u_clean" if case.mode == "fouling" else "u", message=message))
    if problems:
        raise CaseError.of("missing", problems)


def _judge(case: ExchangerCase, asked: Asked, needed: Requirement, calculation: Calculation) -> None:
    network, surface = asked.network, asked.network.surface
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
    _record_area(needed, area, network, calculation)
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
    record_zones(needed, record_films(case, needed, network, calculation), None, surface, calculation)
    if not calculation.brief:
        calculation.values["fouling_available"] = fouling_for(area, needed, network)[0]
        _record_achievable(asked, area, calculation)


def margin_of(case: ExchangerCase, calculation: Calculation) -> float:
    if case.margin is not None:
        return case.margin
    if case.mode == "size":
        return calculation.default("margin", 0.1, "The margin on area is 10%.")
    return calculation.default("margin", 0.0, "No margin on area is asked for.")


def _record_area(needed: Requirement, area: float, network: Network, calculation: Calculation) -> None:
    fouling = mean_fouling(needed, network)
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


def _record_achievable(asked: Asked, area: float, calculation: Calculation) -> Requirement | None:
    """The duty that the unit reaches at the balance's flows.

    Steam with no stated flow is drawn as needed, and so is the feed of a pool or of a natural circuit.
    """
    hot, cold = (
        given
        if given.flow is None and given.medium.side == "hot" and is_steam(given.medium.name)
        else Given(path.medium, path.flow, path.h_in, None)
        for given, path in zip(asked.streams, asked.balance[:2], strict=True)
    )
    surface, boiling = asked.network.surface, asked.balance.cold
    if boiling.branch is None and (surface.mixed or (surface.circuit and surface.circuit.is_natural)):
        cold = Given(boiling.medium, None, boiling.h_in, boiling.h_out)
    if hot.medium.temperature(asked.balance.hot.h_in) <= cold.medium.temperature(asked.balance.cold.h_in):
        calculation.values["achievable_duty"] = 0.0
        return None
    try:
        reached, stop = reach(hot, cold, area, asked.network)
    except PressurePinchError as pinch:
        calculation.values["achievable_duty"] = 0.0
        return pinch.nearest  # It shows the pressure drop that is to blame.
    except CaseError:
        if cold.flow is None:
            return None  # No duty at all makes this circuit flow.
        if hot.flow is not None:
            raise
        # The condensate outlet asked for is itself out of reach.
        reached, stop = reach(hot._replace(flow=asked.balance.hot.flow, h_out=None), cold, area, asked.network)
    calculation.values["achievable_duty"] = reached.balance.duty
    _hold_to_safe_flux(asked.balance.duty, calculation)
    # A stream given only its latent heat has no more to give, which is no surprise.
    if stop and stop.limit.event != "no cp":
        calculation.warn(
            "achievable-duty-capped",
            f"Left uncontrolled, the unit would pass {HEAT_FLOW.show(reached.balance.duty)}, where "
            f"{stop.medium.describe(stop.limit)}. The achievable duty is given only that far.",
        )
    return reached


def _hold_to_safe_flux(duty: float, calculation: Calculation) -> None:
    """`duty` is that which the recorded share of the critical flux goes with."""
    values: dict[str, Any] = calculation.values
    if values.get("critical_flux_share") and "achievable_duty" in values:
        safe = duty * CRITICAL_FLUX_LIMIT / values["critical_flux_share"]
        if safe < values["achievable_duty"]:
            values["achievable_duty"] = safe
            calculation.assume("The achievable duty is held to the flux that is allowed.")


def _fail_unreachable(case: ExchangerCase, asked: Asked, obstacle: Unreachable, calculation: Calculation) -> None:
    area = asked.network.surface.area
    assert area is not None
    calculation.fall_short(obstacle.message)
    calculation.values["area"] = area
    record_streams(case, asked.balance, calculation, reachable=False)
    if reached := _record_achievable(asked, area, calculation):
        clean = reached.resistance - mean_fouling(reached, asked.network)
        calculation.record({"u_dirty": 1 / reached.resistance, "u_clean": 1 / clean})
        duty = HEAT_FLOW.show(reached.balance.duty)
        calculation.assume(f"Coefficients and pressure drops are those at the nearest duty within reach, {duty}.")
        record_films(case, reached, asked.network, calculation)
        record_curve(reached, calculation)


def _find_fouling(case: ExchangerCase, asked: Asked, needed: Requirement, calculation: Calculation) -> None:
    area, allowance = asked.network.surface.area, asked.network.fouling
    assert area is not None
    fouling, needed = fouling_for(area, needed, asked.network)
    network = replace(asked.network, fouling=fouling, fin_fouling=0.0)
    resistance = network.resistance(*needed.balance[:2], needed.zones.places)[0]
    found = needed._replace(resistance=area / needed.ua)
    if np.min(resistance) > 0:
        found = found._replace(zones=needed.zones._replace(resistance=resistance))
    record_streams(case, needed.balance, calculation)
    record_differences(found, found.ua, network.surface, calculation)
    _record_area(found, area, network, calculation)
    calculation.record({"fouling_available": fouling, "fouling_allowed": allowance or None})
    record_zones(found, record_films(case, found, network, calculation), area, network.surface, calculation)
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
    reached, network = run_inlets(case, surface, given_ends(case, surface, calculation), calculation)
    if case.duty is not None:
        calculation.warn("unused", "simulate finds the duty, so the one given is not used. Use rate to check it.")
    ua = surface.area / reached.resistance
    if reached.ua < 0.99 * ua:
        message = "The unit has reached its thermal limit: more area would transfer no more heat."
        calculation.warn("thermal-limit", message)
    record_streams(case, reached.balance, calculation)
    record_differences(reached, ua, surface, calculation)
    _record_area(reached._replace(ua=ua), surface.area, network, calculation)
    calculation.values["achievable_duty"] = reached.balance.duty
    record_zones(reached, record_films(case, reached, network, calculation), surface.area, surface, calculation)
    _hold_to_safe_flux(reached.balance.duty, calculation)
