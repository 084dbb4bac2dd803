"""Liquid and vapor that flow together in a tube."""

import math
from typing import Literal

import numpy as np

from hxsize import quantities as kinds
from hxsize.plugin import Calculation, Listing, field
from hxsize.toolkit import GRAVITY, Properties, churchill, martinelli, muller_steinhagen_heck, separated
from hxsize_fundamentals import _fields as shared
from hxsize_fundamentals._inputs import Inputs
from hxsize_fundamentals._saturated_properties import SaturatedProperties, check_densities

# Chisholm's constant, by whether the liquid and the vapor would each be turbulent alone.
_CHISHOLM = {(True, True): 20, (False, True): 12, (True, False): 10, (False, False): 5}
_TURBULENT = 2000.0


class TwoPhaseFlow(shared.FluidCase):
    """Two-phase flow at one place in a tube. Properties with no prefix are the liquid's."""

    t_sat: float | None = shared.temperature("Saturation temperature", "In place of the pressure.")
    vapor_density: float | None = field("Vapor density", kinds.DENSITY, also=("gas density",), ge=1e-5, le=25e3)
    vapor_viscosity: float | None = field("Vapor viscosity", kinds.VISCOSITY, also=("gas viscosity",), ge=5e-7, le=1)
    quality: float | None = field(
        "Vapor fraction", kinds.FRACTION, "By mass.", also=("x", "dryness"), ge=1e-8, le=1 - 1e-8
    )
    correlation: Literal["muller-steinhagen-heck", "lockhart-martinelli", "homogeneous"] | None = field(
        "Correlation",
        None,
        "For friction and void. The default, the first, takes its void from Chisholm's slip.",
        words={"Müller-Steinhagen-Heck": "muller-steinhagen-heck", "martinelli": "lockhart-martinelli"},
    )
    diameter: float | None = shared.size("Diameter", "The bore. Friction needs it, and a flow.")
    flow: float | None = field("Flow", kinds.MASS_FLOW, "Of both phases.", also=("mass flow",), ge=1e-9, le=1e6)
    mass_flux: float | None = field("Mass flux", shared.MASS_FLUX, "In place of the flow.", ge=1e-3, le=1e6)
    roughness: float | None = field("Roughness", kinds.SHORT_LENGTH, "Default smooth.", ge=0, le=0.01)
    length: float | None = shared.length("Length", "For the pressure drop, at this one vapor fraction.")
    void_fraction: float | None = field("Void fraction", kinds.FRACTION, "A result.", gt=0, lt=1)
    friction_gradient: float | None = field("Friction gradient", shared.GRADIENT, "A result.", gt=0)
    pressure_drop: float | None = field("Pressure drop", kinds.PRESSURE_DROP, "A result: by friction alone.", gt=0)


class TwoPhaseFlowAnswers(shared.SolverAnswers):
    martinelli: float | None = field("Martinelli's Xtt", kinds.NUMBER, "With both phases turbulent.")
    martinelli_actual: float | None = field("Martinelli's X", kinds.NUMBER, "With each phase in its own regime.")
    regime: str | None = field("Liquid, vapor", None, "The regime that each phase would have alone.")
    reynolds: float | None = field("Liquid Reynolds number", kinds.NUMBER, "Of that phase alone.")
    vapor_reynolds: float | None = field("Vapor Reynolds number", kinds.NUMBER, "Of that phase alone.")
    multiplier: float | None = field("Multiplier φ²", kinds.NUMBER, "The gradient over that of the liquid phase alone.")
    mixed_density: float | None = field("Density in the tube", kinds.DENSITY)
    static_gradient: float | None = field("Static gradient", shared.GRADIENT, "If the tube stood upright.")


# fmt: off
DATASHEET = (
    Listing("Result", (
        "martinelli", "martinelli_actual", "void_fraction", "mixed_density", "friction_gradient",
        "pressure_drop", "static_gradient", "multiplier",
    )),
    Listing("Flow", (
        "correlation", "quality", "flow", "mass_flux", "diameter", "roughness", "length", "reynolds", "vapor_reynolds",
        "regime",
    )),
    Listing("Fluid", ("fluid", "pressure", "t_sat", "density", "viscosity", "vapor_density", "vapor_viscosity")),
)
# fmt: on


def rate_two_phase_flow(inputs: Inputs, calculation: Calculation) -> None:
    quality, phases = inputs.require("quality"), SaturatedProperties(inputs, calculation)
    name = inputs.any("correlation") or muller_steinhagen_heck.name
    liquid, vapor = (
        Properties(*map(np.array, (0, 0, phases.value(f"{prefix}density"), phases.value(f"{prefix}viscosity"), 0)))
        for prefix in ("", "vapor_")
    )
    rho_liquid, rho_vapor = float(liquid.density), float(vapor.density)
    check_densities(rho_liquid, rho_vapor)
    parameter = float(martinelli(quality, liquid, vapor))
    if name == "lockhart-martinelli":
        calculation.cite("Void: Lockhart and Martinelli (1949), as Butterworth fits them")
        void = 1 / (1 + 0.28 * parameter**0.71)
    elif name == "homogeneous":
        calculation.cite("Both phases at one velocity, with McAdams's viscosity")
        void = quality / (quality + (1 - quality) * rho_vapor / rho_liquid)
    else:
        calculation.cite("Void: Chisholm's slip")
        void = float(separated(quality, rho_liquid, rho_vapor)[0])
    mixed = void * rho_vapor + (1 - void) * rho_liquid
    calculation.record({"martinelli": parameter, "void_fraction": void, "correlation": name})
    calculation.record({"mixed_density": mixed, "static_gradient": mixed * GRAVITY})
    if inputs.has("diameter", "flow", "mass_flux", "friction_gradient", "pressure_drop"):
        _friction(inputs, phases, name, quality, liquid, vapor, calculation)


def _friction(
    inputs: Inputs,
    phases: SaturatedProperties,
    name: str,
    quality: float,
    liquid: Properties,
    vapor: Properties,
    calculation: Calculation,
) -> None:
    bore = inputs.require("diameter")
    section = math.pi / 4 * bore**2
    by_flux = inputs.one_of("flow", "mass_flux") == "mass_flux"
    flux = inputs.require("mass_flux") if by_flux else inputs.require("flow", "mass_flux") / section
    roughness = inputs.default("roughness", 0.0, "The tube is smooth.") / bore

    def gradient(flow_fraction: float, density: float, viscosity: float) -> float:
        return float(
            churchill(flow_fraction * flux * bore / viscosity, roughness)
            * (flow_fraction * flux) ** 2
            / (2 * density * bore)
        )

    liquid_phase, vapor_phase = ((float(phase.density), float(phase.viscosity)) for phase in (liquid, vapor))
    reynolds = (1 - quality) * flux * bore / liquid_phase[1], quality * flux * bore / vapor_phase[1]
    turbulent = reynolds[0] > _TURBULENT, reynolds[1] > _TURBULENT
    liquid_gradient = gradient(1 - quality, *liquid_phase)
    parameter = math.sqrt(liquid_gradient / gradient(quality, *vapor_phase))
    if name == "lockhart-martinelli":
        calculation.cite("Friction: Lockhart and Martinelli (1949), with Chisholm's constants")
        found = liquid_gradient * (1 + _CHISHOLM[turbulent] / parameter + parameter**-2)
    elif name == "homogeneous":
        found = gradient(
            1,
            *(
                1 / (quality / gas + (1 - quality) / other)
                for gas, other in zip(vapor_phase, liquid_phase, strict=True)
            ),
        )
    else:
        muller_steinhagen_heck.report(calculation, "Two phases")
        found = float(muller_steinhagen_heck(gradient(1, *liquid_phase), gradient(1, *vapor_phase), quality))
    churchill.report(calculation, "One phase", relative_roughness=roughness)
    length = inputs.require("length") if inputs.has("pressure_drop") else inputs.get("length")
    calculation.record({"flow": flux * section, "mass_flux": flux, "martinelli_actual": parameter})
    calculation.record({"reynolds": reynolds[0], "vapor_reynolds": reynolds[1], "multiplier": found / liquid_gradient})
    calculation.record({"regime": ", ".join("turbulent" if each else "laminar" for each in turbulent)})
    calculation.record({"friction_gradient": found, "pressure_drop": length and found * length})
    pressure = phases.pressure
    if pressure and length and found * length > 0.1 * pressure:
        message = "Friction takes over a tenth of the pressure, so the vapor expands and the true drop is more."
        calculation.warn("high-pressure-drop", message)
    # Homogeneous flow with an isothermal vapor chokes when this ratio reaches 1.
    if pressure and (choking_ratio := flux * math.sqrt(quality / (vapor_phase[0] * pressure))) > 0.3:
        message = (
            f"The flow is at {choking_ratio:.0%} of that which chokes, "
            "so acceleration adds much to the drop. Widen the tube."
        )
        calculation.warn("high-mach", message)
