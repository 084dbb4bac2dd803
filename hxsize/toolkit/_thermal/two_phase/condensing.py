"""A hot stream that condenses in its passage: its film in each phase, and its two-phase pressure drop."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._streams.two_phase import TwoPhase, pressure_slope, require_known, two_phase, viscosity_slope
from hxsize.toolkit._thermal.nodes import Nodes
from hxsize.toolkit._thermal.passage import EndProperties, Passage
from hxsize.toolkit._thermal.phase_change import Condensation
from hxsize.toolkit._thermal.two_phase.selection import (
    SelectedCorrelations,
    TwoPhaseSelection,
)

# No correlation is asked about a flow of nothing.
_TRACE = 1e-6
# Drew: a film's viscosity is that of this share of the way from its surface to the wall.
_FILM_DEPTH = 0.75
# Past this share of its pressure lost, a stream is choked, and its temperature means nothing more.
_LEAST_PRESSURE = 0.1
# A mixture that condenses over less than this many kelvin is treated more and more as a pure vapor is.
_WIDE_RANGE = 10.0
_LAST_VAPOR = 0.01
_GAS_STEPS = 2


class CondensingStream:
    """The stream at these nodes. Its film depends on its own heat flux, so `update_two_phase_h` is iterated."""

    def __init__(
        self, state: StreamState, passage: Passage, model: Condensation, nodes: Nodes, selection: TwoPhaseSelection
    ) -> None:
        medium, change = state.medium, state.h_out - state.h_in
        assert medium.saturation
        self.state, self.passage, self.model, self._saturation = state, passage, model, medium.saturation
        self.selected = SelectedCorrelations.of(selection, model, BoilingLiquid(medium))
        self._enthalpy, middle = state.h_in + change * nodes.position, state.h_in + change * nodes.middle
        self.stream = two_phase(medium, state.flow, self._enthalpy, (state.h_in, state.h_out))
        self.superheated, self.subcooled = middle > self._saturation.latent_heat, middle < 0
        self.wet: Numbers = 0.0
        """1 where a superheated vapor condenses on the wall."""
        self._temperature = self.stream.liquid.temperature
        self._superheat = np.maximum(self._temperature - self._saturation.t_dew, 0.0)
        self._bulk, self._nodes = self._temperature - self._superheat, nodes
        self._film: Numbers = 2000.0
        self._gas_film: Numbers = 1e-4 if self.has_gas_resistance else 0.0
        self._loading_correction: Numbers = 1.0
        self._corrects_loading = type(model).loading_correction is not Condensation.loading_correction

    def update_two_phase_h(self, difference: Array, rest: Numbers) -> Array:
        """The coefficient on the bulk temperature, given the streams' difference and the other resistances."""
        driving = np.maximum(difference - self._superheat, 1e-9 * difference)
        if self.has_gas_resistance:
            for _ in range(_GAS_STEPS):
                self._gas_film = self._gas_resistance(driving / (1 + (rest + 1 / self._film) / self._gas_film))
        delta_t_film = driving / (1 + (rest + self._gas_film) * self._film)
        self._film = self._loading_correction * self._film_at(
            delta_t_film, self._viscosity_ratio(_FILM_DEPTH * delta_t_film)
        )
        resistance = 1 / self._film + self._gas_film
        if self.superheated.any():
            # A wall below the dew point is taken as wet where that passes more heat than a dry one would.
            dry, wet = 1 / self._gas, resistance + (difference - driving) * (rest + resistance) / driving
            self.wet = np.where(self.superheated & (wet < dry), float(not self.model.uses_kern), 0.0)
            resistance = np.where(
                self.superheated, dry + self.wet * self._wet_fraction * (np.minimum(wet, dry) - dry), resistance
            )
        if self.has_gas_resistance and self._flooded_fraction.any():
            resistance = resistance + self._flooded_fraction * np.maximum(1 / self._liquid - resistance, 0.0)
        h = 1 / resistance
        if self.subcooled.any():
            delta_t_liquid = difference / (1 + rest * self._liquid)
            liquid = self._liquid * self._viscosity_ratio(delta_t_liquid) ** -self.passage.viscosity_exponent
            h = np.where(self.subcooled, liquid, h)
        if self._corrects_loading:
            areas, total = self._nodes.duty * (rest + 1 / h) / difference, self._nodes.total
            fraction = total(areas * ~(self.superheated | self.subcooled)) / total(areas)
            self._loading_correction = self.model.loading_correction(np.maximum(fraction, 1e-6))
        return np.asarray(h)

    @property
    def has_gas_resistance(self) -> bool:
        """The hand method leaves it out of a mixture that condenses whole."""
        return self._saturation.glides and not (self.model.uses_kern and self.state.h_out <= 1e-6)

    def gas_fraction(self, resistance: Numbers) -> Array:
        """The vapor film's share of this resistance, on the stream's own surface, where it is condensing."""
        return np.asarray(self._gas_film / resistance * ~(self.superheated | self.subcooled))

    @cached_property
    def drops(self) -> dict[str, Numbers]:
        """The parts of the pressure drop at the inlet pressure, as if the whole unit were as each place is."""
        stream = self.stream
        liquid, vapor = (self.passage.hydraulics(stream.flow, phase, 1.0).drops for phase in stream[2:4])
        return {
            name: np.where(
                self.superheated,
                vapor[name],
                np.where(self.subcooled, liquid[name], self._drop(name, liquid[name], vapor[name])),
            )
            for name in vapor
        }

    @cached_property
    def ends(self) -> EndProperties:
        return mixed_ends(self.state)

    def inlet_drop(self) -> Numbers:
        return self.passage.inlet_drop(self.state.flow, self.ends.inlet)

    def chokes(self, drop: float) -> bool:
        """Whether this loss of pressure, reckoned at the inlet's density, is more than the vapor has to lose."""
        return 1 - 2 * drop / (self.state.medium.pressure or np.inf) < _LEAST_PRESSURE**2

    def t_sat_drop(self, drop: Numbers) -> Array:
        """How far this loss of pressure, reckoned at the inlet's density, lowers the temperature at each place."""
        pressure = self.state.medium.pressure
        lowered = self._pressure_slope * drop
        if pressure:
            # The vapor thins as it goes, and one over its temperature runs straight with the logarithm of pressure.
            lowered = (
                -self._pressure_slope * pressure / 2 * np.log(np.maximum(1 - 2 * drop / pressure, _LEAST_PRESSURE**2))
            )
        lowered = lowered / (1 + lowered / self._temperature)
        return np.asarray(np.maximum(lowered - np.maximum(self._saturation.t_bubble - self._temperature, 0.0), 0.0))

    @cached_property
    def _pressure_slope(self) -> Array:
        return pressure_slope(self.state.medium, self._enthalpy) * (not self.model.uses_kern)

    @cached_property
    def _film_at(self) -> Callable[[Array, Array], Array]:
        self._require("conductivity", *(() if self.model.uses_kern else ("cp",)))
        if self.selected and (correlation := self.selected.film):
            flow = self.selected.flow(self.stream)
            return lambda delta_t_film, _: np.asarray(correlation(flow, delta_t_film))
        return self.model.film(self.stream)

    def _drop(self, name: str, all_liquid: Numbers, all_vapor: Numbers) -> Numbers:
        part = self.passage.drop_kinds.get(name, name)
        if self.selected and self.selected.replaces(part):
            return self.selected.drop(all_liquid, all_vapor, self.stream)
        return self.model.drop(part, all_liquid, all_vapor, self.stream)

    @cached_property
    def _viscosity_slope(self) -> Array:
        return viscosity_slope(self.state.medium, self._enthalpy)

    def _viscosity_ratio(self, cooling: Array) -> Array:
        """The liquid's viscosity when it is this much colder, over its viscosity in the bulk."""
        exponent = self._viscosity_slope * (1 / (self._bulk - cooling) - 1 / self._bulk)
        return np.asarray(np.exp(np.minimum(exponent, 6.0)))

    @cached_property
    def _gas(self) -> Array:
        """The coefficient of the vapor, flowing alone."""
        self._require("vapor_cp", "vapor_conductivity")
        stream = self.stream
        return self.passage.coefficient(stream.flow * np.maximum(stream.quality, _TRACE), stream.vapor)

    @cached_property
    def _liquid(self) -> Array:
        self._require("cp")
        return self.model.subcooling(self.passage.coefficient(self.stream.flow, self.stream.liquid))

    @cached_property
    def _wet_fraction(self) -> float:
        """The superheat that a wet wall takes away with the condensate. A mixture's vent must be cooled as a gas."""
        width = self._saturation.t_dew - self._saturation.t_bubble
        return 1 - self.stream.qualities[1] * min(width / _WIDE_RANGE, 1.0)

    @cached_property
    def _flooded_fraction(self) -> Array:
        """With hardly any gas left, cooling the condensate is subcooling in all but name."""
        sensible = np.minimum(self.stream.liquid.cp * self._saturation.glide(self._enthalpy), 1.0)
        return np.asarray(sensible * np.maximum(1 - self.stream.quality / _LAST_VAPOR, 0.0))

    @cached_property
    def _silver(self) -> tuple[Array, Array, Array]:
        """Silver, Bell and Ghaly's resistance; the vapor's conductance for enthalpy; and the bulk's potential."""
        gas, stream = self._gas, self.stream
        sensible = np.minimum(stream.quality * stream.vapor.cp * self._saturation.glide(self._enthalpy), 1.0)
        return sensible / gas + 1e-30, gas / stream.vapor.cp, self._saturation.potential(self._bulk)

    def _gas_resistance(self, across: Array) -> Array:
        """Of the vapor's own film, which its share of the heat has to cross.

        Silver, Bell and Ghaly take the curve's slope in the bulk. Behind a cold interface that can flatter, so
        the curve is also followed down to it, as film theory does, and the higher resistance is kept.
        """
        (in_bulk, conductance, potential), across = self._silver, np.maximum(across, 1e-6)
        flux = conductance * (potential - self._saturation.potential(self._bulk - across))
        return np.asarray(np.maximum(in_bulk, across / np.maximum(flux, self._gas * across)))

    def _require(self, *names: str) -> None:
        require_known(self.state.medium, self.stream, *names)


def ends_of(state: StreamState) -> TwoPhase:
    """A stream that changes phase, at its inlet and its outlet."""
    return two_phase(state.medium, state.flow, np.array([state.h_in, state.h_out]), (state.h_in, state.h_out))


def mixed_ends(state: StreamState) -> EndProperties:
    """The same, with its phases taken as one fluid."""
    both = ends_of(state).mixed
    return EndProperties(*(Properties(*(values[end] for values in both)) for end in (0, 1)))
