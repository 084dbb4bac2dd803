"""Turn a drawing's shapes into a picture."""

import io
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, get_args

from hxsize._contract.drawing import Arrow, Block, Circles, Point, Shape
from hxsize._reporting.excel.book import NAVY, PALE, TINTS

_LINE_POINTS = 9.0
_CHARACTER = 0.5
"""The width of a character, in lines."""
_RESOLUTION = 240
_SHAPES = {kind.__name__: kind for kind in get_args(Shape)}


class Picture(NamedTuple):
    png: bytes
    width: float
    height: float
    """Both in points."""

    @property
    def is_wide(self) -> bool:
        return self.width > 1.5 * self.height

    def file(self) -> io.BytesIO:
        return io.BytesIO(self.png)


def render(plain_shapes: Sequence[Mapping[str, Any]]) -> Picture:
    # Imported here, as it takes most of a second and few datasheets need it.
    from matplotlib.collections import EllipseCollection
    from matplotlib.figure import Figure
    from matplotlib.patches import FancyArrowPatch, Rectangle
    from matplotlib.path import Path

    shapes = [_SHAPES[each["shape"]](**{k: v for k, v in each.items() if k != "shape"}) for each in plain_shapes]
    across, down = zip(*(point for shape in shapes for point in _extent(shape)), strict=True)
    left, right, top, bottom = min(across) - 0.5, max(across) + 0.5, min(down) - 0.5, max(down) + 0.5
    width, height = (right - left) * _LINE_POINTS, (bottom - top) * _LINE_POINTS
    figure = Figure((width / 72, height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()

    def write(at: Point, text: str, colour: str, align: str, hang: str) -> None:
        axes.text(*at, text, color=colour, ha=align, va=hang, size=_LINE_POINTS / 1.22, parse_math=False)

    for shape in shapes:
        if isinstance(shape, Block):
            axes.add_patch(Rectangle(shape.corner, shape.width, shape.height, facecolor=PALE, edgecolor=NAVY))
            middle = shape.corner[0] + shape.width / 2, shape.corner[1] + shape.height / 2
            write(middle, shape.text, NAVY, "center", "center")
        elif isinstance(shape, Circles):
            size, dashes = shape.diameter, "--" if shape.dashed else "-"
            look = {"facecolors": "none", "edgecolors": TINTS[shape.tint], "linewidths": min(0.2 + size / 2, 0.9)}
            placed = {"units": "xy", "offsets": shape.centres, "offset_transform": axes.transData}
            axes.add_collection(EllipseCollection(size, size, 0, linestyles=dashes, **placed, **look))  # type: ignore[arg-type]
        elif isinstance(shape, Arrow) and not shape.head:
            axes.plot(*zip(*shape.path, strict=True), color=TINTS[shape.tint], linewidth=0.7)
        elif isinstance(shape, Arrow):
            line = FancyArrowPatch(path=Path(shape.path), arrowstyle="->", mutation_scale=9, color=TINTS[shape.tint])
            axes.add_patch(line)
        else:
            write(shape.at, shape.text, TINTS[shape.tint], shape.align, "top")
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=_RESOLUTION, metadata={"Software": None})
    return Picture(png.getvalue(), width, height)


def _extent(shape: Shape) -> Sequence[Point]:
    if isinstance(shape, Arrow):
        return shape.path
    if isinstance(shape, Circles):
        (across, down), radius = zip(*shape.centres, strict=True), shape.diameter / 2
        return (min(across) - radius, min(down) - radius), (max(across) + radius, max(down) + radius)
    if isinstance(shape, Block):
        return shape.corner, (shape.corner[0] + shape.width, shape.corner[1] + shape.height)
    lines = shape.text.split("\n")
    width = _CHARACTER * max(map(len, lines))
    left = shape.at[0] - width * {"left": 0, "center": 0.5, "right": 1}[shape.align]
    return (left, shape.at[1]), (left + width, shape.at[1] + len(lines))
