"""The plugin contract, through plugins written here."""

import json
import multiprocessing
import re
import sys
from dataclasses import replace
from importlib.metadata import EntryPoint
from types import SimpleNamespace

import openpyxl
import pytest

import hxsize
from hxsize import quantities as kinds
from hxsize._registry import registry
from hxsize.plugin import Case, Equipment, Fluid, Group, Phase, State, correlation, field, hookimpl
from hxsize.toolkit import gnielinski
from support import BUILT, GIVEN_U, changed, codes, command, looked_up, refusal, save, solved, table, values


class Layer(Group):
    thickness: float = field("Thickness", kinds.SHORT_LENGTH, default=..., gt=0)


class Stack(Case):
    layers: tuple[Layer, ...] = ()
    gaps: tuple[float, ...] | None = field("Gaps", kinds.SHORT_LENGTH)


class StackAnswers(Group):
    height: float | None = field("Height", kinds.SHORT_LENGTH)


def add_up(case, calculation):
    calculation.record({"height": sum(layer.thickness for layer in case.layers) + sum(case.gaps or ())})


def stack_plugin(solve=add_up, name="stack"):
    equipment = Equipment(name=name, description="Layers.", case=Stack, answers=StackAnswers, solve=solve)
    return SimpleNamespace(hxsize_equipment=hookimpl(lambda: [equipment]))


@pytest.fixture
def plugins():
    registry.installed.cache_clear()
    yield SimpleNamespace(add=lambda name, source: registry.installed().add(name, lambda: source))
    registry.installed.cache_clear()


def test_new_equipment_gets_units_lists_and_a_datasheet(plugins, tmp_path):
    plugins.add("mine", stack_plugin())
    rows = [
        ["tag", "mode", "layers.1.thickness [mm]", "Layers 2 thickness", "gaps (mm)"],
        ["S", "rate", 10, "1 in", "1; 2"],
    ]
    results = hxsize.run(save(tmp_path / "in.xlsx", Stack=rows))
    assert results[0].values["height"] == pytest.approx(0.0384)
    results.to_excel(tmp_path / "out.xlsx")
    cells = {cell for row in openpyxl.load_workbook(tmp_path / "out.xlsx")["S"].values for cell in row}
    assert {"Layers 2 thickness", "Height"} <= cells
    assert hxsize.run(tmp_path / "out.xlsx")[0].values["height"] == pytest.approx(0.0384)


@pytest.mark.parametrize(
    ("solve", "cause"),
    [
        (lambda case, calculation: 1 / 0, "ZeroDivisionError"),
        (lambda case, calculation: calculation.record({"height": float("nan")}), "not finite"),
        (lambda case, calculation: calculation.record({"width": 1.0}), "undeclared"),
        (lambda case, calculation: calculation.record({"height": "tall"}), "declared as number"),
        (lambda case, calculation: calculation.record({"height": {}}), "declared as number"),
        (lambda case, calculation: calculation.fall_short(3), "where a sentence belongs"),
        (lambda case, calculation: {"height": 1.0}, "must record it"),
        (lambda case, calculation: None, "recorded no answer"),
        (lambda case, calculation: sys.exit(1), "SystemExit"),
    ],
)
def test_a_faulty_calculation_is_named_and_stops_no_other(plugins, solve, cause):
    plugins.add("mine", stack_plugin(solve))
    faulty, sound = hxsize.run([{"equipment": "stack", "mode": "rate"}, GIVEN_U])
    assert re.search(f"stack.*plugin mine.*{cause}", faulty.error.message)
    assert sound.verdict == "meets"


def test_a_plugin_that_cannot_be_imported_stops_no_other(monkeypatch):
    points = [EntryPoint("same", "no_such_module", "hxsize"), EntryPoint("same", "hxsize_double_pipe", "hxsize")]
    monkeypatch.setattr(registry, "entry_points", lambda group: points)
    found = registry.Registry()
    found.load_installed()
    assert [equipment.name for equipment in found.equipment] == ["double-pipe"]
    assert "no_such_module" in found.failures()[0]


@pytest.mark.parametrize(
    ("plugin", "cause"),
    [
        (stack_plugin(name="Double Pipe"), "already taken by the plugin double-pipe"),
        (SimpleNamespace(hxsize_correlations=hookimpl(lambda: [replace(gnielinski)])), "already taken"),
        (SimpleNamespace(HXSIZE_API=99, **vars(stack_plugin())), "needs version 99 of the plugin API"),
        (SimpleNamespace(), "adds nothing"),
        (stack_plugin(solve="add_up"), "solve must be a function"),
        (stack_plugin(name=None), "has no name"),
        (SimpleNamespace(hxsize_equipmnt=hookimpl(lambda: None)), "hxsize_equipmnt"),
        (SimpleNamespace(hxsize_equipment=hookimpl(lambda: ["stack"])), "in place of Equipment"),
    ],
)
def test_a_plugin_that_breaks_the_contract_is_named(plugins, plugin, cause):
    plugins.add("mine", plugin)
    results = hxsize.run([GIVEN_U])
    assert re.search(f"mine.*{cause}", results.notices[0])
    assert results[0].verdict == "meets"


class Syrup(Fluid):
    name, source = "House syrup", "a test"

    def phases(self, pressure):
        return (Phase("liquid", 280, 420),)

    def state(self, pressure, temperature, phase):
        return State(5 * temperature**2, 10 * temperature, 1200, 0.01, 0.4)


def test_the_fluid_correlation_and_check_hooks(plugins):
    def check(case, calculation):
        if calculation.values["overdesign"] > 0.5:
            calculation.fall_short(f"{case.tag} is oversized.")

    flat = correlation("flat", "tube-nusselt", "a test", Reynolds_number=(0, 10))(
        lambda reynolds, *_: 0 * reynolds + 100
    )
    plugins.add(
        "data", SimpleNamespace(hxsize_fluids=hookimpl(lambda: [Syrup()]), hxsize_correlations=hookimpl(lambda: [flat]))
    )
    assert values(GIVEN_U, looked_up("hot", "house syrup"))["duty"] == pytest.approx(10 * (373.15**2 - 333.15**2), 1e-4)
    result = solved(BUILT, tubes__correlation="Flat")
    assert result.values["cold.h"] == pytest.approx(100 * 0.62 / 0.016)
    assert "range of flat" in result.warnings[0].message
    plugins.add("rules", SimpleNamespace(hxsize_check=hookimpl(check)))
    assert solved(GIVEN_U).reasons == ["E-1 is oversized."]


def fake_package(folder, name, code, requires="hxsize"):
    (folder / f"{name}.py").write_text(code)
    (record := folder / f"{name}-1.0.dist-info").mkdir()
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\nRequires-Dist: {requires}\n")
    (record / "entry_points.txt").write_text(f"[hxsize]\n{name} = {name}\n")


SCRIPT = """
from hxsize.plugin import *
print("loading")
class Answers(Group):
    height: float | None = field("Height")
def solve(case, calculation):
    print("solving")
    calculation.record({"height": 2.0})
@hookimpl
def hxsize_equipment():
    return [Equipment(name="%s", description="", case=Case, answers=Answers, solve=solve)]
"""


def test_an_installed_plugin_takes_no_name_from_a_built_in_and_its_requirement_is_held(plugins, tmp_path, monkeypatch):
    fake_package(tmp_path, "aaa_thief", SCRIPT % "double-pipe")
    fake_package(tmp_path, "later", SCRIPT % "later", "hxsize>=99")
    monkeypatch.syspath_prepend(tmp_path)
    results = hxsize.run([GIVEN_U])
    assert results[0].verdict == "meets"
    assert re.search("aaa_thief.*already taken.*later.*needs hxsize>=99", " ".join(results.notices))


@pytest.mark.parametrize("jobs", [1, 2])
def test_files_are_plugins_and_a_broken_one_stops_no_other(plugins, tmp_path, jobs):
    (tmp_path / "fluids.py").write_text(SCRIPT % "tower")
    (tmp_path / "broken.py").write_text("def (")
    cases = save(tmp_path / "in.xlsx", Cases=table({"tag": "T", "equipment": "tower", "mode": "rate"}, GIVEN_U))
    flags = "--plugin", tmp_path / "broken.py", "--plugin", tmp_path / "fluids.py"
    outcome = command("run", cases, "--json", "--jobs", jobs, *flags)
    tower, exchanger = json.loads(outcome.stdout)["results"]
    assert (tower["values"]["height"], exchanger["verdict"], outcome.exit_code) == (2, "meets", 0)
    assert re.search(r"broken\.py could not be loaded \(SyntaxError", outcome.stderr)
    assert command("run", cases, "--plugin", tmp_path / "absent.py").exit_code == 2


def test_a_notebooks_plugin_is_replaced_when_run_again_and_reaches_fresh_processes(plugins, monkeypatch):
    for height in (1.0, 2.0):
        hxsize.register(stack_plugin(lambda case, c, h=height: c.record({"height": h})).hxsize_equipment()[0])
    monkeypatch.setattr(multiprocessing, "get_context", lambda *_, get=multiprocessing.get_context: get("spawn"))
    results = hxsize.run([{"equipment": "stack", "mode": "rate"}] * 2, jobs=2)
    assert [result.values["height"] for result in results] == [2, 2]
    with pytest.raises(hxsize.PluginError, match="already taken"):
        hxsize.register(stack_plugin(name="hairpin"))
    assert not hxsize.run([GIVEN_U]).notices


def test_a_broken_rule_is_named_and_changes_nothing(plugins):
    def meddle(calculation):
        calculation.values["duty"] = 0.0

    def fail(calculation):
        calculation.fall_short("Half done.")
        raise KeyError("velocity")

    plugins.add("meddler", SimpleNamespace(hxsize_check=hookimpl(meddle)))
    plugins.add("rules", SimpleNamespace(hxsize_check=hookimpl(fail)))
    result = solved(GIVEN_U)
    assert (result.verdict, result.values["duty"], codes(result)) == ("meets", 160e3, {"check-failed", "plugin-misuse"})
    messages = {warning.code: warning.message for warning in result.warnings}
    assert "plugin rules failed (KeyError" in messages["check-failed"]
    assert "plugin meddler changes the result" in messages["plugin-misuse"]


@pytest.mark.parametrize("function", [lambda re, *_: -re, lambda *_: None, lambda *_: 1 / 0])
def test_a_faulty_correlation_is_named(plugins, function):
    offer = correlation("odd", "tube-nusselt", "a test")(function)
    plugins.add("data", SimpleNamespace(hxsize_correlations=hookimpl(lambda: [offer])))
    assert "plugin data" in refusal(BUILT, tubes__correlation="odd").message


@pytest.mark.parametrize(
    "state", [lambda *_: State(1.0, 2e3, 900.0, -1.0, 0.1), lambda *_: 3, lambda *_: {}["cp"], lambda self: 3]
)
def test_a_faulty_fluid_is_named(plugins, state):
    fluid = type("Odd", (Syrup,), {"state": state, "__module__": __name__})()
    plugins.add("data", SimpleNamespace(hxsize_fluids=hookimpl(lambda: [fluid])))
    assert "plugin data" in refusal(GIVEN_U, looked_up("hot", "house syrup")).message


def test_a_fluid_that_hides_one_of_coolprops_is_pointed_out(plugins):
    fluid = type("Water", (Syrup,), {"name": "water"})()
    plugins.add("data", SimpleNamespace(hxsize_fluids=hookimpl(lambda: [fluid])))
    (warning,) = hxsize.solve(changed(GIVEN_U, looked_up("cold", "water"))).warnings
    assert "plugin data" in warning.message
