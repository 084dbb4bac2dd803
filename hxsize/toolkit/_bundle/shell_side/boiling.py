"""Boiling on the outside of a tube bundle, in a pool or in crossflow. Any number may be an array of designs."""

from dataclasses import dataclass

import numpy as np

from hxsize.plugin import Calculation, Correlation, Numbers
from hxsize.toolkit._correlations import boiling
from hxsize.toolkit._correlations.two_phase_flow import grant_chisholm
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.phase_change import Boiling, Nucleation
from hxsize.toolkit._tubes.boiling import (
    MAX_WET_QUALITY,
    pool_nucleation,
    report_mixture,
    report_nucleation,
    wet_martinelli,
)

# Palen's natural convection, in W/m²·K, for water and for any other liquid.
_NATURAL_CONVECTION_WATER, _NATURAL_CONVECTION = 1000.0, 250.0


@dataclass(frozen=True, kw_only=True)
class PoolBoiling(Boiling):
    """A bundle that lies in a kettle."""

    nucleate: Correlation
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
        return np.asarray(grant_chisholm(liquid, vapor, quality, name == "shell.window_drop"))

    def critical_flux(self, liquid: BoilingLiquid) -> Numbers:
        alone = boiling.tube_critical_flux(liquid.pressure, liquid.critical_pressure)
        return np.asarray(
            alone * boiling.bundle_critical_flux_factor(self.bundle_diameter, self.tube_diameter, self.tubes)
        )

    def report(self, stream: TwoPhase, liquid: BoilingLiquid, correlated: bool, calculation: Calculation) -> None:
        where = "Boiling in the shell"
        if correlated:
            report_nucleation(self.nucleate, liquid, where, calculation)
            report_mixture(liquid, where, calculation)
            self._report_convection(where, calculation)
        boiling.bundle_critical_flux_factor.report(calculation, where)

    def _report_convection(self, where: str, calculation: Calculation) -> None:
        boiling.bundle_factor.report(calculation, where)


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

    def _report_convection(self, where: str, calculation: Calculation) -> None:
        calculation.cite(f"{where}: Ishihara, Palen and Taborek (1980) for convection")
        grant_chisholm.report(calculation, where)
