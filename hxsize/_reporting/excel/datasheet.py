"""One case on a sheet: any form on a printed page of its own, and the calculation on the next."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from hxsize._base.version import __version__
from hxsize._contract.datasheet_parts import Chart, Comparison, Form, Grid, Listing, Part, Table
from hxsize._contract.drawing import Drawing
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case
from hxsize._contract.results import Result
from hxsize._contract.schema import entries, generic_name
from hxsize._reporting.document.study_results import study_parts, study_sentences
from hxsize._reporting.excel.book import NAVY, OUTCOME_STYLES, PALE, RULE, Book
from hxsize._reporting.excel.charts import ChartWriter
from hxsize._reporting.excel.page import COLUMNS, FONT, Cell, Page, Row
from hxsize._reporting.excel.pictures import Picture, render
from hxsize._reporting.excel.summary import outcome, solved_for

# In points. The sheet is printed to the paper's width, so a wider one holds more, in smaller type.
_WIDTHS = (576.0, 648.0, 720.0, 792.0, 864.0)
FAULT = "The datasheet's layout failed"
_PIXELS = 96 / 72
_VERDICTS = {"meets": "MEETS DUTY", "fails": "FAILS", "solved": "SOLVED"}

_Drawn = tuple[str, Chart | Picture]
_Ready = Listing | Comparison | Grid | Table | Form | list[_Drawn]


def write_datasheet(book: Book, name: str, result: Result, equipment: Equipment) -> None:
    try:
        pages = _lay_out(book, result, equipment, equipment.datasheet or _plain_layout(result, equipment), "")
    except Exception as error:  # A plugin's layout must not cost the user the results.
        fault = f"{FAULT} for {equipment.name} ({type(error).__name__}: {error}), so this is a plain list."
        pages = _lay_out(book, result, equipment, _plain_layout(result, equipment), fault)
    _write(book, book.workbook.add_worksheet(name), pages, outcome(result))


def _plain_layout(result: Result, equipment: Equipment) -> list[Listing]:
    names = [name for name in result.values if name not in Case.model_fields]
    given = [name for name in names if generic_name(name) in entries(equipment.case)]
    return [Listing("Inputs", given), Listing("Results", [name for name in names if name not in given])]


def _lay_out(book: Book, result: Result, equipment: Equipment, parts: Sequence[Part], fault: str) -> list[Page]:
    """At the least width at which the calculation fits one page; failing that, on more pages at a middling one."""
    ready = _ready(parts, result)
    forms = [part for part in ready if isinstance(part, Form)]
    for width in (*_WIDTHS[2 * bool(forms) :], _WIDTHS[2]):
        page = Page(book, result, equipment, width)
        _heading(page, fault, with_remarks=not forms)
        _fill(page, ready)
        page.band("Assumptions" * bool(result.assumptions))
        # These are short and many, so they run on as a paragraph.
        for text in filter(None, [" ".join(result.assumptions)]):
            page.paragraph(text)
        page.band("Methods, sources and ranges" * bool(result.methods))
        for method in result.methods:
            page.paragraph(f"{method}.")
        if page.height <= book.tallness * width:
            break
    pages = [*(_form(Page(book, result, equipment, _WIDTHS[0], form=True), form) for form in forms), page]
    if studies := _ready(study_parts(result, equipment), result):
        pages.append(further := Page(book, result, equipment, page.width))
        further.add(Cell(COLUMNS, result.tag, {"bold": True, "font_size": 13, "font_color": NAVY}), height=20)
        for line in study_sentences(result):
            further.paragraph(line, FONT + 1, bold=True, font_color=NAVY)
        _fill(further, studies)
    return pages


def _ready(parts: Iterable[Part], result: Result) -> list[_Ready]:
    """With functions called, drawings rendered, and the figures that can share a row put together."""

    def made(parts: Iterable[Part]) -> Iterator[Any]:
        for part in parts:
            if callable(part):
                yield from made(part(result))
            elif isinstance(part, Drawing):
                shapes = tuple(part.draw(result.values))
                yield from [(part.title, render(shapes))] if shapes else []
            else:
                yield (part.title, part) if isinstance(part, Chart) else part

    ready: list[_Ready] = []
    for is_figure, run in groupby(made(parts), lambda part: type(part) is tuple):
        if not is_figure:
            ready += run
            continue
        for is_wide, alike in groupby(run, lambda each: isinstance(each[1], Picture) and each[1].is_wide):
            figures, step = list(alike), 1 if is_wide else 3
            ready += [figures[start : start + step] for start in range(0, len(figures), step)]
    return ready


def _fill(page: Page, parts: Iterable[_Ready]) -> None:
    for part in parts:
        if isinstance(part, list):
            page.figures(part)
        elif not isinstance(part, Form):
            getattr(page, type(part).__name__.lower())(part)


def _heading(page: Page, fault: str, with_remarks: bool) -> None:
    result, state = page.result, outcome(page.result)
    colours = OUTCOME_STYLES.get(state, {"bg_color": PALE, "font_color": NAVY})
    title, centred = {"bold": True, "font_size": 16}, {"align": "center", **colours}
    page.add(Cell(8, result.tag, title | {"font_color": NAVY}), Cell(4, _VERDICTS[state], title | centred), height=24)
    details = [result.values.get("service"), result.scenario, result.date]
    details += [f"{name} {result.values[name]}" for name in ("job", "revision") if name in result.values]
    about = " · ".join(str(item) for item in details if item) or None
    page.add(Cell(8, about, {"font_size": 10}), Cell(4, f"{result.equipment} · {result.mode}", centred), height=14)
    if found := solved_for(result, page.equipment):
        page.paragraph(f"Found: {found}", 11, bold=True, font_color=NAVY)
    for reason in filter(None, (fault, *result.reasons)):
        page.paragraph(reason, FONT + 1, bold=True, font_color=colours["font_color"])
    for line in study_sentences(result):
        page.paragraph(line, FONT, bold=True, font_color=NAVY)
    page.band("What would fix it: any one of these, each confirmed by a rating" * bool(result.remedies))
    for remedy in result.remedies:
        page.paragraph(f"• {remedy.message}", FONT)
    if result.headroom:
        page.band("Headroom, one at a time")
        page.paragraph(" ".join(change.message for change in result.headroom), FONT)
    page.band("Warnings" * bool(result.warnings))
    for warning in result.warnings:
        page.paragraph(f"• {warning.message}", FONT)
    if with_remarks and "remarks" in result.values:
        page.band("Remarks")
        page.paragraph(str(result.values["remarks"]), FONT)


def _form(page: Page, form: Form) -> Page:
    result, title = page.result, {"bold": True, "font_size": 13, "font_color": NAVY}
    page.add(Cell(8, form.title, title), Cell(4, result.tag, title | {"align": "right"}), height=20)
    _fill(page, _ready(form.parts, result))
    page.band("Remarks")
    boxed: dict[str, Any] = {"border": 1, "border_color": RULE}
    # The form may travel without its calculation, so it must not look sounder than that is.
    doubts = ["The thermal check FAILS."] * (result.verdict == "fails")
    doubts += [f"Warnings: {len(result.warnings)}."] * bool(result.warnings)
    if doubts:
        colour = OUTCOME_STYLES["fails" if result.verdict == "fails" else "refused"]["font_color"]
        page.paragraph(" ".join([*doubts, "See the calculation on the next page."]), FONT, font_color=colour, **boxed)
    page.paragraph(str(result.values.get("remarks", "")), FONT, least=3, **boxed)
    return page


def _write(book: Book, sheet: Any, pages: Sequence[Page], state: str) -> None:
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
    footer = f"&L&8Thermal calculation only; not a pressure-vessel design.&R&8hxsize {__version__}"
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
        if isinstance(item, Chart):
            charts.insert(item, number, column, (room[0] * _PIXELS, room[1] * _PIXELS))
            continue
        scale = min(room[0] / item.width, room[1] / item.height)
        offsets = {"x_offset": (room[0] - scale * item.width) / 2 * _PIXELS + 2, "y_offset": 3}
        options = {"image_data": item.file(), "x_scale": scale, "y_scale": scale, "description": "Drawing"}
        sheet.insert_image(number, column, "drawing.png", options | offsets)
