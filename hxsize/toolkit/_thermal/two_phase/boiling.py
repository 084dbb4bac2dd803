"""A cold stream that boils in its passage: its coefficient in each phase, and its critical heat flux."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.boiling import NUCLEATE
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._streams.two_phase import TwoPhase, require_known, two_phase
from hxsize.toolkit._thermal.nodes import Nodes
from hxsize.toolkit._thermal.phase_change import Boiling, Nucleation
from hxsize.toolkit._thermal.surface import Surface
from hxsize.toolkit._thermal.two_phase.selection import (
    SelectedCorrelations,
    TwoPhaseSelection,
)

# Past dry-out, the coefficient falls to the vapor's over this much vapor fraction.
_DRYING = 0.2
_NUDGE = 1.01


class BoilingStream:
    """The stream at these nodes. Its film depends on its own heat flux, so `update_two_phase_h` is iterated."""

    def __init__(
        self, state: StreamState, surface: Surface, model: Boiling, nodes: Nodes, selection: TwoPhaseSelection
    ) -> None:
        self.state, self.surface, self.model, self.nodes = state, surface, model, nodes
        self.passage, self.liquid = surface.passages["cold"], BoilingLiquid(state.medium)
        self.selection = selection
        self.selected, self.nucleate = SelectedCorrelations.of(selection, model, self.liquid), None
        if NUCLEATE in selection and (changed := model._with_nucleate(selection[NUCLEATE][1])):
            self.model, self.nucleate = changed, selection[NUCLEATE][1]
        saturation, duty = self.liquid.saturation, state.flow * (state.h_out - state.h_in)
        self.flow: Numbers = state.flow if nodes.cold_flow is None else nodes.cold_flow
        self.reverse = surface.pattern.arrangement != "parallel"
        """Whether the stream runs against the order of the places."""
        self.along, middle = (1 - each if self.reverse else each for each in (nodes.position, nodes.middle))
        enthalpy = state.h_in + duty * self.along / self.flow
        self.subcooling: Numbers = 0.0
        """How far below its local boiling point it is. Without a circuit, a subcooled liquid is not let boil."""
        self.boils: Array = np.ones_like(self.along)
        if surface._is_pool:
            enthalpy = np.full_like(self.along, min(state.h_out, saturation.latent_heat))
        elif surface.circuit:
            enthalpy, temperature = self.liquid.under(enthalpy, nodes.t_sat_rise)
            self.subcooling = np.maximum(saturation.t_bubble + nodes.t_sat_rise - temperature, 0.0)
        else:
            self.boils = self.boils * (state.h_in + duty * middle / self.flow > 0)
        self.stream = two_phase(state.medium, self.flow, enthalpy, (state.h_in, state.h_out))
        self._h: Numbers = 2000.0

    @cached_property
    def wet(self) -> Numbers:
        """The fraction of the wall that liquid still wets."""
        dry_out = self.model.dry_out(self.stream)
        if dry_out is None:
            return 1.0
        return np.clip(1 - (self.stream.quality - dry_out) / np.minimum(_DRYING, 1 - dry_out), 0.0, 1.0)

    def update_two_phase_h(self, difference: Array, rest: Numbers) -> Array:
        """Take one Newton step on ln h, since plain substitution can be slow or can oscillate."""
        here, beside = (self._implied(h, difference, rest) for h in (self._h, self._h * _NUDGE))
        slope = np.minimum(np.log(beside / here) / np.log(_NUDGE), 0.85)
        self._h = self._h * np.exp(np.clip(np.log(here / self._h) / (1 - slope), -1.5, 1.5))
        return np.asarray(self._h)

    def flux_values(self, fractions: Array, area: Numbers, hot: StreamState) -> dict[str, Numbers]:
        """Return the critical heat flux, and the fraction of it reached at the largest temperature difference."""
        nodes, total = self.nodes, self.nodes.total
        boiling = self.boils * self.wet * (self.subcooling < 1e-6) + 1e-12
        # A superheated vapor drives hardly more heat than its dew point does.
        t_dew = hot.medium.saturation.t_dew if hot.medium.saturation and hot.single_phase is None else np.inf
        difference = np.maximum(np.minimum(nodes.t_hot, t_dew) - nodes.t_cold, 1e-6)
        if self.surface.fins and self.surface.tube_side == "hot":
            area = area * total(fractions * self.surface.fins(self._h))
        widest = np.max(difference * (boiling > 1e-6), axis=0 if difference.ndim == 3 else None)
        flux = self.state.flow * (self.state.h_out - self.state.h_in) * total(nodes.duty * boiling) / area
        critical = self.model.critical_flux(self.liquid) / self.surface.scale("cold")
        values = {
            "critical_flux": critical,
            "critical_flux_share": flux * widest / total(fractions * boiling * difference) / critical,
        }
        if self.surface.circuit and (mist := self.model.mist_share(self.stream)) is not None:
            values["dry_out_share"] = np.max(mist, axis=0 if mist.ndim == 3 else None)
        return values

    def drops(
        self,
        all_liquid: Mapping[str, Numbers],
        all_vapor: Mapping[str, Numbers],
        stream: TwoPhase,
        compression: Numbers,
    ) -> dict[str, Numbers]:
        """The parts of the two-phase drop. `compression` is the local pressure over that of the vapor's properties."""
        drops, selected = dict[str, Numbers](), self.selected
        for name, liquid in all_liquid.items():
            part, vapor = self.passage.drop_kinds.get(name, name), all_vapor[name] / compression
            if selected and selected.replaces(part):
                denser = stream.vapor._replace(density=stream.vapor.density * compression)
                drops[name] = selected.drop(liquid, vapor, stream._replace(vapor=denser))
            else:
                drops[name] = self.model.drop(part, liquid, vapor, stream.quality)
        return drops

    def _wet_film(self, all_liquid: Numbers) -> tuple[Numbers, Nucleation]:
        """Return the convective coefficient of a wetted wall, and a function for the nucleate term."""
        if self.selected and (correlation := self.selected.film):
            flow = self.selected.flow(self.stream)
            # With this split, a subcooled liquid passes smoothly from its own coefficient to the correlation's.
            return all_liquid, lambda _, heat_flux: np.asarray(correlation(flow, heat_flux) - all_liquid)
        return self.model.film(self.stream, self.liquid, self.nodes.t_sat_rise, all_liquid)

    def _implied(self, h: Numbers, difference: Array, rest: Numbers) -> Array:
        """Return the coefficient that the model gives at the wall superheat and heat flux that `h` implies."""
        (convective, nucleate), across = self._film, difference / (1 + rest * h)
        superheat = np.maximum(across - self.subcooling, 0.0) * self.boils + 1e-12
        return np.asarray(convective + self.wet * nucleate(superheat, h * across) * superheat / across)

    @cached_property
    def _film(self) -> tuple[Numbers, Nucleation]:
        medium, stream = self.state.medium, self.stream
        single: Numbers = 0.0
        if not self.surface._is_pool:
            require_known(medium, stream, "cp", "conductivity")
            single = self.passage.coefficient(self.flow, stream.liquid)
        convective, nucleate = self._wet_film(single)
        convective = np.where(self.boils, convective, single)
        if np.min(self.wet) < 1:
            require_known(medium, stream, "vapor_cp", "vapor_conductivity")
            dry = self.passage.coefficient(self.flow * np.maximum(stream.quality, 1e-3), stream.vapor)
            convective = dry + self.wet * (convective - dry)
        return convective, nucleate
