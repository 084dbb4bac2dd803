"""Choose a design from a search, relax the limits that cannot be met, and report the binding constraint."""

import re
from collections.abc import Collection, Sequence

from hxsize._base.names import listed
from hxsize._contract.misuse import warn_of_misuse
from hxsize._contract.schema import flatten
from hxsize.plugin import Calculation, CaseError, Group
from hxsize.toolkit._search.branch_and_bound import Catalogue, Design, Search

AREA_LIMIT = "area"
UNBUILDABLE = "unbuildable"
"""The limit that a screen breaks to mark a candidate which cannot be built at all."""
RULE = "rule: "
"""Starts the name of a rule of construction, which a design may sit right on without being bound by it."""
_DETAIL = re.compile("max_|material|conductivity|resistance|roughness|correlation|clearance|schedule|detuning")


def fixed_fields(case: Group, *parts: str) -> list[str]:
    """List the fields that the user has filled in some groups.

    Args:
        case: The case, in SI.
        *parts: The names of groups, such as `"shell"`, or of single fields.

    Returns:
        The dotted names.
    """
    for name in set(parts) - type(case).model_fields.keys():
        warn_of_misuse(f"fixed_fields is given '{name}', which is not a field or a group of {type(case).__name__}.")
    return list(flatten(case.model_dump(include=set(parts), exclude_none=True)))


def _shapes(fixed: Sequence[str]) -> bool:
    """Whether any of these fields sets a size or a count, rather than a bound or a detail."""
    return any(not _DETAIL.search(name) for name in fixed)


def choose_design(
    catalogues: Sequence[Catalogue],
    firm: Collection[str],
    fixed: Sequence[str],
    shown: Sequence[str],
    calculation: Calculation,
) -> Design:
    """Search catalogues for the best design, pin its fields, and tabulate the ten best.

    Args:
        catalogues: What to search.
        firm: The limits that a rating's verdict covers. Any other limit that the fixed fields make impossible is eased,
            with a warning.
        fixed: The dotted names of the geometry that the user fixed.
        shown: The values to show in the table of designs.
        calculation: The record of the case.

    Returns:
        The best design or, if none keeps every limit, the nearest.

    Raises:
        CaseError: If nothing in the catalogues can be built, or can do the duty.
    """
    search = Search(catalogues)
    designs = search.best() if search.candidates else []
    designs = designs or _next_best(search, firm, fixed, calculation)
    if search.is_cut_short:
        message = (
            f"The search gave up after {search.screened:,} candidates, so a unit that keeps every limit may exist. "
            "Fix a size, such as the tube length or the units in parallel, and it will reach further."
        )
        calculation.warn("search-cut-short", message)
    chosen = designs[0]
    missed = {name for name, ratio in chosen.constraint_ratios.items() if ratio > 1 + 1e-9}
    # A rating would only warn of such a limit, so the saved case stays in `size` mode and fails again when it is rerun.
    stays_a_search = missed and missed.isdisjoint(firm) and not _shapes(fixed)
    for name, value in ({"mode": "size"} if stays_a_search else chosen.fields).items():
        calculation.pin(name, value)
    calculation.record(
        {
            **chosen.fields,
            "binding_limit": _binding(chosen),
            "search.candidates": search.candidates,
            "search.screened": search.screened,
            "search.confirmed": search.confirmed,
        }
    )
    calculation.tabulate(
        "designs",
        [
            {
                "rank": rank,
                "binding_limit": _binding(design),
                **{name: design.values.get(name, design.fields.get(name)) for name in shown},
            }
            for rank, design in enumerate(designs, 1)
        ],
    )
    return chosen


def _next_best(search: Search, firm: Collection[str], fixed: Sequence[str], calculation: Calculation) -> list[Design]:
    constrained = _shapes(fixed)

    def weight(name: str) -> float:
        return {UNBUILDABLE: 1e8, AREA_LIMIT: 1e4}.get(name, 1e3 if name in firm else 1.0)

    nearest = search.nearest(weight) if search.candidates else None
    if nearest is None and (obstacle := max(catalogue.obstacle for catalogue in search.catalogues)):
        raise CaseError("unreachable", f"No standard unit can do this duty. {obstacle}", *(fixed or ["mode"]))
    if nearest is None:
        raise CaseError(
            "no-catalogue",
            "No standard unit can be built with the geometry that is fixed. Blank one of its fields, or "
            "ease a maximum.",
            *(fixed or ["mode"]),
        )
    missed = {name: ratio for name, ratio in nearest.constraint_ratios.items() if ratio > 1 + 1e-9}
    if missed_firm := missed.keys() & firm:
        limits = listed(sorted(name.replace(AREA_LIMIT, "duty") for name in missed_firm), "and")
        hint = f"Relax the {limits}" + (", or free some of the geometry." if fixed else ", or split the duty.")
        calculation.fall_short(f"No standard unit keeps every limit, and the nearest is shown. {hint}")
        return [nearest]
    # Allow 5% more, so that a cheaper design which misses by about as much is not passed over.
    designs = search.best(allowed={name: ratio * 1.05 for name, ratio in missed.items()}) or [nearest]
    for name, ratio in designs[0].constraint_ratios.items():
        if ratio > 1 + 1e-9:
            where = "with the geometry that is fixed" if constrained else "as well as the others"
            message = (
                f"No standard unit keeps the limit on {name.removeprefix(RULE)} {where}. "
                f"The one chosen misses it by {ratio - 1:.0%}."
            )
            if constrained:
                calculation.warn("limit-eased", message)
            else:
                calculation.fall_short(f"{message} Relax that limit, or another.")
    return designs


def _binding(design: Design) -> str:
    ratios = {
        name: ratio for name, ratio in design.constraint_ratios.items() if not name.startswith(RULE) or ratio > 1 + 1e-9
    }
    return max(ratios, key=ratios.__getitem__).removeprefix(RULE)
