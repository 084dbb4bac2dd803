"""What a boiling correlation needs to know of a liquid, beyond the properties of its two phases."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hxsize.plugin import Array, CaseError, Numbers
from hxsize.quantities import PRESSURE
from hxsize.toolkit._streams.saturation import Saturation
from hxsize.toolkit._streams.stream_properties import StreamProperties
from hxsize.toolkit._streams.two_phase import lacking, phase_property, pressure_slope


@dataclass(frozen=True)
class BoilingLiquid:
    """A value that is needed and not known raises CaseError, at the field that would give it."""

    medium: StreamProperties

    @property
    def name(self) -> str:
        return self.medium.name

    @property
    def saturation(self) -> Saturation:
        assert self.medium.saturation
        return self.medium.saturation

    @property
    def pressure(self) -> float:
        return self._known("pressure", self.medium.pressure)

    @property
    def critical_pressure(self) -> float:
        critical = self._known("critical_pressure", self.medium.critical_pressure)
        if self.pressure >= critical:
            message = f"Nothing boils above its critical pressure, here {PRESSURE.show(critical)}. Check both."
            raise CaseError("conflict", message, f"{self.medium.side}.critical_pressure")
        return critical

    @property
    def critical_temperature(self) -> float:
        """Where the vapor pressure, carried on as a straight line, reaches the critical one."""
        return self.saturation.t_bubble + float(self.rise(self.critical_pressure - self.pressure))

    @property
    def molar_mass(self) -> float:
        return self._known("molar_mass", self.medium.molar_mass)

    @cached_property
    def surface_tension(self) -> float | None:
        fluid = self.medium.fluid
        return self.medium.surface_tension or (fluid.surface_tension(self.saturation.t_bubble) if fluid else None)

    @property
    def boiling_range(self) -> float:
        given = self.medium.boiling_range
        return self.saturation.t_dew - self.saturation.t_bubble if given is None else given

    @property
    def cas(self) -> str | None:
        return self.medium.fluid._cas() if self.medium.fluid else None

    @cached_property
    def cp(self) -> float:
        found = float(phase_property(self.medium, "cp", np.array(0.0)))
        return self._known("cp", None if np.isnan(found) else found)

    def rise(self, excess: Numbers) -> Array:
        """How far this much more pressure raises the boiling point, with 1/T straight in ln P."""
        pressure = self.medium.pressure
        straight = self._slope * (pressure * np.log1p(np.maximum(excess / pressure, -0.5)) if pressure else excess)
        return np.asarray(straight / np.maximum(1 - straight / self.saturation.t_bubble, 0.5))

    def excess(self, rise: Numbers) -> Array:
        """The reverse of `rise`."""
        straight, pressure = rise / (1 + rise / self.saturation.t_bubble) / self._slope, self.medium.pressure
        return np.asarray(pressure * np.expm1(straight / pressure) if pressure else straight)

    def under(self, enthalpy: Array, rise: Numbers) -> tuple[Array, Array]:
        """With its boiling point raised: the enthalpy that gives its vapor fraction, and its temperature."""
        stored = np.clip(enthalpy, 0.0, self.cp * np.maximum(rise, 0.0))
        left = enthalpy - stored
        return left, self.medium.temperatures(left, float(left.min()), float(left.max())) + stored / self.cp

    @cached_property
    def _slope(self) -> float:
        """dT/dP at the bubble point. A table has none of its own, so it takes Clapeyron's."""
        at = np.array(0.0)
        if slope := float(pressure_slope(self.medium, at)):
            return slope
        liquid, vapor = (float(phase_property(self.medium, name, at)) for name in ("density", "vapor_density"))
        return self.saturation.t_bubble * (1 / vapor - 1 / liquid) / float(self.saturation.local_latent_heat(at))

    def _known(self, name: str, value: float | None) -> float:
        if value is None:
            raise lacking(self.medium, [name])
        return value
