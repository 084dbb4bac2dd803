"""A heat-release curve: temperature and vapor fraction against enthalpy, at one pressure."""

import math
from collections.abc import Mapping
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from hxsize._base.arrays import Array

COLUMNS = (
    *(phase + name for phase in ("", "vapor_") for name in ("cp", "density", "viscosity", "conductivity")),
    "pressure_slope",
    "viscosity_slope",
)
VISCOSITY_CHORD = 20.0
"""The kelvins below saturation over which a condensate's viscosity is given its trend."""


class HeatCurve:
    """A heat-release curve: temperature and vapor fraction against enthalpy, at one pressure.

    Its points are in order of rising enthalpy, and are joined by straight lines.

    Args:
        columns: Properties at each point, in SI: the liquid's `cp`, `density`, `viscosity` and `conductivity`, and the
            vapor's with `vapor_` before those names. For one that is left out, the saturated phase's value is used.

    Attributes:
        temperature: In K.
        enthalpy: Of both phases together, in J/kg, from any datum.
        quality: The vapor mass fraction.
        method: How the curve was made, for the result to cite.
        cautions: Clauses that follow "For NAME,", each of which becomes a warning.
        ending: Why the curve goes no colder. hxsize sets it.

    Examples:
        >>> curve = HeatCurve([350.0, 355.0, 370.0], [0.0, 3e5, 4e5], [0.0, 0.8, 1.0], {"density": [700, 690, 680]})
        >>> curve.column("density").tolist()
        [700.0, 690.0, 680.0]
    """

    ending: Literal["table ends", "model ends", "freezes"] = "table ends"

    def __init__(
        self,
        temperature: ArrayLike,
        enthalpy: ArrayLike,
        quality: ArrayLike,
        columns: Mapping[str, ArrayLike] | None = None,
    ) -> None:
        self.temperature, self.enthalpy, self.quality = (
            np.asarray(values, dtype=float) for values in (temperature, enthalpy, quality)
        )
        self._given = {name: np.asarray(values, dtype=float) for name, values in (columns or {}).items()}
        self._columns = dict(self._given)
        self.method = ""
        self.cautions: list[str] = []

    def column(self, name: str) -> Array:
        """Return a property at each point of the curve.

        Args:
            name: One of the columns. `pressure_slope` is dT/dP at a fixed vapor fraction, in K/Pa, and
                `viscosity_slope` is the liquid's d ln μ / d(1/T), in K.

        Returns:
            The values in SI. NaN is unknown.
        """
        if name not in self._columns:
            self._columns[name] = self._compute(name)
        return self._columns[name]

    def _has_column(self, name: str) -> bool:
        return name in self._given

    def _compute(self, name: str) -> Array:
        return np.full_like(self.enthalpy, math.nan)
