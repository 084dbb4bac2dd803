"""Every built-in plugin keeps the contract, and the suite notices each way of breaking it."""

from dataclasses import replace

import pytest
from CoolProp.CoolProp import PropsSI

from hxsize import quantities as kinds
from hxsize import toolkit
from hxsize.plugin import Case, DesignVariable, Equipment, Fluid, Group, Listing, Phase, State, correlation, field
from hxsize.testing import check_plugin
from support import GIVEN_U, changed, looked_up


def steam_against_duty(values):
    latent = PropsSI("H", "P", values["steam.pressure"], "Q", 1, "Water")
    latent -= PropsSI("H", "P", values["steam.pressure"], "Q", 0, "Water")
    is_plain = values.get("recompression", "none") == "none"
    return ((values["steam.flow"] - values.get("preheat.steam_flow", 0)) * latent, values["duty"]) if is_plain else None


def flux_against_heat(values):
    return (values["heat_flux"] * values["area"], values["heat_flow"]) if "condensate_flow" in values else None


@pytest.mark.parametrize(
    "name", ["condenser", "double-pipe", "evaporator", "fundamentals", "reboiler", "shell-and-tube"]
)
def test_a_built_in_plugin_keeps_the_contract(name):
    check_plugin(name, balance={"evaporator": steam_against_duty, "fundamentals": flux_against_heat}.get(name))


def sound(case, calculation):
    toolkit.solve_exchanger(case, toolkit.Surface(area=case.area), calculation)


def then(change):
    def solve(case, calculation):
        sound(case, calculation)
        change(calculation)

    return solve


STEAM = looked_up("hot", "steam", "3 bar") | {
    "hot.flow": None,
    "hot.t_in": "150 °C",
    "hot.t_out": None,
    "cold.flow": 2.0,
}
UNIT = Equipment(
    name="unit",
    description="A test.",
    case=toolkit.ExchangerCase,
    answers=toolkit.ExchangerAnswers,
    solve=sound,
    examples=[GIVEN_U, changed(GIVEN_U, tag="E-2", mode="size", area=None)],
)


class Bare(Case):
    length: float = 1.0


class Height(Group):
    height: float | None = field("Height", kinds.LENGTH)


def leak(calculation):
    calculation.values["hot.flow"] *= 1.03


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"examples": []}, "no examples"),
        ({"examples": [changed(GIVEN_U, u=None)]}, "E-1 is refused"),
        ({"solve": then(leak)}, "hot stream's heat differ"),
        ({"solve": then(leak), "examples": [changed(GIVEN_U, looked_up("hot", "Therminol 66"))]}, "heat differ"),
        ({"solve": then(leak), "examples": [changed(GIVEN_U, STEAM)]}, "heat differ"),
        ({"solve": then(lambda c: c.record({"ntu": float("inf")}))}, "not finite"),
        ({"solve": then(lambda c: c.values["mode"] == "size" and c.pin("area", 1.0))}, "does not rate as meets"),
        ({"solve": then(lambda c: c.pin("u", 600.0))}, "changes when its results workbook is run"),
        ({"datasheet": [lambda result: [Listing("Broken", [str(1 / 0)])]]}, "layout failed"),
        ({"case": Bare, "answers": Height}, "(?s)length has no label.*length has no quantity"),
        ({"headline": {"rating": ["duty"]}}, "no mode"),
        ({"levers": lambda case, values: [DesignVariable("Load", "duty", 1e6, lambda q: {"dutty": q}, True)]}, "dutty"),
        ({"name": "hairpin"}, "already taken"),
    ],
)
def test_faulty_equipment_is_caught(changes, fault):
    check_plugin(
        replace(
            UNIT, examples=changes.get("examples") if "solve" in changes and "examples" in changes else UNIT.examples
        )
    )
    with pytest.raises(AssertionError, match=fault):
        check_plugin(replace(UNIT, **changes))


def test_a_balance_of_the_plugins_own_is_checked():
    with pytest.raises(AssertionError, match="heat in and the heat out differ"):
        check_plugin(UNIT, balance=lambda values: (values["duty"], 0.9 * values["duty"]))


class Inconsistent(Fluid):
    name, source = "inconsistent", "a test"

    def phases(self, pressure):
        return (Phase("liquid", 280, 420),)

    def state(self, pressure, temperature, phase):
        return State(2.0 * temperature, 2000.0, 900.0)


def hxsize_check(calculation):
    return calculation.values["hot.flow"]


@pytest.mark.parametrize(
    ("offer", "fault"),
    [
        (Inconsistent(), "enthalpy rises by 2 J"),
        (correlation("a", "tube-nusselt", "a test", Reynolds_number=(1, 9))(lambda re, *_: max(re, 3)), "arrays"),
        (correlation("b", "tube-nusselt", "a test", Reynolds_number=(1, 9))(lambda re, *_: re - 5), "positive"),
        (correlation("c", "tube-nusselt", "a test", Re=(1, 9))(lambda re, *_: re), "No range is checked"),
        (correlation("d", "other", "a test")(lambda re: re), "valid range"),
        (hxsize_check, "On the wall examples.*KeyError"),
    ],
)
def test_a_faulty_fluid_correlation_or_rule_is_caught(offer, fault):
    with pytest.raises(AssertionError, match=fault):
        check_plugin(offer)
