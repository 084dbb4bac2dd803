"""The losses in a side's two nozzles."""

import math
from typing import NamedTuple

from hxsize._base.aliases import renamed_members
from hxsize.plugin import Calculation, Numbers
from hxsize.quantities import MOMENTUM_FLUX
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.tube_flow import turbulent_share
from hxsize.toolkit._search.selection import RULE
from hxsize.toolkit._thermal.passage import Passage

# TEMA's limits on ρv² in the inlet nozzle of a clean single-phase stream: 1,500 and 6,000 lb/ft·s².
MOMENTUM_LIMITS = {"shell": 2232.0, "tubes": 8929.0}
_PROTECTION = {
    "shell": "the bundle needs an impingement plate",
    "tubes": "the tube ends need protection from erosion",
}


@renamed_members(usage="constraint_ratios")
class Nozzles(NamedTuple):
    """The inlet and outlet nozzles of one side. Any number may be an array of designs.

    Attributes:
        group: `"shell"` or `"tubes"`.
        inlet: The inlet's bore in m, or None to leave its loss out.
        outlet: The outlet's bore in m, or None.
        in_series: The number of shells in series.
        in_parallel: The number in parallel.
        outlets: The number of outlets on each shell.
    """

    group: str
    inlet: Numbers | None
    outlet: Numbers | None
    in_series: Numbers = 1
    in_parallel: Numbers = 1
    outlets: int = 1

    def momentum(self, flow: Numbers, diameter: Numbers, bulk: Properties) -> Numbers:
        """Return ρv² in a nozzle of one shell.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            diameter: The nozzle's bore, in m.
            bulk: The properties in the nozzle.

        Returns:
            The momentum flux, in kg/m·s².
        """
        return (flow / self.in_parallel / (math.pi / 4 * diameter**2)) ** 2 / bulk.density

    def constraint_ratios(self, side: str, flow: float, inlet: Properties) -> dict[str, Numbers]:
        """For a search, compare the inlet's ρv² with the most that needs no impingement protection.

        Args:
            side: `"hot"` or `"cold"`.
            flow: The whole stream's mass flow, in kg/s.
            inlet: The properties at the inlet.

        Returns:
            The ratio under the limit's name, or nothing if the inlet has no size.
        """
        if self.inlet is None:
            return {}
        return {
            f"{RULE}impingement at the {side} inlet": self.momentum(flow, self.inlet, inlet)
            / MOMENTUM_LIMITS[self.group]
        }

    def drops(self, flow: Numbers, inlet: Properties, outlet: Properties) -> dict[str, Numbers]:
        """Return the loss: one velocity head in and half of one out for each shell, and twice that in laminar flow.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            inlet: The properties at the inlet.
            outlet: The properties at the outlet.

        Returns:
            The loss in Pa under the group's `nozzle_drop`, or nothing if neither nozzle has a size.
        """
        if self.inlet is None and self.outlet is None:
            return {}
        total: Numbers = 0.0
        for diameter, bulk, heads, each in (
            (self.inlet, inlet, 1.0, flow),
            (self.outlet, outlet, 0.5, flow / self.outlets),
        ):
            if diameter is not None:
                reynolds = 4 * each / self.in_parallel / (math.pi * diameter * bulk.viscosity)
                total = total + heads * (2 - turbulent_share(reynolds)) * self.momentum(each, diameter, bulk) / 2
        return {f"{self.group}.nozzle_drop": total * self.in_series}

    def report(self, flow: float, inlet: Properties, calculation: Calculation) -> None:
        """Record the inlet's ρv², warn of impingement, and list a nozzle whose loss is left out.

        Args:
            flow: The whole stream's mass flow, in kg/s.
            inlet: The properties at the inlet.
            calculation: The record of the case.
        """
        side = f"{self.group.removesuffix('s')}-side"
        blank = [end for end, size in (("inlet", self.inlet), ("outlet", self.outlet)) if size is None]
        if blank:
            which = "nozzles have no size, so their" if len(blank) == 2 else f"{blank[0]} nozzle has no size, so its"
            calculation.assume(f"The {side} {which} loss is left out.")
        if self.inlet is None:
            return
        momentum = float(self.momentum(flow, self.inlet, inlet))
        calculation.values[f"{self.group}.nozzle_rho_v2"] = momentum
        if momentum > MOMENTUM_LIMITS[self.group]:
            calculation.warn(
                "impingement",
                f"ρv² in the {side} inlet nozzle is {MOMENTUM_FLUX.show(momentum)}. Above TEMA's "
                f"{MOMENTUM_FLUX.show(MOMENTUM_LIMITS[self.group])}, {_PROTECTION[self.group]}.",
            )


class NozzledPassage(Passage):
    """A passage that is entered and left through nozzles, whose losses it adds.

    Attributes:
        nozzles: Its nozzles.
    """

    nozzles: Nozzles

    def nozzle_drops(self, flow: Numbers, inlet: Properties, outlet: Properties) -> dict[str, Numbers]:
        return self.nozzles.drops(flow, inlet, outlet)

    def inlet_drop(self, flow: Numbers, inlet: Properties) -> Numbers:
        first = self.nozzles._replace(outlet=None, in_series=1)
        return sum(first.drops(flow, inlet, inlet).values(), 0.0)

    def report_inlet(self, flow: float, inlet: Properties, calculation: Calculation) -> None:
        self.nozzles.report(flow, inlet, calculation)
