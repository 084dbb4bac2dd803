"""Time whole cases with the plugins' hand-written root finders and with SciPy's: `python benchmarks/plugin_solvers.py`.

Each figure is the time with SciPy's brentq over the time as shipped, both measured in this run.
"""

import math
import time
from unittest.mock import patch

import numpy as np
from scipy import special
from scipy.optimize import brentq

import hxsize
from hxsize.toolkit import Water
from hxsize_evaporator import _liquors
from hxsize_fundamentals import _series

RESIDUALS = {
    1: lambda x, biot: x * math.sin(x) - biot * math.cos(x),
    2: lambda x, biot: x * special.j1(x) - biot * special.j0(x),
    3: lambda x, biot: (1 - biot) * math.sin(x) / x - math.cos(x),
}
QUENCH = {"equipment": "transient", "method": "series", "density": 7850, "cp": 600, "conductivity": 35, "h": 900}
QUENCH |= {"t_initial": 1120, "t_fluid": 320, "time": 300}
TRAIN = {"equipment": "evaporator", "mode": "size", "effect_count": 5, "u": 2000, "feed.flow": 10, "feed.t_in": 360}
TRAIN |= {"feed.solids": 0.1, "steam.t_sat": 410, "last_effect.t_sat": 325}


def eigenvalues_by_brentq(dimensions, biot, count):
    edges = [1e-12, *((n + (dimensions - 2) / 4) * math.pi for n in range(1, count + 1))]
    return np.array([brentq(RESIDUALS[dimensions], edges[n], edges[n + 1], (biot,)) for n in range(count)])


def rise_by_brentq(log_pressure, target, t_sat):
    return brentq(lambda rise: log_pressure(t_sat + rise) - target, -1.0, 60.0)


EIGENVALUES = patch.object(_series, "_eigenvalues", eigenvalues_by_brentq)
RISE = patch.object(_liquors, "_rise", rise_by_brentq)
CASES = {
    "Eigenvalues: rate a cylinder": (EIGENVALUES, QUENCH | {"mode": "rate", "shape": "cylinder", "diameter": 0.12}),
    "Eigenvalues: size a slab": (EIGENVALUES, QUENCH | {"mode": "size", "shape": "slab", "t_final": 570}),
    "Eigenvalues: size a cylinder": (EIGENVALUES, QUENCH | {"mode": "size", "shape": "cylinder", "t_final": 570}),
    "Eigenvalues: size a sphere": (EIGENVALUES, QUENCH | {"mode": "size", "shape": "sphere", "t_final": 570}),
    "Boiling-point rise: sucrose train": (RISE, TRAIN | {"liquor.solute": "sucrose", "product.solids": 0.6}),
    "Boiling-point rise: NaCl train": (RISE, TRAIN | {"liquor.solute": "NaCl", "product.solids": 0.25}),
}


def seconds(case):
    _series._terms.cache_clear()
    Water.saturated.cache_clear()
    start = time.process_time()
    hxsize.solve(case)
    return time.process_time() - start


def main():
    print(f"{'Case':36}{'as shipped, ms':>16}{'with brentq':>13}")
    for name, (with_scipy, case) in CASES.items():
        shipped = min(seconds(case) for _ in range(7))
        with with_scipy:
            ratio = min(seconds(case) for _ in range(7)) / shipped
        print(f"{name:36}{shipped * 1e3:>16.1f}{ratio:>12.2f}×")


if __name__ == "__main__":
    main()
