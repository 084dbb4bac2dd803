"""Reboilers and vaporizers: their films, loops, limits and choice."""

import math

import fluids
import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

import hxsize
from hxsize.toolkit._thermal.two_phase import circulation
from support import changed, codes, refusal, save, solved, table, values, zones

SERVICE = {
    "tag": "R-1",
    "equipment": "reboiler",
    "mode": "size",
    "hot.fluid": "steam",
    "hot.pressure": "6 bar",
    "cold.fluid": "toluene",
    "cold.pressure": "1.5 bar",
    "cold.vapor_flow": "3 kg/s",
    "cold.fouling": "0.0002 m2K/W",
}
TUBES = {"tubes.count": 200, "tubes.outer_diameter": 0.025, "tubes.inner_diameter": 0.02, "tubes.length": 3.0}
TUBES |= {"tubes.wall_resistance": 0.0, "mode": "rate"}
VERTICAL = SERVICE | TUBES | {"type": "thermosiphon", "shell.diameter": 0.55, "baffles.spacing": 0.5}
VERTICAL |= {"loop.level": 3.0, "loop.inlet_diameter": 0.15, "loop.return_diameter": 0.3}
HORIZONTAL = changed(VERTICAL, orientation="horizontal", tubes__passes=2, loop__level=2.0)
KETTLE = SERVICE | TUBES | {"type": "kettle", "shell.bundle_diameter": 0.55, "tubes.passes": 2, "tubes.layout": 90}
PUMPED = changed(
    VERTICAL, type="forced-circulation", loop__level=None, loop__inlet_diameter=None, loop__return_diameter=None
)
LOSSES = ("inlet_drop", "exchanger_drop", "return_drop", "return_head")


def toluene(key, quality, pressure=1.5e5):
    return PropsSI(key, "P", pressure, "Q", quality, "Toluene")


LATENT_HEAT = toluene("H", 1) - toluene("H", 0)


@pytest.mark.parametrize(("name", "peer"), [(None, ht.Montinsky), ("cooper", ht.Cooper), ("gorenflo", ht.Gorenflo)])
def test_a_kettle_by_hand(name, peer):
    found = values(KETTLE, boiling=name, hot__h=9000.0, method="kern")
    more = {"cooper": {"MW": 92.138}, "gorenflo": {"CASRN": "108-88-3"}}.get(name, {})
    factor = 1 + 0.1 * (0.785 * 0.55 / (1.25**2 * 0.025) - 1) ** 0.75
    difference, critical = PropsSI("T", "P", 6e5, "Q", 1, "Water") - toluene("T", 0), PropsSI("Pcrit", "Toluene")

    def excess(flux):
        return flux * (1 / (factor * peer(1.5e5, critical, q=flux, **more) + 250) + 2e-4 + 1.25 / 9000) - difference

    assert found["area_required"] == pytest.approx(3 * LATENT_HEAT / brentq(excess, 1e3, 1e6), rel=1e-3)
    share = 3.1 * math.pi * 0.55 * 3 / found["area"]
    assert found["critical_flux"] == pytest.approx(ht.HEDH_Montinsky(1.5e5, critical) * share)
    assert found["hot.flow"] == pytest.approx(found["duty"] / 2085.8e3, rel=1e-3)


def test_a_kettles_cold_feed_adds_duty_but_no_zone():
    warm, cold = values(KETTLE), values(KETTLE, cold__t_in=320.0)
    assert cold["duty"] == pytest.approx(3 * (toluene("H", 1) - PropsSI("H", "P", 1.5e5, "T", 320, "Toluene")))
    assert (len(zones(cold)), cold["mtd"]) == (1, pytest.approx(warm["mtd"], rel=0.002))


def test_a_boiling_range_lowers_the_film_and_warms_the_pool():
    ranged = values(KETTLE, cold__boiling_range=30.0, cold__flow=30.0)
    assert ranged["cold.h"] < 0.6 * values(KETTLE)["cold.h"]
    assert zones(ranged)[0]["cold_in"] == pytest.approx(toluene("T", 0) + 3)
    mixed = values(KETTLE, cold__fluid="benzene 50, toluene 50 mol%", cold__flow=6.0)
    assert mixed["cold.bubble_point"] + 2 < zones(mixed)[0]["cold_in"] == pytest.approx(mixed["cold.t_out"])


def test_a_flux_above_seven_tenths_of_the_critical_fails_whatever_the_area():
    clean = changed(KETTLE, hot__pressure=40e5, cold__fouling=None)
    found = values(clean)
    limit = 0.7 * found["critical_flux"] * found["area"] / LATENT_HEAT
    safe, blanketed = (solved(clean, cold__vapor_flow=share * limit) for share in (0.98, 1.02))
    assert (safe.verdict, blanketed.verdict, blanketed.values["overdesign"] > 0) == ("meets", "fails", True)
    assert "critical flux" in blanketed.reasons[0]
    assert blanketed.values["achievable_duty"] == pytest.approx(limit * LATENT_HEAT, rel=0.01)
    assert "critical-flux" in codes(solved(clean, mode="simulate", cold__vapor_flow=None))


def test_superheat_in_the_steam_does_not_count_against_the_critical_flux():
    saturated, superheated = (values(VERTICAL, hot__t_in=t)["critical_flux_share"] for t in (None, 500.0))
    assert superheated == pytest.approx(saturated, rel=0.03)


def test_a_cryogenic_vaporizer_is_not_given_a_nucleate_film():
    cryogenic = changed(KETTLE, cold__fluid="nitrogen", cold__pressure=1e6)
    assert "Film boiling" in solved(cryogenic).reasons[0]
    assert solved(cryogenic, cold__h=300.0).verdict == "meets"


def test_a_kettle_is_as_wide_as_its_vapor_needs():
    found = values(KETTLE)
    assert 0 <= found["shell.diameter"] - found["shell.least_diameter"] < 0.05
    assert found["shell.weir_height"] == pytest.approx(0.63)
    assert "entrainment" in codes(solved(KETTLE, shell__diameter=0.9))


@pytest.mark.parametrize("case", [VERTICAL, HORIZONTAL], ids=["vertical", "horizontal"])
def test_the_loop_closes_and_follows_its_level_and_its_throttle(case):
    found = values(case)
    assert found["loop.driving_head"] == pytest.approx(9.80665 * toluene("D", 0) * case["loop.level"])
    assert sum(found[f"loop.{name}"] for name in LOSSES) == pytest.approx(found["loop.driving_head"], rel=5e-4)
    assert found["cold.flow"] * found["cold.quality_out"] == pytest.approx(3)
    assert found["circulation_ratio"] == pytest.approx(found["cold.flow"] / 3 - 1)
    piped = changed(case, loop__return_rise=found["loop.return_rise"], loop__inlet_length=6.0)
    lower, usual, higher = (
        values(piped, loop__level=case["loop.level"] + more)["cold.flow"] for more in (-0.5, 0, 0.5)
    )
    assert lower < usual < higher
    assert values(piped, loop__inlet_heads=30.0)["cold.flow"] < 0.8 * usual


def march(flow, top_pressure, duty):
    """The pressure at the foot of a tube with an even flux, on CoolProp at each step. Also its sensible length."""
    flux, pressure, sensible, last = flow / (200 * math.pi * 0.01**2), top_pressure, 0.0, None
    for along in 1 - (np.arange(300) + 0.5) / 300:
        wet, dry = ({key: toluene(key, end, pressure) for key in "DHV"} for end in (0, 1))
        quality = max((toluene("H", 0) + duty * along / flow - wet["H"]) / (dry["H"] - wet["H"]), 1e-10)
        void = fluids.Chisholm_voidage(quality, wet["D"], dry["D"])
        momentum = flux**2 * (quality**2 / (dry["D"] * void) + (1 - quality) ** 2 / (wet["D"] * (1 - void)))
        friction = fluids.Muller_Steinhagen_Heck(
            flow / 200, quality, wet["D"], dry["D"], wet["V"], dry["V"], 0.02, 1.5e-6, 0.01
        )
        ends = 0.5 * flux**2 / 2 * (quality / dry["D"] + (1 - quality) / wet["D"]) / 300
        pressure += (
            friction + ends + 9.80665 * 0.01 * (wet["D"] * (1 - void) + dry["D"] * void) + (last or momentum) - momentum
        )
        sensible, last = sensible + 0.01 * (quality < 1e-9), momentum
    return pressure, sensible


def test_the_pressure_in_a_tube_against_a_plain_march():
    # A very hot stream behind a poor film gives an even flux.
    heater = {
        "hot.fluid": "oil",
        "hot.cp": 2e3,
        "hot.t_in": 3000.0,
        "hot.t_out": 2999.0,
        "hot.pressure": None,
        "hot.h": 9.0,
    }
    found = values(VERTICAL, heater)
    top = 1.5e5 + found["loop.return_drop"] + found["loop.return_head"]
    foot, sensible = march(found["cold.flow"], top, found["duty"])
    assert found["loop.exchanger_drop"] == pytest.approx(foot - top, rel=0.01)
    assert 3 * zones(found)[-1]["area"] / found["area_required"] == pytest.approx(sensible, rel=0.04)
    assert found["cold.boiling_point_rise"] == pytest.approx(toluene("T", 0, foot) - toluene("T", 0), rel=0.02)


def test_the_film_in_a_tube_is_chens():
    result = solved(VERTICAL)
    row = {name.removeprefix("profile."): value for name, value in result.tables["profile"][7].items()}
    wet, dry = ({key: toluene(key, end, row["pressure"]) for key in "DHVLCI"} for end in (0, 1))
    superheat = row["heat_flux"] * 1.25 / row["h"]
    excess = PropsSI("P", "T", row["temperature"] + superheat, "Q", 0, "Toluene") - row["pressure"]
    properties = wet["D"], dry["D"], wet["V"], dry["V"], wet["L"], wet["C"], dry["H"] - wet["H"], wet["I"]
    # ht uses another fit of Chen's two charts.
    expected = ht.Chen_Edelstein(result.values["cold.flow"] / 200, row["quality"], 0.02, *properties, excess, superheat)
    assert row["h"] == pytest.approx(expected, rel=0.15)
    assert row["martinelli"] == pytest.approx(fluids.Lockhart_Martinelli_Xtt(row["quality"], *properties[:4]), rel=0.05)


def test_vacuum_lengthens_the_sensible_zone():
    shares = []
    for pressure in (5e5, 1.5e5, 0.4e5):
        found = values(VERTICAL, cold__pressure=pressure, hot__pressure=None, hot__t_sat=toluene("T", 0, pressure) + 35)
        assert zones(found)[-1]["name"].endswith("preheating")
        shares.append(zones(found)[-1]["area"] / found["area_required"])
    assert shares == sorted(shares)
    assert shares[-1] > 2 * shares[0]


@pytest.mark.parametrize("pressure", [1.5e5, 0.3e5])
def test_the_loop_converges_with_the_step_count(pressure, monkeypatch):
    case = changed(
        VERTICAL, cold__pressure=pressure, mode="fouling", hot__pressure=None, hot__t_sat=toluene("T", 0, pressure) + 45
    )
    usual = values(case)
    monkeypatch.setattr(circulation, "STEPS", 8 * circulation.STEPS)
    fine = values(case)
    for name in ("cold.flow", "u_clean", "mtd"):
        assert usual[name] == pytest.approx(fine[name], rel=2e-3)


@pytest.mark.parametrize("case", [KETTLE, VERTICAL, HORIZONTAL], ids=["kettle", "vertical", "horizontal"])
def test_the_modes_agree(case):
    case = changed(case, hot__pressure=5e5)
    rated = values(case)
    boiled = values(case, mode="simulate", cold__vapor_flow=None)["cold.vapor_flow"]
    assert boiled * LATENT_HEAT == pytest.approx(rated["achievable_duty"], rel=1e-3)
    assert values(case, mode="fouling", cold__vapor_flow=boiled)["fouling"] == pytest.approx(rated["fouling"], rel=0.01)
    for state, fouling in (("fouled", 2e-4), ("clean", 0.0)):
        throttled = values(case, hot__pressure=rated[f"steam.least_pressure_{state}"], cold__fouling=fouling)
        assert throttled["overdesign"] == pytest.approx(0, abs=2e-3)


def test_a_datasheets_rounded_temperatures_are_the_boiling_point():
    plain = values(VERTICAL)
    for celsius in ((124.5, 124.5), (125.5, 125.5), (125, 126)):
        typed = values(VERTICAL, cold__t_in=f"{celsius[0]} °C", cold__t_out=f"{celsius[1]} °C")
        assert typed["area_required"] == pytest.approx(plain["area_required"])
    warmed = values(PUMPED, flash="valve", cold__vapor_flow=None, cold__flow=100.0, cold__t_out=toluene("T", 0) + 5)
    assert warmed["duty"] == pytest.approx(100 * toluene("C", 0) * 5, rel=0.01)


def test_a_cold_circulation_is_brought_to_its_boil_up():
    result = solved(VERTICAL, cold__t_in=toluene("T", 0) - 8)
    assert result.values["cold.vapor_flow"] == pytest.approx(3, rel=2e-3)
    assert "cold-circulation" in codes(result)


def test_a_loop_that_cannot_lift_its_vapor_fails_and_one_that_may_surge_is_doubted():
    dry = solved(VERTICAL, loop__level=0.15)
    assert (dry.verdict, "boil dry" in dry.reasons[0]) == ("fails", True)
    assert "instability" not in codes(solved(VERTICAL))
    assert "instability" in codes(solved(VERTICAL, loop__return_diameter=0.14))
    assert "dry-out" in codes(solved(PUMPED, cold__flow=3.2))


def test_a_valve_holds_the_liquid_and_the_pump_pays_for_it():
    found = values(PUMPED, flash="valve", cold__flow=100.0, tubes__passes=2)
    assert [zone["name"] for zone in zones(found)] == ["condensing, preheating"]
    t_out = PropsSI("T", "P", 5e5, "H", toluene("H", 0) + found["duty"] / 100, "Toluene")
    assert found["loop.valve_drop"] == pytest.approx(PropsSI("P", "T", t_out + 2, "Q", 0, "Toluene") - 1.5e5, rel=0.04)
    lift = found["loop.valve_drop"] + found["cold.pressure_drop"]
    assert found["loop.pump_head"] == pytest.approx(lift / (9.80665 * toluene("D", 0)))
    assert found["loop.pump_power"] == pytest.approx(100 / toluene("D", 0) * lift / 0.7)


HOT_OIL = {"hot.fluid": "Therminol 66", "hot.t_in": "220 °C", "hot.t_out": "170 °C"}
CHILLER = {"equipment": "shell-and-tube", "cold.vapor_flow": None, "cold.pressure": None, "cold.fouling": None}
CHILLER |= {"hot.fluid": "water", "hot.flow": "5 kg/s", "hot.t_in": "14 °C", "hot.t_out": "8 °C"}
CHILLER |= {"cold.fluid": "R134a", "cold.t_sat": "2 °C", "cold.quality_in": 0.2, "cold.quality_out": 1}


@pytest.mark.parametrize(
    "changes",
    [
        {"type": "kettle", **HOT_OIL},
        {"type": "thermosiphon"},
        {"type": "thermosiphon", "orientation": "horizontal", "cold.fluid": "benzene 30, toluene 70 mol%"},
        {"flash": "valve"},
        CHILLER | {"shell.tema": "BKU"},
        CHILLER | {"equipment": "double-pipe", "hot.flow": "1 kg/s"},
    ],
    ids=["kettle", "vertical", "horizontal", "valve", "flooded chiller", "hairpin chiller"],
)
def test_a_sized_unit_rates_as_meets_from_its_workbook(changes, tmp_path):
    sized = hxsize.run(save(tmp_path / "in.xlsx", Cases=table(changed(SERVICE, changes))))
    sized.to_excel(tmp_path / "out.xlsx")
    (first,), (again,) = sized, hxsize.run(tmp_path / "out.xlsx")
    assert (first.verdict, again.mode, again.verdict) == ("meets", "rate", "meets")
    assert again.values["overdesign"] == pytest.approx(first.values["overdesign"], abs=1e-6)
    assert not codes(again) & {"entrainment", "instability"}


@pytest.mark.parametrize(
    ("changes", "kind", "why"),
    [
        ({"cold.pressure": "0.1 bar", "hot.pressure": "1.2 bar"}, "kettle", "vacuum"),
        ({"cold.fouling": "0.001 m2K/W"}, "forced-circulation", "fouls"),
        ({"cold.fouling": "0.0005 m2K/W"}, "thermosiphon", "needs a pump"),
    ],
)
def test_the_type_that_is_chosen_suits_the_service_and_says_why(changes, kind, why):
    result = solved(SERVICE, changes)
    assert (result.verdict, result.values["type"]) == ("meets", kind)
    assert why in result.assumptions[0]
    assert [row["remark"] for row in result.tables["types"]].count("Chosen.") == 1


def test_a_vaporizer_preheats_boils_and_superheats():
    case = changed(HORIZONTAL, dict.fromkeys(name for name in HORIZONTAL if name.startswith(("loop", "type"))))
    case = changed(case, equipment="shell-and-tube", tube_side="cold", cold__vapor_flow=None, cold__flow=1.5)
    found = values(case, cold__t_in=350.0, cold__t_out=410.0)
    superheating, boiling, preheating = zones(found)
    assert boiling["duty"] == pytest.approx(1.5 * LATENT_HEAT)
    assert superheating["cold_h"] < boiling["cold_h"] > preheating["cold_h"]
    assert sum(zone["area"] for zone in zones(found)) == pytest.approx(found["area_required"])


@pytest.mark.parametrize(
    ("case", "changes", "field"),
    [
        (KETTLE, {"type": None}, "type"),
        (KETTLE, {"shell.tema": "BEM"}, "shell.tema"),
        (KETTLE, {"cold.flow": 2.0}, "cold.vapor_flow"),
        (KETTLE, {"cold.vapor_flow": None, "cold.flow": 2.0, "cold.t_out": 410.0}, "cold.t_out"),
        (KETTLE, {"boiling": "gorenflo", "cold.fluid": "octane"}, "boiling"),
        (KETTLE, {"cold.t_out": 390.0}, "cold.t_out"),
        (KETTLE, {"cold.pressure": 50e5}, "cold.pressure"),
        (VERTICAL, {"tubes.passes": 2}, "tubes.passes"),
        (HORIZONTAL, {"loop.return_diameter": None}, "loop.return_diameter"),
    ],
)
def test_a_reboiler_that_cannot_be_is_refused_at_its_field(case, changes, field):
    assert refusal(case, changes).problems[0].field == field
