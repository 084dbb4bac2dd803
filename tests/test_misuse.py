"""The public API ignores nothing in silence, and a plugin that passes such a thing goes on running."""

import json
from types import SimpleNamespace

import openpyxl
import pytest

import hxsize
from hxsize import quantities as kinds
from hxsize import toolkit
from hxsize._registry.registry import installed
from hxsize.plugin import Equipment, Figure, Listing, Table, correlation, field, hookimpl
from hxsize.testing import check_plugin, registered
from support import GIVEN_U, changed, codes, command, refusal, save, solved, table, values

CASE = changed(GIVEN_U, equipment="unit")
FIT = correlation("fit", "my-film", "A report", Reynolds_number=(10, 100))(lambda reynolds: reynolds)


def unit(then=lambda case, calculation: None, surface=None, case=toolkit.ExchangerCase, **more):
    def solve(given, calculation):
        toolkit.solve_exchanger(given, toolkit.Surface(**{"area": given.area, **(surface or {})}), calculation)
        then(given, calculation)

    return Equipment(name="unit", description="A.", case=case, answers=toolkit.ExchangerAnswers, solve=solve, **more)


def messages(result, code):
    return " ".join(warning.message for warning in result.warnings if warning.code == code)


@pytest.mark.parametrize(
    ("then", "words"),
    [
        (lambda _, record: FIT.report(record, "Film", Reynolds_number=50.0, Re=500.0), "no range called Re"),
        (lambda _, record: FIT.report(record, "Film"), "Reynolds_number of fit is not checked"),
        (lambda case, _: toolkit.with_fields(case, {"hot.t_inlet": 1.0}), "'t_inlet', which is not a field"),
        (lambda case, _: toolkit.fixed_fields(case, "shel"), "'shel'"),
        (lambda *_: toolkit.effectiveness(1.0, 0.5, "crossflow"), "'crossflow'"),
        (lambda _, record: record.pin("overdesign", 0.1), "Only an input field"),
    ],
)
def test_an_argument_with_no_effect_is_warned_of_in_the_result(then, words, tmp_path):
    with registered(unit(then)):
        results = hxsize.run([CASE])
        results.to_excel(tmp_path / "out.xlsx")
    assert words in messages(results[0], "plugin-misuse")
    assert results[0].verdict == "meets"


def test_a_range_that_is_given_its_value_is_checked_with_no_other_warning():
    with registered(unit(lambda _, record: FIT.report(record, "Film", Reynolds_number=500.0))):
        assert codes(solved(CASE)) == {"out-of-range"}


@pytest.mark.parametrize(
    ("surface", "words"),
    [
        ({"pattern": toolkit.FlowArrangement("crossflow")}, "'crossflow' is not known"),
        ({"pattern": toolkit.FlowArrangement(section=lambda ntu, ratio: 0.5)}, "section is ignored"),
        ({"passages": {"shell": None}}, "passages has 'shell'"),
        ({"tube_side": "inside"}, "tube_side has 'inside'"),
        ({"well_mixed": True}, "well_mixed has True"),
    ],
)
def test_part_of_a_surface_with_no_effect_is_warned_of(surface, words):
    with registered(unit(surface=surface)):
        assert words in messages(solved(CASE), "plugin-misuse")


@pytest.mark.parametrize(
    ("surface", "changes", "name"),
    [
        ({}, {"arrangement": "parallel"}, "arrangement"),
        ({"area": 12.0}, {}, "area"),
        ({"diameter_ratio": 1.2}, {"tube_side": "hot"}, "tube_side"),
    ],
)
def test_a_field_that_the_surface_contradicts_is_warned_of(surface, changes, name):
    with registered(unit(surface=surface)):
        assert f"{name} is not used" in messages(solved(CASE, changes), "unused")


def test_outside_a_case_it_is_a_python_warning():
    with pytest.warns(UserWarning, match="crossflow"):
        assert toolkit.effectiveness(1.0, 1.0, "crossflow") == 0.5


def test_a_design_rule_that_changes_a_value_is_told_that_it_cannot():
    def hxsize_check(calculation):
        calculation.record({"overdesign": 9.0})

    with registered(hxsize_check):
        result = solved(GIVEN_U)
    assert ("is ignored" in messages(result, "plugin-misuse"), result.values["overdesign"] < 1) == (True, True)


def test_the_contract_suite_passes_such_a_plugin_with_a_warning():
    with pytest.warns(UserWarning, match="is not checked"):
        check_plugin(unit(lambda _, record: FIT.report(record, "Film"), examples=[CASE]))


@pytest.mark.parametrize(
    ("plugin", "words"),
    [
        (
            correlation("x", "tube-nuselt", "A")(abs),
            "'tube-nuselt' of the correlation x, so no case can select it. Did",
        ),
        (correlation("x", "tube-friction", "A")(abs), "no field reads the role 'tube-friction'"),
        (correlation("cooper", "nucleate-boiling", "A")(abs), "hidden by the built-in boiling"),
        (unit(headline={"rate": ["duty", "overdesing"]}), "names overdesing"),
        (
            SimpleNamespace(hxsize_fluids=list, hxsize_equipment=hookimpl(lambda: [unit()])),
            "hxsize_fluids is never called",
        ),
    ],
)
def test_an_offer_that_nothing_uses_is_reported_by_every_run_and_in_the_listing(plugin, words):
    with registered(plugin):
        assert words in " ".join(hxsize.run([GIVEN_U]).notices)
        assert words[:25] in " ".join(command("plugins").stdout.split())
    assert not hxsize.run([GIVEN_U]).notices


def test_a_role_that_a_plugins_own_field_reads_is_not_reported():
    class Mine(toolkit.ExchangerCase):
        film: str | None = field("Film", roles=("my-film",))

    with registered(FIT), registered(unit(case=Mine, headline=toolkit.EXCHANGER_HEADLINE)):
        assert not hxsize.run([CASE]).notices


def test_the_built_in_plugins_offer_nothing_unused_and_their_examples_misuse_nothing():
    assert not [text for plugin in installed().plugins for text in installed().unused(plugin)]
    cases = [{**case, "equipment": item.name} for item in hxsize.equipment() for case in item.examples]
    for result in hxsize.run([case for case in cases if case["mode"] != "size"], remedies=False):
        assert not codes(result) & {"plugin-misuse", "not-converged", "unused"}, result.tag
        assert "does not declare" not in json.dumps(hxsize.datasheet(result)), result.tag


def test_a_datasheet_says_what_it_left_out_and_cuts_no_table(tmp_path):
    wide = Table("Wide", [f"Column {number}" for number in range(14)], [[Figure(1.0)] * 14])
    with registered(unit(datasheet=[Listing("Results", ["duty", "dutty"]), wide])):
        hxsize.run([CASE]).to_excel(tmp_path / "out.xlsx")
    cells = " ".join(str(cell) for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["E-1"].values for cell in row)
    assert ("names dutty" in cells, "Column 13" in cells) == (True, True)


def test_a_plugins_own_quantity_may_use_units_that_hxsize_does_not():
    class Heater(toolkit.ExchangerCase):
        supply: float | None = field("Supply", kinds.Quantity("voltage", "V", "kV", "kV", "kV"))
        energy: float | None = field("Energy", kinds.Quantity("energy", "J", "MWh", "kcal", "therm"))

    with registered(unit(case=Heater)):
        found = values(CASE, supply="3.3 kV", energy="2 MWh")
        assert (found["supply"], found["energy"]) == pytest.approx((3300, 7.2e9))
        assert values(CASE, energy="1 therm")["energy"] == pytest.approx(1.055e8, rel=1e-3)
        assert "not a unit of voltage" in refusal(CASE, supply="3 kg").message


def test_a_failure_inside_the_toolkit_is_not_laid_on_the_plugin_alone():
    with registered(unit(lambda *_: toolkit.wall_resistance(1.0, 0.0, 50.0))):
        assert "hxsize failed at line" in refusal(CASE).message


@pytest.mark.parametrize("call", [("run", "FILE", "--debug"), ("--debug", "run", "FILE"), ("run", "FILE")])
def test_debug_shows_the_traceback(call, tmp_path):
    path = save(tmp_path / "in.xlsx", Cases=table(CASE))
    with registered(unit(lambda *_: 1 / 0)):
        outcome = command(*(path if word == "FILE" else word for word in call), "--json")
    assert json.loads(outcome.stdout)["results"][0]["error"]["code"] == "plugin-error"
    assert ("Traceback" in outcome.stderr and "1 / 0" in outcome.stderr) == ("--debug" in call)
