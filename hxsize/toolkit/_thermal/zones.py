"""Integrate an exchanger in zones along its duty.

Position is the fraction of the duty that the hot stream has given up. Each zone is sampled at its start, middle and
end, so every array has three rows. Zones have edges at dew and bubble points, and are split until the area has
converged.
"""

from collections.abc import Callable, Collection
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import amin, array_sum
from hxsize._base.iteration import Iteration
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.lmtd import reciprocal_log_means
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.nodes import Nodes

TOUCHING = 1e-9
"""Temperatures this close, in kelvin, have met."""

# The error of the cruder of two estimates; the one that is kept is closer still.
_TOLERANCE = 5e-4
_MAX_SPLITS = 30
_MAX_ZONES = 2000
_SIMPSON = np.array([[1.0], [4.0], [1.0]])
Resistance = Callable[[Nodes], tuple[Numbers, Numbers]]
"""One over the local U, and the part of it that is the tube stream's film."""


class TemperatureCross(NamedTuple):
    """A temperature cross, at the position where the hot stream is furthest below the cold."""

    position: float
    t_hot: float
    t_cold: float
    t_sat_drop: float = 0.0
    """How far the hot stream's loss of pressure has cooled it there. It is endless if none is left."""
    t_sat_rise: float = 0.0
    """How far a circuit has raised the cold stream's boiling point. Endless if it runs dry, and NaN if unsteady."""
    converged: bool = True
    """False if the pressure along the unit did not converge, so that the cross is only its likely cause."""


class Zones(NamedTuple):
    position: Array
    t_hot: Array
    t_cold: Array
    weights: Array
    """Each sample's share of UA, per watt of duty. They add up to one over the mean temperature difference."""
    resistance: Numbers
    """One over the local U."""
    t_sat_drop: Numbers = 0.0
    """How far a condensing stream's loss of pressure has lowered `t_hot`."""
    in_tubes: Numbers = 0.0
    """The part of `resistance` that is the tube stream's film."""
    t_sat_rise: Numbers = 0.0
    """How far a boiling stream's pressure has raised its boiling point."""

    @property
    def nodes(self) -> Nodes:
        return _nodes(self.position, self.t_hot, self.t_cold, self.t_sat_rise)

    def mean(self, values: Numbers) -> float:
        """Return the UA-weighted mean.

        With this weighting, mean resistances in series add up to one over the mean U.
        """
        return values if isinstance(values, float) else float(np.vdot(self.weights, values)) / array_sum(self.weights)

    def area_fractions(self) -> Array:
        areas = self.weights * self.resistance
        return np.asarray(areas / array_sum(areas))


def _nodes(position: Array, t_hot: Array, t_cold: Array, t_sat_rise: Numbers) -> Nodes:
    duty = _EVEN_DUTY if position is _EVEN else (position[2] - position[0]) * (_SIMPSON / 6)
    return Nodes(position, position[1], t_hot, t_cold, duty, t_sat_rise)


def _samples(edges: Array) -> Array:
    return np.array([edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]])


def in_order(values: Array) -> Array:
    """The samples in one row, with each edge once."""
    return np.concatenate((values[:2].ravel("F"), values[2, -1:]))


_EVEN = _samples(np.linspace(0.0, 1.0, 17))
_EVEN_DUTY = (_EVEN[2] - _EVEN[0]) * (_SIMPSON / 6)
_HALVES_AND_WHOLE = np.array([0, 1, 0]), np.array([1, 2, 2])


def integrate(
    hot: StreamState,
    cold: StreamState,
    parallel: bool,
    resistance: Resistance,
    start: Zones | None = None,
    mixed: Collection[Side] = (),
) -> Zones | TemperatureCross:
    """Return the zones for counterflow or parallel flow.

    Zones passed as `start` supply the first positions and the changes in saturation temperature. A stream in `mixed` is
    at its outlet temperature throughout.
    """
    cold_ends = (cold.h_in, cold.h_out) if parallel else (cold.h_out, cold.h_in)
    cold_ends = (cold.h_out, cold.h_out) if "cold" in mixed else cold_ends
    hot_ends = hot.h_out if "hot" in mixed else hot.h_in, hot.h_out
    if start:
        position = start.position
    else:
        position = _first_samples([*phase_edges(hot, *hot_ends), *phase_edges(cold, *cold_ends)])
    t_sat_drop: Numbers = 0.0
    t_sat_rise: Numbers = 0.0
    iteration = Iteration("the area of the zones", _MAX_SPLITS, _TOLERANCE)
    for _ in iteration:
        t_hot = hot.medium.temperatures(hot_ends[0] + (hot_ends[1] - hot_ends[0]) * position, *hot.span)
        h_cold = cold_ends[0] + (cold_ends[1] - cold_ends[0]) * position
        if start:
            t_sat_drop, t_sat_rise = (
                _resampled(start, values, position) for values in (start.t_sat_drop, start.t_sat_rise)
            )
            t_hot = t_hot - t_sat_drop
        if isinstance(t_sat_rise, np.ndarray):
            t_cold = BoilingLiquid(cold.medium).under(h_cold, t_sat_rise)[1]
        else:
            t_cold = cold.medium.temperatures(h_cold, *cold.span)
        difference = t_hot - t_cold
        if amin(difference) <= TOUCHING:
            worst = difference.argmin()
            there = (position, t_hot, t_cold, *np.broadcast_arrays(t_sat_drop, t_sat_rise, t_hot)[:2])
            return TemperatureCross._make([*(float(values.flat[worst]) for values in there), True])
        local, in_tubes = resistance(_nodes(position, t_hot, t_cold, t_sat_rise))
        weights, errors = _weigh(position[2] - position[0], difference, local)
        zones = Zones(position, t_hot, t_cold, weights, local, t_sat_drop, in_tubes, t_sat_rise)
        if iteration.converged(array_sum(errors)):
            break
        if len(errors) > _MAX_ZONES:
            iteration.give_up()
            break
        rough = errors > _TOLERANCE / len(errors)
        position = _samples(np.sort(np.concatenate([position[0], position[1, rough], [1.0]])))
    return zones


def refined(zones: Zones, edges: Array) -> Zones:
    """Return a `start` for `integrate` that has these further zone edges."""
    apart = np.abs(edges[:, None] - np.append(zones.position[0], 1.0)).min(axis=1) > 1e-6
    position = _samples(np.sort(np.concatenate([zones.position[0], edges[apart & (edges > 0) & (edges < 1)], [1.0]])))
    t_sat_drop, t_sat_rise = (_resampled(zones, values, position) for values in (zones.t_sat_drop, zones.t_sat_rise))
    return zones._replace(position=position, t_sat_drop=t_sat_drop, t_sat_rise=t_sat_rise)


def _resampled(zones: Zones, values: Numbers, position: Array) -> Numbers:
    if position is zones.position or not isinstance(values, np.ndarray):
        return values
    return np.interp(position, in_order(zones.position), in_order(values))


def _weigh(width: Array, difference: Array, resistance: Numbers) -> tuple[Array, Array]:
    """Return each node's weight, and each zone's error as a fraction of the whole area."""
    # The log mean is exact for linear profiles. Comparing two halves with the whole estimates the error, and removes
    # most of it.
    starts, ends = _HALVES_AND_WHOLE
    pieces = reciprocal_log_means(difference.take(starts, 0), difference.take(ends, 0)) * width
    first, second, whole = pieces[0], pieces[1], pieces[2]
    halves = (first + second) * 0.5
    excess = (halves - whole) * (1 / 3)
    fractions = _SIMPSON / difference
    weights = fractions * (np.maximum(halves + excess, halves * 0.5) / np.add.reduce(fractions))
    if isinstance(resistance, float):
        return weights, np.abs(excess) / array_sum(halves)
    areas, middle = np.add.reduce(weights * resistance), resistance[1]
    trapezoids = (first * (resistance[0] + middle) + second * (middle + resistance[2])) * 0.25
    return weights, (np.abs(areas - trapezoids) + np.abs(excess) * middle) / array_sum(areas)


def phase_edges(state: StreamState, start: float, end: float) -> list[float]:
    """The positions of the dew and bubble points, for a stream that has these enthalpies at 0 and at 1."""
    saturation = state.medium.saturation
    if saturation is None or start == end:
        return []
    positions = ((enthalpy - start) / (end - start) for enthalpy in (0.0, saturation.latent_heat))
    return [position for position in positions if 1e-12 < position < 1 - 1e-12]


def _first_samples(edges: list[float]) -> Array:
    if not edges:
        return _EVEN
    stretches = pairwise(sorted({0.0, *edges, 1.0}))
    return _samples(np.concatenate([*(np.linspace(start, end, 9)[:-1] for start, end in stretches), [1.0]]))
