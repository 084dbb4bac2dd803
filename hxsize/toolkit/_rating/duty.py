"""Find a case's duty and what it needs: the duty that the case fixes, or the one that its inlets lead to."""

from dataclasses import replace
from typing import NamedTuple

from hxsize._base.names import listed
from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.property_checks import check_sources
from hxsize.toolkit._rating.record_streams import record_streams
from hxsize.toolkit._rating.setup import (
    Ends,
    Streams,
    build_network,
    has_properties,
    needs_film,
    read_streams,
    settle_ends,
    stated_fouling,
)
from hxsize.toolkit._streams.fields import SIDES, Side
from hxsize.toolkit._streams.heat_balance import Balance, blanks, close_balance
from hxsize.toolkit._streams.stream_state import Path
from hxsize.toolkit._thermal import infeasible
from hxsize.toolkit._thermal.duty_solver import Stop, reach
from hxsize.toolkit._thermal.infeasible import Unreachable
from hxsize.toolkit._thermal.required_area import Requirement, TooFewShells, require
from hxsize.toolkit._thermal.resistances import Network
from hxsize.toolkit._thermal.surface import Pattern, Surface
from hxsize.toolkit._thermal.zones import Cross, Zones


class Asked(NamedTuple):
    """A duty that the case fixes, and what it needs."""

    streams: Streams
    balance: Balance
    network: Network
    needed: Requirement | Unreachable


def has_u(case: ExchangerCase, surface: Surface) -> bool:
    return all(side in surface.passages or not needs_film(case, side) for side in SIDES)


def given_ends(case: ExchangerCase, surface: Surface, calculation: Calculation) -> Ends:
    def temperatures(ends: Ends) -> Ends:
        trial = calculation.trial()
        if case.mode == "simulate":
            balance = run_inlets(case, surface, ends, trial)[0].balance
        else:
            balance = close_balance(
                *read_streams(case, surface.passages, ends, trial), case.duty, case.mode == "fouling", trial
            )
        return {
            path.medium.side: (path.medium.temperature(path.h_in), path.medium.temperature(path.h_out))
            for path in balance[:2]
        }

    return settle_ends(case, temperatures)


def ask(
    case: ExchangerCase, surface: Surface, ends: Ends, calculation: Calculation, read: Streams | None = None
) -> Asked:
    streams = read or read_streams(case, surface.passages, ends, calculation)
    balance = close_balance(*streams, case.duty, case.mode == "fouling", calculation)
    _check_not_superheated(case, balance.cold)
    obstacle = infeasible.check_ends(balance, [*blanks(streams.hot), *blanks(streams.cold)])
    if has_u(case, surface):
        t_cold = case.cold.t_out or (0.0 if obstacle else balance.cold.medium.temperature(balance.cold.h_out))
        network = build_network(case, surface, streams, t_cold, calculation)
    else:
        network = Network(replace(surface, passages={}), {"hot": None, "cold": None}, 0.0, 1.0)
    found = obstacle or require(balance, network)
    if isinstance(found, Cross):
        found = infeasible.explain_cross(found, surface)
    elif isinstance(found, TooFewShells):
        found = infeasible.explain_passes(found.zones, balance, surface)
    return Asked(streams, balance, network, found)


def _check_not_superheated(case: ExchangerCase, cold: Path) -> None:
    saturation = cold.medium.saturation
    is_wet = saturation and (case.cold_boils or case.cold_is_pool) and cold.h_in < saturation.latent_heat
    if saturation and is_wet and cold.h_out > saturation.latent_heat * 1.001:
        message = "A kettle or a reboiler does not superheat its vapor. Give cold.quality_out, or check the duty."
        raise CaseError("conflict", message, "cold.t_out")


def run_inlets(
    case: ExchangerCase, surface: Surface, ends: Ends, calculation: Calculation
) -> tuple[Requirement, Network]:
    """Find what the unit does with its inlets."""
    assert surface.area is not None
    streams = hot, cold = read_streams(case, surface.passages, ends, calculation)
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
    network = build_network(case, surface, streams, case.cold.t_out or t_cold, calculation)
    reached, stop = reach(hot, cold, surface.area, network)
    if isinstance(stop, Stop):
        raise stop.medium.refusal(stop.limit, "flow")
    return reached, network


def shells_needed(case: ExchangerCase, surface: Surface, calculation: Calculation) -> int:
    """The fewest shells in series that do the case's duty with a sound F; 1 if no number would."""
    trial = calculation.trial()
    counterflow = replace(surface, pattern=surface.pattern._replace(arrangement="counter"), passages={})
    asked = ask(case, counterflow, given_ends(case, counterflow, trial), trial)
    if isinstance(asked.needed, Unreachable):
        return 1
    found = infeasible.fewest_shells(asked.needed.zones, asked.balance, surface)
    return found[0] if found else 1


def prepare_duty(case: ExchangerCase, calculation: Calculation) -> tuple[Balance, Zones, dict[Side, float], list[Side]]:
    """For a search: the balance, its zones, each stream's fouling, and the streams that a passage can serve."""
    plain = Surface(
        pattern=Pattern("parallel" if case.arrangement == "parallel" else "counter"), mixed=case.cold_is_pool
    )
    ends = given_ends(case, plain, calculation)
    streams = read_streams(case, dict.fromkeys(SIDES), ends, calculation)
    asked = ask(case, plain, ends, calculation.trial(), streams)
    if isinstance(asked.needed, Unreachable):
        raise asked.needed.error()
    record_streams(case, asked.balance, calculation)
    served = []
    for given, path, temperature in zip(streams, asked.balance[:2], asked.needed.zones[1:3], strict=True):
        if path.branch and has_properties(given):
            check_sources(path, path.medium.properties(path.branch, temperature), calculation)
            served.append(path.medium.side)
        elif has_properties(given):
            served.append(path.medium.side)
    t_cold = asked.balance.cold.medium.temperature(asked.balance.cold.h_out)
    return asked.balance, asked.needed.zones, stated_fouling(case, streams, t_cold, calculation), served
