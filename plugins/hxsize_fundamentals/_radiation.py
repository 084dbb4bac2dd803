"""Radiation between gray, diffuse surfaces, as a network of resistances."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Calculation, CaseError
from hxsize_fundamentals import _view_factors as views
from hxsize_fundamentals._given import Given

STEFAN_BOLTZMANN = 5.670374419e-8
_WIEN = 2.897771955e-3
_OPEN = ("parallel-rectangles", "perpendicular-rectangles", "coaxial-disks")
# A shield with no diameter is this much larger than the body in it, which is as good as endless.
_WIDE = 1e9
_MAX_STEPS, _TOLERANCE = 200, 1e-11


class _Sheet(NamedTuple):
    area: float
    inward: float
    outward: float
    """The emissivities toward the first surface and toward the second."""


def radiate(given: Given, calculation: Calculation) -> None:
    shape = given.any("shape")
    if shape == "emitter":
        temperature = given.need("first.temperature")
        flux = given.need("first.emissivity") * STEFAN_BOLTZMANN * temperature**4
        calculation.cite("The laws of Stefan and Boltzmann, and of Wien")
        calculation.assume("This is what the surface emits. What it takes in from its surroundings is not subtracted.")
        calculation.record({"heat_flux": flux, "heat_flow": flux * given.extent("area")})
        calculation.record({"peak_wavelength": _WIEN / temperature})
    elif shape in _OPEN:
        _facing(given, shape, calculation)
    else:
        _enclosed(given, shape, calculation)


def _enclosed(given: Given, shape: str, calculation: Calculation) -> None:
    sheets = _sheets(given, shape, calculation)
    t_first, t_second = given.need("first.temperature"), given.need("second.temperature")
    gaps = [_gap(inner, outer) for inner, outer in pairwise(sheets)]
    area, in_fluid = sheets[0].area, shape == "body-in-room" and given.has("h", "t_fluid")
    t_fluid, h = (given.need("t_fluid"), given.need("h")) if in_fluid else (0.0, 0.0)
    films = [
        2 * sheet.area * (given.get(f"shields.{number}.h") or h) if in_fluid else 0.0
        for number, sheet in enumerate(sheets[1:-1], 1)
    ]
    temperatures = _balance(t_first, t_second, t_fluid, gaps, films, calculation)
    heat_flow = STEFAN_BOLTZMANN * (t_first**4 - temperatures[1] ** 4) / gaps[0]
    calculation.record({f"shields.{number}.temperature": t for number, t in enumerate(temperatures[1:-1], 1)})
    _record_exchange(heat_flow, area, t_first - t_second, calculation)
    if len(sheets) == 2 or shape != "body-in-room":
        calculation.record({"view_factor": 1.0, "view_factor_back": area / sheets[-1].area or None})
    if films and not in_fluid:
        calculation.record({"reduction": 1 - _gap(sheets[0], sheets[-1]) / sum(gaps)})
    if not in_fluid:
        return
    convected = h * area * (t_first - t_fluid)
    calculation.record({"convection_heat_flow": convected, "total_heat_flow": heat_flow + convected})
    given.balance = (heat_flow + convected) / (h * area)  # In kelvin.
    if abs(given.balance) < 1e-6:
        calculation.record({"reading_error": t_first - t_fluid, "total_heat_flow": 0.0})
        calculation.assume("The body settles where radiation balances convection, with no conduction along a stem.")


def _sheets(given: Given, shape: str, calculation: Calculation) -> list[_Sheet]:
    """The first surface, each shield, and the second surface."""
    shields = [f"shields.{number}" for number in range(1, given.count("shields") + 1)]
    names = ["first", *shields, "second"]
    if shape == "parallel-plates":
        areas = [given.extent("area")] * len(names)
    elif shape == "body-in-room":
        areas = [*_in_room(given, shields, calculation), math.inf]
    else:
        diameters = [given.need(f"{name}.diameter") for name in names]
        length = given.extent("length") if shape == "concentric-cylinders" else None
        areas = [math.pi * diameter * (length or diameter) for diameter in diameters]
    for name, (inner, outer) in zip(names[1:], pairwise(areas), strict=True):
        if outer < inner:
            message = "This is smaller than the surface inside it. Count from the innermost, which is the first."
            raise CaseError("impossible-geometry", message, f"{name}.diameter")
    first = given.need("first.emissivity")
    # A room is so much larger than the body that it is black to it, whatever its own emissivity.
    second = given.get("second.emissivity") or 1.0 if shape == "body-in-room" else given.need("second.emissivity")
    faces = [(first, first), *(_faces(given, name) for name in shields), (second, second)]
    return [_Sheet(area, *pair) for area, pair in zip(areas, faces, strict=True)]


def _in_room(given: Given, shields: list[str], calculation: Calculation) -> list[float]:
    if given.has("length") and not given.has("area"):
        area = math.pi * given.need("first.diameter") * given.need("length")
        calculation.record({"area": area})
    else:
        area = given.extent("area", "total_heat_flow")
    diameters = [f"{name}.diameter" for name in ("first", *shields)]
    if shields and given.has(*diameters[1:]):
        calculation.assume("The body and its shields are long cylinders, one inside another.")
        return [area * given.need(name) / given.need(diameters[0]) for name in diameters]
    if shields and given.has("h", "t_fluid"):
        calculation.assume("The shields are alike in size and far larger than the body, with the fluid on both faces.")
        return [area, *[area * _WIDE] * len(shields)]
    if shields:
        calculation.assume("The shields fit closely around the body.")
    return [area] * len(diameters)


def _faces(given: Given, shield: str) -> tuple[float, float]:
    both, inward, outward = (f"{shield}.emissivity{end}" for end in ("", "_first", "_second"))
    if not given.has(inward, outward):
        return given.need(both), given.need(both)
    given.one_of(both, inward if given.has(inward) else outward)
    return given.need(inward), given.need(outward)


def _gap(inner: _Sheet, outer: _Sheet) -> float:
    """The resistance between a surface and one that encloses it."""
    return 1 / (inner.outward * inner.area) + (1 / outer.inward - 1) / outer.area


def _balance(
    t_first: float, t_second: float, t_fluid: float, gaps: list[float], films: list[float], calculation: Calculation
) -> list[float]:
    """Every surface's temperature. `films` are the shields' conductances to the fluid.

    In emissive powers the network is linear, and the films are concave, so Newton's method cannot overshoot from below.
    """
    if not films:
        return [t_first, t_second]
    ends = STEFAN_BOLTZMANN * np.array([t_first, t_second]) ** 4
    links, cooling = 1 / np.array(gaps), np.array(films)
    network = np.diag(links[:-1] + links[1:]) - np.diag(links[1:-1], 1) - np.diag(links[1:-1], -1)
    powers = np.full(len(films), min(*ends, STEFAN_BOLTZMANN * t_fluid**4 or math.inf))
    for _ in range(_MAX_STEPS):
        temperatures = (powers / STEFAN_BOLTZMANN) ** 0.25
        flows = -np.diff([ends[0], *powers, ends[1]]) * links
        gained = -np.diff(flows) + cooling * (t_fluid - temperatures)
        step = np.linalg.solve(network + np.diag(cooling * temperatures / (4 * powers)), gained)
        powers = powers + step
        if np.max(np.abs(step) / powers) < _TOLERANCE:
            break
    else:
        message = "The iteration for the shields' temperatures did not converge. Check the result."
        calculation.warn("not-converged", message)
    return [t_first, *((powers / STEFAN_BOLTZMANN) ** 0.25).tolist(), t_second]


def _record_exchange(heat_flow: float, area: float, difference: float, calculation: Calculation) -> None:
    calculation.cite("The network of gray, diffuse surfaces, with a gas between that neither absorbs nor emits")
    calculation.record({"heat_flow": heat_flow, "heat_flux": heat_flow / area})
    calculation.record({"h_radiation": heat_flow / area / difference if difference * heat_flow > 0 else None})


def _facing(given: Given, shape: str, calculation: Calculation) -> None:
    """Two flat surfaces, and whatever is around them."""
    if shape == "coaxial-disks":
        diameters = given.need("first.diameter"), given.need("second.diameter")
        view, areas = views.coaxial_disks(*diameters, given.need("gap")), [math.pi / 4 * each**2 for each in diameters]
    else:
        length, width = given.need("length"), given.need("first.width")
        if shape == "perpendicular-rectangles":
            other = given.need("second.width")
            view = views.perpendicular_rectangles(length, width, other)
        elif math.isclose(other := given.get("second.width") or width, width):
            view = views.parallel_rectangles(length, width, given.need("gap"))
        else:
            raise CaseError("conflict", "Parallel rectangles must be equal. Blank this.", "second.width")
        areas = [length * width, length * other]
    calculation.cite("The exact view factor")
    calculation.record({"view_factor": view, "view_factor_back": view * areas[0] / areas[1], "area": areas[0]})
    if given.has("first.temperature", "second.temperature", "heat_flow", "heat_flux", "total_heat_flow"):
        _three_surfaces(given, view * areas[0], areas, calculation)


def _three_surfaces(given: Given, direct: float, areas: list[float], calculation: Calculation) -> None:
    temperatures = np.array([given.need(f"{name}.temperature") for name in ("first", "second")])
    emissivities = np.array([given.need(f"{name}.emissivity") for name in ("first", "second")])
    sideways = np.maximum(np.array(areas) - direct, 1e-12 * direct)
    if given.any("reradiating"):
        direct, sideways, t_around = direct + float(sideways.prod() / sideways.sum()), 0 * sideways, 0.0
    elif emissivities.min() == 1 and not given.has("t_surroundings", "total_heat_flow"):
        t_around = 0.0  # Black surfaces reflect nothing, so their exchange does not depend on it.
    else:
        t_around = given.need("t_surroundings", "reradiating")
    # Each radiosity is what the surface emits, and what it reflects of all that falls on it.
    reflected, around = (1 - emissivities) / areas, STEFAN_BOLTZMANN * t_around**4
    exchange = np.array([[0, direct], [direct, 0]]) + np.diag(np.array(areas) - direct - sideways)
    sources = emissivities * STEFAN_BOLTZMANN * temperatures**4 + reflected * sideways * around
    first, second = np.linalg.solve(np.eye(2) - reflected[:, None] * exchange, sources).tolist()
    heat_flow = direct * (first - second)
    _record_exchange(heat_flow, areas[0], float(temperatures[0] - temperatures[1]), calculation)
    if t_around:
        calculation.record({"total_heat_flow": heat_flow + float(sideways[0]) * (first - around)})
