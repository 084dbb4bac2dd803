"""One case as it was typed: headers, cells, and where each came from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hxsize._contract.schema import flatten
from hxsize._units.numbers import DecimalMark

FORMAT_PROPERTY = "hxsize results format"


class InputError(ValueError):
    """Raised for a file that cannot be read at all. The message gives the cause and what to change."""


class Unreadable(NamedTuple):
    """A cell with no value to be had, such as a formula that was never calculated."""

    text: str
    cause: str


class Merge(NamedTuple):
    """Merged cells, by their first and last row and column from zero."""

    top: int
    left: int
    bottom: int
    right: int


class Sheet(NamedTuple):
    cells: list[list[Any]]
    merges: list[Merge]
    hidden: bool


class Workbook(NamedTuple):
    names: list[str]
    sheet: Callable[[str], Sheet]
    saved_format: float | None
    """That of a results workbook."""


class Column(NamedTuple):
    header: str
    unit: str | None = None
    """From a row or column of units."""
    position: int = 0
    """From zero, along the case."""
    cell: str | None = None
    """Where the header stands."""


@dataclass(frozen=True)
class Style:
    """How a source's cells are to be taken."""

    bare_is_si: bool = False
    """Whether a number with no unit is SI, as it is from a program, or a slip, as it is from a person."""
    strict: bool = False
    """Whether an unknown name is refused, rather than carried along."""
    decimal: DecimalMark = None
    sheet: str | None = None
    by_column: bool = False


@dataclass
class Row:
    columns: Sequence[Column]
    cells: Sequence[Any]
    style: Style
    number: int
    """Its place among the cases, from 1."""
    line: int | None = None
    """Its row on the sheet, or its column if cases run in columns; from zero."""
    repeats: str | None = None
    """The place of an earlier case with the same identity."""
    first: "Row | None" = None
    """For a further scenario or reading of a tag, the tag's first row."""

    def address(self, position: int) -> str | None:
        """The cell at a position along the case."""
        if self.line is None:
            return None
        return cell_name(position, self.line) if self.style.by_column else cell_name(self.line, position)

    @property
    def place(self) -> str:
        if self.line is None:
            return f"case {self.number}"
        return f"column {cell_name(0, self.line)[:-1]}" if self.style.by_column else f"row {self.line + 1}"

    @property
    def where(self) -> str:
        return self.place + (f" of '{self.style.sheet}'" if self.style.sheet else "")


@dataclass
class Source:
    """All that a file holds."""

    cases: list[Row] = field(default_factory=list)
    fluids: list[Row] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    is_resolved: bool = False
    """Whether it is a results workbook, whose every row was written whole."""


def cell_name(row: int, column: int) -> str:
    """`C4`, from a row and a column that count from zero."""
    letters = ""
    column += 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


def row_of(mapping: Mapping[Any, Any], style: Style, number: int) -> Row:
    flat = flatten(mapping)
    return Row([Column(name) for name in flat], list(flat.values()), style, number)
