"""Explain why a duty is infeasible with any area, such as by a temperature cross."""

import math
from typing import NamedTuple

from hxsize.plugin import CaseError
from hxsize.quantities import TEMPERATURE, TEMPERATURE_DIFFERENCE
from hxsize.toolkit._streams.heat_balance import Balance
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.lmtd_correction import overall_correction
from hxsize.toolkit._thermal.surface import Surface
from hxsize.toolkit._thermal.zones import TemperatureCross, Zones

MORE_ROOM = "Give the vapor more room: wider baffle spaces, a J or X shell, more tubes, or larger nozzles."
LOWEST_SOUND_F = 0.75
"""Below this, F falls so steeply that a small error in a temperature is a large one in the area."""
_MAX_SHELLS = 20


class InfeasibleDuty(NamedTuple):
    code: str
    message: str
    fields: tuple[str, ...]

    def error(self) -> CaseError:
        return CaseError(self.code, self.message, *self.fields)


def check_ends(balance: Balance, blank_inlets: list[str]) -> InfeasibleDuty | None:
    """Catch an outlet past the other stream's inlet. An end past a limit of its own fluid is refused."""
    hot, cold, _ = balance
    for state in (hot, cold):
        if f"{state.medium.side}.t_in" in blank_inlets:
            _check_limits(state, state.h_in, "t_in")
    t_hot, t_cold = hot.medium.temperature(hot.h_in), cold.medium.temperature(cold.h_in)
    if t_hot <= t_cold:
        return inlets_crossed(t_hot, t_cold)
    for state, t_other, sign in ((cold, t_hot, 1), (hot, t_cold, -1)):
        side = state.medium.side
        furthest, limit = state.medium.toward(t_other)
        if sign * (state.h_out - furthest) > 1e-9 * abs(state.h_out - state.h_in):
            if limit:
                raise state.medium.refusal(limit, "t_out")
            relation = "above the hot" if side == "cold" else "below the cold"
            return InfeasibleDuty(
                "temperature-cross",
                f"The temperatures cross: the {side} stream would have to leave {relation} inlet "
                f"({TEMPERATURE.show(t_other)}), which no exchanger can do. Check the {side} flow and outlet.",
                (f"{side}.t_out",),
            )
    return None


def inlets_crossed(t_hot: float, t_cold: float) -> InfeasibleDuty:
    return InfeasibleDuty(
        "temperature-cross",
        f"The temperatures cross: the hot inlet ({TEMPERATURE.show(t_hot)}) is not above the cold inlet "
        f"({TEMPERATURE.show(t_cold)}), so no heat flows that way. Check both, or swap hot and cold.",
        ("hot.t_in", "cold.t_in"),
    )


def _check_limits(state: StreamState, enthalpy: float, field: str) -> None:
    medium = state.medium
    for limit, sign in ((medium.phase_properties[0].low, -1), (medium.phase_properties[-1].high, 1)):
        near = abs(medium.temperature(enthalpy) - limit.temperature) < 1e-3
        passed = sign * (medium.temperature(enthalpy) - limit.temperature) > 0
        if (near or passed) and sign * (enthalpy - medium.toward(limit.temperature + sign)[0]) > 1e-3:
            raise medium.refusal(limit, field)


def explain_cross(cross: TemperatureCross, surface: Surface) -> InfeasibleDuty:
    position, t_hot, t_cold, t_sat_drop, t_sat_rise, converged = cross
    if not converged:
        likely = explain_cross(cross._replace(converged=True), surface)
        return likely._replace(
            message=f"The pressure along the unit did not converge, most likely for this cause. {likely.message}"
        )
    if not math.isfinite(t_sat_rise):
        effect = "would boil dry" if t_sat_rise > 0 else "finds no steady flow"
        message = f"The circuit {effect} at this duty. Raise the liquid level, or widen the return piping."
        return InfeasibleDuty("no-circulation", message, ("duty",))
    if t_sat_rise > t_sat_drop:
        message = (
            f"The pressure in the unit raises the boiling point by {TEMPERATURE_DIFFERENCE.show(t_sat_rise, 3)}, so "
            f"the liquid meets the hot stream at {TEMPERATURE.show(t_cold)}. Use a hotter one, a larger flow or "
            "less head."
        )
        return InfeasibleDuty("pressure-pinch", message, ("hot.t_in",))
    if t_sat_drop > 0:
        effect = "that it cannot get through the unit"
        if math.isfinite(t_sat_drop):
            colder = TEMPERATURE_DIFFERENCE.show(t_sat_drop, 3)
            effect = (
                f"that it condenses {colder} or more colder, and meets the cold stream at {TEMPERATURE.show(t_cold)}"
            )
        message = f"The hot stream loses so much pressure {effect}. {MORE_ROOM}"
        return InfeasibleDuty("pressure-pinch", message, ("hot.pressure",))
    meeting = f"cross by {TEMPERATURE_DIFFERENCE.show(t_cold - t_hot, 3)}" if t_cold - t_hot > 1e-3 else "meet"
    both = f"the hot stream is at {TEMPERATURE.show(t_hot)} and the cold at {TEMPERATURE.show(t_cold)}"
    if side := surface._mixed_side:
        message = (
            f"The {side} stream is well mixed, and so at its outlet temperature throughout. The temperatures "
            f"{meeting}: {both}. Keep the hot outlet above the cold outlet."
        )
        return InfeasibleDuty("temperature-cross", message, ("hot.t_out", "cold.t_out"))
    if surface.pattern.arrangement == "parallel":
        message = f"In parallel flow the temperatures {meeting}: {both}. Use counterflow, or ease an outlet."
        return InfeasibleDuty("temperature-cross", message, ("arrangement",))
    if 0 < position < 1:
        message = (
            f"The ends look sound, but there is a pinch inside: the temperatures {meeting} at {position:.0%} of the "
            f"duty, where {both}. Ease an outlet, or raise a flow."
        )
        return InfeasibleDuty("internal-pinch", message, ("hot.t_out", "cold.t_out"))
    message = f"The temperatures {meeting} at one end, where {both}, so no area is enough. Ease that outlet."
    return InfeasibleDuty("temperature-cross", message, ("hot.t_out" if position else "cold.t_out",))


def fewest_shells(zones: Zones, balance: Balance, surface: Surface, start: int = 1) -> tuple[int, float] | None:
    """Return the fewest shells in series that give an acceptable F, and that F."""
    for shells in range(start, _MAX_SHELLS + 1):
        f = overall_correction(zones, balance, surface.tube_side, surface.pattern._replace(shells=shells))
        if f >= LOWEST_SOUND_F:
            return shells, f
    return None


def advise_shells(zones: Zones, balance: Balance, surface: Surface) -> str:
    if surface.pattern.remedy:
        return surface.pattern.remedy[0]
    found = fewest_shells(zones, balance, surface, surface.pattern.shells + 1)
    if found is None:
        return f"Not even {_MAX_SHELLS} shells in series would do: use one tube pass in counterflow."
    return f"Use {found[0]} shells in series (F = {found[1]:.2f}), or one tube pass in counterflow."


def explain_passes(zones: Zones, balance: Balance, surface: Surface) -> InfeasibleDuty:
    if remedy := surface.pattern.remedy:
        message = f"In this flow pattern the temperatures cross, so no area is enough. {remedy[0]}"
        return InfeasibleDuty("temperature-cross", message, remedy[1:])
    shells = surface.pattern.shells
    subject = "one shell" if shells == 1 else f"{shells} shells in series"
    message = f"With these tube passes the temperatures cross inside {subject}, so no area is enough."
    return InfeasibleDuty("too-few-shells", f"{message} {advise_shells(zones, balance, surface)}", ("shell.in_series",))
