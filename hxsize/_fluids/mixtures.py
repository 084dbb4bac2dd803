"""Mixtures of CoolProp's fluids, as a gas, as a liquid, or along a heat-release curve between the two.

Only CoolProp's single-phase states and its dew and bubble points are used. Its two-phase flashes and its
mixture transport properties can be far out with no error.
"""

import math
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from hxsize._contract.fluid import Estimate, Fluid, Phase, State
from hxsize._contract.heat_curve import HeatCurve
from hxsize._fluids.backend import ThreadState, coolprop, coolprop_source, mixture_state
from hxsize._fluids.flash import Equilibrium
from hxsize._fluids.mixture_curve import DALTON_PRESSURE, PANEL, MixtureCurve, mixed_transport
from hxsize._fluids.pure import pure_fluid
from hxsize._fluids.samples import isobar
from hxsize.quantities import TEMPERATURE

Composition = tuple[tuple[str, float], ...]
"""CoolProp names, with mole fractions that add up to one."""

_IDEAL_PRESSURE = 5e5
_curve = lru_cache(maxsize=128)(MixtureCurve)


@lru_cache(maxsize=256)
def mixture(name: str, composition: Composition, blend: bool = False, gas_only: bool = False) -> "Mixture":
    """Return the mixture as a fluid. A `blend` is a refrigerant whose glide is narrow enough to be taken as linear."""
    return Mixture(name, composition, blend, gas_only)


class Mixture(Fluid):
    def __init__(self, name: str, composition: Composition, blend: bool, gas_only: bool) -> None:
        self.name = name
        self.changes_phase = blend
        self._parts = [pure_fluid(part) for part, _ in composition]
        # Liquids with water in them are far from ideal, or are two liquids.
        self._wet = any(part.name == "Water" for part in self._parts)
        self._gas_only = gas_only or self._wet
        self._hydrocarbon = any(part._hydrocarbon for part in self._parts)
        self._fractions = [fraction for _, fraction in composition]
        self._masses = [part.molar_mass for part in self._parts]
        self.molar_mass: float = float(np.dot(self._fractions, self._masses))
        self.critical_pressure = float(np.dot(self._fractions, [part.critical.pressure for part in self._parts]))
        self._local = ThreadState(self._make_state)
        paired = self._local.state is not None
        self.source = coolprop_source() + ("" if paired else " (pure gases at their partial pressures)")

    def _make_state(self) -> Any:
        state = mixture_state([part.name for part in self._parts])
        if state is not None:
            state.set_mole_fractions(self._fractions)
        return state

    @cached_property
    def _equilibrium(self) -> Equilibrium:
        return Equilibrium(self._parts, self._fractions)

    def phases(self, pressure: float) -> tuple[Phase, ...]:
        t_min = min(part.t_triple for part in self._parts)
        t_max = max(part.t_max for part in self._parts)
        vapor = Phase("vapor", t_min, t_max, t_dew=self._dew_point(pressure))
        if self._gas_only or self._local.state is None or vapor.t_dew is None:
            return (vapor,)
        t_lowest = float(np.dot(self._fractions, [part.t_triple for part in self._parts]))
        t_bubble = self._phase_boundary(pressure, 0)
        if t_bubble is not None and t_bubble <= vapor.t_dew + 1e-6:
            return Phase("liquid", t_lowest, t_max, t_boil=min(t_bubble, vapor.t_dew)), vapor
        # What is liquid at a lower pressure is liquid at this one.
        t_liquid = min(self._warmest_below(pressure, 0), vapor.t_dew)
        return (Phase("liquid", t_lowest, t_liquid), vapor) if t_liquid > t_lowest else (vapor,)

    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        library, state = coolprop(), self._local.state
        if state is None:
            return self._sum_of_gases(pressure, temperature)
        # Above its phase envelope, a cold mixture is as dense as a liquid, and is found only as one.
        guesses = (library.iphase_liquid,) if phase.name == "liquid" else (library.iphase_gas, library.iphase_liquid)
        try:
            for guess in guesses:
                state.specify_phase(guess)
                with suppress(ValueError):
                    state.update(library.PT_INPUTS, pressure, temperature)
                    if state.cpmass() > 0:
                        return State(state.hmass(), state.cpmass(), state.rhomass())
        finally:
            state.unspecify_phase()
        raise ValueError("CoolProp finds no stable state")

    def saturation_pressure(self, temperature: float, quality: float) -> float:
        if not self.changes_phase or self._local.state is None:
            return super().saturation_pressure(temperature, quality)
        self._local.state.update(coolprop().QT_INPUTS, quality, temperature)
        return float(self._local.state.p())

    def cautions(self, phase: Phase, t_min: float, t_max: float) -> list[str]:
        return [
            f"the model of its {part.name} is extrapolated above {TEMPERATURE.show(part.t_max)}"
            for part in self._parts
            if t_max > part.t_max
        ]

    def _estimate(self, name: str, pressure: float, phase: Phase) -> Estimate:
        def mixed(temperature: float, density: float) -> float:
            of_gas = None if phase.name == "liquid" else density
            return mixed_transport(self._parts, self._fractions, name, temperature, of_gas)

        return Estimate(mixed, "a mixing rule on pure values (CoolProp's, or else thermo's)")

    def surface_tension(self, temperature: float) -> float | None:
        """Return the mole-weighted mean surface tension. A component past its critical point contributes none."""
        return (
            float(np.dot(self._fractions, [part.surface_tension(temperature) or 0.0 for part in self._parts])) or None
        )

    @property
    def _has_curve(self) -> bool:
        return not self.changes_phase  # A refrigerant blend's temperature is taken as linear in enthalpy.

    def heat_release_curve(self, pressure: float, t_lowest: float) -> HeatCurve | None:
        phases = [samples.phase for samples in isobar(self, pressure)]
        t_dew = phases[-1].t_dew
        if t_dew is None:
            return None
        panels = max(math.ceil((t_dew - t_lowest + 0.1) / PANEL), 1)
        return _curve(self._equilibrium, pressure, t_dew, phases[0].t_boil, panels)

    def _sum_of_gases(self, pressure: float, temperature: float) -> State:
        gas = Phase("vapor", 0.0, math.inf)
        states = np.array(
            [
                part.state(pressure * fraction, temperature, gas)[:3]
                for part, fraction in zip(self._parts, self._fractions, strict=True)
            ]
        )
        enthalpy, cp, _ = np.multiply(self._fractions, self._masses) @ states / self.molar_mass
        return State(enthalpy, cp, states[:, 2].sum())

    def _dew_point(self, pressure: float) -> float | None:
        if self._local.state is None or (self._wet and pressure <= DALTON_PRESSURE):
            with suppress(ValueError):
                return self._equilibrium.dew_point(pressure)
        # No dew point lies below that of a component alone at its partial pressure, give or take non-ideality.
        alone = 0.0
        for part, fraction in zip(self._parts, self._fractions, strict=True):
            with suppress(ValueError):
                # A dense gas holds far more of a heavy hydrocarbon than an ideal one would, but not of water.
                total = pressure if part.name == "Water" else min(pressure, _IDEAL_PRESSURE)
                alone = max(alone, part.phases(total * fraction)[-1].t_dew or 0.0)
        found = self._phase_boundary(pressure, 1)
        if found is None or found < alone - 20:
            # Above the envelope, or a failed flash: the warmest dew point at a lower pressure errs on the safe side.
            ideal = self._ideal_dew_point(pressure) if self._local.state is None else 0.0
            found = max(self._warmest_below(pressure, 1), alone, ideal)
        return found or None

    def _warmest_below(self, pressure: float, quality: int) -> float:
        """The warmest dew or bubble point at any lower pressure; 0 if there is none."""
        return max(self._phase_boundary(pressure * 0.9**step, quality) or 0.0 for step in range(1, 40))

    def _ideal_dew_point(self, pressure: float) -> float:
        """By Raoult's law, with components past their critical point left out of the liquid."""
        from scipy.optimize import brentq

        def excess_liquid(temperature: float) -> float:
            return -1 + sum(
                fraction * pressure / part.saturation_pressure(max(temperature, part.t_triple), 1)
                for part, fraction in zip(self._parts, self._fractions, strict=True)
                if temperature < part.critical.temperature
            )

        highest = max(part.critical.temperature for part in self._parts)
        return float(brentq(excess_liquid, 0.0, highest, xtol=1e-7)) if excess_liquid(0.0) > 0 else 0.0

    def _phase_boundary(self, pressure: float, quality: int) -> float | None:
        library, state = coolprop(), self._local.state
        if state is None:
            return None
        try:
            state.update(library.PQ_INPUTS, pressure, quality)
            contrast = state.saturated_liquid_keyed_output(library.iDmolar) / state.saturated_vapor_keyed_output(
                library.iDmolar
            )
        except ValueError:
            return None
        # The flash can converge to the trivial solution, with two identical phases.
        sound = contrast > 1.1 and 0 < state.T() < max(part.critical.temperature for part in self._parts)
        return float(state.T()) if sound else None
