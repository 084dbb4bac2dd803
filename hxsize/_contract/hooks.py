"""The hooks that a plugin may implement."""

from collections.abc import Iterable

import pluggy

from hxsize._contract.calculation import Calculation
from hxsize._contract.correlation import Correlation
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case
from hxsize._contract.fluid import Fluid

_hookspec = pluggy.HookspecMarker("hxsize")
hookimpl = pluggy.HookimplMarker("hxsize")
"""Marks a function of a plugin as one of hxsize's hooks."""


@_hookspec
def hxsize_equipment() -> Iterable[Equipment] | None:
    """The equipment types that the plugin adds."""


@_hookspec
def hxsize_fluids() -> Iterable[Fluid] | None:
    """The fluids that the plugin adds. They are found before CoolProp's, and after the user's own."""


@_hookspec
def hxsize_correlations() -> Iterable[Correlation] | None:
    """The correlations that the plugin adds, for a case to choose by name."""


@_hookspec
def hxsize_check(case: Case, calculation: Calculation) -> None:
    """Apply design rules to a solved case, with `calculation.warn` or `calculation.fall_short`."""
