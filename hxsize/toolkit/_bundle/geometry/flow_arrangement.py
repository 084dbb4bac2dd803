"""The flow arrangement of each TEMA shell."""

from hxsize.toolkit._correlations.p_ntu import DIVIDED_FLOW, crossflow
from hxsize.toolkit._thermal.surface import FlowArrangement


def passes_once(letter: str, passes: int) -> bool:
    """Whether the streams run past each other once, in counterflow or parallel flow."""
    return passes == {"E": 1, "F": 2}.get(letter)


def shell_pattern(letter: str, passes: int, parallel: bool, in_series: int) -> FlowArrangement:
    shell_passes = 2 if letter == "F" else 1
    if passes_once(letter, passes):
        return FlowArrangement("parallel" if parallel else "counter", in_series, shell_passes)
    section = {"J": DIVIDED_FLOW[passes if passes < 3 else 4], "X": crossflow, "K": crossflow}.get(letter)
    return FlowArrangement("multipass", in_series, shell_passes, section)
