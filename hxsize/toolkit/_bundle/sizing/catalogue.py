"""The catalogue of bundles of one TEMA type with one stream in the tubes."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from hxsize._contract.copying import with_fields
from hxsize.plugin import Array, Calculation, CaseError, Numbers
from hxsize.toolkit._bundle.geometry import layout
from hxsize.toolkit._bundle.geometry.shell import BaffledShell, pitch_spans
from hxsize.toolkit._bundle.kettle import dome_volume, min_kettle_diameter, standard_kettle
from hxsize.toolkit._bundle.mechanical.checks import MechanicalChecks
from hxsize.toolkit._bundle.mechanical.vibration import CHECKS
from hxsize.toolkit._bundle.rating import rate_bundle
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._bundle.shell_side.methods import bundle_method
from hxsize.toolkit._bundle.sizing import standards
from hxsize.toolkit._bundle.sizing.families import Families, Family
from hxsize.toolkit._bundle.tema import names_heads
from hxsize.toolkit._search.branch_and_bound import Catalogue, Design, Indices, Screening
from hxsize.toolkit._search.costs import objective
from hxsize.toolkit._search.screening import Candidates, Service
from hxsize.toolkit._search.selection import RULE, UNBUILDABLE
from hxsize.toolkit._streams.fields import Side, other_side
from hxsize.toolkit._tubes.nozzles import NozzledPassage, Nozzles
from hxsize.toolkit._tubes.standard_sizes import fixed_or
from hxsize.toolkit._tubes.tube_flow import DRAWN_TUBE_ROUGHNESS, TubeFlow, tube_correlation
from hxsize.toolkit._tubes.wall import metal_conductivity, shell_diameter, wall_resistance

# An end space holds its nozzle and this much more, for the flange and the welds.
_NOZZLE_ROOM = 0.1
_SPACING_STEP = 0.005
_MAX_TWO_PHASE_SCREENED = 500_000
# In a kettle the supports need only hold the tubes up.
_SUPPORT_SPACINGS = (0.5, 1.0, 2.0, 3.0)
# About the widest vessel that goes by road.
_WIDEST_KETTLE = 4.5
# Designs that differ only in their tube pattern or their baffles count as one.
_OUTLINE = (
    "shell.tema",
    "tube_side",
    "shell.in_series",
    "shell.in_parallel",
    "shell.diameter",
    "tubes.length",
    "tubes.outer_diameter",
    "tubes.passes",
)
# Taborek: seal a bypass wider than 30 mm, with a pair of strips to some six rows.
_WIDEST_OPEN_BYPASS, _ROWS_TO_A_STRIP = 0.03, 6
# A wide shell of vapor nearly always has an acoustic mode in range. It gets the fewest detuning baffles that raise the
# mode clear.
_DETUNING, _MAX_DETUNING_BAFFLES = "shell.detuning_baffles", 5


def usual_momentum(tube_side: Side) -> dict[Side, float]:
    """The ρv² of water at 3 m/s in the tubes, and at 1.5 m/s across them."""
    return {tube_side: 9000.0, other_side(tube_side): 2250.0}


class BundleCatalogue(Catalogue):
    def __init__(self, service: Service, checks: MechanicalChecks, passes: list[int], calculation: Calculation) -> None:
        self._service, self._checks, self._calculation = service, checks, calculation
        case = self._case = checks.case
        self._method = bundle_method(case, calculation)
        self.families = Families(service, checks, passes, calculation)
        self.cost_lower_bound = np.asarray(objective(case, self.families.size_and_cost()))
        is_placed = case.baffles.spacing or case.baffles.count
        has_one_cut = not self._method.uses_cut or checks.tema.shell in layout.UNBAFFLED
        has_vapor = service.condenses and checks.shell_side == "hot"
        self._detunes = has_vapor and case.shell.detuning_baffles is None
        spacings, cuts = standards.baffle_choices(has_vapor)
        cuts = fixed_or(case.baffles.cut, (0.25,) if has_one_cut else cuts)
        spacings = _SUPPORT_SPACINGS if case.cold_is_pool else spacings
        self._variants = np.array(list(product((0.0,) if is_placed else spacings, cuts))).T
        self.variants = self._variants.shape[1]
        self._dome, self._kettle_diameter = (
            dome_volume(service.constants) or 0.0,
            shell_diameter(case.shell, calculation),
        )
        self.most_screened = _MAX_TWO_PHASE_SCREENED if service.condenses or service.boils else math.inf
        self._nusselt = tube_correlation(case.tubes.correlation, case.method, calculation)
        self._conductivity = metal_conductivity(case.tubes, calculation) if case.tubes.wall_resistance is None else 0.0

    def bound(self, families: Indices) -> dict[str, Numbers]:
        family = self.families[families]
        tubes = self._tubes(family)
        values = self._service.bound(self._candidates(family, tubes, None))
        return self._flow_ratios(values, tubes.nozzles, self._nozzles(family, "shell"), bounding=True)

    def screen(self, families: Indices) -> Screening:
        family = self.families[families]
        tubes, (shell, fits) = self._tubes(family), self._shell(family, *self._variants)
        values = self._service.evaluate(self._candidates(family, tubes, shell)) | self.families.size_and_cost(family)
        values |= self._checks.vibration(shell, tubes, values)
        constraint_ratios = self._constraint_ratios(values, tubes, shell) | {UNBUILDABLE: np.where(fits, 0.0, 10.0)}
        # Among support spacings that all pass, prefer the one with the fewest supports.
        supports = shell.shell.baffles * (shell.shell.letter in layout.UNBAFFLED)
        return Screening(objective(self._case, values) * (1 + 1e-13 * supports), constraint_ratios)

    def rate_candidate(self, family: int, variant: int) -> Design | None:
        fields, trial = self.fields(family, variant), self._calculation.trial(brief=True)
        if fields is None:
            return None
        case = with_fields(self._case, fields | ({_DETUNING: _MAX_DETUNING_BAFFLES} if self._detunes else {}))
        try:
            passages = rate_bundle(case, trial).passages
        except CaseError:
            return None
        if "area_required" not in trial.values:
            self.obstacle = trial._reasons[0]
            return None
        tubes, shell = passages[self._checks.tube_side], passages[self._checks.shell_side]
        assert isinstance(tubes, TubeFlow)
        assert isinstance(shell, ShellFlow)
        values: dict[str, Any] = trial.values
        self.families.learn_f(fields["tubes.passes"], fields["shell.in_series"], values["f"])
        constraint_ratios = {
            name: float(fraction) for name, fraction in self._constraint_ratios(values, tubes, shell).items()
        }
        modes = math.ceil(values.get("vibration.acoustic", 0.0) * (_MAX_DETUNING_BAFFLES + 1))
        if self._detunes and modes > 1:
            fields[_DETUNING] = min(modes - 1, _MAX_DETUNING_BAFFLES)
        return Design(
            float(objective(case, values)), constraint_ratios, fields, values, tuple(fields[name] for name in _OUTLINE)
        )

    def fields(self, family: int, variant: int) -> dict[str, Any] | None:
        """Return the case fields of one candidate, or None if its baffles do not fit."""
        case, of = self._case, self.families[np.array([family])]
        passage, fits = self._shell(of, *self._variants[:, variant])
        shell = passage.shell
        counts = {
            "shell.in_series": of.in_series,
            "shell.in_parallel": of.in_parallel,
            "tubes.count": of.tube_count,
            "tubes.layout": of.layout,
            "tubes.passes": of.passes,
            "baffles.count": shell.baffles,
            **({"tubes.bwg": of.bwg} if of.bwg else {}),
            **(
                {}
                if not self._method.uses_clearances or case.cold_is_pool
                else {"shell.sealing_strips": shell.sealing_strips}
            ),
        }
        sizes = {
            "shell.diameter": shell.diameter,
            **({"shell.bundle_diameter": of.bundle_diameter} if case.cold_is_pool else {}),
            "tubes.outer_diameter": of.outer,
            "tubes.length": of.length,
            "tubes.pitch": of.pitch,
            "baffles.spacing": shell.spacing,
            **({} if shell.letter in layout.UNBAFFLED else {"baffles.cut": shell.cut}),
        }
        for group in ("shell", "tubes"):
            nozzles = self._nozzles(of, group)
            sizes |= {
                f"{group}.nozzle_{end}": bore for end, bore in (("in", nozzles.inlet), ("out", nozzles.outlet)) if bore
            }
        fields: dict[str, Any] = {"tube_side": self._checks.tube_side, "shell.tema": "".join(self._checks.tema)}
        fields |= {name: int(np.ravel(value)[0]) for name, value in counts.items()}
        fields |= {name: round(float(np.ravel(value)[0]), 9) for name, value in sizes.items()}
        return fields if np.all(fits) else None

    def _candidates(self, family: Family, tubes: TubeFlow, shell: ShellFlow | None) -> Candidates:
        given, checks = self._case.tubes.wall_resistance, self._checks
        passages: dict[Side, NozzledPassage] = {checks.tube_side: tubes}
        passages |= {checks.shell_side: shell} if shell else {}
        return Candidates(
            area=self.families.area(family),
            f=family.f,
            tube_side=checks.tube_side,
            diameter_ratio=family.outer / family.inner,
            wall_resistance=wall_resistance(family.outer, family.inner, self._conductivity) if given is None else given,
            passages=passages,
            circuit=self._case.circuit(passages["cold"]) if "cold" in passages else None,
        )

    def _nozzles(self, family: Family, group: str) -> Nozzles:
        part = getattr(self._case, group)
        bores = (
            (family.shell_inlet, family.shell_outlet) if group == "shell" else (family.tube_inlet, family.tube_outlet)
        )
        inlet, outlet = (bore if bore.all() else None for bore in bores)
        return Nozzles(group, part.nozzle_in or inlet, part.nozzle_out or outlet, family.in_series, family.in_parallel)

    def _tubes(self, family: Family) -> TubeFlow:
        tubes = self._case.tubes
        return self._method.tube_flow(
            bore=family.inner,
            length=family.length,
            open_tubes=family.tube_count - (tubes.plugged or 0),
            passes=family.passes,
            roughness=DRAWN_TUBE_ROUGHNESS if tubes.roughness is None else tubes.roughness,
            u_tubes=self._checks.tema.u_tubes,
            nozzles=self._nozzles(family, "tubes"),
            nusselt=self._nusselt,
            mounting=self._case.mounting,
        )

    def _shell(self, family: Family, spacing_ratio: Array, cut: Array) -> tuple[ShellFlow, Any]:
        """The shell side with these baffles, and whether they fit."""
        case, baffles, letter = self._case, self._case.baffles, self._checks.tema.shell
        nozzles, heated = self._nozzles(family, "shell"), self.families.heated(family.length)
        fixed_ends = [end for end in (baffles.inlet_spacing, baffles.outlet_spacing) if end]
        open_ends, free = 2 - len(fixed_ends), heated - sum(fixed_ends)
        widest = 0.0 if nozzles.inlet is None or nozzles.outlet is None else np.maximum(nozzles.inlet, nozzles.outlet)
        least_end = (widest + _NOZZLE_ROOM) * (letter not in layout.UNBAFFLED)
        spacing: Numbers
        if baffles.spacing:
            spacing = baffles.spacing
        elif baffles.count:
            evenly = free / max(baffles.count - 1 + open_ends, 1)
            spacing = np.maximum(np.minimum(evenly, (free - open_ends * least_end) / max(baffles.count - 1, 1)), 0.005)
        else:
            wanted = np.maximum(spacing_ratio * family.diameter, layout.least_baffle_spacing(family.diameter))
            spacing = np.ceil(wanted / _SPACING_STEP - 1e-9) * _SPACING_STEP
        count = baffles.count or np.floor((free - open_ends * np.maximum(spacing, least_end)) / spacing + 1e-6) + 1
        if letter == "J" and not baffles.count:
            count = count - count % 2  # The inlet nozzle is in the middle baffle space, so the count must be even.
        rest = (free - (count - 1) * spacing) / max(open_ends, 1)
        fits = (
            (count >= (1 if baffles.count else 2)) & ((rest >= least_end * 0.999) | (open_ends == 0)) & (rest > -0.01)
        )
        fits = fits & (spacing < heated)
        rest = np.maximum(rest, 0.01)
        gaps = layout.baffle_shell_clearance(family.diameter), layout.baffle_tube_clearance(family.outer, spacing)
        strips: Numbers = case.shell.sealing_strips or 0
        if case.shell.sealing_strips is None:
            rows = family.diameter * (1 - 2 * cut) / pitch_spans(family.pitch, family.layout)[1]
            strips = np.ceil(rows / _ROWS_TO_A_STRIP) * (family.diameter - family.bundle_diameter > _WIDEST_OPEN_BYPASS)
        shell = BaffledShell(
            letter=letter,
            diameter=self._kettle(family, heated) if case.cold_is_pool else family.diameter,
            bundle_diameter=family.bundle_diameter,
            length=heated,
            tube_diameter=family.outer,
            tube_count=family.tube_count,
            pitch=family.pitch,
            layout=family.layout,
            baffles=np.maximum(count, 1),
            spacing=spacing,
            inlet_spacing=baffles.inlet_spacing or rest,
            outlet_spacing=baffles.outlet_spacing or rest,
            cut=cut,
            shell_clearance=gaps[0] if baffles.shell_clearance is None else baffles.shell_clearance,
            tube_clearance=gaps[1] if baffles.tube_clearance is None else baffles.tube_clearance,
            sealing_strips=strips,
            detuning_baffles=_MAX_DETUNING_BAFFLES if self._detunes else case.shell.detuning_baffles or 0,
        )
        if not self._method.uses_clearances and letter not in layout.UNBAFFLED:
            shell = replace(shell, shell_clearance=0.0, tube_clearance=0.0, sealing_strips=0)
        return self._method.shell_passage(shell, nozzles, case.mounting), fits

    def _kettle(self, family: Family, heated: Numbers) -> Numbers:
        least = min_kettle_diameter(family.bundle_diameter, heated, self._dome / family.in_parallel)
        return self._kettle_diameter or standard_kettle(least)

    def _flow_ratios(self, values: Mapping[str, Any], *both: Nozzles, bounding: bool = False) -> dict[str, Numbers]:
        tube_side = self._checks.tube_side
        constraint_ratios = self._service.constraint_ratios(values, usual_momentum(tube_side), bounding)
        for side, nozzles in zip((tube_side, self._checks.shell_side), both, strict=True):
            if side in self._service.served:
                flow, ends = self._service.ends(side)
                constraint_ratios |= nozzles.constraint_ratios(side, flow, ends.inlet)
        return constraint_ratios

    def _constraint_ratios(self, values: Mapping[str, Any], tubes: TubeFlow, passage: ShellFlow) -> dict[str, Numbers]:
        shell, checks = passage.shell, self._checks
        constraint_ratios = self._flow_ratios(values, tubes.nozzles, passage.nozzles)
        constraint_ratios |= {limit: values[name] for name, limit in CHECKS.items() if name in values}
        constraint_ratios["unsupported span"] = np.maximum(*shell.spans) / layout.longest_span(
            shell.tube_diameter, checks.tube_metal
        )
        if self._case.cold_is_pool:
            least = min_kettle_diameter(shell.bundle_diameter, shell.length, self._dome / passage.nozzles.in_parallel)
            constraint_ratios[f"{RULE}vapor space"] = least / shell.diameter
            widest = self._case.shell.max_diameter or self._kettle_diameter or _WIDEST_KETTLE
            constraint_ratios[f"{RULE}shell diameter"] = shell.diameter / widest
        else:
            constraint_ratios[f"{RULE}baffle spacing"] = (
                0.999 * layout.least_baffle_spacing(shell.diameter) / shell.spacing
            )
        constraint_ratios |= {RULE + name: ratio for name, ratio in passage.construction_rules().items()}
        expansion = checks.expansion(values)
        if checks.tema.is_fixed and not names_heads(self._case.shell.tema) and expansion is not None:
            constraint_ratios["thermal expansion"] = expansion
        return constraint_ratios
