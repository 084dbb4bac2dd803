"""An iteration that runs out of steps says so in the result."""

import math

import pytest

from hxsize._base.iteration import ConvergenceLog, find_root
from hxsize.toolkit._rating import setup
from hxsize.toolkit._thermal import duty_solver, required_area, resistances, zones
from hxsize.toolkit._thermal.shells_in_series import equal_shells_area
from hxsize.toolkit._thermal.two_phase import boiling_pressure, circulation, condensing_pressure
from support import BUILT, CONDENSER, changed, codes, looked_up, solved
from test_two_phase_selection import THERMOSIPHON

OIL = changed(BUILT, looked_up("hot", "Therminol 66"))
GAS_COOLER = {"equipment": "double-pipe", "mode": "size", "u": 500.0, "hot.fluid": "CO2", "hot.pressure": 80e5}
GAS_COOLER |= {"hot.flow": 1.0, "hot.t_in": 390.0, "hot.t_out": 296.0, "cold.cp": 4e3, "cold.t_in": 295.0}
GAS_COOLER |= {"cold.t_out": 315.0}
PAIRS = changed(BUILT, hot__cp=None, hot__cp_in=2600.0, hot__cp_out=2000.0)
NARROW = changed(CONDENSER, baffles__spacing=0.15)


@pytest.mark.parametrize(
    ("module", "limits", "case", "quantity"),
    [
        (resistances, {"_MAX_WALL_STEPS": 1}, OIL, "the wall temperatures"),
        (zones, {"_MAX_SPLITS": 1}, GAS_COOLER, "the area of the zones"),
        (zones, {"_MAX_ZONES": 1}, GAS_COOLER, "the area of the zones"),
        (condensing_pressure, {"_MAX_ROUNDS": 1}, NARROW, "the condensing pressure"),
        (required_area, {"_MAX_FOULING_STEPS": 1}, changed(OIL, mode="rate", hot__t_out=380.0), "the fouling resist"),
        (required_area, {"_MAX_FOULING_ROUNDS": 0}, CONDENSER, "the fouling at zero overdesign"),
        (setup, {"_MAX_END_STEPS": 2}, PAIRS, "the end temperatures"),
        (duty_solver, {"_SECANT_STEPS": 0, "_MAX_STEPS": 2}, BUILT, "the duty"),
        (circulation, {"_TOLERANCE": 0.0, "_MAX_ROUNDS": 10}, THERMOSIPHON, "around the circuit"),
        (boiling_pressure, {"_MAX_PRESSURE_STEPS": 1}, THERMOSIPHON, "along the boiling stream"),
        (boiling_pressure, {"_MAX_FLOW_STEPS": 2}, THERMOSIPHON, "the circulation rate"),
    ],
)
def test_a_loop_that_runs_out_of_steps_is_reported(monkeypatch, module, limits, case, quantity):
    assert "not-converged" not in codes(solved(case))
    for name, limit in limits.items():
        monkeypatch.setattr(module, name, limit)
    assert [w for w in solved(case).warnings if w.code == "not-converged" and quantity in w.message]


def test_a_pressure_that_does_not_converge_is_not_passed_off_as_a_pinch(monkeypatch):
    monkeypatch.setattr(condensing_pressure, "_MAX_STEPS", 1)
    assert "did not converge" in solved(NARROW).reasons[0]


def test_a_trial_that_is_thrown_away_and_an_earlier_step_leave_no_entry():
    with ConvergenceLog() as outer:
        with ConvergenceLog() as inner:
            find_root("a", math.cos, 0.0, 3.0, maxiter=1)
        find_root("b", math.cos, 0.0, 3.0, maxiter=1)
        assert find_root("b", math.cos, 0.0, 3.0) == pytest.approx(math.pi / 2)
    assert (list(inner), outer) == (["a"], {})


@pytest.mark.parametrize("shells", [2, 3, 5])
@pytest.mark.parametrize("room", [1e-2, 1e-4, -1e-4])
def test_shells_in_series_share_a_duty_that_only_just_fits(shells, room):
    """Each shell can take a fixed part of position², and its area grows without bound as it nears that."""
    most = (1 + room) / shells

    def shell_area(start, end):
        used = (end**2 - start**2) / most
        return -math.log(1 - used) if used < 1 else math.inf

    expected = shells * math.log((1 + room) / room) if room > 0 else math.inf
    assert equal_shells_area(shell_area, shells, [0.0, 1.0], [0.0, 1.0]) == pytest.approx(expected, rel=3e-3)
