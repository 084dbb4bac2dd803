"""Find the method that a case names, and build a bundle's two passages by it, for a rating and for a search alike."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from hxsize._base.names import key_of, listed
from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit._bundle.fields import SHELL_SIDE, BundleCase
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.shell_side.bell_delaware import BellDelaware
from hxsize.toolkit._bundle.shell_side.crossflow import CrossflowShell
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._bundle.shell_side.kern import KernShell
from hxsize.toolkit._bundle.shell_side.plugin_method import PluginShellFlow, ShellSideMethod
from hxsize.toolkit._tubes.nozzles import Nozzles
from hxsize.toolkit._tubes.tube_flow import KernTubeFlow, TubeFlow
from hxsize.toolkit._tubes.two_phase_options import TwoPhaseOptions


class BundleMethod(NamedTuple):
    """The passages that a method gives a bundle, and the geometry that it reads."""

    shell_flow: Callable[[BaffledShell, Nozzles, TwoPhaseOptions], ShellFlow]
    tube_flow: type[TubeFlow] = TubeFlow
    uses_cut: bool = True
    uses_clearances: bool = True
    is_built_in: bool = True

    def shell_passage(self, shell: BaffledShell, nozzles: Nozzles, mounting: TwoPhaseOptions) -> ShellFlow:
        """Return the shell-side passage. A shell with no baffles is an ideal bank in crossflow, whatever the method."""
        if shell.letter in UNBAFFLED:
            return CrossflowShell(shell, nozzles, mounting)
        return self.shell_flow(shell, nozzles._replace(outlets=2 if shell.letter == "J" else 1), mounting)


_BUILT_IN = {
    "bell-delaware": BundleMethod(BellDelaware),
    "kern": BundleMethod(KernShell, KernTubeFlow, uses_cut=False, uses_clearances=False),
}


def bundle_method(case: BundleCase, calculation: Calculation) -> BundleMethod:
    name = case.method or "bell-delaware"
    if name in _BUILT_IN:
        return _BUILT_IN[name]
    offered = calculation.correlations(SHELL_SIDE)
    found = next((item for item in offered if key_of(item.name) == key_of(name)), None)
    if found is None:
        message = f"'{name}' is not a shell-side method. Use {listed([*_BUILT_IN, *(item.name for item in offered)])}."
        raise CaseError("unknown-correlation", message, "method")
    if not isinstance(found, ShellSideMethod):
        message = f"'{name}' is offered with no pressure drop. Its plugin must offer it as a ShellSideMethod."
        raise CaseError("plugin-error", message, "method")
    return BundleMethod(partial(PluginShellFlow, method=found), TubeFlow, found.uses_cut, found.uses_clearances, False)
