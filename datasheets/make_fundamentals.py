"""Write fundamentals.xlsx: the templates' examples and the classic problems, on a sheet for each calculation."""

import tomllib
from pathlib import Path

import xlsxwriter

from hxsize._contract.schema import entries, flatten, in_order, label_of
from hxsize._registry.registry import installed
from hxsize_fundamentals._examples import EXAMPLES

FOLDER = Path(__file__).parent
CLASSICS = tomllib.loads((FOLDER.parent / "tests" / "data" / "fundamentals.toml").read_text(encoding="utf-8"))["case"]
LEFT_OUT = ("equipment", "origin", "expect")


def write_problems(path):
    book = xlsxwriter.Workbook(path)
    header = book.add_format({"bold": True, "bg_color": "#E8EEF5", "text_wrap": True, "valign": "top", "bottom": 1})
    for name, examples in EXAMPLES.items():
        cases = [*examples, *(case for case in CLASSICS if case["equipment"] == name)]
        rows = [flatten({key: case[key] for key in case if key not in LEFT_OUT}) for case in cases]
        equipment, sheet = installed().find(name), book.add_worksheet(name)
        for column, field in enumerate(in_order({field for row in rows for field in row}, entries(equipment.case))):
            cells = ["; ".join(map(str, cell)) if isinstance(cell := row.get(field), list) else cell for row in rows]
            sheet.write(0, column, label_of(equipment._entry(field), field), header)
            sheet.write_column(1, column, cells)
            sheet.set_column(column, column, max(11, *(len(str(cell)) for cell in cells)) + 1)
        sheet.set_row(0, 46)
        sheet.freeze_panes(1, 1)
    book.close()


if __name__ == "__main__":
    write_problems(FOLDER / "fundamentals.xlsx")
