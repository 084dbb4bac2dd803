"""Let a boiling stream's temperature follow its pressure around a circuit, and its flow follow the circuit's head."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from hxsize._base.iteration import Iteration
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.resistances import ThermalResistances
from hxsize.toolkit._thermal.two_phase.boiling_pressure import BoilingPressureProfile, PressureProfile
from hxsize.toolkit._thermal.two_phase.condensing_pressure import solve_t_sat_drop
from hxsize.toolkit._thermal.zones import TemperatureCross, Zones, integrate, refined

STEPS = 24
"""The even zones that a circuit starts with. More are added where boiling starts, and where the area needs them."""
# As a fraction of the local temperature difference, and of the flow.
_TOLERANCE, _ROUGHLY = 1e-4, 0.02
_MAX_ROUNDS = 60
# The void fraction grows so fast where boiling starts that zone edges are added there, at these fractions of the duty.
_GRADES = np.array([-0.01, -0.002, 0.0, 0.002, 0.006, 0.02])


def solve_circuit(
    hot: StreamState, cold: StreamState, resistances: ThermalResistances, zones: Zones, built: float
) -> tuple[StreamState, Zones | TemperatureCross]:
    """Iterate on the circulation and the local boiling point.

    Return the cold stream at that flow, and the zones at those pressures. `built` is as in `with_falling_pressure`.
    """
    parallel, liquid = resistances.surface.pattern.arrangement == "parallel", BoilingLiquid(cold.medium)

    def integrated(state: StreamState, start: Zones) -> Zones | TemperatureCross:
        return integrate(hot, state, parallel, partial(resistances.resistance, hot, state), start)

    found = integrated(cold, refined(zones, np.linspace(0.0, 1.0, STEPS + 1)))
    relaxation, last, is_graded = 1.0, None, False
    iteration = Iteration("the pressure and flow around the circuit", _MAX_ROUNDS, _TOLERANCE)
    for _ in iteration:
        if isinstance(found, TemperatureCross):
            break
        zones, boiling = found, resistances.boiling_stream(cold, found.nodes)
        assert boiling
        pressure_profile = BoilingPressureProfile(boiling, zones.area_fractions())
        profile, flows = pressure_profile.solve_circulation()
        if not flows:
            return cold, TemperatureCross(0.0, 0.0, 0.0, t_sat_rise=math.inf)
        difference, t_sat_drop = zones.t_hot - zones.t_cold, zones.t_sat_drop
        if (condensing := resistances.condensing(hot, zones.nodes)) and not condensing.model.uses_kern:
            if isinstance(settled := solve_t_sat_drop(zones, condensing, built), TemperatureCross):
                return cold, settled._replace(t_sat_rise=float(np.max(zones.t_sat_rise)))
            t_sat_drop = settled
        step = liquid.rise(pressure_profile.in_node_order(profile.pressure_above_vessel)) - zones.t_sat_rise
        log_flow_change = math.log(profile.flow / cold.flow)
        miss = max(np.max((np.abs(step) + np.abs(t_sat_drop - zones.t_sat_drop)) / difference), abs(log_flow_change))
        if iteration.converged(miss) and is_graded:
            break
        summary = np.array([np.vdot(zones.nodes.duty, step / difference), log_flow_change])
        if last is not None and (spread := float((summary - last) @ (summary - last))):
            relaxation = min(max(-relaxation * float(last @ (summary - last)) / spread, 0.2), 1.0)
        last = summary

        whole = _Step(log_flow_change, step, t_sat_drop - zones.t_sat_drop)
        taken = _damped_step(whole, relaxation, cold, liquid, boiling.along, zones)
        if taken is None:
            worst = np.argmin(difference)
            drop_there, rise_there = (
                float((each + 0 * difference).flat[worst]) for each in (t_sat_drop, zones.t_sat_rise + step)
            )
            t_cold = float(zones.t_cold.flat[worst])
            return cold, TemperatureCross(float(zones.position.flat[worst]), t_cold, t_cold, drop_there, rise_there)
        cold, start = taken
        if miss < _ROUGHLY and not is_graded:
            start, is_graded = (
                refined(start, _boiling_start(pressure_profile, profile, zones) + _GRADES * (1 if parallel else -1)),
                True,
            )
        found = integrated(cold, start)
    else:
        if miss > _ROUGHLY / 4:
            return cold, TemperatureCross(0.0, 0.0, 0.0, t_sat_rise=math.nan)
    return cold, found


class _Step(NamedTuple):
    log_flow_change: float
    """Of the logarithm of the flow."""
    t_sat_rise: Array
    t_sat_drop: Numbers


def _damped_step(
    step: _Step, fraction: float, cold: StreamState, liquid: BoilingLiquid, along: Array, zones: Zones
) -> tuple[StreamState, Zones] | None:
    """Take as much of a step as keeps the temperature difference positive everywhere.

    Return None if almost none can be taken.
    """
    difference = zones.t_hot - zones.t_cold
    while fraction > 1e-3 and difference.min() > 1e-3:
        factor, t_sat_rise = math.exp(fraction * step.log_flow_change), zones.t_sat_rise + fraction * step.t_sat_rise
        gain = (cold.h_out - cold.h_in) / factor
        left = zones.t_hot - fraction * step.t_sat_drop - liquid.under(cold.h_in + gain * along, t_sat_rise)[1]
        if np.min(left / difference) > 0.3:
            state = cold._replace(flow=cold.flow * factor, h_out=cold.h_in + gain)
            return state, zones._replace(
                t_sat_rise=t_sat_rise, t_sat_drop=zones.t_sat_drop + fraction * step.t_sat_drop
            )
        fraction /= 2
    return None


def _boiling_start(pressure_profile: BoilingPressureProfile, profile: PressureProfile, zones: Zones) -> float:
    """The position at which the first vapor forms."""
    position, quality = pressure_profile.from_inlet(zones.position), profile.quality
    boiling = np.flatnonzero(quality > 0)
    if len(boiling) < 3 or boiling[0] == 0:
        return float(position[-1 if len(boiling) < 3 else 0])
    first, third = boiling[0], boiling[2]
    slope = (position[third] - position[first]) / max(quality[third] - quality[first], 1e-12)
    return float(np.clip(position[first] - slope * quality[first], *sorted(position[first - 1 : first + 1])))
