"""The template: every header reads back as its field, and its cells help the person who types in them."""

import json

import openpyxl
import pytest

from hxsize._reading.headers import bind
from hxsize._registry.registry import installed
from support import command


@pytest.fixture(scope="module", params=["si", "metric", "us"])
def template(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / f"{request.param}.xlsx"
    assert command("template", "-o", path, "--units", request.param).exit_code == 0
    return path


# The contract suite runs those in SI.
@pytest.mark.parametrize("template", ["metric", "us"], indirect=True)
def test_the_examples_run_as_they_stand(template):
    outcome = command("run", template, "--json")
    results = json.loads(outcome.stdout)["results"]
    assert (outcome.exit_code, outcome.stderr) == (0, "")
    assert {result["verdict"] for result in results} == {"meets", None}
    assert {result["equipment"] for result in results} == {equipment.name for equipment in installed().equipment}


def test_each_header_reads_back_as_the_field_that_its_note_names(template):
    book = openpyxl.load_workbook(template)
    for equipment in installed().equipment:
        for cell in book[equipment.name][1]:
            found = bind(equipment.case, cell.value)
            assert (found.name, found.fault) == (cell.comment.text.rpartition("Name: ")[2], None), cell.value


def test_lists_marks_units_and_cells_that_stay_text(template):
    sheet = openpyxl.load_workbook(template)["shell-and-tube"]
    columns = {cell.comment.text.rpartition("Name: ")[2]: cell for cell in sheet[1]}
    unit = {"si": "[kg/s]", "metric": "[kg/h]", "us": "[lb/h]"}[template.stem]
    assert columns["hot.flow"].value.endswith(unit)
    assert [name for name, cell in columns.items() if cell.value.endswith("*")] == ["mode"]
    offered = {str(rule.sqref).partition(":")[0]: rule.formula1 for rule in sheet.data_validations.dataValidation}
    assert offered[f"{columns['mode'].column_letter}2"] == '"size,rate,simulate,fouling"'
    for name in ("tag", "tubes.outer_diameter", "tubes.pitch", "shell.nps"):
        (style,) = (d for d in sheet.column_dimensions.values() if d.min <= columns[name].column <= d.max)
        assert style.number_format == "@", name
