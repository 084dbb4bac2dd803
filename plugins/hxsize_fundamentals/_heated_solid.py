"""Steady conduction in a solid with uniform heat generation."""

import math
from typing import Literal

from hxsize.plugin import Calculation, Listing, field
from hxsize_fundamentals import _fields as shared
from hxsize_fundamentals._inputs import Inputs
from hxsize_fundamentals._materials import check_alloy, metal_conductivity

DIMENSIONS = {"slab": 1, "cylinder": 2, "sphere": 3}
SLAB_WORDS: dict[str, object] = {"plane": "slab", "plate": "slab", "wall": "slab", "rod": "cylinder", "ball": "sphere"}


class HeatedSolid(shared.FundamentalsCase):
    """A slab, a long cylinder or a sphere with uniform generation."""

    shape: Literal["slab", "cylinder", "sphere"] = shared.shape("", SLAB_WORDS | {"wire": "cylinder"})
    thickness: float | None = shared.size("Thickness", "Of a slab, from face to face.")
    faces: int | None = field("Cooled faces", None, "Of a slab: 1 if the other is insulated. Default 2.", ge=1, le=2)
    area: float | None = shared.area("Of one face of a slab.")
    diameter: float | None = shared.size("Diameter")
    length: float | None = shared.length("Length", "Of a cylinder, whose ends pass no heat.")
    material: str | None = field("Material", None, "An alloy, in place of the conductivity.")
    conductivity: float | None = shared.conductivity()
    power: float | None = field("Power", shared.HEAT_FLOW, "All the heat made.", also=("heat flow",), gt=0, le=1e12)
    generation: float | None = field(
        "Generation", shared.GENERATION, "In place of the power.", also=("heat generation",), gt=0, le=1e13
    )
    t_surface: float | None = shared.temperature("Surface temperature", "Or give h and t_fluid, and it is a result.")
    h: float | None = shared.coefficient()
    t_fluid: float | None = shared.temperature("Fluid temperature", "", "ambient temperature")
    t_center: float | None = shared.temperature("Center temperature", "A result: the hottest.", "centre temperature")


class HeatedSolidAnswers(shared.SolverAnswers):
    t_mean: float | None = shared.temperature("Mean temperature")
    heat_flux: float | None = shared.heat_flux("At the surface.")


DATASHEET = (
    Listing("Result", ("t_center", "t_mean", "t_surface", "heat_flux", "power", "generation")),
    Listing("Solid", ("shape", "thickness", "faces", "area", "diameter", "length", "material", "conductivity")),
    Listing("Cooling", ("h", "t_fluid")),
)


def conduction_length(inputs: Inputs, shape: str) -> float:
    """Return the distance from the surface to the center, or to an insulated face."""
    if shape != "slab":
        return inputs.require("diameter") / 2
    return inputs.require("thickness") / float(inputs.default("faces", 2, "Both faces of the slab pass heat."))


def rate_heated_solid(inputs: Inputs, calculation: Calculation) -> None:
    shape = inputs.any("shape")
    half_width, dimensions = conduction_length(inputs, shape), DIMENSIONS[shape]
    conductivity = metal_conductivity(inputs, calculation)
    # With no power and no size to spread it over, a blank can only be the generation.
    extent = "area" if shape == "slab" else "length"
    by_power = not inputs.has("generation") and (inputs.has("power", extent) or shape == "sphere")
    if shape == "sphere":
        volume = 4 / 3 * math.pi * half_width**3
    else:
        section = inputs.require("thickness") if shape == "slab" else math.pi * half_width**2
        volume = section * inputs.extent(extent, "power")
    generation = inputs.require("power", "generation") / volume if by_power else inputs.require("generation", "power")
    heat_flux = generation * half_width / dimensions
    if inputs.has("h", "t_fluid"):
        t_surface = inputs.require("t_fluid") + heat_flux / inputs.require("h")
    else:
        t_surface = inputs.require("t_surface", "h and t_fluid")
    rise = heat_flux * half_width / (2 * conductivity)
    calculation.cite("Steady conduction with uniform generation and one conductivity, exactly")
    calculation.record({"power": generation * volume, "generation": generation, "heat_flux": heat_flux})
    calculation.record(
        {"t_surface": t_surface, "t_center": t_surface + rise, "t_mean": t_surface + 2 * rise / (dimensions + 2)}
    )
    check_alloy(inputs, "", (t_surface, t_surface + rise), calculation)
    if t_surface + rise > 3500:
        calculation.warn("too-hot", "Almost any solid would melt at the center's temperature. Check the units.")
