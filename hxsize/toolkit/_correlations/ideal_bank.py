"""Taborek's fits for an ideal bank of tubes in crossflow."""

import math
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from hxsize._base.arrays import interpolate
from hxsize.plugin import Array, Numbers, Scatter, correlation

# For each layout: (a1, a2) or (b1, b2) in the bands below Re 10, 100, 1,000, 10,000 and above; then (a3, a4) or
# (b3, b4). The 1.498 is often printed as 0.498, which would cut j threefold between two bands that 1.498 joins.
_COLBURN = {
    30: ((1.400, -0.667), (1.360, -0.657), (0.593, -0.477), (0.321, -0.388), (0.321, -0.388), (1.450, 0.519)),
    45: ((1.550, -0.667), (1.498, -0.656), (0.730, -0.500), (0.370, -0.396), (0.370, -0.396), (1.930, 0.500)),
    90: ((0.970, -0.667), (0.900, -0.631), (0.408, -0.460), (0.107, -0.266), (0.370, -0.395), (1.187, 0.370)),
}
_FRICTION = {
    30: ((48.00, -1.000), (45.10, -0.973), (4.570, -0.476), (0.486, -0.152), (0.372, -0.123), (7.00, 0.500)),
    45: ((32.00, -1.000), (26.20, -0.913), (3.500, -0.476), (0.333, -0.136), (0.303, -0.126), (6.59, 0.520)),
    90: ((35.00, -1.000), (32.10, -0.963), (6.090, -0.602), (0.0815, 0.022), (0.391, -0.148), (6.30, 0.378)),
}
# The bands step by up to 5% where they meet, so each join is bridged over this factor in Re.
_BRIDGE = math.log(1.15)
# The layouts' curves lie end to end on one axis, so that one interpolation serves an array of layouts.
_AXIS_PER_LAYOUT = 40.0


class _Curves:
    def __init__(self, table: Mapping[int, tuple[tuple[float, float], ...]]) -> None:
        edges = [-_AXIS_PER_LAYOUT, *np.log([10, 100, 1e3, 1e4]), _AXIS_PER_LAYOUT]
        points = [
            (layout * 2 * _AXIS_PER_LAYOUT + x, math.log(factor) + power * x)
            for layout in (30, 45, 60, 90)
            # No fit is published for the rotated triangle; it takes the plain triangle's.
            for (factor, power), (low, high) in zip(table.get(layout, table[30]), pairwise(edges), strict=False)
            for x in (low + _BRIDGE, high - _BRIDGE)
        ]
        self._x, self._y = np.array(points).T.copy()
        self._pitch_terms = np.array([table.get(layout, table[30])[-1] for layout in range(91)]).T

    def __call__(self, reynolds: Numbers, pitch_ratio: Numbers, layout: int | Array) -> Numbers:
        scale, power = (
            self._pitch_terms[:, layout.astype(int)]
            if isinstance(layout, np.ndarray)
            else self._pitch_terms[:, int(layout)].tolist()
        )
        curve = interpolate(np.log(reynolds) + layout * 2 * _AXIS_PER_LAYOUT, self._x, self._y)
        return np.asarray(np.exp(curve + np.log(1.33 / pitch_ratio) * scale / (1 + 0.14 * reynolds**power)))


_colburn, _friction = _Curves(_COLBURN), _Curves(_FRICTION)
_SOURCE = "Bell-Delaware, in Taborek's form (Heat Exchanger Design Handbook, section 3.3)"


@correlation(
    "bell-delaware",
    "bank-colburn",
    _SOURCE,
    Reynolds_number=(1, 1e5),
    pitch_ratio=(1.25, 1.5),
    baffle_cut=(0.15, 0.45),
    equation="j = a₁ (1.33 d/pitch)^a Re^a₂. φ = (μ/μw)^0.14, or (T/Tw)^0.25 for a heated gas",
)
def bank_colburn(reynolds: Numbers, pitch_ratio: Numbers, layout: int | Array) -> Numbers:
    """j = St·Pr^(2/3), with Re on the tube diameter and the narrowest flow area."""
    return _colburn(reynolds, pitch_ratio, layout)


@correlation(
    "bell-delaware",
    "bank-friction",
    "Taborek, for friction",
    Reynolds_number=(1, 1e5),
    pitch_ratio=(1.25, 1.5),
    equation="f = b₁ (1.33 d/pitch)^b Re^b₂",
    scatter=Scatter(0.6),
)
def bank_friction(reynolds: Numbers, pitch_ratio: Numbers, layout: int | Array) -> Numbers:
    """f, such that a row of tubes loses 2·f·G²/ρ."""
    return _friction(reynolds, pitch_ratio, layout)
