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
    """What a boiling or condensing correlation may need of a fluid, beyond the properties of its two phases.

    Reading a value that is not known raises `CaseError`, at the field that would give it.

    Attributes:
        medium: The engine's own model of the stream.
    """

    medium: StreamProperties

    @property
    def name(self) -> str:
        """The fluid's name, as the case gives it."""
        return self.medium.name

    @property
    def saturation(self) -> Saturation:
        """The two-phase region, with its `t_bubble` and `t_dew` in K and its `latent_heat` in J/kg."""
        assert self.medium.saturation
        return self.medium.saturation

    @property
    def pressure(self) -> float:
        """The stream's absolute pressure, in Pa."""
        return self._known("pressure", self.medium.pressure)

    @property
    def critical_pressure(self) -> float:
        """The critical pressure, in Pa. That of a mixture is the mean by moles."""
        critical = self._known("critical_pressure", self.medium.critical_pressure)
        if self.pressure >= critical:
            message = f"Nothing boils above its critical pressure, here {PRESSURE.show(critical)}. Check both."
            raise CaseError("conflict", message, f"{self.medium.side}.critical_pressure")
        return critical

    @property
    def critical_temperature(self) -> float:
        """An estimate in K: where the vapor pressure, with ln P straight in 1/T, reaches the critical one."""
        return self.saturation.t_bubble + float(self.rise(self.critical_pressure - self.pressure))

    @property
    def molar_mass(self) -> float:
        """The molar mass, in kg/mol."""
        return self._known("molar_mass", self.medium.molar_mass)

    @cached_property
    def surface_tension(self) -> float | None:
        """The surface tension at the bubble point in N/m, or None if it is not known."""
        fluid = self.medium.fluid
        return self.medium.surface_tension or (fluid.surface_tension(self.saturation.t_bubble) if fluid else None)

    @property
    def boiling_range(self) -> float:
        """The dew point less the bubble point, in K."""
        given = self.medium.boiling_range
        return self.saturation.t_dew - self.saturation.t_bubble if given is None else given

    @property
    def cas(self) -> str | None:
        """The CAS number of a pure fluid, or None."""
        return self.medium.fluid._cas() if self.medium.fluid else None

    @cached_property
    def cp(self) -> float:
        """The specific heat of the saturated liquid, in J/kg·K."""
        found = float(phase_property(self.medium, "cp", np.array(0.0)))
        return self._known("cp", None if np.isnan(found) else found)

    def rise(self, excess: Numbers) -> Array:
        """Find how far extra pressure raises the boiling point.

        Args:
            excess: The pressure above the stream's own, in Pa.

        Returns:
            The rise, in K.
        """
        pressure = self.medium.pressure
        straight = self._slope * (pressure * np.log1p(np.maximum(excess / pressure, -0.5)) if pressure else excess)
        return np.asarray(straight / np.maximum(1 - straight / self.saturation.t_bubble, 0.5))

    def excess(self, rise: Numbers) -> Array:
        """Find the extra pressure that raises the boiling point by a given amount.

        Args:
            rise: The rise, in K.

        Returns:
            The pressure above the stream's own, in Pa.
        """
        straight, pressure = rise / (1 + rise / self.saturation.t_bubble) / self._slope, self.medium.pressure
        return np.asarray(pressure * np.expm1(straight / pressure) if pressure else straight)

    def under(self, enthalpy: Array, rise: Numbers) -> tuple[Array, Array]:
        """Find the state of the stream where pressure has raised its boiling point.

        Args:
            enthalpy: In J/kg, above that of the saturated liquid at the stream's own pressure.
            rise: The rise of the boiling point, in K.

        Returns:
            The enthalpy that is left to make vapor, in J/kg, and the temperature, in K.
        """
        stored = np.clip(enthalpy, 0.0, self.cp * np.maximum(rise, 0.0))
        left = enthalpy - stored
        return left, self.medium.temperatures(left, float(left.min()), float(left.max())) + stored / self.cp

    @cached_property
    def _slope(self) -> float:
        """Return dT/dP at the bubble point. For a table, it comes from the Clapeyron equation."""
        at = np.array(0.0)
        if slope := float(pressure_slope(self.medium, at)):
            return slope
        liquid, vapor = (float(phase_property(self.medium, name, at)) for name in ("density", "vapor_density"))
        return self.saturation.t_bubble * (1 / vapor - 1 / liquid) / float(self.saturation.local_latent_heat(at))

    def _known(self, name: str, value: float | None) -> float:
        if value is None:
            raise lacking(self.medium, [name])
        return value
