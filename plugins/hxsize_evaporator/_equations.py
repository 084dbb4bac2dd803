"""Solve every effect's heat balance and rate equation together."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from hxsize.plugin import Array
from hxsize_evaporator._balances import evaluate_train
from hxsize_evaporator._train import Train, TrainState

_LATENT_SCALE = 2.3e6
"""A typical latent heat, in J/kg. It only scales the unknowns and the residuals to about 1."""
_TOLERANCE = 1e-10
# Each attempt starts where the last ended. Levenberg-Marquardt is slower, but passes kinks that stall Powell's method.
_METHODS: tuple[Literal["hybr", "lm"], ...] = ("hybr", "hybr", "lm", "hybr")
Residuals = Callable[[list[float]], list[float]]


class Solution(NamedTuple):
    """The outcome of solving a train. `area_factor` is the areas given, divided by the areas required."""

    state: TrainState
    converged: bool
    area_factor: float = 1.0


def _root(residuals: Residuals, start: Sequence[float]) -> tuple[list[float], bool]:
    """Return where SciPy's solvers ended, and whether every residual there is within the tolerance."""
    from scipy.optimize import root

    def shifted(point: Array) -> list[float]:
        # MINPACK's steps are relative, so an unknown that nears zero would lose its derivative.
        return residuals((point - 3).tolist())

    point = np.array(start) + 3
    for method in _METHODS:
        found = root(shifted, point, method=method, tol=1e-14)
        point = found.x
        if max(map(abs, found.fun)) < _TOLERANCE:
            return (point - 3).tolist(), True
    return (point - 3).tolist(), False


def _initial_t_sats(train: Train, areas: Sequence[float]) -> list[float]:
    """Return the saturation temperatures that would give equal duties if there were no boiling-point rise."""
    drop, middle = train.supply.t_sat - train.t_last, (train.supply.t_sat + train.t_last) / 2
    resistances = np.cumsum(
        [1 / (a * b.coefficient(train.feed_solids, middle)) for a, b in zip(areas, train.bodies, strict=True)]
    )
    return [float(train.supply.t_sat - drop * fraction) for fraction in resistances / resistances[-1]]


def _required_driving_forces(train: Train, state: TrainState, areas: Sequence[float]) -> list[float]:
    """Return the temperature difference that each effect needs for its duty."""
    return [
        stage.duty / (area * body.coefficient(stage.solids, min(stage.t_boil, 600.0)))
        for stage, body, area in zip(state.stages, train.bodies, areas, strict=True)
    ]


def balance(train: Train, solids: float, t_sats: Sequence[float], t_boils: Sequence[float | None] = ()) -> Solution:
    """Solve the heat balances alone, at these temperatures. A known boiling temperature overrides its t_sat."""
    count, flow_scale = len(t_sats), train.feed * train.evaporation(solids) / len(t_sats)
    known = {index: t_boil for index, t_boil in enumerate(t_boils) if t_boil}

    def state_at(point: list[float]) -> TrainState:
        temperatures = list(t_sats)
        for index, change in zip(known, point[count + 1 :], strict=True):
            temperatures[index] += 10 * change
        return evaluate_train(
            train,
            train.feed,
            point[0] * flow_scale * _LATENT_SCALE,
            [v * flow_scale for v in point[1 : count + 1]],
            temperatures,
        )

    def residuals(point: list[float]) -> list[float]:
        state = state_at(point)
        heat = [residual / (flow_scale * _LATENT_SCALE) for residual in state.heat_residuals]
        boiling = [(state.stages[index].t_boil - t_boil) / 10 for index, t_boil in known.items()]
        return [*heat, state.evaporation / (flow_scale * count) - 1, *boiling]

    point, converged = _root(residuals, [1.0] * (count + 1) + [0.0] * len(known))
    return Solution(state_at(point), converged)


def _solve_coupled(
    train: Train, areas: Sequence[float], start: TrainState, solids: float | None, area_factor: float | None
) -> Solution:
    """Solve the heat balances and the rate equations together.

    If both `solids` and `area_factor` are given, the unknown is the feed. Otherwise it is whichever of them is None.
    """
    count, flow_scale = len(areas), abs(start.evaporation) / len(areas)
    t_scale = (train.supply.t_sat - train.t_last) / count
    needed = sum(map(abs, _required_driving_forces(train, start, areas)))

    def state_at(point: list[float]) -> tuple[TrainState, float]:
        vapors = [fraction * flow_scale for fraction in point[1 : count + 1]]
        t_sats = [*(train.t_last + step * t_scale for step in point[count + 1 : 2 * count]), train.t_last]
        feed = start.feed * point[-1] if solids and area_factor else train.feed
        state = evaluate_train(train, feed, point[0] * flow_scale * _LATENT_SCALE, vapors, t_sats)
        return state, area_factor or point[-1] * count * t_scale / needed

    def residuals(point: list[float]) -> list[float]:
        state, ratio = state_at(point)
        found = [residual / (flow_scale * _LATENT_SCALE) for residual in state.heat_residuals]
        drops = _required_driving_forces(train, state, areas)
        found += [
            (stage.driving_force - ratio * drop) / t_scale for stage, drop in zip(state.stages, drops, strict=True)
        ]
        if solids:
            found.append((state.evaporation - state.feed * train.evaporation(solids)) / (flow_scale * count))
        return found

    guess = [
        start.stages[0].duty / (flow_scale * _LATENT_SCALE),
        *(stage.vapor_flow / flow_scale for stage in start.stages),
    ]
    guess += [(stage.t_sat - train.t_last) / t_scale for stage in start.stages[:-1]]
    if solids:
        guess.append(1.0 if area_factor else sum(stage.driving_force for stage in start.stages) / (count * t_scale))
    point, converged = _root(residuals, guess)
    state, ratio = state_at(point)
    return Solution(state, converged, ratio)


def size(train: Train, areas: Sequence[float], solids: float) -> Solution:
    """Find the state that reaches these solids, with areas in these proportions."""
    t_sats = _initial_t_sats(train, areas)
    first = balance(train, solids, t_sats)
    solution = _solve_coupled(train, areas, first.state, solids, None)
    if solution.converged and all(stage.duty > 0 for stage in solution.state.stages):
        return solution
    # Large bleeds make the duties far from equal, so the temperature drop is redistributed for a better first guess.
    # These steps need not converge, because the solution that starts from them is checked.
    state = first.state
    for _ in range(12):
        drops = _required_driving_forces(train, state, areas)
        drops = [max(drop, 0.02 * max(map(abs, drops))) for drop in drops]
        useful, moved = max(sum(stage.driving_force for stage in state.stages), 0.0), 0.0
        for index, stage in enumerate(state.stages[:-1]):
            moved += (stage.driving_force - useful * drops[index] / sum(drops)) / 2
            t_sats[index] = min(max(stage.t_sat + moved, train.t_last), train.supply.t_sat)
        state = balance(train, solids, t_sats).state
    again = _solve_coupled(train, areas, state, solids, None)
    return again if again.converged else solution if solution.converged else Solution(state, False)


def capacity(train: Train, areas: Sequence[float], sized: Solution, solids: float, area_factor: float) -> Solution:
    """Find the feed at which the areas are `area_factor` times those required."""
    scale, stages = sized.area_factor / area_factor, sized.state.stages
    vapors, t_sats = [stage.vapor_flow * scale for stage in stages], [stage.t_sat for stage in stages]
    return _solve_coupled(
        train,
        areas,
        evaluate_train(train, train.feed * scale, stages[0].duty * scale, vapors, t_sats),
        solids,
        area_factor,
    )


def simulate(train: Train, areas: Sequence[float]) -> Solution:
    """Find the concentration that these areas reach with the whole feed."""
    t_sats, max_evaporation = _initial_t_sats(train, areas), train.evaporation(train.liquor.most_solids)
    duty = areas[0] * train.bodies[0].coefficient(train.feed_solids, t_sats[0]) * (train.supply.t_sat - t_sats[0])
    likely = min(len(areas) * duty / _LATENT_SCALE / train.feed, 0.8 * max_evaporation)
    first: Solution | None = None
    # The equations have false roots, with vapor that flows backward, so several starts are tried before refusing.
    for fraction in (likely, *(part * max_evaporation for part in (0.95, 0.75, 0.5, 0.25))):
        solids = train.feed_solids / (1 - fraction)
        start = size(train, areas, solids) if first else balance(train, solids, t_sats)
        solution = _solve_coupled(train, areas, start.state, None, 1.0)
        if solution.converged and all(stage.vapor_flow > 0 and stage.duty > 0 for stage in solution.state.stages):
            return solution
        if first is None or (solution.converged and not first.converged):
            first = solution
    return first or solution
