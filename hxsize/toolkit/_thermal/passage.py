"""The channel that one stream flows through, as a plugin describes it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

import numpy as np

from hxsize.plugin import Array, Calculation, Numbers
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.two_phase_flow import DropKind
from hxsize.toolkit._thermal.phase_change import Boiling, Condensation


class Hydraulics(NamedTuple):
    """The flow through a passage. Each position's values are as if the whole unit had that position's properties.

    Attributes:
        velocity: In m/s. It is zero where nothing flows through, as in a stirred vessel.
        reynolds: The Reynolds number.
        drops: The parts of the pressure drop in Pa, each under a name that the equipment's answers declare.
        friction: The friction factor, to report for a checker.
    """

    velocity: Array
    reynolds: Array
    drops: Mapping[str, Numbers]
    friction: Numbers | None = None


class EndProperties(NamedTuple):
    inlet: Properties
    outlet: Properties


class Passage(ABC):
    """The channel that one stream flows through. Subclass it to give a film coefficient and a pressure drop.

    Its methods are called with arrays. They describe a single phase, and `condensation` and `boiling` add a change of
    phase.

    Attributes:
        viscosity_exponent: The film coefficient is multiplied by (bulk viscosity / wall viscosity) to this power.
        gas_exponent: If it is set, a gas that is heated takes (bulk temperature / wall temperature) to this power
            instead, and a gas that is cooled takes no correction.
        drop_kinds: The cause of each part of the pressure drop, by its name: `"friction"`, `"fittings"`, `"crossflow"`
            or `"window"`. It decides the part's two-phase multiplier.
    """

    viscosity_exponent: ClassVar[float] = 0.14
    gas_exponent: ClassVar[float | None] = None
    drop_kinds: ClassVar[Mapping[str, DropKind]] = {}

    @property
    def _uses_wall(self) -> bool:
        return type(self).coefficient_at_wall is not Passage.coefficient_at_wall

    @abstractmethod
    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        """Return the film coefficient before the wall correction.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            bulk: The bulk properties, at one or more positions along the unit.

        Returns:
            The coefficient on the passage's own surface, in W/m²·K.
        """

    def coefficient_at_wall(self, flow: Numbers, bulk: Properties, wall: Properties) -> Array:
        """Return the film coefficient at a known wall temperature.

        Override this where the coefficient depends on the wall, as in natural convection. It then replaces the wall
        correction for a stream in one phase, and `coefficient` is only the first guess. hxsize iterates the wall
        temperature.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            bulk: The bulk properties, at one or more positions along the unit.
            wall: The fluid's properties at the surface that it touches. `wall.temperature` is in K.

        Returns:
            The coefficient on the passage's own surface, in W/m²·K.
        """
        return np.asarray(self.coefficient(flow, bulk) * (bulk.viscosity / wall.viscosity) ** self.viscosity_exponent)

    @abstractmethod
    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        """Return the velocity and the pressure drop, without the nozzles.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            bulk: The bulk properties, at one or more positions along the unit.
            viscosity_ratio: The bulk viscosity over that at the wall.

        Returns:
            The flow through the passage.
        """

    def details(self, flow: float, bulk: Properties) -> Mapping[str, Numbers]:
        """Return further values to report. The result has the mean of each over the area.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            bulk: The bulk properties, at one or more positions along the unit.

        Returns:
            Values in SI, under names that the equipment's answers declare.
        """
        return {}

    def nozzle_drops(self, flow: Numbers, inlet: Properties, outlet: Properties) -> Mapping[str, Numbers]:
        """Return the parts of the pressure drop that depend on the two ends alone.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            inlet: The properties at the inlet.
            outlet: The properties at the outlet.

        Returns:
            Drops in Pa, under names that the equipment's answers declare.
        """
        return {}

    def inlet_drop(self, flow: Numbers, inlet: Properties) -> Numbers:
        """Return the part of the nozzles' drop that comes before the heated surface.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            inlet: The properties at the inlet.

        Returns:
            The drop, in Pa.
        """
        return 0.0

    def condensation(self) -> Condensation | None:
        """Return how a vapor condenses here, or None if such a stream needs its film coefficient given."""
        return None

    def boiling(self) -> Boiling | None:
        """Return how a liquid boils here, or None if such a stream needs its film coefficient given."""
        return None

    def report_inlet(self, flow: float, inlet: Properties, calculation: Calculation) -> None:  # noqa: B027
        """Record anything about the inlet, such as its nozzle. It is called once, whatever the phase.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            inlet: The properties at the inlet.
            calculation: The record of the case.
        """

    @abstractmethod
    def report(self, flow: float, bulk: Properties, calculation: Calculation) -> None:
        """Cite the methods, and warn of any range or limit that is passed. It is called once, for a stream in one
        phase.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            bulk: The bulk properties, at one or more positions along the unit.
            calculation: The record of the case.
        """
