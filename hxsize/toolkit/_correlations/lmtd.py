"""LMTD, F and effectiveness for constant heat capacities, in forms that stay exact at equal ends and R = 1."""

import math
from typing import Literal, get_args

import numpy as np

from hxsize._contract.misuse import warn_of_misuse
from hxsize.plugin import Array

Arrangement = Literal["counter", "parallel", "multipass"]
_ARRANGEMENTS = get_args(Arrangement)


def log_mean(first: float, second: float) -> float:
    """The logarithmic mean of two positive differences."""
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
    """F for shells in series, each with one shell pass and two tube passes; 0 if they cannot do the duty."""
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
    """The share of the greatest possible duty. `capacity_ratio` is the smaller rate over the larger."""
    if arrangement not in _ARRANGEMENTS:
        warn_of_misuse(f"effectiveness does not know the arrangement {arrangement!r}, so it takes counterflow.")
    if arrangement == "parallel":
        return -math.expm1(-ntu * (1 + capacity_ratio)) / (1 + capacity_ratio)
    slack = 1 - capacity_ratio
    if arrangement == "multipass" and capacity_ratio > 1e-12 and ntu > 0:
        diagonal = math.hypot(1, capacity_ratio)
        # One shell's ε/(1 - ε) gives the counterflow NTU that it is worth, and those add up in series.
        odds = 2 / (diagonal / math.tanh(diagonal * ntu / shells / 2) - slack)
        ntu = shells * odds * _log1p_over(slack * odds)
    gain = -math.expm1(-ntu * slack) / slack if slack else ntu
    return gain / (1 + capacity_ratio * gain)


def _log1p_over(x: float) -> float:
    return math.log1p(x) / x if x else 1.0
