"""Condensation on the outside of a tube bundle. Any number may be an array of designs."""

from dataclasses import dataclass

import numpy as np

from hxsize.plugin import Calculation, Numbers
from hxsize.toolkit._correlations.condensation import falling_film, horizontal_film, mcnaught
from hxsize.toolkit._correlations.two_phase_flow import grant_chisholm, martinelli
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._thermal.passage import Passage
from hxsize.toolkit._thermal.phase_change import Condensation
from hxsize.toolkit._tubes.condensation import _QUALITIES, Film, _drained, _falling, _film_reynolds

_DRIEST_SHEARED = 0.95


@dataclass(frozen=True, kw_only=True)
class OnBundle(Condensation):
    passage: Passage
    diameter: Numbers
    rows: Numbers
    """The mean number of tubes that lie one above another."""
    perimeter: Numbers | None
    """Of all the tubes, if they are vertical."""

    def film(self, stream: TwoPhase) -> Film:
        quality = np.clip(stream.quality, _QUALITIES[0], _DRIEST_SHEARED)
        liquid_alone = self.passage.coefficient(stream.flow * (1 - quality), stream.liquid)
        sheared = liquid_alone * mcnaught(martinelli(quality, stream.liquid, stream.vapor))
        if self.perimeter is not None:
            return _falling(stream, _film_reynolds(stream, self.perimeter), sheared)
        drained = _drained(stream, self.diameter, self.rows)
        return lambda across, thickening: np.hypot(drained(across, thickening), sheared)

    def drop(self, name: str, liquid: Numbers, vapor: Numbers, stream: TwoPhase) -> Numbers:
        return np.asarray(grant_chisholm(liquid, vapor, stream.quality, name == "shell.window_drop"))

    def report(self, stream: TwoPhase, calculation: Calculation) -> None:
        where = "Condensing in the shell"
        if self.perimeter is None:
            horizontal_film.report(calculation, where)
        else:
            falling_film.report(calculation, where, film_Reynolds_number=_film_reynolds(stream, self.perimeter))
        mcnaught.report(calculation, where)
        grant_chisholm.report(calculation, where)
        calculation.assume("The shell has an impingement plate under its vapor inlet, and a vent.")
