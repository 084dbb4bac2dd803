"""Condensing, boiling and two-phase friction correlations from a plugin, selected by name."""

from contextlib import ExitStack

import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import hxsize
from hxsize._registry.registering import remove
from hxsize.plugin import correlation
from hxsize.testing import check_plugin, registered
from support import BUILT, CONDENSER, changed, codes, refusal, solved, values

SATURATED = changed(CONDENSER, hot__t_in=None, hot__quality_in=1.0)
IN_TUBES = changed(SATURATED, tube_side="hot", tubes__passes=1)
PIPES = {"tubes.nps": 1.25, "shell.nps": 2.0, "tubes.length": 6.0, "hairpins": 2}
STEAM = {"hot.fluid": "steam", "hot.pressure": 1.5e5}
BUTANE = {"cold.fluid": "butane", "cold.pressure": 10e5, "cold.quality_in": 0.0}
CHILLER = {"equipment": "double-pipe", "mode": "rate", "tube_side": "cold", **PIPES, **STEAM, **BUTANE}
CHILLER |= {"cold.flow": 0.4, "cold.quality_out": 0.4}
TUBES = {"tubes.outer_diameter": 0.02, "tubes.inner_diameter": 0.016, "tubes.length": 3.0, "tubes.count": 200}
REBOILER = {"equipment": "reboiler", "mode": "rate", "cold.vapor_flow": 2.0, **STEAM, **BUTANE, **TUBES}
KETTLE = REBOILER | {"type": "kettle", "tubes.passes": 2}
THERMOSIPHON = REBOILER | {"type": "vertical-thermosiphon", "shell.diameter": 0.45, "baffles.spacing": 0.5}


def offering(name, function, *roles, **ranges):
    stack = ExitStack()
    for role in roles:
        item = correlation(name, role, f"The {name} report", **ranges)(function)
        hxsize.register(item, f"{name} {role}")
        stack.callback(remove, f"{name} {role}")
    return stack


def constant(h):
    return lambda flow, driving_force: h


def homogeneous(times):
    return lambda flow, liquid, vapor: times * (liquid + (vapor - liquid) * flow.quality)


def shah(flow, delta_t_film):
    liquid, x = flow.liquid, flow.quality
    reynolds, reduced = (
        flow.mass_flux * flow.diameter / liquid.viscosity,
        flow.fluid.pressure / flow.fluid.critical_pressure,
    )
    all_liquid = 0.023 * reynolds**0.8 * liquid.prandtl**0.4 * liquid.conductivity / flow.diameter
    return all_liquid * ((1 - x) ** 0.8 + 3.8 * x**0.76 * (1 - x) ** 0.04 / reduced**0.38)


@pytest.mark.parametrize(
    ("case", "role"),
    [(SATURATED, "shell-condensation"), (IN_TUBES, "tube-condensation"), (CHILLER, "tube-condensation")],
)
def test_a_condensing_correlation_gives_what_the_same_film_typed_in_does(case, role):
    with offering("flat", constant(1234.0), role):
        result = solved(case, condensing_method="Flat")
    assert result.values["area_required"] == pytest.approx(values(case, hot__h=1234.0)["area_required"], rel=1e-4)
    cited = " ".join(method for method in result.methods if method.startswith("Condensing"))
    assert "The flat report" in cited
    assert not any(author in cited for author in ("Nusselt", "McNaught", "Cavallini", "Boyko"))
    assert "unused" not in codes(result)


def test_what_a_correlation_is_given_reproduces_hts_shah():
    with offering("shah", shah, "tube-condensation"):
        found = values(IN_TUBES, condensing_method="shah", hot__quality_in=0.51, hot__quality_out=0.49)
    liquid = [PropsSI(name, "P", 17e5, "Q", 0, "Propane") for name in "DVLC"]
    expected = ht.Shah(5.0 / 600, 0.5, 0.016, *liquid, 17e5, PropsSI("pcrit", "Propane"))
    assert found["hot.h"] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("case", "role"), [(KETTLE, "shell-boiling"), (CHILLER, "tube-boiling")])
def test_a_boiling_correlation_gives_the_whole_coefficient_at_the_local_flux(case, role):
    with offering("power", lambda flow, heat_flux: 3 * heat_flux**0.6, role, heat_flux=(1, 10)):
        # With a wide annulus the steam loses no pressure, so the flux is even.
        result = solved(case, {"shell.nps": 6.0} if "hairpins" in case else {}, boiling="power", hot__h=8000.0)
    found = result.values
    inside = found["tubes.outer_diameter"] / found["tubes.inner_diameter"] if role == "tube-boiling" else 1.0
    assert found["cold.h"] == pytest.approx(3 * (inside * found["duty"] / found["area_required"]) ** 0.6, rel=2e-3)
    assert "out-of-range" in codes(result)
    assert not [method for method in result.methods if "Chen" in method or "Mostinski" in method]


@pytest.mark.parametrize(("case", "role"), [(KETTLE, "shell-boiling"), (CHILLER, "tube-boiling")])
@pytest.mark.parametrize(("ends", "is_outside"), [((0.95, 1.05), False), ((0.0, 0.95), True), ((1.05, 9.0), True)])
def test_a_range_of_heat_flux_is_on_the_streams_own_surface(case, role, ends, is_outside):
    case = changed(case, {"shell.nps": 6.0} if "hairpins" in case else {}, hot__h=8000.0)
    found = values(case, cold__h=3000.0)
    inside = found["tubes.outer_diameter"] / found["tubes.inner_diameter"] if role == "tube-boiling" else 1.0
    flux = inside * found["duty"] / found["area_required"]
    with offering("flat", constant(3000.0), role, heat_flux=tuple(end * flux for end in ends)):
        warnings = solved(case, boiling="flat").warnings
    assert any("heat flux" in warning.message and "flat" in warning.message for warning in warnings) == is_outside


@pytest.mark.parametrize(
    ("function", "cause"), [(lambda flow: 900.0, "wrong arguments"), (lambda flow, dt: (900.0, 1e4), "2 values")]
)
def test_a_correlation_of_the_wrong_form_is_laid_on_its_plugin(function, cause):
    with offering("odd", function, "shell-condensation"):
        error = refusal(SATURATED, condensing_method="odd")
    assert error.code == "plugin-error"
    assert "plugin odd shell-condensation" in error.message
    assert cause in error.message


@pytest.mark.parametrize("case", [KETTLE, CHILLER, THERMOSIPHON])
def test_coopers_equation_from_a_plugin_gives_the_built_in_one(case):
    def cooper(flux, reduced, liquid):
        return 55 * reduced**0.12 * (-np.log10(reduced)) ** -0.55 * (1e3 * liquid.molar_mass) ** -0.5 * flux**0.67

    with offering("mine", cooper, "nucleate-boiling"):
        found = values(case, boiling="mine")["cold.h"]
    assert found == pytest.approx(values(case, boiling="cooper")["cold.h"])
    assert found != pytest.approx(values(case)["cold.h"], rel=0.01)


@pytest.mark.parametrize(
    ("case", "role", "part"),
    [
        (IN_TUBES, "tube-two-phase-drop", "tubes.friction_drop"),
        (SATURATED, "shell-two-phase-drop", "shell.window_drop"),
        (CHILLER, "tube-two-phase-drop", "tubes.friction_drop"),
    ],
)
def test_a_friction_correlation_scales_its_part_of_the_drop(case, role, part):
    middle = {"hot.quality_in": 0.6, "hot.quality_out": 0.4}
    case = changed(case, {"cold.quality_in": 0.1} if case is CHILLER else middle)
    drops = []
    for times in (1, 2):
        with offering("mixed", homogeneous(times), role):
            drops.append(values(case, two_phase_friction="mixed")[part])
    assert drops[1] / drops[0] == pytest.approx(2, rel=0.02)


def test_more_friction_slows_a_thermosiphon():
    ratios = []
    for times in (1, 5):
        with offering("mixed", homogeneous(times), "tube-two-phase-drop"):
            ratios.append(values(THERMOSIPHON, two_phase_friction="mixed")["circulation_ratio"])
    assert ratios[1] < 0.85 * ratios[0]


def to_size(case, **more):
    free = dict.fromkeys(name for name in case if name.startswith(("shell.", "baffles.", "tubes.count", "hairpins")))
    return changed(case, free, mode="size", **more)


@pytest.mark.parametrize(
    ("case", "field", "role", "side"),
    [
        (to_size(SATURATED, shell__tema="BEM"), "condensing_method", "shell-condensation", "hot"),
        (to_size(KETTLE, tubes__length=6.0), "boiling", "shell-boiling", "cold"),
        (to_size(CHILLER), "boiling", "tube-boiling", "cold"),
    ],
)
def test_the_search_finds_the_unit_that_the_same_film_typed_in_does(case, field, role, side):
    with offering("flat", constant(400.0), role):
        found = values(case, {field: "flat"})
    assert found["area"] == pytest.approx(values(case, {f"{side}.h": 400.0})["area"])
    assert found["area"] > 1.5 * values(case)["area"]


def test_the_search_keeps_to_the_drop_that_a_friction_correlation_gives():
    case = to_size(SATURATED, shell__tema="BEM", hot__max_pressure_drop=3e3, two_phase_friction="mixed")
    with offering("mixed", homogeneous(10), "shell-two-phase-drop"):
        result = solved(case)
    assert (result.verdict, result.values["search.confirmed"] < 100) == ("meets", True)
    assert result.values["hot.pressure_drop"] <= 3e3 < 10 * result.values["hot.pressure_drop"]


@pytest.mark.parametrize(
    "case",
    [SATURATED, BUILT, changed(IN_TUBES, method="kern"), changed(IN_TUBES, hot__h=1000.0), changed(IN_TUBES, u=500.0)],
)
def test_a_correlation_that_the_case_cannot_use_is_warned_of(case):
    with offering("flat", constant(1234.0), "tube-condensation"):
        result = solved(case, condensing_method="flat")
    assert [w.message for w in result.warnings if w.code == "unused" and "condensation in tubes" in w.message]
    assert result.values["duty"] == values(case)["duty"]


def test_an_unknown_name_is_refused_at_its_field():
    error = refusal(SATURATED, two_phase_friction="friedel")
    assert (error.code, error.problems[0].field) == ("unknown-correlation", "two_phase_friction")


def test_the_contract_suite_tries_a_correlation_in_a_rating():
    ranges = {"vapor_fraction": (0.0, 1.0)}
    check_plugin(correlation("shah", "tube-condensation", "Shah (1979)", **ranges)(shah))
    scalar = correlation("scalar", "tube-condensation", "none", **ranges)(
        lambda flow, _: 1e3 if flow.quality > 0.5 else 2e3
    )
    with pytest.raises(AssertionError, match="truth value"):
        check_plugin(scalar)
    with registered(scalar):
        assert "plugin scalar" in refusal(IN_TUBES, condensing_method="scalar").message
