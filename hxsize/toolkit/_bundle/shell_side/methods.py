"""What each TEMA shell does to the flow pattern, and which method rates it."""

from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.shell_side.bell_delaware import BellDelaware
from hxsize.toolkit._bundle.shell_side.crossflow import CrossflowShell
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._bundle.shell_side.kern import KernShell
from hxsize.toolkit._tubes.nozzles import Nozzles
from hxsize.toolkit._tubes.two_phase_options import TwoPhaseOptions


def shell_passage(shell: BaffledShell, nozzles: Nozzles, mounting: TwoPhaseOptions) -> ShellFlow:
    if shell.letter in UNBAFFLED:
        return CrossflowShell(shell, nozzles, mounting)
    outlets = 2 if shell.letter == "J" else 1
    return (KernShell if mounting.uses_kern else BellDelaware)(shell, nozzles._replace(outlets=outlets), mounting)
