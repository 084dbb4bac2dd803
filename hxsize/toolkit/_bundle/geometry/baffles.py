"""Place the baffles along the tubes, from whichever of their fields the user filled."""

import math
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import SHORT_LENGTH
from hxsize.toolkit._bundle.fields import Baffles
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED, least_baffle_spacing, longest_span
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._tubes.alloys import Alloy

# Drawings round their spacings, and leave out the baffles' own thickness.
_ROUNDING = 0.03


class Spacing(NamedTuple):
    baffles: int
    central: float
    inlet: float
    outlet: float


def place_baffles(baffles: Baffles, heated_length: float, calculation: Calculation) -> Spacing:
    """Return the baffle count and the central, inlet and outlet spacings.

    The case must give the spacing or the count.
    """
    ends = [end for end in (baffles.inlet_spacing, baffles.outlet_spacing) if end is not None]
    spacing, count = baffles.spacing, baffles.count
    if spacing is None:
        assert count is not None
        spaces = count + 1 - len(ends)
        spacing = (heated_length - sum(ends)) / spaces if spaces else sum(ends) / 2
        calculation.derive(
            "baffles.spacing", spacing, f"The baffles are evenly spaced, {SHORT_LENGTH.show(spacing)} apart."
        )
    if count is None:
        count = max(math.floor((heated_length - sum(ends)) / spacing + 1e-6) - 1 + len(ends), 1)
        calculation.derive("baffles.count", count, f"There are {count} baffles, as many as fit.")
    left = heated_length - (count - 1) * spacing - sum(ends)
    too_long = left < -_ROUNDING * heated_length if len(ends) == 2 else left < 0.002
    if too_long or not 0 < spacing < heated_length:
        raise CaseError(
            "impossible-geometry",
            f"{count} baffle(s) at {SHORT_LENGTH.show(spacing)}, with the end spaces, do not fit in "
            f"{SHORT_LENGTH.show(heated_length)} of tube. Check the spacing, the count and the tube length.",
            "baffles.spacing" if baffles.count is None else "baffles.count",
        )
    if len(ends) == 2 and left > max(_ROUNDING * heated_length, spacing):
        message = f"The baffle spaces leave {SHORT_LENGTH.show(left)} of the tubes unaccounted for. Check them."
        calculation.warn("untidy-geometry", message)
    rest = left / max(2 - len(ends), 1)
    if len(ends) < 2 and rest > 2 * spacing + 0.3 and rest > 0.2 * heated_length:
        message = f"The baffles leave end spaces of {SHORT_LENGTH.show(rest)}. Check their count against their spacing."
        calculation.warn("untidy-geometry", message)
    if len(ends) < 2:
        calculation.assume(f"Each end space that is not given takes the length left over, {SHORT_LENGTH.show(rest)}.")
    placed = Spacing(count, spacing, baffles.inlet_spacing or rest, baffles.outlet_spacing or rest)
    calculation.record({"baffles.inlet_spacing": placed.inlet, "baffles.outlet_spacing": placed.outlet})
    return placed


def check_spacing(
    shell: BaffledShell, nozzles: tuple[float | None, float | None], metal: Alloy, calculation: Calculation
) -> None:
    least, longest = float(least_baffle_spacing(shell.diameter)), float(longest_span(shell.tube_diameter, metal))
    spacing, span = float(shell.spacing), float(np.maximum(*shell.spans))
    if spacing < least * 0.99 and shell.letter != "K":
        calculation.warn(
            "baffle-spacing",
            f"The baffle spacing of {SHORT_LENGTH.show(spacing)} is below TEMA's least, {SHORT_LENGTH.show(least)}.",
        )
    for end, nozzle, space in zip(
        ("inlet", "outlet"), nozzles, (shell.inlet_spacing, shell.outlet_spacing), strict=True
    ):
        if nozzle and nozzle > space and shell.letter not in UNBAFFLED:
            message = (
                f"The shell's {end} nozzle is wider than the {SHORT_LENGTH.show(float(space))} space that "
                "it opens into."
            )
            calculation.warn("untidy-geometry", message)
    if shell.letter == "J" and shell.baffles % 2:
        calculation.warn("untidy-geometry", "With an odd number of baffles, a J shell's central nozzle lies over one.")
    if span > longest * 1.01:
        calculation.warn(
            "unsupported-span",
            f"Some tubes span {SHORT_LENGTH.show(span)}, more than TEMA's "
            f"{SHORT_LENGTH.show(longest)}. They may sag or vibrate.",
        )
