"""Radiation between gray, diffuse surfaces, as a network of resistances."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Calculation, CaseError
from hxsize_fundamentals import _view_factors as views
from hxsize_fundamentals._inputs import Inputs

STEFAN_BOLTZMANN = 5.670374419e-8
_WIEN = 2.897771955e-3
_OPEN_SHAPES = ("parallel-rectangles", "perpendicular-rectangles", "coaxial-disks")
# A shield with no diameter has this many times the area of the body in it, which is in effect infinite.
_LARGE_SHIELD_RATIO = 1e9
_MAX_STEPS, _TOLERANCE = 200, 1e-11


class _Surface(NamedTuple):
    """A surface or a shield. `inward` is its emissivity toward the first surface, and `outward` toward the second."""

    area: float
    inward: float
    outward: float


def rate_radiation(inputs: Inputs, calculation: Calculation) -> None:
    shape = inputs.any("shape")
    if shape == "emitter":
        temperature = inputs.require("first.temperature")
        flux = inputs.require("first.emissivity") * STEFAN_BOLTZMANN * temperature**4
        calculation.cite("The laws of Stefan and Boltzmann, and of Wien")
        calculation.assume("This is what the surface emits. What it takes in from its surroundings is not subtracted.")
        calculation.record({"heat_flux": flux, "heat_flow": flux * inputs.extent("area")})
        calculation.record({"peak_wavelength": _WIEN / temperature})
    elif shape in _OPEN_SHAPES:
        _open_pair(inputs, shape, calculation)
    else:
        _enclosed(inputs, shape, calculation)


def _enclosed(inputs: Inputs, shape: str, calculation: Calculation) -> None:
    surfaces = _surfaces(inputs, shape, calculation)
    t_first, t_second = inputs.require("first.temperature"), inputs.require("second.temperature")
    resistances = [_gap_resistance(inner, outer) for inner, outer in pairwise(surfaces)]
    area, in_fluid = surfaces[0].area, shape == "body-in-room" and inputs.has("h", "t_fluid")
    t_fluid, h = (inputs.require("t_fluid"), inputs.require("h")) if in_fluid else (0.0, 0.0)
    conductances = [
        2 * surface.area * (inputs.get(f"shields.{number}.h") or h) if in_fluid else 0.0
        for number, surface in enumerate(surfaces[1:-1], 1)
    ]
    temperatures = _surface_temperatures(t_first, t_second, t_fluid, resistances, conductances, calculation)
    heat_flow = STEFAN_BOLTZMANN * (t_first**4 - temperatures[1] ** 4) / resistances[0]
    calculation.record({f"shields.{number}.temperature": t for number, t in enumerate(temperatures[1:-1], 1)})
    _record_exchange(heat_flow, area, t_first - t_second, calculation)
    if len(surfaces) == 2 or shape != "body-in-room":
        calculation.record({"view_factor": 1.0, "view_factor_back": area / surfaces[-1].area or None})
    if conductances and not in_fluid:
        calculation.record({"reduction": 1 - _gap_resistance(surfaces[0], surfaces[-1]) / sum(resistances)})
    if not in_fluid:
        return
    convected = h * area * (t_first - t_fluid)
    calculation.record({"convection_heat_flow": convected, "total_heat_flow": heat_flow + convected})
    inputs.residual = (heat_flow + convected) / (h * area)  # In kelvin.
    if abs(inputs.residual) < 1e-6:
        calculation.record({"reading_error": t_first - t_fluid, "total_heat_flow": 0.0})
        calculation.assume("The body settles where radiation balances convection, with no conduction along a stem.")


def _surfaces(inputs: Inputs, shape: str, calculation: Calculation) -> list[_Surface]:
    """Return the first surface, each shield, and the second surface."""
    shields = [f"shields.{number}" for number in range(1, inputs.count("shields") + 1)]
    names = ["first", *shields, "second"]
    if shape == "parallel-plates":
        areas = [inputs.extent("area")] * len(names)
    elif shape == "body-in-room":
        areas = [*_areas_in_room(inputs, shields, calculation), math.inf]
    else:
        diameters = [inputs.require(f"{name}.diameter") for name in names]
        length = inputs.extent("length") if shape == "concentric-cylinders" else None
        areas = [math.pi * diameter * (length or diameter) for diameter in diameters]
    for name, (inner, outer) in zip(names[1:], pairwise(areas), strict=True):
        if outer < inner:
            message = "This is smaller than the surface inside it. Count from the innermost, which is the first."
            raise CaseError("impossible-geometry", message, f"{name}.diameter")
    first = inputs.require("first.emissivity")
    # A room is so much larger than the body that it is black to it, whatever its own emissivity.
    second = inputs.get("second.emissivity") or 1.0 if shape == "body-in-room" else inputs.require("second.emissivity")
    faces = [(first, first), *(_shield_emissivities(inputs, name) for name in shields), (second, second)]
    return [_Surface(area, *pair) for area, pair in zip(areas, faces, strict=True)]


def _areas_in_room(inputs: Inputs, shields: list[str], calculation: Calculation) -> list[float]:
    if inputs.has("length") and not inputs.has("area"):
        area = math.pi * inputs.require("first.diameter") * inputs.require("length")
        calculation.record({"area": area})
    else:
        area = inputs.extent("area", "total_heat_flow")
    diameters = [f"{name}.diameter" for name in ("first", *shields)]
    if shields and inputs.has(*diameters[1:]):
        calculation.assume("The body and its shields are long cylinders, one inside another.")
        return [area * inputs.require(name) / inputs.require(diameters[0]) for name in diameters]
    if shields and inputs.has("h", "t_fluid"):
        calculation.assume("The shields are alike in size and far larger than the body, with the fluid on both faces.")
        return [area, *[area * _LARGE_SHIELD_RATIO] * len(shields)]
    if shields:
        calculation.assume("The shields fit closely around the body.")
    return [area] * len(diameters)


def _shield_emissivities(inputs: Inputs, shield: str) -> tuple[float, float]:
    both, inward, outward = (f"{shield}.emissivity{end}" for end in ("", "_first", "_second"))
    if not inputs.has(inward, outward):
        return inputs.require(both), inputs.require(both)
    inputs.one_of(both, inward if inputs.has(inward) else outward)
    return inputs.require(inward), inputs.require(outward)


def _gap_resistance(inner: _Surface, outer: _Surface) -> float:
    """Return the radiative resistance between a surface and one that encloses it, in 1/m²."""
    return 1 / (inner.outward * inner.area) + (1 / outer.inward - 1) / outer.area


def _surface_temperatures(
    t_first: float,
    t_second: float,
    t_fluid: float,
    resistances: list[float],
    conductances: list[float],
    calculation: Calculation,
) -> list[float]:
    """Return the temperature of every surface. `conductances` are from each shield to the fluid, in W/K.

    This is Newton's method on the emissive powers. The radiation terms are linear in them and the convection terms are
    concave, so it cannot overshoot from below.
    """
    if not conductances:
        return [t_first, t_second]
    ends = STEFAN_BOLTZMANN * np.array([t_first, t_second]) ** 4
    exchange_areas, convection = 1 / np.array(resistances), np.array(conductances)
    network = (
        np.diag(exchange_areas[:-1] + exchange_areas[1:])
        - np.diag(exchange_areas[1:-1], 1)
        - np.diag(exchange_areas[1:-1], -1)
    )
    powers = np.full(len(conductances), min(*ends, STEFAN_BOLTZMANN * t_fluid**4 or math.inf))
    for _ in range(_MAX_STEPS):
        temperatures = (powers / STEFAN_BOLTZMANN) ** 0.25
        flows = -np.diff([ends[0], *powers, ends[1]]) * exchange_areas
        gained = -np.diff(flows) + convection * (t_fluid - temperatures)
        step = np.linalg.solve(network + np.diag(convection * temperatures / (4 * powers)), gained)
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


def _open_pair(inputs: Inputs, shape: str, calculation: Calculation) -> None:
    """Record the view factors of two flat surfaces, and their exchange with each other and their surroundings."""
    if shape == "coaxial-disks":
        diameters = inputs.require("first.diameter"), inputs.require("second.diameter")
        view, areas = (
            views.coaxial_disks(*diameters, inputs.require("gap")),
            [math.pi / 4 * each**2 for each in diameters],
        )
    else:
        length, width = inputs.require("length"), inputs.require("first.width")
        if shape == "perpendicular-rectangles":
            other = inputs.require("second.width")
            view = views.perpendicular_rectangles(length, width, other)
        elif math.isclose(other := inputs.get("second.width") or width, width):
            view = views.parallel_rectangles(length, width, inputs.require("gap"))
        else:
            raise CaseError("conflict", "Parallel rectangles must be equal. Blank this.", "second.width")
        areas = [length * width, length * other]
    calculation.cite("The exact view factor")
    calculation.record({"view_factor": view, "view_factor_back": view * areas[0] / areas[1], "area": areas[0]})
    if inputs.has("first.temperature", "second.temperature", "heat_flow", "heat_flux", "total_heat_flow"):
        _three_surfaces(inputs, view * areas[0], areas, calculation)


def _three_surfaces(inputs: Inputs, direct: float, areas: list[float], calculation: Calculation) -> None:
    temperatures = np.array([inputs.require(f"{name}.temperature") for name in ("first", "second")])
    emissivities = np.array([inputs.require(f"{name}.emissivity") for name in ("first", "second")])
    to_surroundings = np.maximum(np.array(areas) - direct, 1e-12 * direct)
    if inputs.any("reradiating"):
        direct, to_surroundings, t_around = (
            direct + float(to_surroundings.prod() / to_surroundings.sum()),
            0 * to_surroundings,
            0.0,
        )
    elif emissivities.min() == 1 and not inputs.has("t_surroundings", "total_heat_flow"):
        t_around = 0.0  # Black surfaces reflect nothing, so their exchange does not depend on it.
    else:
        t_around = inputs.require("t_surroundings", "reradiating")
    # Each radiosity is what the surface emits, and what it reflects of all that falls on it.
    reflected, around = (1 - emissivities) / areas, STEFAN_BOLTZMANN * t_around**4
    exchange = np.array([[0, direct], [direct, 0]]) + np.diag(np.array(areas) - direct - to_surroundings)
    sources = emissivities * STEFAN_BOLTZMANN * temperatures**4 + reflected * to_surroundings * around
    first, second = np.linalg.solve(np.eye(2) - reflected[:, None] * exchange, sources).tolist()
    heat_flow = direct * (first - second)
    _record_exchange(heat_flow, areas[0], float(temperatures[0] - temperatures[1]), calculation)
    if t_around:
        calculation.record({"total_heat_flow": heat_flow + float(to_surroundings[0]) * (first - around)})
