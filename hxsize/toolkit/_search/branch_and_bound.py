"""Find the best designs in a catalogue, by branch and bound on arrays.

A catalogue is a set of families, such as a shell with its tubes, each with the same number of variants, such as
its baffles. Families are screened in order of cost, so the search ends once no cheaper one is left. Only what
passes the screen is confirmed by a full rating.
"""

import heapq
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hxsize._base.aliases import renamed_fields, renamed_members
from hxsize.plugin import Array, Numbers

Indices = NDArray[np.intp]
"""An array of the numbers of some of a catalogue's families."""
ConstraintRatios = Mapping[str, Numbers]
"""For each limit, the share of it that is used. Up to 1 passes."""

# Screening is coarser than a rating, so it passes a candidate whose constraint ratios are up to this.
_SCREEN_SLACK = 1.04
_CORRECTED_SLACK = 1.005
# After this many near misses in a row, the whole catalogue probably just misses a limit, and the slack is removed.
_MAX_NEAR_MISSES = 200
# After the first number of failed ratings in a row, each family's bound is checked again. After the second, the search
# stops.
_DOUBTFUL_MISSES, _MAX_MISSES = 8, 800
_ROUNDING = 1 + 1e-9
_BOUND_BATCH = 16384
_SCREEN_BATCH = 24000
# A design that costs this multiple of the best one is not listed.
_MAX_COST_RATIO = 2.5
_MAX_NEAREST_CANDIDATES = 400_000
_NEAREST_CONFIRMED = 8


@renamed_fields(usage="constraint_ratios")
class Screening(NamedTuple):
    """The estimates for many candidates, as arrays with a row for each family and a column for each variant.

    Attributes:
        objective: What the search minimizes, such as the cost.
        constraint_ratios: For each limit by name, the value over the limit. A ratio up to 1 passes.
    """

    objective: Numbers
    constraint_ratios: ConstraintRatios


@renamed_fields(usage="constraint_ratios")
class Design(NamedTuple):
    """One candidate, rated in full.

    Attributes:
        objective: What the search minimizes, such as the cost.
        constraint_ratios: For each limit by name, the value over the limit. A ratio up to 1 passes.
        fields: What the candidate sets in the case, in SI.
        values: The values of its rating, in SI.
        outline: What makes it a distinct design. Of those that share an outline, only the best is listed.
    """

    objective: float
    constraint_ratios: Mapping[str, float]
    fields: Mapping[str, Any]
    values: Mapping[str, Any]
    outline: Hashable | None = None


@renamed_members(floor="cost_lower_bound", confirm="rate_candidate")
class Catalogue(ABC):
    """The standard units that a search chooses from.

    A family is a set of candidates of about one cost, such as a shell with its tubes. Each has the same number of
    variants, such as its baffle spacings.

    Attributes:
        cost_lower_bound: For each family, a value that the objective of none of its variants is below.
        variants: The number of variants in each family.
        obstacle: Set it to the reason when a candidate that can be built cannot do the duty at all.
        most_screened: If screening is slow, the number of candidates after which a search makes do with what it has
            found.
    """

    cost_lower_bound: Array
    floor: Array  # The older name of cost_lower_bound.
    variants: int = 1
    obstacle: str = ""
    most_screened: float = math.inf

    def bound(self, families: Indices) -> ConstraintRatios:
        """Rule families out cheaply, before their variants are screened.

        Args:
            families: The families' numbers.

        Returns:
            For each limit, a column of constraint ratios that none of a family's variants can be below.
        """
        return {}

    @abstractmethod
    def screen(self, families: Indices) -> Screening:
        """Estimate every variant of some families at once, as arrays.

        Args:
            families: The families' numbers.

        Returns:
            The objective and the constraint ratios of each candidate.
        """

    @abstractmethod
    def rate_candidate(self, family: int, variant: int) -> Design | None:
        """Rate one candidate in full.

        Args:
            family: The family's number.
            variant: The variant's number.

        Returns:
            The design, or None if it cannot be built.
        """


@dataclass
class Search:
    """Searches of the same catalogues, with a count of the work done."""

    catalogues: Sequence[Catalogue]
    screened: int = 0
    confirmed: int = 0
    is_cut_short: bool = field(default=False, init=False)
    """Whether a search ended with candidates left that might have done."""
    _misses: int = field(default=0, init=False)
    _order: Indices = field(init=False)
    _lower_bounds: Array = field(init=False)
    _starts: Indices = field(init=False)

    def __post_init__(self) -> None:
        self._lower_bounds = np.concatenate([catalogue.cost_lower_bound for catalogue in self.catalogues])
        self._starts = np.cumsum([0, *(len(catalogue.cost_lower_bound) for catalogue in self.catalogues)])
        # Stable, so that of two equal designs the one listed first wins.
        self._order = np.argsort(self._lower_bounds, kind="stable")

    @property
    def candidates(self) -> int:
        return sum(len(catalogue.cost_lower_bound) * catalogue.variants for catalogue in self.catalogues)

    def best(self, keep: int = 10, allowed: Mapping[str, float] | None = None) -> list[Design]:
        """Return the best design of each of the `keep` best families.

        `allowed` lets named constraint ratios exceed 1.
        """
        limits, self._misses = allowed or {}, 0
        found: list[Design] = []
        waiting: list[tuple[float, int, Callable[[], Design | None]]] = []
        arrival = count()

        def bar() -> float:
            return min(found[keep - 1].objective if len(found) >= keep else math.inf, _cost_cutoff(found))

        def rate_up_to(objective: float) -> None:
            while waiting and waiting[0][0] <= objective and waiting[0][0] < bar() and self._misses < _MAX_MISSES:
                if design := heapq.heappop(waiting)[2]():
                    found[:] = _distinct([*found, design])

        enough = self.screened + self._max_screened
        for batch in self._batches(limits):
            rate_up_to(self._lower_bounds[batch[0]])
            if self._lower_bounds[batch[0]] >= bar():
                break
            if self.screened > enough or self._misses >= _MAX_MISSES:
                self.is_cut_short |= not found
                break
            for catalogue, _, families in self._split(batch):
                for objective, attempt in self._passing(catalogue, families, limits):
                    heapq.heappush(waiting, (objective, next(arrival), attempt))
        rate_up_to(math.inf)
        self.is_cut_short |= self._misses >= _MAX_MISSES and not found
        return [design for design in found[:keep] if design.objective <= _cost_cutoff(found)]

    def nearest(self, weight: Callable[[str], float]) -> Design | None:
        """The design that misses its limits by least. `weight` says how much each limit counts."""
        bounds = np.zeros(len(self._order))
        for start in range(0, len(bounds), _BOUND_BATCH):
            batch = self._order[start : start + _BOUND_BATCH]
            for catalogue, nodes, families in self._split(batch):
                bounds[start + nodes] = np.ravel(_penalty(catalogue.bound(families), weight))
        # Take the families that might come nearest. Where many tie, spread them over the whole range of cost.
        most = int(min(_MAX_NEAREST_CANDIDATES, self._max_screened / 3)) // max(
            catalogue.variants for catalogue in self.catalogues
        )
        ties = np.flatnonzero(bounds <= bounds.min() + 1e-9)
        ranked = np.argsort(bounds, kind="stable")
        spread = ties[np.unique(np.geomspace(1, len(ties), most // 2).astype(int) - 1)] if len(ties) else ties
        chosen = self._order[np.union1d(ranked[: most // 2], np.union1d(spread, ties[:: len(ties) // most * 2 + 1]))]
        close: list[tuple[float, float, int, Catalogue, int, int]] = []
        for start in range(0, len(chosen), self._families_in_a_batch):
            for catalogue, _, families in self._split(chosen[start : start + self._families_in_a_batch]):
                objective, constraint_ratios = self._screen(catalogue, families)
                penalty = np.broadcast_to(_penalty(constraint_ratios, weight), objective.shape)
                variants = penalty.argmin(axis=1)
                least = penalty.min(axis=1).round(3)
                for row in np.argsort(least, kind="stable")[:_NEAREST_CONFIRMED]:
                    place = int(families[row]), int(variants[row])
                    close.append((least[row], objective[row, place[1]], len(close), catalogue, *place))
        designs = [self._rate_candidate(*entry[3:]) for entry in sorted(close)[:_NEAREST_CONFIRMED]]
        return min(
            filter(None, designs), key=lambda d: round(float(_penalty(d.constraint_ratios, weight)), 3), default=None
        )

    @property
    def _max_screened(self) -> float:
        return min(catalogue.most_screened for catalogue in self.catalogues)

    @property
    def _slack(self) -> float:
        return _SCREEN_SLACK if self._misses < _MAX_NEAR_MISSES else _ROUNDING

    @property
    def _families_in_a_batch(self) -> int:
        return _SCREEN_BATCH // max(catalogue.variants for catalogue in self.catalogues)

    def _split(self, batch: Indices) -> Iterator[tuple[Catalogue, Indices, Indices]]:
        """Split a batch by catalogue. Yield each catalogue, the indices in the batch, and its own family numbers."""
        for catalogue, start, end in zip(self.catalogues, self._starts, self._starts[1:], strict=False):
            nodes = np.flatnonzero((batch >= start) & (batch < end))
            if len(nodes):
                yield catalogue, nodes, batch[nodes] - start

    def _batches(self, allowed: Mapping[str, float]) -> Iterator[Indices]:
        """The families that their bounds do not rule out, the cheapest first."""
        for start in range(0, len(self._order), _BOUND_BATCH):
            batch = self._order[start : start + _BOUND_BATCH]
            possible = np.ones(len(batch), dtype=bool)
            for catalogue, nodes, families in self._split(batch):
                possible[nodes] = np.ravel(_worst(catalogue.bound(families), allowed)) <= _SCREEN_SLACK
            kept = batch[possible]
            for first in range(0, len(kept), self._families_in_a_batch):
                yield kept[first : first + self._families_in_a_batch]

    def _screen(self, catalogue: Catalogue, families: Indices) -> tuple[Array, dict[str, Array]]:
        shape = len(families), catalogue.variants
        self.screened += math.prod(shape)
        objective, constraint_ratios = catalogue.screen(families)
        return np.broadcast_to(objective, shape), {
            name: np.broadcast_to(ratio, shape) for name, ratio in constraint_ratios.items()
        }

    def _rate_candidate(self, catalogue: Catalogue, family: int, variant: int) -> Design | None:
        self.confirmed += 1
        return catalogue.rate_candidate(family, variant)

    def _passing(
        self, catalogue: Catalogue, families: Indices, allowed: Mapping[str, float]
    ) -> Iterator[tuple[float, Callable[[], Design | None]]]:
        """For each family that passes screening, yield its best objective and a function that rates it in full."""
        objective, constraint_ratios = self._screen(catalogue, families)
        passes = np.broadcast_to(_worst(constraint_ratios, allowed) <= self._slack, objective.shape)
        for row in np.flatnonzero(passes.any(axis=1)):

            def attempt(row: Any = row) -> Design | None:
                ratios = {name: ratio[row] for name, ratio in constraint_ratios.items()}
                return self._best_variant(catalogue, int(families[row]), objective[row], ratios, allowed)

            yield float(objective[row][passes[row]].min()), attempt

    def _best_variant(
        self,
        catalogue: Catalogue,
        family: int,
        objective: Array,
        constraint_ratios: dict[str, Array],
        allowed: Mapping[str, float],
    ) -> Design | None:
        """Rate a family's variants until one passes.

        Among those of equal cost, the one with most margin is tried first.
        """
        if self._misses >= _DOUBTFUL_MISSES and _worst(catalogue.bound(np.array([family])), allowed) > _SCREEN_SLACK:
            return None  # Full ratings have tightened the catalogue's bounds since this family was screened.
        untried, slack = np.ones(catalogue.variants, dtype=bool), self._slack
        while True:
            worst = np.broadcast_to(_worst(constraint_ratios, allowed), untried.shape)
            left = np.flatnonzero(untried & (worst <= slack))
            if not len(left):
                return None
            variant = int(left[np.lexsort((worst[left], objective[left]))[0]])
            untried[variant] = False
            design = self._rate_candidate(catalogue, family, variant)
            self._misses += 1
            if design is None:
                continue
            if _worst(design.constraint_ratios, allowed) <= _ROUNDING:
                self._misses = 0
                return design
            # The screening error is similar across a family, so this rating corrects the ratios of the other variants.
            constraint_ratios = {
                name: ratio * (design.constraint_ratios[name] / ratio[variant])
                if name in design.constraint_ratios and ratio[variant]
                else ratio
                for name, ratio in constraint_ratios.items()
            }
            slack = min(slack, _CORRECTED_SLACK)


def _distinct(designs: Sequence[Design]) -> list[Design]:
    best: dict[Hashable, Design] = {}
    for design in sorted(designs, key=lambda design: design.objective):
        best.setdefault(id(design) if design.outline is None else design.outline, design)
    return list(best.values())


def _cost_cutoff(found: Sequence[Design]) -> float:
    return found[0].objective * _MAX_COST_RATIO if found else math.inf


def _worst(constraint_ratios: ConstraintRatios, allowed: Mapping[str, float]) -> Numbers:
    worst: Numbers = 0.0
    for name, ratio in constraint_ratios.items():
        worst = np.maximum(worst, ratio / allowed.get(name, 1.0))
    return worst


def _penalty(constraint_ratios: ConstraintRatios, weight: Callable[[str], float]) -> Numbers:
    return sum((weight(name) * np.log(np.maximum(ratio, 1.0)) for name, ratio in constraint_ratios.items()), 0.0)
