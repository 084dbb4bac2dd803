"""The resistances in series between two streams, with the wall temperatures that they set."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import amax, amin, maximum
from hxsize._base.iteration import Iteration
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._streams.phase_properties import PhaseProperties
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.nodes import Nodes
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.phase_change import Boiling, Condensation
from hxsize.toolkit._thermal.surface import Surface
from hxsize.toolkit._thermal.two_phase.boiling import BoilingStream
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream
from hxsize.toolkit._thermal.two_phase.selection import (
    TwoPhaseSelection,
)

_MAX_WALL_STEPS = 40
_FIRST_TWO_PHASE_H = 2000.0


class Film(NamedTuple):
    h: Numbers
    """On the stream's own surface."""
    t_wall: Array
    bulk: Properties | None
    viscosity_ratio: Numbers
    efficiency: Numbers | None = None
    """Of a finned surface."""
    two_phase_stream: CondensingStream | BoilingStream | None = None
    """In place of `bulk`, for a stream that changes phase."""
    plain: Numbers = 0.0
    """`h` before the wall correction."""
    is_correlated: bool = True
    """False if U or this coefficient is given."""

    @property
    def roles_used(self) -> list[str]:
        """The roles of the selected correlations behind its coefficient and its pressure drop."""
        stream = self.two_phase_stream
        selected = stream and stream.selected
        used = [selected.friction, selected.film if self.is_correlated else None] if selected else []
        if isinstance(stream, BoilingStream) and self.is_correlated:
            used.append(stream.nucleate)
        return [correlation.role for correlation in used if correlation]

    @property
    def surface_efficiency(self) -> Numbers:
        return 1.0 if self.efficiency is None else self.efficiency

    def resistance(self, scale: Numbers) -> Numbers:
        return scale / self.h if self.efficiency is None else scale / (self.h * self.efficiency)


class _FilmInputs(NamedTuple):
    h: Numbers
    bulk: Properties | None
    correct: Callable[[Array], tuple[Numbers, Numbers]] | None
    """From the wall temperature to the factor on h, and the viscosity ratio for friction."""
    two_phase_stream: CondensingStream | BoilingStream | None = None


@dataclass(frozen=True)
class ThermalResistances:
    """The film, fouling and wall resistances in series, all on the outside area."""

    surface: Surface
    given_h: Mapping[Side, float | None]
    fouling: float
    clean: float | None
    """One over the clean U, if the user's U takes the place of the films and the wall."""
    fin_fouling: float = 0.0
    """The part of `fouling` that lies outside the tubes, where fins make it count for more."""
    selection: TwoPhaseSelection = field(default_factory=dict)
    wall_tolerance: float = 1e-4

    @classmethod
    def of(
        cls,
        surface: Surface,
        given_h: Mapping[Side, float | None],
        fouling: Mapping[Side, float],
        clean: float | None,
        selection: TwoPhaseSelection,
    ) -> "ThermalResistances":
        """Build the resistances from each stream's fouling on its own surface."""
        total = sum((surface.scale(side) * value for side, value in fouling.items()), 0.0)
        outside = sum(value for side, value in fouling.items() if side != surface.tube_side)
        return cls(surface, given_h, total, clean, outside, selection)

    def resistance(self, hot: StreamState, cold: StreamState, nodes: Nodes) -> tuple[Numbers, Numbers]:
        """Return 1/U, local and fouled, and the tube-side film's part of it."""
        if self.clean is not None:
            return self.clean + self.fouling, 0.0
        films, surface = self.films(hot, cold, nodes), self.surface
        return self.fouled(films), films[surface.tube_side].resistance(surface.diameter_ratio)

    def fouled(self, films: Mapping[Side, Film]) -> Numbers:
        total = self.surface.wall_resistance + self.local_fouling(films)
        for side, film in films.items():
            total = total + film.resistance(self.surface.scale(side))
        return total

    def local_fouling(self, films: Mapping[Side, Film]) -> Numbers:
        fins = self.surface.fins and next(
            (film.efficiency for film in films.values() if film.efficiency is not None), None
        )
        return self.fouling if fins is None else self.fouling + self.fin_fouling * (1 / fins - 1)

    def condensation(self, hot: StreamState) -> Condensation | None:
        """How the hot stream condenses, if it does and its passage can say."""
        passage = self.surface.passages.get("hot")
        return passage.condensation() if passage and hot.single_phase is None else None

    def condensing(self, hot: StreamState, nodes: Nodes) -> CondensingStream | None:
        model = self.condensation(hot)
        if model and self.surface._mixed_side == "hot":
            nodes = nodes._replace(position=np.ones_like(nodes.position), middle=np.ones_like(nodes.middle))
        return CondensingStream(hot, self.surface.passages["hot"], model, nodes, self.selection) if model else None

    def boiling(self, cold: StreamState) -> Boiling | None:
        """How the cold stream boils, if it does and its passage can say."""
        passage = self.surface.passages.get("cold")
        return passage.boiling() if passage and cold.single_phase is None else None

    def boiling_stream(self, cold: StreamState, nodes: Nodes) -> BoilingStream | None:
        model = self.boiling(cold)
        return BoilingStream(cold, self.surface, model, nodes, self.selection) if model else None

    def films(self, hot: StreamState, cold: StreamState, nodes: Nodes) -> dict[Side, Film]:
        """The film of each stream that has one given, or a passage to compute it from."""
        t_hot, t_cold = nodes.t_hot, nodes.t_cold
        temperature_range, sides = (amin(t_cold), amax(t_hot)), dict[Side, _FilmInputs]()
        for state, temperature in ((hot, t_hot), (cold, t_cold)):
            side, single_phase = state.medium.side, state.single_phase
            two_phase_stream = (
                None if single_phase else (self.condensing if side == "hot" else self.boiling_stream)(state, nodes)
            )
            if two_phase_stream:
                sides[side] = _FilmInputs(self.given_h[side] or _FIRST_TWO_PHASE_H, None, None, two_phase_stream)
            elif found := self._side(state, single_phase, temperature, temperature_range):
                sides[side] = found
        walls = [_FilmIteration(self, side, found, t_hot if side == "hot" else t_cold) for side, found in sides.items()]
        difference = t_hot - t_cold
        iteration = Iteration("the wall temperatures", _MAX_WALL_STEPS, self.wall_tolerance)
        for step in iteration:
            flux, change = difference / self._fouled_total(walls), 0.0
            for wall in walls:
                if wall.two_phase_stream and wall.is_computed:
                    rest = np.maximum(self._fouled_total(walls) - wall.resistance, 0.0) * wall.fraction / wall.scale
                    change = max(change, wall.update_two_phase_h(difference, rest), step == 0)
                else:
                    # Steep viscosities can make plain substitution swing, so later steps are damped.
                    change = max(change, wall.update_wall_temperature(flux, is_damped=step >= 8))
            if iteration.converged(change):
                break
        return {wall.side: wall.film() for wall in walls}

    def _fouled_total(self, walls: "list[_FilmIteration]") -> Numbers:
        """Return the total resistance that sets the wall temperatures.

        A negative measured fouling is left out of it.
        """
        clean: Numbers = self.surface.wall_resistance
        fouling: Numbers = self.fouling
        for wall in walls:
            clean = clean + wall.resistance
            if wall.efficiency is not None:
                fouling = fouling + self.fin_fouling * (1 / wall.efficiency - 1)
        clean = clean if self.clean is None else maximum(self.clean, clean)
        return clean + maximum(fouling, 0.0) if isinstance(fouling, np.ndarray) or fouling > 0 else clean

    def _side(
        self,
        state: StreamState,
        single_phase: PhaseProperties | None,
        temperature: Array,
        temperature_range: tuple[float, float],
    ) -> _FilmInputs | None:
        side = state.medium.side
        given, passage = self.given_h[side], self.surface.passages.get(side)
        if passage is None or single_phase is None:
            return None if given is None else _FilmInputs(given, None, None)
        bulk = state.medium.properties(single_phase, temperature)
        h = passage.coefficient(state.flow, bulk) if given is None else given
        return _FilmInputs(h, bulk, _wall_correction(state, single_phase, passage, bulk, temperature_range))


class _FilmIteration:
    """One film, while its wall temperature is being found. Each step returns how far its coefficient moved."""

    def __init__(self, resistances: ThermalResistances, side: Side, found: _FilmInputs, t_bulk: Array) -> None:
        surface = resistances.surface
        self.side, self.scale, self.is_computed = side, surface.scale(side), resistances.given_h[side] is None
        self._plain, self._bulk, self._correct, self.two_phase_stream = found
        self._fins = surface.fins if side != surface.tube_side else None
        self._t_bulk = self._t_wall = t_bulk
        self._ratio: Numbers = 1.0
        self._is_correlated = self.is_computed and resistances.clean is None
        self._set_h(self._plain)

    @property
    def fraction(self) -> Numbers:
        return 1.0 if self.efficiency is None else self.efficiency

    def update_wall_temperature(self, flux: Array, is_damped: bool) -> float:
        self._set_wall(flux * self._bare)
        if self._correct is None:
            return 0.0
        factor, self._ratio = self._correct(self._t_wall)
        if not self.is_computed:
            return 0.0
        return self._update_h((self._h + self._plain * factor) / 2 if is_damped else self._plain * factor)

    def update_two_phase_h(self, difference: Array, rest: Array) -> float:
        """Take one step on a condensing or boiling coefficient.

        `rest` is all the other resistances, on this film's surface.
        """
        assert self.two_phase_stream
        moved = self._update_h(self.two_phase_stream.update_two_phase_h(difference, rest))
        self._set_wall(difference / (1 + rest * self._h))
        return moved

    def film(self) -> Film:
        return Film(
            self._h,
            self._t_wall,
            self._bulk,
            self._ratio,
            self.efficiency,
            self.two_phase_stream,
            self._plain,
            self._is_correlated,
        )

    def _set_wall(self, drop: Array) -> None:
        self._t_wall = self._t_bulk - drop if self.side == "hot" else self._t_bulk + drop

    def _update_h(self, h: Numbers) -> float:
        change = h / self._h
        self._set_h(h)
        return max(amax(change) - 1, 1 - amin(change))

    def _set_h(self, h: Numbers) -> None:
        self._h, self._bare = h, self.scale / h
        self.efficiency = self._fins(h) if self._fins else None
        self.resistance = self._bare if self.efficiency is None else self._bare / self.efficiency


def max_wall_correction(
    state: StreamState, passage: Passage, bulk: Properties, t_other: Array
) -> tuple[Numbers, Numbers]:
    """Return the largest wall correction that any wall temperature could give, and its viscosity ratio."""
    assert state.single_phase
    both = np.concatenate([bulk.temperature, t_other])
    correct = _wall_correction(state, state.single_phase, passage, bulk, (float(both.min()), float(both.max())))
    if correct is None:
        return 1.0, 1.0
    (near_factor, near_ratio), (far_factor, far_ratio) = correct(bulk.temperature), correct(t_other)
    return np.maximum(near_factor, far_factor), np.maximum(near_ratio, far_ratio)


def _wall_correction(
    state: StreamState,
    single_phase: PhaseProperties,
    passage: Passage,
    bulk: Properties,
    temperature_range: tuple[float, float],
) -> Callable[[Array], tuple[Numbers, Numbers]] | None:
    if passage._uses_wall:
        return _by_wall_properties(state, single_phase, passage, bulk, temperature_range)
    exponent, gas_exponent = passage.viscosity_exponent, passage.gas_exponent
    if state.medium.wall_viscosity:
        stated = bulk.viscosity / state.medium.wall_viscosity.at(bulk.temperature)
        return lambda _: (stated**exponent, stated)
    if "viscosity" in single_phase.profiles and single_phase.profiles["viscosity"].constant:
        return None
    if gas_exponent is not None and single_phase.is_gas(bulk.temperature.item(0)):
        if state.medium.side == "hot":
            return None
        return lambda t_wall: ((bulk.temperature / t_wall) ** gas_exponent, 1.0)

    at_wall = single_phase.curve("viscosity", *temperature_range)

    def by_viscosity(t_wall: Array) -> tuple[Numbers, Numbers]:
        ratio = bulk.viscosity / at_wall(t_wall)
        return ratio**exponent, ratio

    return by_viscosity


def _by_wall_properties(
    state: StreamState,
    single_phase: PhaseProperties,
    passage: Passage,
    bulk: Properties,
    temperature_range: tuple[float, float],
) -> Callable[[Array], tuple[Numbers, Numbers]]:
    """The correction of a passage that gives its own coefficient from the fluid's properties at the wall."""
    first_guess, stated = passage.coefficient(state.flow, bulk), state.medium.wall_viscosity

    def correct(t_wall: Array) -> tuple[Numbers, Numbers]:
        wall = single_phase.properties(t_wall, *temperature_range)
        if stated:
            wall = wall._replace(viscosity=stated.at(bulk.temperature))
        return passage.coefficient_at_wall(state.flow, bulk, wall) / first_guess, bulk.viscosity / wall.viscosity

    return correct
