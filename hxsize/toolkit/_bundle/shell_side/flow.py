"""The geometry of a baffled shell, and what every shell-side method shares."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from hxsize._base.arrays import maximum
from hxsize.plugin import Numbers
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.shell_side.boiling import CrossflowBoiling, PoolBoiling
from hxsize.toolkit._bundle.shell_side.condensation import BundleCondensation
from hxsize.toolkit._correlations.boiling import mostinski
from hxsize.toolkit._correlations.two_phase_flow import DropKind
from hxsize.toolkit._thermal.phase_change import Boiling, Condensation, FlowChannel
from hxsize.toolkit._tubes.condensation import KernCondensation
from hxsize.toolkit._tubes.nozzles import NozzledPassage, Nozzles
from hxsize.toolkit._tubes.two_phase_options import TwoPhaseOptions

# An F shell has half of each flow area and twice the path. A J shell sends half the flow half the way.
_RUNS = {"F": 2.0, "J": 0.5}


@dataclass(frozen=True)
class ShellFlow(NozzledPassage):
    shell: BaffledShell
    nozzles: Nozzles
    mounting: TwoPhaseOptions

    drop_kinds: ClassVar[Mapping[str, DropKind]] = {
        "shell.crossflow_drop": "crossflow",
        "shell.window_drop": "window",
        "shell.end_drop": "crossflow",
    }

    @cached_property
    def channel(self) -> FlowChannel:
        shell = self.shell
        # The mean chord of a circle is π/4 of its diameter.
        rows = maximum(math.pi / 4 * shell.bundle_diameter / shell.pitch, 1.0)
        flow_area = shell.crossflow_area / self.flow_across(1.0)
        return FlowChannel("shell", shell.tube_diameter, flow_area, self.mounting.vertical, rows)

    def flow_across(self, flow: Numbers) -> Numbers:
        """The flow that would give an E shell this velocity."""
        return flow * _RUNS.get(self.shell.letter, 1.0) / self.nozzles.in_parallel

    @property
    def lengths(self) -> Numbers:
        """How many times the stream runs the length of a shell."""
        return _RUNS.get(self.shell.letter, 1.0) * self.nozzles.in_series

    def construction_rules(self) -> dict[str, Numbers]:
        """For a search: the ratio to its limit of each quantity that the method needs to be sound."""
        return {}

    def condensation(self) -> Condensation:
        shell, mounting, in_parallel = self.shell, self.mounting, self.nozzles.in_parallel
        perimeter = math.pi * shell.tube_diameter * shell.tube_count * in_parallel if mounting.vertical else None
        if mounting.uses_kern:
            lying = shell.length * shell.tube_count ** (2 / 3) * in_parallel
            span = self.nozzles.in_series * (lying if perimeter is None else perimeter)
            return KernCondensation(span=span, vertical=mounting.vertical, pool=not mounting.vertical)
        return BundleCondensation(passage=self, channel=self.channel, perimeter=perimeter)

    def boiling(self) -> Boiling:
        shell = self.shell
        bundle: dict[str, Any] = {
            "nucleate": self.mounting.nucleate or mostinski,
            "channel": self.channel,
            "bundle_diameter": shell.bundle_diameter,
            "tube_diameter": shell.tube_diameter,
            "tubes": shell.tube_count,
            "pitch": shell.pitch,
            "triangular": np.isin(shell.layout, (30, 60)),
        }
        if shell.letter == "K":
            return PoolBoiling(height=shell.bundle_diameter, **bundle)
        return CrossflowBoiling(
            passage=self, height=shell.length if self.mounting.vertical else shell.diameter, **bundle
        )
