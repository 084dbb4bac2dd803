"""Flow through the inner pipe and through the annulus of a bank of hairpins."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from hxsize.plugin import Array, Calculation, Correlation, Numbers
from hxsize.toolkit import (
    AnnulusCondensation,
    Boiling,
    Condensation,
    FlowBoiling,
    Hydraulics,
    KernCondensation,
    NozzledPassage,
    Nozzles,
    Properties,
    TubeCondensation,
    churchill,
    gnielinski,
    sieder_tate,
    turbulent_share,
)
from hxsize_double_pipe._correlations import (
    annulus_nusselt,
    finned_friction,
    finned_nusselt,
    friction_reynolds,
    kern_pipe_friction,
)
from hxsize_double_pipe._hairpins import Hairpins


@dataclass(frozen=True, kw_only=True)
class Channel(NozzledPassage):
    """One side of the hairpins. The flow mixes at the end of each, so its entry length is one hairpin."""

    hairpins: Hairpins
    nozzles: Nozzles
    roughness: float
    tube_nusselt: Correlation

    viscosity_exponent = 0.11
    gas_exponent: ClassVar[float | None] = 0.45
    where: ClassVar[str]

    @property
    @abstractmethod
    def flow_area(self) -> Numbers: ...

    @property
    @abstractmethod
    def diameter(self) -> Numbers:
        """The hydraulic diameter."""

    @property
    def thermal_diameter(self) -> Numbers:
        return self.diameter

    @property
    def in_series(self) -> Numbers:
        return self.hairpins.count / self.nozzles.in_parallel

    def correlations(self) -> tuple[Correlation, Correlation]:
        return self.tube_nusselt, churchill

    def nusselt(self, reynolds: Array, prandtl: Array, entry: Numbers) -> Numbers:
        return np.asarray(self.correlations()[0](reynolds, prandtl, entry))

    def friction(self, reynolds: Array) -> Numbers:
        return np.asarray(churchill(reynolds, self.roughness / self.diameter))

    def wall_friction(self, reynolds: Array, viscosity_ratio: Numbers) -> Numbers:
        return viscosity_ratio ** (0.11 * turbulent_share(reynolds) - 0.25)

    def bend_heads(self, reynolds: Array) -> Numbers:
        """One for each bend, within and between the hairpins; half as much again in laminar flow."""
        return (2 * self.in_series - 1) * (1.5 - 0.5 * turbulent_share(reynolds))

    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        diameter = self.thermal_diameter
        reynolds = self._mass_flux(flow) * diameter / bulk.viscosity
        return self.nusselt(reynolds, bulk.prandtl, diameter / (2 * self.hairpins.leg)) * bulk.conductivity / diameter

    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        mass_flux, group = self._mass_flux(flow), self.nozzles.group
        reynolds, head = mass_flux * self.diameter / bulk.viscosity, mass_flux**2 / (2 * bulk.density)
        friction = self.friction(reynolds) * self.wall_friction(reynolds, viscosity_ratio)
        drops = {
            f"{group}.friction_drop": friction * 2 * self.hairpins.leg * self.in_series / self.diameter * head,
            f"{group}.return_drop": self.bend_heads(reynolds) * head,
        }
        return Hydraulics(mass_flux / bulk.density, reynolds * self.thermal_diameter / self.diameter, drops, friction)

    def boiling(self) -> Boiling:
        return FlowBoiling(
            diameter=self.diameter, flow_area=self.flow_area * self.nozzles.in_parallel, length=2 * self.hairpins.leg
        )

    def report_inlet(self, flow: float, inlet: Properties, calculation: Calculation) -> None:
        nozzles = self.nozzles
        if nozzles.inlet or nozzles.outlet or nozzles.group == "shell" or self.hairpins.section.tubes > 1:
            super().report_inlet(flow, inlet, calculation)

    def report(self, flow: float, bulk: Properties, calculation: Calculation) -> None:
        reynolds = self.hydraulics(flow, bulk, 1.0).reynolds
        met = {"Reynolds_number": reynolds, "Prandtl_number": bulk.prandtl}
        for used in self.correlations():
            used.report_in_role(calculation, self.where, relative_roughness=self.roughness / self.diameter, **met)
        if reynolds.min() < 4000 and reynolds.max() > 2300:
            calculation.warn(
                "transition-flow",
                f"{self.where}: the flow is between laminar and turbulent (Re {reynolds.min():.0f} to "
                f"{reynolds.max():.0f}), where no correlation is sure.",
            )

    def _mass_flux(self, flow: Numbers) -> Numbers:
        return flow / self.nozzles.in_parallel / self.flow_area


class InnerFlow(Channel):
    where = "Inner pipe"

    @property
    def flow_area(self) -> Numbers:
        return self.hairpins.section.tubes * math.pi / 4 * self.diameter**2

    @property
    def diameter(self) -> Numbers:
        return self.hairpins.section.inner

    def condensation(self) -> Condensation:
        return TubeCondensation(diameter=self.diameter, flow_area=self.flow_area * self.nozzles.in_parallel)


class OuterFlow(Channel):
    """Along several bare tubes, which a tube's correlations serve on the hydraulic diameter."""

    where = "Annulus"

    @property
    def flow_area(self) -> Numbers:
        return math.pi / 4 * self.hairpins.bore**2 - self.hairpins.section.solid

    @property
    def diameter(self) -> Numbers:
        return 4 * self.flow_area / (self.hairpins.section.perimeter + math.pi * self.hairpins.bore)

    def correlations(self) -> tuple[Correlation, Correlation]:
        return gnielinski, churchill

    def condensation(self) -> Condensation:
        section, flow_area = self.hairpins.section, self.flow_area * self.nozzles.in_parallel
        return AnnulusCondensation(
            diameter=self.diameter, flow_area=flow_area, tube_diameter=section.outer, rows=math.sqrt(section.tubes)
        )


class AnnulusFlow(OuterFlow):
    def correlations(self) -> tuple[Correlation, Correlation]:
        return annulus_nusselt, churchill

    def nusselt(self, reynolds: Array, prandtl: Array, entry: Numbers) -> Numbers:
        return np.asarray(annulus_nusselt(reynolds, prandtl, entry, self.hairpins.section.outer / self.hairpins.bore))

    def friction(self, reynolds: Array) -> Numbers:
        return super().friction(
            np.asarray(friction_reynolds(reynolds, self.hairpins.section.outer / self.hairpins.bore))
        )


class FinnedFlow(OuterFlow):
    viscosity_exponent = 0.14

    def correlations(self) -> tuple[Correlation, Correlation]:
        return finned_nusselt, finned_friction

    def nusselt(self, reynolds: Array, prandtl: Array, entry: Numbers) -> Numbers:
        assert self.hairpins.section.fins
        return np.asarray(finned_nusselt(reynolds, prandtl, self.hairpins.section.fins.fins))

    def friction(self, reynolds: Array) -> Numbers:
        return np.asarray(finned_friction(reynolds))


class _ByHand(Channel):
    """Kern's friction, with no viscosity correction."""

    viscosity_exponent = 0.14
    gas_exponent = None

    def friction(self, reynolds: Array) -> Numbers:
        return np.asarray(kern_pipe_friction(reynolds))

    def wall_friction(self, reynolds: Array, viscosity_ratio: Numbers) -> Numbers:
        return 1.0


class KernInnerFlow(_ByHand, InnerFlow):
    def correlations(self) -> tuple[Correlation, Correlation]:
        return self.tube_nusselt, kern_pipe_friction

    def bend_heads(self, reynolds: Array) -> Numbers:
        return 0.0

    def condensation(self) -> Condensation:
        # Kern counts half the length of a tube that condenses inside, and a hairpin has two legs.
        return KernCondensation(span=self.hairpins.count * self.hairpins.leg * self.hairpins.section.tubes)


class KernOuterFlow(_ByHand, OuterFlow):
    @property
    def thermal_diameter(self) -> Numbers:
        return 4 * self.flow_area / self.hairpins.section.perimeter

    def correlations(self) -> tuple[Correlation, Correlation]:
        return sieder_tate, kern_pipe_friction

    def bend_heads(self, reynolds: Array) -> Numbers:
        return self.in_series

    def condensation(self) -> Condensation:
        return KernCondensation(
            span=2 * self.hairpins.count * self.hairpins.leg * self.hairpins.section.tubes ** (2 / 3)
        )


def channel_types(hairpins: Hairpins, method: str | None) -> tuple[type[Channel], type[Channel]]:
    """What rates the inner pipe, and what rates the annulus."""
    section, by_hand = hairpins.section, method == "kern"
    bare = KernOuterFlow if by_hand else OuterFlow if section.tubes > 1 else AnnulusFlow
    return KernInnerFlow if by_hand else InnerFlow, FinnedFlow if section.fins else bare
