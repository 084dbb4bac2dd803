"""Sweeps and scenarios."""

import math

import openpyxl
import pytest

import hxsize
from hxsize import toolkit
from hxsize._registry.registry import installed
from hxsize.plugin import Equipment
from hxsize.testing import registered
from support import BUILT, GIVEN_U, changed, codes, command, looked_up, numbers, save, solved, table

RATED = changed(BUILT, mode="rate", hot__t_out=345.0, hot__fouling=2e-4)
UNIT = ("shell", "tubes", "baffles")


def overdesign(t_cold, flow=2.0):
    """Of GIVEN_U, with 2 kg/s of coolant."""
    duty = flow * 2000 * 40
    first, second = 100 - t_cold - duty / 8000, 60 - t_cold
    return 500 * 10 * (first - second) / math.log(first / second) / duty - 1


def test_a_sweep_is_a_frame_that_follows_the_closed_form_and_frees_the_outlet():
    frame = hxsize.sweep(changed(GIVEN_U, cold__flow=2.0), vary={"cold.t_in": "20..38 °C", "Hot flow": [2.5, 3.0]})
    assert list(frame.columns[:2]) == ["cold.t_in", "hot.flow"]
    expected = [overdesign(t, flow) for t in range(20, 39, 2) for flow in (2.5, 3.0)]
    assert list(frame["overdesign"]) == pytest.approx(expected, abs=1e-6)
    assert list(frame["verdict"]) == ["meets" if value > 0 else "fails" for value in expected]


def test_lists_whole_numbers_and_another_kind_of_flow_can_be_swept():
    frame = hxsize.sweep(RATED, vary={"tubes.passes": "1; 2; 4", "cold.flow": "60..90 m3/h"}, steps=2)
    assert list(frame["tubes.passes"]) == [1, 1, 2, 2, 4, 4]
    assert list(frame["cold.flow"][:2]) == pytest.approx([60 / 3.6 * 0.995, 90 / 3.6 * 0.995])


def test_the_command_writes_a_table_charts_and_a_map(tmp_path):
    path = save(tmp_path / "in.xlsx", Cases=table(changed(GIVEN_U, cold__flow="2 kg/s", cold__t_out=None)))
    outcome = command(
        "sweep", path, "e-1", "--vary", "cold.t_in=20..38 °C", "--vary", "hot.flow=9..10.8 t/h", "--steps", 4
    )
    assert (outcome.exit_code, "fails" in outcome.stdout) == (0, True)
    book = openpyxl.load_workbook(tmp_path / "in-sweep.xlsx")
    assert (book["Table"].max_row, len(book["Charts"]._charts)) == (17, 4)
    assert [cell.value for cell in book["Map"][4][1:]] == pytest.approx([9, 9.6, 10.2, 10.8])
    corners = book["Map"]["B5"], book["Map"]["E8"]
    assert [cell.value for cell in corners] == pytest.approx([100 * overdesign(20, 2.5), 100 * overdesign(38, 3.0)])
    assert ["fails" in cell.number_format for cell in corners] == [False, True]
    assert command("sweep", path, "E-1", "--vary", "cold.t_in=20..38 °C").exit_code == 0
    assert openpyxl.load_workbook(tmp_path / "in-sweep.xlsx").sheetnames == ["Charts", "Table"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["E-2", "--vary", "u=1..2 W/m2K"], "No case has the tag 'E-2'"),
        (["E-1", "--vary", "cold.tin_=20..38 °C", "--scenario", "winter"], "no scenario"),
        (["E-1", "--vary", "colt.t_in=20..38 °C"], "Did you mean cold.t_in"),
        (["E-1", "--vary", "cold.t_in=20..38"], "has no unit"),
        (["E-1", "--vary", "cold.t_in=20..38 bar"], "not a unit of temperature"),
        (["E-1", "--vary", "cold.t_in"], "a range"),
        (["E-1", "--vary", "hot.fluid=a..b"], "has no range"),
    ],
)
def test_a_sweep_that_cannot_be_read_says_why(tmp_path, arguments, words):
    outcome = command("sweep", save(tmp_path / "in.xlsx", Cases=table(GIVEN_U)), *arguments)
    assert (outcome.exit_code, words in outcome.stderr) == (2, True), outcome.stderr


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_scenario_gives_only_what_differs(tmp_path, jobs):
    rows = [
        RATED | {"scenario": "summer"},
        GIVEN_U,
        {"tag": "E-2", "scenario": "winter", "cold.t_in": 280.0},
        {"tag": "e-2", "scenario": "turndown", "hot.volume_flow": 0.01, "cold.t_out": 320.0, "tubes.plugged": 10},
    ]
    _, _, winter, turndown = results = hxsize.run(rows, jobs)
    assert numbers(winter) == numbers(solved(RATED, cold__t_in=280.0))
    retyped = solved(RATED, hot__flow=8.0, cold__flow=None, cold__t_out=320.0, tubes__plugged=10)
    assert turndown.values["overdesign"] == pytest.approx(retyped.values["overdesign"])
    assert "Blank fields are those of case 1" in winter.assumptions[0]
    again = hxsize.run(results.to_excel(tmp_path / "out.xlsx", datasheets=False))
    assert [r.values["overdesign"] for r in again] == pytest.approx([r.values["overdesign"] for r in results])


def test_a_row_that_is_whole_stands_alone_and_none_builds_on_a_faulty_one():
    _, clean = hxsize.run([RATED, changed(RATED, scenario="clean", hot__fouling=None)])
    assert (clean.values["hot.fouling"], "not-inherited" in codes(clean)) == (0, True)
    _, winter = hxsize.run(
        [changed(RATED, hot__fouling="2 bar"), {"tag": "E-2", "scenario": "winter", "cold.t_in": 280.0}]
    )
    assert "takes hot.fouling from case 1" in winter.error.message


def test_a_given_u_is_sized_for_the_scenario_that_needs_most_and_rated_for_the_rest():
    first = changed(GIVEN_U, mode="size", area=None, scenario="winter", cold__flow=2.0, cold__t_out=None)
    others = [
        {"tag": "E-1", "scenario": "summer", "cold.t_in": "35 °C"},
        {"tag": "E-1", "scenario": "upset", "mode": "rate", "hot.flow": 4.1},
    ]
    results = hxsize.run([first, *others])
    assert [result.values["area"] for result in results] == pytest.approx([1.1 * 10 / (1 + overdesign(35))] * 3)
    assert [result.values.get("governing_scenario") for result in results] == ["summer", "summer", None]
    assert [(r.mode, r.verdict) for r in results] == [("size", "meets"), ("size", "meets"), ("rate", "fails")]


def test_one_unit_is_sized_where_one_scenario_needs_area_and_another_room(tmp_path):
    duty = {name: value for name, value in RATED.items() if not name.startswith(UNIT)}
    first = changed(
        duty, mode="size", scenario="close", hot__t_out=325.0, hot__max_pressure_drop=3e4, cold__max_pressure_drop=3e4
    )
    first |= {"tubes.outer_diameter": 0.01905, "tubes.layout": 30, "shell.tema": "BEM"}
    second = {"tag": "E-2", "scenario": "fast", "hot.flow": 30.0, "hot.t_out": 385.0, "cold.flow": 45.0}
    results = hxsize.run([first, second])
    assert "search used a margin" in " ".join(results[0].assumptions)
    again = hxsize.run(results.to_excel(tmp_path / "out.xlsx", datasheets=False))
    assert [(r.mode, r.verdict) for r in again] == [("rate", "meets")] * 2
    assert again[0].values["area"] == again[1].values["area"]
    assert min(r.values["overdesign"] for r in again) >= 0.1
    assert {r.values["hot.max_pressure_drop"] for r in (*results, *again)} == {3e4}


def test_scenarios_that_fix_different_units_are_sized_apart():
    first = changed(
        {name: value for name, value in RATED.items() if not name.startswith(("shell", "baffles", "tubes.count"))},
        mode="size",
    )
    results = hxsize.run([first, {"tag": "E-2", "scenario": "short", "tubes.length": 3.0}])
    assert [result.values["tubes.length"] for result in results] == [4, 3]
    assert "sized-apart" in codes(results[1])


STEAM_HEATER = changed(
    GIVEN_U, looked_up("hot", "steam", 4e5), hot__flow=None, hot__t_in=416.75, hot__t_out=None, cold__flow=2.0
)


@pytest.mark.parametrize(
    ("case", "vary"),
    [
        (changed(GIVEN_U, duty=160e3, hot__flow=None), {"cold.flow": [1.5, 3.0]}),
        (changed(GIVEN_U, hot__flow=None, cold__flow=2.0), {"hot.flow": [2.5, 3.0]}),
        (changed(GIVEN_U, cold__flow=2.0, utility="hot"), {"hot.flow": [2.5, 3.0]}),
        (STEAM_HEATER, {"hot.pressure": "3..5 bar"}),
        (STEAM_HEATER, {"hot.t_sat": "130..180 °C"}),
    ],
)
def test_more_or_hotter_utility_helps_and_leaves_the_duty_alone(case, vary):
    frame = hxsize.sweep(case, vary=vary, steps=2)
    assert list(frame["duty"]) == pytest.approx([160e3] * 2)
    assert frame["overdesign"][1] > frame["overdesign"][0] + 0.02


def test_a_field_that_changes_nothing_is_pointed_out(tmp_path):
    path = save(tmp_path / "in.xlsx", Cases=table(GIVEN_U))
    outcome = command("sweep", path, "E-1", "--vary", "hot.fouling=0..0.001 m2K/W", "--vary", "area=5..9 m2", "--json")
    assert outcome.stderr.count("No result changes with") == outcome.stderr.count("with hot.fouling") == 1


def test_a_joint_design_keeps_the_length_and_velocity_that_another_scenario_asks():
    duty = {name: value for name, value in RATED.items() if not name.startswith(UNIT)}
    first = changed(duty, {"mode": "size", "tubes.outer_diameter": 0.01905, "tubes.layout": 30, "shell.tema": "BEM"})
    second = {"tag": "E-2", "scenario": "low", "hot.flow": 6.0, "cold.flow": 10.0, "tubes.max_length": 2.5}
    _, low = hxsize.run([first, second | {"cold.min_velocity": 1.0}])
    assert (low.verdict, low.values["tubes.length"] <= 2.5, low.values["cold.velocity"] >= 1) == ("meets", True, True)


def test_an_evaporators_scenario_takes_the_train_and_may_restate_the_steam():
    first = dict(installed().find("evaporator").examples[0], equipment="evaporator")
    base, hotter = hxsize.run([first, {"tag": first["tag"], "scenario": "hotter", "steam.t_sat": "190 °C"}])
    assert hotter.values["overdesign"] > base.values["overdesign"]


def test_a_case_that_cannot_say_what_to_release_is_named():
    faulty = type("Faulty", (toolkit.ExchangerCase,), {"released": lambda self, changes: None, "__module__": __name__})
    solve = lambda case, calculation: toolkit.solve_exchanger(case, toolkit.Surface(area=case.area), calculation)  # noqa: E731
    with registered(Equipment(name="odd", description="", case=faulty, answers=toolkit.ExchangerAnswers, solve=solve)):
        first, second = hxsize.run([GIVEN_U | {"equipment": "odd"}, {"tag": "E-1", "scenario": "b", "area": 9.0}])
    assert (first.verdict, second.error.code) == ("meets", "plugin-error")
