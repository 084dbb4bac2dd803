"""The loop that drives liquid through a reboiler, by natural circulation or a pump.

Any number may be an array with one value for each design, so that a search uses the same code.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Calculation, CaseError, Numbers
from hxsize.quantities import LENGTH, MOMENTUM_FLUX, SHORT_LENGTH
from hxsize.toolkit import (
    GRAVITY,
    Circuit,
    FlowBoiling,
    NozzledPassage,
    Outlet,
    Properties,
    churchill,
    muller_steinhagen_heck,
    separated,
)
from hxsize_reboiler._loop_fields import Loop

# Commercial steel. In any pipe wider than 1 mm, this is within the range of Churchill's friction factor.
_ROUGHNESS = 4.6e-5
# A valve holds the liquid this many kelvin below its boiling point.
_VALVE_SUBCOOLING = 2.0
# Rules of thumb for a steady thermosiphon.
MAX_STEADY_QUALITY, _MAX_RETURN_FRACTION, _MIN_RETURN_MOMENTUM, MIN_STEADY_PRESSURE = 0.35, 0.35, 100.0, 30e3


class PipeRun(NamedTuple):
    """A run of pipe. `heads` is its loss in fittings, in velocity heads, and the flow divides `in_parallel` ways."""

    diameter: Numbers
    length: Numbers
    heads: float
    in_parallel: Numbers

    def mass_flux(self, flow: Numbers) -> Numbers:
        return flow / (self.in_parallel * math.pi / 4 * self.diameter**2)

    def friction(self, flow: Numbers, phase: Properties) -> Numbers:
        mass_flux = self.mass_flux(flow)
        factor = churchill(mass_flux * self.diameter / phase.viscosity, _ROUGHNESS / self.diameter)
        return np.asarray(factor * self.length / self.diameter * mass_flux**2 / (2 * phase.density))


@dataclass(frozen=True, kw_only=True)
class Piping(Circuit):
    """The inlet and return piping. With neither and no liquid level, it is the bare exchanger at a stated flow."""

    given: Loop
    level: Numbers = 0.0
    inlet: PipeRun | None = None
    return_line: PipeRun | None = None
    rise: Numbers = 0.0

    def driving_head(self, liquid: Properties) -> Numbers:
        return GRAVITY * liquid.density * self.level

    def feeding(self, flow: Numbers, liquid: Properties) -> Numbers:
        if (line := self.inlet) is None:
            return 0.0
        return line.friction(flow, liquid) + line.heads * line.mass_flux(flow) ** 2 / (2 * liquid.density)

    def returning(self, outlet: Outlet) -> dict[str, Numbers]:
        if (line := self.return_line) is None:
            return {}
        flow, quality, liquid, vapor = outlet[:4]
        void, volume = separated(quality, liquid.density, vapor.density)
        friction = muller_steinhagen_heck(line.friction(flow, liquid), line.friction(flow, vapor), quality)
        return {
            "loop.return_drop": friction + line.heads * line.mass_flux(flow) ** 2 * volume / 2,
            "loop.return_head": GRAVITY * self.rise * (liquid.density * (1 - void) + vapor.density * void),
        }

    def report(self, inlet: Properties, outlet: Outlet, drop: float, calculation: Calculation) -> None:
        level = calculation.values["loop.level_needed"] = drop / (GRAVITY * float(inlet.density))
        calculation.assume(f"The circulation is as stated. It takes a liquid level of {LENGTH.show(level, 3)} or more.")
        _check_outlet(outlet, calculation)

    def record_balance(
        self, inlet: Properties, outlet: Outlet, drop: float, calculation: Calculation
    ) -> dict[str, float]:
        """Record the losses around the loop, and the piping that they rest on."""
        parts = {"loop.inlet_drop": self.feeding(outlet.flow, inlet), "loop.exchanger_drop": drop}
        losses = {name: float(part) for name, part in (parts | self.returning(outlet)).items()}
        calculation.record(losses | {"loop.driving_head": float(self.driving_head(inlet))})
        sizes: dict[str, Numbers] = {"level": self.level} | ({"return_rise": self.rise} if self.return_line else {})
        for name, line in (("inlet", self.inlet), ("return", self.return_line)):
            if line:
                sizes |= {f"{name}_{part}": getattr(line, part) for part in ("diameter", "length", "heads")}
        calculation.record({f"loop.{name}": float(size) for name, size in sizes.items() if size})
        if defaults := [
            _described(name, float(size)) for name, size in sizes.items() if size and getattr(self.given, name) is None
        ]:
            calculation.assume(f"The loop is taken to have: {'; '.join(defaults)}.")
        return losses


def _described(name: str, size: float) -> str:
    shown = f"{size:g}" if name.endswith("heads") else (SHORT_LENGTH if "diameter" in name else LENGTH).show(size, 3)
    return f"{name.replace('_', ' ')} {shown}"


class NaturalLoop(Piping):
    is_natural = True

    def surge_share(self, inlet: Properties, outlet: Outlet) -> Numbers:
        returning = self.returning(outlet)["loop.return_drop"] / self.driving_head(inlet)
        return np.maximum(outlet.quality / MAX_STEADY_QUALITY, returning / _MAX_RETURN_FRACTION)

    def report(self, inlet: Properties, outlet: Outlet, drop: float, calculation: Calculation) -> None:
        losses = self.record_balance(inlet, outlet, drop, calculation)
        calculation.cite("Loop: separated flow, with Chisholm's void fraction")
        _check_outlet(outlet, calculation)
        fraction = losses["loop.return_drop"] / float(self.driving_head(inlet))
        if fraction > _MAX_RETURN_FRACTION:
            calculation.warn(
                "instability",
                f"The return piping takes {fraction:.0%} of the driving head, so the flow may surge. Widen it, or "
                "throttle the inlet.",
            )
        assert self.return_line
        volume = outlet.quality / outlet.vapor.density + (1 - outlet.quality) / outlet.liquid.density
        momentum = float(self.return_line.mass_flux(outlet.flow) ** 2 * volume)
        if momentum < _MIN_RETURN_MOMENTUM:
            message = f"ρv² in the return piping is only {MOMENTUM_FLUX.show(momentum, 2)}, so it may slug. Narrow it."
            calculation.warn("instability", message)


def _check_outlet(outlet: Outlet, calculation: Calculation) -> None:
    if outlet.quality > MAX_STEADY_QUALITY:
        calculation.warn(
            "instability",
            f"The outlet is {float(outlet.quality):.0%} vapor. Above {MAX_STEADY_QUALITY:.0%}, a thermosiphon may "
            "surge and foul. More circulation would steady it.",
        )
    if (outlet.fluid.medium.pressure or math.inf) < MIN_STEADY_PRESSURE:
        message = "Under this vacuum a thermosiphon is touchy: a small change of level moves its boiling zone far."
        calculation.warn("instability", message)


@dataclass(frozen=True, kw_only=True)
class PumpedLoop(Piping):
    efficiency: float
    has_valve: bool

    def returning(self, outlet: Outlet) -> dict[str, Numbers]:
        parts = super().returning(outlet)
        if self.has_valve:
            suppression_pressure = outlet.fluid.excess(
                np.maximum(outlet.enthalpy, 0.0) / outlet.fluid.cp + _VALVE_SUBCOOLING
            )
            parts["loop.valve_drop"] = np.maximum(suppression_pressure - sum(parts.values(), 0.0), 0.0)
        return parts

    def report(self, inlet: Properties, outlet: Outlet, drop: float, calculation: Calculation) -> None:
        pump_pressure = max(
            sum(self.record_balance(inlet, outlet, drop, calculation).values()) - float(self.driving_head(inlet)), 0.0
        )
        density = float(inlet.density)
        power = float(outlet.flow) / density * pump_pressure / self.efficiency
        calculation.record({"loop.pump_head": pump_pressure / (GRAVITY * density), "loop.pump_power": power})
        calculation.assume(f"The pump is {self.efficiency:.0%} efficient.")
        if not (self.inlet and self.return_line):
            calculation.assume("The pump's head leaves out any piping that has no diameter.")


def build_circuit(loop: Loop, passage: NozzledPassage, pump_efficiency: float | None, has_valve: bool) -> Circuit:
    """Build the loop. A natural one gets default piping, and a pumped one has only the piping that is given."""
    if pump_efficiency is None and loop.circulation != "natural":
        return Piping(given=loop)
    model, nozzles = passage.boiling(), passage.nozzles
    assert model
    inlet: Numbers | None = loop.inlet_diameter
    return_line: Numbers | None = loop.return_diameter
    level: Numbers = loop.level or 0.0
    if pump_efficiency is None:
        in_tubes = isinstance(model, FlowBoiling)
        level = loop.level or model.height + (0.0 if in_tubes else 1.5)
        equivalent_bore = (
            np.sqrt(4 / math.pi * model.flow_area / nozzles.in_parallel) if isinstance(model, FlowBoiling) else None
        )
        inlet = _first(inlet, nozzles.inlet, None if equivalent_bore is None else equivalent_bore / math.sqrt(2))
        return_line = _first(return_line, nozzles.outlet, equivalent_bore)
        if blank := [
            f"loop.{end}_diameter" for end, bore in (("inlet", inlet), ("return", return_line)) if bore is None
        ]:
            message = "The circulation depends on the piping. Give its diameter, or the shell's nozzle, or cold.flow."
            raise CaseError("missing", message, *blank)
    rise = _first(loop.return_rise, np.maximum(level - model.height, 0.0) + 0.3)
    assert rise is not None

    def line(
        bore: Numbers | None, length: Numbers | None, heads: float | None, defaults: tuple[Numbers, float]
    ) -> PipeRun | None:
        if bore is None:
            return None
        return PipeRun(
            bore,
            defaults[0] if length is None else length,
            defaults[1] if heads is None else heads,
            nozzles.in_parallel,
        )

    lines = (
        line(inlet, loop.inlet_length, loop.inlet_heads, (level + 3.0, 2.0)),
        line(return_line, loop.return_length, loop.return_heads, (rise + 2.0, 1.5)),
    )
    if pump_efficiency is None:
        return NaturalLoop(given=loop, level=level, inlet=lines[0], return_line=lines[1], rise=rise)
    return PumpedLoop(
        given=loop,
        level=level,
        inlet=lines[0],
        return_line=lines[1],
        rise=rise,
        efficiency=pump_efficiency,
        has_valve=has_valve,
    )


def _first(*options: Numbers | None) -> Numbers | None:
    return next((option for option in options if option is not None), None)
