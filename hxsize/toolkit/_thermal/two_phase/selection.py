"""Condensing, boiling and two-phase friction correlations that a case selects in place of the built-in ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Calculation, Correlation, Numbers
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.two_phase_flow import drop_kind
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._thermal.phase_change import Boiling, Condensation, FlowChannel

# The role of each kind of correlation, by where the stream flows.
CONDENSATION = {"tube": "tube-condensation", "shell": "shell-condensation"}
BOILING = {"tube": "tube-boiling", "shell": "shell-boiling"}
FRICTION = {"tube": "tube-two-phase-drop", "shell": "shell-two-phase-drop"}

TwoPhaseSelection = Mapping[str, tuple[str, Correlation]]
"""For each role, the field that selected a correlation, and that correlation."""

# Correlations have no bound where either phase runs out, and no data there.
_QUALITY_RANGE = (0.01, 0.99)


class TwoPhaseFlow(NamedTuple):
    """What a condensing, boiling or two-phase friction correlation from a plugin is given.

    Each number may be an array, with a value for each position along the unit and, in a search, for each design.

    Attributes:
        quality: The vapor mass fraction, held between 0.01 and 0.99.
        mass_flux: The flow of both phases over the flow area, in kg/m²·s. In a shell, that is the crossflow area.
        diameter: The bore of a tube, the hydraulic diameter of an annulus, or the outside diameter of the tubes
            in a shell, in m.
        liquid: The properties of the liquid.
        vapor: The properties of the vapor.
        latent_heat: The heat for each kilogram that changes phase, in J/kg.
        vertical: Whether the tubes are vertical.
        rows: In a shell, the mean number of tubes that lie one above another. Elsewhere it is 1.
        fluid: The pressure, critical pressure, molar mass and surface tension of the fluid.
    """

    quality: Array
    mass_flux: Numbers
    diameter: Numbers
    liquid: Properties
    vapor: Properties
    latent_heat: Array
    vertical: bool
    rows: Numbers
    fluid: BoilingLiquid


@dataclass(frozen=True)
class SelectedCorrelations:
    """Those of a case's selection that suit one stream in its passage. None leaves the built-in correlation."""

    channel: FlowChannel
    fluid: BoilingLiquid
    film: Correlation | None
    friction: Correlation | None

    @classmethod
    def of(
        cls, selection: TwoPhaseSelection, model: Condensation | Boiling, fluid: BoilingLiquid
    ) -> "SelectedCorrelations | None":
        channel = model._flow_channel() if selection else None
        if channel is None:
            return None
        roles = (CONDENSATION if isinstance(model, Condensation) else BOILING), FRICTION
        film, friction = (selection.get(role[channel.location], (None, None))[1] for role in roles)
        return cls(channel, fluid, film, friction) if film or friction else None

    def flow(self, stream: TwoPhase) -> TwoPhaseFlow:
        channel, quality = self.channel, np.clip(stream.quality, *_QUALITY_RANGE)
        phases = stream.liquid, stream.vapor, stream.latent_heat
        mass_flux = stream.flow / channel.flow_area
        return TwoPhaseFlow(quality, mass_flux, channel.diameter, *phases, channel.vertical, channel.rows, self.fluid)

    def replaces(self, part: str) -> bool:
        """Whether the selected friction correlation gives this part of the drop.

        It does not give a tube's return losses.
        """
        return self.friction is not None and (self.channel.location == "shell" or drop_kind(part) == "friction")

    def drop(self, all_liquid: Numbers, all_vapor: Numbers, stream: TwoPhase) -> Array:
        """A part of the drop. Where one phase runs out, it is joined to that of the other phase alone."""
        assert self.friction
        flow = self.flow(stream)
        # A part that a design lacks, such as the crossflow of a single baffle, is zero in both phases.
        is_present = np.greater(all_liquid, 0)
        liquid, vapor = (np.where(is_present, each, 1.0) for each in (all_liquid, all_vapor))
        two_phase = self.friction(flow, liquid, vapor)
        beyond = (stream.quality - flow.quality) / _QUALITY_RANGE[0]
        return np.asarray(is_present * (two_phase + np.abs(beyond) * (np.where(beyond > 0, vapor, liquid) - two_phase)))

    def report(self, stream: TwoPhase, where: str, correlated: bool, calculation: Calculation, **more: Numbers) -> None:
        """Cite the correlations and check their ranges. The film's counts only if it is `correlated`."""
        flow = self.flow(stream)
        met: dict[str, Numbers] = {
            "vapor_fraction": flow.quality,
            "mass_flux": flow.mass_flux,
            "diameter": flow.diameter,
            "Reynolds_number": flow.mass_flux * flow.diameter / flow.liquid.viscosity,
            "Prandtl_number": flow.liquid.prandtl,
        }
        medium = self.fluid.medium
        for correlation in filter(None, (self.film if correlated else None, self.friction)):
            if "reduced_pressure" in correlation.ranges or (medium.pressure and medium.critical_pressure):
                met["reduced_pressure"] = self.fluid.pressure / self.fluid.critical_pressure
            correlation.report_in_role(calculation, f"{where} in the {self.channel.location}", **met, **more)
