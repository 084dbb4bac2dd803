"""A sweep's workbook: a table, charts and, for two inputs, a map of where the unit meets."""

from collections.abc import Iterator, Sequence
from typing import Any

from hxsize._contract.datasheet_parts import Chart, Series
from hxsize._contract.results import Result
from hxsize._contract.schema import Entry, label_of
from hxsize._reporting.excel.book import HEADER, NAVY, OUTCOME_STYLES, RULE, Book
from hxsize._reporting.excel.charts import ChartWriter
from hxsize._reporting.excel.summary import findings, full_tag, headline, outcome
from hxsize._studies.sweep import Axis, Sweep

_MOST_LINES, _MOST_CHARTS = 6, 4
_CHART_PIXELS, _CHART_ROWS = (620, 330), 19
_TITLE: dict[str, Any] = {"bold": True, "font_size": 12, "font_color": NAVY}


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


def table_of(book: Book, sweep: Sweep[Any]) -> tuple[list[str], list[list[tuple[Any, str]]]]:
    """The headers, and each row's cells with their number formats."""
    shown = shown_values(sweep)
    headers = [*(_header(book, axis) for axis in sweep.axes), "Verdict", *map(book.header, shown.values())]
    rows = [
        [
            *(book.shown(axis.entry.quantity, value) for axis, value in zip(sweep.axes, point, strict=True)),
            (outcome(result), "General"),
            *(book.shown(entry.quantity, result.values.get(name)) for name, entry in shown.items()),
            (" ".join(findings(result)) or None, "General"),
            (", ".join(dict.fromkeys(warning.code for warning in result.warnings)) or None, "General"),
        ]
        for point, result in zip(sweep.points(), sweep.results, strict=True)
    ]
    return [*headers, "Why", "Warnings"], rows


def write_sweep(book: Book, sweep: Sweep[Any]) -> None:
    if len(sweep.axes) == 2:
        _write_map(book, sweep)
    if len(sweep.axes) <= 2:
        _write_charts(book, sweep)
    sheet, (headers, rows) = book.workbook.add_worksheet("Table"), table_of(book, sweep)
    for column, header in enumerate(headers):
        book.write(sheet, 0, column, header, **HEADER)
        sheet.set_column(column, column, {"Why": 90, "Warnings": 30}.get(header, 13))
    for row, cells in enumerate(rows, 1):
        for column, (value, number_format) in enumerate(cells):
            colours = OUTCOME_STYLES.get(value, {}) if column == len(sweep.axes) else {}
            book.write(sheet, row, column, value, num_format=number_format, bottom=1, bottom_color=RULE, **colours)
    book.finish_list(sheet, len(rows), len(headers), pages_wide=1)


def map_rows(sweep: Sweep[Any]) -> list[Sequence[Result]]:
    """A row for each setting of the first input."""
    across = len(sweep.axes[1].settings)
    return [sweep.results[start : start + across] for start in range(0, len(sweep.results), across)]


def _write_map(book: Book, sweep: Sweep[Any]) -> None:
    sheet, (down, across) = _plain_sheet(book, "Map"), sweep.axes
    name, entry = next(iter(shown_values(sweep).items()), ("", None))
    subject = f"{book.header(entry)}. " if entry else ""
    legend = "Green meets, red fails, and amber is refused." if any(r.verdict for r in sweep.results) else ""
    book.write(sheet, 0, 0, f"{full_tag(sweep.base)}: {subject}{legend}", **_TITLE)
    book.write(sheet, 2, 1, _header(book, across), bold=True)
    book.write(sheet, 3, 0, _header(book, down), bold=True, text_wrap=True)
    sheet.set_row(3, 28)
    sheet.set_column(0, 0, 22)
    sheet.set_column(1, len(across.settings), 11)
    for axis in sweep.axes:
        for place, setting in enumerate(axis.settings):
            value, number_format = book.shown(axis.entry.quantity, setting)
            row, column = (3, place + 1) if axis is across else (place + 4, 0)
            book.write(sheet, row, column, value, num_format=number_format, align="center", **HEADER)
    for row, results in enumerate(map_rows(sweep), 4):
        for column, result in enumerate(results, 1):
            value, number_format = book.shown(entry.quantity if entry else None, result.values.get(name))
            # A failing cell says so in words too, for a print without colour.
            number_format += '" fails"' * (result.verdict == "fails")
            style = {"border": 1, "border_color": "white", "align": "center", **OUTCOME_STYLES.get(outcome(result), {})}
            book.write(
                sheet, row, column, outcome(result) if value is None else value, num_format=number_format, **style
            )


def _write_charts(book: Book, sweep: Sweep[Any]) -> None:
    sheet = _plain_sheet(book, "Charts")
    writer = ChartWriter(book, sheet, 22)
    charts = list(_charts(sweep))
    for place, chart in enumerate(charts):
        row, column = place // 2 * _CHART_ROWS, place % 2 * 10
        book.write(sheet, row, column, chart.title, **_TITLE)
        writer.insert(chart, row + 1, column, _CHART_PIXELS)
    sheet.print_area(0, 0, max((len(charts) + 1) // 2 * _CHART_ROWS, 1), 19)


def _charts(sweep: Sweep[Any]) -> Iterator[Chart]:
    along, *others = sweep.axes
    rows = map_rows(sweep) if others else [[result] for result in sweep.results]
    count = len(rows[0])
    picked = sorted({round(place * (count - 1) / (_MOST_LINES - 1)) for place in range(_MOST_LINES)})
    settings = along.settings if along.entry.form in ("number", "integer") else list(map(str, along.settings))
    against = Series(label_of(along.entry, along.name), settings, along.entry.quantity)
    for name, entry in list(shown_values(sweep).items())[:_MOST_CHARTS]:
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


def _plain_sheet(book: Book, name: str) -> Any:
    sheet = book.workbook.add_worksheet(name)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.set_paper(book.paper)
    sheet.fit_to_pages(1, 1)
    return sheet


def _header(book: Book, axis: Axis) -> str:
    unit = book.unit(axis.entry)
    return label_of(axis.entry, axis.name) + f" [{unit}]" * bool(unit)
