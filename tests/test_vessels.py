"""What a stirred vessel needs of the toolkit: a well-mixed stream, no through-flow, and the wall's temperature."""

import math
from contextlib import contextmanager
from typing import ClassVar

import numpy as np
import pytest
from scipy.optimize import brentq

from hxsize import quantities as kinds
from hxsize import toolkit
from hxsize.plugin import Equipment, field
from hxsize.testing import check_plugin, registered
from support import changed, codes, refusal, solved, values

HOT = {"hot.cp": 4000.0, "hot.flow": 2.0, "hot.t_in": 400.0}
COLD = {"cold.cp": 2000.0, "cold.flow": 3.0, "cold.t_in": 300.0}
STIRRED = {"equipment": "vessel", "mode": "simulate", "area": 10.0, "u": 600.0, **HOT, **COLD}
HELD = changed(STIRRED, cold__flow=None, cold__t_out=300.0)
LIQUID = {"cold.density": 900.0, "cold.viscosity": 1e-3, "cold.conductivity": 0.15}


class Vessel(toolkit.ExchangerCase):
    speed: float | None = field("Agitator speed", kinds.ROTATIONAL_SPEED, gt=0)


class Stirred(toolkit.Passage):
    def coefficient(self, flow, bulk):
        return np.full_like(bulk.temperature, 900.0)

    def hydraulics(self, flow, bulk, viscosity_ratio):
        return toolkit.Hydraulics(0 * bulk.density, 1e5 + 0 * bulk.density, {})

    def report(self, flow, bulk, calculation):
        calculation.cite("Stirred side: a constant")


class Still(Stirred):
    drop_kinds: ClassVar = {}

    def coefficient_at_wall(self, flow, bulk, wall):
        return 100 * np.cbrt(np.abs(wall.temperature - bulk.temperature))


def equipment(examples=(), change=None, **surface):
    def solve(case, calculation):
        case = toolkit.with_fields(case, change or {})
        toolkit.solve_exchanger(case, toolkit.Surface(area=case.area, **surface), calculation)

    parts = {"case": Vessel, "answers": toolkit.ExchangerAnswers, "solve": solve, "examples": examples}
    return Equipment(name="vessel", description="A stirred vessel.", levers=toolkit.exchanger_design_variables, **parts)


@contextmanager
def vessel(**surface):
    with registered(equipment(**surface)):
        yield


def well_mixed_duty(mixed_rate, other_rate, ua=6000.0, difference=100.0):
    """The other stream meets one temperature, which is the mixed stream's outlet."""
    return difference / (1 / (other_rate * -math.expm1(-ua / other_rate)) + 1 / mixed_rate)


@pytest.mark.parametrize(("side", "rates"), [("cold", (6000, 8000)), ("hot", (8000, 6000))])
@pytest.mark.parametrize("arrangement", ["counter", "parallel", "multipass"])
def test_a_well_mixed_stream_is_at_its_outlet_temperature(side, rates, arrangement):
    with vessel(well_mixed=side, pattern=toolkit.FlowArrangement(arrangement)):
        result = solved(STIRRED)
        duty = well_mixed_duty(*rates)
        assert result.values["duty"] == pytest.approx(duty, rel=1e-5)
        assert result.values["effectiveness"] == pytest.approx(duty / 6000 / 100, rel=1e-5)
        assert not codes(result)
        assert values(STIRRED, mode="size", area=None, duty=duty)["area_required"] == pytest.approx(10, rel=1e-5)


def test_the_released_flag_mixes_a_stream_that_does_not_boil_and_says_which():
    with vessel(mixed=True):
        result = solved(STIRRED)
    assert result.values["duty"] == pytest.approx(well_mixed_duty(6000, 8000), rel=1e-5)
    assert codes(result) == {"plugin-misuse"}


def test_a_pool_that_does_not_boil_flows_through_and_says_so():
    with vessel(pool_boiling=True):
        result = solved(STIRRED)
    assert result.values["duty"] == pytest.approx(toolkit.effectiveness(1.0, 0.75) * 6e5, rel=1e-5)
    assert any("does not boil" in assumption for assumption in result.assumptions)


def test_outlets_that_cross_are_refused_as_the_mixing_explains():
    with vessel(well_mixed="cold"):
        error = refusal(STIRRED, mode="size", area=None, duty=4e5)
    assert (error.code, "well mixed" in error.message) == ("temperature-cross", True)


@pytest.mark.parametrize("surface", [{"well_mixed": "cold"}, {"mixed": True}, {"change": {"cold.flow": 0.0}}])
def test_contents_with_no_flow_are_held_at_their_temperature(surface):
    duty = 8000 * 100 * -math.expm1(-0.75)
    with vessel(**surface):
        assert values(HELD)["duty"] == pytest.approx(duty, rel=1e-5)
        rated = values(HELD, mode="rate", hot__t_out=360.0)
        assert rated["area_required"] == pytest.approx(8000 / 600 * math.log(100 / 60), rel=1e-5)
        assert rated["achievable_duty"] == pytest.approx(duty, rel=1e-5)


def test_steam_heats_held_contents_by_ua_times_the_difference():
    steam = {"hot.fluid": "steam", "hot.t_sat": 400.0, **dict.fromkeys(HOT)}
    with vessel(well_mixed="cold"):
        assert values(HELD, steam)["duty"] == pytest.approx(6000 * 100, rel=1e-5)
        assert values(HELD, steam, mode="size", area=None, duty=3e5)["area_required"] == pytest.approx(5, rel=1e-5)


def test_no_flow_with_two_temperatures_is_refused_at_the_fields():
    with vessel(change={"cold.flow": 0.0}):
        assert refusal(HELD, cold__t_out=320.0).code == "no-duty"


@pytest.mark.parametrize("case", [STIRRED, HELD])
def test_a_passage_may_have_no_velocity(case):
    case = changed(case, LIQUID, u=None, hot__h=1800.0)
    with vessel(well_mixed="cold", passages={"cold": Stirred()}):
        assert values(case)["u_dirty"] == pytest.approx(600)
    rated = changed(case, mode="rate", hot__t_out=380.0)
    check_plugin(
        equipment([case | {"tag": "A"}, rated | {"tag": "B"}], well_mixed="cold", passages={"cold": Stirred()})
    )


def test_a_passage_sees_its_wall_temperature():
    """Two streams at one temperature each: 100 ΔT^(4/3) = 2000 (100 − ΔT)."""
    steam = {"hot.fluid": "steam", "hot.t_sat": 400.0, "hot.h": 2000.0, **dict.fromkeys(HOT)}
    across = brentq(lambda delta: 100 * delta ** (4 / 3) - 2000 * (100 - delta), 1, 100)
    with vessel(well_mixed="cold", passages={"cold": Still()}):
        found = values(HELD, steam | LIQUID, u=None)
    assert found["cold.wall_temperature"] == pytest.approx(300 + across, abs=0.01)
    assert found["duty"] == pytest.approx(10 * 2000 * (100 - across), rel=2e-4)


@pytest.mark.parametrize(
    "typed",
    [
        "120 rpm",
        "120 RPM",
        "120 r/min",
        "120 rev/min",
        "120 1/min",
        "120 min-1",
        "2 Hz",
        "2 rev/s",
        f"{4 * math.pi} rad/s",
    ],
)
def test_a_speed_is_held_in_revolutions_a_second(typed):
    with vessel():
        assert values(STIRRED, speed=typed)["speed"] == pytest.approx(2.0)
