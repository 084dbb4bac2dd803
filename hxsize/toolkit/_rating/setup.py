"""From an exchanger's case to its two streams and its network of resistances."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from hxsize._base.iteration import Iteration
from hxsize._contract.property_profiles import PROPERTIES
from hxsize._fluids.lookup import is_steam
from hxsize.plugin import Calculation, CaseError, Problem
from hxsize.quantities import COEFFICIENT, RESISTANCE
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.selection import select_two_phase
from hxsize.toolkit._streams.fields import SIDES, Side, Stream, other_side
from hxsize.toolkit._streams.fouling import fouling_of
from hxsize.toolkit._streams.sources import RequiredProperties, build_medium, has_pairs, has_plain_properties
from hxsize.toolkit._streams.stream_state import StreamSpec, is_contents, read_contents, read_stream
from hxsize.toolkit._streams.two_phase import FLOW_PROPERTIES, check_densities, lacking, unknown_properties
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.resistances import ThermalResistances
from hxsize.toolkit._thermal.surface import Surface

EndTemperaturesBySide = dict[Side, tuple[float | None, float | None]]
PassagesBySide = Mapping[Side, Passage | None]
"""The streams that have a passage. None is one that a search has yet to choose."""

_MAX_END_STEPS = 30


class Streams(NamedTuple):
    hot: StreamSpec
    cold: StreamSpec


def needs_film(case: ExchangerCase, side: Side) -> bool:
    """Say whether a stream's film coefficient has to come from a correlation.

    Args:
        case: The case, in SI.
        side: `"hot"` or `"cold"`.

    Returns:
        False if the case gives U, the clean U, or this stream's `h`.
    """
    return case.u is None and case.u_clean is None and getattr(case, side).h is None


def read_streams(
    case: ExchangerCase,
    served: PassagesBySide,
    ends: EndTemperaturesBySide,
    calculation: Calculation,
    mixed: Side | None = None,
) -> Streams:
    """Read both streams.

    One whose coefficient comes from a passage is confined to the phases that the passage can model.
    """
    found, code = [], ""
    problems: list[Problem] = []
    for side in SIDES:
        stream: Stream = getattr(case, side)
        correlated, condenses = side in served and needs_film(case, side), side == "hot" and case.hot_condenses
        t_other = getattr(case, other_side(side)).t_in
        demand = RequiredProperties(
            needed=PROPERTIES if correlated else (),
            wanted=PROPERTIES if side in served and not correlated else (),
            outer_temperatures=(None if case.mode == "simulate" and stream.has_flow else stream.t_out, t_other),
            condenses=condenses,
        )
        try:
            medium = build_medium(side, stream, demand, ends[side], calculation)
            if is_contents(stream, side == mixed):
                found.append(read_contents(stream, medium, calculation))
                continue
            given = read_stream(stream, medium, case.mode == "simulate", condenses, calculation)
            found.append(_confined_to_phase(given, served[side], t_other) if correlated else given)
        except CaseError as error:
            problems, code = [*problems, *error.problems], code or error.code
    if problems:
        raise CaseError.of(code, problems)
    return Streams(*found)


def _confined_to_phase(given: StreamSpec, passage: Passage | None, t_other: float | None) -> StreamSpec:
    """The stream, confined to one phase unless it can change phase here."""
    medium, side, saturation = given.medium, given.medium.side, given.medium.saturation
    known = [enthalpy for enthalpy in (given.h_in, given.h_out) if enthalpy is not None]
    if saturation is None or not known:
        return given
    # A saturated inlet is about to change phase unless it is headed away from saturation.
    known.append(known[0] + given.sign * 1e-6 * saturation.latent_heat * (given.h_in is not None))
    single_phase = medium.single_phase_in(min(known), max(known))
    change = "condenses" if side == "hot" else "boils"
    hint = f"No film coefficient is computed for a stream that {change} here, so give {side}.h or u."
    if side == "hot":
        may_change = single_phase is None or (
            single_phase is medium.phase_properties[1] and (t_other or 0.0) < saturation.t_dew
        )
    else:
        may_reach = given.h_out is None and (t_other or math.inf) > saturation.t_bubble
        may_change = single_phase is None or (single_phase is medium.phase_properties[0] and may_reach)
    if may_change and (passage is None or (passage.condensation() if side == "hot" else passage.boiling())):
        unknown = unknown_properties(medium, (*FLOW_PROPERTIES, "conductivity"))
        unknown += (
            [] if side == "hot" else [name for name in ("pressure", "critical_pressure") if not getattr(medium, name)]
        )
        if not unknown:
            check_densities(medium)
            return given
        if single_phase is None:
            raise lacking(medium, unknown)
        hint = lacking(medium, unknown).problems[0].message
    if single_phase is None:
        raise CaseError("phase-change", f"The {side} stream {change} in the unit. {hint}", f"{side}.h")
    return given._replace(medium=medium.confined(single_phase, hint))


def solve_end_temperatures(
    case: ExchangerCase, temperatures: Callable[[EndTemperaturesBySide], EndTemperaturesBySide]
) -> EndTemperaturesBySide:
    """Iterate on the end temperatures that the user's properties depend on, where one of them is unknown.

    Inlet and outlet values belong to the ends, and single values belong to the liquid if any forms.
    """
    ends: EndTemperaturesBySide = {}
    paired, phased = [], []
    for side in SIDES:
        stream: Stream = getattr(case, side)
        ends[side] = stream.t_in, stream.t_out
        may_change_phase = stream.pressure is not None or is_steam(stream.fluid or "")
        if has_pairs(stream):
            paired += [side] if None in ends[side] else []
        elif may_change_phase and has_plain_properties(stream) and (None in ends[side] or case.mode == "simulate"):
            phased.append(side)
    iteration = Iteration("the end temperatures of the given properties", _MAX_END_STEPS, 1e-8)
    for trial in iteration if paired or phased else ():
        found = temperatures(ends)
        # Choose the phase only once, since each choice can lead to an outlet that suggests the other.
        last, ends = ends, ends | {side: found[side] for side in (paired if trial else paired + phased)}
        moves = (abs((a or 0) - (b or 0)) for side in SIDES for a, b in zip(last[side], ends[side], strict=True))
        if not paired or iteration.converged(max(moves)):
            break
    return ends


def stated_fouling(
    case: ExchangerCase, streams: Streams, t_cold_highest: float, calculation: Calculation
) -> dict[Side, float]:
    """Each stream's fouling on its own surface."""
    t_source = case.hot.t_in or streams.hot.medium.temperature(streams.hot.h_in or streams.hot.h_out or 0.0)
    return {
        side: fouling_of(side, stream, t_highest, t_source, calculation)
        for side, stream, t_highest in zip(SIDES, (case.hot, case.cold), (t_source, t_cold_highest), strict=True)
        if case.mode != "fouling" or stream.fouling is not None or stream.fouling_service
    }


def build_resistances(
    case: ExchangerCase, surface: Surface, streams: Streams, t_cold_highest: float, calculation: Calculation
) -> ThermalResistances:
    """The resistances, with the fouling that the case states."""
    passages = {
        given.medium.side: passage
        for given in streams
        if (passage := surface.passages.get(given.medium.side)) and has_properties(given)
    }
    resistances = ThermalResistances.of(
        replace(surface, passages=passages),
        {side: getattr(case, side).h for side in SIDES},
        stated_fouling(case, streams, t_cold_highest, calculation),
        None if case.u_clean is None else 1 / case.u_clean,
        select_two_phase(case, calculation),
    )
    if case.u is not None:
        clean, fouling = _split_given_u(case.u, resistances.clean, resistances.fouling, calculation)
        resistances = replace(resistances, clean=clean, fouling=fouling)
    return resistances if resistances.clean is None else replace(resistances, fin_fouling=0.0)


def has_properties(given: StreamSpec) -> bool:
    """Whether the stream has all the properties that a passage needs."""
    medium, known = given.medium, [enthalpy for enthalpy in (given.h_in, given.h_out) if enthalpy is not None]
    single_phase = medium.single_phase_in(known[0], known[0]) if known else None
    may_change = medium.saturation and single_phase is not medium.phase_properties[medium.side == "cold"]
    if known and may_change and (len(known) == 1 or medium.single_phase_in(min(known), max(known)) is None):
        is_looked_up = (
            medium.side == "cold"
            and single_phase is not None
            and single_phase.samples
            and medium.phase_properties[1].samples
        )
        return bool(is_looked_up) or not unknown_properties(medium, FLOW_PROPERTIES)
    return single_phase is not None and (
        single_phase.samples is not None or all(name in single_phase.profiles for name in PROPERTIES)
    )


def _split_given_u(u: float, clean: float | None, fouling: float, calculation: Calculation) -> tuple[float, float]:
    """Split a given fouled U into its clean resistance and its fouling resistance."""
    if clean is not None:
        if clean > (1 + 1e-9) / u:
            raise CaseError("conflict", "The fouled U is above the clean U. Swap them, or keep one.", "u", "u_clean")
        return clean, max(1 / u - clean, 0.0)
    if fouling >= 1 / u:
        raise CaseError(
            "conflict",
            f"The fouling alone ({RESISTANCE.show(fouling)}) would hold U below {COEFFICIENT.show(1 / fouling)}. "
            "Check the unit of the fouling, or lower U.",
            "u",
        )
    calculation.assume("The given U is the fouled one, so no fouling is added to it.")
    return 1 / u - fouling, fouling
