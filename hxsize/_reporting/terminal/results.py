"""Print results and sweeps."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from hxsize._contract.results import Result
from hxsize._registry.registry import Registry
from hxsize._reporting.document.study_results import change_lines, study_sentences
from hxsize._reporting.document.summary import FOUND, findings, full_tag, headline, outcome, solved_for
from hxsize._reporting.document.sweep import map_rows, shown_setting, shown_values, table_of
from hxsize._reporting.terminal.printing import Styled, print_table, say
from hxsize._studies.sweep import Sweep
from hxsize._units.quantity import UnitSystem, readable

_COLOURS = {"meets": "bold green", "fails": "bold red", "refused": "bold yellow"}


def print_results(results: Sequence[Result], registry: Registry, headroom: bool = False) -> None:
    """A verdict for each case, then each reason, error and warning under its tag."""
    names = list(map(full_tag, results))
    print_table(
        ("Tag", "Equipment", "Mode", "Verdict", "Result"),
        (
            (
                name,
                r.equipment or "",
                r.mode or "",
                Styled(outcome(r), _COLOURS.get(outcome(r), "")),
                _figures(r, registry),
            )
            for name, r in zip(names, results, strict=True)
        ),
    )
    for name, result in zip(names, results, strict=True):
        if result.error and result.error.code == "interrupted":
            continue
        lines = [(outcome(result), line) for line in findings(result)]
        lines += [("remedy", line) for line in change_lines(result) if result.verdict == "fails"]
        lines += [("headroom", line) for line in change_lines(result) if headroom and result.verdict == "meets"]
        lines += [("outlook", line) for line in study_sentences(result)]
        lines += [("warning", warning.message) for warning in result.warnings]
        if lines:
            say(f"\n{name}", "bold")
        for kind, line in lines:
            say(f"  {kind}: {line}", _COLOURS.get(kind, "").removeprefix("bold "))
    counts = Counter(map(outcome, results))
    say("\n" + ", ".join(f"{kind}: {counts[kind]}" for kind in (*_COLOURS, "solved") if counts[kind]))


def _figures(result: Result, registry: Registry) -> str:
    equipment = registry.find(result.equipment or "")
    figures = [found] if (found := solved_for(result, equipment)) else []
    for name in headline(equipment, result.mode) if equipment else ():
        value, entry = result.values.get(name), equipment and equipment._entry(name)
        if entry and entry.quantity and isinstance(value, int | float) and name != result.values.get(FOUND):
            figures.append(f"{entry.full_label} {entry.quantity.show(value, 3)}")
    return ", ".join(figures[:3])


def print_sweep(sweep: Sweep[Any], units: UnitSystem) -> None:
    """For two inputs, a map of the first value shown. For any other number, the table."""

    def cell(value: object) -> Styled:
        return Styled(readable(value) if isinstance(value, float) else str(value or ""), _COLOURS.get(str(value), ""))

    if len(sweep.axes) != 2:
        headers, rows = table_of(units, sweep)
        kept = min(len(headers) - 2, len(sweep.axes) + 5)
        print_table([*headers[:kept], "Why"], ([cell(value) for value, _ in (*row[:kept], row[-2])] for row in rows))
        return
    name, entry = next(iter(shown_values(sweep).items()), ("", None))

    def point(result: Result) -> Styled:
        value = result.values.get(name)
        figure = entry.quantity.show(value, 3) if entry and entry.quantity and isinstance(value, float) else ""
        return Styled(
            f"{figure} {outcome(result) * (outcome(result) != 'solved')}".strip(), _COLOURS.get(outcome(result), "")
        )

    down, across = sweep.axes
    headers = [down.name, *(shown_setting(across, place) for place in range(len(across.settings)))]
    lines = ([shown_setting(down, place), *map(point, row)] for place, row in enumerate(map_rows(sweep)))
    print_table(headers, lines, f"{entry.full_label if entry else 'Verdict'}, with {across.name} across")
