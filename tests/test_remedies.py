"""What would fix it, and headroom. Each change is applied to the case as a user would, and rated afresh."""

import json
import math

import openpyxl
import pytest

import hxsize
from hxsize._contract.schema import flatten
from hxsize._registry.registry import installed
from hxsize.plugin import Equipment
from hxsize.testing import registered
from support import BUILT, CONDENSER, GIVEN_U, changed, codes, command, looked_up, save, solved, table

NEEDED = 160e3 / (500 * 20 / math.log(1.5))
FOULED = {"hot.fouling": 2e-4, "cold.fouling": 3e-4}
COOLER = changed(BUILT, FOULED, mode="rate", hot__t_out=337.0, cold__max_pressure_drop=1e5, hot__max_pressure_drop=1e5)
STEAM = looked_up("hot", "steam", 3e5) | {"hot.flow": None, "hot.t_in": None, "hot.t_out": None, "cold.t_out": 360.0}
CHILLER = {"equipment": "reboiler", "area": 5.5, "cold.t_sat": 303.15, "cold.t_in": None, "cold.t_out": None}


def example(equipment, short):
    """One of its examples as it is built, with a margin that it just misses or just keeps."""
    examples = [flatten(case) | {"equipment": equipment} for case in installed().find(equipment).examples]
    built = hxsize.solve(min(examples, key=lambda case: ("u" in case, case["mode"] != "rate")))._origin.inputs
    case = built | {"mode": "rate", "margin": 0.0}
    return case | {"margin": max((1 + hxsize.solve(case).values["overdesign"]) * (1.04 if short else 0.96) - 1, 0.0)}


FAILING = {
    "given U": (changed(GIVEN_U, FOULED, area=6.0), {"Clean it", "More coolant", "Colder coolant", "More area"}),
    "cooler": (COOLER, {"Clean it", "Less throughput", "Longer tubes", "Another shell in series"}),
    "balanced twice": (
        changed(COOLER, cold__t_out=300 + 12 * 2300 * 63 / 20 / 4180),
        {"More coolant", "Less throughput"},
    ),
    "pressure drop": (
        changed(COOLER, hot__t_out=360.0, hot__max_pressure_drop=6e3),
        {"Wider baffles", "Less throughput"},
    ),
    "unreachable": (changed(COOLER, hot__t_out=310.0), {"Another shell in series"}),
    "steam": (
        changed(COOLER, STEAM, cold__t_out=378.0, cold__pressure=5e5),
        {"Hotter steam", "Less throughput"},
    ),
    "condenser": (changed(CONDENSER, hot__flow=9.0), {"Colder coolant", "Less throughput"}),
    "one pass": (
        changed(COOLER, tubes__passes=1, cold__flow=8.0, hot__t_out=352.0),
        {"Other passes"},
    ),
    "wide baffles": (changed(COOLER, baffles__spacing=0.5, hot__t_out=345.0), {"Closer baffles"}),
    "by volume": (changed(GIVEN_U, area=6.0, hot__flow="8 m3/h", hot__density=900.0), {"Less throughput"}),
    "chiller": (changed(GIVEN_U, looked_up("cold", "propane") | CHILLER), {"Colder refrigerant", "Less throughput"}),
    "reboiler": ("reboiler", {"Hotter steam", "Less throughput", "Clean it"}),
    "hairpins": ("double-pipe", {"More hairpins", "Less throughput"}),
    "evaporator": ("evaporator", {"Hotter steam", "Less throughput", "More area", "Deeper vacuum"}),
}


def nudged(result, change, share):
    """The case with the lever moved this share of the way that was found."""
    equipment = installed().find(result.equipment)
    model = equipment.case.model_validate(hxsize.plugin.nest(result._origin.given))
    (lever,) = (each for each in equipment.levers(model, result.values) if each.label == change.lever)
    setting = change.before + share * (change.after - change.before)
    return changed(result._origin.given, lever.changes(setting) if lever.changes else {lever.name: setting})


@pytest.mark.parametrize("name", FAILING)
def test_every_remedy_meets_and_a_little_less_fails(name):
    case, expected = FAILING[name]
    case = example(case, short=True) if isinstance(case, str) else case
    result = hxsize.solve(case)
    assert result.verdict == "fails"
    assert expected <= {remedy.lever for remedy in result.remedies}
    assert not result.headroom
    for remedy in result.remedies:
        assert solved(case, remedy.changes).verdict == "meets", remedy
        if isinstance(remedy.after, float):
            assert hxsize.solve(nudged(result, remedy, 0.99)).verdict == "fails", remedy


@pytest.mark.parametrize("name", ["shell-and-tube", "evaporator", "double-pipe"])
def test_headroom_meets_and_a_little_more_fails(name):
    case = example(name, short=False)
    result = hxsize.solve(case)
    assert {"Throughput", "Fouling"} <= {change.lever for change in result.headroom}
    for change in result.headroom:
        assert solved(case, change.changes).verdict == "meets", change
        further = (
            nudged(result, change, 1.01)
            if isinstance(change.after, float)
            else changed(case, {change.field: change.after + 1})
        )
        assert hxsize.solve(further).verdict == "fails", change


def test_with_a_given_u_the_changes_are_those_of_the_closed_form():
    short = {change.lever: change.after for change in solved(GIVEN_U, FOULED, area=6.0).remedies}
    assert short["More area"] == pytest.approx(NEEDED, rel=3e-4)
    assert short["Less throughput"] == pytest.approx(160e3 * 6 / NEEDED, rel=3e-4)
    assert short["Clean it"] == pytest.approx(5e-4 - (1 - 6 / NEEDED) / 500, rel=2e-3)
    spare = {change.lever: change.after for change in solved(GIVEN_U).headroom}
    assert spare == pytest.approx({"Throughput": 160e3 * 10 / NEEDED, "Fouling": (10 / NEEDED - 1) / 500}, rel=3e-3)


def test_the_figure_that_is_shown_can_be_typed_back_in():
    (remedy,) = (each for each in solved(GIVEN_U, area=6.0).remedies if each.lever == "More area")
    assert solved(GIVEN_U, area=remedy.message.split(" to ")[1].split(" (")[0]).verdict == "meets"


def test_a_pressure_drop_limit_rules_a_remedy_out_unless_it_leaves_a_window():
    (free,) = (each for each in hxsize.solve(COOLER).remedies if each.lever == "More coolant")
    drop = solved(COOLER, free.changes).values["cold.pressure_drop"]
    for factor, is_offered in ((0.97, False), (1.03, True)):
        levers = {remedy.lever for remedy in solved(COOLER, cold__max_pressure_drop=factor * drop).remedies}
        assert ("More coolant" in levers) == is_offered


def test_a_message_names_what_else_changes_and_steam_stays_within_its_design():
    assert "That is with cold.flow 2 kg/s and cold.t_out blank." in solved(GIVEN_U, area=6.0).remedies[1].message
    case = FAILING["steam"][0]
    assert "Hotter steam" not in {remedy.lever for remedy in solved(case, hot__design_temperature=407.5).remedies}


def test_they_are_found_for_datasheets_and_on_request(tmp_path):
    path = save(tmp_path / "in.xlsx", Cases=table(changed(GIVEN_U, area="6 m2"), changed(GIVEN_U, tag="E-2")))

    def dumped(*flags):
        return json.loads(command("run", path, "--json", *flags).stdout)["results"]

    assert dumped()[0]["remedies"] is dumped("--no-remedies", "-o", tmp_path / "none.xlsx")[0]["remedies"] is None
    failing, meeting = asked = dumped("--remedies", "--jobs", 2)
    assert dumped("-o", tmp_path / "out.xlsx") == asked
    assert hxsize.Result.model_validate(failing).remedies == hxsize.run(path)[0].remedies != []
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    for tag, change in (("E-1", failing["remedies"][0]), ("E-2", meeting["headroom"][0])):
        assert any(change["message"] in str(cell) for row in book[tag].values for cell in row)


def test_faulty_levers_are_named_and_cost_nothing():
    fields = vars(installed().find("double-pipe")) | {"name": "odd", "also": (), "levers": lambda case, values: 1 / 0}
    with registered(Equipment(**{name: value for name, value in fields.items() if name[0] != "_"})):
        result = solved(GIVEN_U, equipment="odd", area=6.0)
        assert (result.remedies, codes(result)) == ([], {"levers-failed"})
