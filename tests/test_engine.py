"""The thermal engine against closed forms and against integrations written independently here."""

import math

import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.integrate import solve_ivp

from hxsize.toolkit import effectiveness, lmtd_correction_factor, log_mean
from hxsize.toolkit._thermal import lmtd_correction
from support import GIVEN_U, changed, codes, looked_up, refusal, solved, values

LMTD = 20 / math.log(1.5)
WHOLE = changed(GIVEN_U, cold__flow="2 kg/s", duty="160 kW")
SHELL = changed(GIVEN_U, equipment="shell-and-tube")


def test_log_mean_is_exact_at_and_near_equal_ends():
    assert log_mean(81.6 - 60.1, 51.6 - 30.1) == pytest.approx(21.5, rel=1e-14)
    assert log_mean(10, 10 + 1e-9) == pytest.approx(10 + 5e-10, rel=1e-14)
    assert log_mean(60, 40) == pytest.approx(LMTD, rel=1e-14)
    with pytest.raises(ValueError, match="cross"):
        log_mean(10, -1)


@pytest.mark.parametrize("shells", [1, 2, 5])
def test_f_matches_fakheri_and_is_smooth_through_r_of_one(shells):
    assert lmtd_correction_factor(130, 90, 15, 85, shells) == pytest.approx(ht.F_LMTD_Fakheri(130, 90, 15, 85, shells))
    # Bowman's limit at R = 1, for the share of the duty in one shell.
    p = 0.4 / (shells - 0.4 * (shells - 1))
    limit = math.sqrt(2) * p / (1 - p) / math.log((2 - p * (2 - math.sqrt(2))) / (2 - p * (2 + math.sqrt(2))))
    for nudge in (0, 1e-14, -1e-9):
        assert lmtd_correction_factor(100, 60 + nudge, 0, 40, shells) == pytest.approx(limit, rel=1e-9)


@pytest.mark.parametrize(
    ("arrangement", "subtype", "shells"),
    [("counter", "counterflow", 1), ("parallel", "parallel", 1), ("multipass", "S&T", 1), ("multipass", "S&T", 3)],
)
def test_effectiveness_matches_ht_and_is_smooth_at_its_ends(arrangement, subtype, shells):
    def published(ratio):
        return ht.effectiveness_from_NTU(2.0, ratio, subtype, shells)

    assert effectiveness(2, 0.6, arrangement, shells) == pytest.approx(published(0.6), rel=1e-12)
    assert effectiveness(2, 1, arrangement, shells) == pytest.approx(published(1 - 1e-6), rel=1e-5)
    assert effectiveness(2, 0, arrangement, shells) == pytest.approx(1 - math.exp(-2))


@pytest.mark.parametrize("hot", ["flow", "t_in", "t_out"])
@pytest.mark.parametrize("cold", ["flow", "t_in", "t_out"])
def test_the_balance_finds_any_blank(hot, cold):
    found = values(WHOLE, {f"hot.{hot}": None, f"cold.{cold}": None})
    ends = [found[f"{side}.{name}"] for side in ("hot", "cold") for name in ("flow", "t_in", "t_out")]
    assert ends == pytest.approx([2, 373.15, 333.15, 2, 293.15, 313.15])
    assert found["area_required"] == pytest.approx(160e3 / 500 / LMTD)


@pytest.mark.parametrize(
    ("mode", "flow", "duty", "warns"),
    [("rate", 2.008, 160640, False), ("rate", 2.08, 166400, True), ("fouling", 2.4, 176000, True)],
)
def test_a_small_mismatch_uses_the_larger_duty_or_for_readings_the_mean(mode, flow, duty, warns):
    result = solved(GIVEN_U, mode=mode, cold__flow=flow)
    assert result.values["duty"] == pytest.approx(duty)
    assert ("heat-balance" in codes(result)) == warns


@pytest.mark.parametrize(("mode", "flow", "shown"), [("rate", 2.2, "176 kW"), ("fouling", 2.8, "224 kW")])
def test_a_large_mismatch_is_refused_with_both_duties(mode, flow, shown):
    message = refusal(GIVEN_U, mode=mode, cold__flow=flow).message
    assert "160 kW" in message
    assert shown in message


def test_every_reported_value_of_a_plain_rating():
    found = values(GIVEN_U, u=None, u_clean=500.0, hot__fouling=3e-4, cold__fouling=2e-4)
    ua = 160e3 / LMTD
    expected = {
        "lmtd": LMTD,
        "f": 1,
        "mtd": LMTD,
        "min_approach": 40,
        "ua_required": ua,
        "ntu": ua / 4000,
        "effectiveness": 0.5,
        "u_dirty": 400,
        "u_required": ua / 10,
        "fouling_available": 10 / ua - 1 / 500,
        "area_required": ua / 400,
        "overdesign": 4000 / ua - 1,
        "heat_flux": 16e3,
        "achievable_duty": 4000 * 80 * ht.effectiveness_from_NTU(1, 0.5, "counterflow"),
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_size_adds_its_margin_to_the_area_alone():
    result = solved(GIVEN_U, mode="size", area=None)
    assert result.values["area"] == pytest.approx(1.1 * 160e3 / 500 / LMTD)
    assert (result.verdict, result.values["overdesign"]) == ("meets", pytest.approx(0.1))
    assert solved(GIVEN_U, mode="size", area=None, u=None).verdict is None


def test_size_takes_the_fewest_shells_with_a_sound_f():
    found = values(SHELL, mode="size", area=None, hot__t_out="40 °C", cold__t_out="80 °C")
    # Two shells would each need P = 0.6 at R = 1, past the most that one can reach, 2 / (2 + √2).
    assert (found["shell.in_series"], found["f"]) == (3, pytest.approx(ht.F_LMTD_Fakheri(100, 40, 20, 79.999, 3), 1e-4))


def test_a_two_pass_shell_is_counterflow_or_two_shells():
    assert values(SHELL, shell__tema="AFS", tubes__passes=2)["f"] == 1
    assert values(SHELL, shell__tema="AFS", tubes__passes=4)["f"] == pytest.approx(
        ht.F_LMTD_Fakheri(100, 60, 20, 40, 2)
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"cold.t_out": "110 °C"},
        {"cold.t_out": None, "cold.flow": "0.01 kg/s"},
        {"cold.t_out": "70 °C", "arrangement": "parallel"},
        {"cold.t_in": "105 °C", "cold.t_out": "120 °C"},
    ],
)
def test_an_unreachable_duty_fails_a_rating_and_refuses_a_sizing(changes):
    result = solved(GIVEN_U, changes)
    assert result.verdict == "fails"
    assert "cross" in result.reasons[0]
    assert result.values["achievable_duty"] < 160e3
    assert "area_required" not in result.values
    assert refusal(GIVEN_U, changes, mode="size").code == "temperature-cross"


def test_simulate_with_far_too_much_area_reaches_the_limit():
    result = solved(GIVEN_U, mode="simulate", area="1e5 m2", cold__flow=2.0, hot__t_out=None, cold__t_out=None)
    assert result.values["duty"] == pytest.approx(4000 * 80)
    assert "thermal-limit" in codes(result)


def test_simulate_finds_the_steam_that_a_heater_draws():
    steam = looked_up("hot", "steam", 2e5) | dict.fromkeys(("hot.flow", "hot.t_in", "hot.t_out", "cold.t_out"))
    found = values(SHELL, steam, mode="simulate", cold__flow=2.0)
    duty = 8000 * (PropsSI("T", "P", 2e5, "Q", 1, "Water") - 293.15) * (1 - math.exp(-5000 / 8000))
    assert (found["duty"], found["hot.flow"]) == pytest.approx((duty, duty / 2201.6e3), rel=1e-4)


def test_fouling_mode_warns_of_a_unit_better_than_clean():
    result = solved(GIVEN_U, mode="fouling", u=None, u_clean=300.0)
    assert result.values["fouling"] == pytest.approx(10 * LMTD / 160e3 - 1 / 300)
    assert codes(result) == {"negative-fouling"}


def curve(name, pressure, t_in, t_out):
    """Temperature against the share of the duty, and the enthalpy change."""
    enthalpy = np.linspace(*(PropsSI("H", "P", pressure, "T", t, name) for t in (t_in, t_out)), 3001)
    return PropsSI("T", "P", pressure, "H", enthalpy, name), enthalpy[0] - enthalpy[-1]


@pytest.mark.parametrize(
    ("name", "pressure", "t_in", "t_out", "cold_out"),
    [
        ("CO2", 80e5, 373.15, 303.15, 330.0),
        ("Ammonia", 15e5, 400.0, 300.0, 313.0),
        ("R407C", 18e5, 360.0, 305.0, 318.0),
    ],
)
def test_zones_match_a_fine_integration_through_a_pinch(name, pressure, t_in, t_out, cold_out):
    hot, change = curve(name, pressure, t_in, t_out)
    difference = hot - np.linspace(cold_out, 293.15, len(hot))
    found = values(GIVEN_U, looked_up("hot", name, pressure), hot__t_in=t_in, hot__t_out=t_out, cold__t_out=cold_out)
    assert found["ua_required"] == pytest.approx(2 * change * np.trapezoid(1 / difference, dx=1 / 3000), rel=1e-3)
    assert found["min_approach"] == pytest.approx(difference.min(), abs=0.03)


@pytest.mark.parametrize("shells", [1, 3])
@pytest.mark.parametrize("tube_side", ["hot", "cold"])
def test_integrating_the_passes_gives_the_closed_form_on_straight_curves(monkeypatch, shells, tube_side):
    monkeypatch.setattr(lmtd_correction, "terminal_correction", lambda *_: (0.0, 1.0))
    found = values(SHELL, cold__t_out="68 °C", shell__in_series=shells, tube_side=tube_side)
    assert found["f"] == pytest.approx(ht.F_LMTD_Fakheri(100, 60, 20, 68, shells), rel=1e-3)


def test_f_with_a_bent_curve_matches_the_equations_of_a_one_two_shell():
    hot, change = curve("Water", 2e5, 450.0, 345.0)
    shares = np.linspace(0, 1, len(hot))

    def ua_per_watt(shell_enters_at_channel):
        def slopes(_, legs):
            gone = (legs[0] - 293.15 + 330 - legs[1]) / (330 - 293.15)
            shell = np.interp(gone if shell_enters_at_channel else 1 - gone, shares, hot)
            return np.array([shell - legs[0], legs[1] - shell]) * (330 - 293.15) / 2

        def legs_meet(_, legs):
            return legs[0] - legs[1]

        legs_meet.terminal = True
        return solve_ivp(slopes, (0, 1), [293.15, 330], events=legs_meet, rtol=1e-9, max_step=2e-5).t_events[0][0]

    found = values(SHELL, looked_up("hot", "steam", 2e5), hot__t_in=450.0, hot__t_out=345.0, cold__t_out=330.0)
    assert found["ua_required"] == pytest.approx(2 * change * max(map(ua_per_watt, (True, False))), rel=2e-3)
    # End temperatures alone would put F far too low.
    assert found["f"] > ht.F_LMTD_Fakheri(450, 345, 293.15, 330, 1) + 0.05
