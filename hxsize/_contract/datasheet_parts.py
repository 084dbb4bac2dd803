"""The parts that a datasheet is made of. The core labels each named value, and shows it in the user's units."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hxsize._contract.drawing import Drawing, Tint
from hxsize._contract.results import Result
from hxsize._units.quantity import Quantity


class Figure(NamedTuple):
    """A value on a datasheet that is not one of the result's. It stands wherever a value's name can.

    Attributes:
        value: Text, a number in SI, or None for a blank.
        quantity: The number's kind, which gives its unit.
    """

    value: float | str | None
    quantity: Quantity | None = None


Source = str | Figure


class Line(NamedTuple):
    """Values under a label of your own.

    Attributes:
        label: The label.
        sources: Names of values, or `Figure`s. A `Listing` takes one, and a `Comparison` two or four.
    """

    label: str
    sources: Sequence[Source]


class Listing(NamedTuple):
    """A list of labelled values. Those that a result lacks are left out.

    Attributes:
        title: Its heading.
        names: Dotted names, or `Line`s. In a name, `#` stands for every position of a list.
        across: The number of columns, from 1 to 3.
    """

    title: str
    names: Sequence[str | Line]
    across: int = 2


class InletOutletRow(NamedTuple):
    """A row of a `Comparison` that has an inlet and an outlet value for each group.

    Attributes:
        label: The label.
        inlet: The name of the inlet's field, such as `"t_in"`.
        outlet: The name of the outlet's.
    """

    label: str
    inlet: str
    outlet: str


class Comparison(NamedTuple):
    """The same fields of two groups, side by side.

    Attributes:
        title: Its heading.
        groups: The two groups, such as `("hot", "cold")`.
        lines: Field names within the groups, `InletOutletRow`s or `Line`s.
        headings: The columns' headings. By default, the groups' labels.
    """

    title: str
    groups: tuple[str, str]
    lines: Sequence[str | InletOutletRow | Line]
    headings: tuple[str, str] | None = None


class Grid(NamedTuple):
    """A column for each item of a list, and a row for each field.

    Attributes:
        title: Its heading.
        items: The name of the list, such as `"effects"`.
        lines: The names of the fields within an item.
    """

    title: str
    items: str
    lines: Sequence[str]


class Table(NamedTuple):
    """A table of values. A column that is blank throughout is left out.

    Attributes:
        title: Its heading.
        headers: The heading of each column.
        rows: Names of values, or `Figure`s.
    """

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Source]]


class Series(NamedTuple):
    """The values along one axis or line of a chart.

    Attributes:
        label: Its name.
        values: Numbers in SI, names or dates. None leaves a gap.
        quantity: The numbers' kind, which gives their unit.
        tint: `"hot"`, `"cold"` or `"plain"`.
        points: Whether it is drawn as marks, with no line.
    """

    label: str
    values: Sequence[float | None] | Sequence[str] | Sequence[datetime.date]
    quantity: Quantity | None = None
    tint: Tint = "plain"
    points: bool = False


class Chart(NamedTuple):
    """Lines against numbers or dates, or bars against names.

    Attributes:
        title: Its heading.
        against: The values along the x axis.
        series: The lines or bars.
    """

    title: str
    against: Series
    series: Sequence[Series]


class Form(NamedTuple):
    """A page of its own before the calculation. Its rows stand even where they are blank, for others to fill in.

    Attributes:
        title: Its heading.
        parts: What is on it.
    """

    title: str
    parts: "Sequence[Part]"


Part = Listing | Comparison | Grid | Table | Chart | Drawing | Form | Callable[[Result], Iterable["Part"]]
"""Anything that a datasheet can hold, or a function that makes parts from the `Result`."""
