"""Divide a duty among identical shells in series, so that each needs the same area."""

import math
from collections.abc import Callable
from functools import cache, partial
from itertools import accumulate, pairwise

import numpy as np

from hxsize._base.iteration import find_root
from hxsize.plugin import Array

ShellArea = Callable[[float, float], float]
"""The area that one shell needs for the duty between two positions. It is infinite if no area would do."""

_AREA_TOLERANCE, _POSITION_TOLERANCE = 0.002, 2e-8
_MAX_STEPS, _GUESSES = 25, 8
_QUANTITY = "the duty of each shell in series"


def equal_shells_area(shell_area: ShellArea, shells: int, counterflow_areas: Array, positions: Array) -> float:
    """Return the area of all the shells together, or infinity if no division of the duty works.

    `counterflow_areas` is the running total of the area in counterflow at `positions`, which gives the first guess.
    """
    fractions, power, last = np.full(shells, 1 / shells), 0.7, np.zeros(shells)
    for step in range(_MAX_STEPS):
        cuts = np.interp(np.append(0.0, np.cumsum(fractions)) * counterflow_areas[-1], counterflow_areas, positions)
        needed = np.array([shell_area(start, end) for start, end in pairwise(cuts.tolist())])
        feasible = np.isfinite(needed)
        if not feasible.any():
            return math.inf
        if feasible.all() and needed.max() <= needed.min() * (1 + _AREA_TOLERANCE):
            return float(needed.sum())
        # Bracketing two shells costs no more than guessing again.
        if not feasible.all() and (shells == 2 or step >= _GUESSES):
            break
        needed[~feasible] = 2 * needed[feasible].max()
        excess = np.log(needed) - np.log(needed).mean()
        power, last = power / 2 if excess @ last < 0 else min(1.2 * power, 0.7), excess
        fractions *= np.exp(-power * excess)
        fractions /= fractions.sum()
    return _by_bracketing(shell_area, shells)


def _by_bracketing(shell_area: ShellArea, shells: int) -> float:
    """Near the thermal limit, only a narrow band of divisions works, which substitution can miss.

    The first shell's duty sets an area, each further shell takes the duty that this area allows, and the last must be
    left with just as much.
    """

    @cache
    def area(start: float, end: float) -> float:
        return shell_area(start, end) if end - start > _POSITION_TOLERANCE else _POSITION_TOLERANCE

    bands = _feasible_bands(area, shells) if shells > 2 else [(0.0, 1.0)]
    largest_areas = [math.inf]

    def imbalance(cut: float) -> float:
        first = area(0.0, cut)
        for band in bands[1:]:
            cut = _balancing_cut(partial(_excess, area, first, cut), *band)
        largest_areas.append(max(first, area(cut, 1.0)))
        return -_excess(area, first, cut, 1.0)

    if bands:
        _balancing_cut(imbalance, *bands[0])
    return shells * min(largest_areas)


def _feasible_bands(area: ShellArea, shells: int) -> list[tuple[float, float]]:
    """For each cut between two shells, the positions that leave both sides possible. Empty if there are none."""

    def furthest(fixed: float, end: float) -> float:
        """How far one shell of any area can reach from `fixed` towards `end`."""

        def is_possible(position: float) -> float:
            return 1.0 if math.isfinite(area(*sorted((fixed, position)))) else -1.0

        if is_possible(end) > 0:
            return end
        root = find_root(_QUANTITY, is_possible, fixed, end, xtol=_POSITION_TOLERANCE)
        return root - math.copysign(2 * _POSITION_TOLERANCE, end - fixed)

    latest = list(accumulate([1.0] * (shells - 1), furthest, initial=0.0))[1:]
    if math.isinf(area(latest[-1], 1.0)):
        return []
    earliest = list(accumulate([0.0] * (shells - 1), furthest, initial=1.0))[:0:-1]
    return [(min(low, high), high) for low, high in zip(earliest, latest, strict=True)]


def _excess(area: ShellArea, wanted: float, start: float, end: float) -> float:
    """How far a shell's area is above `wanted`, from -1 to 1. It is 0 within the tolerance, or if both are infinite."""
    found = area(start, end)
    excess = 0.0 if found == wanted else (1 / wanted - 1 / found) / (1 / wanted + 1 / found)
    return 0.0 if abs(excess) < _AREA_TOLERANCE / 2 else excess


def _balancing_cut(excess: Callable[[float], float], low: float, high: float) -> float:
    """The root of a rising function, or the end of the band that is nearest to it."""
    excess = cache(excess)
    if excess(high) <= 0 or excess(low) >= 0:
        return high if excess(high) <= 0 else low
    return find_root(_QUANTITY, excess, low, high, xtol=_POSITION_TOLERANCE)
