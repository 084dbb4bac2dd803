"""Each kind of workbook and code page, the limits on size, and a round trip through LibreOffice."""

import datetime
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

import hxsize
from hxsize._reading import limits
from hxsize._registry.registry import installed
from hxsize._reporting.excel.template import write_template
from support import BUILT, GIVEN_U, changed, needs_libreoffice, numbers, resaved, save, table
from test_reading import GROUPED, HEADERS, ROW, check_clean


def save_xls(path, rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("List")
    for row, line in enumerate(rows):
        for column, cell in enumerate(line):
            if isinstance(cell, tuple):
                sheet.write(row, column, cell[0], xlwt.easyxf(num_format_str=cell[1]))
            elif cell is not None:
                sheet.write(row, column, cell)
    book.save(str(path))
    return path


def save_ods(path, rows):
    def cell(value):
        if value is None or str(value).startswith("<"):
            return value or "<table:table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    spaces = " ".join(f'xmlns:{s}="urn:oasis:names:tc:opendocument:xmlns:{s}:1.0"' for s in ("office", "table", "text"))
    lines = "".join(f"<table:table-row>{''.join(map(cell, line))}</table:table-row>" for line in rows)
    # As LibreOffice writes a sheet that is formatted to its end.
    lines += (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    body = f'<office:spreadsheet><table:table table:name="List">{lines}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>",
        )
    return path


def repacked(path, change):
    """The workbook with `change` applied to its parts, by name."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    change(parts)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return path


SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize(("name", "write"), [("a.xls", save_xls), ("a.ods", save_ods), ("misnamed.xlsx", save_xls)])
def test_older_and_open_workbooks(tmp_path, name, write):
    check_clean(write(tmp_path / name, GROUPED))


def test_a_macro_workbook_is_read_and_its_macros_are_not(tmp_path):
    path = save(tmp_path / "a.xlsm", Sheet=[HEADERS, ROW])
    check_clean(repacked(path, lambda parts: parts.update({"xl/vbaProject.bin": b"not even a macro"})))


@pytest.mark.parametrize(
    ("name", "write", "date", "percent"),
    [
        ("a.xls", save_xls, (datetime.date(2026, 3, 4), "d-mmm"), (0.3, "0%")),
        (
            "a.ods",
            save_ods,
            '<table:table-cell office:value-type="date" office:date-value="2026-03-04"/>',
            '<table:table-cell office:value-type="percentage" office:value="0.3"/>',
        ),
    ],
)
def test_their_dates_and_percentages(tmp_path, name, write, date, percent):
    rows = [[*HEADERS, "Margin (%)"], [*ROW, percent], ["E-2", *ROW[1:4], date, *ROW[5:]]]
    sound, refused = hxsize.run(write(tmp_path / name, rows))
    assert sound.values["margin"] == pytest.approx(0.3)
    assert (refused.error.problems[0].cell, "date" in refused.error.message) == ("E3", True)


@pytest.mark.parametrize(
    ("encoding", "service"),
    [("cp1251", "Охладитель масла"), ("cp932", "油冷却器"), ("cp850", "Ölkühler"), ("cp1252", "Refroidisseur é")],
)
def test_a_code_page_is_found_from_the_signs_of_units(tmp_path, encoding, service):
    case = changed(GIVEN_U, service=service)
    (tmp_path / "a.csv").write_bytes("\r\n".join(map(";".join, table(case))).encode(encoding))
    results = hxsize.run(tmp_path / "a.csv")
    assert (results[0].values["service"], results[0].values["hot.t_in"]) == (service, pytest.approx(373.15))
    assert encoding in results.notices[0]


def test_a_code_page_can_be_named(tmp_path):
    (tmp_path / "a.csv").write_bytes("\n".join(map(";".join, table(changed(GIVEN_U, service="Łódź")))).encode("cp1250"))
    assert hxsize.run(tmp_path / "a.csv", encoding="cp1250")[0].values["service"] == "Łódź"
    with pytest.raises(hxsize.InputError, match="not an encoding"):
        hxsize.run(tmp_path / "a.csv", encoding="polish")


def test_formatting_to_the_last_row_is_not_taken_for_rows(tmp_path):
    blank = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (row, row) for row in range(3, 1_048_577))
    path = save(tmp_path / "a.xlsx", Sheet=[HEADERS, ROW])
    end = b"</sheetData>"
    check_clean(repacked(path, lambda parts: parts.update({SHEET: parts[SHEET].replace(end, blank + end)})))


def test_a_case_after_a_long_gap_is_read(tmp_path):
    rows = [HEADERS, ROW, *[[]] * 5000, ["E-2", *ROW[1:]]]
    assert [result.tag for result in hxsize.run(save(tmp_path / "a.xlsx", Sheet=rows))] == ["007", "E-2"]


@pytest.mark.parametrize(
    ("limit", "value", "cause"), [("FILE_BYTES", 100, "MB"), ("UNPACKED_BYTES", 9000, "unpacks"), ("ROWS", 2, "rows")]
)
def test_a_file_past_a_limit_is_refused(tmp_path, monkeypatch, limit, value, cause):
    path = save(tmp_path / "a.xlsx", Sheet=[HEADERS, ROW, ROW, ROW])
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(hxsize.InputError, match=cause):
        hxsize.run(path)


@pytest.mark.parametrize("field", [{"effects.1000000000.u": 2000}, {"liquor.bpr_table": "1; " * 1001}], ids=len)
def test_a_list_past_its_limit_is_refused(field):
    assert "limit" in hxsize.run([{"equipment": "evaporator", "mode": "size"} | field])[0].error.message


def test_xml_entities_are_refused(tmp_path):
    path = save(tmp_path / "a.xlsx", Sheet=[HEADERS, ROW])
    repacked(path, lambda parts: parts.update({SHEET: b'<!DOCTYPE a [<!ENTITY b "c">]>' + parts[SHEET]}))
    with pytest.raises(hxsize.InputError, match="entities"):
        hxsize.run(path)


def test_a_row_of_totals_is_no_case(tmp_path):
    results = hxsize.run(save(tmp_path / "a.xlsx", Sheet=[HEADERS, ROW, ["Total", None, None, None, 10]]))
    assert (len(results), "Total" in results.notices[0]) == (1, True)


@needs_libreoffice
@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_the_template_and_the_results_survive_libreoffice(tmp_path, kind):
    write_template(tmp_path / "template.xlsx", [installed().find(name) for name in ("double-pipe", "wall")], "us")
    hxsize.run([BUILT, changed(GIVEN_U, tag="=007")]).to_excel(tmp_path / "results.xlsx")
    paths = [tmp_path / "template.xlsx", tmp_path / "results.xlsx"]
    for path, saved in zip(paths, resaved(paths, kind), strict=True):
        for before, after in zip(hxsize.run(path), hxsize.run(saved), strict=True):
            assert (after.tag, after.error, after.verdict) == (before.tag, None, before.verdict)
            assert numbers(after) == pytest.approx(numbers(before), rel=1e-9)
    if kind == "xlsx":
        assert len(openpyxl.load_workbook(saved)["E-2"]._charts) == 2
