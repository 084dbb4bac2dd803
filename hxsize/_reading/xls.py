"""The cells of an Excel 97 workbook. xlrd tells errors and number formats, which quicker readers drop."""

import io
from typing import Any

from hxsize._reading.number_formats import broken, formatted, trimmed
from hxsize._reading.rows import Merge, Sheet, Workbook


def open_book(data: bytes) -> Workbook:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number = int(cell.value) if cell.value.is_integer() else cell.value
            return formatted(number, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return broken(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value or None

    def sheet(name: str) -> Sheet:
        found = book.sheet_by_name(name)
        merges = [Merge(top, left, bottom - 1, right - 1) for top, bottom, left, right in found.merged_cells]
        return Sheet([trimmed([value(cell) for cell in row]) for row in found.get_rows()], merges, found.visibility > 0)

    return Workbook(book.sheet_names(), sheet, None)
