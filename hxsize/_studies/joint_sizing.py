"""Size one unit for several scenarios, or to a confidence.

Each scenario's own design is rated against all the scenarios. If none meets them all, the limits of the nearest are
tightened by the amount that it misses, and it is sized again.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from hxsize._base.names import listed
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Notice, Result
from hxsize._contract.schema import entries
from hxsize._execution.solving import Solver
from hxsize._studies.confidence import Spread
from hxsize._studies.variants import AREA, INFEASIBLE_RATIO, Inputs, limit_usage, limited_by, origin_of, usage

_MAX_ROUNDS, _MAX_LEADS = 6, 2
_BLIND_STEP = 1.15
"""The area to add for a shortfall that has no figure, such as a design rule's."""


@dataclass
class _Attempt:
    lead: int
    """The scenario that was sized."""
    tightened: dict[str, float]
    sized: Result
    ratings: list[Result]
    needs: list[dict[str, float]]

    @property
    def meets(self) -> bool:
        return self.sized.verdict == "meets" and all(rating.verdict == "meets" for rating in self.ratings)

    @property
    def keeps_all(self) -> bool:
        """Whether every limit is met. A rating only warns of a velocity or a length, but a search must keep to them."""
        return self.meets and all(ratio <= 1 + 1e-4 for need in self.needs for ratio in need.values())

    @property
    def rank(self) -> tuple[Any, ...]:
        """A sort key that puts first the cheapest design that meets, or else the nearest to meeting."""
        cost, own = (self.sized.values.get(name, 0.0) for name in ("purchase_cost", AREA)), self.needs[self.lead]
        worst = max(ratio for need in self.needs for ratio in (0.0, *need.values()))
        return (
            (0, *cost, -own.get(AREA, 0.0))
            if self.keeps_all
            else (1, not self.meets, self.sized.verdict != "meets", worst)
        )


def size_jointly(solver: Solver, equipment: Equipment, alone: Sequence[Result]) -> list[Result]:
    """Return each scenario's result on one common unit, given each one sized alone.

    Raises CaseError for a faulty `scatter`.
    """
    sizing = _Sizing(solver, equipment, alone)
    attempts = [attempt for lead, sized in enumerate(alone) if (attempt := sizing.rated(lead, {}, sized))]
    if not attempts:
        message = "No one unit suits what the scenarios of this tag fix, so each is sized on its own."
        for result in alone:
            result.warnings.append(Notice(code="sized-apart", message=message))
        return list(alone)
    leads = sorted(attempts, key=lambda attempt: attempt.rank)[:_MAX_LEADS]
    for turn in range(_MAX_ROUNDS * ("margin" in entries(equipment.case))):
        if any(attempt.keeps_all for attempt in attempts):
            break
        leads = [again for attempt in leads if (again := sizing.tighter(attempt, turn))]
        attempts += leads
    return sizing.results(min(attempts, key=lambda attempt: attempt.rank))


class _Sizing:
    def __init__(self, solver: Solver, equipment: Equipment, alone: Sequence[Result]) -> None:
        self.solver, self.equipment, self.alone = solver, equipment, alone
        # Keep each scenario's default margin as an input, since the margin that is searched with may be tightened.
        self.given: list[Inputs] = [
            origin_of(result).given | {name: result.values[name] for name in ("margin",) if name in result.values}
            for result in alone
        ]

    def rated(self, lead: int, tightened: dict[str, float], sized: Result) -> _Attempt | None:
        """Rate one design for every scenario.

        Return None if it contradicts a field that one fixes, or cannot be rated.
        """
        origin, ratings, needs = origin_of(sized), [], []
        chosen = {name: value for name, value in origin.chosen.items() if name != "margin"}
        defaults = {name: value for name, value in origin.inputs.items() if name not in origin.given}
        for given, own in zip(self.given, self.alone, strict=True):
            fixed = (name for name in chosen.keys() & given.keys() if given[name] != origin.given.get(name))
            if chosen.get("mode") != "rate" or not all(_is_same(given[name], chosen[name]) for name in fixed):
                return None
            rating = self.solver.attempt(self.equipment, {**defaults, **given, **chosen}, brief=False)
            if rating.error:
                return None
            origin_of(rating).tolerances, need = origin_of(own).tolerances, usage(rating)
            if "confidence" in given:
                spread = Spread(self.solver, self.equipment, rating)
                rating, need = spread.added_to(rating), spread.usage_at(given["confidence"])
            ratings.append(rating)
            needs.append(limit_usage(rating.values) | need)
        return _Attempt(lead, tightened, sized, ratings, needs)

    def tighter(self, last: _Attempt, turn: int) -> _Attempt | None:
        values: Inputs = last.ratings[last.lead].values
        if last.sized.verdict != "meets" or "overdesign" not in values:
            return None
        given, tightened = dict(self.given[last.lead]), dict(last.tightened)
        worst = {name: max(need.get(name, 0.0) for need in last.needs) for each in last.needs for name in each}
        if worst.get(AREA, INFEASIBLE_RATIO) >= INFEASIBLE_RATIO or max(worst.values()) <= 1:
            worst[AREA] = _BLIND_STEP
        # The ratios shift with the design, so each round asks for a little more.
        spare = 1 + 1e-4 * 5**turn
        for name, ratio in worst.items():
            if name == AREA:
                margin = (1 + values["overdesign"]) * ratio * spare - 1
                tightened["margin"] = max(margin, (given | tightened).get("margin", 0.0))
            elif ratio and limited_by(name) in values:
                # A limit that all scenarios share on a fixed size, such as a length, comes back as it was typed.
                is_maximum, value = ".max_" in name, values[limited_by(name)]
                is_fixed = (
                    all(rating.values.get(limited_by(name)) == value for rating in last.ratings)
                    and len(last.ratings) > 1
                )
                limit = value * (ratio * (1.0 if is_fixed else spare)) ** (-1 if is_maximum else 1)
                tightened[name] = (min if is_maximum else max)(limit, (given | tightened).get(name, limit))
        sized = self.solver.attempt(self.equipment, {**given, **tightened}, brief=False)
        return None if sized.error else self.rated(last.lead, tightened, sized)

    def results(self, best: _Attempt) -> list[Result]:
        names = [result.scenario or result.date or "first" for result in self.alone]
        tightest = max(range(len(names)), key=lambda place: best.needs[place].get(AREA, 0.0))
        governing = names[tightest if best.tightened or not best.meets else best.lead]
        results = []
        for place, (rating, own) in enumerate(zip(best.ratings, self.alone, strict=True)):
            result = _as_sized(rating, best.sized, is_lead=place == best.lead)
            result._origin = replace(origin_of(own), inputs=origin_of(rating).inputs)
            if len(names) > 1:
                result.values["governing_scenario"] = governing
                result.assumptions.append(f"One unit is sized for {listed(names, 'and')}, and {governing} governs.")
            for name, ratio in limit_usage(result.values).items():
                if ratio > 1 + 1e-4 and result.verdict == "meets" and len(names) > 1:
                    message = f"No unit was found that keeps {name} here as well as the limits of every other scenario."
                    result.warnings.append(Notice(code="limit-eased", message=message))
            if best.tightened:
                margin = best.tightened["margin"]
                result.assumptions.append(
                    f"To meet all that is asked, the search used a margin of {margin:.1%}"
                    f"{' and tighter limits' * (len(best.tightened) > 1)}. A cheaper unit may exist."
                )
            results.append(result)
        return results


def _as_sized(rating: Result, sized: Result, is_lead: bool) -> Result:
    """Return the rating, with the search's own values and tables added."""
    update: dict[str, Any] = {"mode": "size", "values": rating.values | {"mode": "size"}}
    if is_lead:
        searched = {name: value for name, value in sized.values.items() if name.startswith(("search.", "binding_"))}
        rated_codes = {warning.code for warning in rating.warnings}
        update |= {
            "values": update["values"] | searched,
            "tables": sized.tables | rating.tables,
            "warnings": [*rating.warnings, *(warning for warning in sized.warnings if warning.code not in rated_codes)],
            "assumptions": list(dict.fromkeys([*sized.assumptions, *rating.assumptions])),
        }
        if sized.verdict == "fails":
            update |= {"verdict": "fails", "reasons": list(dict.fromkeys([*sized.reasons, *rating.reasons]))}
    return rating.model_copy(update=update)


def _is_same(first: Any, second: Any) -> bool:
    return math.isclose(first, second, rel_tol=1e-6) if isinstance(first, float) else bool(first == second)
