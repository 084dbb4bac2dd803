"""What a source of fluid properties must provide."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Literal, NamedTuple

from hxsize._contract.heat_curve import HeatCurve

PhaseName = Literal["liquid", "vapor", "supercritical"]


class Phase(NamedTuple):
    """One phase of a fluid at one pressure. Temperatures are in K.

    Attributes:
        name: `"liquid"`, `"vapor"` or `"supercritical"`.
        t_min: The lowest temperature that its model covers.
        t_max: The highest.
        t_freeze: Where a liquid freezes.
        t_boil: The bubble point of a liquid.
        t_dew: The dew point of a vapor.
    """

    name: PhaseName
    t_min: float
    t_max: float
    t_freeze: float | None = None
    t_boil: float | None = None
    t_dew: float | None = None

    @property
    def span(self) -> tuple[float, float]:
        """The lowest and highest temperature, in K, at which the phase exists and its model holds."""
        low = max(self.t_min, self.t_freeze or 0.0, self.t_dew or 0.0)
        return low, min(self.t_max, self.t_boil or math.inf)


class State(NamedTuple):
    """A fluid's properties at one pressure and temperature. NaN is unknown.

    Attributes:
        enthalpy: In J/kg, from any datum that all its phases share.
        cp: The specific heat, in J/kg·K.
        density: In kg/m³.
        viscosity: In Pa·s.
        conductivity: In W/m·K.
    """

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
    """A fluid that a case can name. Subclass it, and offer it through `hxsize_fluids`.

    A method raises ValueError, with the cause, where it has no answer.

    Attributes:
        name: The name that a case gives.
        source: Where the data come from, for the result to cite.
        molar_mass: In kg/mol.
        changes_phase: Whether a stream may pass between the liquid and the vapor that `phases` gives.
        critical_pressure: In Pa, for boiling. That of a mixture is the mean by moles.

    Examples:
        >>> class Brine(Fluid):
        ...     name, source = "plant brine", "the laboratory's report"
        ...
        ...     def phases(self, pressure):
        ...         return (Phase("liquid", t_min=250.0, t_max=350.0),)
        ...
        ...     def state(self, pressure, temperature, phase):
        ...         return State(3000 * temperature, cp=3000, density=1200, viscosity=4e-3, conductivity=0.5)
        >>> Brine().phases(1e5)[0].span
        (250.0, 350.0)
    """

    name: str
    source: str
    molar_mass: float | None = None
    changes_phase: bool = False
    critical_pressure: float | None = None
    _hydrocarbon: bool | None = None

    @abstractmethod
    def phases(self, pressure: float) -> tuple[Phase, ...]:
        """List the phases that the fluid can have.

        Args:
            pressure: Absolute, in Pa.

        Returns:
            The phases at that pressure, the coldest first.
        """

    @abstractmethod
    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        """Look up the properties of one phase.

        Args:
            pressure: Absolute, in Pa.
            temperature: In K. It lies within the phase's span, whose ends are included.
            phase: One of those that `phases` gave.

        Returns:
            The properties, in SI.
        """

    def saturation_pressure(self, temperature: float, quality: float) -> float:
        """Find the pressure at which the fluid has this vapor fraction at this temperature.

        Args:
            temperature: In K.
            quality: The vapor mass fraction.

        Returns:
            The absolute pressure, in Pa.
        """
        raise ValueError("its vapor pressure is not known")

    def surface_tension(self, temperature: float) -> float | None:
        """Look up the surface tension of the saturated liquid.

        Args:
            temperature: In K.

        Returns:
            The surface tension in N/m, or None if it is not known.
        """
        return None

    def cautions(self, phase: Phase, t_min: float, t_max: float) -> list[str]:
        """Say what is in doubt about the properties over a stream's range.

        Args:
            phase: The stream's phase.
            t_min: Its lowest temperature, in K.
            t_max: Its highest, in K.

        Returns:
            Clauses that follow "For NAME,", each of which becomes a warning.
        """
        return []

    def heat_release_curve(self, pressure: float, t_lowest: float) -> HeatCurve | None:
        """Give the curve of a fluid that condenses or boils over a range of temperature.

        Without one, the temperature runs in a straight line with enthalpy from the bubble point to the dew point.

        Args:
            pressure: Absolute, in Pa.
            t_lowest: The lowest temperature that the stream may reach, in K.

        Returns:
            The curve, or None. It runs up to the dew point that `phases` gives, from the bubble point or else from
                `t_lowest`.
        """
        return None

    @property
    def _has_curve(self) -> bool:
        return type(self).heat_release_curve is not Fluid.heat_release_curve

    def _estimate(self, name: str, pressure: float, phase: Phase) -> Estimate | None:
        """A stand-in for a viscosity or conductivity that `state` leaves unknown. It may be slow."""
        return None

    def _cas(self) -> str | None:
        return None
