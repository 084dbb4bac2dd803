"""Decide which stream is the utility, and which fields to clear when the heat balance would be over-specified."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any

from hxsize._contract.copying import with_fields
from hxsize._fluids.lookup import is_liquid_water, is_steam
from hxsize._fluids.pure import pure_fluid
from hxsize.toolkit._streams.fields import SIDES, Side, Stream, other_side

if TYPE_CHECKING:
    from hxsize.toolkit._rating.fields import ExchangerCase

FLOWS = ("flow", "volume_flow", "standard_flow", "molar_flow", "vapor_flow")
OUTLETS = ("t_out", "quality_out")
_OF_HEAT = {
    *FLOWS,
    *OUTLETS,
    "t_in",
    "quality_in",
    "pressure",
    "fluid",
    "t_sat",
    "latent_heat",
    "cp",
    "cp_in",
    "cp_out",
}
_OF_FLUID = ("cp", "density", "viscosity", "conductivity", "molar_mass", "t_sat", "latent_heat", "surface_tension")


def flows(case: "ExchangerCase", side: Side) -> dict[str, float]:
    """The stream's flow in whichever ways it is given."""
    stream = getattr(case, side)
    return {f"{side}.{name}": value for name in FLOWS if (value := getattr(stream, name, None))}


def changes_phase(case: "ExchangerCase", side: Side) -> bool:
    """Whether the case's fields say that the stream changes phase."""
    stream: Stream = getattr(case, side)
    is_meant = (case.hot_condenses or is_steam(stream.fluid or "")) if side == "hot" else case.cold_boils
    return is_meant or stream.quality_out is not None or stream.latent_heat is not None


def fixes_duty(case: "ExchangerCase", side: Side) -> bool:
    stream: Stream = getattr(case, side)
    has_outlet = stream.t_out is not None or changes_phase(case, side)
    return bool(flows(case, side)) and has_outlet and (stream.t_in is not None or changes_phase(case, side))


def utility(case: "ExchangerCase") -> Side:
    """Return the side of the utility stream, which heats or cools the process stream."""
    steam = is_steam(case.hot.fluid or "")
    if case.utility or (case.cold_boils and steam) or (case.hot_condenses and not steam):
        return case.utility or ("hot" if steam else "cold")
    if not case.duty and fixes_duty(case, "hot") != fixes_duty(case, "cold"):
        return "cold" if fixes_duty(case, "hot") else "hot"
    if case.hot_condenses or case.cold_boils or steam:
        return "cold" if case.hot_condenses else "hot"
    hot_is_water, cold_is_water = (is_liquid_water(stream.fluid or "") for stream in (case.hot, case.cold))
    return "hot" if hot_is_water and not cold_is_water else "cold"


def fields_to_free(case: "ExchangerCase", side: Side, moved: Collection[str] = ()) -> list[str]:
    """Return the fields to clear: the outlet, or the flow if the outlet was moved or is set by a change of phase."""
    outlets = [f"{side}.{name}" for name in OUTLETS]
    is_flow_moved, is_outlet_moved = (not set(names).isdisjoint(moved) for names in (flows(case, side), outlets))
    return list(flows(case, side)) if changes_phase(case, side) or (is_outlet_moved and not is_flow_moved) else outlets


def fields_to_clear(before: "ExchangerCase", moved: Mapping[str, Any]) -> set[str]:
    case, freed = with_fields(before, moved), set[str]()
    rivals = [{"u", "u_clean"}, *({f"{side}.{name}" for name in OUTLETS} for side in SIDES)]
    for side in SIDES:
        stream: Stream = getattr(before, side)
        if not stream.latent_heat:
            rivals.append({f"{side}.pressure", f"{side}.t_sat"})
        if f"{side}.pressure" in moved or f"{side}.t_sat" in moved:
            freed |= {f"{side}.{end}" for end in ("t_in", "t_out") if _is_saturated_steam(stream, getattr(stream, end))}
        if f"{side}.fluid" in moved and getattr(case, side).fluid != stream.fluid:
            freed |= {f"{side}.{name}" for name in Stream.model_fields if any(part in name for part in _OF_FLUID)}
    freed = freed.union(*(names for names in rivals if not names.isdisjoint(moved))).difference(moved)
    is_heat_moved = "duty" in moved or any(name.partition(".")[2] in _OF_HEAT for name in moved)
    if not is_heat_moved or case.mode not in ("size", "rate"):
        return freed
    serving = case.utility or utility(before)
    fixers: list[Side | None] = [side for side in (other_side(serving), serving) if fixes_duty(case, side)]
    # None stands for the stated duty. The first entry fixes the duty, and a field of each other entry is cleared.
    if case.duty:
        fixers.insert(0 if "duty" in moved or other_side(serving) not in fixers else 1, None)
    # If a stream's only field to clear is the one that was moved, that stream must be the one that fixes the duty.
    options = [set(fields_to_free(case, fixer, moved) if fixer else ["duty"]) for fixer in fixers]
    return freed.union(*sorted(options, key=lambda names: names.isdisjoint(moved))[1:])


def _is_saturated_steam(stream: Stream, temperature: float | None) -> bool:
    """Whether this temperature only restates the steam's pressure, and so must follow it."""
    if not (temperature and stream.pressure and is_steam(stream.fluid or "")):
        return False
    phases = pure_fluid("Water").phases(min(stream.pressure, 1e8))
    return abs(temperature - (phases[0].t_boil or 0.0)) <= 1.0
