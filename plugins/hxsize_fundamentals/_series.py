"""The exact solutions of transient conduction. Each temperature is θ = (T - T_fluid) / (T_initial - T_fluid)."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array
from hxsize_fundamentals._roots import no_convergence

# Below this Fourier number the series needs thousands of terms, and the solid behaves as if it were semi-infinite.
_MIN_SERIES_FOURIER = 1e-7
_MAX_BIOT = 1e12
_MAX_STEPS, _TOLERANCE = 200, 1e-16


class Profile(NamedTuple):
    """The dimensionless temperature θ in a solid at one time.

    Attributes:
        at: θ at a depth, which is given as a fraction of the way from the surface to the center.
        mean: The volume average of θ.
    """

    at: Callable[[float], float]
    mean: float


def _modes(dimensions: int, x: Array) -> tuple[Array, Array]:
    """Return the eigenfunction at `x`, and the negative of its derivative."""
    from scipy import special

    if dimensions == 1:
        return np.cos(x), np.sin(x)
    if dimensions == 2:
        return special.j0(x), special.j1(x)
    # SciPy's spherical_jn is several times slower. The closed form cancels near 0, where its Taylor series is used.
    value, taylor = np.sinc(x / np.pi), x / 3 * (1 - x**2 / 10 * (1 - x**2 / 28 * (1 - x**2 / 54)))
    return value, np.where(x < 0.1, taylor, (value - np.cos(x)) / np.maximum(x, 0.1))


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
    """Return the eigenvalues, their coefficients in the series, and the volume average of each eigenfunction."""
    roots = _eigenvalues(dimensions, biot, count)
    value, slope = _modes(dimensions, roots)
    weights = 2 * slope / (roots * (value**2 + slope**2) + (2 - dimensions) * value * slope)
    return roots, weights, dimensions * slope / roots


def series(dimensions: int, biot: float, fourier: float) -> Profile:
    """Solve a slab, a cylinder or a sphere, which have 1, 2 and 3 `dimensions`.

    The Biot and Fourier numbers are based on the distance from the surface to the center.
    """
    if fourier < _MIN_SERIES_FOURIER:
        root = math.sqrt(fourier)
        return Profile(
            lambda depth: semi_infinite(depth / (2 * root), biot * root),
            1 - dimensions * root * absorbed_heat(biot * root),
        )
    count = 2 ** math.ceil(math.log2(2 + math.sqrt(32 / fourier) / math.pi))
    roots, weights, means = _terms(dimensions, min(biot, _MAX_BIOT), count)
    amplitudes = weights * np.exp(-(roots**2) * fourier)
    return Profile(
        lambda depth: float(amplitudes @ _modes(dimensions, roots * (1 - depth))[0]), float(amplitudes @ means)
    )


def semi_infinite(eta: float, penetration_biot: float) -> float:
    """Return θ at `eta` = x/(2√(αt)). `penetration_biot` is h√(αt)/k, or infinite for a fixed surface temperature."""
    from scipy.special import erfcx

    return math.erf(eta) + math.exp(-(eta**2)) * float(erfcx(eta + penetration_biot))


def absorbed_heat(penetration_biot: float) -> float:
    """Return the heat that has entered a unit area of a semi-infinite solid, divided by ρ·cp·ΔT·√(αt)."""
    from scipy.special import erfcx

    if penetration_biot < 1e-4:
        return penetration_biot * (1 - 4 * penetration_biot / (3 * math.sqrt(math.pi)))
    return 2 / math.sqrt(math.pi) - (1 - float(erfcx(penetration_biot))) / penetration_biot
