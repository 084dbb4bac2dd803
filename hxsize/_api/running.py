"""Solve one case or many, from Python."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from functools import partial
from itertools import count
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, cast

from hxsize._api.results import Interrupted, Progress, Results
from hxsize._base.names import listed
from hxsize._contract.fields import Case
from hxsize._contract.results import CaseError, Change, Notice, Result
from hxsize._execution.solving import Solver
from hxsize._execution.workers import WorkDistributor
from hxsize._reading.files import object_row, read_file, read_objects
from hxsize._reading.rows import Row, Source
from hxsize._reading.sources import from_file, from_path, path_of
from hxsize._reading.user_fluids import UserFluids
from hxsize._registry.registry import installed
from hxsize._studies.jobs import Worker
from hxsize._studies.remedies import find_changes
from hxsize._studies.trend import add_trends
from hxsize._studies.variants import origin_of
from hxsize._units.quantity import UnitSystem, check_system

if TYPE_CHECKING:
    import pandas as pd

    Table = pd.DataFrame | Iterable[Mapping[str, Any]]
    Cases = (
        str | os.PathLike[str] | IO[Any] | pd.DataFrame | Iterable[Mapping[str, Any] | Case] | Mapping[str, Any] | Case
    )


def solve(
    case: Mapping[str, Any] | Case, *, fluids: Table | None = None, units: UnitSystem = "si", confidence: bool = False
) -> Result:
    """Solve one case.

    Args:
        case: The fields of the case, nested or with dotted names, or a case object. A bare number is in SI, and text
            may carry a unit, as in `"10 t/h"`.
        fluids: Your own fluids, as the rows of a `Fluids` sheet in a DataFrame or a list of mappings.
        units: `"si"`, `"metric"` or `"us"`, for the messages. The result's values are always in SI.
        confidence: Whether to add the probability of meeting the duty.

    Returns:
        The result, with its verdict, values and warnings.

    Raises:
        CaseError: If the case is refused. Its message says which fields to change.

    Examples:
        >>> import hxsize
        >>> hot = {"cp": "2 kJ/kg K", "flow": "2 kg/s", "t_in": "100 °C", "t_out": "60 °C"}
        >>> cold = {"cp": "4 kJ/kg K", "t_in": "20 °C", "t_out": "40 °C"}
        >>> case = {"equipment": "double-pipe", "mode": "rate", "u": 500, "area": 10, "hot": hot, "cold": cold}
        >>> result = hxsize.solve(case)
        >>> result.verdict, round(result.values["area_required"], 2)
        ('meets', 6.49)
    """
    solver = solver_for(Source(), fluids, units)
    (result,) = Worker(solver, confidence)([object_row(case, 1)])
    if result.error:
        raise CaseError.of(result.error.code, result.error.problems)
    origin_of(result).find_changes = partial(find_changes, solver)
    return result


def run(
    cases: Cases,
    jobs: int = 1,
    *,
    fluids: Table | None = None,
    units: UnitSystem = "si",
    encoding: str | None = None,
    progress: Progress | None = None,
    confidence: bool = False,
    remedies: bool | None = None,
    executor: Executor | None = None,
) -> Results:
    """Solve every case in a file, a DataFrame or an iterable.

    Args:
        cases: The path of a workbook or of a CSV, TOML or JSON file; such a file that is open for reading; a DataFrame;
            or cases as `solve` takes them. An open file is read from its start, and is left open.
        jobs: The number of processes to solve in.
        fluids: Your own fluids, as the rows of a `Fluids` sheet.
        units: `"si"`, `"metric"` or `"us"`, for the messages and the results workbook.
        encoding: That of a text file with no byte-order mark. By default it is detected.
        progress: Called with the number of cases finished and their total.
        confidence: Whether to add each case's probability of meeting its duty.
        remedies: True finds the remedies and the headroom now, and False never. By default each result finds its own
            when they are first used.
        executor: An executor to solve in, in place of `jobs`. It is left open.

    Returns:
        A result for each case, in order. A case that is refused is a result with an `error`.

    Raises:
        InputError: If the file cannot be read at all.
        Interrupted: On Ctrl-C, with the cases that are finished.

    Examples:
        >>> import io, json
        >>> import hxsize
        >>> rows = [{"tag": "E-1", "equipment": "no such thing", "mode": "rate"}]
        >>> (result,) = hxsize.run(io.StringIO(json.dumps(rows)))
        >>> result.tag, result.error.code
        ('E-1', 'unknown-equipment')
    """
    source, path = read_cases(cases, encoding)
    worker = Worker(solver_for(source, fluids, units), confidence, source.is_resolved)
    solved, was_stopped = solve_jobs(worker, worker.jobs(source.cases), jobs, progress, executor)
    results = Results(solved[id(row)] for row in source.cases)
    add_trends(results)
    results._fluids, results._units, results._input = worker.solver.fluids.origins, units, path and path.absolute()
    results.notices = [*installed().notices(), *source.notices, *_carried_notice(results)]
    if was_stopped:
        raise Interrupted(results)
    finder = None if remedies is False else partial(find_changes, worker.solver)
    for result in results:
        origin_of(result).find_changes = finder
    if remedies:
        find_all_changes(results, range(len(results)), jobs, executor=executor)
    return results


def read_cases(cases: Cases, encoding: str | None) -> tuple[Source, Path | None]:
    """Return the rows, and the path of the file that they came from, if they did."""
    if isinstance(cases, str | os.PathLike):
        return read_file(from_path(Path(cases)), installed(), encoding), Path(cases)
    if callable(getattr(cases, "read", None)):
        return read_file(from_file(cast("IO[Any]", cases)), installed(), encoding), path_of(cases)
    unused = [f"The encoding {encoding} is not used, since the cases are not in a file."] * bool(encoding)
    return Source(read_objects(cases), notices=unused), None


def solver_for(source: Source, fluids: Table | None, units: UnitSystem) -> Solver:
    check_system(units)
    return Solver(units, UserFluids([*source.fluids, *(() if fluids is None else read_objects(fluids))]))


def solve_jobs(
    worker: Worker, row_groups: list[list[Row]], jobs: int, progress: Progress | None, executor: Executor | None = None
) -> tuple[dict[int, Result], bool]:
    """Solve the groups of rows. Return each result under its row's id, and whether Ctrl-C stopped the work."""
    total, solved, was_stopped = sum(map(len, row_groups)), dict[int, Result](), False

    def done(place: int, results: list[Result]) -> None:
        solved.update(zip(map(id, row_groups[place]), results, strict=True))
        if progress:
            progress(len(solved), total)

    distributor = WorkDistributor(worker, row_groups, done)
    try:
        distributor.run(jobs, executor)
    except KeyboardInterrupt:
        was_stopped = True
    for place, rows in enumerate(row_groups) if len(solved) < total else ():
        why = "interrupted", "The run was stopped before this case. Run it again."
        if place in distributor.lost:
            why = "worker-died", f"Its worker failed ({distributor.lost[place]}). Run it again, on its own."
        solved |= {id(row): worker.unsolved(row, *why) for row in rows if id(row) not in solved}
    return solved, was_stopped


def find_all_changes(
    results: Results,
    places: Iterable[int],
    jobs: int,
    progress: Progress | None = None,
    executor: Executor | None = None,
) -> None:
    """Find the remedies or headroom of these results now, in several processes, instead of on first use."""
    wanted = [results[place] for place in places if origin_of(results[place]).find_changes]
    finished = count(1)

    def done(place: int, found: tuple[list[Change], list[Notice]]) -> None:
        wanted[place]._changes, wanted[place].warnings[:] = found
        if progress:
            progress(next(finished), len(wanted))

    try:
        WorkDistributor(_changes, wanted, done).run(jobs, executor)
    except KeyboardInterrupt:
        raise Interrupted(results) from None
    finally:
        # What killed a worker, or took too long to wait for, is not tried again when a datasheet is written.
        for result in wanted:
            origin_of(result).find_changes = None


def _changes(result: Result) -> tuple[list[Change], list[Notice]]:
    return result._found(), result.warnings


def _carried_notice(results: Results) -> list[str]:
    headers = {f"'{name}'": None for r in results if r._origin and not r.error for name in r._origin.carried}
    return [f"Not used in the calculation, and carried to Summary: {listed(headers, 'and')}."] if headers else []
