"""Places along an exchanger."""

from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Numbers


class Nodes(NamedTuple):
    """Position is the share of the duty that the hot stream has given up."""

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
        """The sum along the unit. Zones fill two axes, while a search's places fill the first of three."""
        return np.asarray(values.sum(axis=0 if values.ndim == 3 else None))
