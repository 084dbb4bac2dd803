"""Flow straight across a bundle with no baffles, as in a TEMA X shell."""

import numpy as np

from hxsize.plugin import Array, Calculation, Numbers
from hxsize.toolkit._bundle.geometry.shell import pitch_spans
from hxsize.toolkit._bundle.shell_side.bell_delaware import laminar_fraction, open_fraction
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._correlations.ideal_bank import bank_colburn, bank_friction
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._thermal.passage import Hydraulics


class CrossflowShell(ShellFlow):
    """Bell-Delaware's ideal bank and bypass factors, on a rectangle as deep as the bundle and of the same section."""

    gas_exponent = 0.25

    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        details = self.details(flow, bulk)
        return np.asarray(details["shell.h_ideal"] * details["shell.j_bypass"])

    def details(self, flow: Numbers, bulk: Properties) -> dict[str, Numbers]:
        shell, (mass_flux, rows, bypass) = self.shell, self._bank(flow)
        reynolds = mass_flux * shell.tube_diameter / bulk.viscosity
        colburn = bank_colburn(reynolds, shell.pitch / shell.tube_diameter, shell.layout)
        return {
            "shell.h_ideal": colburn * bulk.cp * mass_flux * bulk.prandtl ** (-2 / 3),
            "shell.colburn": colburn,
            "shell.crossflow_rows": rows,
            "shell.open_bypass": bypass,
            "shell.r_bypass": np.exp(-(3.7 + 0.8 * laminar_fraction(reynolds)) * bypass),
            "shell.j_bypass": np.exp(-(1.25 + 0.1 * laminar_fraction(reynolds)) * bypass),
        }

    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        shell, (mass_flux, rows, bypass) = self.shell, self._bank(flow)
        reynolds = mass_flux * shell.tube_diameter / bulk.viscosity
        friction = bank_friction(reynolds, shell.pitch / shell.tube_diameter, shell.layout) / viscosity_ratio**0.14
        drop = (
            2
            * friction
            * rows
            * mass_flux**2
            / bulk.density
            * np.exp(-(3.7 + 0.8 * laminar_fraction(reynolds)) * bypass)
        )
        return Hydraulics(mass_flux / bulk.density, reynolds, {"shell.crossflow_drop": drop * self.lengths}, friction)

    def report(self, flow: Numbers, bulk: Properties, calculation: Calculation) -> None:
        shell = self.shell
        reynolds = self.hydraulics(flow, bulk, 1.0).reynolds
        # The ideal bank has no baffles, so the range of their cut does not apply.
        met = {"Reynolds_number": reynolds, "pitch_ratio": shell.pitch / shell.tube_diameter, "baffle_cut": 0.25}
        bank_colburn.report(calculation, "Shell side", **met)
        calculation.assume("The flow spreads evenly along the X shell, which takes a distributor or several nozzles.")

    def _bank(self, flow: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """Return the mass flux, the number of rows crossed, and the open bypass fraction."""
        shell = self.shell
        area = shell.crossflow_area
        rows = (shell.bundle_diameter - shell.tube_diameter) / pitch_spans(shell.pitch, shell.layout)[1] + 1
        bypass = (shell.diameter - shell.bundle_diameter) * shell.length / area
        return self.flow_across(flow) / area, rows, bypass * open_fraction(shell, rows)
