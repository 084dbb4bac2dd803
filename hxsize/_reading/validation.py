"""Turn a row into a validated model, or into every problem that it has."""

import datetime
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Generic, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from hxsize._contract.fields import Case, Group
from hxsize._contract.results import UNKNOWN, Origin, Problem, Typed
from hxsize._contract.schema import Entry, entries, generic_name, nest, siblings
from hxsize._reading.cells import REFUSED, Context, as_text, is_blank, read_cell
from hxsize._reading.headers import Binding, bind, near_miss
from hxsize._reading.rows import Column, Row, Style
from hxsize._reading.tolerances import has_tolerance, read_with_tolerance
from hxsize._reading.unknown_columns import lacks_its_group, looks_like_input
from hxsize._units.numbers import ReadingError, tidy
from hxsize._units.quantity import STANDARD_ATMOSPHERE, WrongKindError

_Model = TypeVar("_Model", bound=Group)
_BOUNDS = {"gt": "above", "ge": "at least", "lt": "below", "le": "at most"}


class Parsed(Generic[_Model]):
    """A row read against a model. `model` is None if there are problems."""

    def __init__(self, row: Row, model: type[_Model], lenient: bool = False) -> None:
        """If `lenient`, the model is known to lack fields of the row, so no header is taken for a misspelling."""
        self.row, self._type, self._lenient = row, model, lenient
        self.values: dict[str, Any] = {}
        self.unknowns: set[str] = set()
        self.origin = Origin()
        self.problems: list[Problem] = []
        self.passed_over: list[Column] = []
        """Filled columns that are no field, and look as if they were meant to be."""
        self.model: _Model | None = None
        self._columns: dict[str, Column] = {}
        self._read_cells()
        self._unread = list(self.problems)
        self._validate()
        self.origin.inputs = self.values | self.origin.inputs

    def fill(self, inputs: Mapping[str, Any], tolerances: Mapping[str, float]) -> None:
        """Add fields that come from another row."""
        for name, value in inputs.items():
            self.origin.inputs[name] = value
            if value == UNKNOWN:
                self.unknowns.add(name)
            else:
                self.values[name] = value
        self.origin.tolerances |= {name: size for name, size in tolerances.items() if name in inputs}
        self.problems, self.model = list(self._unread), None
        self._validate()

    def locate(self, problem: Problem) -> Problem:
        """The problem with its cell: the field's own, or the free cell where a column for it would go."""
        row = self.row
        if row.line is None:
            return problem
        column = self._columns.get(problem.field or "")
        if column is None and problem.field:
            column = next(
                (c for c in row.columns if (b := bind(self._type, c.header)) and b.name == problem.field),
                None,
            )
        if column:
            position = column.position
        elif problem.field:
            position = max(column.position for column in row.columns) + 1
        else:
            position = row.columns[0].position
        return Problem(field=problem.field, sheet=row.style.sheet, cell=row.address(position), message=problem.message)

    def _refuse(self, field: str, column: Column, message: str) -> None:
        row = self.row
        self.problems.append(
            Problem(field=field, sheet=row.style.sheet, cell=row.address(column.position), message=message)
        )

    def _read_cells(self) -> None:
        filled, unknown = [], []
        for column, cell in zip(self.row.columns, self.row.cells, strict=False):
            if cell != cell if type(cell) is float else is_blank(cell):
                continue
            binding = bind(self._type, column.header)
            if binding and not binding.fits:
                self._carry(column.header, cell)
                self._refuse(column.header, column, f"{_heading(column)} {binding.fault}")
            elif binding:
                filled.append((binding, column, cell))
            else:
                unknown.append((column, cell))
        context = Context(self.row.style, STANDARD_ATMOSPHERE)
        for binding, column, cell in filled:
            if binding.name == "atmosphere":
                with suppress(ReadingError):
                    atmosphere = read_cell(
                        cell, binding.entry, column.unit or binding.unit, context._replace(atmosphere=0.0)
                    )
                    context = context._replace(atmosphere=atmosphere)
        for binding, column, cell in filled:
            self._read_known(binding, column, cell, context)
        for column, cell in unknown:
            self._read_unknown(column, cell)

    def _carry(self, header: str, cell: object) -> None:
        while header in self.origin.carried:
            header += " "
        self.origin.carried[header] = cell

    def _read_unknown(self, column: Column, cell: object) -> None:
        header, model = column.header, self._type
        self._carry(f"{header} [{column.unit}]" if column.unit else header, cell)
        if self._lenient:
            return
        # A header is not a misspelling of a field that the row also gives.
        if (meant := near_miss(model, header)) and meant not in self._columns:
            self._refuse(
                header,
                column,
                f"{_heading(column)} is not a field. Did you mean {meant}? Correct or rename the header.",
            )
        elif options := lacks_its_group(model, header):
            self._refuse(header, column, f"{_heading(column)} does not say which it is. Head the column {options}.")
        elif self.row.style.strict:
            self._refuse(header, column, f"'{header}' is not a field. `hxsize describe` lists those that are.")
        elif looks_like_input(model, column, cell):
            self.passed_over.append(column)

    def _read_known(self, binding: Binding, column: Column, cell: object, context: Context) -> None:
        name, unit = binding.name, column.unit or binding.unit
        if earlier := self._columns.get(name):
            self._carry(column.header, _with_unit(cell, column.unit))
            place = self.row.address(earlier.position) or f"'{earlier.header}'"
            headers = f", under the headers in {earlier.cell} and {column.cell}" if column.cell else ""
            self._refuse(name, column, f"{name} is given twice, here and in {place}{headers}. Keep one.")
            return
        self._columns[name] = column
        if isinstance(cell, str) and cell.strip() == "?":
            self.unknowns.add(name)
            self.origin.inputs[name] = UNKNOWN
            return
        try:
            if binding.fault:
                raise ReadingError(binding.fault)
            self._read(name, cell, binding.entry, unit, context)
        except ReadingError as error:
            if not self._read_as_sibling(binding, column, cell, context, error):
                self.origin.inputs[name] = _kept(cell, binding.entry, unit)
                self._refuse(name, column, str(error))

    def _read(self, name: str, cell: Any, entry: Entry, unit: str | None, context: Context) -> None:
        if isinstance(cell, str) and has_tolerance(cell, entry) and issubclass(self._type, Case):
            self.values[name], self.origin.tolerances[name] = read_with_tolerance(cell, entry, unit, context)
        else:
            self.values[name] = read_cell(cell, entry, unit, context)

    def _read_as_sibling(
        self, binding: Binding, column: Column, cell: object, context: Context, error: ReadingError
    ) -> bool:
        """Offer the cell to the fields that take what this one cannot: another kind of unit, or words."""
        is_words = isinstance(cell, str) and cell.strip()[:1].isalpha()
        for entry in siblings(self._type, binding.entry):
            name = binding.name[: binding.name.rfind(".") + 1] + entry.name.rpartition(".")[2]
            if name not in self._columns and (is_words if entry.form == "text" else isinstance(error, WrongKindError)):
                with suppress(ReadingError):
                    self._read(name, cell, entry, column.unit or binding.unit, context)
                    self._columns[name] = column
                    return True
        return False

    def _validate(self) -> None:
        try:
            model = self._type.model_validate(nest(self.values))
        except ValidationError as error:
            refused = {problem.field for problem in self.problems}
            for details in error.errors():
                name = ".".join(str(part + 1 if isinstance(part, int) else part) for part in details["loc"])
                if name not in refused:
                    self.problems.append(self.locate(Problem(field=name or None, message=self._explain(name, details))))
        else:
            self.model = None if self.problems else model

    def _explain(self, name: str, details: ErrorDetails) -> str:
        entry = entries(self._type).get(generic_name(name))
        if entry and details["type"] == "missing":
            choices = f": {', '.join(map(str, entry.choices))}" if entry.choices else ""
            return f"This is required and blank. Give the {entry.full_label.lower()}{choices}."
        for bound, limit in details.get("ctx", {}).items():
            if entry and entry.quantity and bound in _BOUNDS:
                show = entry.quantity.show
                return (
                    f"{show(details['input'])} is not possible: it must be {_BOUNDS[bound]} {show(limit)}. Check the "
                    "value and its unit."
                )
        return str(details["msg"]).removeprefix("Value error, ")


def _heading(column: Column) -> str:
    return f"'{column.header}'" + (f" in {column.cell}" if column.cell else "")


def _with_unit(cell: object, unit: str | None) -> str:
    text = as_text(cell)
    return f"{text} {unit}" if unit and re.fullmatch(r"[-+\d.,/' ]+(?:e[-+]?\d+)?", tidy(text)) else text


def _kept(cell: object, entry: Entry, unit: str | None) -> Typed:
    """Return a refused entry in a form that will be refused again when the results workbook is run."""
    text = _with_unit(cell, unit if entry.form == "number" and not isinstance(cell, datetime.date) else None)
    try:
        read_cell(text, entry, entry.quantity.si if entry.quantity else None, Context(Style(), STANDARD_ATMOSPHERE))
    except ReadingError:
        return Typed(text)
    return Typed(text + REFUSED)
