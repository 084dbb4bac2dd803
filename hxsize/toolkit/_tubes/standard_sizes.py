"""Standard tube gauges and nozzle bores, for a search to choose from."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from hxsize.plugin import Array, Calculation, CaseError
from hxsize.quantities import INCH
from hxsize.toolkit._search.screening import Service
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._streams.phase_properties import DENSEST_GAS
from hxsize.toolkit._thermal.passage import EndProperties
from hxsize.toolkit._tubes.alloys import Alloy
from hxsize.toolkit._tubes.fields import TubeWall
from hxsize.toolkit._tubes.nozzles import MOMENTUM_LIMITS, Nozzles
from hxsize.toolkit._tubes.wall import gauge_thickness, tube_diameters

_Option = TypeVar("_Option")
# The bores of standard-weight pipe, from 1/2 to 36 inches.
_NOZZLES = INCH * np.array(
    [
        0.622,
        0.824,
        1.049,
        1.61,
        2.067,
        3.068,
        4.026,
        6.065,
        7.981,
        10.02,
        12,
        13.25,
        15.25,
        17.25,
        19.25,
        23.25,
        29.25,
        35.25,
    ]
)
_NOZZLE_FRACTION_OF_DROP = 0.15
# Condensate is near its boiling point and drains by its own weight, so it leaves slowly.
_DRAINING_VELOCITY = 1.0


class TubeSize(NamedTuple):
    outer: float
    inner: float
    bwg: int | None
    """Only if the search chose it."""


def fixed_or(given: _Option | None, standard: Sequence[_Option]) -> Sequence[_Option]:
    return standard if given is None else (given,)


def up_to(given: float | None, standard: Sequence[float], most: float | None, *names: str) -> Sequence[float]:
    """List the sizes that a search may try.

    Args:
        given: The size that the user fixed, or None.
        standard: The standard sizes.
        most: The user's maximum, or None.
        *names: The fields of the fixed size and of the maximum, for an error.

    Returns:
        The fixed size; or the standard sizes within the maximum; or, if there are none, the maximum itself.
    """
    if given and most and given > most * 1.001:
        raise CaseError("conflict", "The size that is fixed is above its maximum. Blank one of the two.", *names)
    within = [size for size in standard if most is None or size <= most * 1.001]
    return fixed_or(given, within or [most or 0.0])


def tube_sizes(tubes: TubeWall, outers: Sequence[float], metal: Alloy, calculation: Calculation) -> list[TubeSize]:
    """List the tubes that a search may try, with a standard diameter and gauge where the user fixed none.

    Args:
        tubes: The case's `tubes` group.
        outers: The standard outside diameters, in m.
        metal: The tubes' alloy, since steel takes a thicker wall.
        calculation: The record of the case.

    Returns:
        Each tube's `outer` and `inner` diameter in m, and its `bwg` if the search chose that.
    """
    outer, inner = tube_diameters(tubes, calculation)
    if outer and inner:
        return [TubeSize(outer, inner, None)]
    wall = tubes.thickness or (gauge_thickness(tubes.bwg) if tubes.bwg else None)
    sizes = []
    for each in fixed_or(outer, outers):
        # Steel needs the thicker wall to allow for corrosion.
        bwg = 14 if metal.priced_as in ("carbon steel", "Cr-Mo") and each > 0.017 else 16 if each > 0.012 else 20
        thickness = wall or gauge_thickness(bwg)
        sizes.append(
            TubeSize(
                each if inner is None else inner + 2 * thickness, inner or each - 2 * thickness, None if wall else bwg
            )
        )
    return [size for size in (sizes[:1] if inner else sizes) if size.inner > 0]


def choose_nozzles(
    group: str, side: Side, service: Service, in_series: Array, in_parallel: Array, largest: Array
) -> tuple[Array, Array]:
    """Choose the smallest standard nozzles that need no impingement protection and lose little pressure.

    The inlet and the outlet are alike unless the stream changes phase.

    Args:
        group: `"shell"` or `"tubes"`.
        side: The stream that uses them.
        service: The duty.
        in_series: Each design's number of shells in series.
        in_parallel: Its number in parallel.
        largest: The largest bore that fits each design, in m.

    Returns:
        The bores of the inlet and of the outlet, in m.
    """
    flow, ends = service.ends(side)
    bores = _NOZZLES.reshape(-1, *[1] * np.broadcast(in_series, in_parallel).ndim)
    nozzles = Nozzles(group, bores, bores, in_series, in_parallel)
    fitting = np.searchsorted(_NOZZLES, largest * 1.01, side="right") - 1

    def smallest(ends: EndProperties, most_momentum: float) -> Array:
        momentum = nozzles.momentum(flow, bores, min(ends, key=lambda end: float(end.density)))
        (drop,) = nozzles.drops(flow, *ends).values()
        too_small = np.logical_or(
            momentum > most_momentum, drop > _NOZZLE_FRACTION_OF_DROP * service.allowed_drops[side]
        )
        return np.asarray(_NOZZLES[np.maximum(np.minimum(too_small.sum(axis=0), fitting), 0)])

    limit = MOMENTUM_LIMITS[group]
    if not (service.boils if side == "cold" else service.condenses):
        return (smallest(ends, limit),) * 2
    inlet, outlet = ends
    is_draining = side == "hot" and outlet.density > DENSEST_GAS
    draining = float(outlet.density) * _DRAINING_VELOCITY**2 if is_draining else limit
    return smallest(EndProperties(inlet, inlet), limit), smallest(EndProperties(outlet, outlet), min(limit, draining))
