"""Lay a datasheet's blocks out on a grid of twelve equal columns."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from hxsize._reporting.document import model
from hxsize._reporting.document.numbers import plain_value
from hxsize._reporting.excel.book import GREY, NAVY, PALE, RULE
from hxsize._reporting.excel.pictures import Picture

COLUMNS = 12
FONT, LINE = 9.0, 12.0
_CHARACTER = 0.49
"""The mean width of a character, over the size of its font."""
_GAP, _TALLEST_ROW = 4.0, 400.0
_BAND: dict[str, Any] = {"bold": True, "font_color": "white", "bg_color": NAVY}
_BLANK = plain_value(None, None, "si")

Figure = model.Chart | Picture


class Cell(NamedTuple):
    span: int
    value: object
    style: dict[str, Any]


class Row(NamedTuple):
    height: float
    cells: Sequence[Cell] = ()
    starts_part: bool = False
    floating: Sequence[Figure] = ()
    """What lies over the row, from left to right."""


class PageLayout:
    """The rows of one printed page, `width` points wide. On a `form`, every cell is boxed."""

    def __init__(self, width: float, form: bool = False) -> None:
        self.width, self.form = width, form
        self.rows: list[Row] = []
        self._ruled: dict[str, Any] = (
            {"border": 1, "border_color": RULE} if form else {"bottom": 1, "bottom_color": RULE}
        )

    @property
    def height(self) -> float:
        return sum(row.height for row in self.rows)

    def add(self, *cells: Cell, height: float = LINE) -> None:
        self.rows.append(Row(height, cells))

    def band(self, title: str, *headings: tuple[int, str]) -> None:
        if title:
            self.rows.append(Row(_GAP, starts_part=True))
            first = Cell(COLUMNS - sum(span for span, _ in headings), title, _BAND | {"indent": 1})
            self.add(first, *(Cell(span, text, _BAND | {"align": "center"}) for span, text in headings))

    def paragraph(self, text: str, size: float = FONT - 1, least: int = 1, **style: Any) -> None:
        room = (self.width - 16) / (size * _CHARACTER * (1.1 if style.get("bold") else 1.0))
        lines = max(sum(math.ceil(len(line) / room) or 1 for line in text.split("\n")), least)
        wrapped = {"text_wrap": True, "valign": "top", "indent": 1, "font_size": size, "shrink": False}
        self.add(Cell(COLUMNS, text or None, wrapped | style), height=min(lines * size * 1.2 + 2, _TALLEST_ROW))

    def listing(self, block: model.Rows) -> None:
        lines, across = block["rows"], block["across"]
        self.band(block["title"])
        span, rows = COLUMNS // across, math.ceil(len(lines) / across)
        wide = 1 if across > 2 or max(len(line["label"]) for line in lines) > 36 else span // 3
        for row in range(rows):
            cells: list[Cell] = []
            for line in (*lines[row::rows], *[model.Row(label="", values=[_BLANK])] * across)[:across]:
                shown = line["values"][0]
                is_words = not shown["unit"] and isinstance(shown["value"], str | None)
                cells.append(self._label(span - wide - 1, line["label"], divided=bool(cells)))
                cells += [] if is_words else [self._unit(shown["unit"])]
                cells.append(self._value(wide + is_words, shown, "left" if self.form else "right"))
            self.add(*cells)

    def comparison(self, block: model.Rows) -> None:
        self.band(block["title"], *((4, heading) for heading in block["headings"]))
        has_end_headings = False
        for line in block["rows"]:
            if len(line["values"]) == 4 and not has_end_headings:
                has_end_headings, style = True, {"bg_color": PALE, "align": "center", **self._ruled}
                self.add(Cell(4, None, style), *(Cell(2, end, style) for end in ("In", "Out") * 2))
            self._across(line["label"], line["values"])

    def grid(self, block: model.Rows) -> None:
        count = len(block["headings"])
        size = 1 if count == 1 else 2 if count == 2 else 4 if count <= 4 else 8
        for first in range(0, count, size):
            headings = [*block["headings"][first:], *[""] * size][:size]
            self.band(block["title"], *((8 // size, heading) for heading in headings))
            for line in block["rows"]:
                values = [*line["values"][first:], *[_BLANK] * size][:size]
                if self.form or any(each["value"] is not None for each in values):
                    self._across(line["label"], values)

    def table(self, block: model.Table) -> None:
        """Lay out a table. Columns that do not fit the page are continued below it."""
        for first in range(0, len(block["columns"]), COLUMNS):
            columns = block["columns"][first : first + COLUMNS]
            self.band(block["title"])
            spans = [COLUMNS // len(columns)] * len(columns)
            spans[0] += COLUMNS - sum(spans)
            style = {"bg_color": PALE, "align": "center", "text_wrap": True, "shrink": False, "font_size": FONT - 1}
            texts = [f"{column['label']}\n{_unit_of(column['values'])}".strip() for column in columns]
            room = self.width / COLUMNS * spans[-1] / (FONT * _CHARACTER)
            lines = max(sum(math.ceil(len(line) / room) for line in text.split("\n")) for text in texts)
            self.add(*(Cell(span, text, style) for span, text in zip(spans, texts, strict=True)), height=10 * lines + 2)
            for row in zip(*(column["values"] for column in columns), strict=True):
                self.add(*(self._value(span, shown, "center") for span, shown in zip(spans, row, strict=True)))

    def figures(self, titled: Sequence[tuple[str, Figure]]) -> None:
        """Side by side. A picture that stands alone is as tall as its width allows."""
        span, item = COLUMNS // len(titled), titled[0][1]
        self.rows.append(Row(_GAP, starts_part=True))
        self.add(*(Cell(span, title, _BAND | {"indent": 1}) for title, _ in titled))
        height = (0.4 if len(titled) == 1 else 0.235) * self.width
        if len(titled) == 1 and isinstance(item, Picture):
            height = min(item.height * min(self.width / item.width, 1.15) + 6, _TALLEST_ROW)
        self.rows.append(Row(height, floating=[item for _, item in titled]))

    def _across(self, label: str, values: Sequence[model.Value]) -> None:
        cells = (self._value(8 // len(values), each, "center") for each in values)
        self.add(self._label(3, label), self._unit(_unit_of(values)), *cells)

    def _label(self, span: int, text: str, divided: bool = False) -> Cell:
        edge = {"left": 1, "left_color": RULE} if divided else {}
        return Cell(span, text or None, {"indent": 1, **self._ruled, **edge})

    def _unit(self, unit: str) -> Cell:
        return Cell(1, unit or None, {"font_color": GREY, "font_size": FONT - 1, "align": "center", **self._ruled})

    def _value(self, span: int, shown: model.Value, align: str) -> Cell:
        edge = {"left": 1, "left_color": RULE} if align == "center" else {"indent": int(span > 1)}
        return Cell(span, shown["value"], {"num_format": shown["format"], "align": align, **edge, **self._ruled})


def _unit_of(values: Sequence[model.Value]) -> str:
    return next((each["unit"] for each in values if each["unit"]), "")
