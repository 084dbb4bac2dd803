"""Write cases as a sheet that can be run again: the `Cases` and `Fluids` of a results workbook."""

from collections.abc import Mapping, Sequence
from typing import Any

from hxsize._contract.results import Origin, Typed
from hxsize._contract.schema import Entry, generic_name, in_order
from hxsize._reporting.excel.book import HEADER, Book
from hxsize._units.quantity import Quantity


def write_inputs(book: Book, name: str, origins: Sequence[Origin], entries_of: Sequence[Mapping[str, Entry]]) -> None:
    """A row for each origin, read against its own entries."""
    sheet = book.workbook.add_worksheet(name)
    columns: dict[str, Entry] = {}
    for origin, entries in zip(origins, entries_of, strict=True):
        for field in origin.inputs.keys() - columns.keys():
            columns[field] = entries[generic_name(field)]
    distinct = {id(entries): entries for entries in entries_of}.values()
    columns = {field: columns[field] for field in in_order(columns, (f for entries in distinct for f in entries))}
    carried = list(dict.fromkeys(header for origin in origins for header in origin.carried))
    for place, (field, entry) in enumerate(columns.items()):
        unit = book.unit(entry)
        book.write(sheet, 0, place, f"{field} [{unit}]" if unit else field, **HEADER)
        texts = (len(value) for origin in origins if isinstance(value := origin.inputs.get(field), str))
        width = min(max(16, *texts, 0) + 1, 60)
        sheet.set_column(place, place, max(width, len(field) + 2, len(unit) + 3))
    for place, header in enumerate(carried, len(columns)):
        book.write(sheet, 0, place, header, **HEADER)
        sheet.set_column(place, place, 20)
    for row, (origin, entries) in enumerate(zip(origins, entries_of, strict=True), 1):
        for place, (field, column) in enumerate(columns.items()):
            if field in origin.inputs:
                own = entries[generic_name(field)].quantity
                cell = cell_of(
                    book, origin.inputs[field], own, book.unit(column), tolerance=origin.tolerances.get(field)
                )
                book.write(sheet, row, place, cell)
        for place, header in enumerate(carried, len(columns)):
            if header in origin.carried:
                book.write(sheet, row, place, origin.carried[header])
    sheet.set_row(0, 30)
    sheet.freeze_panes(1, 1)
    sheet.set_landscape()
    sheet.repeat_columns(0)


def cell_of(
    book: Book,
    value: Any,
    quantity: Quantity | None,
    column_unit: str,
    digits: int = 15,
    tolerance: float | None = None,
) -> object:
    """Fifteen digits is all that Excel keeps, and hides the last bit's noise from a unit conversion."""
    if isinstance(value, Typed):
        return value.text
    if isinstance(value, bool):
        return "yes" if value else "no"
    if quantity is None or isinstance(value, str | None):
        return value
    unit, items = quantity.unit(book.units), value if isinstance(value, list) else [value]
    numbers = [float(f"{quantity.to_shown(item, book.units):.{digits - 1}e}") for item in items]
    if tolerance is not None:
        size = abs(quantity.to_shown(value + tolerance, book.units) - quantity.to_shown(value, book.units))
        return f"{numbers[0]!r} ± {float(f'{size:.{min(digits, 12)}g}')!r} {unit}".strip()
    if unit == column_unit and not isinstance(value, list):
        return numbers[0]
    return "; ".join(f"{number!r} {unit}".strip() for number in numbers)
