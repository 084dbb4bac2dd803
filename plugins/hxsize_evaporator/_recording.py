"""Write a solved train into the result."""

import math
from collections.abc import Sequence
from dataclasses import asdict

import numpy as np

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import FRACTION, LENGTH, SHORT_LENGTH, TEMPERATURE
from hxsize.toolkit import Water
from hxsize_evaporator._fields import Effect, Evaporator
from hxsize_evaporator._roots import find_root
from hxsize_evaporator._steam_supply import record_supply
from hxsize_evaporator._train import EffectState, Train, TrainState
from hxsize_evaporator._warnings import warn_of_tubes

_TEMPERATURES = ("t_sat", "t_boil", "t_chest", "driving_force", "bpr", "head_rise")
_MIN_DRIVING_FORCE = {"rising-film": 8.0, None: 2.0}
"""Below these differences, in K, an effect gets a warning. They are assumptions with no published source."""


def tube_area(case: Evaporator, calculation: Calculation) -> float:
    """Return the outside area of one tube, in m²."""
    diameter = case.tubes.outer_diameter or calculation.default(
        "tubes.outer_diameter", 0.0508, f"Tubes are {SHORT_LENGTH.show(0.0508)} outside."
    )
    return (
        math.pi
        * diameter
        * (case.tubes.length or calculation.default("tubes.length", 6.0, f"Tubes are {LENGTH.show(6.0)} long."))
    )


def record_temperatures(train: Train, state: TrainState, effects: Sequence[Effect], calculation: Calculation) -> None:
    calculation.cite(Water.source())
    calculation.record(
        {
            "effect_count": len(effects),
            "steam.t_sat": train.supply.t_sat,
            "steam.pressure": Water.saturated(train.supply.t_sat).pressure,
            "last_effect.t_sat": state.stages[-1].t_sat,
            "last_effect.pressure": Water.saturated(state.stages[-1].t_sat).pressure,
        }
    )
    for number, (stage, body, effect) in enumerate(zip(state.stages, train.bodies, effects, strict=True), 1):
        found = {name: getattr(stage, name) for name in _TEMPERATURES if name != "head_rise" or body.level}
        found |= {"pressure": Water.saturated(stage.t_sat).pressure, "body": effect.body}
        found |= {"u": body.coefficient(stage.solids, stage.t_boil), "u_basis": "given" if effect.u else "estimate"}
        calculation.record({f"effects.{number}.{name}": value for name, value in found.items()})
        if stage.driving_force < _MIN_DRIVING_FORCE.get(effect.body, _MIN_DRIVING_FORCE[None]):
            why = (
                "a rising film may not climb"
                if effect.body == "rising-film"
                else "a small error in the rise moves its area far"
            )
            calculation.warn("small-driving-force", f"Effect {number} has so small a driving force that {why}.")


def record_areas(case: Evaporator, effects: Sequence[Effect], areas: Sequence[float], calculation: Calculation) -> None:
    area_per_tube = tube_area(case, calculation)
    for number, (effect, area) in enumerate(zip(effects, areas, strict=True), 1):
        built = None if case.mode == "size" else effect.tube_count
        if built:
            warn_of_tubes(number, area, built * area_per_tube, calculation)
        count = built or math.ceil(area / area_per_tube - 1e-9)
        calculation.record({f"effects.{number}.area": area, f"effects.{number}.tube_count": count})
    calculation.record({"area": sum(areas)})


def record_flows(case: Evaporator, train: Train, state: TrainState, calculation: Calculation) -> None:
    stages, steam = state.stages, state.steam + state.preheat_steam
    for index, stage in enumerate(stages):
        flows = {name: value for name, value in asdict(stage).items() if value and name not in _TEMPERATURES}
        flows |= {"turn": train.order.index(index) + 1} if train.order else {}
        calculation.record({f"effects.{index + 1}.{name}": value for name, value in flows.items()})
    outlets = [stages[train.order[-1]]] if train.order else stages
    calculation.record(
        {
            "steam.flow": steam,
            "economy": state.evaporation / steam if steam else None,
            "evaporation": state.evaporation,
            "duty": stages[0].duty,
            "heat_lost": sum(s.duty * b.heat_loss for s, b in zip(stages, train.bodies, strict=True)) or None,
            "product.flow": state.feed - state.evaporation,
            "product.solids": state.solids,
            "product.t_out": _mixed_temperature(train, state, outlets),
            "feed.t_heated": state.t_heated if state.t_heated > train.t_feed else None,
            "preheat.steam_flow": state.preheat_steam or None,
        }
    )
    if state.t_heated > train.t_feed:
        calculation.assume("The preheaters' area and cost are not counted.")
    record_supply(case, train, state, calculation)
    _record_condenser(case, train, state, calculation)
    solids, boiling = np.array([(stage.solids, stage.t_boil) for stage in stages]).T
    train.liquor.report_in_role(calculation, "Liquor", solids=solids, temperature=boiling)
    if state.solids > (solubility := train.liquor.solubility(293.15)):
        message = (
            f"The product will crystallize if it cools: at {TEMPERATURE.show(293.15)} it holds "
            f"{FRACTION.show(solubility, 3)} solids."
        )
        calculation.warn("crystallizes", message)


def _mixed_temperature(train: Train, state: TrainState, outlets: Sequence[EffectState]) -> float:
    def excess(temperature: float) -> float:
        enthalpy = train.liquor.enthalpy
        return sum(
            s.liquor_out * (enthalpy(state.solids, temperature) - enthalpy(state.solids, s.t_boil)) for s in outlets
        )

    boiling = [stage.t_boil for stage in outlets]
    if len(outlets) == 1:
        return boiling[0]
    return find_root("the product's temperature", excess, min(boiling) - 0.1, max(boiling) + 0.1)


def _record_condenser(case: Evaporator, train: Train, state: TrainState, calculation: Calculation) -> None:
    water, vapor = case.cooling_water, state.last_vapor
    if vapor <= 1e-9 * state.evaporation:
        return
    t_vapor = train.bodies[-1].condensing_temperature(state.stages[-1].t_sat)
    duty = vapor * (state.last_enthalpy - Water.saturated(t_vapor).liquid)
    calculation.record({"condenser.vapor_flow": vapor, "condenser.duty": duty})
    t_in = water.t_in or 298.15
    t_out = water.t_out or min(t_in + 10, t_vapor - 3)
    if not t_in < t_out < t_vapor:
        message = (
            f"Cooling water that enters at {TEMPERATURE.show(t_in)} must warm up, and stay under the vapor's "
            f"{TEMPERATURE.show(t_vapor)}."
        )
        if water.t_in or water.t_out:
            hint = "Use colder water, check its outlet, or have a higher pressure in the last effect."
            raise CaseError(
                "condenser-too-warm",
                f"{message} {hint}",
                "cooling_water.t_out" if water.t_out else "cooling_water.t_in",
            )
        calculation.warn("condenser-too-warm", f"{message} This vacuum needs chilled water.")
        return
    if not water.t_in:
        calculation.derive("cooling_water.t_in", t_in, f"Cooling water enters at {TEMPERATURE.show(t_in)}.")
    if not water.t_out:
        calculation.derive("cooling_water.t_out", t_out, f"Cooling water leaves at {TEMPERATURE.show(t_out)}.")
    leaving = Water.saturated(t_out).liquid
    if water.contact == "direct":
        duty = vapor * (state.last_enthalpy - leaving)
    calculation.record({"condenser.duty": duty, "cooling_water.flow": duty / (leaving - Water.saturated(t_in).liquid)})
