"""CoolProp's pure and pseudo-pure fluids."""

import math
import re
from contextlib import suppress
from functools import cache, cached_property
from typing import Any

from hxsize._contract.fluid import Estimate, Fluid, Phase, State
from hxsize._fluids.backend import ThreadState, coolprop, coolprop_source, or_nan, read_state
from hxsize._fluids.thermo_data import surface_tension, transport_estimate
from hxsize._fluids.transport import Critical
from hxsize.quantities import PRESSURE, TEMPERATURE

# Water melts 0.003 K above 0 °C, and nobody who types 0 °C means ice.
_FREEZING_SLACK = 0.02
# CoolProp's flashes fail at the critical pressure itself.
_CRITICAL_BAND = 1e-4
# No liquid is denser than this many times its critical density.
_DENSEST = 4.5


@cache
def pure_fluid(name: str) -> "PureFluid":
    """The fluid of this exact CoolProp name."""
    return PureFluid(name)


class PureFluid(Fluid):
    changes_phase = True

    def __init__(self, name: str) -> None:
        self.name = name
        self.source = coolprop_source()
        self._local = ThreadState(lambda: coolprop().AbstractState("HEOS", name))
        state = self._local.state
        self.molar_mass: float = state.molar_mass()
        self.critical = Critical(state.T_critical(), state.p_critical(), 1 / state.rhomolar_critical(), self.molar_mass)
        self.critical_pressure = self.critical.pressure
        self.t_triple: float = state.Ttriple()
        self.t_max: float = state.Tmax()
        elements = re.findall("[A-Z][a-z]?", coolprop().get_fluid_param_string(name, "formula"))
        self._hydrocarbon = set(elements) == {"C", "H"}

    @cached_property
    def cas(self) -> str:
        return str(coolprop().get_fluid_param_string(self.name, "CAS"))

    def phases(self, pressure: float) -> tuple[Phase, ...]:
        library, state = coolprop(), self._local.state
        if pressure > state.pmax():
            raise ValueError(f"the model ends at {PRESSURE.show(state.pmax())}")
        if pressure <= state.trivial_keyed_output(library.iP_triple):
            return (Phase("vapor", self.t_triple, self.t_max),)
        t_freeze = self._melting_point(pressure) - _FREEZING_SLACK
        if pressure > self.critical.pressure * (1 - _CRITICAL_BAND):
            return (Phase("supercritical", t_freeze, self.t_max, t_freeze),)
        t_bubble, t_dew = (self._saturated(pressure, quality).T() for quality in (0, 1))
        return (
            Phase("liquid", t_freeze, self.t_max, t_freeze, t_boil=t_bubble),
            Phase("vapor", self.t_triple, self.t_max, t_dew=max(t_dew, t_bubble)),
        )

    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        if temperature in (phase.t_boil, phase.t_dew):
            state = self._saturated(pressure, phase.name == "vapor")
        else:
            state = self._single_phase(pressure, temperature, phase)
        return read_state(state)

    def saturation_pressure(self, temperature: float, quality: float) -> float:
        if not self.t_triple - _FREEZING_SLACK <= temperature < self.critical.temperature:
            raise ValueError(
                f"it boils only between {TEMPERATURE.show(self.t_triple)} and its critical point, "
                f"{TEMPERATURE.show(self.critical.temperature)}"
            )
        state, pressures = self._local.state, []
        # CoolProp cannot flash a blend inside its glide, so interpolate between the bubble and dew points.
        for end in (0, 1):
            state.update(coolprop().QT_INPUTS, end, temperature)
            pressures.append(state.p())
        return float(pressures[0] ** (1 - quality) * pressures[1] ** quality)

    def volatility_slope(self, temperature: float) -> float:
        """-d ln P / d(1/T) along the vapor pressure, at the nearest temperature that has one."""
        cold = min(max(temperature, self.t_triple), 0.97 * self.critical.temperature)
        warm = 1.01 * cold
        return math.log(self.saturation_pressure(warm, 0) / self.saturation_pressure(cold, 0)) / (1 / cold - 1 / warm)

    def saturated_liquid(self, temperature: float) -> State:
        """Return the saturated liquid's state.

        Below the triple point it is still taken as liquid, as it would be in solution.
        """
        state, held = self._local.state, max(temperature, self.t_triple)
        state.update(coolprop().QT_INPUTS, 0, held)
        return State(state.hmass() + state.cpmass() * (temperature - held), state.cpmass(), state.rhomass())

    def low_pressure_transport(self, name: str, temperature: float, liquid: bool) -> float:
        """The viscosity or conductivity of the saturated liquid or the dilute gas, for a mixing rule."""
        library, state = coolprop(), self._local.state
        if liquid:
            # A light component stays dissolved past its own critical point, and a heavy one past freezing.
            temperature = min(max(temperature, self.t_triple), 0.9 * self.critical.temperature)
            state.update(library.QT_INPUTS, 0, temperature)
        else:
            state.specify_phase(library.iphase_gas)
            state.update(library.DmolarT_INPUTS, 1e-2, temperature)
            state.unspecify_phase()
        value = or_nan(getattr(state, name))
        if math.isnan(value) and (estimate := transport_estimate(self.cas, name, liquid)):
            return estimate.at(temperature, 0.0)
        return value

    def _estimate(self, name: str, pressure: float, phase: Phase) -> Estimate | None:
        return transport_estimate(self.cas, name, phase.name == "liquid", self.critical)

    def surface_tension(self, temperature: float) -> float | None:
        state = self._local.state
        if temperature >= self.critical.temperature:
            return None
        with suppress(ValueError):
            state.update(coolprop().QT_INPUTS, 0, max(temperature, self.t_triple))
            return max(float(state.surface_tension()), 1e-6)
        return surface_tension(self.cas, temperature)

    def _cas(self) -> str:
        return self.cas

    def _melting_point(self, pressure: float) -> float:
        library, state = coolprop(), self._local.state
        if state.has_melting_line():
            with suppress(ValueError):
                return max(self.t_triple, float(state.melting_line(library.iT, library.iP, pressure)))
        return self.t_triple

    def _saturated(self, pressure: float, quality: float) -> Any:
        state = self._local.state
        state.update(coolprop().PQ_INPUTS, pressure, quality)
        return state

    def _single_phase(self, pressure: float, temperature: float, phase: Phase) -> Any:
        library, state = coolprop(), self._local.state
        if phase.name == "supercritical":
            pressure = max(pressure, self.critical.pressure * (1 + _CRITICAL_BAND))
            cold = temperature < self.critical.temperature
            imposed = library.iphase_supercritical_liquid if cold else library.iphase_supercritical
        else:
            imposed = library.iphase_liquid if phase.name == "liquid" else library.iphase_gas
        # With the phase imposed, the flash is quicker and does not refuse states close to saturation.
        state.specify_phase(imposed)
        try:
            with suppress(ValueError):
                state.update(library.PT_INPUTS, pressure, temperature)
                if 0 < state.cpmass() < 1e7 and state.rhomolar() * self.critical.molar_volume < _DENSEST:
                    return state
            self._find_density(pressure, temperature, phase)
        finally:
            state.unspecify_phase()
        return state

    def _find_density(self, pressure: float, temperature: float, phase: Phase) -> None:
        """Find the density by bracketing.

        Near the critical point CoolProp's flash can fail, or land on a false root.
        """
        from scipy.optimize import brentq

        library, state = coolprop(), self._local.state
        low, high = 1e-9, _DENSEST / self.critical.molar_volume
        if temperature < self.critical.temperature:
            is_vapor = phase.name == "vapor"
            saturated = library.PropsSI("Dmolar", "T", temperature, "Q", is_vapor, self.name)
            low, high = (low, saturated) if is_vapor else (saturated, high)

        def excess(density: float) -> float:
            state.update(library.DmolarT_INPUTS, density, temperature)
            return float(state.p()) - pressure

        excess(brentq(excess, low, high, rtol=1e-12))
