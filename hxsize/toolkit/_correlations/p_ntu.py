"""The LMTD correction factor F from any P-NTU relation, and the relations of divided flow and crossflow."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from hxsize.toolkit._correlations.lmtd import lmtd_correction_factor, log_mean

EffectivenessRelation = Callable[[float, float], float]
"""The temperature effectiveness of the stream outside the tubes, from its NTU and its rate over the other's."""

# With F below this, the duty is taken as infeasible.
_MIN_F = 0.05


def section_correction(
    section: EffectivenessRelation, shell_change: float, tube_change: float, lmtd: float, sections: int
) -> float:
    """F for equal sections in series, from each stream's temperature change; 0 if they cannot do the duty."""
    from scipy.optimize import brentq

    ratio, counterflow = tube_change / shell_change, shell_change / lmtd / sections
    gain = -math.expm1(-counterflow * (1 - ratio)) / (1 - ratio) if ratio != 1 else counterflow
    wanted = gain / (1 + ratio * gain)
    low, reached = counterflow, section(counterflow, ratio)
    # In some arrangements the effectiveness peaks and then falls, so raise NTU in small steps.
    while reached < wanted:
        high = low * 1.1
        further = section(high, ratio)
        if further >= wanted:
            return counterflow / float(brentq(lambda ntu: section(ntu, ratio) - wanted, low, high, rtol=1e-12))
        if further <= reached or high > counterflow / _MIN_F:
            return 0.0
        low, reached = high, further
    return 1.0


def end_correction(section: EffectivenessRelation, ends: tuple[float, ...], shell_is_hot: bool, sections: int) -> float:
    """Return F from the terminal temperatures. `ends` are the hot inlet and outlet, then the cold inlet and outlet."""
    hot_in, hot_out, cold_in, cold_out = ends
    changes = hot_in - hot_out, cold_out - cold_in
    shell_change, tube_change = changes if shell_is_hot else changes[::-1]
    return section_correction(
        section, shell_change, tube_change, log_mean(hot_in - cold_out, hot_out - cold_in), sections
    )


def like_two_passes(section: EffectivenessRelation, f: float, shell_change: float, tube_change: float) -> float:
    """Return this arrangement's F for the linear temperature profiles that would give a 1-2 shell the factor `f`."""
    from scipy.optimize import brentq

    larger = max(shell_change, tube_change)
    shell, tube = shell_change / larger, tube_change / larger

    def excess(approach: float) -> float:
        return lmtd_correction_factor(1 + approach, 1 + approach - shell, 0.0, tube) - f

    if excess(1e4) <= 0:
        return 1.0
    approach = brentq(excess, 1e-9, 1e4, rtol=1e-9) if excess(1e-9) < 0 else 1e-9
    return end_correction(section, (1 + approach, 1 + approach - shell, 0.0, tube), True, 1)


def _divided_flow(passes: int, ntu: float, ratio: float) -> float:
    from ht.hx import temperature_effectiveness_TEMA_J

    # ht's formula loses precision near R = 2, and overflows at an NTU well past where it has levelled off.
    ratio = 2.0 if abs(ratio - 2) < 1e-7 else ratio
    return float(temperature_effectiveness_TEMA_J(ratio, min(ntu, 100 / max(ratio, 1.0)), passes))


DIVIDED_FLOW: dict[int, EffectivenessRelation] = {passes: partial(_divided_flow, passes) for passes in (1, 2, 4)}
"""A TEMA J shell, by its tube passes. More than four differ no further."""


def crossflow(ntu: float, ratio: float) -> float:
    """Return the effectiveness of single-pass crossflow with neither stream mixed, by Mason's series."""
    from scipy.special import gammainc

    smaller = ntu * min(ratio, 1.0)
    terms = np.arange(1, int(smaller + 10 * math.sqrt(smaller)) + 20)
    return float(np.sum(gammainc(terms, ntu) * gammainc(terms, ntu * ratio)) / (ntu * ratio))
