"""The few nodes along a duty at which a search evaluates its candidates."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.nodes import Nodes
from hxsize.toolkit._thermal.zones import Zones, phase_edges

_MAX_NODES = 12
_TWO_PHASE_NODES, _GLIDING_NODES, _BOILING_NODES = 4, 7, 7


class ScreeningNodes(NamedTuple):
    """Nodes and weights in order from the hot inlet, shaped to broadcast against an array of candidates."""

    nodes: Nodes
    weights: Array
    """Each one's share of UA."""


def screening_nodes(zones: Zones, hot: StreamState, change: float, cold_edges: list[float] | None) -> ScreeningNodes:
    """Place nodes at the middles of equal fractions of UA, within each phase of the hot stream.

    `change` is the largest change in the logarithm of a property, which sets how many are needed. `cold_edges` are the
    positions of the cold stream's dew and bubble points, or None if it does not boil as it flows.
    """
    weights = zones.weights.T.ravel()
    along = (np.cumsum(weights) - weights / 2) / weights.sum()
    by_edge = np.append(0.0, np.cumsum(zones.weights.sum(axis=0))) / weights.sum()
    saturation, least = hot.medium.saturation, min(1 + math.ceil(2.5 * change), _MAX_NODES)
    middles, fractions, centres = [], [], []
    for start, end in pairwise(sorted({0.0, *phase_edges(hot, hot.h_in, hot.h_out), *(cold_edges or ()), 1.0})):
        first, last = np.interp((start, end), np.append(zones.position[0], 1.0), by_edge)
        count, enthalpy = least, hot.h_in + (hot.h_out - hot.h_in) * (start + end) / 2
        if saturation and hot.single_phase is None:
            condensing = _GLIDING_NODES if saturation.glides else _TWO_PHASE_NODES
            is_two_phase = 0 < enthalpy < saturation.latent_heat
            count = max(least, condensing) if is_two_phase else 2 + math.floor(4 * (last - first))
        if cold_edges is not None:
            count = max(count, 1 + math.ceil(_BOILING_NODES * (last - first)))
        middles += [first + (last - first) * (index + 0.5) / count for index in range(count)]
        fractions += [(last - first) / count] * count
        centres += [(start + end) / 2] * count
    position, t_hot, t_cold = (np.interp(middles, along, values.T.ravel()) for values in zones[:3])
    duty = (t_hot - t_cold) * fractions
    columns = [
        np.reshape(each, (-1, 1, 1)) for each in (position, centres, t_hot, t_cold, duty / duty.sum(), fractions)
    ]
    return ScreeningNodes(Nodes._make([*columns[:5], 0.0, None]), columns[5])
