"""Refuse a solution that no real train could reach, and say why."""

from hxsize.plugin import CaseError
from hxsize.quantities import FRACTION, MASS_FLOW, TEMPERATURE, TEMPERATURE_DIFFERENCE
from hxsize_evaporator._equations import Solution
from hxsize_evaporator._train import Train, TrainState


def check_feasible(train: Train, solution: Solution) -> TrainState:
    """Return the solution's state, or raise a CaseError if it is infeasible or did not converge.

    The physical causes are checked first, because they explain a failure to converge better than that message can.
    """
    state = solution.state
    # A bleed that is too large upsets every other figure, so it is looked for first.
    for index, (stage, body) in enumerate(zip(state.stages, train.bodies, strict=True)):
        if 0 < stage.vapor_flow < body.bleed or 0 < state.evaporation < body.bleed:
            raise _overdrawn(index, body.bleed, f"effects.{index + 1}.bleed")
    _check_driving_force(train, state)
    if state.stages[0].duty <= 0:
        raise CaseError(
            "feed-flashes",
            f"The feed at {TEMPERATURE.show(state.t_heated)} flashes past the product concentration on its own heat, "
            "so no steam is needed. Cool the feed, ask for more solids, or use a flash tank.",
            "feed.t_in",
        )
    _check_vapor(train, state)
    if not solution.converged or solution.area_factor <= 0:
        message = "No steady state was found for this train. Try fewer effects, smaller bleeds or a warmer feed."
        raise CaseError("no-convergence", message)
    _check_solids(train, state)
    return state


def _check_driving_force(train: Train, state: TrainState) -> None:
    useful = sum(stage.driving_force for stage in state.stages)
    if useful <= 0:
        drop, show = train.supply.t_sat - train.t_last, TEMPERATURE_DIFFERENCE.show
        rises = sum(stage.bpr for stage in state.stages)
        other = drop - useful - rises
        raise CaseError(
            "no-driving-force",
            "The boiling-point rises "
            f"({show(rises, 3)}){f' and head and line losses ({show(other, 3)})' * (other > 1e-6)} "
            f"use up the {show(drop, 3)} between the steam and the last effect, and leave no driving force. "
            "Use fewer effects, hotter steam or a deeper vacuum.",
            "steam.pressure",
        )


def _check_vapor(train: Train, state: TrainState) -> None:
    for index, (stage, body) in enumerate(zip(state.stages, train.bodies, strict=True)):
        if stage.vapor_flow <= 0:
            raise CaseError(
                "no-vapor",
                f"Effect {index + 1} would make no vapor: warming its liquor takes all its heat, or flashing in the "
                "other effects is already enough. Preheat the feed, change the feed order or use fewer effects.",
                "feed.t_in",
            )
        drawn = state.recompressed if index == train.supply.suction else 0.0
        draws = {
            f"effects.{index + 1}.bleed": body.bleed,
            "preheat.approach": stage.preheat_flow,
            "ejector.effect": drawn,
        }
        if (taken := sum(draws.values())) > stage.vapor_flow * (1 + 1e-9):
            raise _overdrawn(index, taken, max(draws, key=draws.__getitem__))


def _overdrawn(index: int, taken: float, name: str) -> CaseError:
    return CaseError(
        "no-vapor",
        f"Effect {index + 1} makes less vapor than the {MASS_FLOW.show(taken)} that bleeds, preheat and recompression "
        "take from it, so no vapor would go on. Take less.",
        name,
    )


def _check_solids(train: Train, state: TrainState) -> None:
    liquor = train.liquor
    if state.evaporation > state.feed * train.evaporation(liquor.most_solids) * (1 + 1e-9):
        raise CaseError(
            "too-concentrated",
            f"The train would take the liquor past {FRACTION.show(liquor.most_solids)} solids, where it turns solid, "
            "runs dry or leaves its data. Give it more feed or cooler steam.",
            "feed.flow",
        )
    for number, stage in enumerate(state.stages, 1):
        if stage.solids > (solubility := liquor.solubility(stage.t_boil)) * (1 + 1e-9):
            raise CaseError(
                "too-concentrated",
                f"Effect {number} would hold {FRACTION.show(stage.solids, 3)} solids at "
                f"{TEMPERATURE.show(stage.t_boil)}, "
                f"past the solubility of {FRACTION.show(solubility, 3)}, and crystals are not modelled. "
                "Concentrate less, or finish in a hotter effect.",
                "product.solids",
            )
