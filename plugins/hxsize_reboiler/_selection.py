"""Size each type of reboiler that suits a service, and choose among them."""

import math
from typing import Any, NamedTuple

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import MONEY
from hxsize.toolkit import objective, with_fields
from hxsize_reboiler._circuits import MAX_STEADY_QUALITY, MIN_STEADY_PRESSURE
from hxsize_reboiler._construction import has_loop, shell_letter
from hxsize_reboiler._end_states import with_end_states
from hxsize_reboiler._feed import with_feed
from hxsize_reboiler._fields import Reboiler
from hxsize_reboiler._heat_balance import heat_balance
from hxsize_reboiler._solving import solve_type

# These are rules of thumb, in SI. The fouling and the viscosity are those of the boiling liquid.
_MODERATE_FOULING, _HEAVY_FOULING = 3.6e-4, 7.1e-4
_VISCOUS, _VERY_VISCOUS = 5e-3, 25e-3
_MIN_THERMOSIPHON_MTD = {"vertical": 10.0, "horizontal": 6.0}
_NEAR_CRITICAL, _WIDE_RANGE = 0.7, 40.0


class Option(NamedTuple):
    name: str
    fields: dict[str, Any]
    objections: list[str]


def size_best_type(case: Reboiler, calculation: Calculation) -> Reboiler:
    """Record the cheapest suitable type and return its case. A pump is used only if nothing else meets."""
    rows: list[dict[str, Any]] = []
    best: tuple[tuple[bool, float], Option, dict[str, Any], Reboiler, Calculation] | None = None
    refusal: CaseError | None = None
    for option in _options(case, calculation):
        is_pumped = option.fields["type"] == "forced-circulation"
        if is_pumped and best and not best[0][0]:
            option.objections.append("it needs a pump, and another type does not")
        row = {name: option.fields.get(name) for name in ("type", "orientation")}
        rows.append(row)
        if option.objections:
            row["remark"] = f"Not sized: {' and '.join(option.objections)}."
            continue
        try:
            built = solve_type(with_fields(case, option.fields), trial := calculation.trial())
        except CaseError as error:
            row["remark"], refusal = f"Not sized: {error.problems[0].message}", refusal or error
            continue
        values: dict[str, Any] = trial.values
        row |= {name: values.get(name) for name in ("purchase_cost", "area", "u_dirty", "cold.quality_out")}
        row["remark"] = "No standard unit keeps every limit." if trial.falls_short else "It suits the service."
        rank = trial.falls_short, float(objective(case, values)) if "purchase_cost" in values else math.inf
        if best is None or rank < best[0]:
            best = rank, option, row, built, trial
    if best is None:
        raise refusal or CaseError("conflict", "No type of reboiler has the layout that is fixed. Give one.", "type")
    _, chosen, row, built, trial = best
    row["remark"] = "Chosen."
    calculation.tabulate("types", rows)
    calculation.assume(_explain_choice(chosen, rows))
    for name, value in chosen.fields.items():
        calculation.pin(name, value)
    calculation.record(chosen.fields)
    calculation.keep(trial)
    return built


def _explain_choice(chosen: Option, rows: list[dict[str, Any]]) -> str:
    sentences = [f"The type is a {chosen.name}, the best of those that suit."]
    for row in rows:
        name = " ".join(filter(None, (row["orientation"], row["type"].replace("-circulation", " circulation"))))
        if row["remark"].startswith("Not sized: "):
            sentences.append(f"No {name}: {row['remark'].removeprefix('Not sized: ')}")
        elif row["remark"] != "Chosen." and row.get("purchase_cost"):
            misses = ", and misses a limit" if row["remark"].startswith("No standard") else ""
            sentences.append(f"A {name} would cost {MONEY.show(row['purchase_cost'], 3)}{misses}.")
    return " ".join(sentences)


def _options(case: Reboiler, calculation: Calculation) -> list[Option]:
    trial = calculation.trial()
    values = heat_balance(
        with_feed(with_end_states(with_fields(case, {"type": "thermosiphon"}), trial), trial)[0], trial
    )
    fouling, viscosity = values.get("cold.fouling", 0.0), values.get("cold.viscosity_in", 0.0)
    pressure, cold = values.get("cold.pressure", math.inf), case.cold
    is_stated = cold.has_flow or cold.quality_out is not None or (cold.t_out and "cold.bubble_point" in values)
    quality = values.get("cold.quality_out", 0.0) if is_stated and not has_loop(case) else 0.0
    in_shell = {
        "the liquid fouls too much for a shell": fouling > _MODERATE_FOULING,
        "the liquid is too viscous": viscosity > _VERY_VISCOUS,
    }
    natural = {
        "the vacuum is too deep for a steady loop": pressure < MIN_STEADY_PRESSURE,
        "too near the critical pressure to circulate": pressure / values.get("cold.critical_pressure", math.inf)
        > _NEAR_CRITICAL,
        "too much of the flow boils": quality > MAX_STEADY_QUALITY,
    }
    vertical = natural | {
        "the liquid fouls too much": fouling > _HEAVY_FOULING,
        "the liquid is too viscous": viscosity > _VISCOUS,
    }
    kettle = in_shell | {
        "the boiling range is too wide for a mixed pool": values.get("cold.boiling_range", 0.0) > _WIDE_RANGE
        and quality <= MAX_STEADY_QUALITY
    }
    kettle["a loop is given"] = has_loop(case)
    pumped: dict[str, Any] = {"type": "forced-circulation"}
    if (fouling > _HEAVY_FOULING or viscosity > _VERY_VISCOUS) and not is_stated:
        pumped["flash"] = "valve"
    listed: list[tuple[str, dict[str, Any], dict[str, bool], str]] = [("kettle", {"type": "kettle"}, kettle, "hot")]
    for orientation, tests, side in (("vertical", vertical, "cold"), ("horizontal", natural | in_shell, "hot")):
        small = {
            "the temperature difference is too small to lift it": values["mtd"] < _MIN_THERMOSIPHON_MTD[orientation]
        }
        listed.append(
            (f"{orientation} thermosiphon", {"type": "thermosiphon", "orientation": orientation}, tests | small, side)
        )
    listed.append(("forced-circulation reboiler", pumped, {}, case.tube_side or "cold"))
    return [
        Option(name, fields, [words for words, holds in tests.items() if holds])
        for name, fields, tests, side in listed
        if case.tube_side in (None, side)
        and case.orientation
        in (None, fields.get("orientation", "horizontal" if name == "kettle" else case.orientation))
        and (name != "kettle" or shell_letter(case) is None)
    ]
