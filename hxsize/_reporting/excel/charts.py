"""Native Excel charts. Their numbers stand on the same sheet, to the right of what is printed."""

import datetime
import math
from collections.abc import Sequence
from typing import Any

from hxsize._reporting.document.model import Chart, Series
from hxsize._reporting.excel.book import GREY, NAVY, RULE, TINTS, Book

_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_FONT = {"name": "Arial", "size": 8, "bold": False}
_MORE_COLOURS = (NAVY, "#E08A00", "#2E7D32", "#8E24AA", "#00838F", "#6D4C41")


class ChartWriter:
    def __init__(self, book: Book, sheet: Any, column: int) -> None:
        self.book, self.sheet, self.column = book, sheet, column

    def insert(self, part: Chart, row: int, column: int, pixels: tuple[float, float]) -> None:
        by_name = part["axis"] == "names"
        chart = self.book.workbook.add_chart({"type": "bar"} if by_name else {"type": "scatter", "subtype": "straight"})
        categories, along = self._data(part["x"], row, part["axis"] == "dates")
        plotted: list[Any] = []
        for place, series in enumerate(part["series"]):
            colour = _MORE_COLOURS[place % len(_MORE_COLOURS)] if series["tint"] == "plain" else TINTS[series["tint"]]
            cells, values = self._data(series, row)
            labels = {"value": True, "num_format": "0.0", "font": _FONT}
            look = (
                {"fill": {"color": colour}, "gap": 50, "data_labels": labels}
                if by_name
                else {
                    "line": {"none": True},
                    "marker": {"type": "circle", "size": 5, "fill": {"color": colour}, "border": {"color": colour}},
                }
                if series["points"]
                else {"line": {"color": colour, "width": 1.5}}
            )
            chart.add_series({"name": [*cells[:1], row, cells[2]], "categories": categories, "values": cells, **look})
            plotted += [value for value in values if value is not None]
        if by_name:
            chart.set_y_axis({"reverse": True, "num_font": _FONT, "line": {"color": RULE}, "label_position": "low"})
            chart.set_x_axis({"visible": False, "major_gridlines": {"visible": False}})
        else:
            chart.set_x_axis(_axis(part["x_title"], along))
            chart.set_y_axis(_axis(part["y_title"], plotted))
        chart.set_title({"none": True})
        chart.set_legend({"position": "top", "font": _FONT} if len(part["series"]) > 1 else {"none": True})
        chart.set_chartarea({"border": {"none": True}})
        chart.set_size({"width": round(pixels[0]), "height": round(pixels[1])})
        self.sheet.insert_chart(row, column, chart, {"x_offset": 2, "y_offset": 2, "description": part["title"]})
        self.column += 1

    def _data(self, series: Series, row: int, is_dates: bool = False) -> tuple[list[Any], list[Any]]:
        """Write a column. Returns its range, and its values."""
        values: list[Any] = [each["value"] for each in series["values"]]
        values = [datetime.date.fromisoformat(value[:10]) for value in values] if is_dates else values
        self.sheet.set_column(self.column, self.column, 15)
        self.book.write(self.sheet, row, self.column, series["label"], font_color=GREY, font_size=8, text_wrap=True)
        for place, (value, shown) in enumerate(zip(values, series["values"], strict=True), row + 1):
            self.book.write(
                self.sheet, place, self.column, value, num_format=shown["format"], font_color=GREY, font_size=8
            )
        self.column += 1
        return [self.sheet.name, row + 1, self.column - 1, row + len(values), self.column - 1], values


def _axis(title: str, values: Sequence[Any]) -> dict[str, Any]:
    """Round ends close to the data, where Excel would start from zero."""
    if isinstance(values[0], datetime.date):
        days = [(value - _EXCEL_EPOCH).days for value in values]
        ends = {"min": min(days), "max": max(days), "major_unit": math.ceil((max(days) - min(days)) / 6)}
        return _axis(title, days) | ends | {"num_format": "yyyy-mm-dd"}
    low, high = min(values), max(values)
    rough = (high - low or abs(high) or 1.0) / 5
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough)
    first = math.floor(low / step + 1e-9) * step
    decimals = max(0, -math.floor(math.log10(step)))
    return {
        "name": title,
        "name_font": _FONT,
        "num_font": _FONT,
        "num_format": "0.0E+0" if step >= 1e6 else "#,##0" + "." * bool(decimals) + "0" * decimals,
        "min": first,
        "max": max(math.ceil(high / step - 1e-9) * step, first + step),
        "major_unit": step,
        "crossing": "min",
        "line": {"color": RULE},
        "major_gridlines": {"visible": True, "line": {"color": "#E3E8EE"}},
    }
