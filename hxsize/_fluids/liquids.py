"""CoolProp's incompressible liquids: thermal oils, and glycols and brines in water."""

from contextlib import suppress
from functools import cache
from typing import Any

from hxsize._contract.fluid import Fluid, Phase, State
from hxsize._fluids.backend import ThreadState, coolprop, coolprop_source, read_state
from hxsize._fluids.pure import pure_fluid


@cache
def liquid(code: str, name: str, fraction: float | None = None) -> "Liquid":
    """The liquid of this CoolProp code; a solution if it has a fraction."""
    return Liquid(code, name, fraction)


def concentration_range(code: str) -> tuple[float, float]:
    library = coolprop()
    state = library.AbstractState("INCOMP", code)
    return state.keyed_output(library.ifraction_min), state.keyed_output(library.ifraction_max)


class Liquid(Fluid):
    def __init__(self, code: str, name: str, fraction: float | None) -> None:
        self.name = name
        self.source = f"{coolprop_source()} ({code})"
        self._is_solution = fraction is not None

        def make() -> Any:
            state = coolprop().AbstractState("INCOMP", code)
            if fraction is not None:
                (state.set_volu_fractions if state.using_volu_fractions() else state.set_mass_fractions)([fraction])
            return state

        self._local = ThreadState(make)

    def phases(self, pressure: float) -> tuple[Phase, ...]:
        state, t_freeze = self._local.state, None
        with suppress(ValueError):
            t_freeze = state.keyed_output(coolprop().iT_freeze)
        return (Phase("liquid", state.Tmin(), state.Tmax(), t_freeze, self._boiling_point(pressure)),)

    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        state = self._local.state
        state.update(coolprop().PT_INPUTS, pressure, temperature)
        return read_state(state)

    def _boiling_point(self, pressure: float) -> float | None:
        state = self._local.state
        if self._vapor_pressure(state.Tmax()) > pressure:
            from scipy.optimize import brentq

            root = brentq(lambda t: self._vapor_pressure(t) - pressure, state.Tmin(), state.Tmax(), xtol=1e-6)
            return float(root) - 1e-4
        # CoolProp lets a glycol stay liquid in any vacuum. Water boils a few degrees sooner, on the safe side.
        if self._is_solution and not self._vapor_pressure(state.Tmax()):
            water = pure_fluid("Water").phases(pressure)[0]
            return water.t_min if water.name == "vapor" else water.t_boil
        return None

    def _vapor_pressure(self, temperature: float) -> float:
        state = self._local.state
        try:
            state.update(coolprop().QT_INPUTS, 0, temperature)
        except ValueError:
            return 0.0  # Too low to have been fitted.
        return float(state.p())
