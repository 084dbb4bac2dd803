"""The standard sizes that a search draws on, less any that the case's fixed fields rule out."""

from collections.abc import Sequence
from itertools import product

from hxsize.plugin import Calculation
from hxsize.quantities import FOOT, INCH
from hxsize.toolkit._bundle.fields import BundleCase, Tubes
from hxsize.toolkit._search.screening import Service
from hxsize.toolkit._tubes.alloys import Alloy
from hxsize.toolkit._tubes.standard_sizes import TubeSize, fixed_or, tube_sizes, up_to
from hxsize.toolkit._tubes.wall import shell_diameter

SHELLS = (6.065, 8.071, 10.02, 12, 13.25, 15.25, 17.25, 19.25, 21.25, 23.25, *range(25, 40, 2), 42, 45, 48, 54, 60)
"""Inside diameters, in inches."""
TUBES = {0.625: (0.8125,), 0.75: (0.9375, 1.0), 1.0: (1.25,), 1.25: (1.5625,)}
"""Outside diameters and their pitches, in inches."""
LENGTHS = (4, 6, 8, 10, 12, 16, 20)
LONG_LENGTHS = (24, 30, 40)
"""In feet. The long ones need room to pull the bundle, so only a maximum length lets them in."""
LAYOUTS = (30, 45, 60, 90)
PASSES = (1, 2, 4, 6, 8)
IN_SERIES = (1, 2, 3, 4, 5, 6, 8, 12)
IN_SERIES_CHANGING_PHASE = (1, 2, 3)
IN_PARALLEL = (1, 2, 3, 4, 6, 8)
SPACINGS = (0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 1.0)
"""In shell diameters."""
CUTS = (0.2, 0.25, 0.35, 0.45)
# A condensing vapor gains little from velocity and has little pressure to lose, so wider spacings are offered.
_VAPOR_SPACINGS = (0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1.0, 1.4, 2.0)
_VAPOR_CUTS = (0.25, 0.35, 0.45)

# Tubes under 3/4 in are hard to clean, so they are offered only where the stream in them fouls no more than this.
_CLEAN = 1e-4
_CLEANING_LANE = 0.249 * INCH


def shell_diameters(case: BundleCase, calculation: Calculation) -> Sequence[float]:
    given, standard = shell_diameter(case.shell, calculation), [size * INCH for size in SHELLS]
    if case.cold_is_pool:
        # For a kettle, these are the diameters of the port through which the bundle is pulled.
        return [case.shell.bundle_diameter + 0.02] if case.shell.bundle_diameter else standard
    if given is None and case.shell.bundle_diameter and case.shell.bundle_clearance is not None:
        given = case.shell.bundle_diameter + case.shell.bundle_clearance
    return up_to(given, standard, case.shell.max_diameter, "shell.diameter", "shell.max_diameter")


def shells_in_series(service: Service) -> Sequence[int]:
    if service.boils and (service.case.cold_boils or service.case.cold_is_pool):
        return (1,)
    return IN_SERIES_CHANGING_PHASE if service.condenses or service.boils else IN_SERIES


def baffle_choices(condenses: bool) -> tuple[Sequence[float], Sequence[float]]:
    """Return the baffle spacings, as ratios to the shell diameter, and the baffle cuts to try."""
    return (_VAPOR_SPACINGS, _VAPOR_CUTS) if condenses else (SPACINGS, CUTS)


def tube_lengths(tubes: Tubes) -> Sequence[float]:
    standard = [feet * FOOT for feet in (LENGTHS + LONG_LENGTHS if tubes.max_length else LENGTHS)]
    return up_to(tubes.length, standard, tubes.max_length, "tubes.length", "tubes.max_length")


def tube_patterns(
    case: BundleCase, metal: Alloy, fouling: float, calculation: Calculation
) -> list[tuple[TubeSize, float, int]]:
    """Each tube size with each of its pitches and layouts."""
    tubes, patterns = case.tubes, []
    for size in tube_sizes(
        tubes, [outer * INCH for outer in TUBES if outer >= 0.75 or fouling <= _CLEAN], metal, calculation
    ):
        standard = [pitch * INCH for pitch in TUBES.get(round(size.outer / INCH, 3), (1.25 * size.outer / INCH,))]
        for pitch, layout in product(fixed_or(tubes.pitch, standard), fixed_or(tubes.layout, LAYOUTS)):
            # A square layout is chosen for mechanical cleaning, which needs a cleaning lane between the tubes.
            chosen_freely = tubes.layout is None and layout in (45, 90) and pitch - size.outer < _CLEANING_LANE
            too_tight = pitch < size.outer * (1.001 if tubes.outer_diameter or tubes.nps else 1.249)
            if not chosen_freely and not too_tight:
                patterns.append((size, pitch, layout))
    return patterns
