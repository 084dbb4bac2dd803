"""What another program needs: file objects in and out, the list of equipment, and a datasheet as plain data."""

import csv
import io
import json
from pathlib import Path

import openpyxl
import pytest

import hxsize
from support import CONDENSER, GIVEN_U, changed, save, table

TYPED = changed(GIVEN_U, service="Kühler")


def as_csv():
    csv.writer(text := io.StringIO()).writerows(table(TYPED))
    return text.getvalue()


TEXTS = {
    "csv": as_csv(),
    "json": json.dumps([TYPED], ensure_ascii=False),
    "toml": "# Cases\n[[case]]\n" + "".join(f'{name} = "{value}"\n' for name, value in TYPED.items()),
}


@pytest.mark.parametrize("kind", TEXTS)
@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-8-sig", "utf-16"])
def test_text_with_no_name_is_told_by_its_content(kind, encoding):
    file = io.BytesIO(TEXTS[kind].encode(encoding)) if encoding else io.StringIO(TEXTS[kind])
    assert hxsize.run(file)[0].values == hxsize.solve(TYPED).values
    assert not file.closed


def test_a_workbook_goes_in_and_out_with_no_file_on_disk():
    results = hxsize.run(save(io.BytesIO(), Cases=table(TYPED)))
    assert results.to_excel(written := io.BytesIO(), "us") is None
    assert openpyxl.load_workbook(written).sheetnames[:2] == ["Summary", "E-1"]
    assert hxsize.run(written)[0].values["overdesign"] == pytest.approx(results[0].values["overdesign"])
    results.to_csv(summary := io.BytesIO())
    assert "Kühler" in summary.getvalue().decode("utf-8-sig")


def test_an_open_file_names_its_cells_and_is_never_written_over(tmp_path):
    path = save(tmp_path / "in.xlsx", Cases=table(changed(TYPED, area="ten")))
    with path.open("rb") as file:
        results = hxsize.run(file)
    assert results[0].error.problems[0].cell == "E2"
    with pytest.raises(ValueError, match="is the input file"):
        results.to_excel(path)


def test_a_wrong_kind_of_file_object_is_explained(tmp_path):
    with pytest.raises(TypeError, match="'wb'"):
        hxsize.run([TYPED]).to_excel(io.StringIO())
    path = save(tmp_path / "in.xlsx", Cases=table(TYPED))
    with path.open(encoding="utf-8") as file, pytest.raises(hxsize.InputError, match="'rb'"):
        hxsize.run(file)
    with pytest.raises(hxsize.InputError, match="holds no cases"):
        hxsize.run(io.BytesIO())
    assert "is not used" in hxsize.run(path, encoding="cp1252").notices[0]


def test_every_listed_type_has_examples_that_name_it():
    names = {item.name for item in hxsize.equipment()}
    assert {"shell-and-tube", "double-pipe", "condenser", "reboiler", "evaporator", "wall"} <= names
    assert all(item.case.model_json_schema()["properties"] for item in hxsize.equipment())


def texts(item):
    """Every label, paragraph and value of a datasheet's data."""
    if isinstance(item, list):
        yield from (text for each in item for text in texts(each))
    elif isinstance(item, dict) and item.get("type") != "drawing":
        yield from item.get("paragraphs", ())
        yield from (item[key] for key in ("label", "value") if item.get(key) not in (None, ""))
        yield from texts([each for each in item.values() if isinstance(each, list | dict)])


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_data_are_plain_and_the_excel_sheet_shows_all_of_them(units):
    results = hxsize.run([CONDENSER])
    data = hxsize.datasheet(results[0], units)
    assert json.loads(json.dumps(data, allow_nan=False)) == data
    assert [page["kind"] for page in data["pages"]] == ["form", "calculation"]
    results.to_excel(written := io.BytesIO(), units)
    cells = [cell for row in openpyxl.load_workbook(written)["E-3"].values for cell in row if cell is not None]
    words, numbers = " ".join(map(str, cells)), {f"{cell:.9g}" for cell in cells if not isinstance(cell, str)}
    shown = list(texts(data["pages"]))
    assert len(shown) > 300
    assert not [each for each in shown if not (each in words if isinstance(each, str) else f"{each:.9g}" in numbers)]


def test_a_value_is_in_the_units_asked_for_and_comes_with_its_text():
    blocks = [block for page in hxsize.datasheet(hxsize.solve(GIVEN_U), "us")["pages"] for block in page["blocks"]]
    values = [value for block in blocks for row in block.get("rows", ()) for value in row["values"]]
    duty = next(value for value in values if value["unit"] == "Btu/h")
    assert (duty["value"], duty["text"]) == (pytest.approx(160e3 * 3.412142), "545,943")


def test_a_saved_result_has_a_datasheet_and_a_refused_one_says_why_not():
    saved = json.loads((Path(__file__).parent / "format-1" / "results.json").read_text(encoding="utf-8"))["results"]
    assert hxsize.datasheet(hxsize.Result.model_validate(saved[0]))["outcome"] == saved[0]["verdict"]
    with pytest.raises(hxsize.CaseError, match="area"):
        hxsize.datasheet(hxsize.run([changed(GIVEN_U, area=None)])[0])
