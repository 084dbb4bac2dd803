"""Let a condensing stream's temperature fall with its pressure along the unit."""

import math
from collections.abc import Callable

import numpy as np

from hxsize._base.arrays import amax, amin
from hxsize._base.iteration import Iteration
from hxsize.plugin import Array
from hxsize.toolkit._thermal.nodes import Nodes
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream
from hxsize.toolkit._thermal.zones import TemperatureCross, Zones

# As a fraction of the local temperature difference.
_TOLERANCE = 1e-4
_MAX_ROUNDS = 12
_MAX_STEPS = 60


def with_falling_pressure(
    zones: Zones,
    integrate: Callable[[Zones], Zones | TemperatureCross],
    condensing: Callable[[Nodes], CondensingStream],
    built: float,
) -> Zones | TemperatureCross:
    """Iterate between the distribution of the pressure drop and that of the area, which depend on each other.

    `integrate` recalculates the zones with their drop in saturation temperature. The pressure drop is the whole unit's,
    less that of any part of the area `built` that the duty leaves unused.
    """
    iteration = Iteration("the condensing pressure along the unit", _MAX_ROUNDS, _TOLERANCE)
    for _ in iteration:
        t_sat_drop = solve_t_sat_drop(zones, condensing(zones.nodes), built)
        if isinstance(t_sat_drop, TemperatureCross):
            return t_sat_drop
        if iteration.converged(amax(np.abs(t_sat_drop - zones.t_sat_drop) / (zones.t_hot - zones.t_cold))):
            break
        found = integrate(zones._replace(t_sat_drop=t_sat_drop))
        if isinstance(found, TemperatureCross):
            return found
        zones = found
    return zones


def _lost_so_far(fractions: Array, local: Array) -> Array:
    """Return the cumulative pressure drop along the zones, from each node's fraction of the area."""
    parts = fractions * local
    whole = parts.sum(axis=0)
    before = np.cumsum(whole) - whole
    return np.array([before, before + parts[0] + parts[1] / 2, before + whole])


def solve_t_sat_drop(zones: Zones, stream: CondensingStream, built: float) -> Array | TemperatureCross:
    """Return the drop in saturation temperature that agrees with the distribution of area, at fixed coefficients."""
    local, at_inlet = np.asarray(sum(stream.drops.values())), stream.inlet_drop()
    room = zones.t_hot + zones.t_sat_drop - zones.t_cold
    conductance = zones.weights * zones.resistance * (zones.t_hot - zones.t_cold)
    t_sat_drop, relaxation, last = np.broadcast_to(zones.t_sat_drop, room.shape), 1.0, None
    for _ in range(_MAX_STEPS):
        left = room - t_sat_drop
        areas = conductance / left
        lost = at_inlet + _lost_so_far(areas / max(areas.sum(), built), local)
        target = stream.t_sat_drop(lost)
        miss = target - t_sat_drop
        if np.max(np.abs(miss) / left) < _TOLERANCE / 10:
            return TemperatureCross(1.0, 0.0, 0.0, math.inf) if stream.chokes(float(lost.max())) else target
        if last is not None and (spread := float(np.vdot(miss - last, miss - last))):
            # Near a pinch the area oscillates, so use Aitken's relaxation from the last two residuals.
            relaxation = min(max(-relaxation * float(np.vdot(last, miss - last)) / spread, 0.02), 1.0)
        relaxation = min(relaxation, 0.7 / max(float(np.max(miss / left)), 1e-9))
        t_sat_drop, last = t_sat_drop + relaxation * miss, miss
        if is_pinched := amin((room - t_sat_drop) / room) < 1e-7:
            break
    worst = np.argmin((room - t_sat_drop) / room)
    t_cold = float(zones.t_cold.flat[worst])
    return TemperatureCross(
        float(zones.position.flat[worst]), t_cold, t_cold, float(room.flat[worst]), converged=is_pinched
    )
