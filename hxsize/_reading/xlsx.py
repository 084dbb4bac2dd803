"""The cells of an Excel workbook, with nothing that is broken passed off as blank."""

import io
import re
import zipfile
from collections.abc import Mapping
from functools import cache
from typing import Any

from hxsize._reading.cells import Percent
from hxsize._reading.limits import check_table
from hxsize._reading.number_formats import broken, formatted, trimmed, uncalculated
from hxsize._reading.rows import FORMAT_PROPERTY, Merge, Sheet, Workbook

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_EMPTY_CELL = re.compile(rb'<c r="[^<>]*(?:/>|></c>)')
_EMPTY_ROW = re.compile(rb'<row r="[^<>]*(?:/>|></row>)')
_LAST_ROW = 1 << 24


def open_book(parts: Mapping[str, bytes]) -> Workbook:
    import openpyxl

    if "xl/workbook.xml" not in parts:
        raise ValueError("it is not of a kind that is read, such as .xlsb")
    kept = {name: _without_blanks(part) if "worksheets/" in name else part for name, part in parts.items()}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in kept.items():
            archive.writestr(name, part)

    @cache
    def load(values: bool) -> Any:
        return openpyxl.load_workbook(packed, read_only=True, data_only=values, keep_links=False)

    # Programs that write formulas without calculating them store 0, and ask Excel to calculate on loading.
    stale = bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', parts["xl/workbook.xml"]))

    def sheet(name: str) -> Sheet:
        found = load(True)[name]
        # openpyxl's quick reader leaves merges out, and says only privately which part holds a sheet.
        content = kept[found._worksheet_path]
        check_table(content.count(b"</row>"), content.count(b"</c>"), f"The sheet '{name}'")
        grid = _cells(found)
        if _FORMULA.search(content):
            _mark_uncalculated(grid, load(False)[name], stale)
        return Sheet(grid, [_merge(span.decode()) for span in _MERGE.findall(content)], found.sheet_state != "visible")

    saved = next((item.value for item in load(True).custom_doc_props if item.name == FORMAT_PROPERTY), None)
    return Workbook([each.title for each in load(True).worksheets], sheet, None if saved is None else float(saved))


def _without_blanks(content: bytes) -> bytes:
    """Formatting can run to the last row and the last column, and openpyxl would visit every cell of it."""
    end = content.rfind(b"</sheetData>")
    if end < 0:
        return content
    last_filled = max(content.rfind(mark, 0, end) for mark in (b"</v>", b"</is>", b"</f>"))
    cut = content.find(b"</row>", last_filled, end) if last_filled >= 0 else -1
    rows = content[: cut + len(b"</row>")] if cut >= 0 else content[:end]
    # Where cells do not state their addresses, a blank cell is needed to position the next one.
    if not re.search(rb'<(?:c|row)(?:>|/>| (?!r="))', rows):
        rows = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", rows))
    return rows + content[end:]


def _merge(reference: str) -> Merge:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = ((place or 1) - 1 for place in range_boundaries(reference))
    return Merge(top, left, bottom, right)


def _cells(sheet: Any) -> list[list[Any]]:
    from openpyxl.utils.escape import unescape

    def value(cell: Any) -> object:
        found = cell.value
        if found is None:
            # A formula that gives empty text has been calculated, and is blank.
            return "" if cell.data_type == "str" else None
        if cell.data_type == "e":
            return broken(found)
        if isinstance(found, str):
            return unescape(found) if "_x" in found else found
        return formatted(found, cell.number_format) if cell.data_type == "n" else found

    sheet.reset_dimensions()  # The size that a sheet states is often wrong.
    grid: list[list[Any]] = []
    rows = cells = 0
    for line in sheet.iter_rows():
        grid.append(trimmed([value(cell) for cell in line]) if line else [])
        rows, cells = rows + bool(grid[-1]), cells + len(line)
        if line or len(grid) > _LAST_ROW:
            check_table(rows if line else len(grid), cells, f"The sheet '{sheet.title}'")
    return grid


def _mark_uncalculated(grid: list[list[Any]], sheet: Any, stale: bool) -> None:
    sheet.reset_dimensions()
    for values, line in zip(grid, sheet.iter_rows(), strict=False):
        for column, cell in enumerate(line):
            if cell.data_type == "f":
                values.extend([None] * (column + 1 - len(values)))
                if values[column] is None or (stale and values[column] in (0, Percent(0))):
                    values[column] = uncalculated(str(getattr(cell.value, "text", cell.value)))
