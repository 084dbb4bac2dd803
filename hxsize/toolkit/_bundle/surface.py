"""From a bundle's fields to the surface that the engine solves, filling and listing each blank on the way."""

import math
from functools import cached_property

from hxsize.plugin import Calculation, CaseError, Problem
from hxsize.quantities import AREA, SHORT_LENGTH
from hxsize.toolkit._bundle.fields import BundleCase
from hxsize.toolkit._bundle.geometry import layout
from hxsize.toolkit._bundle.geometry.baffles import check_spacing, place_baffles
from hxsize.toolkit._bundle.geometry.flow_arrangement import passes_once, shell_pattern
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.shell_side.methods import bundle_method
from hxsize.toolkit._bundle.tema import Tema, read_tema
from hxsize.toolkit._rating.setup import needs_film
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._thermal.surface import FlowArrangement, Surface
from hxsize.toolkit._tubes.alloys import alloy_or_steel
from hxsize.toolkit._tubes.nozzles import NozzledPassage, Nozzles
from hxsize.toolkit._tubes.tube_flow import DRAWN_TUBE_ROUGHNESS, TubeFlow, tube_correlation
from hxsize.toolkit._tubes.wall import agreed, read_wall, shell_diameter


def bundle_surface(case: BundleCase, calculation: Calculation) -> Surface:
    """The surface of a bundle, with a passage for each side whose geometry is given in full."""
    return _Bundle(case, calculation).surface()


class _Bundle:
    """Each part is worked out when first needed, so only the defaults that matter are listed."""

    def __init__(self, case: BundleCase, calculation: Calculation) -> None:
        self.case, self.calculation, self.default = case, calculation, calculation.default
        self.wall = read_wall(case, case.tubes, calculation)
        self.diameter = shell_diameter(case.shell, calculation)
        calculation.record({"shell.diameter": self.diameter})
        self.method = bundle_method(case, calculation)
        self.in_series = case.shell.in_series or 1
        self.in_parallel = case.shell.in_parallel or 1

    def surface(self) -> Surface:
        case, tubes = self.case, self.case.tubes
        countable = tubes.count or self.diameter or case.shell.bundle_diameter
        for_area = {
            "tubes.outer_diameter": self.wall.outer,
            "tubes.length": tubes.length,
            "tubes.count": countable,
        }
        for_tubes = for_area | {"tubes.bwg": self.wall.inner, "tubes.passes": tubes.passes}
        for_shell = for_area | {"shell.diameter": self.diameter, "tubes.passes": tubes.passes}
        for_shell["baffles.spacing"] = case.baffles.spacing or case.baffles.count or self.tema.shell in layout.UNBAFFLED
        is_kettle = self.tema.shell == "K"
        if is_kettle and case.tube_side == "cold":
            message = (
                "A kettle boils the cold stream in its shell. Put the hot stream in the tubes, or change the shell."
            )
            raise CaseError("conflict", message, "tube_side")
        usual: Side = "hot" if is_kettle else "cold"
        tube_side = case.tube_side or self.default("tube_side", usual, f"The {usual} stream is in the tubes.")
        sides: tuple[Side, Side] = ("hot", "cold") if tube_side == "hot" else ("cold", "hot")
        self._require(for_area, dict(zip(sides, (for_tubes, for_shell), strict=True)))
        pattern = self._pattern()
        passages: dict[Side, NozzledPassage] = {}
        if all(for_tubes.values()):
            passages[sides[0]] = self._tube_flow()
        if all(for_shell.values()):
            passages[sides[1]] = self._shell_flow()
        if passages and case.tube_side is None and not is_kettle:
            self.calculation.warn("tube-side", "tube_side is blank, so the cold stream was put in the tubes. Check it.")
        return Surface(
            area=self._area() if all(for_area.values()) else case.area,
            pattern=pattern,
            tube_side=sides[0],
            diameter_ratio=self.wall.diameter_ratio,
            wall_resistance=self.wall.resistance,
            passages=passages,
            pool_boiling=case.cold_is_pool,
            circuit=case.circuit(passages["cold"]) if "cold" in passages else None,
        )

    def _require(self, for_area: dict[str, float | None], for_side: dict[Side, dict[str, float | None]]) -> None:
        case = self.case
        needed = {
            name: value for side, fields in for_side.items() if needs_film(case, side) for name, value in fields.items()
        }
        if case.mode == "size" or not any((needed or for_area).values()):
            return  # With no geometry at all, the engine asks for the area and U.
        blank = [name for name, value in (needed or ({} if case.area else for_area)).items() if not value]
        others = {
            "tubes.bwg": " or tubes.thickness or tubes.inner_diameter",
            "tubes.count": " or shell.diameter",
            "baffles.spacing": " or baffles.count",
        }
        instead = "area and u" if needed else "area"
        if blank:
            problems = [
                Problem(
                    field=name,
                    message=f"The geometry is incomplete. Give {name}{others.get(name, '')}, or give {instead}.",
                )
                for name in blank
            ]
            raise CaseError.of("missing", problems)

    @cached_property
    def tema(self) -> Tema:
        return read_tema(self.case.shell.tema or "BEM")

    @cached_property
    def passes(self) -> int:
        return self.case.tubes.passes or self.default("tubes.passes", 2, "There are two tube passes.")

    def _pattern(self) -> FlowArrangement:
        case, passes = self.case, self.passes
        if case.shell.in_series is None and case.mode != "size":
            self.default("shell.in_series", 1, "There is one shell in series.")
        letter = self.tema.shell
        if passes % 2 and (letter == "F" or self.tema.u_tubes):
            cause = "An F shell" if letter == "F" else "A U-tube bundle"
            message = f"{cause} needs an even number of tube passes, not {passes}. Check the passes and the TEMA type."
            raise CaseError("impossible-geometry", message, "tubes.passes")
        if letter == "F":
            self.calculation.assume("Neither heat nor fluid leaks across the longitudinal baffle.")
        if passes_once(letter, passes):
            if case.arrangement is None:
                self.default("arrangement", "counter", "The streams are in counterflow.")
        elif case.arrangement == "parallel":
            message = (
                f"With {passes} tube pass(es) in shell type {letter}, the flow is not parallel. Leave "
                "arrangement blank."
            )
            raise CaseError("conflict", message, "arrangement")
        elif letter == "X" and passes > 1:
            self.calculation.assume("F is that of one crossflow pass. Passes stacked against the shell flow do better.")
        elif passes % 2 and passes > 1:
            self.calculation.warn("untidy-geometry", f"{passes} tube passes are unusual. F is that of an even number.")
        return shell_pattern(letter, passes, case.arrangement == "parallel", self.in_series)

    @cached_property
    def pitch(self) -> float:
        outer, pitch = self.wall.outer, self.case.tubes.pitch
        assert outer
        if pitch is None:
            return self.calculation.derive("tubes.pitch", 1.25 * outer, "The tube pitch is 1.25 diameters.")
        if pitch <= outer * 1.001:
            message = (
                f"Tubes of {SHORT_LENGTH.show(outer)} would touch at a pitch of {SHORT_LENGTH.show(pitch)}. Widen it."
            )
            raise CaseError("impossible-geometry", message, "tubes.pitch")
        if pitch < 1.249 * outer:
            self.calculation.warn(
                "untidy-geometry", f"The pitch is {pitch / outer:.2f} diameters, below TEMA's least, 1.25."
            )
        return pitch

    @cached_property
    def angle(self) -> int:
        return self.case.tubes.layout or self.default("tubes.layout", 30, "The tube layout is triangular (30°).")

    @cached_property
    def bundle_diameter(self) -> float:
        shell, diameter, outer = self.case.shell, self.diameter, self.wall.outer
        by_clearance = None if diameter is None or shell.bundle_clearance is None else diameter - shell.bundle_clearance
        bundle = agreed(
            "bundle", {"shell.bundle_diameter": shell.bundle_diameter, "shell.bundle_clearance": by_clearance}
        )
        if bundle is None:
            assert diameter
            if shell.tema is None:
                self.default("shell.tema", "BEM", "The unit is TEMA type BEM, with fixed tubesheets.")
            gap = float(layout.bundle_clearance(self.tema.rear, diameter))
            message = f"The bundle clearance is {SHORT_LENGTH.show(gap, 3)}, usual for rear head {self.tema.rear}."
            bundle = diameter - self.calculation.derive("shell.bundle_clearance", gap, message)
        if bundle > (diameter or math.inf) * (1 + 1e-9) or bundle <= (outer or 0) * 1.001:
            given = (
                "bundle_diameter"
                if shell.bundle_diameter
                else "diameter"
                if by_clearance is None
                else "bundle_clearance"
            )
            message = (
                f"A bundle of {SHORT_LENGTH.show(bundle)} must fit its shell and hold a tube. Check the diameters."
            )
            raise CaseError("impossible-geometry", message, f"shell.{given}")
        bundle = min(bundle, diameter or math.inf)
        self.calculation.record(
            {"shell.bundle_diameter": bundle, "shell.bundle_clearance": diameter and diameter - bundle}
        )
        return bundle

    @cached_property
    def count(self) -> int:
        count, outer = self.case.tubes.count, self.wall.outer
        assert outer
        if count is None:
            countable = self.passes <= layout.MOST_COUNTED_PASSES
            count = (
                layout.tube_count(self.bundle_diameter, outer, self.pitch, self.angle, self.passes, self.tema.u_tubes)
                if countable
                else 0
            )
            if count < self.passes:
                message = f"Tubes for {self.passes} passes cannot be counted into this shell. Give the count."
                raise CaseError("impossible-geometry", message, "tubes.count")
            return self.calculation.derive(
                "tubes.count", count, f"There are {count} tubes, a full bundle less its pass lanes."
            )
        if self.diameter:
            self._check_count(count, outer, self.diameter)
        return count

    def _check_count(self, count: int, outer: float, diameter: float) -> None:
        most = layout.max_tube_count(diameter, outer, self.pitch, self.angle)
        if count > most:
            raise CaseError(
                "impossible-geometry",
                f"{count} tubes do not fit: this shell holds at most {most} at this pitch, in one pass with "
                "no clearance. "
                "Check the count (it is for one shell), the pitch and the shell diameter, or leave the count blank.",
                "tubes.count",
            )
        room = layout.max_tube_count(self.bundle_diameter, outer, self.pitch, self.angle)
        if count > room:
            message = f"{count} tubes are more than the {room} that the bundle diameter holds. Check its clearance."
            self.calculation.warn("untidy-geometry", message)
        elif count < 0.6 * room - 20:
            message = (
                f"{count} tubes leave much of a bundle with room for {room} empty, so more may bypass them than is "
                "computed. Give shell.bundle_diameter. A U-tube counts as two."
            )
            self.calculation.warn("untidy-geometry", message)

    @cached_property
    def open_tubes(self) -> int:
        count, passes = self.count, self.passes
        left = count - (self.case.tubes.plugged or 0)
        if left < passes:
            name = "tubes.plugged" if count >= passes else "tubes.count"
            raise CaseError(
                "impossible-geometry",
                f"{left} open tubes cannot make {passes} passes. Check this count.",
                name,
            )
        if count % 2 and passes % 2 == 0:
            self.calculation.warn("untidy-geometry", f"{count} tubes do not share evenly among {passes} passes.")
        return left

    @cached_property
    def heated_length(self) -> float:
        tubes = self.case.tubes
        assert tubes.length
        heated = tubes.length - (tubes.tubesheet_thickness or 0.0) * (1 if self.tema.u_tubes else 2)
        if heated <= 0:
            message = "The tubesheets take up the whole tube length. Check their thickness."
            raise CaseError("impossible-geometry", message, "tubes.tubesheet_thickness")
        return heated

    def _area(self) -> float:
        assert self.wall.outer
        built = math.pi * self.wall.outer * self.heated_length * self.open_tubes * self.in_series * self.in_parallel
        if self.case.area and abs(self.case.area / built - 1) > 0.05:
            message = (
                f"The area given, {AREA.show(self.case.area)}, is used, but the open tubes make {AREA.show(built)}."
            )
            self.calculation.warn("area-mismatch", message)
        if self.case.area is None and self.case.tubes.tubesheet_thickness is None:
            self.calculation.assume("The whole straight length of the tubes is heated.")
        return self.case.area or built

    def _nozzles(self, group: str) -> Nozzles:
        part = getattr(self.case, group)
        for name in ("nozzle_in", "nozzle_out"):
            if (getattr(part, name) or 0.0) > 1.02 * (self.diameter or math.inf):
                message = "This nozzle is wider than the shell. Check its size and its unit."
                raise CaseError("impossible-geometry", message, f"{group}.{name}")
        return Nozzles(group, part.nozzle_in, part.nozzle_out, self.in_series, self.in_parallel)

    def _tube_flow(self) -> TubeFlow:
        tubes, flow_type = self.case.tubes, self.method.tube_flow
        assert self.wall.inner
        assert tubes.length
        roughness = tubes.roughness
        if roughness is None and flow_type.uses_roughness:
            roughness = self.default(
                "tubes.roughness", DRAWN_TUBE_ROUGHNESS, "The bore is as smooth as a new drawn tube."
            )
        return flow_type(
            bore=self.wall.inner,
            length=tubes.length,
            open_tubes=self.open_tubes,
            passes=self.passes,
            roughness=roughness or 0.0,
            u_tubes=self.tema.u_tubes,
            nozzles=self._nozzles("tubes"),
            nusselt=tube_correlation(tubes.correlation, self.case.method, self.calculation),
            mounting=self.case.mounting,
        )

    def _shell_flow(self) -> NozzledPassage:
        case, diameter, outer = self.case, self.diameter, self.wall.outer
        assert diameter
        assert outer
        baffles, letter = case.baffles, self.tema.shell
        metal = alloy_or_steel(case.tubes.material, "tubes", self.calculation)
        if baffles.spacing is None and baffles.count is None:
            count = math.ceil(self.heated_length / float(layout.longest_span(outer, metal))) - 1 or 1
            message = f"The shell has {count} tube supports, the fewest that TEMA allows."
            baffles = baffles.model_copy(update={"count": self.calculation.derive("baffles.count", count, message)})
        placed = place_baffles(baffles, self.heated_length, self.calculation)
        has_leaks = self.method.uses_clearances and letter not in layout.UNBAFFLED
        shell_gap, tube_gap = self._leak_paths(diameter, outer, placed.central) if has_leaks else (0.0, 0.0)
        strips = case.shell.sealing_strips
        if strips is None and (has_leaks or letter == "X"):
            strips = self.default("shell.sealing_strips", 0, "There are no sealing strips.")
        shell = BaffledShell(
            letter=letter,
            diameter=diameter,
            bundle_diameter=self.bundle_diameter,
            length=self.heated_length,
            tube_diameter=outer,
            tube_count=self.count,
            pitch=self.pitch,
            layout=self.angle,
            baffles=placed.baffles,
            spacing=placed.central,
            inlet_spacing=placed.inlet,
            outlet_spacing=placed.outlet,
            cut=baffles.cut
            or (0.25 if letter in layout.UNBAFFLED else self.default("baffles.cut", 0.25, "The baffle cut is 25%.")),
            shell_clearance=shell_gap,
            tube_clearance=tube_gap,
            sealing_strips=(strips or 0) * (has_leaks or letter in layout.UNBAFFLED),
            detuning_baffles=case.shell.detuning_baffles or 0,
        )
        check_spacing(shell, (case.shell.nozzle_in, case.shell.nozzle_out), metal, self.calculation)
        self._report_unread(letter)
        return self.method.shell_passage(shell, self._nozzles("shell"), case.mounting)

    def _report_unread(self, letter: str) -> None:
        case, method = self.case, self.method
        if letter in layout.UNBAFFLED and not method.is_built_in:
            message = f"method is not used: {case.method} is for a baffled shell, and type {letter} has no baffles."
            self.calculation.warn("unused", message)
        seals = case.baffles.shell_clearance, case.baffles.tube_clearance, case.shell.sealing_strips
        if letter not in layout.UNBAFFLED and not method.uses_clearances and any(seals):
            self.calculation.assume(f"The method {case.method} takes no account of clearances or sealing strips.")

    def _leak_paths(self, diameter: float, outer: float, spacing: float) -> tuple[float, float]:
        baffles = self.case.baffles
        gaps = []
        for name, given, usual in (
            ("shell", baffles.shell_clearance, float(layout.baffle_shell_clearance(diameter))),
            ("tube", baffles.tube_clearance, float(layout.baffle_tube_clearance(outer, spacing))),
        ):
            message = f"The baffle-to-{name} clearance is the usual {SHORT_LENGTH.show(usual, 2)}."
            gaps.append(
                self.calculation.derive(f"baffles.{name}_clearance", usual, message) if given is None else given
            )
        if 0 in gaps or self.bundle_diameter >= diameter:
            message = "A clearance is zero. No unit is built so, and its coefficient and pressure drop will be lower."
            self.calculation.warn("untidy-geometry", message)
        return gaps[0], gaps[1]
