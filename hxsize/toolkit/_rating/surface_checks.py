"""Say when part of a plugin's `Surface`, or a field of the case that it should follow, has no effect."""

import math
from collections.abc import Collection, Iterator
from typing import get_args

from hxsize._base.names import listed
from hxsize.plugin import Calculation
from hxsize.quantities import AREA
from hxsize.toolkit._correlations.lmtd import Arrangement
from hxsize.toolkit._correlations.two_phase_flow import drop_kind
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._streams.fields import SIDES
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.phase_change import Boiling, Condensation
from hxsize.toolkit._thermal.surface import Surface


def check_surface(case: ExchangerCase, surface: Surface, calculation: Calculation) -> None:
    """Warn of each value that the engine cannot use, and of each field that the surface contradicts."""
    for message in _misuses(surface):
        calculation._misuse(message)
    arrangement = surface.pattern.arrangement
    if case.arrangement and (case.arrangement == "parallel") != (arrangement == "parallel") and not surface._mixed_side:
        calculation.warn("unused", f"arrangement is not used: this equipment is calculated as {arrangement} flow.")
    if case.area and not math.isclose(case.area, surface.area or 0.0, rel_tol=1e-9):
        instead = f"it has {AREA.show(surface.area)}" if surface.area else "it finds its own"
        calculation.warn("unused", f"area is not used by this equipment: {instead}.")
    if case.tube_side not in (None, surface.tube_side) and (surface.diameter_ratio != 1 or surface.fins):
        calculation.warn("unused", f"tube_side is not used: this equipment has the {surface.tube_side} stream inside.")


def report_mixing(surface: Surface, cold: StreamState, calculation: Calculation) -> None:
    """List which stream is taken as well mixed, and what was meant for a boiling stream that does not boil."""
    boils, side = cold.single_phase is None, surface._mixed_side
    if side and not (side == "cold" and boils):
        calculation.assume(f"The {side} stream is well mixed, and so at its outlet temperature throughout.")
        if side not in (surface.well_mixed, surface.mixed):
            calculation._misuse(
                "Surface(mixed=True) does not say which stream is stirred, so the cold one is taken. "
                "Use well_mixed for a stirred stream, or pool_boiling for a kettle."
            )
    if surface.pool_boiling and not boils and side != "cold":
        calculation.assume("The cold stream does not boil, so it is not taken as a mixed pool.")
    if surface.circuit and not boils:
        calculation.assume(
            "The cold stream does not boil in the unit, so its circuit does not set its flow or pressure."
        )


def check_two_phase_passage(
    passage: Passage, model: Condensation | Boiling, parts: Collection[str], calculation: Calculation
) -> None:
    """Say what a passage offers that a stream which changes phase does not use. `parts` are those of its drop."""
    if passage._uses_wall:
        calculation.assume("A stream that changes phase does not use its passage's coefficient at the wall.")
    channel, kinds = model._flow_channel(), {drop_kind(passage.drop_kinds.get(part, part)) for part in parts}
    if channel and channel.location == "tube" and "friction" not in kinds:
        calculation._misuse(
            "No part of the passage's pressure drop is marked as friction in its drop_kinds, so the two-phase "
            "friction correlation is not applied."
        )


def _misuses(surface: Surface) -> Iterator[str]:
    pattern = surface.pattern
    sides = [("tube_side", surface.tube_side), ("well_mixed", surface.well_mixed or "hot")]
    for name, side in (*sides, *(("passages", key) for key in surface.passages)):
        if side not in SIDES:
            yield f"Surface.{name} has {side!r}, which is ignored. Use 'hot' or 'cold'."
    if pattern.arrangement not in get_args(Arrangement):
        yield (
            f"The arrangement {pattern.arrangement!r} is not known, so counterflow is taken. Use "
            f"{listed(get_args(Arrangement))}; with multipass, a section gives any other."
        )
    elif pattern.section and pattern.arrangement != "multipass":
        yield "FlowArrangement.section is ignored unless the arrangement is multipass."
    if surface.circuit and "cold" not in surface.passages:
        yield "Surface.circuit is ignored unless the cold stream has a passage."
