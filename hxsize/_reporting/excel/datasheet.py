"""Draw a datasheet on a worksheet: any form on a printed page of its own, and the calculation on the next."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from hxsize._base.version import __version__
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Result
from hxsize._reporting.document import model
from hxsize._reporting.document.datasheet import DISCLAIMER, build_datasheet, fallback_datasheet
from hxsize._reporting.excel.book import NAVY, OUTCOME_STYLES, PALE, RULE, Book
from hxsize._reporting.excel.charts import ChartWriter
from hxsize._reporting.excel.page import COLUMNS, FONT, Cell, Figure, PageLayout, Row
from hxsize._reporting.excel.pictures import Picture, render

# In points. The sheet is printed to the paper's width, so a wider one holds more, in smaller type.
_WIDTHS = (576.0, 648.0, 720.0, 792.0, 864.0)
_PIXELS = 96 / 72
_VERDICTS = {"meets": "MEETS DUTY", "fails": "FAILS", "solved": "SOLVED"}
_TITLE: dict[str, Any] = {"bold": True, "font_size": 13, "font_color": NAVY}
_FigureRow = list[tuple[str, Figure]]


def write_datasheet(book: Book, name: str, result: Result, equipment: Equipment) -> None:
    datasheet = build_datasheet(result, equipment, book.units)
    try:
        pages = _lay_out(datasheet, book.tallness)
    except Exception as error:  # A plugin's drawing must not cost the user the results.
        pages = _lay_out(fallback_datasheet(result, equipment, book.units, error), book.tallness)
    _write(book, book.workbook.add_worksheet(name), pages, datasheet["outcome"])


def _lay_out(datasheet: model.Datasheet, tallness: float) -> list[PageLayout]:
    """At the least width at which the calculation fits one page; failing that, on more pages at a middling one."""
    layouts: list[PageLayout] = []
    for page in datasheet["pages"]:
        kind, blocks = page["kind"], _with_figure_rows(page["blocks"])
        widths = [*_WIDTHS[2 * bool(layouts) :], _WIDTHS[2]]
        if kind != "calculation":
            widths = [_WIDTHS[0] if kind == "form" else layouts[-1].width]
        for width in widths:
            layout = PageLayout(width, form=kind == "form")
            _heading(layout, datasheet, page)
            for block in blocks:
                if isinstance(block, list):
                    layout.figures(block)
                elif block["type"] == "text":
                    _text(layout, block, kind, datasheet["outcome"])
                else:
                    getattr(layout, block["type"])(block)
            if layout.height <= tallness * width:
                break
        layouts.append(layout)
    return layouts


def _with_figure_rows(blocks: Iterable[model.Block]) -> list[model.Block | _FigureRow]:
    """With drawings rendered, and the figures that can share a row put together."""
    grouped: list[model.Block | _FigureRow] = []
    for is_figure, run in groupby(blocks, lambda block: block["type"] in ("chart", "drawing")):
        neighbours: list[Any] = list(run)
        if not is_figure:
            grouped += neighbours
            continue
        titled = ((block["title"], render(block["shapes"]) if "shapes" in block else block) for block in neighbours)
        for is_wide, alike in groupby(titled, lambda each: isinstance(each[1], Picture) and each[1].is_wide):
            figures, step = list(alike), 1 if is_wide else 3
            grouped += [figures[start : start + step] for start in range(0, len(figures), step)]
    return grouped


def _colours(outcome: str) -> dict[str, Any]:
    return OUTCOME_STYLES.get(outcome, {"bg_color": PALE, "font_color": NAVY})


def _heading(layout: PageLayout, datasheet: model.Datasheet, page: model.Page) -> None:
    if page["kind"] == "form":
        layout.add(Cell(8, page["title"], _TITLE), Cell(4, datasheet["tag"], _TITLE | {"align": "right"}), height=20)
    elif page["kind"] == "studies":
        layout.add(Cell(COLUMNS, page["title"], _TITLE), height=20)
    else:
        title, centred = {"bold": True, "font_size": 16}, {"align": "center", **_colours(datasheet["outcome"])}
        verdict = Cell(4, _VERDICTS[datasheet["outcome"]], title | centred)
        layout.add(Cell(8, page["title"], title | {"font_color": NAVY}), verdict, height=24)
        question = Cell(4, f"{datasheet['equipment']} · {datasheet['mode']}", centred)
        layout.add(Cell(8, datasheet["subtitle"] or None, {"font_size": 10}), question, height=14)


def _text(layout: PageLayout, block: model.Text, page_kind: str, outcome: str) -> None:
    role, paragraphs = block["role"], block["paragraphs"]
    boxed: dict[str, Any] = {"border": 1, "border_color": RULE}
    caution = OUTCOME_STYLES["fails" if outcome == "fails" else "refused"]["font_color"]
    styles: dict[str, dict[str, Any]] = {
        "found": {"size": 11, "bold": True, "font_color": NAVY},
        "reasons": {"size": FONT + 1, "bold": True, "font_color": _colours(outcome)["font_color"]},
        "studies": {"size": FONT + (page_kind == "studies"), "bold": True, "font_color": NAVY},
        "caution": {"size": FONT, "font_color": caution, **boxed},
        "remarks": {"size": FONT, **({"least": 3, **boxed} if layout.form else {})},
        "assumptions": {},
        "methods": {},
    }
    lead = {"found": "Found: ", "remedies": "• ", "warnings": "• "}.get(role, "")
    layout.band(block["title"])
    # These are short and many, so they run on as one paragraph.
    for paragraph in [" ".join(paragraphs)] if role in ("headroom", "assumptions") else paragraphs:
        layout.paragraph(lead + paragraph, **styles.get(role, {"size": FONT}))


def _write(book: Book, sheet: Any, pages: Sequence[PageLayout], state: str) -> None:
    width, number, breaks = pages[-1].width, 0, []
    charts = ChartWriter(book, sheet, COLUMNS + 1)
    sheet.set_column_pixels(0, COLUMNS - 1, round(width / COLUMNS * _PIXELS))
    for page in pages:
        # A form is laid out at its own width, and then stretched to fill the page.
        tall = book.tallness * width / page.height if page.form else 1.0
        zoom, used = min(width / page.width, tall), 0.0
        breaks += [number] * bool(number)
        for place, row in enumerate(page.rows):
            if used and row.starts_part and used + _part_height(page.rows[place:]) * tall > book.tallness * width + 1:
                breaks.append(number)
                used = 0.0
            sheet.set_row(number, min(row.height * tall, 409))
            _write_cells(book, sheet, number, row, zoom)
            _write_figures(sheet, number, row, width, charts)
            number, used = number + 1, used + row.height * tall
    sheet.hide_gridlines(2)
    sheet.set_paper(book.paper)
    sheet.set_margins(0.45, 0.45, 0.4, 0.55)
    sheet.center_horizontally()
    sheet.fit_to_pages(1, 0 if breaks else 1)
    sheet.set_h_pagebreaks(breaks)
    sheet.print_area(0, 0, number - 1, COLUMNS - 1)
    footer = f"&L&8{DISCLAIMER}&R&8hxsize {__version__}"
    sheet.set_footer(footer, {"margin": 0.3})
    if colours := OUTCOME_STYLES.get(state):
        sheet.set_tab_color(colours["font_color"])


def _part_height(rows: Sequence[Row]) -> float:
    end = next((place for place, row in enumerate(rows) if place and row.starts_part), len(rows))
    return sum(row.height for row in rows[:end])


def _write_cells(book: Book, sheet: Any, number: int, row: Row, zoom: float) -> None:
    column = 0
    for span, value, own in row.cells:
        style = {"valign": "vcenter", "shrink": True, **own, "font_size": round(own.get("font_size", FONT) * zoom, 1)}
        if span > 1:
            sheet.merge_range(number, column, number, column + span - 1, "", book.style(**style))
        book.write(sheet, number, column, value, **style)
        column += span


def _write_figures(sheet: Any, number: int, row: Row, width: float, charts: ChartWriter) -> None:
    for place, item in enumerate(row.floating):
        column, room = place * COLUMNS // len(row.floating), (width / len(row.floating) - 4, row.height - 4)
        if not isinstance(item, Picture):
            charts.insert(item, number, column, (room[0] * _PIXELS, room[1] * _PIXELS))
            continue
        scale = min(room[0] / item.width, room[1] / item.height)
        offsets = {"x_offset": (room[0] - scale * item.width) / 2 * _PIXELS + 2, "y_offset": 3}
        options = {"image_data": item.file(), "x_scale": scale, "y_scale": scale, "description": "Drawing"}
        sheet.insert_image(number, column, "drawing.png", options | offsets)
