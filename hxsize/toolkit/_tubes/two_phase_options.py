"""What matters to a stream that changes phase, and not to a single phase."""

from typing import NamedTuple

from hxsize._base.aliases import renamed_fields
from hxsize.plugin import Correlation


@renamed_fields(by_hand="uses_kern")
class TwoPhaseOptions(NamedTuple):
    vertical: bool = False
    reflux: bool = False
    """Whether a vapor rises in the tubes, against its own condensate."""
    uses_kern: bool = False
    nucleate: Correlation | None = None
    """The correlation for nucleate boiling, if the case names one."""
