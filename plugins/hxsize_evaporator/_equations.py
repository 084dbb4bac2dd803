"""Solve every effect's heat balance and rate equation together."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array
from hxsize_evaporator._balances import follow
from hxsize_evaporator._train import State, Train

_LATENT = 2.3e6
"""Only a scale, which makes the unknowns and the errors near 1."""
_CLOSED = 1e-10
# Each attempt starts where the last ended. Levenberg-Marquardt is slower, but passes kinks that stall Powell's method.
_METHODS = ("hybr", "hybr", "lm", "hybr")
Errors = Callable[[list[float]], list[float]]


class Solution(NamedTuple):
    state: State
    converged: bool
    spare: float = 1.0
    """The areas given, over those needed."""


def _root(errors: Errors, start: Sequence[float]) -> tuple[list[float], bool]:
    from scipy.optimize import root

    def shifted(point: Array) -> list[float]:
        # MINPACK's steps are relative, so an unknown that nears zero would lose its derivative.
        return errors((point - 3).tolist())

    point = np.array(start) + 3
    for method in _METHODS:
        found = root(shifted, point, method=method, tol=1e-14)
        point = found.x
        if max(map(abs, found.fun)) < _CLOSED:
            return (point - 3).tolist(), True
    return (point - 3).tolist(), False


def _split(train: Train, areas: Sequence[float]) -> list[float]:
    """Saturation temperatures for equal duties, with no rises."""
    drop, middle = train.supply.t_sat - train.t_last, (train.supply.t_sat + train.t_last) / 2
    resistances = np.cumsum(
        [1 / (a * b.coefficient(train.feed_solids, middle)) for a, b in zip(areas, train.bodies, strict=True)]
    )
    return [float(train.supply.t_sat - drop * share) for share in resistances / resistances[-1]]


def _drops(train: Train, state: State, areas: Sequence[float]) -> list[float]:
    """The driving force that each effect needs for its duty."""
    return [
        stage.duty / (area * body.coefficient(stage.solids, min(stage.t_boil, 600.0)))
        for stage, body, area in zip(state.stages, train.bodies, areas, strict=True)
    ]


def balance(train: Train, solids: float, t_sats: Sequence[float], t_boils: Sequence[float | None] = ()) -> Solution:
    """The flows that reach these solids at these temperatures. A known boiling temperature overrides its t_sat."""
    count, unit = len(t_sats), train.feed * train.evaporation(solids) / len(t_sats)
    known = {place: t_boil for place, t_boil in enumerate(t_boils) if t_boil}

    def state_at(point: list[float]) -> State:
        temperatures = list(t_sats)
        for place, change in zip(known, point[count + 1 :], strict=True):
            temperatures[place] += 10 * change
        return follow(
            train, train.feed, point[0] * unit * _LATENT, [v * unit for v in point[1 : count + 1]], temperatures
        )

    def errors(point: list[float]) -> list[float]:
        state = state_at(point)
        heat = [surplus / (unit * _LATENT) for surplus in state.surplus]
        boiling = [(state.stages[place].t_boil - t_boil) / 10 for place, t_boil in known.items()]
        return [*heat, state.evaporation / (unit * count) - 1, *boiling]

    point, converged = _root(errors, [1.0] * (count + 1) + [0.0] * len(known))
    return Solution(state_at(point), converged)


def _together(
    train: Train, areas: Sequence[float], start: State, solids: float | None, spare: float | None
) -> Solution:
    """With solids and spare both given the feed is unknown; otherwise whichever of them is None."""
    count, unit = len(areas), abs(start.evaporation) / len(areas)
    span = (train.supply.t_sat - train.t_last) / count
    needed = sum(map(abs, _drops(train, start, areas)))

    def state_at(point: list[float]) -> tuple[State, float]:
        vapors = [share * unit for share in point[1 : count + 1]]
        t_sats = [*(train.t_last + step * span for step in point[count + 1 : 2 * count]), train.t_last]
        feed = start.feed * point[-1] if solids and spare else train.feed
        return follow(train, feed, point[0] * unit * _LATENT, vapors, t_sats), spare or point[
            -1
        ] * count * span / needed

    def errors(point: list[float]) -> list[float]:
        state, ratio = state_at(point)
        found = [surplus / (unit * _LATENT) for surplus in state.surplus]
        drops = _drops(train, state, areas)
        found += [(stage.driving_force - ratio * drop) / span for stage, drop in zip(state.stages, drops, strict=True)]
        if solids:
            found.append((state.evaporation - state.feed * train.evaporation(solids)) / (unit * count))
        return found

    guess = [start.stages[0].duty / (unit * _LATENT), *(stage.vapor_flow / unit for stage in start.stages)]
    guess += [(stage.t_sat - train.t_last) / span for stage in start.stages[:-1]]
    if solids:
        guess.append(1.0 if spare else sum(stage.driving_force for stage in start.stages) / (count * span))
    point, converged = _root(errors, guess)
    state, ratio = state_at(point)
    return Solution(state, converged, ratio)


def size(train: Train, areas: Sequence[float], solids: float) -> Solution:
    """Reach these solids with areas in these proportions."""
    t_sats = _split(train, areas)
    first = balance(train, solids, t_sats)
    solution = _together(train, areas, first.state, solids, None)
    if solution.converged and all(stage.duty > 0 for stage in solution.state.stages):
        return solution
    # Duties far from equal, as with large bleeds: share the drop out by hand before trying again.
    state = first.state
    for _ in range(12):
        drops = _drops(train, state, areas)
        drops = [max(drop, 0.02 * max(map(abs, drops))) for drop in drops]
        useful, moved = max(sum(stage.driving_force for stage in state.stages), 0.0), 0.0
        for place, stage in enumerate(state.stages[:-1]):
            moved += (stage.driving_force - useful * drops[place] / sum(drops)) / 2
            t_sats[place] = min(max(stage.t_sat + moved, train.t_last), train.supply.t_sat)
        state = balance(train, solids, t_sats).state
    again = _together(train, areas, state, solids, None)
    return again if again.converged else solution if solution.converged else Solution(state, False)


def capacity(train: Train, areas: Sequence[float], sized: Solution, solids: float, spare: float) -> Solution:
    """The feed at which the areas have this much to spare."""
    scale, stages = sized.spare / spare, sized.state.stages
    vapors, t_sats = [stage.vapor_flow * scale for stage in stages], [stage.t_sat for stage in stages]
    return _together(
        train, areas, follow(train, train.feed * scale, stages[0].duty * scale, vapors, t_sats), solids, spare
    )


def simulate(train: Train, areas: Sequence[float]) -> Solution:
    """What these areas make of the feed."""
    t_sats, most = _split(train, areas), train.evaporation(train.liquor.most_solids)
    duty = areas[0] * train.bodies[0].coefficient(train.feed_solids, t_sats[0]) * (train.supply.t_sat - t_sats[0])
    likely = min(len(areas) * duty / _LATENT / train.feed, 0.8 * most)
    first: Solution | None = None
    # The equations have false roots, with vapor that flows backward, so one such is not yet a refusal.
    for share in (likely, *(part * most for part in (0.95, 0.75, 0.5, 0.25))):
        solids = train.feed_solids / (1 - share)
        start = size(train, areas, solids) if first else balance(train, solids, t_sats)
        solution = _together(train, areas, start.state, None, 1.0)
        if solution.converged and all(stage.vapor_flow > 0 and stage.duty > 0 for stage in solution.state.stages):
            return solution
        if first is None or (solution.converged and not first.converged):
            first = solution
    return first or solution
