"""Stand-ins for a plugin's fluids and correlations, which stop nonsense where it enters and say whose it is."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from hxsize._base.names import key_of
from hxsize._contract.correlation import Correlation
from hxsize._contract.fluid import Fluid, Phase, State
from hxsize._contract.misuse import PluginContractError
from hxsize._fluids.catalogue import pure_keys


def guarded_correlation(offered: Correlation, plugin: str) -> Correlation:
    def function(*arguments: Any, **keywords: Any) -> Any:
        found = offered.function(*arguments, **keywords)
        numbers = np.asarray(found)
        if numbers.dtype.kind not in "fi" or not np.all(np.isfinite(numbers) & (numbers > 0)):
            raise PluginContractError(f"gave no positive number from its correlation {offered.name}", plugin)
        # A constant stands for every place that was asked about.
        return found if numbers.ndim else found + np.zeros(np.broadcast(*arguments, 0.0).shape)

    return replace(offered, function=function)


class GuardedFluid(Fluid):
    def __init__(self, fluid: Fluid, plugin: str) -> None:
        self._fluid, self._plugin = fluid, plugin
        for name in ("name", "source", "molar_mass", "changes_phase", "critical_pressure"):
            setattr(self, name, getattr(fluid, name))

    def phases(self, pressure: float) -> tuple[Phase, ...]:
        found = self._fluid.phases(pressure)
        is_list = isinstance(found, list | tuple) and found and all(isinstance(phase, Phase) for phase in found)
        if not is_list or not all(0 <= phase.t_min < phase.t_max for phase in found):
            raise PluginContractError(f"gave {found!r} for the phases of {self.name}", self._plugin)
        return tuple(found)

    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        found = self._fluid.state(pressure, temperature, phase)
        is_numbers = isinstance(found, State) and all(isinstance(value, int | float) for value in found)
        if not is_numbers or not all(map(math.isfinite, found[:3])) or any(v <= 0 or v == math.inf for v in found[1:]):
            raise PluginContractError(f"gave {found!r} for {self.name} at {temperature:.5g} K", self._plugin)
        return found

    def saturation_pressure(self, temperature: float, quality: float) -> float:
        return self._fluid.saturation_pressure(temperature, quality)

    def surface_tension(self, temperature: float) -> float | None:
        return self._fluid.surface_tension(temperature)

    def cautions(self, phase: Phase, t_min: float, t_max: float) -> list[str]:
        hiding = f"the properties are those of the plugin {self._plugin}, and not CoolProp's"
        return [*self._fluid.cautions(phase, t_min, t_max), *[hiding] * (key_of(self.name) in pure_keys())]
