"""The LMTD correction factor F of a multipass shell.

The closed form holds while temperature is nearly linear in enthalpy. Where a curve bends, as it does at a dew point,
the terminal temperatures are not enough, so the tube passes are integrated against the shell stream instead.
"""

import math
from bisect import bisect_right
from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import amax, amin
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.lmtd import lmtd_correction_factor, log_mean
from hxsize.toolkit._correlations.p_ntu import end_correction, like_two_passes
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._streams.heat_balance import Balance
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.shells_in_series import equal_shells_area
from hxsize.toolkit._thermal.surface import FlowArrangement
from hxsize.toolkit._thermal.zones import Zones, in_order

# A bend is a curve's greatest distance from its chord, over its temperature change. Up to this weighted bend the
# closed form is within about 1%; from there to twice it, the two methods blend.
_NEGLIGIBLE_BEND = 0.005
# The most that the driving force may change in one step of the integration.
_STEP_CHANGE = 0.05
_ISOTHERMAL = 1e-6
# If the product of the two temperature changes is below this multiple of the closest approach squared, F is above 0.995
# for any curve.
_SLIGHT_CHANGES = 0.02


class _Curve(NamedTuple):
    """A value against position. Temperatures are signed so that shell minus tube drives heat the intended way."""

    positions: list[float]
    values: list[float]

    def at(self, position: float) -> float:
        positions, values = self
        index = bisect_right(positions, position)
        if index == 0 or index == len(positions):
            return values[index - 1 if index else 0]
        start, before = positions[index - 1], values[index - 1]
        return before + (position - start) / (positions[index] - start) * (values[index] - before)


def terminal_correction(zones: Zones, tube_side: Side, pattern: FlowArrangement) -> tuple[float, float]:
    """Return F from the terminal temperatures, and the weight from 0 to 1 that the integrated F gets instead."""
    t_hot, t_cold = zones.t_hot, zones.t_cold
    hot_in, hot_out, cold_out, cold_in = t_hot.item(0), t_hot.item(-1), t_cold.item(0), t_cold.item(-1)
    if min(hot_in - hot_out, cold_out - cold_in) < _ISOTHERMAL:
        return 1.0, 0.0  # With one stream at one temperature, the order of the passes cannot matter.
    ends = hot_in, hot_out, cold_in, cold_out
    if pattern.section:
        closed = end_correction(pattern.section, ends, tube_side == "cold", pattern.sections)
    else:
        closed = lmtd_correction_factor(*ends, pattern.sections)
    if (hot_in - hot_out) * (cold_out - cold_in) < _SLIGHT_CHANGES * amin(t_hot - t_cold) ** 2:
        return closed, 0.0
    bend = max(_bend(t_hot, zones.position, hot_in, hot_out), _bend(t_cold, zones.position, cold_out, cold_in))
    # The lower F is, the more a bend moves it.
    sensitivity = min(max((1 - closed) / max(closed, 0.1) ** 2, 0.1 * (closed < 1)), 4.0)
    return closed, min(max(bend * sensitivity / _NEGLIGIBLE_BEND - 1, 0.0), 1.0)


def _bend(temperature: Array, position: Array, start: float, end: float) -> float:
    levelled = temperature + (start - end) * position
    return max(amax(levelled) - start, start - amin(levelled)) / (start - end)


def overall_correction(zones: Zones, balance: Balance, tube_side: Side, pattern: FlowArrangement) -> float:
    """Return F from the counterflow zones, or 0 if the arrangement cannot do the duty."""
    closed, curvature_weight = terminal_correction(zones, tube_side, pattern)
    if curvature_weight == 0:
        return closed
    tube = getattr(balance, tube_side)
    one_phase = all(path.single_phase for path in balance[:2])
    integrated = _integrated(
        zones._replace(resistance=1.0, in_tubes=0.0) if one_phase else zones, tube, pattern.sections
    )
    if pattern.section and integrated:
        # Only a 1-2 shell can be integrated.
        changes = [float(np.ptp(t)) for t in (zones.t_hot, zones.t_cold)][:: 1 if tube_side == "cold" else -1]
        integrated = like_two_passes(pattern.section, integrated, *changes)
    elif pattern.section and one_phase:
        # Another arrangement may do a duty that a 1-2 shell cannot, but its closed form is optimistic for a curve with
        # a dew point.
        integrated = closed
    return (1 - curvature_weight) * closed + curvature_weight * integrated


def _integrated(zones: Zones, tube: StreamState, sections: int) -> float:
    position, t_hot, t_cold = (in_order(values) for values in zones[:3])
    tube_is_cold = tube.medium.side == "cold"
    shell = _corners(position, t_hot if tube_is_cold else -t_cold)
    tubes = _tube_curve(tube, position, t_cold if tube_is_cold else t_hot, t_hot[0] if tube_is_cold else t_cold[-1])
    edges = np.append(zones.position[0], 1.0)
    films = _resistance_curve(zones, zones.resistance - zones.in_tubes), _resistance_curve(zones, zones.in_tubes)
    areas = np.append(0.0, np.cumsum((zones.weights * zones.resistance).sum(axis=0)))

    def shell_area(start: float, end: float) -> float:
        # Which end the shell inlet is at is not known, and with bent curves it matters: take the worse.
        first = _section(shell, tubes, films, [start, end], 1)
        worse = first if math.isinf(first) else max(first, _section(shell, tubes, films, [start, end], -1))
        return float(worse / areas[-1])

    return min(1 / equal_shells_area(shell_area, sections, areas, edges), 1.0)


def _resistance_curve(zones: Zones, resistance: Numbers) -> _Curve:
    """Return resistance against position.

    A step at a zone's edge becomes a steep slope, which the integration can follow.
    """
    inside = zones.position + 0.01 * (zones.position[1] - zones.position)
    values = np.asarray(resistance)
    if values.min() == values.max():
        return _Curve([0.0], [float(values.min())])
    return _Curve(inside.T.ravel().tolist(), values.T.ravel().tolist())


def _corners(position: Array, temperature: Array) -> _Curve:
    """Return the curve without its collinear points, each of which would cost an integration step."""
    slope = np.diff(temperature) / np.diff(position)
    turns = np.abs(np.diff(slope)) > 1e-6 * np.abs(slope[1:])
    kept = np.concatenate([[True], turns, [True]])
    return _Curve(position[kept].tolist(), temperature[kept].tolist())


def _tube_curve(tube: StreamState, position: Array, temperature: Array, t_other_inlet: float) -> _Curve:
    """Return the tube stream's curve, extended past its outlet, since inside a shell it can overshoot and come back."""
    medium, change = tube.medium, tube.h_out - tube.h_in
    furthest = min((medium.toward(t_other_inlet)[0] - tube.h_out) / change, 1.0)
    beyond = np.linspace(0.0, furthest, 17)[1:] if furthest > 1e-9 else np.empty(0)
    if medium.saturation:
        kinks = (np.array([0.0, medium.saturation.latent_heat]) - tube.h_out) / change
        beyond = np.union1d(beyond, kinks[(kinks > 1e-9) & (kinks < furthest)])
    further = medium.temperatures(tube.h_out + beyond * change, *sorted((tube.h_out, tube.h_out + furthest * change)))
    further = further + temperature[-1 if medium.side == "hot" else 0] - medium.temperature(tube.h_out)
    if medium.side == "cold":
        return _Curve([*(-beyond[::-1]).tolist(), *position.tolist()], [*further[::-1].tolist(), *temperature.tolist()])
    return _Curve([*position.tolist(), *(1 + beyond).tolist()], [*(-temperature).tolist(), *(-further).tolist()])


def _section(shell: _Curve, tubes: _Curve, films: tuple[_Curve, _Curve], span: list[float], way: int) -> float:
    """Area per watt for one shell pass against two tube passes, marching from the channel to the return bend.

    At the channel both legs and the shell stream are known, and the legs meet when the duty is used up. `films` are
    the resistance that goes with the shell stream, and that which goes with the tube stream.
    """
    start, end = span
    length, origin = end - start, start if way > 0 else end
    knots = sorted(abs(position - origin) for position in shell.positions if start < position < end)

    def forces(gone: float, leg: float) -> tuple[float, float]:
        """Return the two tube passes' mean heat flux, and the first pass's fraction of the heat."""
        outside = shell.at(origin + way * gone)
        first, second = outside - tubes.at(start + leg), outside - tubes.at(end - gone + leg)
        around = films[0].at(origin + way * gone)
        first, second = first / (around + films[1].at(start + leg)), second / (around + films[1].at(end - gone + leg))
        return (first + second) / 2, first / (first + second) if first + second > 0 else 0.0

    gone = leg = total = 0.0
    force, fraction = forces(0.0, 0.0)
    step = length
    # A driving force far below any in counterflow means that the passes have a temperature cross.
    least_force = min((shell.at(at) - tubes.at(at)) / sum(film.at(at) for film in films) for at in span)
    for knot in (*knots, length):
        while knot - gone > 1e-13:
            if force <= 0 or step < 1e-12 * length or force < 1e-4 * least_force:
                return math.inf
            taken = min(step, knot - gone)
            _, predicted = forces(gone + taken, leg + fraction * taken)
            next_leg = leg + (fraction + predicted) / 2 * taken
            next_force, next_fraction = forces(gone + taken, next_leg)
            if abs(next_force / force - 1) > _STEP_CHANGE or abs(next_fraction - fraction) > _STEP_CHANGE * (
                1 + abs(fraction)
            ):
                step = taken / 2
                continue
            total += taken / log_mean(force, next_force)
            gone, leg, force, fraction, step = (
                gone + taken,
                next_leg,
                next_force,
                next_fraction,
                max(step, taken * 1.5),
            )
    return total
