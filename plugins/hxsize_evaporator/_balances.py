"""The mass and heat balances of a train, evaluated at trial flows and temperatures."""

from collections.abc import Sequence

from hxsize.toolkit import GRAVITY, Water
from hxsize_evaporator._train import EffectState, Train, TrainState


def evaluate_train(
    train: Train, feed: float, duty: float, vapors: Sequence[float], t_sats: Sequence[float]
) -> TrainState:
    """Return the state of a train. `duty` is the first effect's, in W.

    Temperatures and solids are clipped, so that a trial far from the solution still gives finite numbers.
    """
    stages = [EffectState(min(max(t, 274.0), 530.0), vapor) for t, vapor in zip(t_sats, vapors, strict=True)]
    state = TrainState(feed, stages, [], _solids(train, feed, feed - sum(vapors)), train.t_feed)
    _concentrate(train, state)
    _preheat(train, state)
    needs = _heat_needed(train, state)
    _pass_vapor(train, state, duty)
    for stage, body, need in zip(stages, train.bodies, needs, strict=True):
        state.heat_residuals.append(stage.duty * (1 - body.heat_loss) - need)
        stage.driving_force = stage.t_chest - stage.t_boil - stage.head_rise
    return state


def _solids(train: Train, feed: float, liquor: float) -> float:
    solids, max_solids = feed * train.feed_solids, train.liquor.most_solids
    return max(solids / liquor, 0.0) if liquor > max(solids / max_solids, 0.0) else max_solids


def _concentrate(train: Train, state: TrainState) -> None:
    liquor, flow = train.liquor, state.feed
    for index in train.order or range(len(state.stages)):
        stage, body = state.stages[index], train.bodies[index]
        if train.order is None:
            # The feed is shared out so that every effect makes the same product.
            flow = state.feed * stage.vapor_flow / (state.evaporation or 1e-30)
        stage.liquor_in, stage.liquor_out = flow, flow - stage.vapor_flow
        flow = stage.liquor_out
        stage.solids = state.solids if train.order is None else _solids(train, state.feed, flow)
        stage.bpr = liquor(stage.solids, stage.t_sat) if body.rise is None else body.rise
        stage.t_boil = stage.t_sat + stage.bpr
        if body.level and liquor.density:
            head = liquor.density(stage.solids, min(stage.t_boil, 600.0)) * GRAVITY * body.level / 2
            t_sat_at_depth = Water.boiling_point(Water.saturated(stage.t_sat).pressure + head)
            stage.head_rise = t_sat_at_depth - stage.t_sat
            if body.rise is None:
                stage.head_rise += liquor(stage.solids, t_sat_at_depth) - stage.bpr


def _preheat(train: Train, state: TrainState) -> None:
    def preheat_to(target: float) -> float:
        start, state.t_heated = state.t_heated, max(target, state.t_heated)
        enthalpy = train.liquor.enthalpy
        return state.feed * (enthalpy(train.feed_solids, state.t_heated) - enthalpy(train.feed_solids, start))

    for stage, body in zip(reversed(state.stages), reversed(train.bodies), strict=True):
        if body.approach is not None:
            stage.preheat_duty = preheat_to(min(stage.t_sat - body.approach, train.t_preheat or 1e3))
            stage.preheat_flow = stage.preheat_duty / (_vapor_enthalpy(stage) - Water.saturated(stage.t_sat).liquid)
    if train.t_preheat:
        state.preheat_steam = preheat_to(train.t_preheat) / (
            train.supply.enthalpy - Water.saturated(train.supply.t_sat).liquid
        )


def _vapor_enthalpy(stage: EffectState) -> float:
    """Return the enthalpy of an effect's vapor, which is superheated by the boiling-point rise."""
    water = Water.saturated(stage.t_sat)
    return Water.vapor_enthalpy(water.pressure, stage.t_boil) if stage.bpr > 0 else water.vapor


def _heat_needed(train: Train, state: TrainState) -> list[float]:
    if train.shortcut:
        waters = [Water.saturated(stage.t_sat) for stage in state.stages]
        return [stage.vapor_flow * (w.vapor - w.liquid) for stage, w in zip(state.stages, waters, strict=True)]
    needs = [0.0] * len(state.stages)
    entering = train.liquor.enthalpy(train.feed_solids, state.t_heated)
    for index in train.order or range(len(needs)):
        stage = state.stages[index]
        leaving = train.liquor.enthalpy(stage.solids, stage.t_boil)
        needs[index] = stage.vapor_flow * (_vapor_enthalpy(stage) - leaving) + stage.liquor_in * (leaving - entering)
        if train.order:
            entering = leaving
    return needs


def _pass_vapor(train: Train, state: TrainState, duty: float) -> None:
    supply, stages = train.supply, state.stages
    t_chest, condensate, h_condensate = supply.t_sat, 0.0, Water.saturated(supply.t_sat).liquid
    state.steam = duty / (supply.enthalpy - h_condensate)
    if supply.efficiency:
        _compress(train, state, duty)
    if supply.entrainment and supply.suction is not None:
        source = stages[supply.suction]
        ratio, state.suction_enthalpy = supply.entrainment(source.t_sat), _vapor_enthalpy(source)
        state.steam = duty / (supply.enthalpy - h_condensate + ratio * (state.suction_enthalpy - h_condensate))
        state.recompressed = ratio * state.steam
    flow = state.steam + state.recompressed
    for index, (stage, body) in enumerate(zip(stages, train.bodies, strict=True)):
        stage.t_chest, stage.duty, stage.heating_flow = t_chest, duty, flow
        h_vapor = _vapor_enthalpy(stage)
        t_chest = body.condensing_temperature(stage.t_sat)
        h_next_condensate = Water.saturated(t_chest).liquid
        if train.flash_from is not None and train.flash_from <= index < len(stages) - 1:
            condensate += flow
            stage.flash_flow = (
                condensate * (h_condensate - h_next_condensate) / (Water.saturated(t_chest).vapor - h_next_condensate)
            )
            condensate -= stage.flash_flow
        vapor_passed_on = stage.vapor_flow - body.bleed - stage.preheat_flow
        if index == supply.suction:
            vapor_passed_on -= state.recompressed
        state.last_vapor, state.last_enthalpy = vapor_passed_on, h_vapor
        flow, h_condensate = vapor_passed_on + stage.flash_flow, h_next_condensate
        if not train.shortcut:
            duty = vapor_passed_on * (h_vapor - h_next_condensate) + stage.flash_flow * (
                Water.saturated(t_chest).vapor - h_next_condensate
            )


def _compress(train: Train, state: TrainState, duty: float) -> None:
    """Compress as much vapor as the first effect needs. Live steam makes up a lack, and an excess is condensed."""
    supply, last = train.supply, state.stages[-1]
    available, enthalpy = last.vapor_flow - train.bodies[-1].bleed - last.preheat_flow, _vapor_enthalpy(last)
    chest = Water.saturated(supply.t_sat)
    suction = Water.saturated(train.bodies[-1].condensing_temperature(last.t_sat)).pressure
    state.work = Water.isentropic_change(suction, last.t_boil, chest.pressure) / (supply.efficiency or 1)
    state.suction_enthalpy = enthalpy
    heat_per_kg = enthalpy + state.work - chest.liquid
    state.recompressed = min(max(available, 0.0), duty / heat_per_kg)
    shortfall = duty - state.recompressed * heat_per_kg
    state.steam = shortfall / (supply.enthalpy - chest.liquid) if shortfall > 1e-9 * abs(duty) else 0.0
