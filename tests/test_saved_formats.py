"""What format 1 saved must open whole in every later release. These files are never rewritten.

The tests hold every input and every result key, and no computed number, since the physics may be corrected.
"""

import json
import re
from pathlib import Path

import openpyxl
import pytest

import hxsize
from hxsize._contract.schema import generic_name
from hxsize._registry.registry import installed

FOLDER = Path(__file__).parent / "format-1"
SAVED = json.loads((FOLDER / "results.json").read_text(encoding="utf-8"))
# The units in the workbook's headers that are not SI, as a factor and an offset.
TO_SI = {"%": (0.01, 0), "mm": (1e-3, 0), "kPa": (1e3, 0), "kPa(a)": (1e3, 0), "kJ/kg·K": (1e3, 0), "°C": (1, 273.15)}
# A sized unit is saved as a rating, which has no search.
OF_A_SEARCH = re.compile(r"search\.|binding_limit|governing_scenario|found")


def rows(path, sheet):
    """Each row's filled cells, by their headers."""
    headers, *lines = openpyxl.load_workbook(path, read_only=True)[sheet].values
    return [{header: cell for header, cell in zip(headers, line, strict=False) if cell is not None} for line in lines]


def in_si(cell, unit):
    factor, offset = TO_SI.get(unit, (1, 0))
    if isinstance(cell, str) and ";" in cell:
        return pytest.approx([float(each) for each in cell.split(";")])
    if isinstance(cell, str) and "±" in cell:
        cell = float(cell.split()[0])
    if isinstance(cell, str):
        return {"yes": True, "no": False}.get(cell, cell)
    return cell.date() if hasattr(cell, "date") else pytest.approx(cell * factor + offset, rel=1e-9)


@pytest.fixture(scope="module")
def results():
    return hxsize.run(FOLDER / "results.xlsx", remedies=False)


def test_a_json_result_opens_whole_and_each_of_its_keys_is_still_declared():
    assert SAVED["format"] == 1
    for saved in SAVED["results"]:
        opened = hxsize.Result.model_validate(saved).model_dump()
        assert {name: opened[name] for name in saved} == saved
        names = {*saved["values"], *(name for table in saved["tables"].values() for row in table for name in row)}
        assert not [name for name in names if not installed().find(saved["equipment"])._entry(name)]


def test_every_case_of_the_workbook_is_solved_but_the_one_that_was_refused(results):
    assert not [notice for notice in results.notices if "plugin" not in notice and "Area code" not in notice]
    for result, saved in zip(results, SAVED["results"], strict=True):
        assert (result.tag, result.scenario, result.date) == (saved["tag"], saved["scenario"], saved["date"])
        assert (result.error and result.error.code) == (saved["error"] and saved["error"]["code"])
        assert (result.verdict is None) == (saved["verdict"] is None), result.tag


def test_every_input_of_the_workbook_is_read_as_it_was_saved(results):
    for result, row in zip(results, rows(FOLDER / "results.xlsx", "Cases"), strict=True):
        for header, cell in row.items() if not result.error else ():
            name, _, unit = header.removesuffix("]").partition(" [")
            if name != "Area code":
                assert result._origin.given[name] == in_si(cell, unit), (result.tag, name)


def test_every_cell_is_still_there_when_the_workbook_is_saved_again(results, tmp_path):
    """Tolerances, the user's own column and fluids, and an entry that was refused are all among them."""
    again = results.to_excel(tmp_path / "again.xlsx", "si", datasheets=False)
    for sheet in ("Cases", "Fluids"):
        for before, after in zip(rows(FOLDER / "results.xlsx", sheet), rows(again, sheet), strict=True):
            for header, cell in before.items():
                assert after.get(header) == (pytest.approx(cell, rel=1e-12) if isinstance(cell, float) else cell)


def test_every_result_key_is_still_given(results):
    for result, saved in zip(results, SAVED["results"], strict=True):
        # The number of zones follows from the physics.
        lost = set(map(generic_name, saved["values"])) - set(map(generic_name, result.values))
        was_sized = saved["mode"] == "size"
        assert not [name for name in lost if not (was_sized and OF_A_SEARCH.match(name))], result.tag
        assert was_sized or saved["tables"].keys() <= result.tables.keys(), result.tag
