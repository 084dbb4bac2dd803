"""Kettle, thermosiphon and forced-circulation reboilers."""

from hxsize.plugin import Calculation, CaseError, Equipment, Listing, hookimpl
from hxsize.toolkit import EXCHANGER_HEADLINE, bundle_datasheet, bundle_design_variables, with_fields
from hxsize_reboiler._construction import has_loop, implied_type
from hxsize_reboiler._examples import EXAMPLES
from hxsize_reboiler._fields import Reboiler, ReboilerAnswers
from hxsize_reboiler._loop_fields import Loop, LoopAnswers
from hxsize_reboiler._selection import size_best_type
from hxsize_reboiler._solving import record_steam, solve_type

__all__ = ["Reboiler"]

_OPERATION = Listing(
    "Circulation and steam",
    (
        *("flash", "circulation_ratio", "cold.boiling_point_rise"),
        *(f"loop.{name}" for model in (Loop, LoopAnswers) for name in model.model_fields),
        *("steam.least_pressure_clean", "steam.least_pressure_fouled"),
    ),
    across=3,
)
_SIMULATED = ("duty", "cold.vapor_flow", "cold.quality_out", *EXCHANGER_HEADLINE["simulate"])


def _solve(case: Reboiler, calculation: Calculation) -> None:
    orientation, _, kind = (case.type or "").partition("-")
    if kind == "thermosiphon":
        if case.orientation not in (None, orientation):
            raise CaseError("conflict", f"The type says that the unit is {orientation}. Blank this.", "orientation")
        calculation.values["orientation"] = orientation
        case = with_fields(case, {"type": kind, "orientation": orientation})
    if implied_type(case) is None and case.mode == "size" and case.u is None and case.u_clean is None:
        built = size_best_type(case, calculation)
    else:
        built = solve_type(case if case.type else _with_type(case, calculation), calculation)
    calculation.assume("The cold pressure is that of the vapor space.")
    record_steam(built, calculation)


def _with_type(case: Reboiler, calculation: Calculation) -> Reboiler:
    kind = implied_type(case)
    if kind is None and (has_loop(case) or case.orientation == "vertical"):
        kind = "thermosiphon"
    if kind is None and case.tubes.length:
        raise CaseError(
            "missing", "Each type boils in its own way. Give kettle, thermosiphon or forced-circulation.", "type"
        )
    kind = kind or "kettle"
    return with_fields(case, {"type": calculation.default("type", kind, f"The type is {kind}.")})


@hookimpl
def hxsize_equipment() -> list[Equipment]:
    return [
        Equipment(
            name="reboiler",
            description="A kettle, thermosiphon or forced-circulation reboiler, with its loop and its critical flux.",
            case=Reboiler,
            answers=ReboilerAnswers,
            solve=_solve,
            examples=EXAMPLES,
            headline=EXCHANGER_HEADLINE | {"simulate": _SIMULATED},
            datasheet=bundle_datasheet(_OPERATION),
            levers=bundle_design_variables,
        )
    ]
