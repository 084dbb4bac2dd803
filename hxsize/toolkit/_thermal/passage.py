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
    """A passage at each place along the stream, as if the whole unit were at that place's properties."""

    velocity: Array
    reynolds: Array
    drops: Mapping[str, Numbers]
    """The parts of the pressure drop, by the name to report each under."""
    friction: Numbers | None = None
    """The friction factor, for a checker."""


class EndProperties(NamedTuple):
    inlet: Properties
    outlet: Properties


class Passage(ABC):
    """The channel that one stream flows through, as a single phase would. `flow` is the whole stream's."""

    viscosity_exponent: ClassVar[float] = 0.14
    """The film coefficient goes with (bulk viscosity / wall viscosity) to this power."""
    gas_exponent: ClassVar[float | None] = None
    """If set, a heated gas takes (bulk temperature / wall temperature) to this power instead."""
    drop_kinds: ClassVar[Mapping[str, DropKind]] = {}

    @property
    def _uses_wall(self) -> bool:
        return type(self).coefficient_at_wall is not Passage.coefficient_at_wall

    @abstractmethod
    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        """The film coefficient on the passage's own surface, before the wall correction."""

    def coefficient_at_wall(self, flow: Numbers, bulk: Properties, wall: Properties) -> Array:
        return np.asarray(self.coefficient(flow, bulk) * (bulk.viscosity / wall.viscosity) ** self.viscosity_exponent)

    @abstractmethod
    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        """Velocity and pressure drop, without the nozzles."""

    def details(self, flow: float, bulk: Properties) -> Mapping[str, Numbers]:
        """Other values to report the mean of."""
        return {}

    def nozzle_drops(self, flow: Numbers, inlet: Properties, outlet: Properties) -> Mapping[str, Numbers]:
        """The parts of the pressure drop that depend on the ends alone."""
        return {}

    def inlet_drop(self, flow: Numbers, inlet: Properties) -> Numbers:
        """The part of the nozzles' drop that comes before the surface."""
        return 0.0

    def condensation(self) -> Condensation | None:
        """None if a stream that condenses here needs its film coefficient given."""
        return None

    def boiling(self) -> Boiling | None:
        """None if a stream that boils here needs its film coefficient given."""
        return None

    def report_inlet(self, flow: float, inlet: Properties, calculation: Calculation) -> None:  # noqa: B027
        """What there is to say of the nozzles, whatever the phase."""

    @abstractmethod
    def report(self, flow: float, bulk: Properties, calculation: Calculation) -> None:
        """For a single phase: cite the methods, and warn of ranges left and limits passed."""
