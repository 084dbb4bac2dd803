"""The Bell-Delaware method for the shell side, in Taborek's form."""

import math
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import amin, maximum, minimum
from hxsize.plugin import Array, Calculation, Numbers
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._correlations.ideal_bank import bank_colburn, bank_friction
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.tube_flow import turbulent_share
from hxsize.toolkit._thermal.passage import Hydraulics

# The method switches its constants at Re 100. They are blended over this band, so that nothing jumps.
_LAMINAR_BAND = (80.0, 120.0)
MIN_JC_JL_JB = 0.4
_REPORTED = ("leakage_ratio", "shell_leak_share", "open_bypass", "crossflow_rows", "window_rows")
# The stated scatter is that of the whole pressure drop, so the window drop is scattered with the crossflow drop.
_window = replace(bank_friction, function=lambda drop: drop)


class FlowAreas(NamedTuple):
    """The flow areas and area ratios of one baffle space."""

    crossflow: Numbers
    window: Numbers
    window_diameter: Numbers
    crossflow_tube_fraction: Numbers
    crossflow_rows: Numbers
    window_rows: Numbers
    leakage_ratio: Numbers
    """Both leakage areas over the crossflow area."""
    shell_leak_share: Numbers
    open_bypass: Numbers
    """The bypass area over the crossflow area, less what the sealing strips block."""


def open_fraction(shell: BaffledShell, rows: Numbers) -> Numbers:
    """Return the fraction of the bypass that the sealing strips leave open."""
    return 1 - np.cbrt(minimum(2 * shell.sealing_strips / rows, 1.0))


def flow_areas(shell: BaffledShell) -> FlowAreas:
    leakage = shell.shell_leakage_area + shell.tube_leakage_area
    return FlowAreas(
        crossflow=shell.crossflow_area,
        window=shell.window_area,
        window_diameter=shell.window_diameter,
        crossflow_tube_fraction=1 - 2 * shell.window_tube_fraction,
        crossflow_rows=shell.crossflow_rows,
        window_rows=shell.window_rows,
        leakage_ratio=leakage / shell.crossflow_area,
        shell_leak_share=shell.shell_leakage_area / maximum(leakage, 1e-300),
        open_bypass=shell.bypass_area / shell.crossflow_area * open_fraction(shell, shell.crossflow_rows),
    )


def laminar_fraction(reynolds: Array) -> Numbers:
    return 0.0 if amin(reynolds) >= _LAMINAR_BAND[1] else 1 - turbulent_share(reynolds, *_LAMINAR_BAND)


class BellDelaware(ShellFlow):
    gas_exponent = 0.25

    @cached_property
    def areas(self) -> FlowAreas:
        return flow_areas(self.shell)

    @cached_property
    def _turbulent_corrections(self) -> dict[str, Numbers]:
        return self._corrected(0.0, 1.0)

    @property
    def jc_jl_jb(self) -> Numbers:
        """Return Jc·Jl·Jb, the corrections for baffle cut, leakage and bypass, in turbulent flow."""
        corrections = self._turbulent_corrections
        return corrections["shell.j_cut"] * corrections["shell.j_leakage"] * corrections["shell.j_bypass"]

    def construction_rules(self) -> dict[str, Numbers]:
        return {"leakage and bypass": MIN_JC_JL_JB / self.jc_jl_jb}

    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        reynolds = self._reynolds(flow, bulk)
        return self._ideal_coefficient(flow, bulk, reynolds) * math.prod(self._corrections(reynolds).values())

    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        shell, areas = self.shell, self.areas
        reynolds, mass_flux = self._reynolds(flow, bulk), self.flow_across(flow) / areas.crossflow
        laminar = laminar_fraction(reynolds)
        leakage, bypass = self._drop_factors(laminar)
        friction = bank_friction(reynolds, shell.pitch / shell.tube_diameter, shell.layout) / viscosity_ratio**0.14
        per_row = 2 * friction * mass_flux**2 / bulk.density * bypass * self.lengths
        power = 1.8 - 0.8 * laminar
        ends = (shell.spacing / shell.inlet_spacing) ** power + (shell.spacing / shell.outlet_spacing) ** power
        if shell.letter == "J":
            ends = 2 * ends  # In a J shell, each half of the flow has an inlet and an outlet space of its own.
        drops = {
            "shell.crossflow_drop": per_row * areas.crossflow_rows * (shell.baffles - 1) * leakage,
            "shell.window_drop": self._window_drop(flow, bulk, laminar) * shell.baffles * leakage * self.lengths,
            "shell.end_drop": per_row * (areas.crossflow_rows + areas.window_rows) * ends,
        }
        return Hydraulics(mass_flux / bulk.density, reynolds, drops, friction)

    def details(self, flow: Numbers, bulk: Properties) -> dict[str, Numbers]:
        shell, areas, reynolds = self.shell, self.areas, self._reynolds(flow, bulk)
        working = {
            "h_ideal": self._ideal_coefficient(flow, bulk, reynolds),
            "colburn": bank_colburn(reynolds, shell.pitch / shell.tube_diameter, shell.layout),
            "crossflow_share": areas.crossflow_tube_fraction,
            "window_area": areas.window,
            **dict(zip(("r_leakage", "r_bypass"), self._drop_factors(laminar_fraction(reynolds)), strict=True)),
            **{name: getattr(areas, name) for name in _REPORTED},
        }
        return {f"shell.{name}": value for name, value in working.items()} | self._corrections(reynolds)

    def report(self, flow: Numbers, bulk: Properties, calculation: Calculation) -> None:
        shell, reynolds = self.shell, self._reynolds(flow, bulk)
        pitch_ratio = shell.pitch / shell.tube_diameter
        bank_colburn.report(
            calculation, "Shell side", Reynolds_number=reynolds, pitch_ratio=pitch_ratio, baffle_cut=shell.cut
        )
        bank_friction.report(calculation, "Shell side", Reynolds_number=reynolds, pitch_ratio=pitch_ratio)
        if shell.layout == 60:
            calculation.assume("The 60° layout has its own flow areas, and the ideal-bank curves of the 30° layout.")
        kept = float(self.jc_jl_jb)
        if kept < MIN_JC_JL_JB:
            calculation.warn(
                "poor-shell-flow",
                f"Leakage and bypass leave only {kept:.0%} of the ideal shell-side coefficient, where the method is "
                "least sure. Wider baffle spacing or sealing strips would help.",
            )

    def _reynolds(self, flow: Numbers, bulk: Properties) -> Array:
        return self.flow_across(flow) / self.areas.crossflow * self.shell.tube_diameter / bulk.viscosity

    def _ideal_coefficient(self, flow: Numbers, bulk: Properties, reynolds: Array) -> Array:
        shell = self.shell
        colburn: Array = bank_colburn(reynolds, shell.pitch / shell.tube_diameter, shell.layout)
        return colburn * bulk.cp * bulk.prandtl ** (-2 / 3) * (self.flow_across(flow) / self.areas.crossflow)

    def _corrections(self, reynolds: Array) -> dict[str, Numbers]:
        shell, areas = self.shell, self.areas
        if amin(reynolds) >= max(_LAMINAR_BAND[1], 100):
            return self._turbulent_corrections
        gradient: Numbers = 1.0
        if amin(reynolds) < 100:
            rows = (areas.crossflow_rows + areas.window_rows) * (shell.baffles + 1)
            creeping = np.clip((10 / rows) ** 0.18, 0.4, 1.0)
            gradient = creeping + turbulent_share(reynolds, 20, 100) * (1 - creeping)
        return self._corrected(laminar_fraction(reynolds), gradient)

    def _corrected(self, laminar: Numbers, gradient: Numbers) -> dict[str, Numbers]:
        shell, areas = self.shell, self.areas
        floor = 0.44 * (1 - areas.shell_leak_share)
        inlet, outlet = shell.inlet_spacing / shell.spacing, shell.outlet_spacing / shell.spacing
        power, central = 0.4 + (2 / 3 - 0.4) * laminar, shell.baffles - 1
        return {
            "shell.j_cut": 0.55 + 0.72 * areas.crossflow_tube_fraction,
            "shell.j_leakage": floor + (1 - floor) * np.exp(-2.2 * areas.leakage_ratio),
            "shell.j_bypass": np.exp(-(1.25 + 0.1 * laminar) * areas.open_bypass),
            "shell.j_spacing": (central + inlet**power + outlet**power) / (central + inlet + outlet),
            "shell.j_laminar": gradient,
        }

    def _drop_factors(self, laminar: Numbers) -> tuple[Numbers, Numbers]:
        """Return Rl and Rb, the pressure-drop corrections for leakage and for bypass."""
        areas, shell_share = self.areas, 1 + self.areas.shell_leak_share
        leakage = np.exp(-1.33 * shell_share * areas.leakage_ratio ** (0.8 - 0.15 * shell_share))
        return leakage, np.exp(-(3.7 + 0.8 * laminar) * areas.open_bypass)

    def _window_drop(self, flow: Numbers, bulk: Properties, laminar: Numbers) -> Numbers:
        shell, areas = self.shell, self.areas
        mass_flux = self.flow_across(flow) / np.sqrt(areas.crossflow * areas.window)
        head = mass_flux**2 / (2 * bulk.density)
        path = areas.window_rows / (shell.pitch - shell.tube_diameter) + shell.spacing / areas.window_diameter**2
        in_laminar = 26 * mass_flux * bulk.viscosity / bulk.density * path + 2 * head
        return np.asarray(_window(laminar * in_laminar + (1 - laminar) * (2 + 0.6 * areas.window_rows) * head))
