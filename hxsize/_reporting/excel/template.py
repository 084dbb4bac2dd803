"""Write an input workbook whose example rows run as they stand."""

from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any

from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Group
from hxsize._contract.schema import Entry, entries, generic_name, in_order, label_of, siblings
from hxsize._fluids.user_table import FluidRow
from hxsize._reading.cells import as_text
from hxsize._reading.files import HELP_SHEET, object_row
from hxsize._reading.headers import bind
from hxsize._reading.validation import Parsed
from hxsize._registry.registry import installed
from hxsize._reporting.excel.book import HEADER, NAVY, PALE, Book, save_book
from hxsize._reporting.excel.inputs import cell_of
from hxsize._units.quantity import UnitSystem

_ROWS_WITH_LISTS = 2000
_DIGITS = 6
_GROUP_COLOURS = {"hot": "#8C2F27", "cold": "#1B5E9E"}
_OPTIONAL: dict[str, Any] = {"bg_color": PALE, "font_color": NAVY, "bold": False}
_FLUID_ROWS = tuple(
    {"fluid": "example oil", "temperature": t, "cp": cp, "density": density, "viscosity": viscosity, "conductivity": k}
    for t, cp, density, viscosity, k in (
        ("20 °C", 1880.0, 870.0, 0.085, 0.133),
        ("60 °C", 2030.0, 845.0, 0.015, 0.130),
        ("100 °C", 2180.0, 820.0, 0.0044, 0.127),
    )
)
_HELP = (
    "Each row is a case. Type over the examples, or copy one down, and delete the sheets that you do not need.",
    "Save the file and run: hxsize run FILE.xlsx. With --watch, it runs again each time that you save.",
    "A header with * is required. Dark headers are those that the examples use; pale ones can usually stay blank.",
    "Rest the pointer on a header to see what it means. The 1 at the top left of a sheet folds the pale columns away.",
    "A number is in its header's unit, unless you type another after it: 3/4 in, 10 t/h, 3 barg. You may change a "
    "header's unit.",
    "Mode: rate asks whether the unit meets its duty, size finds a unit, simulate finds the outlets, and fouling "
    "explains plant readings.",
    "Add columns of your own if you wish. They are carried to the Summary. Fluids is for fluids that hxsize does not "
    "know.",
)


def write_template(path: Path, equipment: Sequence[Equipment], units: UnitSystem) -> Path:
    """A sheet for each equipment type, with a column for every field, and a `Fluids` sheet."""

    def fill(book: Book) -> None:
        owners: dict[str, str] = {}
        for item in equipment:
            examples = [{**case, "equipment": item.name} for case in item.examples]
            # Plugins know nothing of each other's tags, and a file may hold each only once.
            for case in examples:
                if "tag" in case and owners.setdefault(str(case["tag"]).casefold(), item.name) != item.name:
                    case["tag"] = f"{case['tag']} {item.name}"
            _write_sheet(book, book.sheet_name(item.name), item.case, examples)
        _write_sheet(book, "Fluids", FluidRow, _FLUID_ROWS)
        sheet = book.workbook.add_worksheet(HELP_SHEET)
        sheet.set_column(0, 0, 90)
        sheet.hide_gridlines(2)
        for row, text in enumerate(("How to fill this in", *_HELP)):
            book.write(sheet, row, 0, text, **({"text_wrap": True, "valign": "top"} if row else HEADER))
            sheet.set_row(row, 32 if row else 18)

    return save_book(path, units, fill)


def _write_sheet(book: Book, name: str, model: type[Group], examples: Sequence[Any]) -> None:
    declared, sheet = entries(model), book.workbook.add_worksheet(name)
    rows = [Parsed(object_row(case, 1), model).origin for case in examples]
    filled = {field for row in rows for field in row.inputs}
    # A field that is reached through another field's column needs no column of its own.
    passed_on = {sibling.name for entry in declared.values() for sibling in siblings(model, entry)}
    blank = {field for generic in declared.keys() - passed_on for field in _positions(generic, filled)}
    for place, field in enumerate(in_order(filled | blank, declared)):
        entry = declared[generic_name(field)]
        is_main = field in filled or entry.required
        colours = {"bg_color": _GROUP_COLOURS.get(field.partition(".")[0], NAVY)} if is_main else _OPTIONAL
        book.write(sheet, 0, place, _header(book, model, entry, field), **HEADER | colours)
        sheet.write_comment(0, place, _note(entry, field), {"width": 280, "height": 110, "font_size": 9})
        cells = [
            cell_of(book, row.inputs.get(field), entry.quantity, book.unit(entry), _DIGITS, row.tolerances.get(field))
            for row in rows
        ]
        style = {"num_format": "@"} if _stays_text(entry) else {}
        width = min(max(12, *(len(as_text(cell)) for cell in cells), 0) + 2, 50)
        sheet.set_column(place, place, width, book.style(**style), {"level": int(not is_main)})
        for row, cell in enumerate(cells, 1):
            book.write(sheet, row, place, as_text(cell) if style and cell is not None else cell, **style)
        if choices := installed().choices(entry) or (["yes", "no"] if entry.form == "flag" else []):
            # Other spellings are read too, so the drop-down list must not refuse them.
            offer = {"validate": "list", "source": _fitting(choices), "show_error": False}
            sheet.data_validation(1, place, _ROWS_WITH_LISTS, place, offer)
    sheet.set_row(0, 56)
    sheet.freeze_panes(1, 1)
    sheet.set_landscape()
    sheet.repeat_columns(0)


def _fitting(choices: Sequence[object]) -> list[object]:
    """As many as fit the 255 characters of an Excel drop-down list."""
    ends = accumulate(len(str(choice)) + 1 for choice in choices)
    return [choice for choice, end in zip(choices, ends, strict=True) if end <= 256]


def _positions(name: str, filled: set[str]) -> list[str]:
    """A declared name, at as many positions of its list as the examples fill, and at two at least."""
    lead, mark, rest = name.partition("#")
    if not mark:
        return [name]
    used = (int(field[len(lead) :].split(".")[0]) for field in filled if field.startswith(lead))
    return [f for position in range(max(2, *used, 0)) for f in _positions(f"{lead}{position + 1}{rest}", filled)]


def _header(book: Book, model: type[Group], entry: Entry, field: str) -> str:
    """The field's label, or its name where the label would be read as another's."""
    unit = f" [{book.unit(entry)}]" if book.unit(entry) else ""
    found = bind(model, label_of(entry, field) + unit)
    return (label_of(entry, field) if found and found.name == field else field) + unit + " *" * entry.required


def _note(entry: Entry, field: str) -> str:
    choices = f"One of: {', '.join(map(str, entry.choices))}." if entry.choices else ""
    return "\n".join(filter(None, ("Required." * entry.required, entry.description, choices, f"Name: {field}")))


def _stays_text(entry: Entry) -> bool:
    """Excel turns a typed 3/4 or 1-2 into a date, and 007 into 7, unless the cell is formatted as text."""
    quantity = entry.quantity
    return entry.form in ("text", "numbers") or bool(quantity and (quantity.base == "m" or quantity.rule == "inches"))
