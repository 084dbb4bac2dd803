"""Find the table on a sheet: its headers, its units, and whether cases run in rows or in columns."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any, NamedTuple

from hxsize._base.names import key_of
from hxsize._contract.fields import Case, Group
from hxsize._reading.cells import as_text, is_blank
from hxsize._reading.headers import bind
from hxsize._reading.limits import check_table
from hxsize._reading.rows import Column, Merge, Row, Style, cell_name
from hxsize._units.numbers import ReadingError
from hxsize._units.quantity import conversion

Grid = Sequence[Sequence[Any]]

_LINES_SEARCHED = 30
_FEWEST_FIELDS = 2
# A title block names these too, so they are no sign of a table's header.
_IN_TITLES = {None, "job", "client", "location", "revision", "date", "remarks"}
_UNIT_LABELS = {"unit", "units", "uom"}


class _Header(NamedTuple):
    fields: int
    line: int
    headers: list[str]


def find_rows(grid: Grid, style: Style, models: Sequence[type[Group]], merges: Sequence[Merge] = ()) -> list[Row]:
    """The cases of a sheet; none if no line of it names fields of these models."""
    across = _best_header(grid[:_LINES_SEARCHED], models)
    down = _best_header(_turned([line[:_LINES_SEARCHED] for line in grid[:500]]), models)
    header: _Header | None = max(across, down, key=lambda found: found.fields)
    if header is None or header.fields < _FEWEST_FIELDS:
        return []
    if header is not across:
        check_table(0, len(grid) * max(map(len, grid)), f"The sheet '{style.sheet}'" if style.sheet else "The table")
        grid, style = _turned(grid), replace(style, by_column=True)
        merges = [Merge(merge.left, merge.top, merge.right, merge.bottom) for merge in merges]
    rows: list[Row] = []
    # A sheet may hold several tables, each with its own headers and units.
    while header:
        following, end = _next_header(grid, header, models)
        lines = {
            number: list(line)
            for number, line in enumerate(grid[header.line + 1 : end], header.line + 1)
            if line and not all(map(is_blank, line))
        }
        rows += _table(header, _unmerged(lines, merges), style, models)
        header = following
    return rows


def _table(header: _Header, lines: dict[int, list[Any]], style: Style, models: Sequence[type[Group]]) -> list[Row]:
    first = next(iter(lines), None)
    units = lines.pop(first) if first is not None and holds_units(lines[first], header.headers, models) else []
    width = max(map(len, (header.headers, *lines.values())))
    heading = Row((), (), style, 0, header.line)
    columns = [
        Column(text or _unnamed(position, style), unit_in(units, position), position, heading.address(position))
        for position, text in zip_longest(range(width), header.headers)
        if text or any(position < len(line) and not is_blank(line[position]) for line in lines.values())
    ]
    return [
        Row(columns, [line[c.position] if c.position < len(line) else None for c in columns], style, 0, number)
        for number, line in lines.items()
    ]


def _unmerged(lines: dict[int, list[Any]], merges: Sequence[Merge]) -> dict[int, list[Any]]:
    """Copy the value of a cell that is merged over several cases into each of them."""
    last = max(lines, default=0)
    for top, left, bottom, _ in merges:
        if left < len(lines.get(top, ())):
            for line in filter(None, map(lines.get, range(top + 1, min(bottom, last) + 1))):
                line.extend([None] * (left + 1 - len(line)))
                line[left] = lines[top][left]
    return lines


def _next_header(grid: Grid, header: _Header, models: Sequence[type[Group]]) -> tuple[_Header | None, int]:
    """The next table's header, and the line that this table ends before."""
    for number in range(header.line + 1, len(grid)):
        first = next((cell for cell in grid[number] if not is_blank(cell)), None) if grid[number] else None
        if isinstance(first, str) and bind(Case, first):
            alone, grouped = (_best_header(grid[number - back : number + 1], models) for back in (0, 1))
            if grouped.fields > _FEWEST_FIELDS and grouped.line == 1:
                return grouped._replace(line=number), number - (grouped.fields > alone.fields)
            if alone.fields > _FEWEST_FIELDS:
                return alone._replace(line=number), number
    return None, len(grid)


def _turned(grid: Grid) -> Grid:
    return list(zip_longest(*grid))


def _unnamed(position: int, style: Style) -> str:
    return f"Unnamed row {position + 1}" if style.by_column else f"Unnamed column {cell_name(0, position)[:-1]}"


def unit_in(units: Sequence[Any], position: int) -> str | None:
    if position >= len(units) or is_blank(units[position]):
        return None
    text = as_text(units[position])
    inner = re.fullmatch(r"\[(.*)\]|\(([^()]*)\)", text)
    return None if key_of(text) in _UNIT_LABELS else (inner[1] or inner[2] or None) if inner else text


def _field(header: str, models: Sequence[type[Group]]) -> str | None:
    return next((binding.name for model in models if (binding := bind(model, header))), None)


def _best_header(lines: Grid, models: Sequence[type[Group]]) -> _Header:
    best = _Header(0, 0, [])
    above: list[str] = []
    for number, line in enumerate(lines):
        texts = [cell.strip() if isinstance(cell, str) and len(cell) < 200 else "" for cell in line]
        headers = _with_groups(above, texts, models)
        fields = len({_field(header, models) for header in headers if header} - _IN_TITLES)
        if fields > best.fields:
            best = _Header(fields, number, headers)
        elif best.fields > _FEWEST_FIELDS and any(isinstance(cell, int | float) for cell in line):
            break  # The cases have begun, so a later header is another table's.
        above = texts
    return best


def _with_groups(above: list[str], texts: list[str], models: Sequence[type[Group]]) -> list[str]:
    """Put a group's name, which stands once above its columns, before each header that it completes."""
    headers, group = [], ""
    for over, text in zip_longest(above, texts, fillvalue=""):
        group = over or group
        if text and group and _field(f"{group} {text}", models):
            headers.append(f"{group} {text}")
        else:
            # A header merged down over both rows is held in the upper one.
            headers.append(text or (over if _field(over, models) else ""))
    return headers


def holds_units(line: Sequence[Any], headers: list[str], models: Sequence[type[Group]]) -> bool:
    """Whether the line under the headers has units, and no number, in the fields that take one."""
    found = False
    for header, cell in zip(headers, line, strict=False):
        binding = next((binding for model in models if header and (binding := bind(model, header))), None)
        if binding is None or is_blank(cell):
            continue
        if binding.name in ("equipment", "mode") and key_of(as_text(cell)) not in {"", "text", *_UNIT_LABELS}:
            return False
        if binding.entry.quantity:
            if not isinstance(cell, str) or re.match(r"[-+.]?\d", cell.strip()):
                return False
            try:
                conversion(unit_in([cell], 0) or "", binding.entry.quantity)
                found = True
            except ReadingError:
                continue
    return found
