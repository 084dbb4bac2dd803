"""Size a bundle: search the standard ones, then rate the best in full."""

from collections.abc import Mapping
from itertools import product
from typing import Any, TypeVar

from hxsize._contract.copying import with_fields
from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit._bundle.fields import BundleCase
from hxsize.toolkit._bundle.geometry.flow_arrangement import passes_once, shell_pattern
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED
from hxsize.toolkit._bundle.kettle import with_kettle_diameters
from hxsize.toolkit._bundle.mechanical.checks import MechanicalChecks
from hxsize.toolkit._bundle.rating import rate_bundle
from hxsize.toolkit._bundle.shell_side.methods import bundle_method
from hxsize.toolkit._bundle.sizing import standards
from hxsize.toolkit._bundle.sizing.catalogue import BundleCatalogue, usual_momentum
from hxsize.toolkit._bundle.surface import bundle_surface
from hxsize.toolkit._bundle.tema import Tema, names_heads, read_tema
from hxsize.toolkit._rating.duty import shells_needed
from hxsize.toolkit._search.screening import Service, service_to_search
from hxsize.toolkit._search.selection import choose_design, fixed_fields
from hxsize.toolkit._streams.fields import SIDES
from hxsize.toolkit._tubes.condensation import most_condensing_passes
from hxsize.toolkit._tubes.standard_sizes import fixed_or

_Case = TypeVar("_Case", bound=BundleCase)
_SHOWN = (
    *("purchase_cost", "yearly_cost", "area", "overdesign", "hot.pressure_drop", "cold.pressure_drop", "shell.tema"),
    *("tube_side", "shell.in_series", "shell.in_parallel", "shell.diameter", "tubes.length", "tubes.count"),
    *(
        "tubes.outer_diameter",
        "tubes.pitch",
        "tubes.layout",
        "tubes.passes",
        "baffles.spacing",
        "baffles.cut",
        "weight",
    ),
)


def solve_bundle(case: _Case, calculation: Calculation, shells: str = "E") -> _Case:
    """Solve a bundle's case in any mode. In `size`, search the standard bundles.

    Args:
        case: The case, in SI.
        calculation: The record of the case.
        shells: The TEMA shell letters to search if the case names none.

    Returns:
        The case, with the geometry that was chosen.
    """
    if service := service_to_search(case, calculation):
        if not bundle_method(case, calculation).is_built_in:
            # A shell with no baffles would be rated without the method that was asked for.
            shells = "".join(letter for letter in shells if letter not in UNBAFFLED) or shells
        return with_fields(case, size_bundle(case, service, calculation, shells))
    if case.mode == "size" and case.shell.in_series is None:
        trial = calculation.trial()
        surface = bundle_surface(with_kettle_diameters(case, trial) if case.cold_is_pool else case, trial)
        is_free = surface.pattern.arrangement == "multipass" and surface.area is None and not case.cold_boils
        count = shells_needed(case, surface, calculation) if is_free else 1
        why = f"It takes {count} shells in series to keep F above 0.75." if count > 1 else "There is one shell."
        case = with_fields(case, {"shell.in_series": calculation.default("shell.in_series", count, why)})
    rate_bundle(case, calculation)
    return case


def bundle_catalogues(
    case: BundleCase, service: Service, calculation: Calculation, shells: str = "E"
) -> list[BundleCatalogue]:
    """A catalogue for each TEMA type and each choice of the stream in the tubes that the case leaves open."""
    catalogues, sides = [], fixed_or(case.tube_side, SIDES[:1] if case.cold_is_pool else SIDES[::-1])
    for (tema, passes), side in product(_constructions(case, shells), sides):
        if service.condenses and side == "hot" and case.tubes.passes is None:
            passes = [count for count in passes if count <= most_condensing_passes(case.mounting)]
        if service.boils and side == "cold" and case.tubes.passes is None and case.orientation == "vertical":
            passes = [count for count in passes if count == 1]
        if passes:
            catalogues.append(
                BundleCatalogue(service, MechanicalChecks.of(case, tema, side, calculation), passes, calculation)
            )
    if not catalogues:
        message = (
            "A stream changes phase in vertical tubes in one pass, which this TEMA type cannot have. Change either."
        )
        raise CaseError("conflict", message, "shell.tema", "orientation")
    return catalogues


def size_bundle(case: BundleCase, service: Service, calculation: Calculation, shells: str = "E") -> Mapping[str, Any]:
    """Choose the best standard bundle for the service, record its rating, and return its fields."""
    trial, in_series = calculation.trial(), standards.shells_in_series(service)
    # Fields that contradict each other are named here, rather than leaving the catalogue empty.
    some_passes = case.tubes.passes or _constructions(case)[0][1][0]
    bundle_surface(
        with_fields(case, {"tubes.passes": some_passes} | ({"shell.diameter": None} if case.cold_is_pool else {})),
        trial,
    )
    catalogues = bundle_catalogues(case, service, trial, shells)
    if not any(catalogue.families.some_pattern_works for catalogue in catalogues):
        tema, passes = _constructions(case)[0]
        most = case.shell.in_series or in_series[-1]
        raise service.no_pattern(shell_pattern(tema.shell, passes[0], False, most), case.tube_side or "cold")
    fixed = fixed_fields(case, "shell", "tubes", "baffles")
    design = choose_design(catalogues, service.firm_limits, fixed, _SHOWN, calculation)
    service.list_assumptions(usual_momentum(design.fields["tube_side"]), calculation)
    for name, standard in (("in_series", in_series), ("in_parallel", standards.IN_PARALLEL)):
        if getattr(case.shell, name) is None and design.fields[f"shell.{name}"] == standard[-1] > 1:
            calculation.warn(
                "catalogue-edge",
                f"The design has {standard[-1]} shells {name.replace('_', ' ')}, the most that is searched. A larger "
                f"shell.{name}, longer tubes or an F shell may be much cheaper.",
            )
    rate_bundle(with_fields(case, design.fields), calculation)
    tema = read_tema(design.fields["shell.tema"])
    values: dict[str, Any] = calculation.values
    expansion = MechanicalChecks.of(case, tema, design.fields["tube_side"], trial).expansion(values)
    if (
        not names_heads(case.shell.tema)
        and not tema.is_fixed
        and tema.shell != "K"
        and expansion is not None
        and expansion > 1
    ):
        message = f"Thermal expansion rules out plain fixed tubesheets here, so the unit is type {''.join(tema)}."
        calculation.warn("thermal-expansion", message)
    if not names_heads(case.shell.tema):
        calculation.assume(
            "The heads are the cheapest that work. Give shell.tema if the bundle must come out for cleaning."
        )
    return design.fields


def _constructions(case: BundleCase, shells: str = "E") -> list[tuple[Tema, list[int]]]:
    """Each TEMA type to search, with its tube passes."""
    named = [read_tema(text) for text in ([case.shell.tema] if case.shell.tema else shells)]
    types = list(named)
    if not names_heads(case.shell.tema):
        types += [Tema(front, given.shell, rear) for given in named for front, rear in ("BU", "AS")]
        # A kettle costs the same with any head, and U-tubes come out for cleaning.
        types.sort(key=lambda tema: tema.shell == "K" and not tema.u_tubes)
    found = []
    for tema in types:
        letter = tema.shell
        passes = [
            count
            for count in fixed_or(case.tubes.passes, standards.PASSES)
            if (count % 2 == 0 or not (tema.u_tubes or letter == "F"))
            and (case.arrangement != "parallel" or passes_once(letter, count))
            # Where U-tubes can be built, they allow for expansion more cheaply than a floating head.
            and (tema in named or tema.u_tubes or count % 2)
        ]
        found += [(tema, passes)] if passes else []
    if not found:
        message = (
            f"A {''.join(named[0])} unit cannot have these tube passes in this arrangement. Blank one of the three."
        )
        raise CaseError("conflict", message, "tubes.passes")
    return found
