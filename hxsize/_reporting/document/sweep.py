"""What is shown of a sweep: its table, its map and its charts."""

from collections.abc import Iterator, Sequence
from typing import Any

from hxsize._contract.datasheet_parts import Chart, Series
from hxsize._contract.results import Result
from hxsize._contract.schema import Entry, label_of
from hxsize._reporting.document.numbers import shown, with_unit
from hxsize._reporting.document.summary import findings, full_tag, headline, outcome
from hxsize._studies.sweep import Axis, Sweep
from hxsize._units.quantity import UnitSystem

_MAX_LINES, _MAX_CHARTS = 6, 4


def shown_values(sweep: Sweep[Any]) -> dict[str, Entry]:
    """The headline values that change along the sweep, with the overdesign first."""
    equipment, varied = sweep.equipment, {axis.name for axis in sweep.axes}
    names = sorted(dict.fromkeys(headline(equipment, sweep.base.mode)), key=lambda name: name != "overdesign")
    found, changing = dict[str, Entry](), dict[str, Entry]()
    for name in ("probability_of_meeting", *names):
        numbers: list[Any] = [r.values[name] for r in sweep.results if isinstance(r.values.get(name), float)]
        if numbers and name not in varied and (entry := equipment._entry(name)):
            found[name] = entry
            changing |= {name: entry} if max(numbers) - min(numbers) > 1e-6 * max(map(abs, numbers)) else {}
    return changing or found


def table_of(units: UnitSystem, sweep: Sweep[Any]) -> tuple[list[str], list[list[tuple[Any, str]]]]:
    """The headers, and each row's cells with their number formats."""
    changing = shown_values(sweep)
    headers = [
        *(axis_header(units, axis) for axis in sweep.axes),
        "Verdict",
        *(with_unit(entry.full_label, entry, units) for entry in changing.values()),
    ]
    rows = [
        [
            *(shown(axis.entry.quantity, value, units) for axis, value in zip(sweep.axes, point, strict=True)),
            (outcome(result), "General"),
            *(shown(entry.quantity, result.values.get(name), units) for name, entry in changing.items()),
            (" ".join(findings(result)) or None, "General"),
            (", ".join(dict.fromkeys(warning.code for warning in result.warnings)) or None, "General"),
        ]
        for point, result in zip(sweep.points(), sweep.results, strict=True)
    ]
    return [*headers, "Why", "Warnings"], rows


def map_rows(sweep: Sweep[Any]) -> list[Sequence[Result]]:
    """A row for each setting of the first input."""
    across = len(sweep.axes[1].settings)
    return [sweep.results[start : start + across] for start in range(0, len(sweep.results), across)]


def sweep_charts(sweep: Sweep[Any]) -> Iterator[Chart]:
    along, *others = sweep.axes
    rows = map_rows(sweep) if others else [[result] for result in sweep.results]
    count = len(rows[0])
    picked = sorted({round(place * (count - 1) / (_MAX_LINES - 1)) for place in range(_MAX_LINES)})
    settings = along.settings if along.entry.form in ("number", "integer") else list(map(str, along.settings))
    against = Series(label_of(along.entry, along.name), settings, along.entry.quantity)
    for name, entry in list(shown_values(sweep).items())[:_MAX_CHARTS]:
        series = []
        for place in picked:
            values: list[Any] = [row[place].values.get(name) for row in rows]
            series.append(
                Series(shown_setting(others[0], place) if others else entry.full_label, values, entry.quantity)
            )
        each = f", for each {label_of(others[0].entry, others[0].name).lower()}" if others else ""
        if series := [line for line in series if set(line.values) != {None}]:
            yield Chart(f"{full_tag(sweep.base)}: {entry.full_label}{each}", against, series)


def shown_setting(axis: Axis, place: int) -> str:
    setting = axis.settings[place]
    return axis.entry.quantity.show(setting) if axis.entry.quantity and isinstance(setting, float) else str(setting)


def axis_header(units: UnitSystem, axis: Axis) -> str:
    return with_unit(label_of(axis.entry, axis.name), axis.entry, units)
