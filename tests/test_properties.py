"""What must hold for any case. The draws are seeded in conftest.py."""

from itertools import pairwise

import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from support import changed, numbers, solved, values

# Each stays in one phase from 285 to 400 K.
FLUIDS = {
    "water": ("Water", 10e5),
    "toluene": ("Toluene", 8e5),
    "Therminol 66": ("INCOMP::T66", 5e5),
    "nitrogen": ("Nitrogen", 40e5),
    "CO2": ("CO2", 120e5),
}


@st.composite
def units(draw):
    """A case to simulate: from geometry, or from a given U."""
    case = {"equipment": "shell-and-tube", "mode": "simulate", "tube_side": draw(st.sampled_from(["hot", "cold"]))}
    for side, low, high in (("hot", 335, 400), ("cold", 285, 325)):
        fluid = draw(st.sampled_from(list(FLUIDS)))
        case |= {
            f"{side}.fluid": fluid,
            f"{side}.pressure": FLUIDS[fluid][1],
            f"{side}.t_in": draw(st.floats(low, high)),
            f"{side}.flow": draw(st.floats(2, 40)),
            f"{side}.fouling": draw(st.floats(0, 6e-4)),
        }
    case |= {"tubes.passes": draw(st.sampled_from([1, 2, 4])), "shell.in_series": draw(st.integers(1, 2))}
    if draw(st.booleans()):
        return case | {"u_clean": draw(st.floats(100, 1500)), "area": draw(st.floats(1, 40))}
    return case | {
        "method": draw(st.sampled_from(["bell-delaware", "kern"])),
        "shell.diameter": draw(st.floats(0.3, 0.6)),
        "tubes.outer_diameter": 0.01905,
        "tubes.bwg": 16,
        "tubes.length": draw(st.floats(1.5, 4)),
        "tubes.layout": draw(st.sampled_from([30, 45, 60, 90])),
        "baffles.spacing": draw(st.floats(0.12, 0.4)),
    }


def clear_of_the_limit(found):
    """Near the thermal limit, the outlets no longer tell how much area there is."""
    return found["f"] > 0.5 and found["min_approach"] > 0.05


@given(units())
def test_energy_balances_on_coolprops_own_enthalpies(case):
    found = values(case)
    for side in ("hot", "cold"):
        name, pressure = FLUIDS[case[f"{side}.fluid"]]
        inlet, outlet = (PropsSI("H", "P", pressure, "T", found[f"{side}.t_{end}"], name) for end in ("in", "out"))
        millikelvins = 2e-3 * found[f"{side}.cp_out"] * case[f"{side}.flow"]
        assert case[f"{side}.flow"] * abs(outlet - inlet) == pytest.approx(found["duty"], rel=1e-4, abs=millikelvins)
    assert found["u_dirty"] * found["area"] * found["mtd"] == pytest.approx(found["duty"])


@given(units())
def test_simulate_then_rate_gives_zero_overdesign(case):
    found = values(case)
    assume(clear_of_the_limit(found))
    rated = values(case, mode="rate", hot__t_out=found["hot.t_out"])
    assert rated["overdesign"] == pytest.approx(0, abs=1e-4)
    assert rated["achievable_duty"] == pytest.approx(found["duty"])


@given(units())
def test_fouling_mode_recovers_the_fouling_put_in(case):
    found = values(case)
    assume(clear_of_the_limit(found))
    readings = {f"{side}.t_out": found[f"{side}.t_out"] for side in ("hot", "cold")}
    recovered = values(case, readings, mode="fouling", hot__fouling=None, cold__fouling=None)
    ratio = 1 if "area" in case else 0.75 / 0.62
    put_in = sum(case[f"{side}.fouling"] * (ratio if side == case["tube_side"] else 1) for side in ("hot", "cold"))
    assert recovered["fouling_available"] == pytest.approx(put_in, abs=2e-4 / found["u_dirty"])


@settings(max_examples=30)
@given(units(), st.floats(1.01, 30))
def test_more_area_never_lowers_the_duty(case, factor):
    larger = {"area": case["area"] * factor} if "area" in case else {"shell.in_series": case["shell.in_series"] + 1}
    assert values(case, larger)["duty"] >= values(case)["duty"] * (1 - 1e-6)


def test_more_area_never_lowers_the_duty_of_shells_in_series_at_their_limit():
    """Only a narrow band of ways to share this duty between the two shells works."""
    case = {"equipment": "shell-and-tube", "mode": "simulate", "tubes.passes": 2, "shell.in_series": 2, "u_clean": 1500}
    for side, t_in in (("hot", 400), ("cold", 285)):
        case |= {f"{side}.fluid": "CO2", f"{side}.pressure": 120e5, f"{side}.t_in": t_in, f"{side}.flow": 2}
    duties = [values(case, area=area)["duty"] for area in (40, 160, 1200)]
    assert all(larger >= smaller * (1 - 1e-6) for smaller, larger in pairwise(duties))


IN_US_UNITS = {
    "t_in": lambda kelvin: f"{kelvin * 1.8 - 459.67!r} °F",
    "flow": lambda flow: f"{flow * 3600 / 0.45359237!r} lb/hr",
    "pressure": lambda pascal: f"{(pascal - 101325) / 6894.757293168!r} psig",
    "fouling": lambda resistance: f"{resistance * 1.163!r} h m2 °C/kcal",
    "u_clean": lambda u: f"{u / 5.678263341!r} BTU/hr-ft2-F",
    "area": lambda area: f"{area / 0.3048**2!r} sq ft",
    "outer_diameter": lambda _: '3/4"',
    **dict.fromkeys(("diameter", "length", "spacing"), lambda length: f"{length / 0.0254!r} in"),
}


@given(units())
def test_the_units_typed_do_not_change_the_answer(case):
    typed = {name: IN_US_UNITS.get(name.split(".")[-1], lambda value: value)(value) for name, value in case.items()}
    assert numbers(solved(changed(typed))) == pytest.approx(numbers(solved(case)), rel=1e-5)
