"""The `About` sheet: what made the results, and the notices of the run."""

import platform
from collections.abc import Sequence
from importlib.metadata import version

from hxsize._base.version import FORMAT, __version__
from hxsize._registry.registry import Registry
from hxsize._reporting.excel.book import HEADER, Book

_LIBRARIES = ("CoolProp", "thermo", "ht", "fluids")


def write_about(book: Book, registry: Registry, notices: Sequence[str]) -> None:
    lines = [
        ("hxsize", __version__),
        ("Results format", FORMAT),
        *((f"Plugin {plugin.name}", plugin.failure or plugin.package) for plugin in registry.plugins),
        *((name, version(name)) for name in _LIBRARIES),
        ("Python", platform.python_version()),
        *(("Notice", notice) for notice in notices),
    ]
    sheet = book.workbook.add_worksheet("About")
    for row, line in enumerate([("Made with", "Version"), *lines]):
        for column, text in enumerate(line):
            book.write(
                sheet, row, column, text, **({"text_wrap": True, "align": "left", "valign": "top"} if row else HEADER)
            )
        sheet.set_row(row, min(13 * (len(str(line[1])) // 64 + 1) + 2, 400))
    sheet.set_column(0, 0, 26)
    sheet.set_column(1, 1, 66)
    sheet.hide_gridlines(2)
    sheet.set_paper(book.paper)
    sheet.fit_to_pages(1, 0)
