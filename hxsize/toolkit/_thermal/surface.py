"""How a plugin describes its exchanger to the engine."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from hxsize.plugin import Numbers
from hxsize.toolkit._correlations.lmtd import Arrangement
from hxsize.toolkit._correlations.p_ntu import EffectivenessRelation
from hxsize.toolkit._streams.fields import SIDES, Side
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.phase_change import Circuit


class FlowArrangement(NamedTuple):
    """How the streams run past each other."""

    arrangement: Arrangement = "counter"
    shells: int = 1
    """In series."""
    shell_passes: int = 1
    """In each shell. In a `multipass` pattern, each shell pass meets two or more tube passes."""
    section: EffectivenessRelation | None = None
    """For a `multipass` pattern of another kind, what one shell does."""
    remedy: tuple[str, str] | None = None
    """What to do about a low F if not to add shells, and the field to change."""

    @property
    def sections(self) -> int:
        return self.shells * self.shell_passes


@dataclass(frozen=True, kw_only=True)
class Surface:
    """The heat-transfer surface. Areas and resistances are on the outside of the tubes."""

    area: float | None = None
    pattern: FlowArrangement = FlowArrangement()  # noqa: RUF009 (a tuple, so it is safe to share)
    tube_side: Side = "cold"
    diameter_ratio: float = 1.0
    """Outside area over inside area."""
    wall_resistance: float = 0.0
    passages: Mapping[Side, Passage] = field(default_factory=dict)
    fins: Callable[[Numbers], Numbers] | None = None
    """If the outside has fins: from its film coefficient, the share of its area that works as bare tube does."""
    well_mixed: Side | None = None
    pool_boiling: bool = False
    mixed: bool = False
    circuit: Circuit | None = None

    def __post_init__(self) -> None:
        if self.pool_boiling:
            # Released plugins read a kettle's pool by this name.
            object.__setattr__(self, "mixed", True)

    @property
    def _is_pool(self) -> bool:
        """Whether a cold stream that boils does so as a pool."""
        return self.pool_boiling or self._mixed_side == "cold"

    @property
    def _mixed_side(self) -> Side | None:
        """The stream that is at its outlet temperature throughout, whatever its phase."""
        if not (self.well_mixed or self.mixed):
            return None
        named = next((side for side in SIDES if side in (self.well_mixed, self.mixed)), None)
        return named or ("cold" if self.mixed and not self.pool_boiling else None)

    def scale(self, side: Side) -> float:
        """What refers a resistance on this stream's own surface to the outside area."""
        return self.diameter_ratio if side == self.tube_side else 1.0
