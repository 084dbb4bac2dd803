"""Boiling on the outside of a tube bundle, in a pool or in crossflow. Any number may be an array of designs."""

from dataclasses import dataclass, replace

import numpy as np

from hxsize.plugin import Calculation, Correlation, Numbers
from hxsize.toolkit._correlations import boiling
from hxsize.toolkit._correlations.two_phase_flow import drop_kind, grant_chisholm
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.phase_change import Boiling, FlowChannel, Nucleation
from hxsize.toolkit._tubes.boiling import (
    MAX_WET_QUALITY,
    pool_nucleation,
    report_mixture,
    report_nucleation,
    wet_martinelli,
)

# Palen's natural convection, in W/m²·K, for water and for any other liquid.
_NATURAL_CONVECTION_WATER, _NATURAL_CONVECTION = 1000.0, 250.0
_WHERE = "Boiling in the shell"


@dataclass(frozen=True, kw_only=True)
class PoolBoiling(Boiling):
    """A bundle that lies in a kettle."""

    nucleate: Correlation
    channel: FlowChannel
    bundle_diameter: Numbers
    tube_diameter: Numbers
    tubes: Numbers
    pitch: Numbers
    triangular: Numbers
    height: Numbers

    def film(
        self, stream: TwoPhase, liquid: BoilingLiquid, rise: Numbers, single: Numbers
    ) -> tuple[Numbers, Nucleation]:
        factor = boiling.bundle_factor(self.bundle_diameter, self.tube_diameter, self.pitch, self.triangular)
        return _NATURAL_CONVECTION_WATER if liquid.cas == boiling.WATER else _NATURAL_CONVECTION, pool_nucleation(
            self.nucleate, liquid, rise, factor
        )

    def drop(self, name: str, liquid: Numbers, vapor: Numbers, quality: Numbers) -> Numbers:
        return np.asarray(grant_chisholm(liquid, vapor, quality, drop_kind(name) == "window"))

    def critical_flux(self, liquid: BoilingLiquid) -> Numbers:
        alone = boiling.tube_critical_flux(liquid.pressure, liquid.critical_pressure)
        return np.asarray(
            alone * boiling.bundle_critical_flux_factor(self.bundle_diameter, self.tube_diameter, self.tubes)
        )

    def report(self, stream: TwoPhase, liquid: BoilingLiquid, correlated: bool, calculation: Calculation) -> None:
        self._report_parts(stream, liquid, correlated, True, calculation)

    def _flow_channel(self) -> FlowChannel:
        return self.channel

    def _with_nucleate(self, correlation: Correlation) -> Boiling:
        return replace(self, nucleate=correlation)

    def _report_parts(
        self, stream: TwoPhase, liquid: BoilingLiquid, film: bool, friction: bool, calculation: Calculation
    ) -> None:
        if film:
            report_nucleation(self.nucleate, liquid, _WHERE, calculation)
            report_mixture(liquid, _WHERE, calculation)
        self._report_flow(film, friction, calculation)
        boiling.bundle_critical_flux_factor.report(calculation, _WHERE)

    def _report_flow(self, film: bool, friction: bool, calculation: Calculation) -> None:
        if film:
            boiling.bundle_factor.report(calculation, _WHERE)


@dataclass(frozen=True, kw_only=True)
class CrossflowBoiling(PoolBoiling):
    """A stream that flows through a shell. Its own convection takes the place of a pool's bundle factor."""

    passage: Passage

    def film(
        self, stream: TwoPhase, liquid: BoilingLiquid, rise: Numbers, single: Numbers
    ) -> tuple[Numbers, Nucleation]:
        alone = self.passage.coefficient(stream.flow * (1 - np.minimum(stream.quality, MAX_WET_QUALITY)), stream.liquid)
        # Ishihara, Palen and Taborek's friction multiplier, to Taborek's power for heat transfer.
        inverse = 1 / wet_martinelli(stream)
        return alone * (1 + 8 * inverse + inverse**2) ** 0.45, pool_nucleation(self.nucleate, liquid, rise, 1.0)

    def dry_out(self, stream: TwoPhase) -> Numbers:
        return MAX_WET_QUALITY

    def _report_flow(self, film: bool, friction: bool, calculation: Calculation) -> None:
        if film:
            calculation.cite(f"{_WHERE}: Ishihara, Palen and Taborek (1980) for convection")
        if friction:
            grant_chisholm.report(calculation, _WHERE)
