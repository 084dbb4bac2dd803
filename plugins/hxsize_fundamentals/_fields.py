"""The kinds of quantity and the fields that the calculations share."""

from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Case, Group, field
from hxsize.quantities import Quantity

# A fin or a metre of pipe passes watts, where an exchanger passes kilowatts.
HEAT_FLOW = Quantity("heat flow", "W", "W", "kcal/h", "Btu/h")
HEAT_FLUX = Quantity("heat flux", "W/m²", "W/m²", "kcal/h·m²", "Btu/h·ft²")
HEAT_PER_LENGTH = Quantity("heat flow per length", "W/m", "W/m", "kcal/h·m", "Btu/h·ft")
GENERATION = Quantity("heat flow per volume", "W/m³", "kW/m³", "kcal/h·m³", "Btu/h·ft³")
HEAT = Quantity("heat", "J", "kJ", "kcal", "Btu")
HEAT_PER_AREA = Quantity("heat per area", "J/m²", "kJ/m²", "kcal/m²", "Btu/ft²")
TIME = Quantity("time", "s", "s", "s", "s")
VOLUME = Quantity("volume", "m³", "m³", "m³", "ft³")
DIFFUSIVITY = Quantity("thermal diffusivity", "m²/s", "mm²/s", "m²/h", "ft²/h")
KINEMATIC_VISCOSITY = Quantity("kinematic viscosity", "m²/s", "mm²/s", "cSt", "cSt")
EXPANSION = Quantity("thermal expansion", "1/K", "1/K", "1/°C", "1/°F")
WAVELENGTH = Quantity("length", "m", "µm", "µm", "µm")
MASS_FLUX = Quantity("mass flux", "kg/m²·s", "kg/m²·s", "kg/m²·s", "lb/h·ft²")
GRADIENT = Quantity("pressure gradient", "Pa/m", "Pa/m", "mbar/m", "psi/ft")

MAX_TEMPERATURE = 6000.0


def temperature(label: str, description: str = "", *also: str) -> Any:
    return field(label, kinds.TEMPERATURE, description, also=also, gt=0, le=MAX_TEMPERATURE)


def size(label: str, description: str = "", *also: str) -> Any:
    """Declare a dimension that is usually given in millimetres."""
    return field(label, kinds.SHORT_LENGTH, description, also=also, ge=1e-8, le=1e4)


def length(label: str, description: str = "", *also: str) -> Any:
    return field(label, kinds.LENGTH, description, also=also, ge=1e-6, le=1e6)


def area(description: str) -> Any:
    return field("Area", kinds.AREA, description, also=("surface area",), ge=1e-10, le=1e8)


def coefficient(description: str = "") -> Any:
    also = ("heat transfer coefficient", "htc")
    return field("Film coefficient", kinds.COEFFICIENT, description, also=also, ge=1e-3, le=1e9)


def conductivity(description: str = "") -> Any:
    return field("Conductivity", kinds.CONDUCTIVITY, description, also=("k", "thermal conductivity"), ge=1e-6, le=1e5)


def emissivity(label: str = "Emissivity", description: str = "") -> Any:
    return field(label, kinds.NUMBER, description, ge=1e-4, le=1)


def heat_flow(description: str) -> Any:
    return field("Heat flow", HEAT_FLOW, description, also=("duty", "q", "heat loss", "heat rate"))


def heat_flux(description: str) -> Any:
    return field("Heat flux", HEAT_FLUX, description)


def shape(description: str, words: dict[str, object]) -> Any:
    return field("Shape", None, description, default=..., also=("geometry",), words=words)


class FundamentalsCase(Case):
    """A case that is computed forward, or solved for its one blank input."""

    mode: Literal["size", "rate"] = field(
        "Mode",
        None,
        "`rate` computes forward. `size` is given a result, and finds the one input that is blank or marked `?`.",
        default=...,
        words={"sizing": "size", "design": "size", "rating": "rate", "check": "rate", "simulate": "rate"},
    )


class FluidCase(FundamentalsCase):
    """A case with a fluid. A property that is given replaces the one that would be looked up."""

    fluid: str | None = field("Fluid", None, "A name from `hxsize fluids` or from the Fluids sheet.", also=("medium",))
    pressure: float | None = field("Pressure", kinds.PRESSURE, "Absolute unless marked gauge.", gt=0, le=1e9)
    density: float | None = field("Density", kinds.DENSITY, also=("rho", "liquid density"), ge=1e-5, le=25e3)
    viscosity: float | None = field(
        "Viscosity", kinds.VISCOSITY, also=("dynamic viscosity", "liquid viscosity"), ge=5e-7, le=1e5
    )


class SolverAnswers(Group):
    found: str | None = field("Solved for", None, "The name of the field that `size` found.")
