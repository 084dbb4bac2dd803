"""Forced, natural and mixed convection on a body in a fluid."""

from typing import Literal, NamedTuple

from hxsize.plugin import Calculation, Correlation
from hxsize.toolkit import GRAVITY
from hxsize_fundamentals import _correlations as correlations
from hxsize_fundamentals._properties import FluidProperties

BodyShape = Literal["plate", "cylinder", "sphere"]
Orientation = Literal["vertical", "horizontal", "up", "down"]
TRANSITION = 5e5

FORCED: dict[BodyShape, tuple[Correlation, ...]] = {
    "plate": (correlations.boundary_layer_plate, correlations.whitaker_plate),
    "cylinder": (correlations.churchill_bernstein, correlations.hilpert),
    "sphere": (correlations.whitaker_sphere,),
}


class Body(NamedTuple):
    """The geometry of a plate, a cylinder or a sphere.

    Attributes:
        form: Which of the three it is.
        orientation: How it lies. A horizontal plate is `up` or `down`, by the way that it faces.
        flow_length: The characteristic length for forced convection, in m.
        buoyancy_length: The characteristic length for natural convection, in m.
    """

    form: BodyShape
    orientation: Orientation
    flow_length: float
    buoyancy_length: float

    @property
    def natural(self) -> tuple[Correlation, ...]:
        if self.form == "sphere":
            return (correlations.natural_sphere,)
        if self.orientation == "vertical":
            return correlations.vertical, correlations.vertical_laminar
        return (correlations.horizontal_cylinder,) if self.form == "cylinder" else (correlations.unstable_plate,)


class Film(NamedTuple):
    """A film coefficient, and the conditions at which its correlation was used.

    Attributes:
        h: The coefficient, in W/m²·K.
        correlation: The correlation that gave it.
        flow_number: The Reynolds number for forced convection, or the Grashof number for natural.
        prandtl: The Prandtl number.
        temperature: The temperature at which the properties were taken, in K.
    """

    h: float
    correlation: Correlation
    flow_number: float
    prandtl: float
    temperature: float

    def report(self, calculation: Calculation, where: str) -> None:
        product = self.flow_number * self.prandtl
        met = {"Reynolds_number": self.flow_number, "Peclet_number": product, "Rayleigh_number": product}
        self.correlation.report_in_role(calculation, where, Prandtl_number=self.prandtl, **met)


def forced(
    body: Body,
    fluid: FluidProperties,
    velocity: float,
    t_surface: float,
    chosen: Correlation | None = None,
    transition: float = TRANSITION,
) -> Film:
    correlation = chosen or FORCED[body.form][0]
    # Whitaker takes the free stream's properties and corrects for the wall; the others take the film's.
    uses_free_stream = correlation in (correlations.whitaker_plate, correlations.whitaker_sphere)
    t_properties = fluid.t_fluid if uses_free_stream else (fluid.t_fluid + t_surface) / 2
    ratio = fluid.viscosity_ratio(t_properties, t_surface) if uses_free_stream else 1.0
    reynolds, prandtl = (
        velocity * body.flow_length / fluid.kinematic_viscosity(t_properties),
        fluid.prandtl(t_properties),
    )
    if body.form == "plate":
        nusselt = correlation(reynolds, prandtl, transition) * ratio**0.25
    else:
        nusselt = correlation(reynolds, prandtl, *([ratio] if uses_free_stream else []))
    return Film(
        float(nusselt) * fluid.conductivity(t_properties) / body.flow_length,
        correlation,
        reynolds,
        prandtl,
        t_properties,
    )


def natural(body: Body, fluid: FluidProperties, t_surface: float, chosen: Correlation | None = None) -> Film:
    t_properties = (fluid.t_fluid + t_surface) / 2
    viscosity, prandtl = fluid.kinematic_viscosity(t_properties), fluid.prandtl(t_properties)
    buoyancy = fluid.expansion(t_properties) * (t_surface - fluid.t_fluid)
    grashof = GRAVITY * abs(buoyancy) * body.buoyancy_length**3 / viscosity**2
    correlation = chosen or body.natural[0]
    if correlation is correlations.unstable_plate and (buoyancy > 0) != (body.orientation == "up"):
        correlation = correlations.stable_plate
    nusselt = float(correlation(grashof * prandtl, prandtl))
    if body.form == "cylinder" and body.orientation == "vertical":
        # A wire is far beyond the fit, so it is capped at the coefficient of the same wire lying horizontal.
        slender = nusselt * float(
            correlations.curvature_factor(grashof, prandtl, body.buoyancy_length / body.flow_length)
        )
        ratio = body.flow_length / body.buoyancy_length
        nusselt = min(
            slender,
            max(nusselt, float(correlations.horizontal_cylinder(grashof * prandtl * ratio**3, prandtl)) / ratio),
        )
    return Film(
        nusselt * fluid.conductivity(t_properties) / body.buoyancy_length, correlation, grashof, prandtl, t_properties
    )


def combined(body: Body, h_forced: float, h_natural: float) -> float:
    """Combine the two coefficients by Churchill's rule, for buoyancy that acts with the flow or across it."""
    power = 3 if body.form == "plate" else 4
    return float((h_forced**power + h_natural**power) ** (1 / power))
