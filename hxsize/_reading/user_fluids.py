"""The user's own fluids, from the rows of a `Fluids` sheet. A faulty fluid stops only the cases that use it."""

from collections.abc import Sequence
from dataclasses import replace

from hxsize._base.names import key_of, listed
from hxsize._contract.property_profiles import PROPERTIES, UserFluid
from hxsize._contract.results import CaseError, Origin, Problem
from hxsize._fluids.user_table import FluidRow, RowError, user_fluid
from hxsize._reading.cells import is_blank
from hxsize._reading.headers import bind
from hxsize._reading.rows import Row
from hxsize._reading.validation import Parsed

_ABSENT = {"0", "0.0", "0,0", "<empty>", "n/a", "missing"}


class UserFluids:
    def __init__(self, rows: Sequence[Row] = ()) -> None:
        parsed = [Parsed(row, FluidRow) for row in map(_without_absent_phases, _named(rows))]
        self.origins: list[Origin] = [row.origin for row in parsed]
        by_name: dict[str, list[Parsed[FluidRow]]] = {}
        for row in parsed:
            by_name.setdefault(key_of(row.values.get("fluid", "")), []).append(row)
        self.nameless = "" in by_name
        self._fluids = {key: _gather(group) for key, group in by_name.items() if key}

    def find(self, name: str) -> UserFluid | None:
        found = self._fluids.get(key_of(name))
        if isinstance(found, list):
            raise CaseError.of("bad-fluid-table", found)
        return found


def _named(rows: Sequence[Row]) -> list[Row]:
    """A name stands once, above its fluid's other rows."""
    named, name = [], None
    for row in rows:
        cells = list(row.cells)
        for position, column in enumerate(row.columns):
            if (binding := bind(FluidRow, column.header)) and binding.name == "fluid":
                name = cells[position] = name if is_blank(cells[position]) else cells[position]
        named.append(replace(row, cells=cells))
    return named


def _without_absent_phases(row: Row) -> Row:
    """In a heat-release table, a simulator gives a phase that is not there a zero or a word for each property."""
    names = [binding.name if (binding := bind(FluidRow, column.header)) else "" for column in row.columns]
    if "quality" not in names:
        return row
    cells = [
        None
        if name.removeprefix("vapor_") in (*PROPERTIES, "surface_tension") and str(cell).casefold() in _ABSENT
        else cell
        for name, cell in zip(names, row.cells, strict=False)
    ]
    return replace(row, cells=cells)


def _gather(rows: list[Parsed[FluidRow]]) -> UserFluid | list[Problem]:
    problems = [_by_mass(problem) for row in rows for problem in row.problems]
    models = [row.model for row in rows if row.model]
    # A simulator exports much else beside its curve, and what a curve needs is checked below.
    is_table = any(model.is_on_a_curve for model in models)
    unread = tuple(dict.fromkeys(f"'{header}'" for row in rows for header in row.origin.carried if is_table))
    for row in () if is_table else rows:
        for column in row.passed_over:
            message = f"'{column.header}' is not a property. Use {listed(FluidRow.model_fields)}, or remove the column."
            problems.append(Problem(sheet=row.row.style.sheet, cell=row.row.address(column.position), message=message))
    if problems:
        return problems
    try:
        return user_fluid(models)._replace(unread=unread)
    except RowError as error:
        hint = f" These headers were not understood: {listed(unread, 'and')}." if unread else ""
        located = (rows[error.index].locate(problem) for problem in error.problems)
        return [problem.model_copy(update={"message": problem.message + hint}) for problem in located]


def _by_mass(problem: Problem) -> Problem:
    if problem.field != "quality":
        return problem
    return problem.model_copy(update={"message": f"{problem.message} It must be by mass, and not by moles."})
