"""The dimensions and flow areas of a baffled shell."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hxsize._base.arrays import interpolate, maximum, minimum, where
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED

_LAYOUTS = (30, 45, 60, 90)
_GAP_WIDTHS = (1.0, math.sqrt(0.5), math.sqrt(0.75), 1.0)
_ROW_DEPTHS = (math.sqrt(0.75), math.sqrt(0.5), 0.5, 1.0)


def pitch_spans(pitch: Numbers, layout: int | Array) -> tuple[Numbers, Numbers]:
    """Return the pitch across the flow for each narrowest gap, and the pitch between rows along the flow."""
    return pitch * interpolate(layout, _LAYOUTS, _GAP_WIDTHS), pitch * interpolate(layout, _LAYOUTS, _ROW_DEPTHS)


@dataclass(frozen=True, kw_only=True)
class BaffledShell:
    """The geometry of one shell. Lengths are in m, and any number may be an array of designs.

    Attributes:
        letter: TEMA's letter for the shell.
        diameter: The shell's inside diameter.
        bundle_diameter: The outer tube limit.
        length: The heated length of the tubes.
        tube_diameter: Their outside diameter.
        tube_count: The number of holes in a tubesheet.
        pitch: The distance between tube centres.
        layout: The layout angle in degrees: 30, 45, 60 or 90.
        baffles: The number of baffles.
        spacing: The spacing of the central baffles.
        inlet_spacing: The space at the inlet end.
        outlet_spacing: The space at the outlet end.
        cut: The baffle cut, as a fraction of `diameter`.
        shell_clearance: The shell's diameter less the baffle's.
        tube_clearance: A baffle hole's diameter less the tube's.
        sealing_strips: The number of pairs of sealing strips.
        detuning_baffles: The number of plates that raise the acoustic frequency.
    """

    letter: str
    diameter: Numbers
    bundle_diameter: Numbers
    length: Numbers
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
        """The flow area between and around the tubes on the centre line of one baffle space, in m².

        For a shell with no baffles, it is the mean over the depth of the bundle.
        """
        centres = (self.bundle_diameter - self.tube_diameter) * (math.pi / 4 if self.letter in UNBAFFLED else 1.0)
        gaps = centres / pitch_spans(self.pitch, self.layout)[0] * (self.pitch - self.tube_diameter)
        return (self.length if self.letter in UNBAFFLED else self.spacing) * (
            self.diameter - self.bundle_diameter + gaps
        )

    @cached_property
    def crossflow_rows(self) -> Numbers:
        """The number of tube rows crossed between the tips of two baffles."""
        return self._between_tips / pitch_spans(self.pitch, self.layout)[1]

    @cached_property
    def window_rows(self) -> Numbers:
        """The effective number of tube rows crossed in one baffle window."""
        depth = maximum(self.bundle_diameter - self.tube_diameter - self._between_tips, 0.0)
        return 0.8 * depth / 2 / pitch_spans(self.pitch, self.layout)[1]

    @cached_property
    def window_tube_fraction(self) -> Numbers:
        """The fraction of the tubes that lie in one baffle window."""
        angle = 2 * np.arccos(minimum(self._between_tips / (self.bundle_diameter - self.tube_diameter), 1.0))
        fraction: Numbers = (angle - np.sin(angle)) / (2 * math.pi)
        return fraction

    @cached_property
    def window_area(self) -> Numbers:
        """The flow area of one baffle window, less its tubes, in m²."""
        tubes = self.tube_count * self.window_tube_fraction * math.pi / 4 * self.tube_diameter**2
        return self.diameter**2 / 8 * (self._cut_angle - np.sin(self._cut_angle)) - tubes

    @cached_property
    def window_diameter(self) -> Numbers:
        """The hydraulic diameter of one baffle window, in m."""
        tubes = math.pi * self.tube_diameter * self.tube_count * self.window_tube_fraction
        return 4 * self.window_area / (tubes + self.diameter * self._cut_angle / 2)

    @cached_property
    def bypass_area(self) -> Numbers:
        """The part of `crossflow_area` that lies between the bundle and a baffled shell, in m²."""
        return self.spacing * (self.diameter - self.bundle_diameter)

    @cached_property
    def shell_leakage_area(self) -> Numbers:
        """The gap between one baffle and the shell, in m²."""
        return self.diameter * self.shell_clearance * (2 * math.pi - self._cut_angle) / 4

    @cached_property
    def tube_leakage_area(self) -> Numbers:
        """The gaps around all the tubes in one baffle, in m²."""
        gap = math.pi / 4 * ((self.tube_diameter + self.tube_clearance) ** 2 - self.tube_diameter**2)
        return gap * self.tube_count * (1 - self.window_tube_fraction)

    @property
    def _between_tips(self) -> Numbers:
        return self.diameter * (1 - 2 * self.cut)

    @cached_property
    def _cut_angle(self) -> Numbers:
        return 2 * np.arccos(1 - 2 * self.cut)

    @cached_property
    def spans(self) -> tuple[Numbers, Numbers]:
        """The longest unsupported span between baffles, and the longest from a tubesheet, in m."""
        end = maximum(self.inlet_spacing, self.outlet_spacing)
        if self.letter in UNBAFFLED:
            return where(self.baffles > 1, self.spacing, 0.5 * end), end
        # A tube in a window rests on every other baffle.
        end = where(self.baffles > 1, self.spacing + end, self.inlet_spacing + self.outlet_spacing)
        return where(self.baffles > 2, 2 * self.spacing, 0.5 * end), end
