"""A datasheet as plain data: dictionaries, lists, numbers and text, which any renderer can draw."""

from typing import Any, Literal, TypedDict

TextRole = Literal[
    "found", "reasons", "studies", "remedies", "headroom", "warnings", "remarks", "caution", "assumptions", "methods"
]


class Value(TypedDict):
    """`value` is in `unit`. `text` is what a reader should see, and `format` the number pattern that gives it."""

    value: float | str | None
    unit: str
    text: str
    format: str


class Row(TypedDict):
    label: str
    values: list[Value]


class Text(TypedDict):
    type: Literal["text"]
    title: str
    role: TextRole
    paragraphs: list[str]


class Rows(TypedDict):
    """A listing has one value in each row. A comparison has one or two under each heading, and a grid has one."""

    type: Literal["listing", "comparison", "grid"]
    title: str
    headings: list[str]
    rows: list[Row]
    across: int
    """How many rows stand side by side."""


class Table(TypedDict):
    type: Literal["table"]
    title: str
    columns: list[Row]


class Series(Row):
    tint: str
    points: bool


class Chart(TypedDict):
    type: Literal["chart"]
    title: str
    axis: Literal["numbers", "dates", "names"]
    x_title: str
    y_title: str
    x: Series
    series: list[Series]


class Drawing(TypedDict):
    """Each shape has the fields of its class in `hxsize.plugin`, and that class's name under `shape`."""

    type: Literal["drawing"]
    title: str
    shapes: list[dict[str, Any]]


Block = Text | Rows | Table | Chart | Drawing


class Page(TypedDict):
    kind: Literal["form", "calculation", "studies"]
    title: str
    blocks: list[Block]


class Datasheet(TypedDict):
    tag: str
    subtitle: str
    equipment: str
    mode: str
    outcome: str
    units: str
    footer: str
    pages: list[Page]
