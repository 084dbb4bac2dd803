"""Check a result's energy balance by a route of its own: each fluid's model, with none of the engine's tables."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from hxsize._base.names import key_of
from hxsize._contract.fluid import Fluid
from hxsize._contract.results import Result
from hxsize._fluids.lookup import FluidNameError, find_anywhere
from hxsize._registry.registry import installed
from hxsize.quantities import HEAT_FLOW

Values = Mapping[str, Any]
Balance = Callable[[Values], tuple[float, float] | None]
# Given duties may differ by half a percent, and a pressure drop cools a condensing stream a little.
_TOLERANCE = 0.01
_ATMOSPHERE = 101325.0


def faults_of_balance(result: Result, balance: Balance | None) -> Iterator[str]:
    values: Values = result.values
    pairs = {"the heat in and the heat out": balance(values) if balance else None}
    # Measured readings need not balance.
    if "duty" in values and result.mode != "fouling":
        for side, sign in (("hot", -1), ("cold", 1)):
            heat = heat_gained(values, side)
            pairs[f"the duty and the {side} stream's heat"] = None if heat is None else (values["duty"], sign * heat)
    for subject, pair in pairs.items():
        if pair and not math.isclose(*pair, rel_tol=_TOLERANCE, abs_tol=1e-9):
            yield f"In {result.tag}, {subject} differ: {' against '.join(map(HEAT_FLOW.show, pair))}."


def heat_gained(values: Values, side: str) -> float | None:
    """None if the values do not tell, as for a mixture that changes phase."""
    stream = {name.removeprefix(f"{side}."): value for name, value in values.items() if name.startswith(f"{side}.")}
    if not {"flow", "t_in", "t_out"} <= stream.keys() or stream["flow"] == 0:
        return None
    change = _in_two_phases(stream) if {"quality_in", "quality_out"} & stream.keys() else _in_one_phase(stream)
    return None if change is None else float(stream["flow"] * change)


def _in_one_phase(stream: Values) -> float | None:
    ends = stream["t_in"], stream["t_out"]
    cp_in, cp_out = (stream.get(f"cp_{end}", stream.get("cp")) for end in ("in", "out"))
    if change := _looked_up(stream, ends, (cp_in, cp_out)):
        return change
    # Only a constant or a straight line can be summed from its ends.
    is_straight = cp_in and cp_out and (abs(cp_in / cp_out - 1) < 0.05 or "fluid" not in stream)
    return float((cp_in + cp_out) / 2 * (ends[1] - ends[0])) if is_straight else None


def _looked_up(stream: Values, ends: tuple[float, float], heats: tuple[float | None, float | None]) -> float | None:
    fluid, pressure = _fluid(stream), stream.get("pressure", _ATMOSPHERE)
    if fluid is None or "cp" in stream:
        return None
    try:
        phase = next(p for p in fluid.phases(pressure) if all(p.span[0] <= end <= p.span[1] for end in ends))
        first, last = (fluid.state(pressure, end, phase) for end in ends)
    except (StopIteration, ValueError):
        return None
    # Another specific heat at an end means that the case gave its own.
    is_own = any(cp and abs(cp / state.cp - 1) > 0.02 for cp, state in zip(heats, (first, last), strict=True))
    return None if is_own else last.enthalpy - first.enthalpy


def _in_two_phases(stream: Values) -> float | None:
    if not {"t_sat", "latent_heat", "quality_in", "quality_out"} <= stream.keys() or "dew_point" in stream:
        return None

    def enthalpy(end: str) -> float | None:
        quality, beyond = stream[f"quality_{end}"], stream[f"t_{end}"] - stream["t_sat"]
        beyond += stream.get("temperature_fall", 0.0) * (end == "out")
        if 0 < quality < 1 or abs(beyond) < 1e-3:
            return float(quality * stream["latent_heat"])
        start = stream["t_sat"] + math.copysign(1e-3, beyond)
        sensible = _looked_up(stream, (start, start + beyond), (None, None))
        return None if sensible is None else float(quality * stream["latent_heat"] + sensible)

    first, last = enthalpy("in"), enthalpy("out")
    return None if first is None or last is None else last - first


def _fluid(stream: Values) -> Fluid | None:
    if "fluid" not in stream or "cp" in stream:
        return None
    try:
        return installed().fluids.get(key_of(stream["fluid"])) or find_anywhere(stream["fluid"]).fluid
    except FluidNameError:
        return None
