"""What a source of fluid properties must provide."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Literal, NamedTuple

from hxsize._contract.heat_curve import HeatCurve

PhaseName = Literal["liquid", "vapor", "supercritical"]


class Phase(NamedTuple):
    """One phase at one pressure: the temperatures that its model covers, and where the phase itself ends."""

    name: PhaseName
    t_min: float
    t_max: float
    t_freeze: float | None = None
    t_boil: float | None = None
    t_dew: float | None = None

    @property
    def span(self) -> tuple[float, float]:
        """The temperatures at which the phase exists and its model holds."""
        low = max(self.t_min, self.t_freeze or 0.0, self.t_dew or 0.0)
        return low, min(self.t_max, self.t_boil or math.inf)


class State(NamedTuple):
    """Properties in SI, per kilogram. Enthalpy has any datum that all phases share; NaN is unknown."""

    enthalpy: float
    cp: float
    density: float
    viscosity: float = math.nan
    conductivity: float = math.nan


class Estimate(NamedTuple):
    """A property from a second source, as a function of temperature and density."""

    at: Callable[[float, float], float]
    source: str
    t_min: float = 0.0
    t_max: float = math.inf
    rough: bool = False
    """Whether it rests on no measurement, so that outside its range it is worthless."""


class Fluid(ABC):
    """A fluid that can be looked up. A method raises ValueError, with the cause, where it has no answer."""

    name: str
    source: str
    """Where the data come from, for the result to cite."""
    molar_mass: float | None = None
    changes_phase: bool = False
    """Whether a stream may pass between the liquid and the vapor that `phases` gives."""
    critical_pressure: float | None = None
    """For boiling. That of a mixture is the mean by moles."""
    _hydrocarbon: bool | None = None

    @abstractmethod
    def phases(self, pressure: float) -> tuple[Phase, ...]:
        """The phases at this pressure, the coldest first."""

    @abstractmethod
    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        """The properties at a temperature inside the phase's span, its ends included."""

    def saturation_pressure(self, temperature: float, quality: float) -> float:
        """The pressure at which the fluid has this vapor fraction at this temperature."""
        raise ValueError("its vapor pressure is not known")

    def surface_tension(self, temperature: float) -> float | None:
        """That of the saturated liquid, for boiling."""
        return None

    def cautions(self, phase: Phase, t_min: float, t_max: float) -> list[str]:
        """Warnings for a stream that spans these temperatures in this phase."""
        return []

    def heat_release_curve(self, pressure: float, t_lowest: float) -> HeatCurve | None:
        return None

    @property
    def _has_curve(self) -> bool:
        return type(self).heat_release_curve is not Fluid.heat_release_curve

    def _estimate(self, name: str, pressure: float, phase: Phase) -> Estimate | None:
        """A stand-in for a viscosity or conductivity that `state` leaves unknown. It may be slow."""
        return None

    def _cas(self) -> str | None:
        return None
