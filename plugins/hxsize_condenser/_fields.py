"""What a condenser's case has beyond a bundle's."""

from typing import Literal

from hxsize.plugin import field
from hxsize.toolkit import BundleCase, TwoPhaseOptions


class Condenser(BundleCase):
    """A condenser case, in SI."""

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
        return super().mounting._replace(reflux=self.type == "reflux")
