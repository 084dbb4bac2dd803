"""How a vapor condenses on a bundle, in its tubes and in an annulus. Any number may be an array of designs."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hxsize.plugin import Array, Calculation, Numbers
from hxsize.toolkit._correlations.condensation import (
    boyko_kruzhilin,
    cavallini,
    falling_film,
    film_scale,
    horizontal_film,
    kern_film,
)
from hxsize.toolkit._correlations.two_phase_flow import (
    channel_drop,
    muller_steinhagen_heck,
    wallis,
)
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._thermal.phase_change import Condensation, FlowChannel
from hxsize.toolkit._tubes.two_phase_options import TwoPhaseOptions

Film = Callable[[Array, Array], Array]
# The correlations have no bound where either phase runs out, and no data there.
QUALITY_RANGE = (0.01, 0.99)
# Kern's figure for condensate that lies around horizontal tubes: 50 Btu/h·ft²·°F.
_KERN_POOL = 284.0


def gravity_film(stream: TwoPhase, diameter: Numbers, rows: Numbers = 1) -> Film:
    """Return the gravity-controlled coefficient on horizontal tubes, as a function of the film's temperature drop."""
    at_one_kelvin = horizontal_film(stream.liquid, stream.vapor.density, stream.latent_heat, diameter, 1.0, rows)
    return lambda delta_t_film, viscosity_ratio: at_one_kelvin / np.sqrt(np.sqrt(delta_t_film * viscosity_ratio))


def film_reynolds(stream: TwoPhase, perimeter: Numbers, reflux: bool = False) -> Array:
    inlet, outlet = stream.qualities
    # Under reflux, the film at a node holds all that condensed above it.
    liquid = stream.quality - outlet if reflux else 1 - stream.quality
    return 4 * stream.flow * np.maximum(liquid, 1e-3 * (inlet - outlet) + 1e-9) / (perimeter * stream.liquid.viscosity)


def vertical_film(stream: TwoPhase, reynolds: Array, sheared: Numbers) -> Film:
    """Return the larger of the gravity-controlled and shear-controlled coefficients on vertical tubes."""
    scale, prandtl = film_scale(stream.liquid, stream.vapor.density), stream.liquid.prandtl

    def film(_delta_t_film: Array, viscosity_ratio: Array) -> Array:
        drained = (
            falling_film(reynolds / viscosity_ratio, prandtl * viscosity_ratio) * scale * viscosity_ratio ** (-2 / 3)
        )
        return np.asarray(np.maximum(drained, sheared))

    return film


@dataclass(frozen=True, kw_only=True)
class _InChannel(Condensation):
    diameter: Numbers
    """The hydraulic one."""
    flow_area: Numbers
    """Of all the channels that share the flow."""

    def drop(self, name: str, liquid: Numbers, vapor: Numbers, stream: TwoPhase) -> Numbers:
        return channel_drop(name, liquid, vapor, stream.quality)

    def report(self, stream: TwoPhase, calculation: Calculation) -> None:
        self._report_parts(stream, True, True, calculation)

    def _sheared(self, stream: TwoPhase) -> Array:
        mass_flux = stream.flow / self.flow_area
        return np.asarray(
            boyko_kruzhilin(mass_flux, self.diameter, stream.quality, stream.liquid, stream.vapor.density)
        )


@dataclass(frozen=True, kw_only=True)
class TubeCondensation(_InChannel):
    """Condensation inside tubes: by Cavallini's method if they are horizontal, and as a falling film if vertical.

    Attributes:
        diameter: The bore, in m.
        flow_area: Of all the tubes that share the flow, in m².
        mounting: Whether the tubes are vertical, and whether the condensate runs back.
        passes: The number of tube passes.
    """

    mounting: TwoPhaseOptions = TwoPhaseOptions()  # noqa: RUF009 (a tuple, so it is safe to share)
    passes: Numbers = 1

    def film(self, stream: TwoPhase) -> Film:
        if self.mounting.vertical:
            return vertical_film(stream, self._reynolds(stream), 0.0 if self.mounting.reflux else self._sheared(stream))
        # If the fluid may be a hydrocarbon, take the lower coefficient.
        quality, hydrocarbon = np.clip(stream.quality, *QUALITY_RANGE), stream.hydrocarbon is not False
        mass_flux, drained = stream.flow / self.flow_area, gravity_film(stream, self.diameter)
        sheared, share = cavallini(mass_flux, self.diameter, quality, stream.liquid, stream.vapor, hydrocarbon)
        return lambda delta_t_film, viscosity_ratio: sheared + share * drained(delta_t_film, viscosity_ratio)

    def flooding(self, ends: TwoPhase) -> Numbers | None:
        if not self.mounting.reflux:
            return None
        (inlet, outlet), mass_flux = ends.qualities, ends.flow / self.flow_area
        densities = ends.liquid.density[0], ends.vapor.density[0]
        return np.asarray(wallis(mass_flux * inlet, mass_flux * (inlet - outlet), self.diameter, *densities))

    def _flow_channel(self) -> FlowChannel:
        return FlowChannel("tube", self.diameter, self.flow_area, self.mounting.vertical)

    def _report_parts(self, stream: TwoPhase, film: bool, friction: bool, calculation: Calculation) -> None:
        where = "Condensing in the tubes"
        if film and self.mounting.vertical:
            falling_film.report(calculation, where, film_Reynolds_number=self._reynolds(stream))
            if not self.mounting.reflux:
                boyko_kruzhilin.report(calculation, where)
        elif film:
            cavallini.report(calculation, where, bore_in_mm=1e3 * self.diameter)
        if self.mounting.vertical and self.mounting.reflux:
            wallis.report(calculation, where)
        if friction:
            muller_steinhagen_heck.report(calculation, where)
        if self.passes > most_condensing_passes(self.mounting):
            trouble = (
                "Condensate has to be lifted up the rising ones"
                if self.mounting.vertical
                else "The phases part in each header"
            )
            message = f"The vapor condenses in {self.passes} tube passes. {trouble}, which is not modelled. Use fewer."
            calculation.warn("condensing-passes", message)

    def _reynolds(self, stream: TwoPhase) -> Array:
        return film_reynolds(stream, 4 * self.flow_area / self.diameter, self.mounting.reflux)


def most_condensing_passes(mounting: TwoPhaseOptions) -> int:
    return 1 if mounting.vertical else 2


@dataclass(frozen=True, kw_only=True)
class AnnulusCondensation(_InChannel):
    """Condensation along the outside of horizontal tubes: the higher of a gravity film and a sheared one.

    Attributes:
        diameter: The hydraulic diameter, in m.
        flow_area: Of all the channels that share the flow, in m².
        tube_diameter: The outside diameter of a tube, in m.
        rows: The mean number of tubes that lie one above another.
    """

    tube_diameter: Numbers
    rows: Numbers = 1

    def film(self, stream: TwoPhase) -> Film:
        drained, sheared = gravity_film(stream, self.tube_diameter, self.rows), self._sheared(stream)
        return lambda delta_t_film, viscosity_ratio: np.maximum(drained(delta_t_film, viscosity_ratio), sheared)

    def _flow_channel(self) -> FlowChannel:
        return FlowChannel("tube", self.diameter, self.flow_area)

    def _report_parts(self, stream: TwoPhase, film: bool, friction: bool, calculation: Calculation) -> None:
        for used in (*(horizontal_film, boyko_kruzhilin) * film, *(muller_steinhagen_heck,) * friction):
            used.report(calculation, "Condensing in the annulus")


@dataclass(frozen=True, kw_only=True)
class KernCondensation(Condensation):
    """Condensation by Kern's hand method, with one mean coefficient from the condensate loading.

    Attributes:
        span: The length that the condensate is shared over, in m.
        vertical: Whether the tubes are vertical.
        pool: Whether condensate that subcools lies around horizontal tubes.
        tubes: The tubes that it condenses in, for the flooding check.
    """

    span: Numbers
    vertical: bool = False
    pool: bool = False
    tubes: TubeCondensation | None = None

    uses_kern = True

    def film(self, stream: TwoPhase) -> Film:
        reynolds = 4 * stream.flow * max(stream.qualities[0] - stream.qualities[1], 1e-9) / self.span
        # Kern leaves out the vapor's buoyancy.
        reynolds, scale = reynolds / stream.liquid.viscosity, film_scale(stream.liquid, 0.0)
        return lambda _, viscosity_ratio: (
            kern_film(reynolds / viscosity_ratio, self.vertical) * scale * viscosity_ratio ** (-2 / 3)
        )

    def drop(self, name: str, liquid: Numbers, vapor: Numbers, stream: TwoPhase) -> Numbers:
        return vapor * math.fsum(stream.qualities) / 2

    def loading_correction(self, share: Numbers) -> Numbers:
        return 1.0 if self.vertical else np.cbrt(share)

    def subcooling(self, flowing: Array) -> Array:
        return np.full_like(flowing, _KERN_POOL) if self.pool else flowing

    def flooding(self, ends: TwoPhase) -> Numbers | None:
        return self.tubes.flooding(ends) if self.tubes else None

    def report(self, stream: TwoPhase, calculation: Calculation) -> None:
        kern_film.report(calculation, "Condensing")
        calculation.assume(
            "The condensing pressure drop is the all-vapor one times the mean of the end vapor fractions."
        )
