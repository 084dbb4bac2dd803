"""The cells of an OpenDocument spreadsheet. The libraries for it pass errors and uncalculated formulas off as blank."""

import datetime
import io
import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element, iterparse

from hxsize._reading.cells import Percent
from hxsize._reading.limits import check_table
from hxsize._reading.number_formats import broken, uncalculated, with_unit
from hxsize._reading.rows import FORMAT_PROPERTY, Merge, Sheet, Workbook

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_WITH_UNIT = re.compile(r"-?[\d.,\s]+([^\W\d_].*|°.*)")
_LAST_ROW = 1 << 24


def open_book(parts: Mapping[str, bytes]) -> Workbook:
    sheets: dict[str, Sheet] = {}
    hidden_styles, table = set(), _Table()
    for _, element in iterparse(io.BytesIO(parts["content.xml"])):
        if element.tag == f"{_STYLE}style" and any(child.get(f"{_TABLE}display") == "false" for child in element):
            hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-row":
            table.add(element)
            element.clear()
        elif element.tag == f"{_TABLE}table":
            hidden = element.get(f"{_TABLE}style-name") in hidden_styles
            sheets[element.get(f"{_TABLE}name", "Sheet")], table = Sheet(table.grid, table.merges, hidden), _Table()
    saved = re.search(rf'name="{FORMAT_PROPERTY}"[^>]*>([\d.]+)<'.encode(), parts.get("meta.xml", b""))
    return Workbook(list(sheets), sheets.__getitem__, float(saved[1]) if saved else None)


class _Table:
    """A run of like rows or cells is stored once with a count, and is spelled out only if it is filled."""

    def __init__(self) -> None:
        self.grid: list[list[object]] = []
        self.merges: list[Merge] = []
        self._row = self._filled = self._cells = 0

    def add(self, row: Element) -> None:
        cells: list[object] = []
        column = 0
        for cell in row:
            repeats, value = _count(cell, "columns-repeated"), _value(cell)
            if value is not None:
                check_table(0, column + repeats, "A sheet")
                cells += [None] * (column - len(cells)) + [value] * repeats
                bottom, right = self._row + _count(cell, "rows-spanned"), column + _count(cell, "columns-spanned")
                if (bottom, right) != (self._row + 1, column + 1):
                    self.merges.append(Merge(self._row, column, bottom - 1, right - 1))
            column += repeats
        repeats = _count(row, "rows-repeated")
        if cells:
            self._filled, self._cells = self._filled + repeats, self._cells + repeats * len(cells)
            check_table(self._filled if self._row < _LAST_ROW else self._row, self._cells, "A sheet")
            self.grid += [[]] * (self._row - len(self.grid)) + [cells] * repeats
        self._row += repeats


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _value(cell: Element) -> object:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    paragraphs = cell.findall(f"{_TEXT}p")
    text = "\n".join(map(_text, paragraphs))
    if cell.get(_CALC_TYPE) == "error" or (formula and re.fullmatch(r"#[A-Z/0]+[!?]?|Err:\d+", text)):
        return broken(text)
    if kind in ("float", "currency", "percentage") and (stored := cell.get(f"{_OFFICE}value")):
        number = float(stored)
        if kind == "percentage":
            return Percent(number)
        unit = _WITH_UNIT.fullmatch(text) if kind == "float" and not re.search(r"\dE[-+]?\d", text) else None
        return with_unit(int(number) if number.is_integer() else number, unit[1].strip() if unit else "")
    if kind == "date":
        return datetime.datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", ""))
    if kind == "time":
        clock = re.findall(r"\d+", cell.get(f"{_OFFICE}time-value", ""))
        return datetime.timedelta(**dict(zip(("hours", "minutes", "seconds"), map(int, clock), strict=False)))
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if formula and not paragraphs and kind != "string":
        return uncalculated(formula.removeprefix("of:"))
    return text or cell.get(f"{_OFFICE}string-value") or None


def _text(element: Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 100)
    marks = {f"{_TEXT}line-break": "\n", f"{_TEXT}tab": "\t"}
    return marks.get(element.tag) or (element.text or "") + "".join(_text(c) + (c.tail or "") for c in element)
