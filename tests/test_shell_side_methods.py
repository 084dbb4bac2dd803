"""A shell-side method from a plugin, in a rating and in the search."""

import math
from dataclasses import replace

import numpy as np
import pytest

import hxsize
from hxsize.plugin import correlation
from hxsize.testing import check_plugin, registered
from hxsize.toolkit import ShellSideMethod
from support import BUILT, CONDENSER, changed, codes, command, refusal, save, solved, table, values


def kern_terms(shell, flow, bulk):
    cell = np.where(np.isin(shell.layout, (30, 60)), math.sqrt(3) / 2, 1.0) * shell.pitch**2
    diameter = 4 * cell / (math.pi * shell.tube_diameter) - shell.tube_diameter
    mass_flux = flow * shell.pitch / (shell.diameter * shell.spacing * (shell.pitch - shell.tube_diameter))
    return diameter, mass_flux, mass_flux * diameter / bulk.viscosity


def film(shell, flow, bulk):
    diameter, _, reynolds = kern_terms(shell, flow, bulk)
    return 0.36 * reynolds**0.55 * bulk.prandtl ** (1 / 3) * bulk.conductivity / diameter


def drop(shell, flow, bulk, viscosity_ratio):
    diameter, mass_flux, reynolds = kern_terms(shell, flow, bulk)
    heads = np.exp(0.576 - 0.19 * np.log(reynolds)) * (shell.baffles + 1) * shell.diameter / diameter
    return {"crossflow": heads * mass_flux**2 / (2 * bulk.density) / viscosity_ratio**0.14}


KERN_AGAIN = ShellSideMethod(
    name="kern again",
    source="Kern (1950)",
    function=film,
    pressure_drop=drop,
    ranges={"Reynolds_number": (100, 1e6)},
    uses_cut=False,
    uses_clearances=False,
)
GEOMETRY = [name for name in BUILT if name.startswith(("shell.", "tubes.", "baffles."))]
TO_SIZE = changed(BUILT, dict.fromkeys(GEOMETRY), mode="size", hot__t_out=360.0, method="kern again")


@pytest.fixture
def offered():
    with registered(KERN_AGAIN):
        yield


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"shell.tema": "AFS"},
        {"shell.tema": "AJS", "baffles.count": 18},
        {"shell.in_series": 2, "shell.in_parallel": 3},
        {"shell.nozzle_in": 0.1, "shell.nozzle_out": 0.1},
    ],
)
def test_kerns_equations_as_a_plugin_give_the_built_in_shell_side(offered, changes):
    found, expected = (values(BUILT, changes, method=name) for name in ("Kern-Again", "kern"))
    assert found["method"] == "kern again"
    for name in ("hot.h", "hot.pressure_drop"):
        assert found[name] == pytest.approx(expected[name], rel=1e-9)


def test_a_workbook_selects_it_for_size_and_the_design_rates_the_same(offered, tmp_path):
    typed = {"hot.t_in": "400 K", "hot.t_out": "360 K", "hot.flow": "12 kg/s", "hot.fluid": "toluene"}
    typed |= {"hot.pressure": "8 bar", "cold.fluid": "water", "cold.flow": "20 kg/s", "cold.t_in": "300 K"}
    case = {"tag": "E-1", "equipment": "shell-and-tube", "mode": "size", "method": "kern again", "tube_side": "cold"}
    results = hxsize.run(save(tmp_path / "in.xlsx", Cases=table(case | typed)))
    (sized,), (rated,) = results, hxsize.run(results.to_excel(tmp_path / "out.xlsx"))
    assert (sized.verdict, rated.mode, rated.verdict) == ("meets", "rate", "meets")
    assert rated.values["overdesign"] == pytest.approx(sized.values["overdesign"], abs=1e-6)
    assert [method for method in sized.methods if "Shell side" in method] == [
        "Shell side: Kern (1950). Range: Reynolds number 100 to 1,000,000"
    ]


def test_the_search_screens_with_it_and_finds_the_unit_that_the_built_in_equations_do(offered):
    """With the tube film given and the tube drop free, nothing else differs between the two methods."""
    alike = {"cold.h": 5000.0, "cold.max_pressure_drop": 5e6}
    found, expected = values(TO_SIZE, alike), values(TO_SIZE, alike, method="kern")
    for name in ("shell.diameter", "tubes.count", "tubes.length", "purchase_cost"):
        assert found[name] == pytest.approx(expected[name])
    with registered(replace_method(function=lambda *arguments: film(*arguments) / 4)):
        weaker = values(TO_SIZE, alike)
    assert weaker["area"] > 2 * found["area"]
    assert 0.1 <= weaker["overdesign"] < 0.35
    assert weaker["search.confirmed"] < 100


def replace_method(**changes):
    return replace(KERN_AGAIN, **changes)


def test_its_range_is_checked_and_its_scatter_is_sampled():
    with registered(replace_method(ranges={"Reynolds_number": (1, 10), "Re": (1, 10)})):
        result = hxsize.solve(changed(BUILT, method="kern again", mode="rate", hot__t_out=360.0), confidence=True)
    assert {"out-of-range", "plugin-misuse"} <= codes(result)
    drivers = {row["driver.name"]: row["driver.share"] for row in result.tables["drivers"]}
    assert drivers["kern again shell-side"] > 0.5


def test_a_condenser_builds_on_it_and_is_sized_with_baffles(offered):
    assert values(CONDENSER, method="kern again")["hot.pressure_drop"] > 1.5 * values(CONDENSER)["hot.pressure_drop"]
    free = dict.fromkeys(name for name in CONDENSER if name.startswith(("shell.", "tubes.", "baffles.")))
    sized = solved(CONDENSER, free, mode="size", method="kern again", hot__max_pressure_drop=2e3, tubes__length=3.0)
    assert sized.values["shell.tema"][1] in "EJ"


def test_a_shell_with_no_baffles_says_that_it_is_not_used(offered):
    assert "unused" in codes(solved(BUILT, {"shell.tema": "X"}, method="kern again"))


def test_it_is_listed_and_an_unknown_name_is_refused_with_the_choices(offered):
    assert "bell-delaware, kern, kern again" in command("describe", "shell-and-tube").stdout
    assert "Use bell-delaware, kern or kern again" in refusal(BUILT, method="tinker").message
    check_plugin(KERN_AGAIN)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"function": lambda shell, flow, bulk: -1.0}, "no positive number"),
        ({"pressure_drop": lambda *_: 1000.0}, "as a mapping"),
        ({"pressure_drop": lambda *_: {"windows": 1000.0}}, "and not 'windows'"),
        ({"pressure_drop": lambda shell, flow, bulk: {}}, "wrong arguments in the pressure drop"),
        ({"function": lambda shell, flow: 1000.0}, "wrong arguments in its correlation"),
        ({"function": lambda *given: (film(*given), film(*given))}, "2 values in place of one"),
        ({"pressure_drop": lambda *_: {"window": -1.0}}, "negative"),
    ],
)
def test_an_impossible_answer_is_laid_on_the_plugin(changes, cause):
    with registered(replace_method(**changes)):
        error = refusal(BUILT, method="kern again")
        assert (error.code, cause in error.message, "plugin kern again" in error.message) == (
            "plugin-error",
            True,
            True,
        )
        with pytest.raises(AssertionError, match=cause):
            check_plugin("kern again")


def test_a_plain_correlation_in_that_role_is_refused():
    with registered(correlation("half", "shell-side", "none")(film)):
        assert "ShellSideMethod" in refusal(BUILT, method="half").message
