"""A few of the seeded random cases. `benchmarks/robustness.py` runs thousands."""

import pytest

import hxsize
from random_cases import KINDS, energy_fault, judge, random_case

QUICK = [seed for seed in range(2 * len(KINDS)) if KINDS[seed % len(KINDS)][1] != "size"]
ONCE_FAULTY = [37, 338, 910, 1240, 6454, 7752, 10722]
# These have no property data, no room for the vapor, or impossible inputs.
# Every other seed must be solved.
REFUSED = {
    2: "out-of-range",
    10: "pressure-pinch",
    16: "no-vapor",
    20: "impossible-geometry",
    28: "missing-property",
    31: "missing-property",
    34: "missing-property",
    6454: "pressure-pinch",
    7752: "pressure-pinch",
}


@pytest.mark.parametrize("seed", [*QUICK, *ONCE_FAULTY])
def test_a_random_case_is_solved_soundly_unless_it_is_known_to_be_refused(seed):
    ending, detail = judge(random_case(seed))
    assert (ending, detail) == (("refused", REFUSED[seed]) if seed in REFUSED else ("solved", detail))


def test_a_narrow_band_of_duties_that_survive_the_pressure_drop_is_found():
    assert judge(random_case(2252))[0] == "solved"


def test_the_judge_notices_lost_energy():
    values = hxsize.solve(random_case(0)).values
    assert "cold stream carries" in energy_fault(values | {"cold.flow": 1.02 * values["cold.flow"]})
