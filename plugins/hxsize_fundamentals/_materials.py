"""Insulants and alloys by name, and a conductivity that varies with temperature."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Calculation, CaseError
from hxsize.quantities import CONDUCTIVITY
from hxsize.toolkit import find_alloy, key_of, listed
from hxsize_fundamentals._inputs import Inputs

_ALLOY_SPAN = (200.0, 700.0)
_BTU_INCH = 0.1442279


class Insulant(NamedTuple):
    """An insulating material.

    Attributes:
        name: Its name.
        temperatures: The temperatures of its data, in K and ascending.
        conductivities: The conductivity at each, in W/m·K.
        service: The lowest and the highest temperature at which it may be used, in K.
        also: Other spellings of the name.
    """

    name: str
    temperatures: tuple[float, ...]
    conductivities: tuple[float, ...]
    service: tuple[float, float]
    also: tuple[str, ...]

    def at(self, temperature: Array) -> Array:
        """Return the conductivity. It is constant below the data and linear above, so both ends overstate the heat."""
        (before, last), (lower, upper) = self.temperatures[-2:], self.conductivities[-2:]
        beyond = np.maximum(temperature - last, 0.0) * (upper - lower) / (last - before)
        return np.asarray(np.interp(temperature, self.temperatures, self.conductivities) + beyond)


def _in_us(name: str, points: dict[int, float], coldest: float, hottest: float, *also: str) -> Insulant:
    """Build an insulant from data in °F and Btu·in/h·ft²·°F, the units of the makers' sheets."""
    *kelvins, low, high = ((degrees + 459.67) / 1.8 for degrees in (*points, coldest, hottest))
    return Insulant(name, tuple(kelvins), tuple(k * _BTU_INCH for k in points.values()), (low, high), also)


# fmt: off
INSULANTS = (
    _in_us("mineral wool", {100: .25, 200: .29, 300: .35, 400: .40, 500: .47, 600: .56, 700: .63}, 0, 1200,
           "rock wool", "stone wool"),
    _in_us("glass wool", {75: .23, 100: .24, 200: .28, 300: .34, 400: .44, 500: .55}, 0, 850,
           "glass fibre", "glass fiber", "fibreglass", "fiberglass"),
    _in_us("calcium silicate", {100: .344, 200: .389, 300: .437, 400: .486, 500: .538, 600: .591, 700: .647}, 0, 1200,
           "calsil"),
    _in_us("perlite", {100: .412, 200: .481, 300: .548, 400: .611, 500: .671, 600: .728, 700: .782}, 0, 1200,
           "expanded perlite"),
    _in_us("cellular glass", {-200: .16, -100: .20, 0: .25, 75: .29, 200: .38, 300: .46, 400: .54}, -450, 800,
           "foam glass", "foamglas"),
    _in_us("polyisocyanurate", {-200: .11, -100: .16, -50: .18, 0: .19, 50: .18, 75: .19, 150: .23, 200: .26},
           -297, 300, "PIR"),
    _in_us("elastomeric foam", {50: .235, 75: .245, 100: .257, 125: .268}, -297, 220, "elastomeric", "nitrile foam"),
    _in_us("aerogel", {32: .14, 212: .16, 392: .19, 572: .24, 752: .32, 932: .44, 1112: .62}, -40, 1200,
        "aerogel blanket"),
    Insulant("expanded polystyrene", (200, 230, 255, 285, 300), (.026, .030, .035, .038, .040), (0, 350), ("EPS",)),
    Insulant("extruded polystyrene", (200, 230, 255, 285, 300), (.023, .023, .025, .027, .029), (0, 350), ("XPS",)),
    Insulant("insulating firebrick", (673.15, 873.15, 1073.15, 1273.15, 1473.15), (.27, .30, .32, .34, .36),
             (0, 1673.15), ("IFB",)),
)
# fmt: on
_BY_KEY = {key_of(name): insulant for insulant in INSULANTS for name in (insulant.name, *insulant.also)}


def find_material(name: str, field: str, calculation: Calculation) -> Insulant | float:
    """Return the insulant of this name, or else the conductivity of the alloy of this name."""
    if insulant := _BY_KEY.get(key_of(name)):
        return insulant
    try:
        return _alloy(name, field, calculation)
    except CaseError:
        names, instead = ", ".join(item.name for item in INSULANTS), field.replace("material", "conductivity")
        message = (
            f"'{name}' is not a known material. Use {listed([names, 'an alloy from the manual'])}, or give {instead}."
        )
        raise CaseError("unknown-material", message, field) from None


def metal_conductivity(inputs: Inputs, calculation: Calculation) -> float:
    """Return the conductivity that is given, or else that of the alloy that is named."""
    if inputs.has("conductivity") or not inputs.has("material"):
        inputs.any("material")
        return inputs.require("conductivity", "material")
    found = _alloy(inputs.any("material"), "material", calculation)
    calculation.record({"conductivity": found})
    return found


def check_alloy(inputs: Inputs, prefix: str, temperatures: Sequence[float], calculation: Calculation) -> None:
    """Warn if an alloy's room-temperature conductivity is used far from room temperature."""
    by_name = inputs.has(f"{prefix}material") and not inputs.has(f"{prefix}conductivity")
    if by_name and not _ALLOY_SPAN[0] <= min(temperatures) <= max(temperatures) <= _ALLOY_SPAN[1]:
        material = inputs.any(f"{prefix}material")
        message = f"The conductivity of {material} is for near room temperature. Give {prefix}conductivity."
        calculation.warn("out-of-range", message)


def _alloy(name: str, field: str, calculation: Calculation) -> float:
    alloy = find_alloy(name, field)
    calculation.assume(f"The conductivity of {alloy.name} is {CONDUCTIVITY.show(alloy.conductivity, 3)}.")
    return float(alloy.conductivity)


class KirchhoffTransform:
    """The integral of conductivity over temperature. Heat flow is proportional to its drop across a layer."""

    def __init__(self, temperatures: Array, conductivities: Array) -> None:
        self.temperatures, self.conductivities = temperatures, conductivities
        # A polynomial may go negative where its layer never is. The layer's own range is checked once it is known.
        positive = np.maximum(conductivities, 1e-9)
        self.highest = float(positive.max())
        self._potential = np.append(0.0, np.cumsum(np.diff(temperatures) * (positive[1:] + positive[:-1]) / 2))

    def far_face_temperature(self, temperature: float, potential_drop: float) -> float:
        """Return the temperature after this drop in potential. Beyond the table, the highest k applies."""
        clipped = min(max(temperature, self.temperatures[0]), self.temperatures[-1])
        remaining = float(np.interp(clipped, self.temperatures, self._potential)) - potential_drop
        beyond = min(remaining, 0.0) + max(remaining - self._potential[-1], 0.0)
        return float(
            np.interp(remaining, self._potential, self.temperatures) + beyond / self.highest + temperature - clipped
        )

    def between(self, faces: Sequence[float]) -> Array:
        """Return the conductivity at evenly spaced temperatures between a layer's two faces."""
        return np.interp(np.linspace(faces[0], faces[1], 201), self.temperatures, self.conductivities)
