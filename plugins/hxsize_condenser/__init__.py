"""The shell-and-tube condenser."""

from hxsize.plugin import Equipment, hookimpl
from hxsize.toolkit import EXCHANGER_HEADLINE, BundleAnswers, bundle_datasheet, bundle_design_variables
from hxsize_condenser._examples import EXAMPLES
from hxsize_condenser._fields import Condenser
from hxsize_condenser._solving import solve

__all__ = ["Condenser"]

_SIMULATED = ("duty", "hot.pressure", "hot.quality_out", *EXCHANGER_HEADLINE["simulate"])


@hookimpl
def hxsize_equipment() -> list[Equipment]:
    return [
        Equipment(
            name="condenser",
            description=(
                "A shell-and-tube condenser for a pure vapor, a mixture or a vapor with gas in it, zone by zone, "
                "horizontal or vertical."
            ),
            case=Condenser,
            answers=BundleAnswers,
            solve=solve,
            examples=EXAMPLES,
            headline=EXCHANGER_HEADLINE | {"simulate": _SIMULATED},
            datasheet=bundle_datasheet(),
            levers=bundle_design_variables,
        )
    ]
