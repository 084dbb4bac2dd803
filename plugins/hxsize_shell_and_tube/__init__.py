"""The shell-and-tube exchanger."""

from hxsize.plugin import Correlation, Equipment, hookimpl
from hxsize.toolkit import (
    EXCHANGER_HEADLINE,
    BundleAnswers,
    BundleCase,
    bundle_datasheet,
    bundle_design_variables,
    gnielinski,
    sieder_tate,
    solve_bundle,
)
from hxsize_shell_and_tube._examples import EXAMPLES

__all__ = ["ShellAndTube"]


class ShellAndTube(BundleCase):
    """A shell-and-tube case, in SI. `hxsize describe shell-and-tube` lists its fields.

    Examples:
        >>> import hxsize
        >>> hot = {"cp": 2000, "flow": 1, "t_in": 400, "t_out": 350}
        >>> case = ShellAndTube(mode="size", u=500, hot=hot, cold={"cp": 4000, "t_in": 300, "t_out": 350})
        >>> round(hxsize.solve(case).values["area_required"], 2)  # 100 kW / (500 × 0.802 × 50 K)
        4.99
    """


@hookimpl
def hxsize_equipment() -> list[Equipment]:
    return [
        Equipment(
            name="shell-and-tube",
            description=(
                "A TEMA shell-and-tube exchanger, sized from standard parts, rated from its geometry, or "
                "from a given U."
            ),
            case=ShellAndTube,
            answers=BundleAnswers,
            solve=solve_bundle,
            examples=EXAMPLES,
            headline=EXCHANGER_HEADLINE,
            datasheet=bundle_datasheet(),
            also=("shell & tube", "S&T", "STHE"),
            levers=bundle_design_variables,
        )
    ]


@hookimpl
def hxsize_correlations() -> list[Correlation]:
    return [gnielinski, sieder_tate]
