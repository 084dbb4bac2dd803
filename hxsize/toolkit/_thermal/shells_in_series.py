"""Divide a duty among identical shells in series, so that each needs the same area."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from hxsize._base.iteration import find_root
from hxsize.plugin import Array

ShellArea = Callable[[float, float], float]
"""The area that one shell needs for the duty between two positions. It is infinite if no area would do."""

_AREA_TOLERANCE, _POSITION_TOLERANCE = 0.002, 1e-8
_MAX_STEPS = 25
_QUANTITY = "the duty of each shell in series"


def equal_shells_area(shell_area: ShellArea, shells: int, counterflow_areas: Array, positions: Array) -> float:
    """Return the area of all the shells together, or infinity if no division of the duty works.

    `counterflow_areas` is the running total of the area in counterflow at `positions`, which gives the first guess.
    """
    fractions, power, last = np.full(shells, 1 / shells), 0.7, np.zeros(shells)
    for _ in range(_MAX_STEPS):
        cuts = np.interp(np.append(0.0, np.cumsum(fractions)) * counterflow_areas[-1], counterflow_areas, positions)
        needed = np.array([shell_area(start, end) for start, end in pairwise(cuts.tolist())])
        feasible = np.isfinite(needed)
        if not feasible.any():
            return math.inf
        if feasible.all() and needed.max() <= needed.min() * (1 + _AREA_TOLERANCE):
            return float(needed.sum())
        if shells == 2 and not feasible.all():
            break  # Bracketing two shells costs no more than guessing again.
        needed[~feasible] = 2 * needed[feasible].max()
        excess = np.log(needed) - np.log(needed).mean()
        power, last = power / 2 if excess @ last < 0 else min(1.2 * power, 0.7), excess
        fractions *= np.exp(-power * excess)
        fractions /= fractions.sum()
    return _by_bracketing(shell_area, shells)


def _by_bracketing(shell_area: ShellArea, shells: int) -> float:
    """Near the thermal limit, only a narrow band of divisions works, which substitution can miss.

    The first shell's duty sets an area, each further shell takes the duty that this area allows, and the last must be
    left with just as much. Areas are compared by their reciprocals, which stay finite.
    """

    def reciprocal(start: float, end: float) -> float:
        return 1 / shell_area(start, end) if end - start > _POSITION_TOLERANCE else 1 / _POSITION_TOLERANCE

    def next_cut(start: float, wanted: float) -> float:
        if reciprocal(start, 1.0) >= wanted:
            return 1.0
        root = find_root(_QUANTITY, lambda end: reciprocal(start, end) - wanted, start, 1.0, xtol=_POSITION_TOLERANCE)
        return root - 2 * _POSITION_TOLERANCE  # On the feasible side, where the root is a step.

    largest_areas = []

    def imbalance(cut: float) -> float:
        first = reciprocal(0.0, cut)
        for _ in range(shells - 2):
            cut = next_cut(cut, max(first, 1e-9))
        last = reciprocal(cut, 1.0)
        largest_areas.append(1 / min(first, last) if first and last else math.inf)
        relative = (last - first) / (last + first) if first or last else 0.0
        return 0.0 if abs(relative) < _AREA_TOLERANCE / 2 else relative

    find_root(_QUANTITY, imbalance, 0.0, 1.0, xtol=_POSITION_TOLERANCE)
    return shells * min(largest_areas)
