"""The nodes along an exchanger at which temperatures and coefficients are evaluated."""

from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Numbers


class Nodes(NamedTuple):
    """Both streams' states at each node. Position is the fraction of the duty that the hot stream has given up."""

    position: Array
    middle: Array
    """The middle of each place's zone. It settles the phase of a place that is on a dew or bubble point."""
    t_hot: Array
    t_cold: Array
    duty: Array
    """The share of the duty that each place stands for."""
    t_sat_rise: Numbers = 0.0
    """How far a boiling stream's pressure raises its boiling point."""
    cold_flow: Numbers | None = None
    """In a search, where each candidate has a flow of its own."""

    def total(self, values: Array) -> Array:
        """Sum along the unit. A rating's nodes fill two axes, and a search's nodes fill the first of three."""
        return np.asarray(values.sum(axis=0 if values.ndim == 3 else None))
