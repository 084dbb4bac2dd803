"""A shell-side method that a plugin supplies as two functions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from hxsize._contract.misuse import PluginContractError, call_plugin
from hxsize.plugin import Array, Calculation, Correlation, Numbers, Scatter
from hxsize.toolkit._bundle.fields import SHELL_SIDE
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._thermal.passage import Hydraulics

_DROP_NAMES = {"crossflow": "shell.crossflow_drop", "window": "shell.window_drop", "ends": "shell.end_drop"}


@dataclass(frozen=True, eq=False, kw_only=True)
class ShellSideMethod(Correlation):
    """A method for the film coefficient and the pressure drop in a baffled shell, which a case names in `method`.

    Offer it through `hxsize_correlations`. Write both functions for a single E shell. hxsize adapts them to F and J
    shells and to shells in series and in parallel, and adds the nozzles. They are called with arrays, in a rating for
    positions along the unit and in a search for many designs at once, so use numpy and no `if` on a number.

    Attributes:
        function: `function(shell, flow, bulk)` returns the film coefficient on the outside of the tubes, in W/m²·K,
            before the wall correction. `shell` is a `BaffledShell`, `flow` is the mass flow through it in kg/s, and
            `bulk` holds the fluid's `Properties`.
        pressure_drop: `pressure_drop(shell, flow, bulk, viscosity_ratio)` returns a mapping of the parts of the
            drop from nozzle to nozzle, in Pa, under any of the keys `"crossflow"`, `"window"` and `"ends"`.
            `viscosity_ratio` is the bulk viscosity over that at the wall.
        ranges: May hold `Reynolds_number` (on the tube diameter and the crossflow area), `Prandtl_number`,
            `pitch_ratio`, `baffle_cut` and `spacing_ratio` (baffle spacing over shell diameter).
        viscosity_exponent: hxsize multiplies the film coefficient by the viscosity ratio to this power.
        uses_cut: Whether the functions read the baffle cut. If not, a search keeps it at 25%.
        uses_clearances: Whether they read the baffle clearances and the sealing strips. If not, those are zero.
        drop_scatter: The scatter of the pressure drop. `scatter` is that of the film coefficient.

    Examples:
        >>> def film(shell, flow, bulk):
        ...     reynolds = flow / shell.crossflow_area * shell.tube_diameter / bulk.viscosity
        ...     return 0.2 * reynolds**0.6 * bulk.prandtl**0.33 * bulk.conductivity / shell.tube_diameter
        >>> def drop(shell, flow, bulk, viscosity_ratio):
        ...     head = (flow / shell.crossflow_area) ** 2 / (2 * bulk.density)
        ...     return {"crossflow": 0.4 * shell.crossflow_rows * (shell.baffles + 1) * head}
        >>> method = ShellSideMethod(
        ...     name="office",
        ...     source="An invented fit",
        ...     function=film,
        ...     pressure_drop=drop,
        ...     ranges={"Reynolds_number": (1e3, 1e5)},
        ... )
        >>> method.role
        'shell-side'
    """

    role: str = field(default=SHELL_SIDE, init=False)
    pressure_drop: Callable[[BaffledShell, Numbers, Properties, Numbers], Mapping[str, Numbers]]
    viscosity_exponent: float = 0.14
    uses_cut: bool = True
    uses_clearances: bool = True
    drop_scatter: Scatter = Scatter(0.6)  # noqa: RUF009 (a tuple, so it is safe to share)

    @cached_property
    def _scattered_drop(self) -> Correlation:
        """Passes a drop through, so that a confidence study can scatter it."""
        return Correlation(self.name, "shell-side-drop", lambda drop: drop, self.source, {}, scatter=self.drop_scatter)

    def _guarded(self, plugin: str, single_valued: bool) -> Correlation:
        def pressure_drop(*arguments: Any) -> Mapping[str, Numbers]:
            parts = call_plugin(plugin, f"the pressure drop of {self.name}", self.pressure_drop, *arguments)
            if not isinstance(parts, Mapping) or not parts or parts.keys() - _DROP_NAMES.keys():
                action = f"must give the pressure drop of {self.name} as a mapping of crossflow, window or ends"
                unknown = [repr(key) for key in parts if key not in _DROP_NAMES] if isinstance(parts, Mapping) else []
                raise PluginContractError(action + (f", and not {unknown[0]}" if unknown else ""), plugin)
            if not all(np.all(np.isfinite(part) & np.greater_equal(part, 0)) for part in parts.values()):
                raise PluginContractError(f"gave a negative, infinite or NaN drop from {self.name}", plugin)
            return parts

        return replace(self, function=self._positive(plugin, single_valued), pressure_drop=pressure_drop)


@dataclass(frozen=True)
class PluginShellFlow(ShellFlow):
    method: ShellSideMethod

    @property
    def viscosity_exponent(self) -> float:  # type: ignore[override]
        return self.method.viscosity_exponent

    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        return np.asarray(self.method(self.shell, self.flow_across(flow), bulk) + 0 * self._reynolds(flow, bulk))

    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        shell, through, reynolds = self.shell, self.flow_across(flow), self._reynolds(flow, bulk)
        drops = {}
        for kind, part in self.method.pressure_drop(shell, through, bulk, viscosity_ratio).items():
            # In a J shell, each half of the flow has an inlet and an outlet space of its own.
            repeats = self.lengths * (2 if kind == "ends" and shell.letter == "J" else 1)
            drops[_DROP_NAMES[kind]] = self.method._scattered_drop(part) * repeats + 0 * reynolds
        return Hydraulics(through / shell.crossflow_area / bulk.density, reynolds, drops)

    def report(self, flow: Numbers, bulk: Properties, calculation: Calculation) -> None:
        shell = self.shell
        self.method.report_in_role(
            calculation,
            "Shell side",
            Reynolds_number=self._reynolds(flow, bulk),
            Prandtl_number=bulk.prandtl,
            pitch_ratio=shell.pitch / shell.tube_diameter,
            baffle_cut=shell.cut,
            spacing_ratio=shell.spacing / shell.diameter,
        )

    def report_inlet(self, flow: float, inlet: Properties, calculation: Calculation) -> None:
        # A stream that changes phase builds on the method too, and does not call `report`.
        self.method.cite(calculation, "Shell side")
        super().report_inlet(flow, inlet, calculation)

    def _reynolds(self, flow: Numbers, bulk: Properties) -> Array:
        return self.flow_across(flow) / self.shell.crossflow_area * self.shell.tube_diameter / bulk.viscosity
