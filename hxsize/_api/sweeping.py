"""Sweep one case of a file, from Python."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from hxsize._api.results import Interrupted, Progress, Results
from hxsize._api.running import read_cases, solve_jobs, solver_for
from hxsize._base.names import listed, suggestion
from hxsize._contract.results import CaseError, Result
from hxsize._reading.files import common_fields
from hxsize._reading.rows import Row
from hxsize._registry.registry import installed
from hxsize._reporting.document.summary import headline
from hxsize._studies.jobs import Worker
from hxsize._studies.sweep import Sweep, grid_rows, read_axes
from hxsize._studies.variants import origin_of
from hxsize._units.quantity import UnitSystem

if TYPE_CHECKING:
    import pandas as pd

    from hxsize._api.running import Cases, Table

STEPS = 10


def sweep(
    cases: Cases,
    tag: str | None = None,
    *,
    vary: Mapping[str, str | Iterable[Any]],
    scenario: str | None = None,
    steps: int = STEPS,
    jobs: int = 1,
    fluids: Table | None = None,
    units: UnitSystem = "si",
) -> pd.DataFrame:
    """Solve one case at every combination of some of its inputs.

    Args:
        cases: Anything that `run` takes.
        tag: The case to vary, if there are several.
        vary: For each field, a range such as `"20..38 °C"`, a list as text such as `"1; 2; 4"`, or values in SI.
        scenario: The scenario or date of the row to vary. By default, the tag's first row.
        steps: The number of points in each range.
        jobs: The number of processes to solve in.
        fluids: Your own fluids, as the rows of a `Fluids` sheet.
        units: `"si"`, `"metric"` or `"us"`, for the messages.

    Returns:
        A DataFrame with a row for each combination, in SI.

    Raises:
        CaseError: If the case or a range cannot be read.

    Examples:
        >>> import hxsize
        >>> hot = {"cp": 2000, "flow": 2, "t_in": "100 °C", "t_out": "60 °C"}
        >>> cold = {"cp": 4000, "t_in": "20 °C", "t_out": "40 °C"}
        >>> case = {"equipment": "double-pipe", "mode": "rate", "u": 500, "area": 10, "hot": hot, "cold": cold}
        >>> hxsize.sweep(case, vary={"area": "6; 7 m2"})["verdict"].tolist()
        ['fails', 'meets']
    """
    import pandas as pd

    found = run_sweep(cases, tag, vary, scenario, steps, jobs, fluids, units)
    varied = pd.DataFrame(found.points(), columns=[axis.name for axis in found.axes])
    return varied.join(found.results.to_frame().drop(columns=list(varied), errors="ignore"))


def run_sweep(
    cases: Cases,
    tag: str | None,
    vary: Mapping[str, str | Iterable[Any]],
    scenario: str | None,
    steps: int,
    jobs: int,
    fluids: Table | None,
    units: UnitSystem,
    progress: Progress | None = None,
) -> Sweep[Results]:
    source, path = read_cases(cases, None)
    worker = Worker(solver_for(source, fluids, units), is_resolved=source.is_resolved)
    base = _pick(_solved(worker, worker.jobs(_rows_of(source.cases, tag)), 1, None), scenario)
    equipment = installed().find(base.equipment or "")
    # A case that is infeasible as typed may be feasible elsewhere in the sweep, so only bad input stops it.
    if base.error and base.error.code in ("invalid-input", "unknown-equipment"):
        raise CaseError.of(base.error.code, base.error.problems)
    assert equipment
    axes = read_axes(equipment, origin_of(base), vary, steps)
    rows, freed = grid_rows(equipment, origin_of(base), axes)
    results = _solved(worker, [[row] for row in rows], jobs, progress)
    results._input = path and path.absolute()
    results.notices = installed().notices()
    if freed:
        results.notices.append(f"The sweep leaves {listed(sorted(freed), 'and')} blank, to follow from what it varies.")
    found = Sweep(base, equipment, axes, results)
    results.notices += [
        f"No result changes with {name}: another field overrides it, or it plays no part." for name in _idle(found)
    ]
    return found


def _idle(found: Sweep[Results]) -> Iterator[str]:
    answers = [
        None
        if result.error
        else (result.verdict, [result.values.get(name) for name in headline(found.equipment, result.mode)])
        for result in found.results
    ]
    stride = len(answers)
    for axis in found.axes:
        stride //= len(axis.settings)
        firsts = (answers[place - place // stride % len(axis.settings) * stride] for place in range(len(answers)))
        if len(axis.settings) > 1 and any(answers) and answers == list(firsts):
            yield axis.name


def _solved(worker: Worker, row_groups: list[list[Row]], jobs: int, progress: Progress | None) -> Results:
    solved, was_stopped = solve_jobs(worker, row_groups, jobs, progress)
    results = Results(solved[id(row)] for rows in row_groups for row in rows)
    if was_stopped:
        raise Interrupted(results)
    return results


def _rows_of(rows: list[Row], tag: str | None) -> list[Row]:
    tags = [common_fields(row).get("tag", "") for row in rows]
    wanted = (tags[0] if tag is None and len(set(tags)) == 1 else tag or "-").casefold()
    if found := [row for row, own in zip(rows, tags, strict=True) if own.casefold() == wanted]:
        return found
    cause = "There are several cases." if tag is None else f"No case has the tag '{tag}'.{suggestion(tag, tags)}"
    raise CaseError("unknown-tag", f"{cause} Give one such as {listed(list(dict.fromkeys(tags))[:5] or ['E-101'])}.")


def _pick(results: Results, scenario: str | None) -> Result:
    """Return the result with this tag and scenario. With no scenario, it is the tag's first row."""
    for result in results:
        if scenario is None or scenario.casefold() in ((result.scenario or "").casefold(), result.date):
            return result
    names = [name for result in results if (name := result.scenario or result.date)]
    raise CaseError(
        "unknown-tag", f"It has no scenario '{scenario}'. " + (f"Use {listed(names)}." if names else "Leave it out.")
    )
