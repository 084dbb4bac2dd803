"""The summary, with a row for each case: as a sheet, or as CSV."""

import csv
import io
import math
import re
from collections.abc import Sequence
from typing import IO, Any, NamedTuple

from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Result
from hxsize._contract.schema import Entry, entries
from hxsize._contract.study_results import StudyResults
from hxsize._reading.cells import as_text
from hxsize._reporting.document.study_results import change_lines, study_sentences
from hxsize._reporting.document.summary import FOUND, findings, headline, outcome, solved_for
from hxsize._reporting.excel.book import HEADER, OUTCOME_STYLES, RULE, Book

_MESSAGE_WIDTH, _PAGE_WIDTH = 62, 220
_CELL: dict[str, Any] = {"bottom": 1, "bottom_color": RULE, "valign": "top"}
_WRAPPED: dict[str, Any] = {"text_wrap": True}
_STUDY_COLUMNS = ("probability_of_meeting", "overdesign_p10", "overdesign_p50", "overdesign_p90", "trend.date_lost")
_OWN_WORDS = ("job", "client", "location", "revision", "remarks")


class _Column(NamedTuple):
    header: str
    width: float
    cells: list[tuple[object, dict[str, Any]]]


def write_summary(
    book: Book,
    sheet: Any,
    results: Sequence[Result],
    types: Sequence[Equipment | None],
    datasheets: Sequence[str | None],
) -> None:
    columns = _columns(book, results, types)
    for place, column in enumerate(columns):
        book.write(sheet, 0, place, column.header, **HEADER)
        sheet.set_column(place, place, column.width)
    for row, datasheet in enumerate(datasheets, 1):
        lines = 1
        for place, (_, width, cells) in enumerate(columns):
            value, style = cells[row - 1]
            if place == 0 and datasheet:
                sheet.write_url(row, 0, f"internal:'{datasheet.replace(chr(39), chr(39) * 2)}'!A1")
                style = {"font_color": "#1155CC", "underline": 1, **style}
            book.write(sheet, row, place, value, **_CELL, **style)
            if isinstance(value, str) and "text_wrap" in style:
                lines = max(lines, sum(math.ceil(len(line) / (0.95 * width)) for line in value.split("\n")))
        sheet.set_row(row, min(13 * lines + 3, 400))
    book.finish_list(
        sheet, len(results), len(columns), math.ceil(sum(column.width for column in columns) / _PAGE_WIDTH)
    )


def write_csv(file: IO[bytes], book: Book, results: Sequence[Result], types: Sequence[Equipment | None]) -> None:
    columns, text = _columns(book, results, types), io.StringIO()
    rows = zip(*([column.header, *(value for value, _ in column.cells)] for column in columns), strict=True)
    csv.writer(text).writerows([_harmless(cell) for cell in row] for row in rows)
    # The byte-order mark tells Excel that the file is UTF-8.
    file.write(text.getvalue().encode("utf-8-sig", errors="replace"))


def _harmless(cell: object) -> object:
    """A CSV cannot mark text as text, so what a spreadsheet would run as a formula gets an apostrophe before it."""
    if cell is None or isinstance(cell, int | float):
        return cell
    text = re.sub(r"[\x00-\x09\x0b-\x1f\x7f]", " ", as_text(cell))
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _columns(book: Book, results: Sequence[Result], types: Sequence[Equipment | None]) -> list[_Column]:
    def words(header: str, width: float, cells: list[Any], always: bool = False) -> list[_Column]:
        stands = always or any(cell is not None and cell != "" for cell in cells)
        return [_Column(header, width, [(None if cell == "" else cell, _WRAPPED) for cell in cells])] * stands

    def typed(name: str) -> list[str | None]:
        found = ((result._origin.inputs if result._origin else result.values).get(name) for result in results)
        return [each if isinstance(each, str) else None for each in found]

    verdicts = [(state, {"bold": True, **OUTCOME_STYLES.get(state, {})}) for state in map(outcome, results)]
    columns = [
        *words(
            "Tag", max(13, *(min(len(result.tag), 26) + 1 for result in results), 0), [r.tag for r in results], True
        ),
        *(c for name in ("scenario", "date") for c in words(name.title(), 13, [getattr(r, name) for r in results])),
        *words("Service", 28, typed("service"), True),
        *words("Equipment", 18, [result.equipment for result in results], True),
        *words("Mode", 9, [result.mode for result in results], True),
        _Column("Verdict", 9, list(verdicts)),
        *words("Why", _MESSAGE_WIDTH, ["\n".join(findings(result)) for result in results], True),
        *_figures(book, results, types),
        *words("Outlook", _MESSAGE_WIDTH, ["\n".join(study_sentences(result)) for result in results]),
        *words("Remedies or headroom", _MESSAGE_WIDTH + 20, ["\n".join(change_lines(result)) for result in results]),
        *words("Warnings", _MESSAGE_WIDTH, ["\n".join(w.message for w in r.warnings) for r in results], True),
        *(column for name in _OWN_WORDS for column in words(name.title(), 20, typed(name))),
    ]
    carried = [_carried(result) for result in results]
    for header in dict.fromkeys(header for each in carried for header in each):
        columns += words(header, 20, [each.get(header) for each in carried], True)
    return columns


def _figures(book: Book, results: Sequence[Result], types: Sequence[Equipment | None]) -> list[_Column]:
    """Each type's headline values. Types share a column where the name and the unit are the same."""
    wanted: dict[tuple[str, str], Entry] = {}
    for equipment, mode in dict.fromkeys(zip(types, (result.mode for result in results), strict=True)):
        for name in headline(equipment, mode) if equipment else ():
            if entry := equipment and equipment._entry(name):
                wanted.setdefault((name, book.unit(entry)), entry)
    wanted |= {
        (name, book.unit(entry)): entry for name, entry in entries(StudyResults).items() if name in _STUDY_COLUMNS
    }
    columns = []
    for key, entry in wanted.items():
        cells = [_value(book, result, equipment, *key) for result, equipment in zip(results, types, strict=True)]
        if filled := [value for value, _ in cells if value is not None]:
            longest = max(len(f"{value:,.0f}" if isinstance(value, float) else str(value)) for value in filled)
            columns.append(_Column(book.header(entry), max(12.5, min(longest, 40) + 1), cells))
    return columns


def _carried(result: Result) -> dict[str, Any]:
    """Return the user's own columns.

    If a row's equipment is unknown, so are all of its fields, and they are kept on `Cases` only.
    """
    unknown = result.error is not None and result.error.code == "unknown-equipment"
    return result._origin.carried if result._origin and not unknown else {}


def _value(
    book: Book, result: Result, equipment: Equipment | None, name: str, unit: str
) -> tuple[object, dict[str, Any]]:
    entry = equipment._entry(name) if equipment else None
    if entry is None or name not in result.values or book.unit(entry) != unit:
        return None, {}
    if name == FOUND:
        return solved_for(result, equipment), {}
    value, number_format = book.shown(entry.quantity, result.values[name])
    return value, {"num_format": number_format}
