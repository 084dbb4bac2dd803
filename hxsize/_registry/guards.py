"""A wrapper around a plugin's fluid, which stops an impossible value and names the plugin that gave it."""

import math
from typing import Any, cast

import numpy as np

from hxsize._base.names import key_of, listed
from hxsize._contract.fluid import Fluid, Phase, State
from hxsize._contract.heat_curve import COLUMNS, HeatCurve
from hxsize._contract.misuse import PluginContractError, call_plugin
from hxsize._fluids.catalogue import pure_keys


class GuardedFluid(Fluid):
    def __init__(self, fluid: Fluid, plugin: str) -> None:
        self._fluid, self._plugin = fluid, plugin
        for name in ("name", "source", "molar_mass", "changes_phase", "critical_pressure"):
            setattr(self, name, getattr(fluid, name))

    @property
    def _has_curve(self) -> bool:
        return self._fluid._has_curve

    def _call(self, method: str, *arguments: object) -> Any:
        return call_plugin(
            self._plugin, f"the method {method} of {self.name}", getattr(self._fluid, method), *arguments
        )

    def phases(self, pressure: float) -> tuple[Phase, ...]:
        found = self._call("phases", pressure)
        is_list = isinstance(found, list | tuple) and found and all(isinstance(phase, Phase) for phase in found)
        if not is_list or not all(0 <= phase.t_min < phase.t_max for phase in found):
            raise PluginContractError(f"gave {found!r} for the phases of {self.name}", self._plugin)
        return tuple(found)

    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        found = self._call("state", pressure, temperature, phase)
        is_numbers = isinstance(found, State) and all(isinstance(value, int | float) for value in found)
        if not is_numbers or not all(map(math.isfinite, found[:3])) or any(v <= 0 or v == math.inf for v in found[1:]):
            raise PluginContractError(f"gave {found!r} for {self.name} at {temperature:.5g} K", self._plugin)
        return cast(State, found)

    def saturation_pressure(self, temperature: float, quality: float) -> float:
        return cast(float, self._call("saturation_pressure", temperature, quality))

    def surface_tension(self, temperature: float) -> float | None:
        return cast(float | None, self._call("surface_tension", temperature))

    def heat_release_curve(self, pressure: float, t_lowest: float) -> HeatCurve | None:
        curve = self._call("heat_release_curve", pressure, t_lowest)
        if curve is None:
            return None
        if fault := _curve_fault(curve, self.phases(pressure)):
            raise PluginContractError(f"gave a heat-release curve of {self.name} {fault}", self._plugin)
        # Outside the two-phase range, the properties are those of `state`.
        kept = slice(max(np.count_nonzero(curve.quality == 0) - 1, 0), np.count_nonzero(curve.quality < 1) + 1)
        columns = {name: values[kept] for name, values in curve._given.items()}
        two_phase = HeatCurve(curve.temperature[kept], curve.enthalpy[kept], curve.quality[kept], columns)
        two_phase.method, two_phase.cautions, two_phase.ending = (
            curve.method or self.source,
            curve.cautions,
            "model ends",
        )
        return two_phase

    def cautions(self, phase: Phase, t_min: float, t_max: float) -> list[str]:
        hiding = f"the properties are those of the plugin {self._plugin}, and not CoolProp's"
        return [*self._call("cautions", phase, t_min, t_max), *[hiding] * (key_of(self.name) in pure_keys())]


def _curve_fault(curve: object, phases: tuple[Phase, ...]) -> str | None:
    """What is wrong with a curve, worded to follow "a heat-release curve of NAME"."""
    if not isinstance(curve, HeatCurve):
        return "that is not a HeatCurve"
    temperature, enthalpy, quality = curve.temperature, curve.enthalpy, curve.quality
    arrays = temperature, enthalpy, quality, *curve._given.values()
    if unknown := curve._given.keys() - set(COLUMNS):
        return f"with the unknown column {listed(sorted(unknown), 'and')}. The columns are {listed(COLUMNS, 'and')}"
    if temperature.size < 2 or any(each.shape != (temperature.size,) or not np.isfinite(each).all() for each in arrays):
        return "whose arrays are not finite, or not of one length of two or more"
    if np.diff(enthalpy).min() <= 0 or np.diff(temperature).min() < 0 or np.diff(quality).min() < 0:
        return "whose enthalpy, temperature and vapor fraction do not rise together"
    if not 0 <= quality[0] < quality[-1] == 1:
        return "whose vapor fraction does not rise to 1"
    ends = [("dew", temperature[quality == 1][0], phases[-1].t_dew)]
    ends += [("bubble", temperature[quality == 0][-1], phases[0].t_boil)] if quality[0] == 0 else []
    for point, of_curve, of_phase in ends:
        if of_phase and abs(of_curve - of_phase) > 1e-3:
            return f"whose {point} point, {of_curve:.3f} K, is not that of its phases, {of_phase:.3f} K"
    return None
