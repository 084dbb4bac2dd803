"""The liquors, steam tables and ejector fit, against values from elsewhere."""

import pytest
from CoolProp.CoolProp import PropsSI

from hxsize.toolkit import Water
from hxsize_evaporator._liquors import LIQUORS
from hxsize_evaporator._steam_supply import entrainment

ICE = 273.15
SUCROSE, CAUSTIC, SALT, SEA = LIQUORS


def heat_capacity(liquor, solids, celsius):
    return liquor.enthalpy(solids, ICE + celsius + 0.5) - liquor.enthalpy(solids, ICE + celsius - 0.5)


def test_water_has_the_steam_tables_values():
    assert Water.saturated(373.15) == pytest.approx((101418, 419170, 2675600), rel=1e-4)
    assert Water.boiling_point(1e6) == pytest.approx(453.03, abs=0.01)
    assert Water.vapor_enthalpy(1e5, 473.15) == pytest.approx(2875500, rel=1e-4)


@pytest.mark.parametrize(("solids", "pressure", "chart"), [(0.3, 25.6e3, 79.5), (0.5, 11.7e3, 89.5)])
def test_caustic_boils_a_little_above_geankoplis_chart(solids, pressure, chart):
    t_sat = Water.boiling_point(pressure)
    assert 1 < t_sat + CAUSTIC(solids, t_sat) - ICE - chart < 2


@pytest.mark.parametrize(("solids", "celsius", "chart"), [(0.2, 60, 214e3), (0.5, 89.5, 505e3), (0.5, 91.67, 514e3)])
def test_caustic_has_the_enthalpy_of_the_charts(solids, celsius, chart):
    assert CAUSTIC.enthalpy(solids, ICE + celsius) == pytest.approx(chart, rel=0.01)


def test_saturated_brine_boils_where_it_is_measured_to():
    assert 100 + SALT(0.284, 373.124) == pytest.approx(108.7, abs=0.3)


@pytest.mark.parametrize(("solids", "celsius", "cp"), [(0.05, 50, 3941.9), (0.15, 100, 3603.7), (0.26, 150, 3422.6)])
def test_brine_has_watertaps_heat_capacity(solids, celsius, cp):
    assert heat_capacity(SALT, solids, celsius) == pytest.approx(cp, rel=1e-4)


@pytest.mark.parametrize(("solids", "celsius", "rise"), [(0.035, 25, 0.3093), (0.01, 50, 0.0989), (0.05, 10, 0.4069)])
def test_seawater_has_watertaps_rise_and_coolprops_heat_capacity(solids, celsius, rise):
    assert SEA(solids, ICE + celsius) == pytest.approx(rise, abs=1e-4)
    expected = PropsSI("C", "T", ICE + celsius, "P", 2e5, f"INCOMP::MITSW[{solids}]")
    assert heat_capacity(SEA, solids, celsius) == pytest.approx(expected, rel=1e-3)


def test_sucrose_follows_the_ebullioscopic_law_when_dilute_and_geankoplis_when_strong():
    # The constant is for an ideal vapor, which steam at 1 atm misses by 1.5%.
    assert SUCROSE(0.02, 373.15) == pytest.approx(0.513 * 20 / 342.3 / 0.98, rel=0.02)
    assert SUCROSE(0.6, 373.15) == pytest.approx(1.78 * 0.6 + 6.22 * 0.36, abs=0.4)
    assert heat_capacity(SUCROSE, 0.3, 20) == pytest.approx(4190 - 2350 * 0.3, rel=0.01)


@pytest.mark.parametrize(
    ("liquor", "celsius", "solubility"),
    [
        (SUCROSE, 20, 0.671),
        (SUCROSE, 100, 0.830),
        (SALT, 20, 0.263),
        (SALT, 100, 0.281),
        (CAUSTIC, 20, 0.522),
        (CAUSTIC, 80, 0.758),
    ],
)
def test_solubility_is_the_handbooks(liquor, celsius, solubility):
    assert liquor.solubility(ICE + celsius) == pytest.approx(solubility, rel=0.035)


@pytest.mark.parametrize(
    ("liquor", "solids", "density"), [(SUCROSE, 0.6, 1286.4), (CAUSTIC, 0.4, 1429.9), (SALT, 0.2, 1147.8)]
)
def test_density_is_the_crc_handbooks(liquor, solids, density):
    assert liquor.density(solids, 293.15) == pytest.approx(density, rel=0.01)


@pytest.mark.parametrize("liquor", LIQUORS, ids=lambda liquor: liquor.name)
def test_a_liquor_with_no_solids_is_water(liquor):
    assert liquor(1e-9, 353.15) == pytest.approx(0, abs=0.3)
    assert liquor.enthalpy(1e-9, 353.15) == pytest.approx(Water.saturated(353.15).liquid, rel=0.005)


def test_the_ejector_fit_worked_by_hand():
    # 0.296 × 190^1.19 / 100^1.04 × 3^0.015 × 1.3671 / 0.9449
    assert 1 / entrainment(300e3, 100e3, 190e3, 373.15) == pytest.approx(1.86457, rel=1e-5)
