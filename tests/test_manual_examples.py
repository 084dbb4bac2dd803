"""The manual's worked examples run, and give the figures that it prints.

A `toml` block of cases is checked against the next table that is headed `| Result | Value |`, or that has a tag over
each column. A row names its result in backticks. A `pycon` block is run as a doctest, from the repository's root.
"""

import doctest
import re
from pathlib import Path

import pytest

import hxsize
from hxsize._registry.registry import installed
from hxsize._units.quantity import conversion

ROOT = Path(__file__).parents[1]
# The pages for plugin authors are followed step by step in test_tutorial.py.
PAGES = [ROOT / "README.md", *sorted(page for page in ROOT.glob("docs/**/*.md") if "extending" not in page.parts)]


def pages_with(text):
    found = [page for page in PAGES if text in page.read_text(encoding="utf-8")]
    return pytest.mark.parametrize("page", found, ids=lambda page: page.relative_to(ROOT).as_posix())


def cells(line):
    return [cell.strip() for cell in line.strip().strip("|").split("|")]


def agrees(result, name, printed):
    """Whether the figure is the result's, to within one in its last significant digit."""
    value = result.verdict if name == "verdict" else result.values[name]
    if isinstance(value, str):
        return printed.strip("`") == value
    digits, unit = re.fullmatch(r"([-+]?[\d.]+) ?(.*)", printed.replace("−", "-").replace(",", "")).groups()
    factor, offset, _ = conversion(unit, installed().find(result.equipment)._entry(name).quantity)
    step = 10.0 ** -len(digits.partition(".")[2]) if "." in digits else max(1, 0.005 * abs(float(digits)))
    is_count = isinstance(value, int) and not unit
    return abs((value - offset) / factor - float(digits)) <= (0 if is_count else step)


@pages_with("[[case]]")
def test_a_worked_case_gives_the_figures_shown(page, tmp_path):
    for example in page.read_text(encoding="utf-8").split("```toml\n")[1:]:
        cases, _, following = example.partition("```")
        (tmp_path / "cases.toml").write_text(cases, encoding="utf-8")
        results = hxsize.run(tmp_path / "cases.toml", confidence="--confidence" in following)
        assert not [result.error.message for result in results if result.error]
        by_heading = {" ".join(filter(None, (r.tag, r.scenario, r.date))): r for r in results} | {"Value": results[-1]}
        tables = re.findall(r"^\| Result \|.*(?:\n\|.*)+", following, re.MULTILINE)
        assert tables, "The example has no table of results."
        for heading, _, *rows in (map(cells, table.splitlines()) for table in tables):
            for label, *figures in rows:
                name = re.findall(r"`([\w.]+)`", label)[-1]
                for column, printed in zip(heading[1:], figures, strict=True):
                    if printed and column in by_heading:
                        result = by_heading[column]
                        assert agrees(result, name, printed), (name, printed, result.values.get(name))
            assert by_heading.keys() & heading, heading


@pages_with("```pycon")
def test_a_python_session_prints_what_is_shown(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    session = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
    test = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS).run(test)
    assert outcome.attempted
    assert not outcome.failed


def test_a_wrong_figure_is_noticed():
    (result,) = hxsize.run([{**installed().find("wall").examples[0], "equipment": "wall"}])
    result.values["heat_flow"] = 1234.0
    assert agrees(result, "heat_flow", "1.23 kW")
    assert not agrees(result, "heat_flow", "1.25 kW")
