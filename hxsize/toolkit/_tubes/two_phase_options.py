"""What matters to a stream that changes phase, and not to a single phase."""

from typing import NamedTuple

from hxsize.plugin import Correlation


class Mounting(NamedTuple):
    vertical: bool = False
    reflux: bool = False
    """Whether a vapor rises in the tubes, against its own condensate."""
    by_hand: bool = False
    nucleate: Correlation | None = None
    """The correlation for nucleate boiling, if the case names one."""
