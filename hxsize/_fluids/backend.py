"""CoolProp, imported on first use because that takes seconds."""

import math
import threading
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from hxsize._contract.fluid import State


@cache
def coolprop() -> Any:
    import CoolProp.CoolProp

    return CoolProp.CoolProp


@cache
def coolprop_source() -> str:
    return f"CoolProp {coolprop().get_global_param_string('version')}"


class ThreadState(threading.local):
    """A reused AbstractState, one to a thread: a shared one gives wrong values."""

    def __init__(self, make: Callable[[], Any]) -> None:
        self.state = make()


def mixture_state(names: Sequence[str]) -> Any:
    """A state for these components; None if some pair of them has no parameters."""
    try:
        return coolprop().AbstractState("HEOS", "&".join(names))
    except ValueError:
        return None


def read_state(state: Any) -> State:
    return State(state.hmass(), state.cpmass(), state.rhomass(), or_nan(state.viscosity), or_nan(state.conductivity))


def or_nan(read: Callable[[], float]) -> float:
    """A transport property, or NaN where CoolProp has no model or the model fails."""
    try:
        value = read()
    except ValueError:
        return math.nan
    return value if 0 < value < math.inf else math.nan
