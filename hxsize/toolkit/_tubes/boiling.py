"""How a liquid boils in a pool, across a bundle and along a channel. Any number may be an array of designs."""

from dataclasses import dataclass, replace

import numpy as np

from hxsize.plugin import Array, Calculation, Correlation, Numbers
from hxsize.toolkit._correlations import boiling
from hxsize.toolkit._correlations.two_phase_flow import channel_drop, martinelli, muller_steinhagen_heck
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._thermal.phase_change import Boiling, FlowChannel, Nucleation

# No wall stays wholly wet past this vapor fraction.
MAX_WET_QUALITY = 0.8


def pool_nucleation(correlation: Correlation, liquid: BoilingLiquid, rise: Numbers, factor: Numbers) -> Nucleation:
    reduced = np.minimum(
        (liquid.pressure + (liquid.excess(rise) if np.ndim(rise) else 0.0)) / liquid.critical_pressure, 0.99
    )
    return lambda _, flux: (
        factor * correlation(flux, reduced, liquid) * boiling.mixture_factor(flux, liquid.boiling_range)
    )


def report_nucleation(correlation: Correlation, liquid: BoilingLiquid, where: str, calculation: Calculation) -> None:
    correlation.report_in_role(calculation, where, reduced_pressure=liquid.pressure / liquid.critical_pressure)


def report_mixture(liquid: BoilingLiquid, where: str, calculation: Calculation) -> None:
    if liquid.boiling_range > 0:
        boiling.mixture_factor.report(calculation, where)
    elif liquid.medium.fluid is None and liquid.medium.boiling_range is None:
        calculation.assume("With no cold.boiling_range, the liquid boils as a pure one does. A mixture does worse.")


def wet_martinelli(stream: TwoPhase) -> Array:
    return martinelli(np.clip(stream.quality, 1e-12, MAX_WET_QUALITY), stream.liquid, stream.vapor)


@dataclass(frozen=True, kw_only=True)
class FlowBoiling(Boiling):
    """Flow boiling in tubes or an annulus, by Chen's method.

    Attributes:
        diameter: The hydraulic diameter, in m.
        flow_area: Of all the channels that share the flow, in m².
        length: From one place where the flow mixes to the next, in m.
        nucleate: A correlation to use in place of Forster and Zuber's.
        vertical: Whether the channel is vertical.
        height: The height that the stream rises through, in m.
    """

    diameter: Numbers
    flow_area: Numbers
    length: Numbers
    nucleate: Correlation | None = None
    vertical: bool = False
    height: Numbers = 0.0

    def film(
        self, stream: TwoPhase, liquid: BoilingLiquid, rise: Numbers, single: Numbers
    ) -> tuple[Numbers, Nucleation]:
        phase, fraction = stream.liquid, 1 - np.minimum(stream.quality, MAX_WET_QUALITY)
        reynolds = stream.flow / self.flow_area * self.diameter / phase.viscosity
        turbulent = 0.023 * reynolds**0.8 * phase.prandtl**0.4 * phase.conductivity / self.diameter
        enhancement, suppression = boiling.chen(reynolds * fraction, wet_martinelli(stream))
        # Chen assumes a turbulent liquid. At a low vapor fraction, blend back to the liquid's own coefficient.
        convective = np.maximum(turbulent * fraction**0.8 * enhancement + (single - turbulent) / enhancement**2, single)
        tension = liquid.surface_tension
        if self.nucleate or tension is None:
            return convective, pool_nucleation(self.nucleate or boiling.mostinski, liquid, rise, suppression)
        latent_heat = np.minimum(
            stream.latent_heat, liquid.saturation.latent_heat / np.ptp(liquid.saturation.qualities)
        )
        unit = suppression * boiling.forster_zuber(phase, stream.vapor.density, latent_heat, tension, 1.0, 1.0)
        local = liquid.excess(rise)

        def nucleate(superheat: Array, flux: Array) -> Array:
            excess = np.maximum(liquid.excess(rise + superheat) - local, 0.0)
            return np.asarray(
                unit * superheat**0.24 * excess**0.75 * boiling.mixture_factor(flux, liquid.boiling_range)
            )

        return convective, nucleate

    def drop(self, name: str, liquid: Numbers, vapor: Numbers, quality: Numbers) -> Numbers:
        return channel_drop(name, liquid, vapor, quality)

    def dry_out(self, stream: TwoPhase) -> Numbers:
        at_half = boiling.mist_mass_flux(martinelli(0.5, stream.liquid, stream.vapor))
        return np.asarray(np.minimum(1 / (1 + (stream.flow / self.flow_area / at_half) ** (1 / 0.9)), MAX_WET_QUALITY))

    def mist_share(self, stream: TwoPhase) -> Array:
        return np.asarray(stream.flow / self.flow_area / boiling.mist_mass_flux(wet_martinelli(stream)))

    def critical_flux(self, liquid: BoilingLiquid) -> Numbers:
        pressures = liquid.pressure, liquid.critical_pressure
        alone = boiling.tube_critical_flux(*pressures)
        return np.asarray(np.minimum(boiling.vertical_critical_flux(*pressures, self.diameter, self.length), alone))

    def report(self, stream: TwoPhase, liquid: BoilingLiquid, correlated: bool, calculation: Calculation) -> None:
        self._report_parts(stream, liquid, correlated, True, calculation)

    def _flow_channel(self) -> FlowChannel:
        return FlowChannel("tube", self.diameter, self.flow_area, self.vertical)

    def _with_nucleate(self, correlation: Correlation) -> Boiling:
        return replace(self, nucleate=correlation)

    def _report_parts(
        self, stream: TwoPhase, liquid: BoilingLiquid, film: bool, friction: bool, calculation: Calculation
    ) -> None:
        where = "Flow boiling"
        if film:
            boiling.chen.report(calculation, where, vapor_fraction=np.minimum(stream.quality, MAX_WET_QUALITY))
            if self.nucleate or liquid.surface_tension is None:
                report_nucleation(self.nucleate or boiling.mostinski, liquid, where, calculation)
            else:
                boiling.forster_zuber.report(calculation, where)
            report_mixture(liquid, where, calculation)
            boiling.mist_mass_flux.report(calculation, where)
        if friction:
            muller_steinhagen_heck.report(calculation, where)
        boiling.vertical_critical_flux.report(calculation, where)
        if film and not self.vertical and np.min(self._froude(stream)) < 0.05:
            calculation.warn(
                "stratified",
                "The flow is slow enough to stratify, so the top of the wall runs dry and the coefficient will be "
                "lower than shown. Use fewer channels, or vertical ones.",
            )

    def _froude(self, stream: TwoPhase) -> Array:
        return np.asarray((stream.flow / self.flow_area / stream.liquid.density) ** 2 / (9.81 * self.diameter))
