"""Find the two-phase correlations that a case names, and warn of any that its result did not use."""

from collections.abc import Mapping
from functools import cache

from hxsize._base.names import key_of, listed
from hxsize._contract.schema import entries
from hxsize.plugin import Calculation, Case, CaseError, Correlation
from hxsize.toolkit._correlations.boiling import NUCLEATE, cooper, gorenflo, mostinski
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._thermal.resistances import Film
from hxsize.toolkit._thermal.two_phase.selection import BOILING, CONDENSATION, FRICTION, TwoPhaseSelection

_BUILT_IN = (mostinski, cooper, gorenflo)
_PURPOSES = {
    NUCLEATE: "nucleate boiling",
    **{
        role: f"{purpose} {'in tubes' if location == 'tube' else 'in a shell'}"
        for purpose, roles in (("condensation", CONDENSATION), ("boiling", BOILING), ("two-phase flow", FRICTION))
        for location, role in roles.items()
    },
}


def select_two_phase(case: Case, calculation: Calculation) -> TwoPhaseSelection:
    """One name may select several correlations, such as one for the tubes and one for the shell."""
    selection: dict[str, tuple[str, Correlation]] = {}
    for field, roles in _selecting_fields(type(case)):
        if name := getattr(case, field):
            offered = [item for role in roles for item in calculation.correlations(role)]
            built_in = [item for item in _BUILT_IN if item.role in roles]
            chosen = [item for item in built_in if item.name == name]
            chosen = chosen or [item for item in offered if key_of(item.name) == key_of(name)]
            if not chosen:
                names = dict.fromkeys(item.name for item in (*built_in, *offered))
                hint = f"Use {listed(names)}, or leave it blank." if names else "Install its plugin, or leave it blank."
                raise CaseError("unknown-correlation", f"No plugin offers '{name}' for {field}. {hint}", field)
            selection |= {item.role: (field, item) for item in chosen}
    return selection


def report_unused(selection: TwoPhaseSelection, films: Mapping[Side, Film], calculation: Calculation) -> None:
    if not selection:
        return
    used = {role for film in films.values() if film.two_phase_stream for role in film.roles_used}
    for field, name in dict.fromkeys((field, item.name) for field, item in selection.values()):
        roles = [role for role, (other, _) in selection.items() if other == field]
        if used.isdisjoint(roles):
            calculation.warn(
                "unused",
                f"{field} is not used: {name} is for {listed(map(_PURPOSES.get, roles))}, which this case does not "
                "calculate, or calculates by Kern's method or from a coefficient that is given.",
            )


@cache
def _selecting_fields(model: type[Case]) -> list[tuple[str, list[str]]]:
    """Fields are found by their roles, so that a plugin's own field of the same name is left alone."""
    found = (
        (name, [role for role in entry.declaration.roles if role in _PURPOSES])
        for name, entry in entries(model).items()
    )
    return [(name, roles) for name, roles in found if roles and "." not in name]
