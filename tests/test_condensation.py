"""Each condensing correlation against a printed example, another library or a second route."""

import math

import fluids
import ht
import numpy as np
import pytest
from scipy.integrate import quad

from hxsize.toolkit import Properties
from hxsize.toolkit._correlations import condensation, two_phase_flow
from hxsize.toolkit._correlations.two_phase_flow import martinelli

G = 9.80665


def phase(density, viscosity=1e-5, conductivity=0.02, cp=2000.0):
    return Properties(*map(np.array, (300.0, cp, density, viscosity, conductivity)))


def test_a_horizontal_tube_against_hewitt_example_16_4():
    # The book has 0.725 for 0.728, and 789 W/m²K across 84 K.
    liquid = phase(551, 128.5e-6, 0.082)
    assert condensation.horizontal_film(liquid, 14.1, 283.8e3, 0.03, 83.99) == pytest.approx(789, rel=0.005)


def test_inundation_is_the_mean_of_kerns_tube_by_tube_coefficients():
    liquid = phase(551, 128.5e-6, 0.082)
    top, column = (condensation.horizontal_film(liquid, 14.1, 283.8e3, 0.03, 10.0, rows) for rows in (1, 20))
    assert column / top == pytest.approx(np.mean([n ** (5 / 6) - (n - 1) ** (5 / 6) for n in range(1, 21)]))


def test_kerns_loading_form_is_nusselts_temperature_form():
    liquid = phase(551, 128.5e-6, 0.082)
    h = float(condensation.horizontal_film(liquid, 0.0, 283.8e3, 0.03, 10.0))
    reynolds = 4 * (h * 10 * math.pi * 0.03 / 283.8e3) / 128.5e-6
    assert condensation.kern_film(reynolds, False) * condensation.film_scale(liquid, 0.0) == pytest.approx(h, rel=0.01)
    plate = ht.Nusselt_laminar(Tsat=370, Tw=350, rhog=0.0, rhol=551, kl=0.082, mul=128.5e-6, Hvap=283.8e3, L=0.1)
    reynolds = 4 * (plate * 20 * 0.1 / 283.8e3) / 128.5e-6
    found = condensation.kern_film(reynolds, True) * condensation.film_scale(liquid, 0.0)
    assert found == pytest.approx(plate, rel=0.005)


def mean_film(reynolds, prandtl):
    """At one temperature difference, length goes as the integral of dRe over the local coefficient."""
    length = quad(lambda each: 1 / float(condensation.falling_film(each, prandtl)), 0, reynolds, limit=200)[0]
    return reynolds / length


def test_a_wavy_film_against_cengel_example_10_4():
    scale = condensation.film_scale(phase(965.3, 0.315e-3, 0.675), 0.0)
    assert mean_film(1287, 1.96) * scale == pytest.approx(5850, rel=0.005)


@pytest.mark.parametrize(
    ("reynolds", "prandtl", "printed"),
    [
        (20, 3, 1.47 * 20 ** (-1 / 3)),
        (800, 3, 800 / (1.08 * 800**1.22 - 5.2)),
        (20000, 2, 20000 / (8750 + 58 * 2**-0.5 * (20000**0.75 - 253))),
        (20000, 50, 20000 / (8750 + 58 * 10**-0.5 * (20000**0.75 - 253))),
    ],
)
def test_the_local_falling_film_adds_up_to_the_printed_means(reynolds, prandtl, printed):
    # Spreading the step at Re 1,600 costs a few percent at a high Prandtl number, and never gains.
    assert 0.93 * printed < mean_film(reynolds, prandtl) < 1.01 * printed


def test_the_falling_film_has_no_step():
    values = condensation.falling_film(np.geomspace(1, 3e4, 4000), 9.0)
    assert np.abs(np.diff(np.log(values))).max() < 0.005


def test_boyko_and_kruzhilin_against_hewitt_example_16_3():
    liquid = phase(582.9, 159e-6, 0.098, 2520)
    found = condensation.boyko_kruzhilin(500, 0.03, np.array([0.05, 0.85, 0.95]), liquid, 6.36)
    assert found == pytest.approx([2820, 10593, 11191], rel=0.002)


R134A = phase(1146.7, 161.4e-6, 0.0747, 1498), phase(50.09, 12.37e-6)


@pytest.mark.parametrize("quality", [0.3, 0.6, 0.9])
def test_cavallini_in_annular_flow_is_near_shah(quality):
    # No printed example was found, so this holds it to a peer's scatter.
    sheared, drained = condensation.cavallini(700, 0.008, quality, *R134A, False)
    shared = {"m": 700 * math.pi / 4 * 0.008**2, "x": quality, "D": 0.008, "rhol": 1146.7, "mul": 161.4e-6}
    shared |= {"kl": 0.0747, "Cpl": 1498}
    assert drained == 0
    assert sheared == pytest.approx(ht.Shah(**shared, P=10.17e5, Pc=40.59e5), rel=0.15)


def test_cavallini_in_slow_flow_is_near_chato():
    sheared, drained = condensation.cavallini(5, 0.02, 0.9, *R134A, False)
    h = sheared + drained * condensation.horizontal_film(R134A[0], 50.09, 163e3, 0.02, 5.0)
    chato = 0.555 * (G * 1146.7 * (1146.7 - 50.09) * 0.0747**3 * 163e3 / (161.4e-6 * 5 * 0.02)) ** 0.25
    assert h == pytest.approx(chato, rel=0.15)


def test_mcnaught_is_near_the_theory_of_a_sheared_film_on_one_tube():
    # No printed example was found. Steam at 1 atm and half condensed crosses a bank at 30 m/s.
    liquid, vapor = phase(958, 282e-6, 0.677, 4216), phase(0.598, 12.2e-6)
    parameter = martinelli(0.5, liquid, vapor)
    assert parameter == pytest.approx(fluids.Lockhart_Martinelli_Xtt(0.5, 958, 0.598, 282e-6, 12.2e-6))
    alone = ht.Nu_Zukauskas_Bejan(30 * 0.598 * 0.019 / 282e-6, float(liquid.prandtl), 20, 0.0217, 0.025)
    # Shekriladze and Gomelauri give 0.9 √Re with no separation, and 65% of that with it.
    unseparated = 0.9 * math.sqrt(958 * 30 * 0.019 / 282e-6)
    assert 0.3 * unseparated < alone * condensation.mcnaught(parameter) < unseparated


@pytest.mark.parametrize("quality", [0.1, 0.5, 0.9])
def test_two_phase_friction_in_a_tube_against_fluids(quality):
    liquid, vapor = (fluids.one_phase_dP(0.6, *each, 0.05, L=1) for each in ((915, 180e-6), (2.67, 14e-6)))
    expected = fluids.Muller_Steinhagen_Heck(0.6, quality, 915, 2.67, 180e-6, 14e-6, 0.05, L=1)
    assert two_phase_flow.muller_steinhagen_heck(liquid, vapor, quality) == pytest.approx(expected)


@pytest.mark.parametrize("window", [False, True])
def test_two_phase_drop_in_a_shell_meets_both_phases_and_averages_a_third_to_two_thirds(window):
    # Kern's rule is a half of the all-vapor drop.
    assert two_phase_flow.grant_chisholm(2.0, 900.0, np.array([0.0, 1.0]), window) == pytest.approx([2, 900])
    assert 300 < quad(lambda quality: two_phase_flow.grant_chisholm(2.0, 900.0, quality, window), 0, 1)[0] < 600


def test_flooding_against_hewitt_example_10_5():
    # The book floods at 14.6 kg/m²s with C = 0.75.
    assert two_phase_flow.wallis(14.6, 14.6, 0.03, 529, 19) == pytest.approx((0.75 / 0.725) ** 2, rel=0.005)
