"""How a plugin describes condensation, boiling and the piping around a boiling stream."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import ClassVar, Literal, NamedTuple

from hxsize._base.aliases import renamed_members
from hxsize.plugin import Array, Calculation, Correlation, Numbers
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.two_phase import TwoPhase

Nucleation = Callable[[Array, Array], Array]
"""A nucleate coefficient, from the wall's superheat and the whole heat flux."""


class FlowChannel(NamedTuple):
    """Where a stream changes phase, as a correlation that the case selects needs to know it."""

    location: Literal["tube", "shell"]
    diameter: Numbers
    flow_area: Numbers
    """That which the whole stream passes through."""
    vertical: bool = False
    rows: Numbers = 1.0


@renamed_members(by_hand="uses_kern", crowding="loading_correction")
class Condensation(ABC):
    """How a vapor condenses in a passage. The engine adds the wet wall, a mixture's vapor film and subcooling."""

    uses_kern: ClassVar[bool] = False
    """A hand method keeps a superheated vapor's wall dry, and the stream at its inlet pressure."""

    @abstractmethod
    def film(self, stream: TwoPhase) -> Callable[[Array, Array], Array]:
        """The condensate's coefficient, from the difference across it and its viscosity over that at saturation."""

    @abstractmethod
    def drop(self, name: str, liquid: Numbers, vapor: Numbers, stream: TwoPhase) -> Numbers:
        """One part of the pressure drop, from what it would be were the whole flow liquid, and were it vapor."""

    def loading_correction(self, share: Numbers) -> Numbers:
        """For a film that is reckoned on the whole surface, the factor on it when it has only this share."""
        return 1.0

    def subcooling(self, flowing: Array) -> Array:
        """The coefficient of the condensate as it cools, from that of the passage running full."""
        return flowing

    def flooding(self, ends: TwoPhase) -> Numbers | None:
        """Where the condensate drains against the vapor: the vapor's velocity over that which would hold it up."""
        return None

    @abstractmethod
    def report(self, stream: TwoPhase, calculation: Calculation) -> None:
        """Cite the methods, and warn of ranges left."""

    def _flow_channel(self) -> FlowChannel | None:
        """None if no selected correlation can take the place of this model's."""
        return None

    def _report_parts(self, stream: TwoPhase, film: bool, friction: bool, calculation: Calculation) -> None:
        """Report, leaving out the film or the friction where a selected correlation has replaced it."""
        self.report(stream, calculation)


class Boiling(ABC):
    """How a liquid boils in a passage. The engine adds its subcooled and superheated parts."""

    height: Numbers
    """That the stream rises through."""

    @abstractmethod
    def film(
        self, stream: TwoPhase, liquid: BoilingLiquid, rise: Numbers, single: Numbers
    ) -> tuple[Numbers, Nucleation]:
        """The convective coefficient, and the nucleate one that adds to it.

        `rise` is that of the local boiling point, and `single` the coefficient of the whole flow as liquid.
        """

    @abstractmethod
    def drop(self, name: str, liquid: Numbers, vapor: Numbers, quality: Numbers) -> Numbers:
        """One part of the pressure drop, from what it would be were the whole flow liquid, and were it vapor."""

    @abstractmethod
    def critical_flux(self, liquid: BoilingLiquid) -> Numbers:
        """On the passage's own surface."""

    def dry_out(self, stream: TwoPhase) -> Numbers | None:
        """The vapor fraction at which the wall starts to dry; None if it stays wet."""
        return None

    def mist_share(self, stream: TwoPhase) -> Array | None:
        """The mass flux over that which would tear the liquid from the wall."""
        return None

    @abstractmethod
    def report(self, stream: TwoPhase, liquid: BoilingLiquid, correlated: bool, calculation: Calculation) -> None:
        """Cite the methods, and warn of ranges left. The film's count only if it is `correlated`."""

    def _flow_channel(self) -> FlowChannel | None:
        """None if no selected correlation can take the place of this model's."""
        return None

    def _with_nucleate(self, correlation: Correlation) -> "Boiling | None":
        """This model with another correlation for nucleate boiling, or None if it cannot take one."""
        return None

    def _report_parts(
        self, stream: TwoPhase, liquid: BoilingLiquid, film: bool, friction: bool, calculation: Calculation
    ) -> None:
        """Report, leaving out the film or the friction where it is given or replaced."""
        self.report(stream, liquid, film, calculation)


class Outlet(NamedTuple):
    """A boiling stream as it is once it is back in its vapor space."""

    flow: Numbers
    quality: Numbers
    liquid: Properties
    vapor: Properties
    fluid: BoilingLiquid
    enthalpy: Numbers
    """Above that of its saturated liquid."""


class Circuit(ABC):
    """The piping that takes a boiling stream from a vessel and back. The stream's pressure is then the vessel's."""

    is_natural: bool = False
    """Whether its own head sets the flow. The stream's stated flow is then only a first guess."""

    @abstractmethod
    def returning(self, outlet: Outlet) -> Mapping[str, Numbers]:
        """The parts of the pressure that it takes to get from the exchanger's outlet to the vapor space."""

    def driving_head(self, liquid: Properties) -> Numbers:
        """The pressure of the liquid that stands over the exchanger's inlet."""
        return 0.0

    def feeding(self, flow: Numbers, liquid: Properties) -> Numbers:
        """The pressure lost on the way to the exchanger."""
        return 0.0

    def surge_share(self, inlet: Properties, outlet: Outlet) -> Numbers | None:
        """Above 1, the flow may be unsteady, and a search passes the design over."""
        return None

    @abstractmethod
    def report(self, inlet: Properties, outlet: Outlet, drop: float, calculation: Calculation) -> None:
        """Record the circuit's own balance, from the exchanger's drop."""
