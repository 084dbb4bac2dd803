"""LMTD, F and effectiveness for constant heat capacities, in forms that stay exact at equal ends and R = 1."""

import math
from typing import Literal, get_args

import numpy as np

from hxsize._contract.misuse import warn_of_misuse
from hxsize.plugin import Array

Arrangement = Literal["counter", "parallel", "multipass"]
_ARRANGEMENTS = get_args(Arrangement)


def log_mean(first: float, second: float) -> float:
    """Return the logarithmic mean of two temperature differences (the LMTD).

    Args:
        first: The difference at one end, in K.
        second: The difference at the other, in K.

    Returns:
        The mean, in K.

    Raises:
        ValueError: If either difference is not positive.

    Examples:
        >>> round(log_mean(60.0, 40.0), 2)
        49.33
    """
    if first <= 0 or second <= 0:
        raise ValueError("the temperatures meet or cross, so there is no log mean")
    small, large = sorted((first, second))
    return small / _log1p_over((large - small) / small)


def reciprocal_log_means(first: Array, second: Array) -> Array:
    """One over the logarithmic mean, for arrays of positive differences."""
    # The tiny term keeps 0/0 away, and changes no other value.
    excess = np.abs(first - second) + 1e-200
    return np.asarray(np.log1p(excess / np.minimum(first, second)) / excess)


def lmtd_correction_factor(hot_in: float, hot_out: float, cold_in: float, cold_out: float, shells: int = 1) -> float:
    """Return the LMTD correction factor F of shells in series, each with one shell pass and two tube passes.

    Args:
        hot_in: The hot inlet temperature, in K.
        hot_out: The hot outlet.
        cold_in: The cold inlet.
        cold_out: The cold outlet.
        shells: The number of shells in series.

    Returns:
        F, or 0 if that many shells cannot do the duty.

    Examples:
        >>> round(lmtd_correction_factor(400.0, 350.0, 300.0, 350.0), 3)
        0.802
    """
    if hot_in <= cold_out or hot_out <= cold_in:
        return 0.0
    per_shell = log_mean(hot_in - cold_out, hot_out - cold_in) * shells
    hot, cold = (hot_in - hot_out) / per_shell, (cold_out - cold_in) / per_shell
    if min(hot, cold) <= 0:
        return 1.0
    # Underwood's mean difference, with each temperature change divided by the log mean.
    diagonal, half_gap = math.hypot(hot, cold) / 2, abs(hot - cold) / 2
    tanh_term = diagonal * (math.tanh(half_gap) / half_gap if half_gap else 1.0)
    return min(diagonal / math.atanh(tanh_term), 1.0) if tanh_term < 1 else 0.0


def effectiveness(ntu: float, capacity_ratio: float, arrangement: Arrangement = "counter", shells: int = 1) -> float:
    """Return the effectiveness of an exchanger with constant heat capacities, by the ε-NTU method.

    Args:
        ntu: UA over the smaller heat-capacity rate.
        capacity_ratio: The smaller heat-capacity rate over the larger.
        arrangement: `"counter"`, `"parallel"`, or `"multipass"` for one shell pass and two tube passes.
        shells: The number of shells in series.

    Returns:
        The duty as a fraction of the greatest possible.

    Examples:
        >>> effectiveness(ntu=1.0, capacity_ratio=1.0)
        0.5
    """
    if arrangement not in _ARRANGEMENTS:
        warn_of_misuse(f"effectiveness does not know the arrangement {arrangement!r}, so it takes counterflow.")
    if arrangement == "parallel":
        return -math.expm1(-ntu * (1 + capacity_ratio)) / (1 + capacity_ratio)
    slack = 1 - capacity_ratio
    if arrangement == "multipass" and capacity_ratio > 1e-12 and ntu > 0:
        diagonal = math.hypot(1, capacity_ratio)
        # Convert one shell's ε/(1 - ε) to the equivalent counterflow NTU, since those add up in series.
        odds = 2 / (diagonal / math.tanh(diagonal * ntu / shells / 2) - slack)
        ntu = shells * odds * _log1p_over(slack * odds)
    gain = -math.expm1(-ntu * slack) / slack if slack else ntu
    return gain / (1 + capacity_ratio * gain)


def _log1p_over(x: float) -> float:
    return math.log1p(x) / x if x else 1.0
