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
    """Points in order of rising enthalpy, which has any datum. The vapor fraction is by mass."""

    ending: Literal["table ends", "model ends", "freezes"] = "table ends"
    """Why the curve goes no colder."""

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
        """How the curve was made, if it was computed."""
        self.cautions: list[str] = []

    def column(self, name: str) -> Array:
        """A property of the liquid, such as `density`, or of the vapor, such as `vapor_density`. NaN is unknown.

        `pressure_slope` is dT/dP at a fixed vapor fraction, and `viscosity_slope` is the liquid's d ln μ / d(1/T).
        """
        if name not in self._columns:
            self._columns[name] = self._compute(name)
        return self._columns[name]

    def _has_column(self, name: str) -> bool:
        return name in self._given

    def _compute(self, name: str) -> Array:
        return np.full_like(self.enthalpy, math.nan)
