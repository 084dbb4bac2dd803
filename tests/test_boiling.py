"""Each boiling correlation against another library, a printed example or a second route."""

import math
from types import SimpleNamespace

import fluids
import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from hxsize.toolkit import Properties, separated
from hxsize.toolkit._bundle import kettle
from hxsize.toolkit._correlations import boiling

PSI, BTU_FLUX = 6894.757, 3.154591


def liquid(cas="108-88-3"):
    return SimpleNamespace(critical_pressure=41e5, molar_mass=0.092, cas=cas)


@pytest.mark.parametrize("pressure", [2e4, 3e5, 30e5])
def test_nucleate_boiling_against_ht(pressure):
    given = {"P": pressure, "Pc": 41e5, "q": 4e4}
    assert boiling.mostinski(4e4, pressure / 41e5, liquid()) == pytest.approx(ht.Montinsky(**given))
    assert boiling.cooper(4e4, pressure / 41e5, liquid()) == pytest.approx(ht.Cooper(**given, MW=92))
    for cas in ("108-88-3", boiling.WATER):
        assert boiling.gorenflo(4e4, pressure / 41e5, liquid(cas)) == pytest.approx(ht.Gorenflo(**given, CASRN=cas))


def test_forster_and_zuber_against_ht():
    water = Properties(*map(np.array, (373.0, 4216.0, 958.0, 2.8e-4, 0.68)))
    expected = ht.Forster_Zuber(958, 0.6, 2.8e-4, 0.68, 4216, 2.257e6, 0.059, dPsat=19e3, Te=5)
    assert boiling.forster_zuber(water, 0.6, 2.257e6, 0.059, 5.0, 19e3) == pytest.approx(expected)


@pytest.mark.parametrize("parameter", [0.02, 0.1, 0.5])
def test_chens_factors_against_another_fit_of_his_charts(parameter):
    # Edelstein, Perez and Chen's fit, as ht has it.
    enhancement, suppression = boiling.chen(8000, parameter)
    assert enhancement == pytest.approx((1 + parameter**-0.5) ** 1.78, rel=0.17)
    assert suppression == pytest.approx(0.9622 - 0.5822 * math.atan(8000 * enhancement**1.25 / 6.18e4), abs=0.1)
    assert boiling.chen(8000, 50.0)[0] == 1


def test_critical_flux_and_boiling_range_against_the_wolverine_kettle_example():
    assert boiling.tube_critical_flux(170 * PSI, 434 * PSI) == pytest.approx(160488 * BTU_FLUX, rel=0.01)
    # The book's older factor for a range of 60 °F.
    assert boiling.mixture_factor(29848 * BTU_FLUX, 60 / 1.8) == pytest.approx(0.41, rel=0.15)


def test_a_bundle_boils_better_and_blankets_sooner_than_one_tube():
    assert boiling.bundle_factor(0.02, 0.02, 0.025, False) == boiling.bundle_critical_flux_factor(0.02, 0.02, 1) == 1
    # The factor's depth is the mean number of tubes in a column, times the tube over the pitch.
    tubes = math.pi / 4 / 0.025**2
    assert boiling.bundle_factor(1.0, 0.02, 0.025, False) == pytest.approx(1 + 0.1 * (tubes * 0.02 - 1) ** 0.75, 1e-3)
    outline, surface = math.pi * 1.0 * 5, tubes * math.pi * 0.02 * 5
    assert boiling.bundle_critical_flux_factor(1.0, 0.02, tubes) == pytest.approx(3.1 * outline / surface)


@pytest.mark.parametrize(("fluid", "pressure"), [("Water", 1e5), ("Water", 10e5), ("Toluene", 1.5e5), ("Butane", 8e5)])
def test_palens_critical_flux_in_a_tube_is_below_katto_and_ohnos_and_of_its_size(fluid, pressure):
    wet, dry = ({key: PropsSI(key, "P", pressure, "Q", end, fluid) for key in "DHI"} for end in (0, 1))
    ratio, weber, slender = dry["D"] / wet["D"], wet["I"] * wet["D"] / (300**2 * 3), 3 / 0.02
    second = 0.10 * ratio**0.133 * weber ** (1 / 3) / (1 + 0.0031 * slender)
    third = 0.098 * ratio**0.133 * weber**0.433 * slender**0.27 / (1 + 0.0031 * slender)
    katto = 300 * (dry["H"] - wet["H"]) * min(0.34 * weber**0.043 / slender, second, third)
    assert 0.08 < boiling.vertical_critical_flux(pressure, PropsSI("Pcrit", fluid), 0.02, 3.0) / katto < 1


def test_fairs_limit_is_in_si():
    assert boiling.mist_mass_flux(1.0) == pytest.approx(1.8e6 * 0.45359237 / 3600 / 0.3048**2, rel=1e-3)


@pytest.mark.parametrize("quality", [0.002, 0.1, 0.7])
def test_void_fraction_and_acceleration_against_fluids(quality):
    void, volume = separated(quality, 800.0, 2.5)
    assert void == pytest.approx(fluids.Chisholm_voidage(quality, 800, 2.5))
    expected = fluids.two_phase_dP_acceleration(1.0, 0.1, 1e-12, quality, 1e-9, float(void), 800, 2.5)
    assert (volume - 1 / 800) / (math.pi / 4 * 0.1**2) ** 2 == pytest.approx(expected, rel=1e-4)


def test_a_kettle_leaves_its_vapor_the_volume_of_palens_loading():
    found = {"cold.vapor_flow": 2.0, "cold.density": 640.0, "cold.vapor_density": 8.0, "cold.surface_tension": 0.012}
    loading = 2290 * (8 / 16.01846) * math.sqrt(12 / (632 / 16.01846))
    volume = kettle.dome_volume(found)
    assert volume == pytest.approx(2 * 3600 / 0.45359237 / loading * 0.3048**3, rel=1e-4)
    diameter = float(kettle.min_kettle_diameter(0.5, 3.0, volume))
    assert fluids.V_horiz_conical(diameter, 3.0, 0, diameter - 0.68) == pytest.approx(volume, rel=1e-3)
    assert kettle.min_kettle_diameter(0.5, 3.0, 1e-6) == pytest.approx(0.83)
