"""The solver that every everyday calculation shares."""

import inspect
from pathlib import Path

import pytest

import hxsize
import hxsize_fundamentals
from hxsize._contract.schema import flatten
from hxsize._registry.registry import installed
from hxsize.plugin import declared
from hxsize_fundamentals._examples import EXAMPLES
from support import codes, numbers, refusal, save, solved, table

WALL = {
    "equipment": "wall",
    "mode": "size",
    "shape": "plane",
    "area": "2 m2",
    "inside.temperature": "100 °C",
    "outside.temperature": "20 °C",
    "layers.1.thickness": "100 mm",
    "layers.1.conductivity": "0.5 W/m K",
    "heat_flow": "400 W",
}
"""As it stands it would pass 800 W."""
AIMS = {"W-1": "heat_flow", "H-1": "t_center", "F-1": "heat_flow", "T-2": "t_final", "CV-2": "heat_flow"}
AIMS |= {"K-1": "condensate_flow", "P-1": "pressure_drop", "RD-1": "heat_flow"}
RATED = {case["tag"]: flatten(case) | {"equipment": name} for name, cases in EXAMPLES.items() for case in cases}


@pytest.mark.parametrize(("tag", "aim"), AIMS.items())
def test_every_input_comes_back_from_the_result(tag, aim):
    case, found = RATED[tag], hxsize.solve(RATED[tag]).values
    model = installed().find(case["equipment"]).case
    names = [name for name in case if declared(model, name).bounds and not name.startswith("max_")]
    assert len(names) > 3
    for name in names:
        again = solved(case, {"mode": "size", name: "?", aim: found[aim]})
        assert again.values[aim] == pytest.approx(found[aim])
        assert again.values[name] == pytest.approx(found[name], rel=1e-5) or "several-answers" in codes(again), name


def test_a_blank_needs_no_mark_unless_it_could_be_left_out():
    assert solved(WALL, {"outside.temperature": None}).values["outside.temperature"] == pytest.approx(333.15)
    assert solved(WALL, {"inside.h": "?"}).values["inside.h"] == pytest.approx(5)
    assert "mark it with ?" in refusal(WALL).message


@pytest.mark.parametrize(
    ("changes", "fields", "words"),
    [
        ({"area": None, "layers.1.thickness": None}, {"area", "layers.1.thickness"}, "one blank"),
        ({"mode": "rate", "layers.1.thickness": None}, {"layers.1.thickness"}, "use the mode size"),
        ({"heat_flow": None, "layers.1.thickness": None}, {"layers.1.thickness"}, "no result"),
        ({"u": 1.0, "area": None}, {"u", "heat_flow"}, "Keep one"),
        ({"inside.h": "?", "heat_flow": 900.0}, {"heat_flow"}, "at most 800 W"),
        ({"area": None, "heat_flow": -400.0}, {"heat_flow"}, "sign"),
        ({"area": "?", "heat_flow": None, "u": 3.0}, {"u"}, "does not depend"),
        ({"length": "?"}, {"length"}, "no part"),
        ({"layers.1.material": "?"}, {"layers.1.material"}, "smoothly"),
    ],
)
def test_a_question_with_no_one_answer_says_where_and_why(changes, fields, words):
    error = refusal(WALL, changes)
    assert {problem.field for problem in error.problems} == fields
    assert words in error.message


def test_a_result_that_has_levelled_off_names_no_value():
    ball = {"shape": "sphere", "diameter": 0.01, "density": 8000, "cp": 500, "h": 20, "t_initial": 500, "t_fluid": 300}
    t_final = hxsize_fundamentals.transient(conductivity=50, time=60, **ball).t_final
    case = {"equipment": "transient", "mode": "size", "conductivity": "?", "time": 60, "t_final": t_final, **ball}
    assert "does not depend" in refusal(case).message


def test_rate_warns_of_what_it_does_not_use():
    assert codes(solved(WALL, mode="rate", inner_diameter=0.1)) == {"result-differs", "unused"}


def test_a_blank_is_named_by_its_cell(tmp_path):
    (result,) = hxsize.run(save(tmp_path / "in.xlsx", Sheet=table(WALL | {"mode": "rate", "area": None})))
    assert [problem.cell for problem in result.error.problems] == ["D2"]


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_example_workbook_runs_and_its_results_run_again(tmp_path, units):
    results = hxsize.run(Path(__file__).parents[1] / "datasheets" / "fundamentals.xlsx")
    assert {result.equipment for result in results} == EXAMPLES.keys()
    results.to_excel(tmp_path / "out.xlsx", units)
    for first, second in zip(results, hxsize.run(tmp_path / "out.xlsx"), strict=True):
        assert (first.error, second.error, second.mode, second.verdict) == (None, None, "rate", first.verdict)
        assert codes(second) <= codes(first)
        assert numbers(second) == pytest.approx({name: first.values[name] for name in numbers(second)}, 1e-6, 1e-6)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_function_has_its_cases_fields_and_types(name):
    signature = inspect.signature(getattr(hxsize_fundamentals, name.replace("-", "_")))
    fields = installed().find(name).case.model_fields
    assert {key: item.annotation for key, item in signature.parameters.items()} == {
        key: info.annotation for key, info in fields.items()
    }
