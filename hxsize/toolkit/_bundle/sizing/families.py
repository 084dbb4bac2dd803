"""Every standard shell with its tubes, as arrays. Baffles are left to the catalogue, as each family's variants."""

import math
from collections import defaultdict
from itertools import product
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Calculation, Numbers
from hxsize.toolkit._bundle.geometry import layout
from hxsize.toolkit._bundle.geometry.flow_arrangement import passes_once, shell_pattern
from hxsize.toolkit._bundle.mechanical.checks import MechanicalChecks
from hxsize.toolkit._bundle.sizing import standards
from hxsize.toolkit._search.branch_and_bound import Indices
from hxsize.toolkit._search.screening import Service
from hxsize.toolkit._thermal.infeasible import LOWEST_SOUND_F
from hxsize.toolkit._tubes.standard_sizes import choose_nozzles, fixed_or

_LARGEST_NOZZLE = 0.67
"""In shell diameters."""
# A gap this deep, in nozzle bores, keeps ρv² at the bundle's entrance and exit within TEMA's limit.
_ENTRANCE_GAP = 0.125
# With the tube count fixed, a shell that it fills less than this is rejected.
_MIN_FILL = 0.7
# The methods do not hold for a handful of tubes, nor for a shell that is nearly as wide as it is long.
_MIN_TUBES, _MIN_LENGTH_RATIO = 12, 1.5
_TELLING_RATINGS = 8


class Family(NamedTuple):
    """Each field is an array. A nozzle or gauge of 0 is none."""

    diameter: Array
    bundle_diameter: Array
    outer: Array
    inner: Array
    bwg: Array
    pitch: Array
    layout: Array
    passes: Array
    length: Array
    in_series: Array
    in_parallel: Array
    tube_count: Array
    shell_inlet: Array
    shell_outlet: Array
    tube_inlet: Array
    tube_outlet: Array
    f: Array


class Families:
    """A grid of bundles, lengths, shells in series and shells in parallel, with what cannot be built left out."""

    def __init__(self, service: Service, checks: MechanicalChecks, passes: list[int], calculation: Calculation) -> None:
        self._service, self._checks = service, checks
        case, tubes = checks.case, checks.case.tubes
        bundles = np.array(self._bundles(passes, calculation)).reshape(-1, 9).T[:, :, None, None, None]
        diameter, bundle_diameter, outer, *_, each_passes, full = bundles
        length = np.array(standards.tube_lengths(tubes))[:, None, None]
        in_series = np.array(fixed_or(case.shell.in_series, standards.shells_in_series(service)), dtype=float)[:, None]
        in_parallel = np.array(fixed_or(case.shell.in_parallel, standards.IN_PARALLEL), dtype=float)
        nozzles = [
            bore for group in ("shell", "tubes") for bore in self._nozzles(group, in_series, in_parallel, diameter)
        ]
        widest = np.maximum(np.maximum(*nozzles[:2]), max(case.shell.nozzle_in or 0.0, case.shell.nozzle_out or 0.0))
        room = _clear_of_nozzles(full, diameter, bundle_diameter, widest * (not case.cold_is_pool), each_passes)
        count = room if tubes.count is None else np.full_like(room, tubes.count)
        f = self._corrections(each_passes, in_series)
        self._grid = Family._make((*bundles[:8], length, in_series, in_parallel, count, *nozzles, f))
        self._shape = np.broadcast_shapes(*(values.shape for values in self._grid))
        buildable = (count - (tubes.plugged or 0) >= 2 * each_passes) & (f > 0) & (self.heated(length) > 0.2)
        shell_is_free = case.cold_is_pool or (case.shell.diameter is None and case.shell.nps is None)
        if shell_is_free and not (tubes.count or case.shell.max_diameter or case.shell.bundle_diameter):
            buildable &= (count >= np.maximum(_MIN_TUBES, 4 * each_passes)) & (length >= _MIN_LENGTH_RATIO * diameter)
        if tubes.count and shell_is_free:
            buildable &= (count <= full) & (count >= _MIN_FILL * room)
        self._places = np.flatnonzero(np.broadcast_to(buildable & (bundle_diameter > outer), self._shape))
        self._rated_f: dict[tuple[int, int], list[float]] = defaultdict(list)
        self.some_pattern_works = bool((f > 0).any()) or not f.size

    def __getitem__(self, families: Indices) -> Family:
        """These families, as columns."""
        index = np.unravel_index(self._places[families], self._shape)
        return Family._make(np.broadcast_to(values, self._shape)[index][:, None] for values in self._grid)

    def learn_f(self, passes: int, in_series: int, f: float) -> None:
        """Record a full rating's F.

        If ratings of one pass arrangement keep failing, their best F replaces the estimate. The estimate ignores the
        rise in boiling point that a circuit's static head causes.
        """
        rated = self._rated_f[passes, in_series]
        rated.append(f)
        if len(rated) == _TELLING_RATINGS and max(rated) < LOWEST_SOUND_F:
            self._grid.f[(self._grid.passes == passes) & (self._grid.in_series == in_series)] = max(rated)

    def heated(self, length: Array) -> Array:
        tubesheets = 1 if self._checks.tema.u_tubes else 2
        return length - tubesheets * (self._checks.case.tubes.tubesheet_thickness or 0.0)

    def area(self, family: Family) -> Array:
        open_tubes = np.maximum(family.tube_count - (self._checks.case.tubes.plugged or 0), 1)
        each = math.pi * family.outer * np.maximum(self.heated(family.length), 0.01) * open_tubes
        return each * family.in_series * family.in_parallel

    def size_and_cost(self, family: Family | None = None) -> dict[str, Numbers]:
        """Return the area, weight and cost of these families, or of all of them."""
        of = self._grid if family is None else family
        area = self.area(of)
        cost = self._checks.cost(area, of.length, of.in_series * of.in_parallel, self._service.constants)
        values = {"area": area, "purchase_cost": cost}
        if family is None:
            return {name: np.broadcast_to(each, self._shape).ravel()[self._places] for name, each in values.items()}
        return values

    def _bundles(self, passes: list[int], calculation: Calculation) -> list[tuple[float, ...]]:
        case, tema = self._checks.case, self._checks.tema
        patterns = standards.tube_patterns(
            case, self._checks.tube_metal, self._service.fouling[self._checks.tube_side], calculation
        )
        nozzles = [bore or 0.0 for part in (case.shell, case.tubes) for bore in (part.nozzle_in, part.nozzle_out)]
        bundles: list[tuple[float, ...]] = []
        for diameter in standards.shell_diameters(case, calculation):
            usual = float(layout.bundle_clearance(tema.rear, diameter))
            gap = usual if case.shell.bundle_clearance is None else case.shell.bundle_clearance
            bundle = case.shell.bundle_diameter or diameter - gap
            # A fixed bundle goes in the shell that is made for it, or in the one that is fixed too.
            if max(bundle, *nozzles) > diameter or not (
                case.shell.diameter
                or case.shell.nps
                or case.cold_is_pool
                or 0.99 * gap <= diameter - bundle <= gap + 0.16
            ):
                continue
            for (size, pitch, angle), count in product(patterns, passes):
                if case.tubes.count and case.tubes.count > layout.max_tube_count(diameter, size.outer, pitch, angle):
                    continue
                counted = min(count, layout.MOST_COUNTED_PASSES)
                full = layout.tube_count(bundle, size.outer, pitch, angle, counted, tema.u_tubes)
                bundles.append((diameter, bundle, size.outer, size.inner, size.bwg or 0, pitch, angle, count, full))
        return bundles

    def _nozzles(self, group: str, in_series: Array, in_parallel: Array, diameter: Array) -> tuple[Array, Array]:
        side = self._checks.shell_side if group == "shell" else self._checks.tube_side
        if side not in self._service.served:
            return np.zeros_like(diameter), np.zeros_like(diameter)
        # A kettle grows with its vapor, so it has room for whatever nozzle that needs.
        largest = _LARGEST_NOZZLE * diameter + 10.0 * (group == "shell" and self._checks.case.cold_is_pool)
        return choose_nozzles(group, side, self._service, in_series, in_parallel, largest)

    def _corrections(self, passes: Array, in_series: Array) -> Array:
        checks = self._checks
        f = np.zeros(np.broadcast_shapes(passes.shape, in_series.shape))
        for count, shells in product(np.unique(passes), in_series.ravel()):
            pattern = shell_pattern(checks.tema.shell, int(count), False, int(shells))
            once = passes_once(checks.tema.shell, int(count))
            f[(passes == count) & (in_series == shells)] = 1.0 if once else self._service.f(pattern, checks.tube_side)
        return f


def _clear_of_nozzles(full: Array, diameter: Array, bundle_diameter: Array, nozzle: Array, passes: Array) -> Array:
    """The tube count once a segment is left empty under each of the two shell nozzles."""
    depth = np.maximum(_ENTRANCE_GAP * nozzle - (diameter - bundle_diameter) / 2, 0.0)
    angle = 2 * np.arccos(np.clip(1 - 2 * depth / bundle_diameter, 0.0, 1.0))
    left = full * (1 - (angle - np.sin(angle)) / math.pi)
    return np.asarray(np.floor(left / passes + 1e-9) * passes)
