"""Search the standard pipe pairs, leg lengths, banks and numbers of hairpins."""

import math
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from hxsize.plugin import Array, Calculation, CaseError, Numbers
from hxsize.quantities import FOOT
from hxsize.toolkit import (
    Candidates,
    Catalogue,
    Design,
    Indices,
    Nozzles,
    OuterPipe,
    Screening,
    Service,
    Side,
    alloy_or_steel,
    choose_design,
    choose_nozzles,
    fixed_fields,
    metal_conductivity,
    objective,
    other_side,
    pipe_diameters,
    shell_diameter,
    tube_sizes,
    up_to,
    wall_resistance,
    with_fields,
)
from hxsize_double_pipe import _rating
from hxsize_double_pipe._fields import DoublePipe
from hxsize_double_pipe._hairpins import Hairpins, Section, bank_pattern, envelope

INNER_PIPES = (0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 6)
OUTER_PIPES = (1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 12)
BUNDLED_TUBES = (0.01905, 0.0254)
LEGS = tuple(feet * FOOT for feet in (5, 8, 10, 12, 15, 20))
BRANCHES = (1, 2, 3, 4, 6, 8)
MOST_IN_A_BANK = 30

# The narrowest annulus that can be built and kept clean, as a difference of diameters.
_MIN_GAP = 0.006
_MIN_PITCH = 1.25
_MAX_SHORT_HAIRPINS = 3
# Water at 3 m/s, where no maximum velocity is given.
_USUAL_MOMENTUM: dict[Side, float] = {"hot": 9000.0, "cold": 9000.0}
_SHOWN = (
    *("purchase_cost", "yearly_cost", "area", "overdesign", "hot.pressure_drop", "cold.pressure_drop", "tube_side"),
    *(
        "hairpins",
        "tubes.length",
        "tubes.outer_diameter",
        "shell.diameter",
        "tubes.branches",
        "shell.branches",
        "weight",
    ),
)


class _Pair(NamedTuple):
    outer: float
    inner: float
    bore: float
    fields: dict[str, Any]


def size(case: DoublePipe, service: Service, calculation: Calculation) -> None:
    trial = calculation.trial()
    _rating.branches_of(case)
    sides: tuple[Side, ...] = (case.tube_side,) if case.tube_side else ("cold", "hot")
    catalogues = [HairpinCatalogue(case, service, side, trial) for side in sides]
    if case.tubes.branches and case.shell.branches:
        pattern = bank_pattern(case.tubes.branches, case.shell.branches, case.arrangement == "parallel")
        if not any(service.f(pattern, side) for side in sides):
            raise service.no_pattern(pattern, sides[0])
    fixed = fixed_fields(case, "hairpins", "shell", "tubes", "fins")
    design = choose_design(catalogues, service.firm_limits, fixed, _SHOWN, calculation)
    service.list_assumptions(_USUAL_MOMENTUM, calculation)
    _rating.rate(with_fields(case, design.fields), calculation)


class HairpinCatalogue(Catalogue):
    def __init__(self, case: DoublePipe, service: Service, tube_side: Side, calculation: Calculation) -> None:
        self._case, self._service, self._tube_side, self._calculation = case, service, tube_side, calculation
        self._fins = _rating.read_fins(case, calculation)
        self._pairs = self._pipe_pairs()
        legs = up_to(case.tubes.length, LEGS, case.tubes.max_length, "tubes.length", "tubes.max_length")
        rows = [(pair, leg, *bank) for bank, pair, leg in product(self._banks(), range(len(self._pairs)), legs)]
        if len(legs) > 1:
            # Cost by area alone would buy a stack of stubs to save a few percent.
            rows = [row for row in rows if row[1] >= 0.7 * max(legs) or row[2] <= _MAX_SHORT_HAIRPINS]
        self._table = np.array(rows, dtype=float).reshape(-1, 6)
        self._sizes = np.array([pair[:3] for pair in self._pairs]).reshape(-1, 3)
        hairpins, _ = self._hairpins(np.arange(len(rows)))
        self.cost_lower_bound = np.ravel(objective(case, self._size_and_cost(hairpins)))

    def screen(self, families: Indices) -> Screening:
        case, (hairpins, f) = self._case, self._hairpins(families)
        section, wall = hairpins.section, case.tubes.wall_resistance
        bare = (
            wall_resistance(section.outer, section.inner, metal_conductivity(case.tubes, self._calculation))
            if wall is None
            else wall
        )
        nozzles = self._nozzles(hairpins)
        candidates = Candidates(
            area=hairpins.area,
            f=f,
            tube_side=self._tube_side,
            diameter_ratio=section.outer / section.inner * section.finning,
            wall_resistance=bare * section.finning,
            passages=_rating.passages(case, hairpins, self._tube_side, nozzles, self._calculation),
            fins=section.surface_efficiency if self._fins else None,
        )
        values = self._service.evaluate(candidates) | self._size_and_cost(hairpins)
        return Screening(objective(case, values), self._usage(values, nozzles, hairpins))

    def rate_candidate(self, family: int, variant: int) -> Design | None:
        pair, leg, count, inner, outer, _ = self._table[family].tolist()
        fields = {"tube_side": self._tube_side, "hairpins": int(count), "tubes.length": round(leg, 9)}
        fields |= {"tubes.branches": int(inner), "shell.branches": int(outer), **self._pairs[int(pair)].fields}
        hairpins, _ = self._hairpins(np.array([family]))
        nozzles = self._nozzles(hairpins)
        fields |= {name: round(float(np.ravel(bore)[0]), 9) for name, bore in nozzles.items()}
        case, trial = with_fields(self._case, fields), self._calculation.trial(brief=True)
        try:
            _rating.rate(case, trial)
        except CaseError:
            return None
        values: dict[str, Any] = trial.values
        if "area_required" not in values:
            return None
        constraint_ratios = {
            name: float(np.max(share)) for name, share in self._usage(values, nozzles, hairpins).items()
        }
        # The same inner pipe in another jacket, or piped another way, is not a design of its own.
        outline = self._tube_side, self._pairs[int(pair)].outer, leg, count
        return Design(float(objective(case, values)), constraint_ratios, fields, values, outline)

    def _pipe_pairs(self) -> list[_Pair]:
        """Each inner pipe with the few smallest outer pipes that hold it."""
        case, calculation, tubes = self._case, self._calculation, self._case.tubes
        count, metal = tubes.count or 1, alloy_or_steel(tubes.material, "tubes", calculation)
        inners: list[tuple[float, float, dict[str, Any]]]
        if count > 1 or any((tubes.nps, tubes.outer_diameter, tubes.inner_diameter, tubes.thickness, tubes.bwg)):
            inners = [
                (
                    outer,
                    inner,
                    ({} if tubes.nps else {"tubes.outer_diameter": outer}) | ({"tubes.bwg": bwg} if bwg else {}),
                )
                for outer, inner, bwg in tube_sizes(tubes, BUNDLED_TUBES, metal, calculation)
            ]
        else:
            inners = self._pipes("tubes", INNER_PIPES, tubes.schedule)
        bore = shell_diameter(case.shell, calculation)
        up_to(bore, (), case.shell.max_diameter, "shell.diameter", "shell.max_diameter")
        if bore and len(inners) == 1:
            _rating.check_fit(case, inners[0][0], bore, self._fins)
            return [_Pair(*inners[0][:2], bore, inners[0][2])]
        outers = [(0.0, bore, {})] if bore else self._pipes("shell", OUTER_PIPES, case.shell.schedule)
        pairs = []
        for outer, inner, fields in inners:
            # Fin tips may nearly touch the pipe, and flow would bypass them in a much wider one.
            least = envelope(outer, count, self._fins) + (0.0 if self._fins else _MIN_GAP)
            if self._fins and 2 * self._fins.fins * self._fins.thickness > math.pi * outer:
                continue  # The fins' roots would cover most of this pipe.
            pitched = envelope(_MIN_PITCH * outer, count, None) if count > 1 else 0.0
            least = max(least, pitched, *_rating.given_nozzles(case).values())
            holding = [pipe for pipe in outers if least <= pipe[1] <= (case.shell.max_diameter or pipe[1]) * 1.001]
            pairs += [_Pair(outer, inner, pipe[1], fields | pipe[2]) for pipe in holding[: 1 if self._fins else 4]]
        return pairs

    def _pipes(
        self, group: str, sizes: tuple[float, ...], schedule: str | None
    ) -> list[tuple[float, float, dict[str, Any]]]:
        pipes = []
        for nps in sizes:
            pipe = OuterPipe(nps=nps, schedule=schedule or "40")
            try:
                diameters = pipe_diameters(pipe, group, self._calculation)
            except CaseError as error:
                if error.problems[0].field != f"{group}.nps":
                    raise
                continue  # Not every schedule is made in every size.
            assert diameters
            pipes.append((*diameters, {f"{group}.nps": pipe.nps, f"{group}.schedule": pipe.schedule}))
        return pipes

    def _banks(self) -> list[tuple[int, int, int, float]]:
        """Each count of hairpins with the two streams' branches and their F, the simplest piping first."""
        case, banks = self._case, []
        options = ([given] if given else BRANCHES for given in (case.tubes.branches, case.shell.branches))
        for inner, outer in sorted(product(*options), key=sum):
            most = max(inner, outer)
            if most % min(inner, outer) == 0:
                f = self._service.f(bank_pattern(inner, outer, case.arrangement == "parallel"), self._tube_side)
                counts = [case.hairpins] if case.hairpins else range(most, most * MOST_IN_A_BANK + 1, most)
                banks += [(count, inner, outer, f) for count in counts if f > 0 and count % most == 0]
        return banks

    def _hairpins(self, families: Indices) -> tuple[Hairpins, Array]:
        pair, leg, count, tube_branches, shell_branches, f = self._table[families].T[:, :, None]
        outer, inner, bore = self._sizes[pair[:, 0].astype(int)].T[:, :, None]
        section = Section(outer=outer, inner=inner, tubes=self._case.tubes.count or 1, fins=self._fins)
        return Hairpins(
            section=section, bore=bore, leg=leg, count=count, tube_branches=tube_branches, shell_branches=shell_branches
        ), f

    def _nozzles(self, hairpins: Hairpins) -> dict[str, Any]:
        """Kern's one head a hairpin stands for the nozzles too, and a single inner pipe is its own nozzle."""
        chosen: dict[str, Any] = {}
        parts = {"shell": (other_side(self._tube_side), hairpins.shell_branches)}
        if hairpins.section.tubes > 1:
            parts["tubes"] = self._tube_side, hairpins.tube_branches
        for group, (side, branches) in parts.items():
            if side in self._service.served and self._case.method != "kern":
                limits = (np.asarray(each) for each in (hairpins.count / branches, branches, hairpins.bore))
                inlet, outlet = choose_nozzles(group, side, self._service, *limits)
                chosen |= {f"{group}.nozzle_in": inlet, f"{group}.nozzle_out": outlet}
        return chosen | _rating.given_nozzles(self._case)

    def _size_and_cost(self, hairpins: Hairpins) -> dict[str, Numbers]:
        return {"area": hairpins.area} | _rating.estimates(
            self._case, hairpins, self._service.constants, self._calculation
        )

    def _usage(self, values: dict[str, Any], nozzles: dict[str, Any], hairpins: Hairpins) -> dict[str, Numbers]:
        constraint_ratios = self._service.constraint_ratios(values, _USUAL_MOMENTUM)
        for side in self._service.served:
            inside = side == self._tube_side
            group, branches = ("tubes", hairpins.tube_branches) if inside else ("shell", hairpins.shell_branches)
            flow, ends = self._service.ends(side)
            constraint_ratios |= Nozzles(group, nozzles.get(f"{group}.nozzle_in"), None, 1, branches).constraint_ratios(
                side, flow, ends.inlet
            )
        return constraint_ratios
