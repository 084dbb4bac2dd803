"""Single-phase flow through the tubes of a bundle."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from hxsize._base.arrays import amax, amin
from hxsize._base.names import key_of, listed
from hxsize.plugin import Array, Calculation, CaseError, Correlation, Numbers
from hxsize.quantities import MOMENTUM_FLUX
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.tube_flow import (
    LAMINAR_END,
    TUBE_NUSSELT,
    TURBULENT_START,
    churchill,
    gnielinski,
    kern_tube_friction,
    sieder_tate,
    turbulent_share,
)
from hxsize.toolkit._correlations.two_phase_flow import DropKind
from hxsize.toolkit._thermal.passage import Hydraulics
from hxsize.toolkit._thermal.phase_change import Boiling, Condensation
from hxsize.toolkit._tubes.boiling import FlowBoiling
from hxsize.toolkit._tubes.condensation import KernCondensation, TubeCondensation
from hxsize.toolkit._tubes.nozzles import NozzledPassage, Nozzles
from hxsize.toolkit._tubes.two_phase_options import TwoPhaseOptions

DRAWN_TUBE_ROUGHNESS = 1.5e-6
# Water at 4 m/s, the top of the range that design guides give for any tube metal.
EROSIVE_MOMENTUM = 16000.0


@dataclass(frozen=True, kw_only=True)
class TubeFlow(NozzledPassage):
    """Any of the numbers may be an array of candidate designs."""

    bore: Numbers
    length: Numbers
    open_tubes: Numbers
    """In one shell."""
    passes: Numbers
    roughness: float
    u_tubes: bool
    nozzles: Nozzles
    nusselt: Correlation
    mounting: TwoPhaseOptions

    viscosity_exponent = 0.11
    gas_exponent: ClassVar[float | None] = 0.45
    drop_kinds: ClassVar[Mapping[str, DropKind]] = {"tubes.friction_drop": "friction", "tubes.return_drop": "fittings"}
    uses_roughness: ClassVar[bool] = True
    friction = churchill

    @property
    def flow_area(self) -> Numbers:
        """The flow area of one pass, summed over the shells in parallel, in m²."""
        return self.nozzles.in_parallel * self.open_tubes / self.passes * math.pi / 4 * self.bore**2

    def mass_flux(self, flow: Numbers) -> Numbers:
        return flow / self.flow_area

    def reynolds(self, flow: Numbers, bulk: Properties) -> Array:
        return self.mass_flux(flow) * self.bore / bulk.viscosity

    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        nusselt: Array = self.nusselt(self.reynolds(flow, bulk), bulk.prandtl, self.bore / self.length)
        return nusselt * bulk.conductivity / self.bore

    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        reynolds, velocity = self.reynolds(flow, bulk), self.mass_flux(flow) / bulk.density
        head = self.nozzles.in_series * bulk.density * velocity**2 / 2
        turbulent = turbulent_share(reynolds)
        friction = self.friction(reynolds, self.roughness / self.bore) * viscosity_ratio ** (0.11 * turbulent - 0.25)
        drops = {
            "tubes.friction_drop": friction * self.passes * self.length / self.bore * head,
            "tubes.return_drop": self._return_heads(turbulent) * head,
        }
        return Hydraulics(velocity, reynolds, drops, friction)

    def condensation(self) -> Condensation:
        mounting, tubes = self.mounting, self.nozzles.in_parallel * self.open_tubes
        model = TubeCondensation(diameter=self.bore, flow_area=self.flow_area, mounting=mounting, passes=self.passes)
        if not mounting.uses_kern:
            return model
        # Condensate fills the bottom of a horizontal tube, and Kern allows for it by doubling the loading.
        span = tubes * self.nozzles.in_series * (math.pi * self.bore if mounting.vertical else self.length / 2)
        return KernCondensation(span=span, vertical=mounting.vertical, tubes=model)

    def boiling(self) -> Boiling:
        vertical = self.mounting.vertical
        return FlowBoiling(
            diameter=self.bore,
            flow_area=self.flow_area,
            nucleate=self.mounting.nucleate,
            length=self.length,
            vertical=vertical,
            height=self.length * (self.passes % 2) * vertical,
        )

    def report(self, flow: float, bulk: Properties, calculation: Calculation) -> None:
        reynolds = self.reynolds(flow, bulk)
        met = {"Reynolds_number": reynolds, "Prandtl_number": bulk.prandtl}
        self.nusselt.report_in_role(calculation, "Tube side", **met)
        self.friction.report_in_role(calculation, "Tube side", relative_roughness=self.roughness / self.bore, **met)
        if amin(reynolds) < TURBULENT_START and amax(reynolds) > LAMINAR_END:
            calculation.warn(
                "transition-flow",
                f"The tube flow is between laminar and turbulent (Re {reynolds.min():.0f} to {reynolds.max():.0f}), "
                "where no correlation is sure. More passes would take it clear.",
            )
        elif amax(reynolds) <= LAMINAR_END:
            calculation.assume("The tube flow is laminar, and natural convection, which would help, is left out.")
        momentum = amax(self.mass_flux(flow) ** 2 / amin(bulk.density))
        if momentum > EROSIVE_MOMENTUM:
            message = f"ρv² in the tubes is {MOMENTUM_FLUX.show(momentum)}, enough to erode them. Use fewer passes."
            calculation.warn("high-velocity", message)

    def _return_heads(self, turbulent: Numbers) -> Numbers:
        """Return the velocity heads lost in entries, exits and turns, after Serth."""
        in_turbulent, in_laminar = (1.6, 2.38) if self.u_tubes else (2.0, 3.25)
        return (in_laminar + turbulent * (in_turbulent - in_laminar)) * self.passes - 1.5


class KernTubeFlow(TubeFlow):
    """The hand method: Kern's friction chart, and four velocity heads a pass."""

    viscosity_exponent = 0.14
    gas_exponent = None
    uses_roughness = False
    friction = kern_tube_friction

    def _return_heads(self, turbulent: Numbers) -> Numbers:
        return 4 * self.passes


def tube_correlation(name: str | None, method: str | None, calculation: Calculation) -> Correlation:
    """Find the film correlation for a case's tubes.

    Args:
        name: The case's `tubes.correlation`, or None.
        method: The case's `method`. With no name, `"kern"` gives Sieder-Tate and any other gives Gnielinski.
        calculation: The record of the case.

    Returns:
        A correlation of the role `tube-nusselt`.

    Raises:
        CaseError: If no plugin offers that name.
    """
    if name is None:
        return sieder_tate if method == "kern" else gnielinski
    offered = calculation.correlations(TUBE_NUSSELT)
    for candidate in offered:
        if key_of(candidate.name) == key_of(name):
            return candidate
    message = f"'{name}' is not a tube-side correlation. Use {listed(item.name for item in offered)}."
    raise CaseError("unknown-correlation", message, "tubes.correlation")
