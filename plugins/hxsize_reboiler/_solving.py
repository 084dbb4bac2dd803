"""Solve a reboiler of one type."""

import math
from contextlib import suppress
from typing import Any

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import MASS_FLOW, PRESSURE, TEMPERATURE, VELOCITY
from hxsize.toolkit import least_condensing_pressure, solve_bundle, with_fields
from hxsize_reboiler._construction import with_layout
from hxsize_reboiler._end_states import with_end_states
from hxsize_reboiler._feed import at_quality, with_feed
from hxsize_reboiler._fields import Reboiler
from hxsize_reboiler._heat_balance import FLOW_FIELDS

_MAX_STEPS, _BOIL_UP_TOLERANCE = 6, 1e-3
_MAX_PREHEAT_FRACTION, _MAX_WALL_SUPERHEAT = 0.2, 10.0
_MIN_VELOCITY = 0.5
_MARGIN_STEP = 0.005
_ATMOSPHERE = 101325.0


def solve_type(case: Reboiler, calculation: Calculation, retry: bool = True) -> Reboiler:
    """Solve a reboiler whose type is known. Return the case with its layout and its feed filled in."""
    given = case
    case, boil_up = with_feed(with_layout(with_end_states(case, calculation), calculation), calculation)
    last: tuple[float, float] | None = None
    # The heat for each kilogram boiled depends on the circulation, if the feed is cold or is a mixture.
    # So the outlet vapor fraction is iterated, by bounded secant steps. Each step solves the whole bundle, and there
    # is no bracket to give to SciPy.
    for _ in range(_MAX_STEPS):
        built = solve_bundle(case, trial := calculation.trial())
        found: dict[str, Any] = trial.values
        if boil_up is None or not _is_solved(case, found):
            break
        assert case.cold.quality_out
        log_quality, log_error = (
            math.log(case.cold.quality_out),
            math.log(found.get("cold.vapor_flow", boil_up) / boil_up),
        )
        if abs(log_error) < _BOIL_UP_TOLERANCE:
            break
        next_log_quality = math.log(found["cold.quality_out"])
        if last and case.mode != "size" and log_error != last[1]:
            next_log_quality = min(
                max(log_quality - log_error * (log_quality - last[0]) / (log_error - last[1]), next_log_quality - 1),
                next_log_quality + 0.5,
            )
        last, case = (log_quality, log_error), at_quality(case, boil_up, min(math.exp(next_log_quality), 0.95))
    if last and case.mode == "size" and "purchase_cost" in found and not trial.falls_short:
        # The design is reported as a rating of it would be, and that rating iterates the boil-up again.
        margin = found["margin"] if given.margin is None else given.margin
        as_given = {"hot": given.hot, "cold": given.cold, "mode": "rate", "margin": margin}
        solve_type(built.model_copy(update=as_given), rating := calculation.trial())
        if rating.falls_short and retry:
            built = solve_type(with_fields(given, {"margin": margin + _MARGIN_STEP}), calculation, retry=False)
            calculation.pin("margin", margin)
            calculation.values["margin"] = margin
            return built
        if rating.falls_short:
            trial.fall_short("The design falls short when it is rated at its own circulation. Ask for a larger margin.")
        found |= {name: value for name, value in rating.values.items() if name in found}
    calculation.keep(trial)
    # The reported boil-up is checked, so that this covers the rating of a sized unit as well as the loop above.
    if boil_up and _is_solved(case, found):
        _check_boil_up(found.get("cold.vapor_flow", boil_up), boil_up, calculation)
    _check_outlet(built, calculation)
    return built


def _is_solved(case: Reboiler, values: dict[str, Any]) -> bool:
    return "area_required" in values or case.mode == "fouling"


def _check_boil_up(reached: float, wanted: float, calculation: Calculation) -> None:
    if abs(math.log(reached / wanted)) >= _BOIL_UP_TOLERANCE:
        calculation.warn(
            "not-converged",
            f"The iteration for the boil-up did not converge. The result is for {MASS_FLOW.show(reached)}, in place of "
            f"the {MASS_FLOW.show(wanted)} asked for. Give the duty instead.",
        )


def _check_outlet(case: Reboiler, calculation: Calculation) -> None:
    values: dict[str, Any] = calculation.values
    if "cold.t_out" not in values:
        return
    quality = values.get("cold.quality_out")
    if quality is None:
        message = "Nothing boils: the cold stream stays in one phase. Check its pressure and its outlet."
        if case.mode != "simulate":
            raise CaseError("no-boiling", message, "cold.t_out")
        calculation.warn("no-boiling", message)
    elif case.type != "kettle" and quality > 0:
        values["circulation_ratio"] = (1 - quality) / quality
    if case.flash == "valve" and "cold.boiling_point_rise" in values:
        boils_at = values.get("cold.bubble_point", values.get("cold.t_sat")) + values["cold.boiling_point_rise"]
        if values["cold.wall_temperature"] > boils_at + _MAX_WALL_SUPERHEAT:
            calculation.warn(
                "wall-boiling",
                "The valve holds the bulk liquid, but the wall is at "
                f"{TEMPERATURE.show(values['cold.wall_temperature'])} "
                f"and it boils there above {TEMPERATURE.show(boils_at)}. Its critical flux is not checked.",
            )
    if case.type == "forced-circulation" and values.get("cold.velocity", math.inf) < _MIN_VELOCITY:
        message = (
            f"The liquid enters at only {VELOCITY.show(values['cold.velocity'], 2)}, too slowly to keep a wall clean."
        )
        calculation.warn("low-velocity", f"{message} Pump more, or hold it behind a valve.")
    subcooling = values.get("cold.bubble_point", values.get("cold.t_sat", 0.0)) - values["cold.t_in"]
    preheat = values["cold.flow"] * values.get("cold.cp_in", 0.0) * subcooling / values["duty"]
    if case.loop.circulation == "natural" and preheat > _MAX_PREHEAT_FRACTION:
        calculation.warn(
            "cold-circulation",
            f"cold.t_in is taken for all that circulates, so {preheat:.0%} of the duty only brings it to the boil. If "
            "it is the temperature of a fresh feed alone, blank it and give the duty.",
        )


def record_steam(case: Reboiler, calculation: Calculation) -> None:
    """Record the lowest pressure at which a condensing hot stream still does the duty, fouled and clean."""
    if calculation.brief:
        return
    values: dict[str, Any] = calculation.values
    is_looked_up = "hot.t_sat" in values and case.hot.latent_heat is None and case.hot.fluid
    if case.mode not in ("size", "rate") or not is_looked_up or "u_clean" not in values or "area" not in values:
        return
    fields: dict[str, Any] = dict.fromkeys(f"hot.{name}" for name in (*FLOW_FIELDS, "pressure", "t_in", "t_out"))
    fields |= {
        "mode": "rate",
        "duty": values["duty"],
        "area": values["area"],
        "hot.quality_in": case.hot.quality_in or 1.0,
    }
    fields["hot.quality_out"] = values.get("hot.quality_out", 0.0)
    clean: dict[str, Any] = dict.fromkeys(("hot.fouling_service", "cold.fouling_service", "u"))
    clean |= {"hot.fouling": 0.0, "cold.fouling": 0.0} | ({"u_clean": values["u_clean"]} if case.u else {})
    t_cold = values.get("cold.bubble_point", values.get("cold.t_sat", values["cold.t_in"]))
    approach = max(values["hot.t_sat"] - t_cold, 1.0)
    for state, more in (("fouled", {}), ("clean", clean)):
        with suppress(CaseError):
            found = least_condensing_pressure(with_fields(case, fields | more), t_cold, calculation, approach, 5e-4)
            values[f"steam.least_pressure_{state}"], approach = found["hot.pressure"], found["hot.t_sat"] - t_cold
    min_pressure = values.get("steam.least_pressure_clean", _ATMOSPHERE)
    if min_pressure < _ATMOSPHERE <= values["hot.pressure"]:
        calculation.warn(
            "stall",
            f"When clean, the unit does its duty with the hot side at {PRESSURE.show(min_pressure, 3)}. "
            "Throttled to that, it is under vacuum and its condensate will not drain through a trap.",
        )
