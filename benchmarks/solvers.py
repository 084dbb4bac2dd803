"""Time each hand-written root finder against SciPy's on the same problem: `python benchmarks/solvers.py`."""

import timeit
from unittest import mock

import numpy as np
from cases import BUNDLE, GIVEN_UA, varied
from scipy.optimize import brentq, elementwise

import hxsize
from hxsize.toolkit._bundle.kettle import min_kettle_diameter
from hxsize.toolkit._thermal import duty_solver
from hxsize.toolkit._thermal.two_phase.boiling_pressure import BoilingPressureProfile

STEAM_AND_BUTANE = {"equipment": "reboiler", "mode": "simulate", "hot": {"fluid": "steam", "pressure": 1.5e5}}
STEAM_AND_BUTANE |= {"cold": {"fluid": "butane", "pressure": 10e5, "quality_in": 0.0}}
TUBES = {"outer_diameter": 0.02, "inner_diameter": 0.016, "length": 3.0, "count": 200}
KETTLE = STEAM_AND_BUTANE | {"type": "kettle", "tubes": TUBES | {"passes": 2}}
THERMOSIPHON = STEAM_AND_BUTANE | {"type": "vertical-thermosiphon", "tubes": TUBES}
THERMOSIPHON |= {"shell": {"diameter": 0.45}, "baffles": {"spacing": 0.5}}


def compare(name, own, with_scipy, repeats=5):
    assert np.allclose(own(), with_scipy(), rtol=1e-3), name
    times = [min(timeit.repeat(work, number=1, repeat=repeats)) for work in (own, with_scipy)]
    print(f"{name}: SciPy takes {times[1] / times[0]:.1f} times as long")


def duties(cases):
    return [result.values["duty"] for result in hxsize.run(cases)]


def patched(cases, *patch):
    with mock.patch.object(*patch):
        return duties(cases)


def circulation_by_brent(self, steps=None, inner_steps=None):
    boiling, circuit, liquid = self._boiling, self._boiling.surface.circuit, self._inlet[0]

    def excess(log_flow):
        profile = self.profile(np.exp(log_flow))
        losses = sum(profile.drops.values(), profile.returning) + circuit.feeding(profile.flow, liquid)
        return np.log(losses / circuit.driving_head(liquid))

    low = np.log(self._duty / (boiling.liquid.saturation.enthalpy_of(0.95) - boiling.state.h_in))
    flows = excess(low) < 0
    return self.profile(np.exp(brentq(excess, low, low + np.log(2000), xtol=1e-5) if flows else low)), np.array(flows)


def kettle_by_scipy(bundle, length, volume):
    def spare_volume(diameter, level):
        angle = 2 * np.arccos(2 * level / diameter - 1)
        return diameter**2 / 8 * (angle - np.sin(angle)) * length - volume

    found = elementwise.find_root(
        spare_volume, (bundle + 0.18, 10.0), args=(bundle + 0.18,), tolerances={"xatol": 1e-4}
    )
    return np.maximum(found.x, bundle + 0.33)


def main():
    for name, cases in (
        ("The duty, with a given UA", list(varied(GIVEN_UA, 100))),
        ("The duty, by Bell-Delaware", list(varied(BUNDLE, 50))),
        ("The duty of a kettle", [KETTLE] * 10),
    ):
        compare(name, lambda c=cases: duties(c), lambda c=cases: patched(c, duty_solver, "_SECANT_STEPS", 0))
    by_brent = BoilingPressureProfile, "solve_circulation", circulation_by_brent
    compare("A thermosiphon's flow", lambda: duties([THERMOSIPHON]), lambda: patched([THERMOSIPHON], *by_brent), 3)
    for count in (1, 6000):
        bundles = np.linspace(0.3, 1.5, count)
        name = f"The diameter of {count} kettle(s)"
        compare(
            name, lambda b=bundles: min_kettle_diameter(b, 4.0, 2.0), lambda b=bundles: kettle_by_scipy(b, 4.0, 2.0), 20
        )


if __name__ == "__main__":
    main()
