"""A tube's diameters and the resistance of its wall, from whichever fields the user filled."""

import re
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Calculation, CaseError, Numbers
from hxsize.quantities import CONDUCTIVITY, INCH, SHORT_LENGTH
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._tubes.alloys import find_alloy
from hxsize.toolkit._tubes.fields import OuterPipe, Pipe, TubeWall

_SCHEDULES = "5, 10, 20, 30, 40, 60, 80, 100, 120, 140, 160, STD, XS, XXS, 5S, 10S, 40S, 80S"


class Wall(NamedTuple):
    outer: float | None
    inner: float | None
    resistance: float

    @property
    def diameter_ratio(self) -> float:
        return self.outer / self.inner if self.outer and self.inner else 1.0


def gauge_thickness(bwg: int) -> float:
    from fluids.piping import t_from_gauge

    return float(t_from_gauge(bwg, SI=False, schedule="BWG")) * INCH


def wall_resistance(outer: Numbers, inner: Numbers, conductivity: float) -> Numbers:
    """Return the thermal resistance of a tube's wall, on its outside area.

    Args:
        outer: The outside diameter, in m.
        inner: The inside diameter, in m.
        conductivity: The metal's, in W/m·K.

    Returns:
        The resistance, in m²·K/W.
    """
    return outer * np.log(outer / inner) / (2 * conductivity)


def pipe_diameters(pipe: Pipe, group: str, calculation: Calculation) -> tuple[float, float] | None:
    """Look up a part that is given as a nominal pipe size and a schedule.

    Args:
        pipe: The group that has `nps` and `schedule`.
        group: That group's name, for errors.
        calculation: The record of the case.

    Returns:
        The outside and inside diameters in m, or None if no nominal size is given.
    """
    if pipe.nps is None:
        if pipe.schedule:
            calculation.warn("unused", f"{group}.schedule is not used, because {group}.nps is blank.")
        return None
    from fluids.piping import nearest_pipe

    typed = pipe.schedule or calculation.default(f"{group}.schedule", "40", f"The {group} pipe is schedule 40.")
    schedule = re.sub(r"^SCH(?:EDULE)?|[ .]", "", typed.upper())
    if schedule not in _SCHEDULES.split(", "):
        raise CaseError(
            "unknown-pipe", f"'{typed}' is not a pipe schedule. Use one of {_SCHEDULES}.", f"{group}.schedule"
        )
    try:
        _, inner, outer, _ = nearest_pipe(NPS=pipe.nps, schedule=schedule)
    except ValueError:
        message = (
            f"There is no {pipe.nps:g} inch pipe in schedule {schedule}. Choose a standard size, or give diameters."
        )
        raise CaseError("unknown-pipe", message, f"{group}.nps") from None
    return outer, inner


def agreed(what: str, values: dict[str, float | None], tolerance: float = 0.01) -> float | None:
    """The first of the values that several fields give for one length, which must agree."""
    given = {name: value for name, value in values.items() if value is not None}
    if given and max(given.values()) - min(given.values()) > tolerance * abs(max(given.values())):
        shown = " and ".join(f"{SHORT_LENGTH.show(value)} by {name}" for name, value in given.items())
        raise CaseError("conflict", f"The {what} is {shown}. Keep one of them.", *given)
    return next(iter(given.values()), None)


def shell_diameter(shell: OuterPipe, calculation: Calculation) -> float | None:
    """Read the inside diameter of a shell, as given or as that of a standard pipe.

    Args:
        shell: The case's `shell` group.
        calculation: The record of the case.

    Returns:
        The diameter in m, or None if it is blank.
    """
    pipe = pipe_diameters(shell, "shell", calculation)
    return agreed("shell diameter", {"shell.diameter": shell.diameter, "shell.nps": pipe and pipe[1]})


def tube_diameters(tubes: TubeWall, calculation: Calculation) -> tuple[float | None, float | None]:
    pipe = pipe_diameters(tubes, "tubes", calculation)
    outer = agreed("outside diameter", {"tubes.outer_diameter": tubes.outer_diameter, "tubes.nps": pipe and pipe[0]})
    walls = {
        "tubes.thickness": tubes.thickness,
        "tubes.bwg": gauge_thickness(tubes.bwg) if tubes.bwg else None,
    }
    if outer is None:
        thickness = agreed("wall", walls, 0.05)
        return (
            tubes.inner_diameter + 2 * thickness if tubes.inner_diameter and thickness else None,
            tubes.inner_diameter,
        )
    bores = {"tubes.inner_diameter": tubes.inner_diameter, "tubes.nps": pipe and pipe[1]}
    bores |= {name: outer - 2 * wall for name, wall in walls.items() if wall}
    inner = agreed("inside diameter", bores)
    if inner is not None and not 0 < inner <= outer:
        raise CaseError(
            "impossible-geometry",
            f"The tube's bore would be {SHORT_LENGTH.show(inner)} inside a diameter of {SHORT_LENGTH.show(outer)}. "
            "Check the wall and the two diameters.",
            next(name for name, bore in bores.items() if bore is not None),
        )
    return outer, inner


def metal_conductivity(tubes: TubeWall, calculation: Calculation) -> float:
    """Read the conductivity of the tubes, as given or as that of their material.

    Args:
        tubes: The case's `tubes` group.
        calculation: The record of the case.

    Returns:
        The conductivity, in W/m·K.
    """
    if tubes.conductivity:
        return tubes.conductivity
    material = tubes.material or calculation.default("tubes.material", "carbon steel", "The tubes are carbon steel.")
    alloy = find_alloy(material, "tubes.material")
    calculation.assume(f"The conductivity of {alloy.name} is {CONDUCTIVITY.show(alloy.conductivity, 3)}.")
    calculation.values["tubes.conductivity"] = float(alloy.conductivity)
    return alloy.conductivity


def read_wall(case: ExchangerCase, tubes: TubeWall, calculation: Calculation) -> Wall:
    """Read a tube's diameters and find its wall resistance, from whichever fields are filled.

    Args:
        case: The case, in SI.
        tubes: The case's `tubes` group.
        calculation: The record of the case.

    Returns:
        `outer` and `inner` in m or None, their `diameter_ratio`, and the `resistance` in m²·K/W, which is zero if U is
            given.
    """
    outer, inner = tube_diameters(tubes, calculation)
    calculation.record({"tubes.outer_diameter": outer, "tubes.inner_diameter": inner})
    if case.u or case.u_clean:
        if not (outer and inner) and case.u_clean and (case.hot.fouling or case.cold.fouling):
            calculation.assume("With no tube diameters, both foulings are taken on the outside area.")
        return Wall(outer, inner, 0.0)
    resistance = tubes.wall_resistance
    if outer and inner and resistance is None:
        resistance = float(wall_resistance(outer, inner, metal_conductivity(tubes, calculation)))
    elif not (outer and inner) and case.hot.h and case.cold.h:
        if resistance is None and tubes.thickness:
            resistance = tubes.thickness / metal_conductivity(tubes, calculation)
        calculation.assume(
            "With no tube diameters, the wall is thin: both areas are equal"
            + (", and it has no resistance." if resistance is None else ".")
        )
    calculation.record({"tubes.wall_resistance": resistance})
    return Wall(outer, inner, resistance or 0.0)
