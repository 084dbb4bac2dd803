"""The inputs that a condenser adds to those of a tube bundle."""

from typing import Literal

from hxsize.plugin import field
from hxsize.toolkit import BundleCase, TwoPhaseOptions


class Condenser(BundleCase):
    """A shell-and-tube condenser for a pure vapor, a mixture, or a vapor with gas in it. The hot stream condenses.

    It has the fields of a shell-and-tube exchanger, and adds the type. Numbers are in SI. `hxsize describe condenser`
    lists every field and result. Pass the case to `hxsize.solve`.

    Examples:
        Condensing 1 kg/s with a latent heat of 1,000 kJ/kg takes 1 MW. The ends are 40 K and 20 K apart, so the LMTD is
        20 / ln 2 K. At U = 1,000 W/m²·K, that needs 50·ln 2 m².

        >>> import hxsize
        >>> from hxsize_condenser import Condenser
        >>> case = Condenser(
        ...     mode="size", u=1000, margin=0,
        ...     hot={"flow": 1, "t_sat": 340, "latent_heat": 1e6, "quality_in": 1},
        ...     cold={"cp": 4180, "t_in": 300, "t_out": 320},
        ... )
        >>> round(hxsize.solve(case).values["area_required"], 2)
        34.66
    """

    hot_condenses = True

    type: Literal["process", "reflux", "surface"] | None = field(
        "Type",
        None,
        "Default process, where the vapor and its condensate leave together. In reflux the vapor rises in vertical "
        "tubes and the condensate runs back. surface is a steam condenser with an X shell.",
        also=("condenser type",),
        words={
            **dict.fromkeys(("total", "partial", "standard", "overhead", "downflow"), "process"),
            **dict.fromkeys(("knockback", "knock back", "upflow", "dephlegmator"), "reflux"),
            **dict.fromkeys(("steam surface", "surface condenser", "steam surface condenser"), "surface"),
        },
    )

    @property
    def mounting(self) -> TwoPhaseOptions:
        """The options that select the condensation model, with reflux set for that type of condenser."""
        return super().mounting._replace(reflux=self.type == "reflux")
