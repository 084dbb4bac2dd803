"""Find a case's duty and its required area, whether the case specifies the duty or only the inlets."""

from dataclasses import replace
from typing import NamedTuple

from hxsize._base.names import listed
from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.property_checks import check_sources
from hxsize.toolkit._rating.record_streams import record_streams
from hxsize.toolkit._rating.setup import (
    EndTemperaturesBySide,
    Streams,
    build_resistances,
    has_properties,
    needs_film,
    read_streams,
    solve_end_temperatures,
    stated_fouling,
)
from hxsize.toolkit._streams.fields import SIDES, Side
from hxsize.toolkit._streams.heat_balance import Balance, blanks, close_balance
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal import infeasible
from hxsize.toolkit._thermal.duty_solver import FluidLimit, solve_duty
from hxsize.toolkit._thermal.infeasible import InfeasibleDuty
from hxsize.toolkit._thermal.required_area import AreaRequirement, TooFewShells, required_area
from hxsize.toolkit._thermal.resistances import ThermalResistances
from hxsize.toolkit._thermal.surface import FlowArrangement, Surface
from hxsize.toolkit._thermal.zones import TemperatureCross, Zones


class SpecifiedDuty(NamedTuple):
    """A duty that the case specifies, with its required area."""

    streams: Streams
    balance: Balance
    resistances: ThermalResistances
    needed: AreaRequirement | InfeasibleDuty


def has_u(case: ExchangerCase, surface: Surface) -> bool:
    return all(side in surface.passages or not needs_film(case, side) for side in SIDES)


def given_ends(case: ExchangerCase, surface: Surface, calculation: Calculation) -> EndTemperaturesBySide:
    def temperatures(ends: EndTemperaturesBySide) -> EndTemperaturesBySide:
        trial = calculation.trial()
        if case.mode == "simulate":
            balance = run_inlets(case, surface, ends, trial)[0].balance
        else:
            balance = close_balance(
                *read_streams(case, surface.passages, ends, trial, surface._mixed_side),
                case.duty,
                case.mode == "fouling",
                trial,
            )
        return {
            state.medium.side: (state.medium.temperature(state.h_in), state.medium.temperature(state.h_out))
            for state in balance[:2]
        }

    return solve_end_temperatures(case, temperatures)


def evaluate_duty(
    case: ExchangerCase,
    surface: Surface,
    ends: EndTemperaturesBySide,
    calculation: Calculation,
    read: Streams | None = None,
) -> SpecifiedDuty:
    streams = read or read_streams(case, surface.passages, ends, calculation, surface._mixed_side)
    balance = close_balance(*streams, case.duty, case.mode == "fouling", calculation)
    _check_not_superheated(case, balance.cold)
    obstacle = infeasible.check_ends(balance, [*blanks(streams.hot), *blanks(streams.cold)])
    if has_u(case, surface):
        t_cold = case.cold.t_out or (0.0 if obstacle else balance.cold.medium.temperature(balance.cold.h_out))
        resistances = build_resistances(case, surface, streams, t_cold, calculation)
    else:
        resistances = ThermalResistances(replace(surface, passages={}), {"hot": None, "cold": None}, 0.0, 1.0)
    found = obstacle or required_area(balance, resistances)
    if isinstance(found, TemperatureCross):
        found = infeasible.explain_cross(found, surface)
    elif isinstance(found, TooFewShells):
        found = infeasible.explain_passes(found.zones, balance, surface)
    return SpecifiedDuty(streams, balance, resistances, found)


def _check_not_superheated(case: ExchangerCase, cold: StreamState) -> None:
    saturation = cold.medium.saturation
    is_wet = saturation and (case.cold_boils or case.cold_is_pool) and cold.h_in < saturation.latent_heat
    if saturation and is_wet and cold.h_out > saturation.latent_heat * 1.001:
        message = "A kettle or a reboiler does not superheat its vapor. Give cold.quality_out, or check the duty."
        raise CaseError("conflict", message, "cold.t_out")


def run_inlets(
    case: ExchangerCase, surface: Surface, ends: EndTemperaturesBySide, calculation: Calculation
) -> tuple[AreaRequirement, ThermalResistances]:
    """Simulate the unit: find the duty that its area transfers from the given inlets."""
    assert surface.area is not None
    streams = hot, cold = read_streams(case, surface.passages, ends, calculation, surface._mixed_side)
    missing = [
        name
        for given in streams
        for name in blanks(given)
        if name.endswith("t_in") or (name.endswith("flow") and given.h_out is None)
    ]
    if missing or hot.h_in is None or cold.h_in is None:
        message = f"simulate needs each stream's inlet, and its flow or its outlet. Give {listed(missing, 'and')}."
        raise CaseError("underspecified", message, *missing)
    t_hot, t_cold = hot.medium.temperature(hot.h_in), cold.medium.temperature(cold.h_in)
    if t_hot <= t_cold + 1e-6:
        raise infeasible.inlets_crossed(t_hot, t_cold).error()
    resistances = build_resistances(case, surface, streams, case.cold.t_out or t_cold, calculation)
    reached, stop = solve_duty(hot, cold, surface.area, resistances)
    if isinstance(stop, FluidLimit):
        raise stop.medium.refusal(stop.limit, "flow")
    return reached, resistances


def shells_needed(case: ExchangerCase, surface: Surface, calculation: Calculation) -> int:
    """Return the fewest shells in series that give an acceptable F, or 1 if no number would."""
    trial = calculation.trial()
    counterflow = replace(surface, pattern=surface.pattern._replace(arrangement="counter"), passages={})
    specified = evaluate_duty(case, counterflow, given_ends(case, counterflow, trial), trial)
    if isinstance(specified.needed, InfeasibleDuty):
        return 1
    found = infeasible.fewest_shells(specified.needed.zones, specified.balance, surface)
    return found[0] if found else 1


def prepare_duty(case: ExchangerCase, calculation: Calculation) -> tuple[Balance, Zones, dict[Side, float], list[Side]]:
    """For a search: the balance, its zones, each stream's fouling, and the streams that a passage can serve."""
    plain = Surface(
        pattern=FlowArrangement("parallel" if case.arrangement == "parallel" else "counter"),
        pool_boiling=case.cold_is_pool,
    )
    ends = given_ends(case, plain, calculation)
    streams = read_streams(case, dict.fromkeys(SIDES), ends, calculation)
    specified = evaluate_duty(case, plain, ends, calculation.trial(), streams)
    if isinstance(specified.needed, InfeasibleDuty):
        raise specified.needed.error()
    record_streams(case, specified.balance, calculation)
    served = []
    for given, state, temperature in zip(streams, specified.balance[:2], specified.needed.zones[1:3], strict=True):
        if state.single_phase and has_properties(given):
            check_sources(state, state.medium.properties(state.single_phase, temperature), calculation)
            served.append(state.medium.side)
        elif has_properties(given):
            served.append(state.medium.side)
    t_cold = specified.balance.cold.medium.temperature(specified.balance.cold.h_out)
    return specified.balance, specified.needed.zones, stated_fouling(case, streams, t_cold, calculation), served
