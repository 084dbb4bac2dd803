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

# The lowest vapor fraction that a correlation is given, since it may not take a flow of zero.
_TRACE = 1e-6
# Drew's reference temperature for a film's viscosity, as a fraction of the way from its surface to the wall.
_FILM_DEPTH = 0.75
# If less than this fraction of its inlet pressure is left, a stream is taken as choked.
_MIN_PRESSURE = 0.1
# A mixture whose condensing range is under this many kelvin is blended towards the treatment of a pure vapor.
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
        """Whether the vapor film's resistance counts.

        Kern's method leaves it out for a mixture that condenses totally.
        """
        return self._saturation.glides and not (self.model.uses_kern and self.state.h_out <= 1e-6)

    def gas_fraction(self, resistance: Numbers) -> Array:
        """Return the vapor film's fraction of this resistance, on the stream's own surface, where it is condensing."""
        return np.asarray(self._gas_film / resistance * ~(self.superheated | self.subcooled))

    @cached_property
    def drops(self) -> dict[str, Numbers]:
        """Return the parts of the drop at the inlet pressure, as if the whole unit had each node's properties."""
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
        """Whether this pressure drop, calculated at the inlet density, would choke the flow."""
        return 1 - 2 * drop / (self.state.medium.pressure or np.inf) < _MIN_PRESSURE**2

    def t_sat_drop(self, drop: Numbers) -> Array:
        """Return the drop in saturation temperature at each node for this pressure drop, calculated at the inlet
        density.
        """
        pressure = self.state.medium.pressure
        lowered = self._pressure_slope * drop
        if pressure:
            # The vapor expands as its pressure falls, and 1/T is linear in ln P.
            lowered = (
                -self._pressure_slope * pressure / 2 * np.log(np.maximum(1 - 2 * drop / pressure, _MIN_PRESSURE**2))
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
        """The fraction of the superheat that a wet wall removes with the condensate.

        A mixture's vent is cooled as a gas.
        """
        width = self._saturation.t_dew - self._saturation.t_bubble
        return 1 - self.stream.qualities[1] * min(width / _WIDE_RANGE, 1.0)

    @cached_property
    def _flooded_fraction(self) -> Array:
        """The fraction of the heat that counts as subcooling, where hardly any vapor is left."""
        sensible = np.minimum(self.stream.liquid.cp * self._saturation.glide(self._enthalpy), 1.0)
        return np.asarray(sensible * np.maximum(1 - self.stream.quality / _LAST_VAPOR, 0.0))

    @cached_property
    def _silver_bell_ghaly(self) -> tuple[Array, Array, Array]:
        """The Silver-Bell-Ghaly resistance, the vapor's h/cp, and the bulk's `Saturation.potential`."""
        gas, stream = self._gas, self.stream
        sensible = np.minimum(stream.quality * stream.vapor.cp * self._saturation.glide(self._enthalpy), 1.0)
        return sensible / gas + 1e-30, gas / stream.vapor.cp, self._saturation.potential(self._bulk)

    def _gas_resistance(self, across: Array) -> Array:
        """Return the resistance of the vapor film, for this temperature drop across it.

        Silver-Bell-Ghaly takes dT/dH at the bulk temperature, which underestimates the resistance when the interface is
        much colder. The flux (h/cp)·∫dH/x from the bulk to the interface is therefore found too, and the larger
        resistance is used.
        """
        (in_bulk, conductance, potential), across = self._silver_bell_ghaly, np.maximum(across, 1e-6)
        flux = conductance * (potential - self._saturation.potential(self._bulk - across))
        return np.asarray(np.maximum(in_bulk, across / np.maximum(flux, self._gas * across)))

    def _require(self, *names: str) -> None:
        require_known(self.state.medium, self.stream, *names)


def ends_of(state: StreamState) -> TwoPhase:
    """Return both phases' properties at the inlet and the outlet of a stream that changes phase."""
    return two_phase(state.medium, state.flow, np.array([state.h_in, state.h_out]), (state.h_in, state.h_out))


def mixed_ends(state: StreamState) -> EndProperties:
    """Return the homogeneous properties at the inlet and the outlet of a stream that changes phase."""
    both = ends_of(state).mixed
    return EndProperties(*(Properties(*(values[end] for values in both)) for end in (0, 1)))
