"""A bundle's cross-section, to scale. It shows that the tubes fit; it is no drilling plan."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from hxsize.plugin import Array, Arrow, Caption, Circles, Shape
from hxsize.quantities import SHORT_LENGTH
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED
from hxsize.toolkit._bundle.tema import read_tema
from hxsize.toolkit._datasheets.specification import Values

_ACROSS = 15.0
"""The shell's diameter, in lines of text."""
_MAX_DRAWN = 20_000
# For each layout, in pitches: the step along a row, the step between rows, and the shift of every other row.
_LATTICES = {30: (1, 0.75**0.5, 0.5), 45: (2**0.5, 0.5**0.5, 0.5), 60: (3**0.5, 0.5, 0.5), 90: (1, 1, 0)}


def shell_letter(values: Values) -> str:
    return read_tema(values.get("shell.tema", "E")).shell


def tube_centres(count: int, limit: float, pitch: float, layout: int, passes: int) -> tuple[Array, bool]:
    """Up to `count` centres within a radius, and whether there was room for lanes between the passes."""
    along, between, shift = (pitch * step for step in _LATTICES[layout])
    extent = math.ceil(limit / min(along, between)) + 1
    rows, columns = np.mgrid[-extent : extent + 1, -extent : extent + 1].reshape(2, -1)
    best = np.empty((0, 2))
    for lanes, right, down in product((passes, 1), (0, 0.5, 0.25), (0, 0.5, 1 / 3)):
        x, y = (columns + right + shift / pitch * (rows % 2)) * along, (rows + down) * between
        kept = np.hypot(x, y) <= limit * (1 + 1e-9)
        if lanes > 1:
            kept &= _clear_of_lanes(x, y, lanes, limit, pitch, between, down)
        if kept.sum() >= count:
            nearest = np.argsort(np.hypot(x, y)[kept].round(9), kind="stable")[:count]
            return np.column_stack([x, y])[kept][nearest], lanes == passes
        best = max(best, np.column_stack([x, y])[kept], key=len)
    return best, passes == 1


def _clear_of_lanes(x: Array, y: Array, passes: int, limit: float, pitch: float, between: float, down: float) -> Array:
    """Return which tubes are clear of the pass lanes.

    Two passes have one horizontal lane. More passes also have a vertical lane, and horizontal ones that make equal
    bands.
    """
    bands = passes if passes < 4 else (passes + 1) // 2
    heights = np.linspace(-1, 1, 201)
    below = 0.5 + (np.arcsin(heights) + heights * np.sqrt(1 - heights**2)) / math.pi
    levels = limit * np.interp(np.arange(1, bands) / bands, below, heights)
    lanes = (np.round(levels / between - down) + down) * between
    clear = np.abs(y[:, None] - lanes).min(axis=1) > between / 4
    return np.asarray(clear & (np.abs(x) > pitch / 8) if passes >= 4 else clear)


def draw_bundle(values: Values) -> Iterator[Shape]:
    names = ("shell.diameter", "shell.bundle_diameter", "tubes.outer_diameter", "tubes.pitch", "tubes.count")
    if not all(name in values for name in names) or values["tubes.count"] > _MAX_DRAWN:
        return
    shell, bundle, tube, pitch, count = (values[name] for name in names)
    layout, passes, letter = values.get("tubes.layout", 30), values.get("tubes.passes", 1), shell_letter(values)
    centres, has_lanes = tube_centres(count, (bundle - tube) / 2, pitch, layout, passes)
    # A kettle's bundle lies on the bottom of its shell.
    scale, sunk = _ACROSS / shell, (shell - bundle) / 2 * 0.95 if letter == "K" else 0.0
    yield Circles([(0.0, 0.0)], _ACROSS)
    yield Circles([(0.0, sunk * scale)], bundle * scale, dashed=True)
    if len(centres):
        yield Circles(
            [(x * scale, (y + sunk) * scale) for x, y in centres.tolist()],
            tube * scale,
            values.get("tube_side", "plain"),
        )
    levels, note = [], ""
    if "shell.weir_height" in values:
        levels, note = [sunk + bundle / 2 - values["shell.weir_height"]], "The line is the weir."
    elif letter not in UNBAFFLED and "baffles.cut" in values:
        levels, note = [side * shell * (0.5 - values["baffles.cut"]) for side in (-1, 1)], "Lines are the baffle cuts."
    for level in (level for level in levels if abs(level) < shell / 2):
        half = math.sqrt(shell**2 / 4 - level**2) * scale
        yield Arrow([(-half, level * scale), (half, level * scale)], head=False)
    fit = (
        f"Only {len(centres)} fit this pattern."
        if len(centres) < count
        else ""
        if has_lanes
        else "Pass lanes are not drawn."
    )
    text = f"{count} tubes at {layout}° in {SHORT_LENGTH.show(shell, 3)}.\n{note}\n{fit}"
    yield Caption((0.0, _ACROSS / 2 + 0.3), text.replace("\n\n", "\n").strip(), "center")
