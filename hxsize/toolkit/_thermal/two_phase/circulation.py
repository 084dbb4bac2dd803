"""Let a boiling stream's temperature follow its pressure around a circuit, and its flow follow the circuit's head."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Numbers
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.stream_state import Path
from hxsize.toolkit._thermal.resistances import Network
from hxsize.toolkit._thermal.two_phase.boiling_pressure import Climb, Profile
from hxsize.toolkit._thermal.two_phase.condensing_pressure import settled_fall
from hxsize.toolkit._thermal.zones import Cross, Zones, integrate, refined

STEPS = 24
"""The even zones that a circuit starts with. More are added where boiling starts, and where the area needs them."""
# As a share of the local temperature difference, and of the flow.
_TOLERANCE, _ROUGHLY = 1e-4, 0.02
_MOST_ROUNDS = 60
# The void grows so fast where boiling starts that the zones there are graded, by these shares of the duty.
_GRADES = np.array([-0.01, -0.002, 0.0, 0.002, 0.006, 0.02])


def around_circuit(hot: Path, cold: Path, network: Network, zones: Zones, built: float) -> tuple[Path, Zones | Cross]:
    """The cold stream at its own flow, and the zones at its own pressures. `built` is as for a falling pressure."""
    parallel, liquid = network.surface.pattern.arrangement == "parallel", BoilingLiquid(cold.medium)

    def integrated(path: Path, start: Zones) -> Zones | Cross:
        return integrate(hot, path, parallel, partial(network.resistance, hot, path), start)

    found = integrated(cold, refined(zones, np.linspace(0.0, 1.0, STEPS + 1)))
    relaxation, last, is_graded = 1.0, None, False
    for _ in range(_MOST_ROUNDS):
        if isinstance(found, Cross):
            break
        zones, boiling = found, network.evaporating(cold, found.places)
        assert boiling
        climb = Climb(boiling, zones.area_shares())
        profile, flows = climb.balanced()
        if not flows:
            return cold, Cross(0.0, 0.0, 0.0, rise=math.inf)
        difference, fall = zones.t_hot - zones.t_cold, zones.fall
        if (condensing := network.condensing(hot, zones.places)) and not condensing.model.by_hand:
            if isinstance(settled := settled_fall(zones, condensing, built), Cross):
                return cold, settled._replace(rise=float(np.max(zones.rise)))
            fall = settled
        step, growth = liquid.rise(climb.as_placed(profile.excess)) - zones.rise, math.log(profile.flow / cold.flow)
        miss = max(np.max((np.abs(step) + np.abs(fall - zones.fall)) / difference), abs(growth))
        if miss < _TOLERANCE and is_graded:
            break
        summary = np.array([np.vdot(zones.places.duty, step / difference), growth])
        if last is not None and (spread := float((summary - last) @ (summary - last))):
            relaxation = min(max(-relaxation * float(last @ (summary - last)) / spread, 0.2), 1.0)
        last = summary

        whole = _Step(growth, step, fall - zones.fall)
        taken = _safely(whole, relaxation, cold, liquid, boiling.along, zones)
        if taken is None:
            worst = np.argmin(difference)
            fall_there, rise_there = (float((each + 0 * difference).flat[worst]) for each in (fall, zones.rise + step))
            t_cold = float(zones.t_cold.flat[worst])
            return cold, Cross(float(zones.position.flat[worst]), t_cold, t_cold, fall_there, rise_there)
        cold, start = taken
        if miss < _ROUGHLY and not is_graded:
            start, is_graded = (
                refined(start, _boiling_start(climb, profile, zones) + _GRADES * (1 if parallel else -1)),
                True,
            )
        found = integrated(cold, start)
    else:
        if miss > _ROUGHLY / 4:
            return cold, Cross(0.0, 0.0, 0.0, rise=math.nan)
    return cold, found


class _Step(NamedTuple):
    growth: float
    """Of the logarithm of the flow."""
    rise: Array
    fall: Numbers


def _safely(
    step: _Step, share: float, cold: Path, liquid: BoilingLiquid, along: Array, zones: Zones
) -> tuple[Path, Zones] | None:
    """As much of a step as leaves part of the temperature difference everywhere; None if that has all but gone."""
    difference = zones.t_hot - zones.t_cold
    while share > 1e-3 and difference.min() > 1e-3:
        factor, rise = math.exp(share * step.growth), zones.rise + share * step.rise
        gain = (cold.h_out - cold.h_in) / factor
        left = zones.t_hot - share * step.fall - liquid.under(cold.h_in + gain * along, rise)[1]
        if np.min(left / difference) > 0.3:
            path = cold._replace(flow=cold.flow * factor, h_out=cold.h_in + gain)
            return path, zones._replace(rise=rise, fall=zones.fall + share * step.fall)
        share /= 2
    return None


def _boiling_start(climb: Climb, profile: Profile, zones: Zones) -> float:
    """The position at which the first vapor forms."""
    position, quality = climb.ordered(zones.position), profile.quality
    boiling = np.flatnonzero(quality > 0)
    if len(boiling) < 3 or boiling[0] == 0:
        return float(position[-1 if len(boiling) < 3 else 0])
    first, third = boiling[0], boiling[2]
    slope = (position[third] - position[first]) / max(quality[third] - quality[first], 1e-12)
    return float(np.clip(position[first] - slope * quality[first], *sorted(position[first - 1 : first + 1])))
