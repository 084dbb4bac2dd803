"""The heat-release curve of a mixture, with the properties of its two phases along it."""

import math
from itertools import pairwise

import numpy as np

from hxsize._base.arrays import Array
from hxsize._contract.heat_curve import VISCOSITY_CHORD, HeatCurve
from hxsize._fluids.flash import Equilibrium, FlashResult
from hxsize._fluids.pure import PureFluid
from hxsize._fluids.transport import Critical, dense_gas, gas_mixture, liquid_mixture
from hxsize.quantities import TEMPERATURE

PANEL = 16.0
"""A curve runs down from the dew point in whole steps of this many kelvin, so its points do not depend on its end."""
DALTON_PRESSURE = 20e5
"""Up to here, a gas holds no more of a liquid than its vapor pressure allows, to within some 7%."""
_TEMPERATURE_TOLERANCE = 0.01
_LARGEST_QUALITY_STEP = 0.04
_NARROWEST = 1e-4
_FREEZING = 273.15


def mixed_transport(
    parts: list[PureFluid], fractions: list[float], name: str, temperature: float, density: float | None
) -> float:
    """The viscosity or conductivity of a gas of this density or, with none, of a liquid. NaN is unknown."""
    liquid, masses = density is None, [part.molar_mass for part in parts]
    values = [part.low_pressure_transport(name, temperature, liquid) for part in parts]
    if any(map(math.isnan, values)):
        return math.nan
    if density is None:
        return liquid_mixture(name, fractions, masses, values)
    viscosities = [part.low_pressure_transport("viscosity", temperature, False) for part in parts]
    dilute = gas_mixture(fractions, masses, viscosities, values)
    critical = Critical(*np.dot(fractions, [part.critical for part in parts]).tolist())
    return dense_gas(name, lambda *_: dilute, critical)(temperature, density)


class MixtureCurve(HeatCurve):
    """An integral heat-release curve, from the dew point down to the bubble point if that is known.

    The liquid stays in equilibrium with the vapor. Raises ValueError where no reliable curve can be made.
    """

    def __init__(self, model: Equilibrium, pressure: float, t_dew: float, t_bubble: float | None, panels: int) -> None:
        self._model, self._pressure = model, pressure
        self._masses = np.array([part.molar_mass for part in model.parts])
        self._molar_mass = float(model.feed @ self._masses)
        self.ending = "model ends"
        self._flashes = self._march(t_dew, t_bubble, panels)[::-1]
        super().__init__(
            np.array([flash.temperature for flash in self._flashes]),
            np.array([flash.enthalpy for flash in self._flashes]) / self._molar_mass,
            np.maximum.accumulate([self._quality(flash) for flash in self._flashes]),
        )
        self._describe()

    def _march(self, t_dew: float, t_bubble: float | None, panels: int) -> list[FlashResult]:
        model, flashes = self._model, [self._model.flash(self._pressure, t_dew, 1.0)]
        t_lowest = _FREEZING if model.free_water else min(part.t_triple for part in model.parts)
        for panel in range(1, panels + 1):
            t_next = max(t_dew - panel * PANEL, t_bubble or 0.0, t_lowest)
            if t_next > t_dew:
                break
            try:
                end = model.flash(self._pressure, t_next, 0.0 if t_next == t_bubble else None)
                flashes += self._checked([flashes[-1], *self._between(flashes[-1], end), end])[1:]
            except ValueError:
                if panel == 1:
                    raise
                break
            if t_next in (t_bubble, t_lowest):
                self.ending = "freezes" if t_next == _FREEZING else "model ends"
                break
        if len(flashes) < 2 or not flashes[-1].liquid.any():
            raise ValueError("nothing in it condenses before it freezes or its model ends")
        return flashes

    def _between(self, warm: FlashResult, cold: FlashResult) -> list[FlashResult]:
        """Add points until the curve is linear between them, refining around a kink or a plateau."""
        width = warm.temperature - cold.temperature
        if width < _NARROWEST:
            return []
        middle = self._model.flash(self._pressure, cold.temperature + width / 2)
        fraction = (middle.enthalpy - cold.enthalpy) / (warm.enthalpy - cold.enthalpy)
        ends = self._quality(warm), self._quality(cold)
        has_edge = (ends[0] > 0) != (ends[1] > 0)
        is_straight = abs(fraction - 0.5) * width < _TEMPERATURE_TOLERANCE
        if is_straight and ends[0] - ends[1] < _LARGEST_QUALITY_STEP and not has_edge:
            return [middle]
        self._checked([warm, middle, cold])
        return [*self._between(warm, middle), middle, *self._between(middle, cold)]

    def _checked(self, flashes: list[FlashResult]) -> list[FlashResult]:
        for warm, cold in pairwise(flashes):
            if cold.enthalpy >= warm.enthalpy or self._quality(cold) > self._quality(warm) + 1e-5:
                at = TEMPERATURE.show(cold.temperature)
                raise ValueError(f"its model does not give up heat and vapor steadily as it cools past {at}")
        return flashes

    def _quality(self, flash: FlashResult) -> float:
        return float(flash.vapor @ self._masses) / self._molar_mass if flash.liquid.any() else 1.0

    def _describe(self) -> None:
        model = self._model
        rule = "Raoult's law" if model.ideal else "CoolProp's pure vapor pressures and mixture fugacities"
        self.method = f"phase equilibrium by {rule}" + (", with water as a liquid apart" if model.free_water else "")
        if model.ideal:
            self.cautions.append("CoolProp has no model of these components together, so they are taken as ideal")
        if self._pressure > DALTON_PRESSURE and model.has_parts_apart:
            self.cautions.append("its gas is taken as ideal, and at this pressure holds more vapor than is computed")
        if model.polar:
            self.cautions.append(
                "its liquid is far from ideal, so its curve can be 3 K out and its viscosity too low by half"
            )

    def _has_column(self, name: str) -> bool:
        return True

    def _compute(self, name: str) -> Array:
        is_vapor = name.startswith("vapor_")
        values = np.array([self._value(flash, name.removeprefix("vapor_"), is_vapor) for flash in self._flashes])
        # A phase that is absent takes the values of its nearest point.
        present = np.array([(flash.vapor if is_vapor else flash.liquid).sum() > 1e-10 for flash in self._flashes])
        return np.interp(self.enthalpy, self.enthalpy[present], values[present]) if present.any() else values

    def _value(self, flash: FlashResult, name: str, is_vapor: bool) -> float:
        moles, temperature = flash.vapor if is_vapor else flash.liquid, flash.temperature
        if moles.sum() <= 1e-10:
            return math.nan
        mass, kept = float(moles @ self._masses), moles > 1e-9 * moles.sum()
        parts = [part for part, is_kept in zip(self._model.parts, kept, strict=True) if is_kept]
        fractions = (moles[kept] / moles[kept].sum()).tolist()
        density = mass / (flash.vapor_volume if is_vapor else flash.liquid_volume)
        if name == "density":
            return density
        if name == "cp":
            return (flash.vapor_heat_capacity if is_vapor else flash.liquid_heat_capacity) / mass
        if name == "pressure_slope":
            slope = float(np.dot(fractions, [part.volatility_slope(temperature) for part in parts]))
            return temperature**2 / (slope * self._pressure)
        if name == "viscosity_slope":
            colder = max(temperature - VISCOSITY_CHORD, min(part.t_triple for part in parts))
            warmer = colder + VISCOSITY_CHORD
            warm, cold = (mixed_transport(parts, fractions, "viscosity", t, None) for t in (warmer, colder))
            return math.log(cold / warm) / (1 / colder - 1 / warmer)
        return mixed_transport(parts, fractions, name, temperature, density if is_vapor else None)
