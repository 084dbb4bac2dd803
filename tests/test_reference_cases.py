"""Each case in data/ against what is expected of it, and against what docs/methods/validation.md says of it."""

import re
import runpy
from pathlib import Path

import pytest

from reference_cases import CASES, KINDS, found, holds, kind_of, solve_all

DOCS = Path(__file__).parents[1] / "docs"
FIGURE = re.compile(r"(?<![\w.-])([+−]?\d[\d,]*(?:\.\d+)?)(%| K\b| °C)?")


@pytest.fixture(scope="module")
def reference_results(tmp_path_factory):
    return solve_all(tmp_path_factory.mktemp("cases"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["tag"])
def test_reference_case(case, reference_results):
    result = reference_results[case["tag"]]
    assert not result.error or {"error", "warning_or_error"} & case["expect"].keys(), result.error.message
    for name, expected in case["expect"].items():
        if name in case.get("disagrees", {}):
            assert not holds(result, name, expected), f"{name} now agrees, so take it out of `disagrees`"
        else:
            assert holds(result, name, expected), f"{name} is {found(result, name)}, not {expected}"


def test_every_case_says_what_it_rests_on():
    assert len({case["tag"] for case in CASES}) == len(CASES)
    for case in CASES:
        assert kind_of(case) in KINDS, case["tag"]
        assert {*case.get("printed", {}), *case.get("disagrees", {})} <= case["expect"].keys(), case["tag"]
        assert kind_of(case) != "computed" or "disagrees" not in case, case["tag"]


def same(old, new):
    """Whether two lines differ by no more than another machine's rounding."""
    if FIGURE.sub(r"#\2", old) != FIGURE.sub(r"#\2", new):
        return False
    return all(
        number(was) == pytest.approx(number(now), rel=0.0015, abs=0.11 if unit else 0)
        for (was, unit), (now, _) in zip(FIGURE.findall(old), FIGURE.findall(new), strict=True)
    )


def number(text):
    return float(text.replace("−", "-").replace(",", ""))


def test_the_page_is_up_to_date(reference_results):
    written = runpy.run_path(str(DOCS / "make_validation.py"))["validation"](reference_results)
    page = (DOCS / "methods" / "validation.md").read_text(encoding="utf-8")
    assert not [tag for tag in reference_results if f"`{tag}`" not in page], "Run docs/make_validation.py"
    for old, new in zip(page.splitlines(), written.splitlines(), strict=True):
        assert same(old, new), "Run docs/make_validation.py"


def test_rounding_is_forgiven_and_a_change_is_not():
    line = "| Duty | 1,000 kW | 0.0% |"
    assert same(line, "| Duty | 999.9 kW | −0.1% |")
    for other in ("| Duty | 1,005 kW | 0.0% |", "| Duty | 1,000 kW | +0.3% |", "| Area | 1,000 kW | 0.0% |"):
        assert not same(line, other)
