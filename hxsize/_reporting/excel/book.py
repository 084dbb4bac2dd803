"""What every workbook that hxsize writes has in common: safe cells, shared styles and units."""

import datetime
import re
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from hxsize._contract.schema import Entry
from hxsize._reading.cells import Percent, as_text
from hxsize._reporting.document.numbers import shown, with_unit
from hxsize._reporting.excel.saving import save
from hxsize._units.quantity import UnitSystem, showing
from hxsize.quantities import Quantity

NAVY, PALE, RULE, GREY = "#1F3A5F", "#E8EEF5", "#B8C4D2", "#5B6673"
TINTS = {"hot": "#B3261E", "cold": "#1565C0", "plain": GREY}
OUTCOME_STYLES: dict[str, dict[str, Any]] = {
    "meets": {"bg_color": "#D5EEDA", "font_color": "#14602A"},
    "fails": {"bg_color": "#FAD7D4", "font_color": "#9C1C12"},
    "refused": {"bg_color": "#FFE9B8", "font_color": "#7A4B00"},
}
HEADER: dict[str, Any] = {
    "bold": True,
    "font_color": "white",
    "bg_color": NAVY,
    "text_wrap": True,
    "valign": "top",
}
_LONGEST_NAME = 31
_LONGEST_TEXT = 32767


class Book:
    def __init__(self, workbook: Any, units: UnitSystem) -> None:
        self.workbook, self.units = workbook, units
        self.paper = 1 if units == "us" else 9  # Letter, or A4.
        self.tallness = 1.29 if units == "us" else 1.41
        """The printed area's height over its width, with a little to spare."""
        self._styles: dict[tuple[tuple[str, Any], ...], Any] = {}
        # Excel keeps History for itself, and the others are read back as inputs.
        self._names = {"history", "summary", "cases", "fluids", "about", "help"}

    def style(self, **properties: Any) -> Any:
        key = tuple(properties.items())
        if key not in self._styles:
            self._styles[key] = self.workbook.add_format(properties)
        return self._styles[key]

    def sheet_name(self, wanted: str) -> str:
        """A name that Excel accepts and no other sheet has."""
        base = re.sub(r"[\[\]:*?/\\\x00-\x1f\ud800-\udfff\ufffe\uffff]", "-", wanted).strip("' ") or "Case"
        name, copy = _cut(base, _LONGEST_NAME), 1
        while name.lower() in self._names or re.sub(r"\W|_", "", name.lower()) in ("cases", "fluids"):
            copy += 1
            name = f"{_cut(base, _LONGEST_NAME - len(str(copy)) - 3)} ({copy})"
        self._names.add(name.lower())
        return name

    def write(self, sheet: Any, row: int, column: int, value: object, **properties: Any) -> None:
        """Write a cell. Text stays text, even if it looks like a formula."""
        if isinstance(value, Percent):
            value, properties = value.fraction, properties | {"num_format": "0.0#%"}
        if value is None:
            sheet.write_blank(row, column, None, self.style(**properties))
        elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
            sheet.write_number(row, column, value, self.style(**properties))
        elif isinstance(value, datetime.date) and getattr(value, "tzinfo", None) is None and value.year > 1900:
            sheet.write_datetime(row, column, value, self.style(**properties | {"num_format": "yyyy-mm-dd"}))
        else:
            text = as_text(value).encode(errors="replace").decode()[:_LONGEST_TEXT]
            if text.startswith("<r>"):
                text = f" {text}"  # XlsxWriter would take it for its own rich-text markup.
            sheet.write_string(row, column, text, self.style(**properties))

    def shown(self, quantity: Quantity | None, value: Any) -> tuple[Any, str]:
        """An SI value in the workbook's units, and its number format."""
        return shown(quantity, value, self.units)

    def header(self, entry: Entry) -> str:
        return with_unit(entry.full_label, entry, self.units)

    def finish_list(self, sheet: Any, rows: int, columns: int, pages_wide: int) -> None:
        """Give a sheet with one row of headers its filter and its page set-up."""
        sheet.set_row(0, 56)
        sheet.autofilter(0, 0, rows, columns - 1)
        sheet.freeze_panes(1, 1)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(self.paper)
        sheet.fit_to_pages(pages_wide, 0)
        sheet.repeat_rows(0)
        sheet.repeat_columns(0)

    def unit(self, entry: Entry | None) -> str:
        return entry.quantity.unit(self.units) if entry and entry.quantity else ""


def _cut(name: str, length: int) -> str:
    # Excel counts in UTF-16 units.
    return name.encode("utf-16-le")[: 2 * length].decode("utf-16-le", errors="ignore").rstrip("' ")


def write_book(file: IO[bytes], units: UnitSystem, fill: Callable[[Book], None]) -> None:
    import xlsxwriter

    # Its digits are 7 pixels wide in Excel and in LibreOffice, so pictures over the columns keep their shape.
    workbook = xlsxwriter.Workbook(file, {"default_format_properties": {"font_name": "Arial", "font_size": 9.5}})
    with showing(units):
        fill(Book(workbook, units))
    try:
        workbook.close()
    except xlsxwriter.exceptions.FileCreateError as error:
        raise error.args[0] from None


def save_book(path: Path, units: UnitSystem, fill: Callable[[Book], None]) -> Path:
    """Returns where it was saved, which is beside a file that is held open."""
    return save(path, lambda file: write_book(file, units, fill))
