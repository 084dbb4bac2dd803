"""A sweep's workbook: a table, charts and, for two inputs, a map of where the unit meets."""

from typing import Any

from hxsize._reporting.document.blocks import chart_block
from hxsize._reporting.document.summary import full_tag, outcome
from hxsize._reporting.document.sweep import axis_header, map_rows, shown_values, sweep_charts, table_of
from hxsize._reporting.excel.book import HEADER, NAVY, OUTCOME_STYLES, RULE, Book
from hxsize._reporting.excel.charts import ChartWriter
from hxsize._studies.sweep import Sweep

_CHART_PIXELS, _CHART_ROWS = (620, 330), 19
_TITLE: dict[str, Any] = {"bold": True, "font_size": 12, "font_color": NAVY}


def write_sweep(book: Book, sweep: Sweep[Any]) -> None:
    if len(sweep.axes) == 2:
        _write_map(book, sweep)
    if len(sweep.axes) <= 2:
        _write_charts(book, sweep)
    sheet, (headers, rows) = book.workbook.add_worksheet("Table"), table_of(book.units, sweep)
    for column, header in enumerate(headers):
        book.write(sheet, 0, column, header, **HEADER)
        sheet.set_column(column, column, {"Why": 90, "Warnings": 30}.get(header, 13))
    for row, cells in enumerate(rows, 1):
        for column, (value, number_format) in enumerate(cells):
            colours = OUTCOME_STYLES.get(value, {}) if column == len(sweep.axes) else {}
            book.write(sheet, row, column, value, num_format=number_format, bottom=1, bottom_color=RULE, **colours)
    book.finish_list(sheet, len(rows), len(headers), pages_wide=1)


def _write_map(book: Book, sweep: Sweep[Any]) -> None:
    sheet, (down, across) = _plain_sheet(book, "Map"), sweep.axes
    name, entry = next(iter(shown_values(sweep).items()), ("", None))
    subject = f"{book.header(entry)}. " if entry else ""
    legend = "Green meets, red fails, and amber is refused." if any(r.verdict for r in sweep.results) else ""
    book.write(sheet, 0, 0, f"{full_tag(sweep.base)}: {subject}{legend}", **_TITLE)
    book.write(sheet, 2, 1, axis_header(book.units, across), bold=True)
    book.write(sheet, 3, 0, axis_header(book.units, down), bold=True, text_wrap=True)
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
    charts = list(sweep_charts(sweep))
    for place, chart in enumerate(charts):
        row, column = place // 2 * _CHART_ROWS, place % 2 * 10
        book.write(sheet, row, column, chart.title, **_TITLE)
        writer.insert(chart_block(chart, book.units), row + 1, column, _CHART_PIXELS)
    sheet.print_area(0, 0, max((len(charts) + 1) // 2 * _CHART_ROWS, 1), 19)


def _plain_sheet(book: Book, name: str) -> Any:
    sheet = book.workbook.add_worksheet(name)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.set_paper(book.paper)
    sheet.fit_to_pages(1, 1)
    return sheet
