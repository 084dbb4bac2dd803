"""Time hxsize against its peers in one process: `pip install ".[benchmark]" && python benchmarks/speed.py`."""

import subprocess
import sys
import tempfile
import time
import warnings
from functools import partial
from pathlib import Path

import pandas as pd
import psutil
from cases import BUNDLE, GAS_COOLER, GIVEN_UA, varied
from peers import lumped_script, tespy_peer

import hxsize

ROUNDS, OWN_CASES = 5, 200
RACES = (
    ("Water to water, given UA", GIVEN_UA, partial(tespy_peer, GIVEN_UA), 40, 0.005),
    ("CO2 at 100 bar, given UA", GAS_COOLER, partial(tespy_peer, GAS_COOLER, 50), 5, 0.005),
    ("1-2 Bell-Delaware", BUNDLE, lambda: lumped_script, 60, 0.05),
)
"""A name, the case, its peer, the peer's cases in a round, and how far the duties may differ."""


def timed(work):
    start = time.process_time()
    return work(), time.process_time() - start


def race(case, peer, peer_cases, agreement, pressures):
    """The least time a case of each, over rounds that take turns, and the worst difference in duty."""
    own, other, worst = [], [], 0.0
    for turn in range(ROUNDS + 1):
        cases = list(varied(case, OWN_CASES, turn * OWN_CASES, pressures))
        results, seconds = timed(partial(hxsize.run, cases, jobs=1))
        own.append(seconds / OWN_CASES)
        duties, seconds = timed(partial(list, map(peer, cases[:peer_cases])))
        other.append(seconds / peer_cases)
        worst = max(worst, *(abs(r.values["duty"] / duty - 1) for r, duty in zip(results, duties, strict=False)))
    assert worst < agreement, f"The duties differ by {worst:.2%}."
    # The first round only warms both up.
    return min(own[1:]), min(other[1:]), worst


def process(*arguments):
    """The CPU time and the peak memory of a fresh Python."""
    before, peak = psutil.Process().cpu_times(), 0
    child = psutil.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    while child.poll() is None:
        try:
            peak = max(peak, child.memory_info().rss)
        except psutil.NoSuchProcess:
            break
        time.sleep(0.02)
    assert child.wait() == 0
    after = psutil.Process().cpu_times()
    return after.children_user + after.children_system - before.children_user - before.children_system, peak


def workbook(folder, count):
    units = {"flow": "kg/s", "pressure": "Pa", "t_in": "K", "t_out": "K", "conductivity": "W/m K"}
    rated = BUNDLE | {"mode": "rate", "hot": BUNDLE["hot"] | {"t_out": 325.0}}
    frame = pd.json_normalize(list(varied(rated, count)))
    for name in frame.select_dtypes(float).columns.drop("baffles.cut"):
        frame = frame.rename(columns={name: f"{name} [{units.get(name.partition('.')[2], 'm')}]"})
    frame.insert(0, "tag", [f"E-{number}" for number in range(count)])
    frame.to_excel(path := Path(folder, f"{count}.xlsx"), index=False)
    return process("-m", "hxsize", "run", path)


def main():
    warnings.simplefilter("ignore", FutureWarning)
    for pressures in (False, True):
        print("With the flow and both pressures different in every case:" if pressures else "With the flow different:")
        for name, case, make_peer, peer_cases, agreement in RACES:
            own, other, worst = race(case, make_peer(), peer_cases, agreement, pressures)
            print(
                f"  {name}: {other / own:.1f} times as fast. {1e3 * own:.2f} ms against "
                f"{1e3 * other:.1f} ms, and duties within {worst:.2%}"
            )
    if "--races" in sys.argv:
        return
    coolprop = min(process("-c", "import CoolProp.CoolProp")[0] for _ in range(3))
    print(f"Start-up, over the {coolprop:.2f} s of importing CoolProp:")
    for command in (["--help"], ["plugins"], ["describe", "shell-and-tube"]):
        print(f"  {command[0]}: {min(process('-m', 'hxsize', *command)[0] for _ in range(3)) / coolprop:.2f}")
    with tempfile.TemporaryDirectory() as folder:
        (small, _), (large, peak) = workbook(folder, 1000), workbook(folder, 10_000)
    print(f"A workbook of 10,000 ratings: {large / small:.1f} times the {small:.1f} s of 1,000, in {peak / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
