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
    """How the two streams run past each other.

    Attributes:
        arrangement: `"counter"`, `"parallel"` or `"multipass"`.
        shells: The number of shells in series.
        shell_passes: The shell passes in each shell. In a multipass unit, each meets two or more tube passes.
        section: For a multipass unit of another kind, such as crossflow: `section(ntu, ratio)` returns the temperature
            effectiveness of the stream outside the tubes, from its NTU and its heat-capacity rate over the other's.
        remedy: What to advise for a low LMTD correction factor in place of more shells, and the field to change.
    """

    arrangement: Arrangement = "counter"
    shells: int = 1
    shell_passes: int = 1
    section: EffectivenessRelation | None = None
    remedy: tuple[str, str] | None = None

    @property
    def sections(self) -> int:
        """The number of shell passes in series, in all the shells together."""
        return self.shells * self.shell_passes


@dataclass(frozen=True, kw_only=True)
class Surface:
    """The heat-transfer surface of a two-stream exchanger. Areas and resistances are on the outside of the tubes.

    Attributes:
        area: In m². None lets `size` find it.
        pattern: How the streams run past each other.
        tube_side: The stream inside the tubes.
        diameter_ratio: The outside area over the inside area.
        wall_resistance: In m²·K/W.
        passages: The `Passage` of each stream whose film coefficient and pressure drop are to be calculated.
        fins: If the outside has fins, a function from its film coefficient, in W/m²·K, to its surface efficiency.
        well_mixed: The stream that is stirred, and so at its outlet temperature throughout. If the case gives it no
            flow and equal inlet and outlet temperatures, it is the contents of a vessel, held at that temperature.
        pool_boiling: Whether a cold stream that boils does so as a mixed pool, as in a kettle. One that does not boil
            flows through as usual.
        mixed: An older name, which stands for `pool_boiling` if the cold stream boils. If it does not, it stands for
            `well_mixed="cold"`, with a warning.
        circuit: The piping that takes a boiling cold stream from a vessel and back.
    """

    area: float | None = None
    pattern: FlowArrangement = FlowArrangement()  # noqa: RUF009 (a tuple, so it is safe to share)
    tube_side: Side = "cold"
    diameter_ratio: float = 1.0
    wall_resistance: float = 0.0
    passages: Mapping[Side, Passage] = field(default_factory=dict)
    fins: Callable[[Numbers], Numbers] | None = None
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
        """Return the factor that refers a resistance on a stream's own surface to the outside area.

        Args:
            side: `"hot"` or `"cold"`.

        Returns:
            `diameter_ratio` for the stream in the tubes, and 1 for the other.
        """
        return self.diameter_ratio if side == self.tube_side else 1.0
