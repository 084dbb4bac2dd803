"""Condensation on the outside of a tube bundle. Any number may be an array of designs."""

from dataclasses import dataclass

import numpy as np

from hxsize.plugin import Calculation, Numbers
from hxsize.toolkit._correlations.condensation import falling_film, horizontal_film, mcnaught
from hxsize.toolkit._correlations.two_phase_flow import drop_kind, grant_chisholm, martinelli
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.phase_change import Condensation, FlowChannel
from hxsize.toolkit._tubes.condensation import QUALITY_RANGE, Film, film_reynolds, gravity_film, vertical_film

_MAX_SHEARED_QUALITY = 0.95


@dataclass(frozen=True, kw_only=True)
class BundleCondensation(Condensation):
    passage: Passage
    channel: FlowChannel
    perimeter: Numbers | None
    """Of all the tubes, if they are vertical."""

    def film(self, stream: TwoPhase) -> Film:
        quality = np.clip(stream.quality, QUALITY_RANGE[0], _MAX_SHEARED_QUALITY)
        liquid_alone = self.passage.coefficient(stream.flow * (1 - quality), stream.liquid)
        sheared = liquid_alone * mcnaught(martinelli(quality, stream.liquid, stream.vapor))
        if self.perimeter is not None:
            return vertical_film(stream, film_reynolds(stream, self.perimeter), sheared)
        drained = gravity_film(stream, self.channel.diameter, self.channel.rows)
        return lambda delta_t_film, viscosity_ratio: np.hypot(drained(delta_t_film, viscosity_ratio), sheared)

    def drop(self, name: str, liquid: Numbers, vapor: Numbers, stream: TwoPhase) -> Numbers:
        return np.asarray(grant_chisholm(liquid, vapor, stream.quality, drop_kind(name) == "window"))

    def report(self, stream: TwoPhase, calculation: Calculation) -> None:
        self._report_parts(stream, True, True, calculation)

    def _flow_channel(self) -> FlowChannel:
        return self.channel

    def _report_parts(self, stream: TwoPhase, film: bool, friction: bool, calculation: Calculation) -> None:
        where = "Condensing in the shell"
        if film:
            if self.perimeter is None:
                horizontal_film.report(calculation, where)
            else:
                falling_film.report(calculation, where, film_Reynolds_number=film_reynolds(stream, self.perimeter))
            mcnaught.report(calculation, where)
        if friction:
            grant_chisholm.report(calculation, where)
        calculation.assume("The shell has an impingement plate under its vapor inlet, and a vent.")
