"""Run seeded random cases and count how they end: `python benchmarks/robustness.py --help`."""

import argparse
import signal
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from random_cases import KINDS, MODES, judge, random_case

HANG_SECONDS = 180
ENDINGS = ("solved", "refused", "unconverged", "fault")


class Hang(BaseException):
    """No Exception, which the solver would take for the case's own."""


def hang(*_):
    raise Hang


def outcome(seed):
    start = time.process_time()
    if hasattr(signal, "SIGALRM"):
        signal.signal(signal.SIGALRM, hang)
        signal.alarm(HANG_SECONDS)
    try:
        found = judge(random_case(seed))
    except (Exception, Hang) as error:
        found = "fault", repr(error)
    return *found, time.process_time() - start


def main(each, first, modes):
    table = {kind: Counter() for kind in KINDS if kind[1] in modes}
    seeds = [seed for seed in range(first, first + each * len(KINDS)) if KINDS[seed % len(KINDS)] in table]
    causes, spent, slowest = Counter(), Counter(), (0, 0)
    with ProcessPoolExecutor() as pool:
        for seed, (ending, detail, seconds) in zip(seeds, pool.map(outcome, seeds, chunksize=5), strict=True):
            table[KINDS[seed % len(KINDS)]][ending] += 1
            spent[KINDS[seed % len(KINDS)]] += seconds
            causes[detail] += ending == "refused"
            slowest = max(slowest, (seconds, seed))
            if ending in ("unconverged", "fault"):
                print(f"seed {seed}, {' '.join(KINDS[seed % len(KINDS)])}: {detail}", flush=True)
    total = sum(table.values(), Counter())
    for kind, endings in [*table.items(), (("all", ""), total)]:
        shares = (f"{name} {endings[name] / max(endings.total(), 1):6.1%}" for name in ENDINGS)
        print(f"{' '.join(kind):26}{endings.total():6}  {'  '.join(shares)}  {spent[kind] or spent.total():6.0f} s")
    print("Refusals:", ", ".join(f"{code} {number}" for code, number in (+causes).most_common()))
    print(f"The slowest took {slowest[0]:.0f} s with its check (seed {slowest[1]}).")
    return total["fault"] > 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--each", type=int, default=91, help="cases for each type and mode")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--modes", nargs="+", choices=MODES, default=MODES)
    sys.exit(main(**vars(parser.parse_args())))
