"""The options that matter only to a stream that changes phase, such as the orientation."""

from typing import NamedTuple

from hxsize._base.aliases import renamed_fields
from hxsize.plugin import Correlation


@renamed_fields(by_hand="uses_kern")
class TwoPhaseOptions(NamedTuple):
    """The choices that matter only to a stream that changes phase.

    Attributes:
        vertical: Whether the tubes are vertical.
        reflux: Whether a vapor rises in the tubes against its own condensate.
        uses_kern: Whether a vapor condenses by Kern's hand method.
        nucleate: The built-in correlation for nucleate boiling, if the case names one.
    """

    vertical: bool = False
    reflux: bool = False
    uses_kern: bool = False
    nucleate: Correlation | None = None
