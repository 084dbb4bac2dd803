"""The heat balance between two streams."""

from typing import NamedTuple

from hxsize._base.names import listed
from hxsize._fluids.lookup import is_steam
from hxsize.plugin import Calculation, CaseError, Problem
from hxsize.quantities import HEAT_FLOW
from hxsize.toolkit._streams.stream_state import StreamSpec, StreamState

_QUIET_MISMATCH = 0.005
_DESIGN_MISMATCH = 0.05
_MEASURED_MISMATCH = 0.25


class Balance(NamedTuple):
    hot: StreamState
    cold: StreamState
    duty: float


def blanks(given: StreamSpec) -> list[str]:
    """The fields of a stream that the user left open."""
    names = zip(("flow", "t_in", "t_out"), given[1:], strict=True)
    return [f"{given.medium.side}.{name}" for name, value in names if value is None]


def close_balance(
    hot: StreamSpec, cold: StreamSpec, duty: float | None, measured: bool, calculation: Calculation
) -> Balance:
    """Close the heat balance by filling the one blank that each stream may have.

    If the data are `measured`, the two duties may disagree more, and are averaged.
    """
    problems = [
        Problem(
            field=name,
            message=f"{listed(open_fields, 'and')} are blank, and the heat balance can find only one of them. "
            "Give the rest.",
        )
        for open_fields in map(blanks, (hot, cold))
        if len(open_fields) > 1
        for name in open_fields
    ]
    if problems:
        raise CaseError.of("underspecified", problems)
    duties = {"duty": duty} if duty else {}
    for medium, flow, h_in, h_out in (hot, cold):
        if flow and h_in is not None and h_out is not None:
            duties[f"{medium.side}.flow"] = flow * abs(h_out - h_in)
    if not duties:
        open_fields = [*blanks(hot), *blanks(cold)]
        raise CaseError(
            "underspecified", f"Nothing fixes the duty. Give {listed([*open_fields, 'duty'])}.", *open_fields
        )
    agreed = _reconcile(duties, measured, is_steam(hot.medium.name), calculation)
    return Balance(hot.carrying(agreed), cold.carrying(agreed), agreed)


def _reconcile(duties: dict[str, float], measured: bool, steam: bool, calculation: Calculation) -> float:
    largest = max(duties.values())
    agreed = sum(duties.values()) / len(duties) if measured else largest
    mismatch = (largest - min(duties.values())) / agreed
    calculation.record({"imbalance": mismatch if measured and len(duties) > 1 else None})
    if mismatch <= _QUIET_MISMATCH:
        return agreed
    words = {
        "duty": "the stated duty is",
        "hot.flow": "the hot stream gives",
        "cold.flow": "the cold stream takes",
    }
    shown = listed((f"{words[name]} {HEAT_FLOW.show(value)}" for name, value in duties.items()), "and")
    cause = f"The heat balance is out by {mismatch:.1%}: {shown}."
    if mismatch > (_MEASURED_MISMATCH if measured else _DESIGN_MISMATCH):
        hint = "Check the flows and temperatures, or leave one flow or outlet blank for the balance to find."
        if steam:
            hint += " To find how much of the steam condenses, put ? in hot.quality_out."
        raise CaseError("heat-balance", f"{cause} {hint}", *duties)
    calculation.warn("heat-balance", f"{cause} The {'mean' if measured else 'larger'} duty is used.")
    return agreed
