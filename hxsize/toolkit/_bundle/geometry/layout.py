"""How many tubes fit in a shell, and the usual clearances around them."""

import math
from functools import lru_cache

import numpy as np

from hxsize._base.arrays import interpolate, maximum, where
from hxsize.plugin import Numbers
from hxsize.quantities import INCH
from hxsize.toolkit._tubes.alloys import Alloy

MOST_COUNTED_PASSES = 8
UNBAFFLED = ("K", "X")
"""The shells whose baffles are plain supports."""

# Diametral clearance between bundle and shell, as a gap in metres plus a fraction of the shell diameter.
_FIXED, _SPLIT_RING, _PULL_THROUGH = (0.0128, 0.005), (0.0256, 0.0168), (0.0858, 0.0095)
_REAR_HEADS = dict.fromkeys("LMNU", _FIXED) | dict.fromkeys("PSW", _SPLIT_RING) | {"T": _PULL_THROUGH}

# TEMA's longest unsupported span for steel and nickel tubes, against their outside diameter, in inches.
_SPAN_DIAMETERS = np.array([0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 1.25, 1.5, 2]) * INCH
_SPANS = np.array([26, 35, 44, 52, 60, 69, 74, 88, 100, 125]) * INCH


def bundle_clearance(rear_head: str, shell_diameter: Numbers) -> Numbers:
    gap, fraction = _REAR_HEADS[rear_head]
    return gap + fraction * shell_diameter


def baffle_shell_clearance(shell_diameter: Numbers) -> Numbers:
    """Return TEMA's diametral clearance in m, with Taborek's 1.5 mm for a shell that is out of round."""
    return 0.0031 + 0.004 * shell_diameter


def baffle_tube_clearance(outer_diameter: Numbers, spacing: Numbers) -> Numbers:
    """Return TEMA's diametral hole clearance in m.

    It is smaller where a small tube has a long span, and a tube in a window spans two baffle spaces.
    """
    return where((2 * spacing > 36.001 * INCH) & (outer_diameter <= 1.251 * INCH), 0.0004, 0.0008)


def least_baffle_spacing(shell_diameter: Numbers) -> Numbers:
    return maximum(shell_diameter / 5, 2 * INCH)


def longest_span(outer_diameter: Numbers, metal: Alloy) -> Numbers:
    """Return TEMA's longest unsupported span in m.

    It is 13% less for the less stiff copper, aluminium and titanium alloys.
    """
    return np.asarray(interpolate(outer_diameter, _SPAN_DIAMETERS, _SPANS) * (1.0 if metal.modulus > 160e9 else 0.87))


def baffle_thickness(shell_diameter: Numbers) -> Numbers:
    """Return the baffle thickness in m, from a smooth line through TEMA's minimum thicknesses for medium spans."""
    return np.asarray(interpolate(shell_diameter, (0.38, 0.74, 1.0, 1.5), (0.0048, 0.0064, 0.0095, 0.0127)))


@lru_cache(maxsize=65536)
def tube_count(
    bundle_diameter: float, outer_diameter: float, pitch: float, layout: int, passes: int, u_tubes: bool
) -> int:
    """The holes in a full bundle, less the pass lanes, by Phadke's method. Up to eight passes."""
    from ht.hx import Ntubes_Phadkeb

    lanes = passes if passes == 1 else passes + passes % 2
    # A rotated triangle holds as many tubes as a plain one, and ht's formulas for it are wrong past four passes.
    try:
        count = Ntubes_Phadkeb(bundle_diameter, outer_diameter, pitch, lanes, 30 if layout == 60 else layout)
    except TypeError:
        return 0  # The lanes take up the whole bundle, and the formula's root turns complex.
    if u_tubes:
        # The tightest bend has a radius of 1.5 diameters, which takes one more row out of the middle.
        count = max(count - int((bundle_diameter - outer_diameter) / pitch), 0)
    return int(count - count % 2 if passes > 1 else count)


@lru_cache(maxsize=4096)
def max_tube_count(diameter: float, outer_diameter: float, pitch: float, layout: int) -> int:
    """The most tubes that a circle holds in one pass, wherever the pattern is centred."""
    radius = (diameter - outer_diameter) / (2 * pitch) + 1e-9
    rise, shift = (math.sqrt(3) / 2, 0.5) if layout in (30, 60) else (1.0, 0.0)
    rows = np.arange(-math.ceil(radius / rise) - 1, math.ceil(radius / rise) + 2)
    most = 0
    for delta_t_film, up in ((0, 0), (0.5, 0), (0.5, 0.5), (0.5, rise / 3), (0.25, 0.25), (0.25, 0)):
        room = radius**2 - (rows * rise - up) ** 2
        half, centre = np.sqrt(room[room >= 0]), (delta_t_film - shift * rows)[room >= 0]
        most = max(most, int((np.floor(centre + half) - np.ceil(centre - half) + 1).sum()))
    return most if radius > 0 else 0
