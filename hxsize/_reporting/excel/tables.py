"""A sheet for each kind of table that the results hold, such as the best designs of a search."""

from collections.abc import Sequence

from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Result
from hxsize._contract.schema import Entry
from hxsize._reporting.document.summary import full_tag
from hxsize._reporting.excel.book import HEADER, NAVY, RULE, Book


def write_tables(book: Book, results: Sequence[Result], types: Sequence[Equipment | None]) -> None:
    for table in dict.fromkeys(name for result in results for name in result.tables):
        lines = [
            (
                result,
                place,
                {
                    (name, book.unit(entry)): (entry, value)
                    for name, value in row.items()
                    if (entry := equipment._entry(name))
                },
            )
            for result, equipment in zip(results, types, strict=True)
            if equipment
            for place, row in enumerate(result.tables.get(table, ()))
        ]
        columns: dict[tuple[str, str], Entry] = {key: entry for *_, cells in lines for key, (entry, _) in cells.items()}
        sheet = book.workbook.add_worksheet(book.sheet_name(table.capitalize()))
        book.write(sheet, 0, 0, "Tag", **HEADER)
        sheet.set_column(0, 0, max(10, *(min(len(full_tag(result)), 40) + 2 for result, *_ in lines)))
        for column, (key, entry) in enumerate(columns.items(), 1):
            book.write(sheet, 0, column, book.header(entry), align="center", **HEADER)
            contents = (book.shown(cells[key][0].quantity, cells[key][1])[0] for *_, cells in lines if key in cells)
            # A number too wide for its column would show as ####.
            widths = (len(f"{item:,.0f}" if isinstance(item, float) else str(item)) for item in contents)
            sheet.set_column(column, column, max(10, *widths, 0) + 2)
        for row, (result, place, cells) in enumerate(lines, 1):
            style = {"top": 1, "top_color": RULE if place else NAVY, "bold": not place}
            book.write(sheet, row, 0, full_tag(result), **style)
            for column, key in enumerate(columns, 1):
                shown, number_format = book.shown(columns[key].quantity, cells[key][1] if key in cells else None)
                book.write(sheet, row, column, shown, num_format=number_format, align="center", **style)
        book.finish_list(sheet, len(lines), len(columns) + 1, pages_wide=1)
