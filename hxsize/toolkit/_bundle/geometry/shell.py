"""The dimensions and flow areas of a baffled shell."""

import math
from dataclasses import dataclass
from functools import cached_property

from hxsize._base.arrays import interpolate, maximum, where
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED

_LAYOUTS = (30, 45, 60, 90)
_GAP_WIDTHS = (1.0, math.sqrt(0.5), math.sqrt(0.75), 1.0)
_ROW_DEPTHS = (math.sqrt(0.75), math.sqrt(0.5), 0.5, 1.0)


def pitch_spans(pitch: Numbers, layout: int | Array) -> tuple[Numbers, Numbers]:
    """The width across the flow that holds one narrowest gap, and the distance between rows."""
    return pitch * interpolate(layout, _LAYOUTS, _GAP_WIDTHS), pitch * interpolate(layout, _LAYOUTS, _ROW_DEPTHS)


@dataclass(frozen=True, kw_only=True)
class BaffledShell:
    """One shell. Any of the numbers may be an array of candidate designs. Clearances are diametral."""

    letter: str
    """TEMA's, for the shell. In an X shell the baffles are plain supports."""
    diameter: Numbers
    bundle_diameter: Numbers
    length: Numbers
    """Between the tubesheets."""
    tube_diameter: Numbers
    tube_count: Numbers
    pitch: Numbers
    layout: int | Array
    baffles: Numbers
    spacing: Numbers
    inlet_spacing: Numbers
    outlet_spacing: Numbers
    cut: Numbers
    shell_clearance: Numbers
    tube_clearance: Numbers
    sealing_strips: Numbers
    detuning_baffles: int

    @cached_property
    def crossflow_area(self) -> Numbers:
        """The gaps between and around the tubes: on the centre line of one space, or the mean over an X shell."""
        centres = (self.bundle_diameter - self.tube_diameter) * (math.pi / 4 if self.letter in UNBAFFLED else 1.0)
        gaps = centres / pitch_spans(self.pitch, self.layout)[0] * (self.pitch - self.tube_diameter)
        return (self.length if self.letter in UNBAFFLED else self.spacing) * (
            self.diameter - self.bundle_diameter + gaps
        )

    @cached_property
    def spans(self) -> tuple[Numbers, Numbers]:
        """The longest unsupported span between baffles, and the longest from a tubesheet."""
        end = maximum(self.inlet_spacing, self.outlet_spacing)
        if self.letter in UNBAFFLED:
            return where(self.baffles > 1, self.spacing, 0.5 * end), end
        # A tube in a window rests on every other baffle.
        end = where(self.baffles > 1, self.spacing + end, self.inlet_spacing + self.outlet_spacing)
        return where(self.baffles > 2, 2 * self.spacing, 0.5 * end), end
