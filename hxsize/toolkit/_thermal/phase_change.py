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
    """How a vapor condenses in a passage. hxsize adds desuperheating, a mixture's vapor film, and subcooling.

    Attributes:
        uses_kern: Whether to follow Kern's hand method, which keeps a superheated vapor's wall dry and the stream at
            its inlet pressure.
    """

    uses_kern: ClassVar[bool] = False

    @abstractmethod
    def film(self, stream: TwoPhase) -> Callable[[Array, Array], Array]:
        """Return a function `h(delta_t_film, viscosity_ratio)` for the local condensing coefficient, in W/m²·K.

        `delta_t_film` is the temperature drop across the condensate, in K. `viscosity_ratio` is the film's viscosity
        over the saturated liquid's. Both are arrays, with a value for each position of `stream`.

        Args:
            stream: The two phases, at each position along the unit.
        """

    @abstractmethod
    def drop(self, name: str, liquid: Numbers, vapor: Numbers, stream: TwoPhase) -> Numbers:
        """Return one part of the two-phase pressure drop.

        Args:
            name: The part's kind in the passage's `drop_kinds`, or else its name.
            liquid: That part if the whole flow were liquid, in Pa.
            vapor: That part if it were all vapor, in Pa.
            stream: The two phases, at each position along the unit.

        Returns:
            The drop, in Pa.
        """

    def loading_correction(self, share: Numbers) -> Numbers:
        """Correct a film that was calculated as if the condensate were spread over the whole surface.

        Args:
            share: The fraction of the surface that condenses.

        Returns:
            The factor on the film coefficient.
        """
        return 1.0

    def subcooling(self, flowing: Array) -> Array:
        """Return the coefficient of the condensate as it subcools.

        Args:
            flowing: The coefficient of the passage running full of liquid, in W/m²·K.

        Returns:
            The coefficient, in W/m²·K.
        """
        return flowing

    def flooding(self, ends: TwoPhase) -> Numbers | None:
        """Check a passage in which the condensate drains against the vapor.

        Args:
            ends: The stream at its inlet and its outlet.

        Returns:
            The vapor's velocity over that which would hold the condensate up, or None if they flow together.
        """
        return None

    @abstractmethod
    def report(self, stream: TwoPhase, calculation: Calculation) -> None:
        """Cite the methods, and warn of any range that is passed.

        Args:
            stream: The two phases, at each position along the unit.
            calculation: The record of the case.
        """

    def _flow_channel(self) -> FlowChannel | None:
        """None if no selected correlation can take the place of this model's."""
        return None

    def _report_parts(self, stream: TwoPhase, film: bool, friction: bool, calculation: Calculation) -> None:
        """Report, leaving out the film or the friction where a selected correlation has replaced it."""
        self.report(stream, calculation)


class Boiling(ABC):
    """How a liquid boils in a passage. hxsize adds preheating and superheating.

    Attributes:
        height: The height that the stream rises through, in m.
    """

    height: Numbers

    @abstractmethod
    def film(
        self, stream: TwoPhase, liquid: BoilingLiquid, rise: Numbers, single: Numbers
    ) -> tuple[Numbers, Nucleation]:
        """Return the two parts of the boiling coefficient, which are added.

        Args:
            stream: The two phases, at each position along the unit.
            liquid: The fluid's pressure and constants.
            rise: How far the local pressure has raised the boiling point, in K.
            single: The coefficient if the whole flow were liquid, in W/m²·K.

        Returns:
            The convective coefficient, and a function `h(superheat, heat_flux)` for the nucleate one. Both coefficients
                are in W/m²·K, the wall superheat is in K, and the flux is in W/m².
        """

    @abstractmethod
    def drop(self, name: str, liquid: Numbers, vapor: Numbers, quality: Numbers) -> Numbers:
        """Return one part of the two-phase pressure drop.

        Args:
            name: The part's kind in the passage's `drop_kinds`, or else its name.
            liquid: That part if the whole flow were liquid, in Pa.
            vapor: That part if it were all vapor, in Pa.
            quality: The vapor mass fraction.

        Returns:
            The drop, in Pa.
        """

    @abstractmethod
    def critical_flux(self, liquid: BoilingLiquid) -> Numbers:
        """Return the critical heat flux.

        Args:
            liquid: The fluid's pressure and constants.

        Returns:
            The flux on the passage's own surface, in W/m².
        """

    def dry_out(self, stream: TwoPhase) -> Numbers | None:
        """Say where the wall starts to dry.

        Args:
            stream: The two phases, at each position along the unit.

        Returns:
            The vapor fraction at that point, or None if the wall stays wet.
        """
        return None

    def mist_share(self, stream: TwoPhase) -> Array | None:
        """Check a stream in a `Circuit` for mist flow.

        Args:
            stream: The two phases, at each position along the unit.

        Returns:
            The mass flux over that which would tear the liquid from the wall, or None if that does not apply.
        """
        return None

    @abstractmethod
    def report(self, stream: TwoPhase, liquid: BoilingLiquid, correlated: bool, calculation: Calculation) -> None:
        """Cite the methods, and warn of any range that is passed.

        Args:
            stream: The two phases, at each position along the unit.
            liquid: The fluid's pressure and constants.
            correlated: False if the film coefficient or U was given, so that the film's methods are not to be cited.
            calculation: The record of the case.
        """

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
    """A boiling stream once it is back at the pressure of its vessel.

    Attributes:
        flow: The whole stream's mass flow, in kg/s.
        quality: The vapor mass fraction.
        liquid: The properties of the liquid.
        vapor: The properties of the vapor.
        fluid: The fluid's pressure and constants.
        enthalpy: In J/kg, above that of the saturated liquid.
    """

    flow: Numbers
    quality: Numbers
    liquid: Properties
    vapor: Properties
    fluid: BoilingLiquid
    enthalpy: Numbers


class Circuit(ABC):
    """The piping that takes a boiling stream from a vessel and back. The stream's stated pressure is the vessel's.

    Attributes:
        is_natural: Whether its own head sets the flow, as in a thermosiphon. The stated flow is then only a first
            guess.
    """

    is_natural: bool = False

    @abstractmethod
    def returning(self, outlet: Outlet) -> Mapping[str, Numbers]:
        """Return the pressure that it takes to get from the exchanger's outlet to the vessel.

        Args:
            outlet: The stream that returns.

        Returns:
            The parts of that pressure by name, in Pa.
        """

    def driving_head(self, liquid: Properties) -> Numbers:
        """Return the pressure of the liquid that stands above the exchanger's inlet.

        Args:
            liquid: The properties of the liquid.

        Returns:
            The pressure, in Pa.
        """
        return 0.0

    def feeding(self, flow: Numbers, liquid: Properties) -> Numbers:
        """Return the pressure that is lost on the way to the exchanger.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            liquid: The properties of the liquid.

        Returns:
            The loss, in Pa.
        """
        return 0.0

    def surge_share(self, inlet: Properties, outlet: Outlet) -> Numbers | None:
        """Check the circuit for unsteady flow.

        Args:
            inlet: The properties of the liquid that enters.
            outlet: The stream that returns.

        Returns:
            A ratio above 1 if the flow may surge, which makes a search pass the design over; or None.
        """
        return None

    @abstractmethod
    def report(self, inlet: Properties, outlet: Outlet, drop: float, calculation: Calculation) -> None:
        """Record the circuit's pressure balance.

        Args:
            inlet: The properties of the liquid that enters.
            outlet: The stream that returns.
            drop: The exchanger's own pressure drop, in Pa.
            calculation: The record of the case.
        """
