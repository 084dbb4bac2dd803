"""Kern's hand method for the shell side."""

import math
from functools import cached_property

import numpy as np

from hxsize.plugin import Array, Calculation, Numbers, Scatter, correlation
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._thermal.passage import Hydraulics

_SOURCE = "Kern, Process Heat Transfer (1950)"


@correlation(
    "kern",
    "shell-nusselt",
    _SOURCE,
    Reynolds_number=(2e3, 1e6),
    baffle_cut=(0.2, 0.3),
    equation="Nu = 0.36 Re^0.55 Pr^⅓. φ = (μ/μw)^0.14",
    scatter=Scatter(0.5),
)
def kern_shell_nusselt(reynolds: Numbers, prandtl: Numbers) -> Numbers:
    """Return Kern's Nusselt number on the equivalent diameter. It was fitted to baffles cut at 25%."""
    return 0.36 * reynolds**0.55 * np.cbrt(prandtl)


@correlation(
    "kern",
    "shell-friction",
    _SOURCE,
    Reynolds_number=(400, 1e6),
    equation="f = exp(0.576 − 0.19 ln Re)",
    scatter=Scatter(1.0),
)
def kern_shell_friction(reynolds: Numbers) -> Numbers:
    return np.exp(0.576 - 0.19 * np.log(reynolds))


class KernShell(ShellFlow):
    @cached_property
    def _equivalent_diameter(self) -> Numbers:
        shell = self.shell
        cell = np.where(np.isin(shell.layout, (30, 60)), math.sqrt(3) / 2, 1.0) * shell.pitch**2
        return 4 * cell / (math.pi * shell.tube_diameter) - shell.tube_diameter

    def _mass_flux(self, flow: Numbers) -> Numbers:
        shell = self.shell
        return self.flow_across(flow) / (shell.diameter * shell.spacing * (1 - shell.tube_diameter / shell.pitch))

    def _reynolds(self, flow: Numbers, bulk: Properties) -> Array:
        return self._mass_flux(flow) * self._equivalent_diameter / bulk.viscosity

    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        nusselt: Array = kern_shell_nusselt(self._reynolds(flow, bulk), bulk.prandtl)
        return nusselt * bulk.conductivity / self._equivalent_diameter

    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        reynolds, velocity = self._reynolds(flow, bulk), self._mass_flux(flow) / bulk.density
        path = self.lengths * (self.shell.baffles + 1) * self.shell.diameter / self._equivalent_diameter
        friction = kern_shell_friction(reynolds) / viscosity_ratio**0.14
        drop = friction * path * bulk.density * velocity**2 / 2
        return Hydraulics(velocity, reynolds, {"shell.crossflow_drop": drop}, friction)

    def report(self, flow: Numbers, bulk: Properties, calculation: Calculation) -> None:
        reynolds = self._reynolds(flow, bulk)
        kern_shell_nusselt.report(calculation, "Shell side", Reynolds_number=reynolds, baffle_cut=self.shell.cut)
        kern_shell_friction.report(calculation, "Shell side", Reynolds_number=reynolds)
