"""What a result says past its verdict: in sentences, and as a page of its datasheet."""

import datetime
from collections.abc import Iterator, Mapping
from typing import Any

from hxsize._contract.datasheet_parts import Chart, Figure, Line, Listing, Part, Series, Table
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Result
from hxsize._contract.schema import entries
from hxsize._contract.study_results import Trend
from hxsize.quantities import FRACTION, RESISTANCE

_SURENESS = ("probability_of_meeting", "probability_of_enough_area", "confidence")
_TREND = ("shape", "readings", "yearly_rate", "yearly_rate_error", "limit", "date_lost", "earliest", "latest")
_MAX_BARS = 8


def change_lines(result: Result) -> list[str]:
    """The remedies or the headroom, if they have been looked for."""
    return [change.message for change in result._known or ()]


def study_sentences(result: Result) -> list[str]:
    values: Mapping[str, Any] = result.values
    lines = []
    if "probability_of_meeting" in values:
        line = f"The probability of meeting is {_odds(values['probability_of_meeting'])}."
        if "overdesign_p10" in values:
            low, middle, high = (values[f"overdesign_p{share}"] for share in (10, 50, 90))
            line += f" The overdesign is {middle:+.0%}, and from {low:+.0%} to {high:+.0%} eight times in ten."
        drivers: Any = result.tables.get("drivers")
        lines.append(
            line
            + (f" Its main driver is {drivers[0]['driver.name']}." if drivers and drivers[0]["driver.share"] else "")
        )
    if "governing_scenario" in values:
        lines.append(f"The scenario that governs is {values['governing_scenario']}.")
    if "trend.yearly_rate" in values:
        lines.append(f"It fouls by {RESISTANCE.show(values['trend.yearly_rate'], 3)} a year.{_loss(result)}")
    return lines


def study_parts(result: Result, equipment: Equipment) -> Iterator[Part]:
    percentiles: Any = result.tables.get("percentiles")
    if percentiles:
        yield Listing("How sure", _SURENESS)
        declared = {name: entry for name in percentiles[0] if (entry := equipment._entry(name))}
        figures = [[Figure(row[name], entry.quantity) for name, entry in declared.items()] for row in percentiles]
        yield Table("Percentiles, each of its own value", [entry.full_label for entry in declared.values()], figures)
    drivers: Any = result.tables.get("drivers")
    if drivers and percentiles:
        names, shares = ([row[f"driver.{key}"] for row in drivers[:_MAX_BARS]] for key in ("name", "share"))
        title = (
            f"What drives the spread: share of the variance of the {list(declared.values())[1].full_label.lower()}, %"
        )
        yield Chart(title, Series("Driver", names), [Series("Share", shares, FRACTION)])
        columns = {"name": None, "spread": None, "low": FRACTION, "high": FRACTION}
        rows = [[Figure(row.get(f"driver.{key}"), kind) for key, kind in columns.items()] for row in drivers]
        yield Table(
            "Each driver alone", ["Driver", "Spread (95%)", "Overdesign when low", "Overdesign when high"], rows
        )
    trend: Any = result.tables.get("trend")
    if trend and "trend.shape" in result.values:
        yield Listing("When to clean", [Line(entries(Trend)[name].label, [f"trend.{name}"]) for name in _TREND])
        days = Series("Date", [datetime.date.fromisoformat(row["trend.date"]) for row in trend])
        limit: Any = result.values.get("trend.limit")
        series = [
            Series("Readings", [row.get("trend.reading") for row in trend], RESISTANCE, "cold", points=True),
            Series("Left out", [row.get("trend.left_out") for row in trend], RESISTANCE, points=True),
            Series("Trend", [row.get("trend.fitted") for row in trend], RESISTANCE, "cold"),
            Series("Duty lost", [limit] * len(trend), RESISTANCE, "hot"),
        ]
        yield Chart("Fouling against time", days, [each for each in series if set(each.values) != {None}])


def _odds(share: float) -> str:
    """Put a probability in words. A few hundred samples cannot show 0% or 100%."""
    return "over 99%" if share > 0.995 else "under 1%" if share < 0.005 else f"{share:.0%}"


def _loss(result: Result) -> str:
    values: Mapping[str, Any] = result.values
    if "trend.limit" not in values:
        return ""
    earliest, lost, latest = (values.get(f"trend.{name}") for name in ("earliest", "date_lost", "latest"))
    if lost is None:
        return " On this trend duty is not lost" + (f", though it may be from {earliest}." if earliest else ".")
    if lost == latest:
        return f" Duty {'was' if lost <= result.date else 'is'} lost by {lost}."
    span = f"between {earliest} and {latest}" if latest else f"after {earliest}"
    return f" Duty {'was' if lost <= result.date else 'is'} lost on {lost}, and most likely {span}."
