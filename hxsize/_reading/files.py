"""Read cases from a file of any supported kind, or from Python objects."""

import json
import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from hxsize._base.names import key_of
from hxsize._contract.fields import Case, Group
from hxsize._fluids.user_table import FluidRow
from hxsize._reading.cells import as_text, is_blank
from hxsize._reading.headers import bind
from hxsize._reading.layout import Grid, find_rows, holds_units, unit_in
from hxsize._reading.limits import check_table
from hxsize._reading.rows import Column, InputError, Merge, Row, Sheet, Source, Style, row_of
from hxsize._reading.sources import DOCUMENTS, WORKBOOKS, InputFile, suffix_of
from hxsize._reading.text import read_text, split_cells
from hxsize._reading.workbooks import is_workbook, read_sheets
from hxsize._registry.registry import Registry, installed
from hxsize._units.numbers import DecimalMark, find_decimal_mark

HELP_SHEET = "Help"
FROM_PYTHON = Style(bare_is_si=True, strict=True)
_FROM_TABLE = Style(bare_is_si=True)
_TOTALS = {"total", "totals", "subtotal", "grandtotal", "sum", "average"}


def read_file(file: InputFile, registry: Registry, encoding: str | None = None) -> Source:
    """Raises InputError if the file cannot be read or holds no case."""
    name, notices = file.name, list[str]()
    if encoding and (is_workbook(file) or file.is_decoded):
        notices.append(f"The encoding {encoding} is not used, since {name} needs no decoding.")
    if is_workbook(file):
        source = _from_sheets(*read_sheets(file), registry)
    elif file.suffix in WORKBOOKS and file.suffix != ".xls":  # Many programs give delimited text that name.
        raise InputError(f"{name} cannot be read as a workbook. Open it in Excel, and save it again as .xlsx.")
    else:
        text = read_text(file, notices, "utf-8" if file.is_decoded else encoding)
        suffix = file.suffix or suffix_of(text)
        source = _from_document(text, name, suffix) if suffix in DOCUMENTS else _from_delimited(text, name, registry)
    check_table(len(source.cases), 0, name)
    source.notices += notices
    if not source.cases:
        raise InputError(
            f"{name} holds no cases. It needs headers such as tag, equipment and mode, with a case under them; "
            "`hxsize template` writes an example."
        )
    _number_and_match(source.cases)
    return source


def read_objects(items: Any) -> list[Row]:
    """The rows of a DataFrame, or of an iterable of mappings and cases."""
    if hasattr(items, "itertuples"):
        return _from_frame(items)
    if isinstance(items, Mapping | Group) or hasattr(items, "to_dict"):
        items = [items]
    return [object_row(item, number) for number, item in enumerate(items, 1)]


def object_row(item: object, number: int) -> Row:
    if isinstance(item, Group):
        owner = next((e.name for e in installed().equipment if e.case is type(item)), None)
        fields = item.model_dump(exclude_none=True)
        return row_of(fields | ({"equipment": owner} if owner else {}), FROM_PYTHON, number)
    if hasattr(item, "to_dict"):
        item = item.to_dict()  # One row of a DataFrame.
    if not isinstance(item, Mapping):
        raise TypeError(f"a case must be a mapping of fields or a case object, not {type(item).__name__}")
    return row_of(item, FROM_PYTHON, number)


def _from_frame(frame: Any) -> list[Row]:
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(drop=any(name in frame.columns for name in frame.index.names))
    columns = [Column(" ".join(map(str, name)) if isinstance(name, tuple) else str(name)) for name in frame.columns]
    cells = list(frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None))
    if cells and holds_units(cells[0], [column.header for column in columns], [*_models(installed()), FluidRow]):
        units = cells.pop(0)
        columns = [Column(column.header, unit_in(units, place)) for place, column in enumerate(columns)]
    rows = (Row(columns, line, _FROM_TABLE, number) for number, line in enumerate(cells, 1))
    return [row for row in rows if not all(map(is_blank, row.cells))]


def _models(registry: Registry) -> list[type[Group]]:
    return [Case, *(equipment.case for equipment in registry.equipment)]


def _from_delimited(text: str, name: str, registry: Registry) -> Source:
    grid, delimiter = split_cells(text, name)
    notices: list[str] = []
    rows = _cases_in(grid, Style(), registry, notices)
    # Semicolons hint at decimal commas, so 1.500 can no longer be taken for granted.
    decimal = find_decimal_mark(_numbers_as_text(rows, registry)) or ("unclear" if delimiter == ";" else None)
    return Source(_with_decimal(rows, decimal), notices=notices)


def _numeric_headers(rows: Sequence[Row], registry: Registry) -> set[str]:
    headers, models = {column.header for row in rows for column in row.columns}, _models(registry)
    return {header for header in headers if any((b := bind(model, header)) and b.entry.quantity for model in models)}


def _numbers_as_text(rows: Sequence[Row], registry: Registry) -> Iterator[str]:
    """The text in fields that take numbers. Only that says how numbers are written: 1,3-butadiene does not."""
    numeric = _numeric_headers(rows, registry)
    for row in rows:
        pairs = zip(row.columns, row.cells, strict=True)
        yield from (cell for column, cell in pairs if isinstance(cell, str) and column.header in numeric)


def _with_decimal(rows: Sequence[Row], decimal: DecimalMark) -> list[Row]:
    return [replace(row, style=replace(row.style, decimal=decimal)) for row in rows]


def _cases_in(
    grid: Grid, style: Style, registry: Registry, notices: list[str], merges: Sequence[Merge] = ()
) -> list[Row]:
    cases = []
    for row in find_rows(grid, style, _models(registry), merges):
        filled = [cell for cell in row.cells if not is_blank(cell)]
        # A heading or a footnote fills one cell, and a case cannot.
        if len(filled) < 2:
            continue
        if key_of(as_text(filled[0])) in _TOTALS and not {"mode", "equipment"} & common_fields(row).keys():
            notices.append(f"The '{as_text(filled[0])}' in {row.where} is no case, so it was passed over.")
        else:
            cases.append(row)
    return cases


def _from_sheets(sheets: Mapping[str, Sheet], is_results: bool, registry: Registry) -> Source:
    source = Source(is_resolved=is_results)
    for name, (grid, merges, hidden) in sheets.items():
        if key_of(name) == "fluids":
            rows = find_rows(grid, Style(sheet=name), [FluidRow], merges)
            source.fluids += rows
        else:
            rows = _cases_in(grid, Style(sheet=name), registry, source.notices, merges)
            asks = rows and (registry.find(name) or {"equipment", "mode"} & _case_fields(rows[0]))
            # A cover sheet may have a date and a service on it, but it holds no case.
            rows = rows if asks or (rows and len(_numeric_headers(rows[:1], registry)) > 2) else []
            # Numbers pasted as text with decimal commas make 7.200 ambiguous. Cells typed by hand may mix both styles.
            pasted = (
                text
                for text in _numbers_as_text(rows, registry)
                if text.strip()[-1:].isdigit() and " " not in text.strip()
            )
            source.cases += _with_decimal(rows, "unclear") if find_decimal_mark(pasted) in (",", "unclear") else rows
        if (
            not rows
            and key_of(name) != HELP_SHEET.casefold()
            and sum(not is_blank(c) for line in grid for c in line) > 10
        ):
            source.notices.append(f"The sheet '{name}' has no table with known headers, so it was passed over.")
        elif rows and hidden:
            source.notices.append(f"The sheet '{name}' is hidden, and was read.")
    return source


def _case_fields(row: Row) -> set[str]:
    return {binding.name for column in row.columns if (binding := bind(Case, column.header))}


def _from_document(text: str, name: str, suffix: str) -> Source:
    try:
        document = tomllib.loads(text) if suffix == ".toml" else json.loads(text, object_pairs_hook=_unrepeated)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid {suffix[1:].upper()}: {error}. Correct that place.") from None
    if isinstance(document, Mapping) and "results" in document:
        raise InputError(f"{name} holds results, not cases. Run the input file, or a results workbook.")
    style = Style(bare_is_si=suffix == ".json")
    if not isinstance(document, Mapping) or not {"case", "cases"} & document.keys():
        document = {"case": document or []}
    known = {"case", "fluid"} if "case" in document else {"cases", "fluid"}
    if strays := [key for key in document if key not in known and key not in ("fluids", "title")]:
        raise InputError(f"In {name}, '{strays[0]}' stands outside every case. Move it into one, or remove it.")
    cases, fluids = (document.get(key, document.get(f"{key}s", [])) for key in ("case", "fluid"))
    return Source(_tables(cases, style, name), _tables(fluids, style, name))


def _unrepeated(pairs: Sequence[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        names = [name for name, _ in pairs]
        raise ValueError(f"'{next(name for name in names if names.count(name) > 1)}' stands twice in one object")
    return found


def _tables(tables: Any, style: Style, name: str) -> list[Row]:
    tables = tables if isinstance(tables, list) else [tables]
    if not all(isinstance(table, Mapping) for table in tables):
        raise InputError(f"{name} must hold a list of cases, each a table of fields. See the manual's example.")
    check_table(len(tables), 0, name)
    return [row_of(table, style, number) for number, table in enumerate(tables, 1)]


def _number_and_match(rows: Iterable[Row]) -> None:
    """Number the cases, and mark each that repeats an earlier one's tag, scenario and date."""
    seen: dict[tuple[str, ...], Row] = {}
    for number, row in enumerate(rows, 1):
        row.number = number
        fields = common_fields(row)
        identity = tuple(fields.get(name, "").casefold() for name in ("tag", "scenario", "date"))
        if identity[0] and (first := seen.setdefault(identity, row)) is not row:
            row.repeats = first.where + (f" (cell {cell})" if (cell := first.address(_tag_position(first))) else "")


def _tag_position(row: Row) -> int:
    return next(c.position for c in row.columns if (binding := bind(Case, c.header)) and binding.name == "tag")


def common_fields(row: Row) -> dict[str, str]:
    """The fields that every case has, as typed."""
    return {
        binding.name: as_text(cell)
        for column, cell in zip(row.columns, row.cells, strict=False)
        if (binding := bind(Case, column.header)) and not is_blank(cell)
    }
