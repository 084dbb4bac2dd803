"""The exact solutions of transient conduction. Each temperature is the share of the first excess that is left."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array
from hxsize_fundamentals._roots import no_convergence

# Before this Fourier number the series needs thousands of terms, and the heat has not felt the curvature.
_EARLIEST = 1e-7
_NO_FILM = 1e12
_MAX_STEPS, _TOLERANCE = 200, 1e-16


class Cooling(NamedTuple):
    at: Callable[[float], float]
    """At a depth, as a share of the way from the surface to the center."""
    mean: float


def _modes(dimensions: int, x: Array) -> tuple[Array, Array]:
    """The eigenfunction, and minus its slope."""
    from scipy import special

    if dimensions == 1:
        return np.cos(x), np.sin(x)
    if dimensions == 2:
        return special.j0(x), special.j1(x)
    return np.sinc(x / np.pi), np.asarray(special.spherical_jn(1, x))


def _eigenvalues(dimensions: int, biot: float, count: int) -> Array:
    """Bisect for all the eigenvalues at once. Exactly one lies in each interval of π.

    benchmarks/plugin_solvers.py times this against one call of SciPy's brentq for each.
    """
    order = np.arange(count)
    roots, step = (order + 0.5) * np.pi, np.pi / 4
    for _ in range(_MAX_STEPS):
        value, slope = _modes(dimensions, roots)
        roots = roots - step * np.sign((roots * slope - biot * value) * (-1.0) ** order)
        step /= 2
        if step < _TOLERANCE * roots[0]:
            return np.asarray(roots)
    raise no_convergence("the eigenvalues of the series")


@lru_cache(maxsize=256)
def _terms(dimensions: int, biot: float, count: int) -> tuple[Array, Array, Array]:
    """The eigenvalues, their coefficients, and the means of their functions. One lies in each span of π."""
    roots = _eigenvalues(dimensions, biot, count)
    value, slope = _modes(dimensions, roots)
    weights = 2 * slope / (roots * (value**2 + slope**2) + (2 - dimensions) * value * slope)
    return roots, weights, dimensions * slope / roots


def series(dimensions: int, biot: float, fourier: float) -> Cooling:
    """A slab, a cylinder or a sphere: 1, 2 or 3 dimensions. Both numbers are on the distance to the center."""
    if fourier < _EARLIEST:
        root = math.sqrt(fourier)
        return Cooling(
            lambda depth: semi_infinite(depth / (2 * root), biot * root),
            1 - dimensions * root * absorbed(biot * root),
        )
    count = 2 ** math.ceil(math.log2(2 + math.sqrt(32 / fourier) / math.pi))
    roots, weights, means = _terms(dimensions, min(biot, _NO_FILM), count)
    left = weights * np.exp(-(roots**2) * fourier)
    return Cooling(lambda depth: float(left @ _modes(dimensions, roots * (1 - depth))[0]), float(left @ means))


def semi_infinite(depth: float, film: float) -> float:
    """`depth` is x/2√(αt), and `film` is h√(αt)/k, which is infinite for a held surface."""
    from scipy.special import erfcx

    return math.erf(depth) + math.exp(-(depth**2)) * float(erfcx(depth + film))


def absorbed(film: float) -> float:
    """The heat that has crossed the surface of a semi-infinite solid, over ρ·cp·ΔT·√(αt)."""
    from scipy.special import erfcx

    if film < 1e-4:
        return film * (1 - 4 * film / (3 * math.sqrt(math.pi)))
    return 2 / math.sqrt(math.pi) - (1 - float(erfcx(film))) / film
