"""The inputs and results of a wall case."""

from collections.abc import Sequence
from typing import Literal

from hxsize import quantities as kinds
from hxsize.plugin import Group, field, group
from hxsize_fundamentals import _fields as shared


class Part(Group):
    """One of several materials that lie side by side in a `Layer`, such as the studs in a framed wall.

    It has a fraction of the area, and a conductivity in W/m·K. `hxsize describe wall` lists the fields.
    """

    share: float | None = field("Share", kinds.FRACTION, "Of the area. One may be blank, for the rest.", gt=0, le=1)
    conductivity: float | None = shared.conductivity()


class Layer(Group):
    """One layer of a `wall`. Layers are listed from the inside out.

    Give its thickness in m, and its conductivity in one of four ways: as a number in W/m·K, as a polynomial in °C, by
    the name of a material, or as parts that lie side by side. `hxsize describe wall` lists the fields.
    """

    thickness: float | None = field("Thickness", kinds.SHORT_LENGTH, ge=0, le=100)
    material: str | None = field("Material", None, "An insulant or an alloy. Any name will do beside a conductivity.")
    conductivity: float | None = shared.conductivity()
    conductivity_polynomial_celsius: list[float] | None = field(
        "Conductivity polynomial", kinds.NUMBER, "In W/m·K against °C, the constant term first."
    )
    parts: Sequence[Part] = field("Part", default=())
    contact_resistance: float | None = field(
        "Contact resistance", kinds.RESISTANCE, "Or fouling, on this layer's outer face.", ge=0, le=1e3
    )


class Face(Group):
    """One surface of a `wall`, with its temperature in K. Surface N is the inner face of layer N.

    The temperature is a result. Give it with `mode="size"` to find the input that produces it.
    """

    temperature: float | None = shared.temperature("Temperature", "A result. Surface N is the inner face of layer N.")


class Inside(Group):
    """The conditions on the inside of a `wall`.

    With a film coefficient `h`, in W/m²·K, the temperature is the fluid's. Without one, it is the surface's. `hxsize
    describe wall` lists the fields.
    """

    temperature: float | None = shared.temperature(
        "Temperature", "Of the fluid; or of the surface, if there is no film."
    )
    h: float | None = shared.coefficient("Mark it ? to find it.")
    humidity: float | None = field(
        "Humidity",
        kinds.FRACTION,
        "Of the air, relative. The surface must stay above its dew point.",
        also=("relative humidity", "rh"),
        ge=0.001,
        le=1,
    )


class Outside(Inside):
    """The conditions on the outside of a `wall`.

    They are given as for `Inside`. If there is an emissivity or a wind speed and no `h`, the fluid is air and its film
    coefficient is computed. `hxsize describe wall` lists the fields.
    """

    emissivity: float | None = shared.emissivity(
        description="About 0.9 for paint or mastic and 0.1 for aluminium. Beside h, it adds radiation to that."
    )
    wind: float | None = field("Wind", kinds.VELOCITY, "Default still air.", also=("wind speed",), ge=0, le=100)


class Wall(shared.FundamentalsCase):
    """Layers from the inside out, between two fluids or surfaces."""

    shape: Literal["plane", "cylinder", "sphere"] = shared.shape(
        "", dict.fromkeys(("flat", "slab", "plate"), "plane") | dict.fromkeys(("pipe", "tube"), "cylinder")
    )
    area: float | None = shared.area("Of a plane wall.")
    inner_diameter: float | None = shared.size("Inner diameter", "Of the first layer.", "id", "bore")
    length: float | None = shared.length("Length", "Of a cylinder.")
    orientation: Literal["horizontal", "vertical", "facing-up", "facing-down"] | None = field(
        "Orientation", None, "For a computed film. Default: a plane is vertical, and a cylinder horizontal."
    )
    height: float | None = shared.length("Height", "For a computed film: of a plane, or its side if it is level.")
    inside: Inside = group("Inside", Inside)
    outside: Outside = group("Outside", Outside)
    layers: Sequence[Layer] = field("Layer", default=())
    insulant_allowance: float | None = field(
        "Insulant allowance",
        kinds.FRACTION,
        "Added to a named insulant's typical conductivity. Default 15%.",
        ge=0,
        le=3,
    )
    max_heat_flow: float | None = field(
        "Allowed heat flow", shared.HEAT_FLOW, "A limit, either way.", also=("max heat loss", "allowed heat loss"), gt=0
    )
    max_heat_flux: float | None = field("Allowed heat flux", shared.HEAT_FLUX, "A limit, on the outer surface.", gt=0)
    max_surface_temperature: float | None = shared.temperature(
        "Allowed surface temperature", "A limit, on the outer surface. 60 °C is usual where people may touch it."
    )
    heat_flow: float | None = shared.heat_flow("A result: from the inside to the outside.")
    heat_flux: float | None = shared.heat_flux("A result: on the outer surface.")
    u: float | None = field("U", kinds.COEFFICIENT, "A result: on the outer surface.", also=("u value",), gt=0)
    t_surface: float | None = shared.temperature("Surface temperature", "A result: of the outer surface.")
    heat_per_length: float | None = field("Heat flow per length", shared.HEAT_PER_LENGTH, "A result, for a cylinder.")
    surfaces: Sequence[Face] = field("Surface", default=())


class LayerAnswers(Group):
    t_inner: float | None = shared.temperature("Inner face")
    t_outer: float | None = shared.temperature("Outer face")
    mean_conductivity: float | None = field("Mean conductivity", kinds.CONDUCTIVITY)
    resistance: float | None = field("Resistance", kinds.RESISTANCE, "On the wall's outer surface.")


class SideAnswers(Group):
    h_convection: float | None = field("Convection", kinds.COEFFICIENT)
    h_radiation: float | None = field("Radiation", kinds.COEFFICIENT)
    h_total: float | None = field("Convection and radiation", kinds.COEFFICIENT)
    dew_point: float | None = shared.temperature("Dew point")


class WallAnswers(shared.SolverAnswers):
    inside: SideAnswers = group("Inside", SideAnswers)
    outside: SideAnswers = group("Outside", SideAnswers)
    layers: Sequence[LayerAnswers] = field("Layer", default=())
    outer_diameter: float | None = shared.size("Outer diameter")
    critical_radius: float | None = shared.size("Critical radius", "Out to which the last layer raises the heat flow.")
    stock_thickness: float | None = shared.size("Thickness to buy", "The one found for a limit, up to the next 10 mm.")
