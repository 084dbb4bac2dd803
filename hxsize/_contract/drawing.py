"""A picture on a datasheet, as shapes. One unit is the height of a line of text, and y runs down the page."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

Point = tuple[float, float]
Tint = Literal["hot", "cold", "plain"]


class Block(NamedTuple):
    """A box that stands for a piece of equipment. Lengths are in lines of text, and y runs down the page.

    Attributes:
        corner: The top left corner.
        width: Its width.
        height: Its height.
        text: Written in the middle.
    """

    corner: Point
    width: float
    height: float
    text: str


class Arrow(NamedTuple):
    """A stream, or a plain line.

    Attributes:
        path: The points that it passes through.
        tint: `"hot"`, `"cold"` or `"plain"`.
        head: Whether it has an arrowhead at its last point.
    """

    path: Sequence[Point]
    tint: Tint = "plain"
    head: bool = True


class Circles(NamedTuple):
    """Any number of circles of one size, such as tubes.

    Attributes:
        centres: The centre of each.
        diameter: In lines of text.
        tint: `"hot"`, `"cold"` or `"plain"`.
        dashed: Whether the outline is dashed.
    """

    centres: Sequence[Point]
    diameter: float
    tint: Tint = "plain"
    dashed: bool = False


class Caption(NamedTuple):
    """Text on a drawing.

    Attributes:
        at: The point at the top of the text.
        text: One or more lines.
        align: Which part of the text lies under the point.
        tint: `"hot"`, `"cold"` or `"plain"`.
    """

    at: Point
    text: str
    align: Literal["left", "center", "right"] = "left"
    tint: Tint = "plain"


Shape = Block | Arrow | Circles | Caption
"""Anything that a `Drawing` can hold."""


class Drawing(NamedTuple):
    """A picture on a datasheet.

    Attributes:
        title: Its heading.
        draw: A function from a result's values, in SI, to shapes. `Quantity.show` words a value in the datasheet's
            units.
    """

    title: str
    draw: Callable[[Mapping[str, Any]], Iterable[Shape]]
