"""A plugin's fluid gives its own heat-release curve."""

import math

import pytest

from hxsize.plugin import Fluid, HeatCurve, Phase, State
from hxsize.testing import check_plugin, registered
from support import CONDENSER, changed, codes, refusal, solved, values

POINTS = [340.0, 345.0, 380.0], [0.0, 3.2e5, 4e5], [0.0, 0.9, 1.0]
CASE = {"equipment": "condenser", "mode": "size", "u": 500.0, "tubes.passes": 1, "hot.fluid": "cut", "hot.flow": 1.0}
CASE |= {"hot.pressure": 2e5, "cold.cp": 4000.0, "cold.t_in": 300.0, "cold.t_out": 320.0}


class Straight(Fluid):
    name, source, changes_phase, molar_mass, critical_pressure = "cut", "an assay", True, 0.08, 30e5

    def phases(self, pressure):
        return Phase("liquid", 250.0, 340.0, t_boil=340.0), Phase("vapor", 380.0, 500.0, t_dew=380.0)

    def state(self, pressure, temperature, phase):
        if phase.name == "liquid":
            return State(2000 * (temperature - 340), 2000.0, 650.0, 2e-4, 0.11)
        return State(4e5 + 1800 * (temperature - 380), 1800.0, 5.0, 8e-6, 0.02)


class Curved(Straight):
    def __init__(self, points=POINTS, columns=None, changes_phase=True):
        self.points, self.columns, self.changes_phase = points, columns, changes_phase

    def heat_release_curve(self, pressure, t_lowest):
        return HeatCurve(*self.points, self.columns)


def area(*zones):
    """Each zone is its duty and its two end differences."""
    return sum(duty / 500 * math.log(first / second) / (first - second) for duty, first, second in zones)


@pytest.mark.parametrize("changes_phase", [True, False])
def test_a_condenser_follows_the_curve(changes_phase):
    with registered(Curved(changes_phase=changes_phase)):
        result = solved(CASE)
    assert result.values["area_required"] == pytest.approx(area((8e4, 60, 29), (3.2e5, 29, 40)), rel=1e-3)
    assert "Hot heat curve: an assay" in result.methods


def test_with_no_curve_the_glide_is_straight():
    with registered(Straight()):
        assert values(CASE)["area_required"] == pytest.approx(area((4e5, 60, 40)), rel=1e-3)


def test_superheat_and_subcooling_come_from_the_phases_whatever_the_curves_datum():
    points = [330.0, *POINTS[0], 390.0], [5e5 + each for each in (-1.0, *POINTS[1], 9e5)], [0.0, *POINTS[2], 1.0]
    with registered(Curved(points)):
        assert values(CASE, hot__t_in=400.0, hot__t_out=330.0)["duty"] == pytest.approx(4e5 + 36e3 + 20e3)


def test_a_boiling_stream_follows_it():
    boiling = {"equipment": "double-pipe", "mode": "size", "u": 500.0, "hot.fluid": "steam", "hot.t_sat": 400.0}
    boiling |= {"cold.fluid": "cut", "cold.pressure": 2e5, "cold.flow": 1.0, "cold.quality_in": 0.0}
    with registered(Curved()):
        found = values(boiling, cold__quality_out=0.9)
    assert (found["cold.t_out"], found["area_required"]) == pytest.approx((345.0, area((3.2e5, 60, 55))), rel=1e-3)


def test_a_film_takes_the_curves_columns_and_the_phases_for_the_rest():
    case = changed(CONDENSER, hot__fluid="cut", hot__pressure=2e5, hot__t_in=None, hot__flow=1.0)
    films = []
    for columns in (None, {"conductivity": [0.11] * 3}, {"conductivity": [0.02] * 3}):
        with registered(Curved(columns=columns)):
            films.append(values(case)["hot.h"])
    assert films[0] == pytest.approx(films[1])
    assert films[2] < 0.8 * films[1]


@pytest.mark.parametrize("changes", [{"hot.latent_heat": 3e5}, {"hot.t_sat": 380.0, "hot.latent_heat": 3e5}])
def test_a_field_that_competes_with_the_curve_is_warned_of(changes):
    class Saturable(Curved):
        def saturation_pressure(self, temperature, quality):
            return 2e5

    with registered(Saturable()):
        assert "unused" in codes(solved(CASE, changes))


@pytest.mark.parametrize(
    ("fluid", "cause"),
    [
        (Curved([each[::-1] for each in POINTS]), "do not rise together"),
        (Curved((POINTS[0][:2], *POINTS[1:])), "not of one length"),
        (Curved(([340.0, 345.0, 375.0], *POINTS[1:])), "dew point, 375.000 K"),
        (Curved((*POINTS[:2], [0.0, 0.5, 0.9])), "does not rise to 1"),
        (Curved(columns={"rho": [1.0] * 3}), "unknown column rho"),
    ],
)
def test_a_faulty_curve_is_laid_on_the_plugin(fluid, cause):
    with registered(fluid):
        error = refusal(CASE)
    assert (error.code, cause in error.message) == ("plugin-error", True)
    with pytest.raises(AssertionError, match=cause):
        check_plugin(fluid)
