"""A two-stream duty, prepared once so that arrays of candidate surfaces can be evaluated against it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple, cast

import numpy as np

from hxsize._base.aliases import renamed_members
from hxsize._base.arrays import amin
from hxsize.plugin import Calculation, CaseError, Numbers
from hxsize.quantities import MOMENTUM_FLUX, PRESSURE_DROP
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._rating.boiling_checks import CRITICAL_FLUX_LIMIT
from hxsize.toolkit._rating.duty import prepare_duty
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.modes import margin_of
from hxsize.toolkit._rating.record_films import FLOODING_LIMIT, metal_temperature
from hxsize.toolkit._rating.selection import select_two_phase
from hxsize.toolkit._rating.setup import needs_film
from hxsize.toolkit._search import two_phase_estimates
from hxsize.toolkit._search.screening_nodes import screening_nodes
from hxsize.toolkit._search.selection import AREA_LIMIT
from hxsize.toolkit._streams.fields import SIDES, Side, Stream
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal import infeasible
from hxsize.toolkit._thermal.lmtd_correction import overall_correction
from hxsize.toolkit._thermal.passage import EndProperties, Passage
from hxsize.toolkit._thermal.phase_change import Circuit
from hxsize.toolkit._thermal.pressure_drop import boiling_flow_values, condensing_flow_values, flow_values
from hxsize.toolkit._thermal.resistances import ThermalResistances, max_wall_correction
from hxsize.toolkit._thermal.surface import FlowArrangement, Surface
from hxsize.toolkit._thermal.two_phase.boiling import BoilingStream
from hxsize.toolkit._thermal.two_phase.boiling_pressure import BoilingPressureProfile
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream, mixed_ends
from hxsize.toolkit._thermal.zones import phase_edges

_USUAL_DROP, _USUAL_HEAD = 70e3, 20e3
_BOILING_LIMITS = {"dry_out_share": "dry-out", "surge_share": "steady flow"}
_SCREEN_WALL_TOLERANCE = 5e-3


class Candidates(NamedTuple):
    """What a `Surface` holds, for an array of designs at once.

    Attributes:
        area: The outside area, in m².
        f: Each design's LMTD correction factor.
        tube_side: The stream inside the tubes.
        diameter_ratio: The outside area over the inside area.
        wall_resistance: In m²·K/W.
        passages: Each stream's passage, whose numbers are arrays.
        fins: A function from the outside film coefficient to the surface efficiency.
        circuit: The piping around a cold stream that boils.
    """

    area: Numbers
    f: Numbers
    tube_side: Side
    diameter_ratio: Numbers
    wall_resistance: Numbers
    passages: Mapping[Side, Passage]
    fins: Callable[[Numbers], Numbers] | None = None
    circuit: Circuit | None = None


@renamed_members(usage="constraint_ratios")
class Service:
    """A two-stream duty, prepared once so that arrays of candidates can be evaluated against it.

    Get it from `service_to_search`.

    Args:
        calculation: The record of the case.

    Attributes:
        case: The case, in SI.
        margin: The least overdesign that meets the duty.
        fouling: Each stream's fouling resistance, in m²·K/W.
        served: The streams whose properties are known well enough for a passage.
        boils: Whether the cold stream boils in its passage.
        condenses: Whether the hot stream condenses in its passage.
        constants: The values that no design changes, in SI: flows, pressures, and the properties at the ends.
        f: `f(pattern, tube_side)` returns the LMTD correction factor of a `FlowArrangement`, or 0 if it cannot do the
            duty.
        allowed_drops: The pressure drop allowed to each served stream, in Pa.
    """

    def __init__(self, case: ExchangerCase, calculation: Calculation) -> None:
        self.case = case
        trial = calculation.trial()
        self._balance, self._zones, self.fouling, self.served = prepare_duty(case, trial)
        self._selection = select_two_phase(case, trial)
        self.margin = margin_of(case, trial)
        self._ua = self._balance.duty * float(self._zones.weights.sum())
        self._states: dict[Side, StreamState] = {"hot": self._balance.hot, "cold": self._balance.cold}
        self._ends = {side: self._end_properties(self._states[side]) for side in self.served}
        cold = self._balance.cold
        self.boils = "cold" in self.served and cold.single_phase is None
        ends = (cold.h_in, cold.h_out) if case.arrangement == "parallel" else (cold.h_out, cold.h_in)
        edges = phase_edges(cold, *ends) if self.boils and not case.cold_is_pool else None
        self._nodes = screening_nodes(self._zones, self._balance.hot, self._property_change(), edges)
        self.condenses = "hot" in self.served and self._balance.hot.single_phase is None
        if self.condenses:
            self._zones = two_phase_estimates.with_usual_subcooling(self._zones, self._balance.hot)
        self.constants: dict[str, Numbers] = {
            name: value for name, value in trial.values.items() if isinstance(value, float)
        }
        self.f: Callable[[FlowArrangement, Side], float] = cache(self._correction)
        self.allowed_drops = {side: self._allowed_drop(side) for side in self.served}

    @property
    def firm_limits(self) -> set[str]:
        """The names of the limits that a rating's verdict covers."""
        drops = (f"{side} pressure drop" for side in self.served if self._stream(side).max_pressure_drop)
        return {AREA_LIMIT, "flooding", "critical flux", *drops}

    def list_assumptions(self, usual_momentum: Mapping[Side, float], calculation: Calculation) -> None:
        """List the limits that the search assumed because the case gives none.

        Args:
            usual_momentum: For each stream, the ρv² that stands for its maximum velocity, in kg/m·s².
            calculation: The record of the case.
        """
        for side, drop in self.allowed_drops.items():
            if self._stream(side).max_velocity is None and not (side == "cold" and self.case.cold_is_pool):
                limit = MOMENTUM_FLUX.show(usual_momentum[side])
                calculation.assume(
                    f"With no {side}.max_velocity, the search holds ρv² to {limit}, or near any minimum."
                )
            if self._stream(side).max_pressure_drop is None and not self._returns(side):
                calculation.assume(
                    f"No {side} pressure drop is stated, so the search allows {PRESSURE_DROP.show(drop, 3)}."
                )

    def no_pattern(self, pattern: FlowArrangement, tube_side: Side) -> Exception:
        """Explain that no flow arrangement in the catalogue can do the duty.

        Args:
            pattern: The most capable arrangement.
            tube_side: The stream inside the tubes.

        Returns:
            The error, to raise.
        """
        return infeasible.explain_passes(
            self._zones, self._balance, Surface(pattern=pattern, tube_side=tube_side)
        ).error()

    def ends(self, side: Side) -> tuple[float, EndProperties]:
        """Look up a served stream's two ends.

        Args:
            side: `"hot"` or `"cold"`.

        Returns:
            Its flow in kg/s, and its `Properties` at the `inlet` and the `outlet`.
        """
        return self._states[side].flow, self._ends[side]

    def evaluate(self, candidates: Candidates) -> dict[str, Numbers]:
        """Estimate the ratings of many candidates, by a rating's own functions at a few positions along the duty.

        Args:
            candidates: The designs, with both passages.

        Returns:
            Arrays in SI, under the names that a rating uses, such as `area_required`.
        """
        resistances, (nodes, weights) = self._resistances(candidates), self._nodes
        cold, areas, flows = self._balance.cold, weights, np.array(True)
        # The pressure along a circuit depends on the distribution of area, which the first round has to guess.
        for _ in range(2 if candidates.circuit and self.boils else 1):
            if candidates.circuit and (boiling := resistances.boiling_stream(cold, nodes)):
                nodes, flows = two_phase_estimates.solve_circuit(boiling, areas)
            films = resistances.films(*self._balance[:2], nodes)
            areas = weights * resistances.fouled(films)
            if candidates.circuit:
                areas = (
                    areas * two_phase_estimates.difference(self._nodes.nodes) / two_phase_estimates.difference(nodes)
                )
        condensing, two_phase_stream = films["hot"].two_phase_stream, films["cold"].two_phase_stream
        if isinstance(condensing, CondensingStream):
            areas = areas * two_phase_estimates.cost_of_falling_pressure(condensing, nodes, areas / areas.sum(axis=0))
        fractions = areas / areas.sum(axis=0)

        def mean(local: Numbers) -> Numbers:
            return np.asarray((fractions * local).sum(axis=0))

        values = self.constants | self._area_values(candidates, areas.sum(axis=0))
        hot_fouling = resistances.surface.scale("hot") * self.fouling["hot"]
        values["metal_temperature"] = mean(
            metal_temperature(resistances.surface, films["hot"], nodes.t_hot, hot_fouling)
        )
        for side, temperature in zip(SIDES, (nodes.t_hot, nodes.t_cold), strict=True):
            values[f"{side}.mean_temperature"] = mean(temperature)
        if isinstance(condensing, CondensingStream):
            values |= condensing_flow_values(condensing, mean)
        if isinstance(two_phase_stream, BoilingStream):
            profile = BoilingPressureProfile(
                two_phase_stream, two_phase_estimates.over_variants(fractions), two_phase_estimates.PRESSURE_TOLERANCE
            ).profile(two_phase_stream.flow, 3)
            values |= boiling_flow_values(two_phase_stream, self._balance.hot, profile, fractions, candidates.area)
            values["area_required"] = values["area_required"] * np.where(flows, 1.0, 100.0)
        for side, film in films.items():
            if film.bulk:
                passage = resistances.surface.passages[side]
                values |= flow_values(
                    self._states[side], passage, film.bulk, film.viscosity_ratio, self._ends[side], mean
                )
        return values

    def bound(self, candidates: Candidates) -> dict[str, Numbers]:
        """Find the best that candidates could do, whatever is chosen for a side that has no passage yet.

        Args:
            candidates: The designs, with one passage or none.

        Returns:
            Arrays in SI, under the names that a rating uses.
        """
        resistances = self._resistances(candidates)
        resistance = candidates.wall_resistance + resistances.fouling
        values, (nodes, weights) = dict(self.constants), self._nodes
        both = nodes.t_hot, nodes.t_cold
        penalty: Numbers = 1.0
        for side, temperature, other in zip(SIDES, both, both[::-1], strict=True):
            state, h, passage = self._states[side], self._stream(side).h, resistances.surface.passages.get(side)
            local: Numbers | None = h
            if passage and state.single_phase:
                bulk = state.medium.properties(state.single_phase, temperature)
                factor, ratio = max_wall_correction(state, passage, bulk, other)
                local = h or passage.coefficient(state.flow, bulk) * factor
                values |= flow_values(state, passage, bulk, ratio, self._ends[side], _least)
            elif side == "hot" and (condensing := resistances.condensing(state, nodes)):
                values |= condensing_flow_values(condensing, _least)
            elif side == "cold" and (boiling := resistances.boiling_stream(state, nodes)):
                bounds, penalty = two_phase_estimates.boiling_bounds(
                    boiling, self._balance.hot, weights, candidates.area
                )
                values |= bounds
            if local is not None:
                resistance = resistance + resistances.surface.scale(side) * np.sum(weights / local, axis=0)
        return values | self._area_values(candidates, resistance * penalty)

    def constraint_ratios(
        self, values: Mapping[str, Any], usual_momentum: Mapping[Side, float], bounding: bool = False
    ) -> dict[str, Numbers]:
        """Compare the duty's and the streams' values with their limits.

        Args:
            values: From `evaluate`, from `bound` or from a rating.
            usual_momentum: For each stream with no maximum velocity, the ρv² that stands for one, in kg/m·s².
            bounding: Whether the values are from `bound`.

        Returns:
            For each limit by name, the value over the limit. A ratio up to 1 passes.
        """
        constraint_ratios = {AREA_LIMIT: (1 + self.margin) * values["area_required"] / values["area"]}
        constraint_ratios["F"] = (1 - values["f"]) / (1 - infeasible.LOWEST_SOUND_F)
        if "hot.flooding" in values:
            constraint_ratios["flooding"] = values["hot.flooding"] / FLOODING_LIMIT
        if "critical_flux_share" in values:
            constraint_ratios["critical flux"] = values["critical_flux_share"] / CRITICAL_FLUX_LIMIT
        constraint_ratios |= {limit: values[name] for name, limit in _BOILING_LIMITS.items() if name in values}
        for side in self.served:
            if f"{side}.pressure_drop" in values and (self._stream(side).max_pressure_drop or not self._returns(side)):
                constraint_ratios[f"{side} pressure drop"] = values[f"{side}.pressure_drop"] / self.allowed_drops[side]
            if f"{side}.velocity" in values and amin(values[f"{side}.velocity"]) > 0:
                stream, velocity = self._stream(side), values[f"{side}.velocity"]
                if stream.min_velocity:
                    # The bound is on the lowest velocity along the unit, and the mean velocity may be higher.
                    spread = max(end.density for end in self._ends[side]) / min(end.density for end in self._ends[side])
                    constraint_ratios[f"{side} minimum velocity"] = (
                        stream.min_velocity
                        / velocity
                        / (spread if bounding and self._states[side].single_phase else 1.0)
                    )
                if stream.max_velocity:
                    constraint_ratios[f"{side} maximum velocity"] = velocity / stream.max_velocity
                else:
                    # A minimum that the user gives overrides a default maximum.
                    ends = self._ends[side][: 1 if self._states[side].single_phase is None else 2]
                    room = (1.25 * (stream.min_velocity or 0.0)) ** 2 * max(end.density for end in ends)
                    constraint_ratios[f"{side} maximum velocity"] = np.sqrt(
                        values[f"{side}.rho_v2"] / max(usual_momentum[side], room)
                    )
        return constraint_ratios

    def _returns(self, side: Side) -> bool:
        """Whether a static head or a circulating pump supplies the stream's pressure drop, so that no default limit
        applies.
        """
        return side == "cold" and self.case.cold_boils

    def _stream(self, side: Side) -> Stream:
        return self.case.hot if side == "hot" else self.case.cold

    def _area_values(self, candidates: Candidates, resistance: Numbers) -> dict[str, Numbers]:
        return {"area": candidates.area, "f": candidates.f, "area_required": self._ua / candidates.f * resistance}

    def _resistances(self, candidates: Candidates) -> ThermalResistances:
        # The engine's functions broadcast, so a surface may hold arrays although a rating's never does.
        arrays = cast(Any, candidates)
        surface = Surface(
            tube_side=candidates.tube_side,
            diameter_ratio=arrays.diameter_ratio,
            wall_resistance=arrays.wall_resistance,
            passages={side: passage for side, passage in candidates.passages.items() if side in self.served},
            fins=candidates.fins,
            pattern=FlowArrangement("parallel" if self.case.arrangement == "parallel" else "counter"),
            pool_boiling=self.case.cold_is_pool,
            circuit=candidates.circuit,
        )
        given_h = {side: self._stream(side).h for side in SIDES}
        return replace(
            ThermalResistances.of(surface, given_h, self.fouling, None, self._selection),
            wall_tolerance=_SCREEN_WALL_TOLERANCE,
        )

    def _correction(self, pattern: FlowArrangement, tube_side: Side) -> float:
        if pattern.arrangement != "multipass":
            return 1.0
        zones = self._zones
        if self.condenses and tube_side == "hot":
            zones = zones._replace(in_tubes=zones.resistance - 0.5)
        return overall_correction(zones, self._balance, tube_side, pattern)

    def _allowed_drop(self, side: Side) -> float:
        state, given = self._states[side], self._stream(side).max_pressure_drop
        pressure = state.medium.pressure or math.inf
        if given:
            return min(given, 0.99 * pressure)
        if self._returns(side):
            return min(_USUAL_HEAD, 0.5 * pressure)
        is_gas = state.single_phase is None or state.single_phase.is_gas(float(self._ends[side].inlet.temperature))
        return min(_USUAL_DROP, (0.1 if is_gas else 0.5) * pressure)

    def _end_properties(self, state: StreamState) -> EndProperties:
        if state.single_phase is None:
            return mixed_ends(state)
        both = state.medium.properties(state.single_phase, np.array([state.medium.temperature(h) for h in state[2:]]))
        return EndProperties(*(Properties(*(values[end] for values in both)) for end in (0, 1)))

    def _property_change(self) -> float:
        change = 0.0
        for side in self.served:
            state = self._states[side]
            if state.single_phase and needs_film(self.case, side):
                bulk = state.medium.properties(state.single_phase, getattr(self._zones, f"t_{side}"))
                change = max(change, *(math.log(values.max() / values.min()) for values in bulk[1:]))
        return change


def _least(local: Numbers) -> Numbers:
    return np.asarray(np.min(local, axis=0)) if np.ndim(local) == 3 else local


def service_to_search(case: ExchangerCase, calculation: Calculation) -> Service | None:
    """Prepare a case's duty for a search.

    Args:
        case: The case, in SI.
        calculation: The record of the case.

    Returns:
        The service. It is None if the case asks for no search, or says too little for one, which a warning then
            explains.

    Raises:
        CaseError: If no exchanger could do the duty.
    """
    if case.mode != "size" or not any(needs_film(case, side) for side in SIDES):
        return None
    try:
        service = Service(case, calculation)
    except CaseError as error:
        if error.code not in ("missing", "missing-property", "unknown-fluid", "phase-change"):
            raise
        # The heat balance alone may need fewer properties. If it does not, it raises the same error.
        calculation.warn("no-design", f"No design was searched for. {' '.join(p.message for p in error.problems)}")
        return None
    if case.area is not None:
        message = "size finds the area from the geometry. Leave it blank, or give u, or use the mode rate."
        raise CaseError("conflict", message, "area")
    return service
