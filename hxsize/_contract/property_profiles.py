"""Properties that the user gives: constants, an inlet and outlet pair, or a table against temperature."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import Array, Numbers
from hxsize._contract.heat_curve import HeatCurve

PROPERTIES = ("cp", "density", "viscosity", "conductivity")


class Profile:
    """One property against temperature. Viscosity is interpolated as ln μ against 1/T, and the others linearly."""

    def __init__(self, name: str, points: Iterable[tuple[float, float]], bounded: bool = False) -> None:
        self.name = name
        self.temperatures, self.values = np.array(sorted(points)).T
        self.constant = float(self.values[0]) if len(self.values) == 1 else None
        # A table states its valid range. An inlet and outlet pair does not, so it may be extrapolated.
        ends = float(self.temperatures[0]), float(self.temperatures[-1])
        self.span = ends if bounded and self.constant is None else (0.0, math.inf)

    def at(self, temperature: Array) -> Array:
        """The value. Past the ends, viscosity keeps its trend and the others keep their last value."""
        if self.constant is not None:
            return np.full_like(temperature, self.constant)
        if self.name != "viscosity":
            return np.interp(temperature, self.temperatures, self.values)
        inverse, logarithm = 1 / self.temperatures, np.log(self.values)
        index = np.clip(np.searchsorted(self.temperatures, temperature) - 1, 0, len(inverse) - 2)
        slope = np.diff(logarithm) / np.diff(inverse)
        # Two close points can give any slope at all, so the trend is followed only so far.
        change = np.clip(slope[index] * (1 / temperature - inverse[index]), -12, 12)
        return np.asarray(np.exp(logarithm[index] + change))

    def integral(self, temperature: float) -> float:
        """The integral over temperature: the enthalpy, where this is a heat capacity."""
        if self.constant is not None:
            return self.constant * temperature
        index = max(int(np.searchsorted(self.temperatures, temperature)) - 1, 0)
        mean = (self.values[index] + np.interp(temperature, self.temperatures, self.values)) / 2
        if temperature > self.temperatures[-1]:
            mean = self.values[-1]
        return float(self._integrals()[index] + mean * (temperature - self.temperatures[index]))

    def temperature(self, integral: Numbers) -> Array:
        """Return the temperature at which `integral` has this value."""
        if self.constant is not None:
            return np.asarray(integral / self.constant)
        knots = self._integrals()
        index = np.maximum(np.searchsorted(knots, integral) - 1, 0)
        rise, value = integral - knots[index], self.values[index]
        slope = np.append(np.diff(self.values) / np.diff(self.temperatures), 0.0)[index] * (rise > 0)
        return np.asarray(self.temperatures[index] + 2 * rise / (value + np.sqrt(value**2 + 2 * slope * rise)))

    def _integrals(self) -> Array:
        steps = np.diff(self.temperatures) * (self.values[1:] + self.values[:-1]) / 2
        return np.concatenate([[0.0], np.cumsum(steps)])


class EnthalpyProfile(Profile):
    """A heat capacity that is the slope of a table of enthalpies, so that the table's own values come back."""

    def __init__(self, temperatures: Array, enthalpies: Array) -> None:
        slopes = np.diff(enthalpies) / np.diff(temperatures)
        super().__init__("cp", zip((temperatures[1:] + temperatures[:-1]) / 2, slopes, strict=True))
        self._points = temperatures, enthalpies
        self.span = float(temperatures[0]), float(temperatures[-1])

    def integral(self, temperature: float) -> float:
        return float(np.interp(temperature, *self._points))

    def temperature(self, integral: Numbers) -> Array:
        temperatures, enthalpies = self._points
        # Extrapolate linearly past the ends, so that an outlet outside the table can be detected.
        beyond = np.minimum(integral - enthalpies[0], 0) / self.values[0]
        beyond += np.maximum(integral - enthalpies[-1], 0) / self.values[-1]
        return np.asarray(np.interp(integral, enthalpies, temperatures) + beyond)


def constant(name: str, value: float) -> Profile:
    return Profile(name, [(0.0, value)])


class UserFluid(NamedTuple):
    """A fluid from the user's `Fluids` sheet."""

    name: str
    profiles: Mapping[str, Profile]
    constants: Mapping[str, float]
    """Values that stand in for a stream's fields of the same names, such as `t_sat`."""
    curve: HeatCurve | None = None
    unread: tuple[str, ...] = ()
    """The headers of a heat-release table that are no field."""
