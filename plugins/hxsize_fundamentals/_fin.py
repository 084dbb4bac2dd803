"""One-dimensional fins, alone or on a pipe or a wall."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from hxsize import quantities as kinds
from hxsize.plugin import Calculation, CaseError, Listing, field
from hxsize_fundamentals import _fields as shared
from hxsize_fundamentals._inputs import Inputs
from hxsize_fundamentals._materials import check_alloy, metal_conductivity

# A fin with this m × height passes 99% of the heat of an infinite one.
_INFINITE_FIN_ML = 2.65


class Fin(shared.FundamentalsCase):
    """A pin, a straight fin of even thickness, or a ring of even thickness on a pipe."""

    shape: Literal["pin", "straight", "annular"] = shared.shape(
        "",
        dict.fromkeys(("rod", "spine"), "pin")
        | dict.fromkeys(("rectangular", "longitudinal"), "straight")
        | dict.fromkeys(("circular", "radial", "circumferential"), "annular"),
    )
    tip: Literal["convective", "insulated", "infinite"] | None = field(
        "Tip", None, "Default convective.", words={"adiabatic": "insulated", "convecting": "convective"}
    )
    height: float | None = shared.size("Height", "From the base to the tip.", "fin height", "fin length")
    diameter: float | None = shared.size("Diameter", "Of a pin; or over an annular fin, in place of its height.")
    thickness: float | None = shared.size("Thickness")
    width: float | None = shared.size("Width", "Of a straight fin, along its base.")
    count: int | None = field("Number of fins", None, "Default 1.", ge=1, le=10_000_000)
    pipe_diameter: float | None = shared.size("Pipe diameter", "Outside.", "tube diameter")
    pipe_length: float | None = shared.length("Pipe length", "That carries the fins. For straight fins, their width.")
    base_area: float | None = field("Base area", kinds.AREA, "Of a flat wall, before it has fins.", ge=1e-10, le=1e8)
    material: str | None = field("Material", None, "An alloy, in place of the conductivity.")
    conductivity: float | None = shared.conductivity()
    h: float | None = shared.coefficient("The same on the fins and between them.")
    t_base: float | None = shared.temperature("Base temperature")
    t_fluid: float | None = shared.temperature("Fluid temperature", "", "ambient temperature")
    position: float | None = field("Position", kinds.SHORT_LENGTH, "From the base, for t_position.", ge=0, le=1e4)
    heat_flow: float | None = shared.heat_flow("A result: to the fluid, from every fin and from any base between them.")
    efficiency: float | None = field(
        "Efficiency", kinds.FRACTION, "A result: over a fin that is all at the base temperature.", gt=0, le=1
    )
    effectiveness: float | None = field(
        "Effectiveness", kinds.NUMBER, "A result: over the base that the fin covers.", gt=0
    )
    gain: float | None = field(
        "Gain", kinds.NUMBER, "A result: the heat that the fins add, over that of the bare base."
    )
    t_tip: float | None = shared.temperature("Tip temperature", "A result.")
    t_position: float | None = shared.temperature("Temperature at position", "A result.")


class FinAnswers(shared.SolverAnswers):
    fin_heat_flow: float | None = field("Heat flow of one fin", shared.HEAT_FLOW)
    bare_heat_flow: float | None = field("Heat flow with no fins", shared.HEAT_FLOW)
    surface_efficiency: float | None = field("Surface efficiency", kinds.FRACTION, "Of the fins and base together.")
    fin_area: float | None = field("Area of one fin", kinds.AREA)
    slenderness: float | None = field("m × height", kinds.NUMBER, "m² is h × perimeter / (k × section).")
    biot: float | None = field("Biot number", kinds.NUMBER, "Across the fin.")


# fmt: off
DATASHEET = (
    Listing("Result", (
        "heat_flow", "fin_heat_flow", "bare_heat_flow", "gain", "efficiency", "surface_efficiency",
        "effectiveness", "t_tip", "position", "t_position",
    )),
    Listing("Fin", (
        "shape", "tip", "height", "diameter", "thickness", "width", "material", "conductivity", "count",
        "pipe_diameter", "pipe_length", "base_area",
    )),
    Listing("Conditions and working", ("t_base", "t_fluid", "h", "fin_area", "slenderness", "biot")),
)
# fmt: on


class _Solution(NamedTuple):
    """The temperature along a fin, as its excess over the fluid's.

    Attributes:
        slope: The gradient at the base, divided by that of an infinite straight fin.
        excess: The excess at a distance from the base, divided by the excess at the base.
    """

    slope: float
    excess: Callable[[float], float]


def _uniform_fin(m: float, height: float, tip_biot: float) -> _Solution:
    """Solve a fin of uniform section. `tip_biot` is h/(m·k), or 0 for an insulated tip.

    Only decaying exponentials are used, so that a long fin cannot overflow.
    """
    tip_reflection = (1 - tip_biot) / (1 + tip_biot)
    reflected = tip_reflection * math.exp(-2 * m * height)
    return _Solution(
        (1 - tip_reflection - tip_reflection * math.expm1(-2 * m * height)) / (1 + reflected),
        lambda distance: (
            (math.exp(-m * distance) + tip_reflection * math.exp(-m * (2 * height - distance))) / (1 + reflected)
        ),
    )


def _annular_fin(m: float, height: float, tip_biot: float, radius: float) -> _Solution:
    from scipy.special import i0e, i1e, k0e, k1e

    base, rim = m * radius, m * (radius + height)
    tip_reflection = 0.0 if math.isinf(height) else (k1e(rim) - tip_biot * k0e(rim)) / (i1e(rim) + tip_biot * i0e(rim))

    def excess(distance: float) -> float:
        here = base + m * distance
        return float(
            k0e(here) * math.exp(-m * distance) + tip_reflection * i0e(here) * math.exp(-m * (2 * height - distance))
        )

    slope = (k1e(base) - tip_reflection * i1e(base) * math.exp(-2 * m * height)) / excess(0.0)
    return _Solution(float(slope), lambda distance: excess(distance) / excess(0.0))


def rate_fin(inputs: Inputs, calculation: Calculation) -> None:
    shape, tip = inputs.any("shape"), inputs.default("tip", "convective", "The tip passes heat as the sides do.")
    radius = inputs.require("pipe_diameter") / 2 if shape == "annular" else 0.0
    height = _height(inputs, tip, radius, calculation)
    if shape == "pin":
        perimeter = math.pi * inputs.require("diameter")
        section = perimeter * inputs.require("diameter") / 4
    else:
        thickness, width = inputs.require("thickness"), 2 * math.pi * radius or _width(inputs)
        perimeter, section = 2 * (width + (0.0 if radius else thickness)), width * thickness
    conductivity, h = metal_conductivity(inputs, calculation), inputs.require("h")
    t_fluid = inputs.require("t_fluid")
    excess = inputs.require("t_base") - t_fluid
    m = math.sqrt(h * perimeter / (conductivity * section))
    fin_length, tip_biot = (
        math.inf if tip == "infinite" else height or 0.0,
        (tip == "convective") * h / (m * conductivity),
    )
    solution = _annular_fin(m, fin_length, tip_biot, radius) if radius else _uniform_fin(m, fin_length, tip_biot)
    conductance = conductivity * section * m * solution.slope
    biot = h * section / perimeter / conductivity
    calculation.cite("One-dimensional conduction along the fin with one film coefficient, exactly")
    calculation.record(
        {"fin_heat_flow": conductance * excess, "effectiveness": conductance / (h * section), "biot": biot}
    )
    area = None
    if height:
        radius_ratio = 1 + height / radius if radius else 1.0
        area = perimeter * height * (1 + radius_ratio) / 2 + (tip == "convective") * section * radius_ratio
        # A short fin that is taken as infinite would have an efficiency above 1.
        efficiency = min(conductance / (h * area), 1.0) if conductance < 1.000001 * h * area else None
        calculation.record({"fin_area": area, "efficiency": efficiency, "slenderness": m * height})
        calculation.record({"t_tip": t_fluid + excess * solution.excess(height)})
        if tip == "infinite" and m * height < _INFINITE_FIN_ML:
            message = (
                f"m × height is {m * height:.2g}, too short to be infinite: the heat is overstated. Change the tip."
            )
            calculation.warn("short-fin", message)
    if (position := inputs.require("position") if inputs.has("t_position") else inputs.get("position")) is not None:
        if position > fin_length * (1 + 1e-9):
            raise CaseError("impossible-geometry", "This lies beyond the tip. Check it and the height.", "position")
        calculation.record({"t_position": t_fluid + excess * solution.excess(position)})
    _record_totals(inputs, conductance / h, section, area, h * excess, calculation)
    check_alloy(inputs, "", (t_fluid + excess,), calculation)
    if biot > 0.1:
        message = (
            f"The Biot number across the fin is {biot:.2g}. Above 0.1 it is too stout, and its heat is overstated."
        )
        calculation.warn("stout-fin", message)
    if conductance < 2 * h * section:
        calculation.warn("poor-fin", "The fin passes less than twice the heat of the base that it covers.")


def _width(inputs: Inputs) -> float:
    pipe = inputs.get("pipe_length") if inputs.has("pipe_diameter") else None
    width = (inputs.get("width") or pipe) if pipe else inputs.extent("width")
    if pipe and width > pipe * (1 + 1e-9):
        raise CaseError("impossible-geometry", "The fins are longer than their pipe. Check both.", "width")
    return width


def _height(inputs: Inputs, tip: str, radius: float, calculation: Calculation) -> float | None:
    if radius and inputs.one_of("height", "diameter") == "diameter":
        height = inputs.require("diameter") / 2 - radius
        if height <= 0:
            raise CaseError("impossible-geometry", "The fin is no wider than its pipe. Check both.", "diameter")
        calculation.record({"height": height})
        return height
    return inputs.get("height") if tip == "infinite" else inputs.require("height")


def _record_totals(
    inputs: Inputs, effective_area: float, section: float, area: float | None, flux: float, calculation: Calculation
) -> None:
    """Record the heat flow of all the fins and the base between them.

    `effective_area` is the bare area that passes as much heat as one fin, and `flux` is the heat flux on the bare base.
    """
    count, shape = inputs.get("count") or 1, inputs.any("shape")
    base = None
    if inputs.one_of("pipe_diameter", "base_area") == "base_area":
        base = inputs.require("base_area")
    elif inputs.has("pipe_diameter") and (shape != "annular" or inputs.has("pipe_length", "gain")):
        length = inputs.get("pipe_length") or (_width(inputs) if shape == "straight" else inputs.require("pipe_length"))
        base = math.pi * inputs.require("pipe_diameter") * length
    if base is None:
        calculation.assume("No pipe length or base area is given, so the heat flow is that of the fins alone.")
        calculation.record({"heat_flow": count * effective_area * flux})
        return
    inputs.default("count", 1, "There is one fin.")
    between = base - count * section
    if between < 0:
        message = f"The roots of {count} fins cover {count * section / base:.0%} of their base. Use fewer or thinner."
        raise CaseError("impossible-geometry", message, "count")
    total = count * effective_area + between
    calculation.record({"heat_flow": total * flux, "bare_heat_flow": base * flux, "gain": total / base - 1})
    calculation.record({"surface_efficiency": area and total / (count * area + between)})
