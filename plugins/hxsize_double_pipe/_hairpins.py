"""The geometry of a bank of hairpins. Any of its numbers may be an array of candidate designs."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from hxsize.plugin import Numbers
from hxsize.quantities import FOOT
from hxsize.toolkit import Alloy, FlowArrangement, effectiveness
from hxsize_double_pipe._correlations import fin_efficiency

# The smallest circle that holds so many equal circles, in their diameters.
_PACKINGS = (1.0, 2.0, 2.155, 2.414, 2.701, 3.0, 3.0, 3.304, 3.613, 3.813)
LARGEST_UNIT = 200 * FOOT**2
# The correlation knows only area. Of two units of one area, this puts the one with fewer pieces first.
_TIE_BREAK = 1e-5


class FinShape(NamedTuple):
    fins: int
    height: float
    thickness: float
    conductivity: float


def envelope(outer: float, tubes: int, fins: FinShape | None) -> float:
    """The least bore that holds the tubes with their fins."""
    packing = _PACKINGS[tubes - 1] if tubes <= len(_PACKINGS) else math.sqrt(tubes / 0.81)
    return packing * (outer + (2 * fins.height if fins else 0.0))


@dataclass(frozen=True, kw_only=True)
class Section:
    """A cut through one leg."""

    outer: Numbers
    inner: Numbers
    tubes: int
    fins: FinShape | None

    @property
    def fin_perimeter(self) -> float:
        return self.fins.fins * (2 * self.fins.height + self.fins.thickness) if self.fins else 0.0

    @property
    def perimeter(self) -> Numbers:
        """The outside area of all tubes and fins, for each metre of leg."""
        roots = self.fins.fins * self.fins.thickness if self.fins else 0.0
        return self.tubes * (math.pi * self.outer - roots + self.fin_perimeter)

    @property
    def solid(self) -> Numbers:
        """What the tubes and fins take out of the annulus."""
        fins = self.fins.fins * self.fins.height * self.fins.thickness if self.fins else 0.0
        return self.tubes * (math.pi / 4 * self.outer**2 + fins)

    @property
    def finning(self) -> Numbers:
        """The outside area over that of the bare tubes."""
        return self.perimeter / (self.tubes * math.pi * self.outer)

    def surface_efficiency(self, h: Numbers) -> Numbers:
        assert self.fins
        return 1 - self.tubes * self.fin_perimeter / self.perimeter * (1 - fin_efficiency(h, *self.fins[1:]))


@dataclass(frozen=True, kw_only=True)
class Hairpins:
    section: Section
    bore: Numbers
    """Of the outer pipe."""
    leg: Numbers
    count: Numbers
    tube_branches: Numbers
    shell_branches: Numbers

    @property
    def area(self) -> Numbers:
        return self.section.perimeter * 2 * self.leg * self.count

    def cost(self, tubes: Alloy, shell: Alloy, gauge_psi: float) -> Numbers:
        """Seider's correlation, at CEPCI 500. It knows steel, and stainless inside or throughout."""
        # Past the end of its range, the area is bought as more units of the largest size.
        base = np.exp(7.1460 + 0.16 * np.log(np.minimum(self.area, LARGEST_UNIT) / FOOT**2))
        pieces = self.count + self.tube_branches + self.shell_branches - 3
        steel = base * np.maximum(self.area / LARGEST_UNIT, 1.0) * (1 + _TIE_BREAK * pieces)
        material = 3 if shell.priced_as != "carbon steel" else 2 if tubes.priced_as != "carbon steel" else 1
        ratio = max(gauge_psi / 600, 1.0)
        return np.asarray(steel * material * (0.8510 + 0.1292 * ratio + 0.0198 * ratio**2))

    def weight(self, tubes: Alloy, shell: Alloy) -> Numbers:
        """Empty, with a standard-weight outer pipe, and a third more for the bends and flanges."""
        section, wall = (
            self.section,
            np.interp(self.bore, (0.027, 0.053, 0.102, 0.203), (0.0034, 0.0039, 0.006, 0.0082)),
        )
        inside = tubes.density * (section.solid - section.tubes * math.pi / 4 * section.inner**2)
        return np.asarray(
            4 / 3 * 2 * self.leg * self.count * (inside + shell.density * math.pi * (self.bore + wall) * wall)
        )


@cache
def bank_pattern(tube_branches: int, shell_branches: int, parallel: bool) -> FlowArrangement:
    """One stream runs through the banks in turn, and the other is split among them."""
    arrangement: Literal["counter", "parallel"] = "parallel" if parallel else "counter"
    if tube_branches == shell_branches:
        return FlowArrangement(arrangement)
    banks = max(tube_branches, shell_branches) // min(tube_branches, shell_branches)

    def in_series(ntu: float, ratio: float) -> float:
        """The effectiveness of the stream that is not split."""
        each, against = ntu / banks, ratio * banks
        smaller = effectiveness(each * max(against, 1.0), min(against, 1 / against), arrangement)
        return 1 - (1 - smaller / max(against, 1.0)) ** banks

    def annulus(ntu: float, ratio: float) -> float:
        return in_series(ntu, ratio) if tube_branches > shell_branches else in_series(ntu * ratio, 1 / ratio) / ratio

    split = "tubes" if tube_branches > shell_branches else "shell"
    return FlowArrangement(
        "multipass", section=annulus, remedy=("Split both streams alike, or neither.", f"{split}.branches")
    )
