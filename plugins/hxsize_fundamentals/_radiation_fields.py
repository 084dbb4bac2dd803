"""The inputs and results of a radiation case."""

from collections.abc import Sequence
from typing import Literal

from hxsize import quantities as kinds
from hxsize.plugin import Grid, Group, Listing, field, group
from hxsize_fundamentals import _fields as shared

Shape = Literal[
    "emitter",
    "body-in-room",
    "parallel-plates",
    "concentric-cylinders",
    "concentric-spheres",
    "parallel-rectangles",
    "perpendicular-rectangles",
    "coaxial-disks",
]


class Emitter(Group):
    """One of the two gray, diffuse surfaces in `radiation`.

    It has a temperature in K, an emissivity, and the diameter or the width in m that its shape needs. `hxsize describe
    radiation` lists the fields, under `first` and `second`.
    """

    temperature: float | None = shared.temperature("Temperature")
    emissivity: float | None = shared.emissivity()
    diameter: float | None = shared.size("Diameter", "Of a cylinder, a sphere or a disk.")
    width: float | None = shared.length("Width", "Of a rectangle.")


class Shield(Group):
    """A thin radiation shield between the two surfaces in `radiation`. Shields are listed from the first surface.

    Give one emissivity for both faces, or one for each. Its temperature, in K, is a result. `hxsize describe radiation`
    lists the fields, under `shields`.
    """

    emissivity: float | None = shared.emissivity(description="Of both faces.")
    emissivity_first: float | None = shared.emissivity(
        "Emissivity, first side", "Of the face toward the first surface."
    )
    emissivity_second: float | None = shared.emissivity("Emissivity, second side", "Of the other face.")
    diameter: float | None = shared.size("Diameter", "Between cylinders or spheres. In a room, blank if it is wide.")
    h: float | None = shared.coefficient("On both faces, where there is a fluid. Default: the case's h.")
    temperature: float | None = shared.temperature("Temperature", "A result.")


class Radiation(shared.FundamentalsCase):
    """Exchange between two gray surfaces, through any number of shields."""

    shape: Shape = shared.shape(
        "Of the last three, the view factors are given even with no temperatures.",
        {"black body": "emitter", "thermocouple": "body-in-room", "parallel disks": "coaxial-disks"},
    )
    first: Emitter = group("First", Emitter)
    second: Emitter = group("Second", Emitter)
    shields: Sequence[Shield] = field("Shield", default=())
    area: float | None = shared.area("Of the first surface, for an emitter, a body or plates.")
    length: float | None = shared.length("Length", "Of cylinders, a pipe in a room, or rectangles, which share it.")
    gap: float | None = shared.length("Gap", "Between parallel rectangles or disks.", "distance", "spacing")
    t_surroundings: float | None = shared.temperature("Surroundings", "Around rectangles or disks.")
    reradiating: bool | None = field("Insulated sides", None, "`yes` if insulated walls join the rectangles or disks.")
    h: float | None = shared.coefficient("Between a body in a room and the fluid around it.")
    t_fluid: float | None = shared.temperature("Fluid temperature", "", "gas temperature")
    heat_flow: float | None = shared.heat_flow("A result: by radiation, from the first surface to the second.")
    heat_flux: float | None = shared.heat_flux("A result: the same, on the first surface.")
    total_heat_flow: float | None = field(
        "Total heat flow",
        shared.HEAT_FLOW,
        "A result: all that the first surface loses, to a fluid or surroundings too.",
    )
    reduction: float | None = field("Reduction", kinds.FRACTION, "A result: what the shields cut off.", gt=0, lt=1)
    view_factor: float | None = field(
        "View factor", kinds.NUMBER, "A result: from the first surface to the second.", gt=0, le=1
    )
    peak_wavelength: float | None = field("Peak wavelength", shared.WAVELENGTH, "A result, by Wien's law.", gt=0)


class RadiationAnswers(shared.SolverAnswers):
    view_factor_back: float | None = field("View factor back", kinds.NUMBER, "From the second surface to the first.")
    h_radiation: float | None = field("Radiation coefficient", kinds.COEFFICIENT, "The flux over the difference.")
    convection_heat_flow: float | None = field("By convection", shared.HEAT_FLOW, "From the body to the fluid.")
    reading_error: float | None = field(
        "Reading error", kinds.TEMPERATURE_DIFFERENCE, "A thermocouple's temperature, less the fluid's."
    )


# fmt: off
DATASHEET = (
    Listing("Result", (
        "heat_flow", "heat_flux", "h_radiation", "convection_heat_flow", "total_heat_flow", "reading_error",
        "reduction", "peak_wavelength", "view_factor", "view_factor_back",
    )),
    Listing("Surfaces", (
        "shape", "first.temperature", "first.emissivity", "first.diameter", "first.width", "area", "length", "gap",
        "second.temperature", "second.emissivity", "second.diameter", "second.width", "t_surroundings", "reradiating",
        "h", "t_fluid",
    )),
    Grid("Shield", "shields", ("temperature", "emissivity", "emissivity_first", "emissivity_second", "diameter", "h")),
)
# fmt: on
