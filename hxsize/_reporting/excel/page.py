"""Lay a datasheet's parts out on a grid of twelve equal columns."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from hxsize._contract.datasheet_parts import (
    Chart,
    Comparison,
    Figure,
    Grid,
    InletOutletRow,
    Line,
    Listing,
    Source,
    Table,
)
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Result
from hxsize._contract.schema import generic_name, label_of
from hxsize._reporting.excel.book import GREY, NAVY, PALE, RULE, Book
from hxsize._reporting.excel.pictures import Picture

COLUMNS = 12
FONT, LINE = 9.0, 12.0
_CHARACTER = 0.49
"""The mean width of a character, over the size of its font."""
_GAP, _TALLEST_ROW = 4.0, 400.0
_BAND: dict[str, Any] = {"bold": True, "font_color": "white", "bg_color": NAVY}


class Cell(NamedTuple):
    span: int
    value: object
    style: dict[str, Any]


class Row(NamedTuple):
    height: float
    cells: Sequence[Cell] = ()
    starts_part: bool = False
    floating: Sequence[Chart | Picture] = ()
    """What lies over the row, from left to right."""


class _Shown(NamedTuple):
    value: object
    number_format: str
    unit: str


class Page:
    """On a `form`, blank lines stay and every cell is boxed."""

    def __init__(self, book: Book, result: Result, equipment: Equipment, width: float, form: bool = False) -> None:
        self.book, self.result, self.equipment, self.width, self.form = book, result, equipment, width, form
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

    def listing(self, part: Listing) -> None:
        lines = [line for wanted in part.names for line in self._named(wanted) if self._stands(line.sources)]
        if not lines:
            return
        self.band(part.title)
        span, rows = COLUMNS // part.across, math.ceil(len(lines) / part.across)
        wide = 1 if part.across > 2 or max(len(line.label) for line in lines) > 36 else span // 3
        for row in range(rows):
            cells: list[Cell] = []
            for line in (*lines[row::rows], *[Line("", [Figure(None)])] * part.across)[: part.across]:
                shown = self._shown(line.sources[0])
                is_words = not shown.unit and isinstance(shown.value, str | None)
                cells.append(self._label(span - wide - 1, line.label, divided=bool(cells)))
                cells += [] if is_words else [self._unit(shown.unit)]
                cells.append(self._value(wide + is_words, shown, "left" if self.form else "right"))
            self.add(*cells)

    def comparison(self, part: Comparison) -> None:
        lines = [line for each in part.lines if self._stands((line := self._compared(each, part.groups)).sources)]
        titles = (self.equipment.case.model_fields[group].title or group for group in part.groups)
        headings = part.headings or [title if title.endswith("side") else f"{title} side" for title in titles]
        self.band(part.title, *((4, heading) for heading in headings))
        ends_said = False
        for line in lines:
            if len(line.sources) == 4 and not ends_said:
                ends_said, style = True, {"bg_color": PALE, "align": "center", **self._ruled}
                self.add(Cell(4, None, style), *(Cell(2, end, style) for end in ("In", "Out") * 2))
            self._across(line, 8 // len(line.sources))

    def grid(self, part: Grid) -> None:
        lead = f"{part.items}."
        count = max((int(n[len(lead) :].split(".")[0]) for n in self.result.values if n.startswith(lead)), default=0)
        span = 8 if count == 1 else 4 if count == 2 else 2 if count <= 4 else 1
        for first in range(1, count + 1, 8 // span):
            items = range(first, first + 8 // span)
            self.band(part.title, *((span, str(item) if item <= count else "") for item in items))
            for name in part.lines:
                names = [f"{lead}{item}.{name}" for item in items]
                if self._stands(names):
                    self._across(Line(self._own_label(names), names), span)

    def table(self, part: Table) -> None:
        columns = [
            (header, [self._shown(source) for source in sources])
            for header, *sources in zip(part.headers, *part.rows, strict=True)
            if self._stands(sources)
        ][:COLUMNS]
        if not columns:
            return
        self.band(part.title)
        spans = [COLUMNS // len(columns)] * len(columns)
        spans[0] += COLUMNS - sum(spans)
        style = {"bg_color": PALE, "align": "center", "text_wrap": True, "shrink": False, "font_size": FONT - 1}
        texts = [f"{header}\n{next((s.unit for s in shown if s.unit), '')}".strip() for header, shown in columns]
        room = self.width / COLUMNS * spans[-1] / (FONT * _CHARACTER)
        lines = max(sum(math.ceil(len(line) / room) for line in text.split("\n")) for text in texts)
        self.add(*(Cell(span, text, style) for span, text in zip(spans, texts, strict=True)), height=10 * lines + 2)
        for row in zip(*(shown for _, shown in columns), strict=True):
            self.add(*(self._value(span, shown, "center") for span, shown in zip(spans, row, strict=True)))

    def figures(self, titled: Sequence[tuple[str, Chart | Picture]]) -> None:
        """Side by side. A picture that stands alone is as tall as its width allows."""
        span, item = COLUMNS // len(titled), titled[0][1]
        self.rows.append(Row(_GAP, starts_part=True))
        self.add(*(Cell(span, title, _BAND | {"indent": 1}) for title, _ in titled))
        height = (0.4 if len(titled) == 1 else 0.235) * self.width
        if len(titled) == 1 and isinstance(item, Picture):
            height = min(item.height * min(self.width / item.width, 1.15) + 6, _TALLEST_ROW)
        self.rows.append(Row(height, floating=[item for _, item in titled]))

    def _named(self, wanted: str | Line) -> list[Line]:
        if isinstance(wanted, Line):
            return [wanted]
        names = [name for name in self.result.values if generic_name(name) == wanted] if "#" in wanted else [wanted]
        return [Line(label_of(entry, name), [name]) for name in names if (entry := self.equipment._entry(name))]

    def _compared(self, line: str | InletOutletRow | Line, groups: Sequence[str]) -> Line:
        if isinstance(line, Line):
            return line
        names = [
            f"{group}.{field}"
            for group in groups
            for field in (line[1:] if isinstance(line, InletOutletRow) else [line])
        ]
        return Line(line.label if isinstance(line, InletOutletRow) else self._own_label(names), names)

    def _own_label(self, names: Sequence[str]) -> str:
        return next((entry.label for name in names if (entry := self.equipment._entry(name))), "")

    def _stands(self, sources: Sequence[Source]) -> bool:
        return self.form or any(self._shown(source).value is not None for source in sources)

    def _across(self, line: Line, span: int) -> None:
        shown = [self._shown(source) for source in line.sources]
        unit = self._unit(next((each.unit for each in shown if each.unit), ""))
        self.add(self._label(3, line.label), unit, *(self._value(span, each, "center") for each in shown))

    def _shown(self, source: Source) -> _Shown:
        if isinstance(source, Figure):
            value, quantity = source
        else:
            entry = self.equipment._entry(source)
            value, quantity = self.result.values.get(source), entry.quantity if entry else None  # type: ignore[assignment]
        return _Shown(*self.book.shown(quantity, value), quantity.unit(self.book.units) if quantity else "")

    def _label(self, span: int, text: str, divided: bool = False) -> Cell:
        edge = {"left": 1, "left_color": RULE} if divided else {}
        return Cell(span, text or None, {"indent": 1, **self._ruled, **edge})

    def _unit(self, unit: str) -> Cell:
        return Cell(1, unit or None, {"font_color": GREY, "font_size": FONT - 1, "align": "center", **self._ruled})

    def _value(self, span: int, shown: _Shown, align: str) -> Cell:
        edge = {"left": 1, "left_color": RULE} if align == "center" else {"indent": int(span > 1)}
        return Cell(span, shown.value, {"num_format": shown.number_format, "align": align, **edge, **self._ruled})
