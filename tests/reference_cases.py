"""The cases in data/, for the tests and for docs/make_validation.py. The page that it writes explains their keys."""

import math
import re
import tomllib
from pathlib import Path
from typing import NamedTuple

import hxsize
from hxsize._contract.schema import flatten
from support import save, table

KINDS = ("published", "printout", "measured", "computed")
CASES = [
    case
    for path in sorted((Path(__file__).parent / "data").glob("*.toml"))
    for case in tomllib.loads(path.read_text(encoding="utf-8"))["case"]
]
NOT_INPUTS = ("origin", "note", "expect", "printed", "disagrees")
WORDED = ("verdict", "error", "warning", "warning_or_error")


class Band(NamedTuple):
    """The values that an expectation allows. A range or a bound has no middle."""

    low: float
    high: float
    middle: float | None = None

    @classmethod
    def of(cls, expected):
        if expected[:2] in (">=", "<="):
            bound = float(expected[2:])
            return cls(bound, math.inf) if expected[0] == ">" else cls(-math.inf, bound)
        if ".." in expected:
            return cls(*map(float, expected.split("..")))
        figure, spread = expected.split("±")
        middle = float(figure)
        slack = abs(middle) * float(spread[:-1]) / 100 if spread.endswith("%") else float(spread)
        return cls(middle - slack, middle + slack, middle)


def kind_of(case):
    return case["origin"].partition(": ")[0]


def solve_all(folder):
    """Each case's result by its tag, run from a worksheet as a user's would be."""
    rows = [flatten({name: case[name] for name in case if name not in NOT_INPUTS}) for case in CASES]
    return {result.tag: result for result in hxsize.run(save(folder / "cases.xlsx", Cases=table(*rows)))}


def found(result, name):
    """What an expectation of this name is compared with."""
    if name not in WORDED:
        return result.values[name]
    warnings = " ".join([*result.reasons, *(warning.message for warning in result.warnings)])
    error = result.error.message if result.error else ""
    return {"verdict": result.verdict, "error": error, "warning": warnings, "warning_or_error": warnings + error}[name]


def holds(result, name, expected):
    value = found(result, name)
    if name == "verdict":
        return value == expected
    if name in WORDED:
        return bool(re.search(expected, value, re.IGNORECASE))
    band = Band.of(expected)
    return band.low <= value <= band.high
