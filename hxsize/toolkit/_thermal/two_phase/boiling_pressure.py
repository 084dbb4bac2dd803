"""The pressure along a boiling stream, and the flow at which a natural circuit balances."""

from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import amax
from hxsize._base.iteration import Iteration
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.two_phase_flow import GRAVITY, blend, separated
from hxsize.toolkit._streams.two_phase import two_phase
from hxsize.toolkit._thermal.phase_change import Outlet
from hxsize.toolkit._thermal.two_phase.boiling import BoilingStream

# The circulation is sought from the flow that leaves at this vapor fraction, up to this multiple of that flow.
_MAX_EXIT_QUALITY, _WIDEST_RANGE = 0.95, 2000.0
_MAX_PRESSURE_STEPS, _MAX_FLOW_STEPS = 60, 40


class PressureProfile(NamedTuple):
    """The pressure, vapor fraction and void along a boiling stream.

    The first axis of each array starts at its inlet.
    """

    flow: Numbers
    pressure_above_vessel: Array
    """The pressure above that of the vapor space; 0 with no circuit."""
    quality: Array
    void: Array
    drops: dict[str, Numbers]
    """The parts of the exchanger's own drop."""
    inlet: Properties
    """Of the liquid."""
    outlet: Outlet
    returning: Numbers
    """What the way back to the vapor space takes."""
    velocity: Numbers
    reynolds: Numbers
    momentum: Numbers
    """Velocity and Reynolds number are at the inlet, and the momentum flux at the outlet."""


class BoilingPressureProfile:
    """Calculates a boiling stream's `PressureProfile`.

    `fractions` are each node's fraction of the area, and properties are held as `boiling` has them.
    """

    def __init__(self, boiling: BoilingStream, fractions: Array, tolerance: float = 1e-6) -> None:
        self._boiling, self._tolerance, state = boiling, tolerance, boiling.state
        self.fractions, self._along = self.from_inlet(fractions), self.from_inlet(boiling.along)
        self._phases = [
            Properties(*map(self.from_inlet, phase)) for phase in (boiling.stream.liquid, boiling.stream.vapor)
        ]
        self._stream = boiling.stream._replace(
            liquid=self._phases[0], vapor=self._phases[1], latent_heat=self.from_inlet(boiling.stream.latent_heat)
        )
        ends = two_phase(state.medium, state.flow, np.array([state.h_in, state.h_out]), (state.h_in, state.h_out))
        self._inlet, self._outlet = (
            [Properties(*(values[end] for values in phase)) for phase in ends[2:4]] for end in (0, 1)
        )
        self._quality_in, self._duty = ends.qualities[0], state.flow * (state.h_out - state.h_in)
        t_sat_rise = self.from_inlet(boiling.nodes.t_sat_rise + 0 * boiling.along)
        self._pressure_above_vessel = boiling.liquid.excess(t_sat_rise) if boiling.surface.circuit else t_sat_rise

    def from_inlet(self, values: Array) -> Array:
        """Reorder node values to start at the stream's inlet. A rating's zones become one row."""
        row = values.T.ravel() if values.ndim == 2 else values
        return row[::-1] if self._boiling.reverse else row

    def in_node_order(self, values: Array) -> Array:
        """The reverse of `from_inlet`."""
        row = values[::-1] if self._boiling.reverse else values
        return row.reshape(-1, 3).T if row.ndim == 1 else row

    def profile(self, flow: Numbers, steps: int | None = None) -> PressureProfile:
        """Return the profile at this flow.

        Pressure and vapor fraction depend on each other, so they are iterated from the outlet back.
        """
        boiling, (liquid, vapor) = self._boiling, self._phases
        passage, model, circuit, fluid = boiling.passage, boiling.model, boiling.surface.circuit, boiling.liquid
        pressure, h_in = boiling.state.medium.pressure or np.inf, boiling.state.h_in
        enthalpy, h_out = h_in + self._duty * self._along / flow, h_in + self._duty / flow
        all_liquid, all_vapor = (passage.hydraulics(flow, phase, 1.0).drops for phase in self._phases)
        entering = blend(self._quality_in, *self._inlet)
        first = passage.hydraulics(flow, entering, 1.0)
        squared_flux = (first.velocity * entering.density) ** 2
        outlet = Outlet(flow, fluid.saturation.quality(h_out), self._outlet[0], self._outlet[1], fluid, h_out)
        nozzles = passage.nozzle_drops(flow, entering, blend(outlet.quality, *self._outlet))
        returning = sum(circuit.returning(outlet).values(), 0.0) if circuit else 0.0
        at_exit = returning + sum(nozzles.values(), 0.0) - passage.inlet_drop(flow, entering) if circuit else 0.0

        def quality_at(enthalpy: Numbers, pressure_above_vessel: Numbers) -> Array:
            stored = fluid.cp * np.maximum(fluid.rise(pressure_above_vessel), 0.0) if circuit else 0.0
            return fluid.saturation.quality(enthalpy - stored)

        def volume(quality: Numbers, phases: list[Properties], pressure_above_vessel: Numbers) -> tuple[Array, Array]:
            return separated(quality, phases[0].density, phases[1].density * (1 + pressure_above_vessel / pressure))

        last, entry = (
            volume(quality_at(h_out, at_exit), self._outlet, at_exit)[1],
            volume(self._quality_in, self._inlet, 0.0)[1],
        )
        pressure_above_vessel = self._pressure_above_vessel
        iteration = Iteration("the pressure along the boiling stream", steps or _MAX_PRESSURE_STEPS, self._tolerance)
        for _ in iteration:
            quality, compression = quality_at(enthalpy, pressure_above_vessel), 1 + pressure_above_vessel / pressure
            void, local = volume(quality, self._phases, pressure_above_vessel)
            parts = boiling.drops(all_liquid, all_vapor, self._stream._replace(flow=flow, quality=quality), compression)
            parts["cold.static_drop"] = (
                GRAVITY * model.height * (liquid.density * (1 - void) + vapor.density * compression * void)
            )
            each = self.fractions * sum(parts.values(), 0.0)
            if circuit is None:
                break
            above = each.sum(axis=0) - np.cumsum(each, axis=0) + each / 2
            change = np.maximum(at_exit + above + squared_flux * (last - local), 0.0) - pressure_above_vessel
            # Under vacuum a small change in pressure makes much vapor, so the step is damped.
            pressure_above_vessel = pressure_above_vessel + 0.8 * change
            if iteration.converged(amax(np.abs(change) / (1 + pressure_above_vessel.max(axis=0)))):
                break
        self._pressure_above_vessel = pressure_above_vessel
        drops = {name: np.sum(self.fractions * part, axis=0) for name, part in parts.items()} | dict(nozzles)
        drops["cold.acceleration_drop"] = squared_flux * (last - entry)
        if boiling.surface._is_pool:
            drops = dict(nozzles)
        return PressureProfile(
            flow,
            pressure_above_vessel,
            quality,
            void,
            drops,
            self._inlet[0],
            outlet,
            returning,
            first.velocity,
            first.reynolds,
            squared_flux * last,
        )

    def solve_circulation(
        self, steps: int | None = None, inner_steps: int | None = None
    ) -> tuple[PressureProfile, Array]:
        """Return the profile at which the driving head equals the losses, and whether there is such a flow."""
        boiling, circuit = self._boiling, self._boiling.surface.circuit
        if circuit is None or not circuit.is_natural:
            return self.profile(boiling.flow, inner_steps), np.array(True)
        head = circuit.driving_head(self._inlet[0])
        driest = boiling.liquid.saturation.enthalpy_of(_MAX_EXIT_QUALITY) - boiling.state.h_in
        low = np.log(self._duty / driest)
        high, guess = low + np.log(_WIDEST_RANGE), np.log(boiling.flow)
        floor, last = low, None
        iteration = Iteration("the circulation rate", steps or _MAX_FLOW_STEPS, 10 * self._tolerance)
        for _ in iteration:
            profile = self.profile(np.exp(guess), inner_steps)
            needed = sum(profile.drops.values(), profile.returning) + circuit.feeding(profile.flow, self._inlet[0])
            miss = np.log(np.maximum(needed, 1e-9) / head)
            if iteration.converged(amax(np.abs(miss) * (high - low > 1e-3 * self._tolerance**0.5))):
                break
            low, high = np.where(miss < 0, guess, low), np.where(miss < 0, high, guess)
            # The losses go roughly with the flow. Secant steps follow, as long as they stay inside the bracket.
            slope = 1.0 if last is None else np.clip((miss - last[1]) / (guess - last[0] + 1e-300), 0.05, 3.0)
            last, following = (guess, miss), guess - miss / slope
            guess = np.where((following >= low) & (following <= high), following, (low + high) / 2)
        return profile, np.asarray((miss < 0.02) | (low > floor))
