"""What follows from a bundle's thermal rating: its vibration, its thermal expansion, its cost and its weight."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from hxsize.plugin import Calculation, Numbers
from hxsize.toolkit._bundle.fields import BundleCase
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.mechanical.cost_and_weight import shell_cost, shell_weights
from hxsize.toolkit._bundle.mechanical.vibration import ShellFluid, screen_vibration
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._bundle.tema import Tema
from hxsize.toolkit._search.costs import gauge_psi
from hxsize.toolkit._streams.fields import Side, other_side
from hxsize.toolkit._streams.phase_properties import DENSEST_GAS
from hxsize.toolkit._tubes.alloys import CARBON_STEEL, Alloy, alloy_or_steel
from hxsize.toolkit._tubes.tube_flow import TubeFlow

_ASSEMBLED_AT = 293.15
# Steel tubes this much hotter than a steel shell may buckle; this much colder, they may pull out.
_HOTTER_TUBES, _COLDER_TUBES = 22.0, 83.0


@dataclass(frozen=True)
class MechanicalChecks:
    """Calculates the mechanical values from those of one rating, or of an array of candidates."""

    case: BundleCase
    tema: Tema
    tube_side: Side
    tube_metal: Alloy
    shell_metal: Alloy

    @classmethod
    def of(cls, case: BundleCase, tema: Tema, tube_side: Side, calculation: Calculation) -> "MechanicalChecks":
        metals = (
            alloy_or_steel(part.material, name, calculation)
            for name, part in (("tubes", case.tubes), ("shell", case.shell))
        )
        return cls(case, tema, tube_side, *metals)

    @property
    def shell_side(self) -> Side:
        return other_side(self.tube_side)

    def cost(self, area: Numbers, length: Numbers, shells: Numbers, values: Mapping[str, Any]) -> Numbers:
        psi = self.gauge_psi(values)[1]
        one = shell_cost(area / shells, length, self.tema, self.tube_metal, self.shell_metal, psi)
        return self.case.economics.at_index(shells * one)

    def weights(self, shell: BaffledShell, tubes: TubeFlow, values: Mapping[str, Any]) -> dict[str, float]:
        one = shell_weights(shell, tubes, (self.tube_metal, self.shell_metal), self.gauge_psi(values))
        return {name: float(each * tubes.nozzles.in_series * tubes.nozzles.in_parallel) for name, each in one.items()}

    def vibration(self, shell: ShellFlow, tubes: TubeFlow, values: Mapping[str, Any]) -> dict[str, Numbers]:
        fluid = self.shell_fluid(values)
        contents = max(values.get(f"{self.tube_side}.density_{end}", 0.0) for end in ("in", "out"))
        return screen_vibration(shell, tubes.bore, self.tube_metal, contents, fluid) if fluid else {}

    def expansion(self, values: Mapping[str, Any]) -> Numbers | None:
        """Return the differential expansion as a fraction of what fixed tubesheets can take."""
        if "metal_temperature" not in values:
            return None
        tubes = self.tube_metal.expansion * (values["metal_temperature"] - _ASSEMBLED_AT)
        shell = self.shell_metal.expansion * (values[f"{self.shell_side}.mean_temperature"] - _ASSEMBLED_AT)
        degrees = (tubes - shell) / CARBON_STEEL.expansion
        return np.asarray(np.maximum(degrees / _HOTTER_TUBES, -degrees / _COLDER_TUBES))

    def shell_fluid(self, values: Mapping[str, Any]) -> ShellFluid | None:
        """Return the shell fluid's properties at the end where its density is lowest, and so its velocity highest."""
        side = self.shell_side
        ends = [end for end in ("in", "out") if f"{side}.density_{end}" in values]
        if f"{side}.rho_v2" not in values or not ends:
            return None
        end = min(ends, key=lambda end: values[f"{side}.density_{end}"])
        density, temperature = values[f"{side}.density_{end}"], values[f"{side}.t_{end}"]
        # A wet vapor has no single viscosity or cp. Viscosity would only add damping, and cp/cv is near 1.1.
        viscosity, cp = values.get(f"{side}.viscosity_{end}", 0.0), values.get(f"{side}.cp_{end}")
        pressure, sound_speed = values.get(f"{side}.pressure"), None
        if density < DENSEST_GAS and pressure:
            fraction = min(pressure / (density * temperature * cp), 0.4) if cp else 0.1
            sound_speed = math.sqrt(pressure / density / (1 - fraction))
        # A boiling stream's drops and bubbles damp any sound.
        is_froth = side == "cold" and 0 < values.get("cold.quality_out", 0.0) < 1
        return ShellFluid(
            density, viscosity, values[f"{side}.flow"], density < DENSEST_GAS, math.inf if is_froth else sound_speed
        )

    def gauge_psi(self, values: Mapping[str, Any]) -> tuple[float, float]:
        inside, outside = self.tube_side, self.shell_side
        return gauge_psi(getattr(self.case, inside), values, inside), gauge_psi(
            getattr(self.case, outside), values, outside
        )
