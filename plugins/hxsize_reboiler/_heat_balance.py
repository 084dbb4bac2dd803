"""The heat balance of a reboiler's streams, before it has a type or a geometry."""

from typing import Any

from hxsize.plugin import Calculation
from hxsize.toolkit import Stream, solve_bundle, with_fields
from hxsize_reboiler._fields import Reboiler

FLOW_FIELDS = ("flow", "volume_flow", "standard_flow", "molar_flow")
DUMMY_HOT_STREAM = Stream(cp=1e3, t_in=4000.0, t_out=3999.0)
"""A hot stream that can boil anything."""


def heat_balance(case: Reboiler, calculation: Calculation) -> dict[str, Any]:
    """Return the duty, the flows and the properties at the ends, by their result names."""
    bare = Reboiler(mode="size", hot=case.hot, cold=case.cold, duty=case.duty, type="kettle", u_clean=1e3)
    solve_bundle(with_fields(bare, {"shell.tema": "K"}), trial := calculation.trial())
    return trial.values


def unit_flow_balance(case: Reboiler, calculation: Calculation) -> dict[str, Any]:
    """Return the heat balance for 1 kg/s of the cold stream, whatever heats it."""
    cold = case.cold.model_copy(update=dict.fromkeys((*FLOW_FIELDS, "vapor_flow")) | {"flow": 1.0})
    if cold.t_out is None and cold.quality_out is None:
        cold = cold.model_copy(update={"quality_out": (1 + (cold.quality_in or 0.0)) / 2})
    return heat_balance(case.model_copy(update={"hot": DUMMY_HOT_STREAM, "cold": cold, "duty": None}), calculation)
