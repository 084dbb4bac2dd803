"""Search the frames, chevron angles, passes and numbers of plates."""

from collections.abc import Mapping
from itertools import product
from typing import Any

import numpy as np

from hxsize import toolkit
from hxsize.plugin import Calculation, CaseError, Numbers
from hxsize.toolkit import Design, Indices, Screening, Service, Side
from hxsize_plate import _rating
from hxsize_plate._channels import Pack
from hxsize_plate._fields import Plate

FRAMES = (
    (0.10, 0.35, 0.0025, 0.03, 100),
    (0.22, 0.55, 0.0025, 0.06, 250),
    (0.33, 0.70, 0.003, 0.10, 300),
    (0.40, 1.10, 0.003, 0.10, 400),
    (0.50, 1.25, 0.003, 0.15, 500),
    (0.62, 1.50, 0.0035, 0.20, 600),
    (0.90, 1.90, 0.0035, 0.30, 700),
    (1.10, 2.60, 0.004, 0.40, 700),
)
"""Each frame's width, length, gap and port diameter in m, and its largest number of plates. They are generic sizes."""
ANGLES = (30.0, 45.0, 60.0)
PASSES = ((1, 1), (2, 2), (1, 2), (2, 1), (3, 3), (4, 4))
_FIELDS = ("width", "length", "gap", "port_diameter", "chevron_angle", "hot_passes", "cold_passes", "count")
_SHOWN = (
    *("purchase_cost", "yearly_cost", "area", "overdesign", "hot.pressure_drop", "cold.pressure_drop"),
    *(f"plates.{name}" for name in _FIELDS),
)
# The default limit on ρv² is that of water at 1 m/s. The limit on pressure drop nearly always binds first.
_USUAL_MOMENTUM: dict[Side, float] = {"hot": 1000.0, "cold": 1000.0}


def size(case: Plate, service: Service, calculation: Calculation) -> Plate:
    """Return the case with the best pack filled in."""
    for side, changes in (("hot", service.condenses), ("cold", service.boils)):
        if changes and getattr(case, side).h is None:
            message = f"The {side} stream changes phase, and there is no method for that in plates. Give {side}.h or u."
            raise CaseError("phase-change", message, f"{side}.h")
    catalogue = PackCatalogue(case, service, calculation.trial())
    fixed = toolkit.fixed_fields(case, "plates")
    design = toolkit.choose_design([catalogue], service.firm_limits, fixed, _SHOWN, calculation)
    service.list_assumptions(_USUAL_MOMENTUM, calculation)
    if not (case.plates.width and case.plates.length):
        calculation.assume("The plate's size is typical, and no maker's. Rate the plate that a vendor offers.")
    return toolkit.with_fields(case, design.fields)


class PackCatalogue(toolkit.Catalogue):
    def __init__(self, case: Plate, service: Service, calculation: Calculation) -> None:
        self._case, self._service, self._calculation = case, service, calculation
        plates = case.plates
        given = plates.width, plates.length, plates.gap, plates.port_diameter
        frames = {
            tuple(fixed or usual for fixed, usual in zip(given, frame, strict=False)): plates.max_count or frame[-1]
            for frame in FRAMES
        }
        angles = [plates.chevron_angle] if plates.chevron_angle else ANGLES
        rows = [
            (*frame, angle, hot, cold, count, f)
            for (hot, cold, f), (frame, max_count), angle in product(self._passes(), frames.items(), angles)
            # Each pass gets a whole number of channels.
            for step in [2 * int(np.lcm(hot, cold))]
            for count in ([plates.count] if plates.count else range(2 * step + 1, max_count + 1, step))
            if count > 2 * max(hot, cold)
        ]
        self._table = np.array(rows, dtype=float).reshape(-1, len(_FIELDS) + 1)
        self.cost_lower_bound = np.ravel(
            toolkit.objective(case, self._size_and_cost(self._packs(np.arange(len(rows)))[0]))
        )

    def screen(self, families: Indices) -> Screening:
        pack, f = self._packs(families)
        wall = _rating.wall_resistance(self._case, self._calculation)
        passages = pack.passages()
        values = self._service.evaluate(toolkit.Candidates(pack.area, f, "cold", 1.0, wall, passages))
        values |= self._size_and_cost(pack)
        for side in self._service.served:
            flow, ends = self._service.ends(side)
            values |= passages[side].nozzle_drops(flow, *ends)
        return Screening(toolkit.objective(self._case, values), self._constraint_ratios(values))

    def rate_candidate(self, family: int, variant: int) -> Design | None:
        row = self._table[family].tolist()
        fields = dict(zip((f"plates.{name}" for name in _FIELDS), (*row[:5], *map(int, row[5:8])), strict=True))
        trial = self._calculation.trial(brief=True)
        try:
            _rating.rate(toolkit.with_fields(self._case, fields), trial)
        except CaseError:
            return None
        if "area_required" not in trial.values:
            return None
        constraint_ratios = {name: float(fraction) for name, fraction in self._constraint_ratios(trial.values).items()}
        # The same pack with two more plates is not a design of its own.
        return Design(
            float(toolkit.objective(self._case, trial.values)), constraint_ratios, fields, trial.values, tuple(row[:7])
        )

    def _passes(self) -> list[tuple[int, int, float]]:
        """Return each pair of pass counts that can do the duty, with its LMTD correction factor."""
        case, hot, cold = self._case, self._case.plates.hot_passes, self._case.plates.cold_passes
        usual = [pair for pair in PASSES if pair[0] == pair[1] or case.arrangement != "parallel"]
        pairs = [pair for pair in usual if hot in (None, pair[0]) and cold in (None, pair[1])]
        patterns = {
            pair: _rating.flow_arrangement(case, *pair) for pair in pairs or [(hot or cold or 1, cold or hot or 1)]
        }
        found = [(*pair, f) for pair, pattern in patterns.items() if (f := self._service.f(pattern, "cold"))]
        if not found:
            raise self._service.no_pattern(next(iter(patterns.values())), "cold")
        return found

    def _packs(self, families: Indices) -> tuple[Pack, Numbers]:
        width, length, gap, port, angle, hot, cold, count, f = self._table[families].T[:, :, None]
        enlargement = self._case.plates.enlargement or _rating.ENLARGEMENT
        return Pack(count, width, length, gap, angle, enlargement, port, {"hot": hot, "cold": cold}), f

    def _size_and_cost(self, pack: Pack) -> dict[str, Numbers]:
        return {"area": pack.area, "purchase_cost": _rating.purchase_cost(self._case, pack.area)}

    def _constraint_ratios(self, values: Mapping[str, Any]) -> dict[str, Numbers]:
        return self._service.constraint_ratios(values, _USUAL_MOMENTUM) | {
            f"{side} port loss": values[f"plates.{side}_port_drop"]
            / values[f"{side}.pressure_drop"]
            / _rating.MAX_PORT_FRACTION
            for side in self._service.served
            if f"{side}.pressure_drop" in values
        }
