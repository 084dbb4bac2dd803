"""The parts that a datasheet is made of. The core labels each named value, and shows it in the user's units."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hxsize._contract.drawing import Drawing, Tint
from hxsize._contract.results import Result
from hxsize._units.quantity import Quantity


class Figure(NamedTuple):
    """Stands in for a value's name: text, a number in SI, or None for a blank."""

    value: float | str | None
    quantity: Quantity | None = None


Source = str | Figure


class Line(NamedTuple):
    """Values under a label of your own: one in a `Listing`, and two or four in a `Comparison`."""

    label: str
    sources: Sequence[Source]


class Listing(NamedTuple):
    """Values in `across` columns, from 1 to 3. Those that a result lacks are left out. `#` is any position."""

    title: str
    names: Sequence[str | Line]
    across: int = 2


class InletOutletRow(NamedTuple):
    """A line of a `Comparison` with an inlet and an outlet value."""

    label: str
    inlet: str
    outlet: str


class Comparison(NamedTuple):
    """The same fields of two groups, side by side."""

    title: str
    groups: tuple[str, str]
    lines: Sequence[str | InletOutletRow | Line]
    headings: tuple[str, str] | None = None


class Grid(NamedTuple):
    """A column for each item of a list, such as `effects`, and a line for each field."""

    title: str
    items: str
    lines: Sequence[str]


class Table(NamedTuple):
    """Up to twelve columns. One that is blank throughout is left out."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Source]]


class Series(NamedTuple):
    label: str
    values: Sequence[float | None] | Sequence[str] | Sequence[datetime.date]
    quantity: Quantity | None = None
    tint: Tint = "plain"
    points: bool = False
    """Whether it is drawn as marks, with no line."""


class Chart(NamedTuple):
    """A native chart: lines against numbers or dates, or bars against names. Charts and small drawings share a row."""

    title: str
    against: Series
    series: Sequence[Series]


class Form(NamedTuple):
    """A page of its own, before the calculation. Its lines stand even where they are blank, for others to fill in."""

    title: str
    parts: "Sequence[Part]"


Part = Listing | Comparison | Grid | Table | Chart | Drawing | Form | Callable[[Result], Iterable["Part"]]
"""A function makes its parts from the result."""
