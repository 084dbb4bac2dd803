"""The film on a body that stands in a fluid: forced, natural, or both."""

from typing import Literal, NamedTuple

from hxsize.plugin import Calculation, Correlation
from hxsize.toolkit import GRAVITY
from hxsize_fundamentals import _correlations as known
from hxsize_fundamentals._properties import FluidProperties

Form = Literal["plate", "cylinder", "sphere"]
Pose = Literal["vertical", "horizontal", "up", "down"]
TRANSITION = 5e5

FORCED: dict[Form, tuple[Correlation, ...]] = {
    "plate": (known.boundary_layer_plate, known.whitaker_plate),
    "cylinder": (known.churchill_bernstein, known.hilpert),
    "sphere": (known.whitaker_sphere,),
}


class Body(NamedTuple):
    form: Form
    pose: Pose
    """A level plate faces up or down."""
    along: float
    """The diameter, or a plate's length in the direction of flow."""
    buoyant: float
    """The length that natural convection goes by."""

    @property
    def natural(self) -> tuple[Correlation, ...]:
        if self.form == "sphere":
            return (known.still_sphere,)
        if self.pose == "vertical":
            return known.vertical, known.vertical_laminar
        return (known.level_cylinder,) if self.form == "cylinder" else (known.unstable_plate,)


class Film(NamedTuple):
    h: float
    correlation: Correlation
    number: float
    """Reynolds's, or Grashof's."""
    prandtl: float
    temperature: float
    """At which the properties were taken."""

    def report(self, calculation: Calculation, where: str) -> None:
        product = self.number * self.prandtl
        met = {"Reynolds_number": self.number, "Peclet_number": product, "Rayleigh_number": product}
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
    by_stream = correlation in (known.whitaker_plate, known.whitaker_sphere)
    at = fluid.t_fluid if by_stream else (fluid.t_fluid + t_surface) / 2
    ratio = fluid.viscosity_ratio(at, t_surface) if by_stream else 1.0
    reynolds, prandtl = velocity * body.along / fluid.kinematic_viscosity(at), fluid.prandtl(at)
    if body.form == "plate":
        nusselt = correlation(reynolds, prandtl, transition) * ratio**0.25
    else:
        nusselt = correlation(reynolds, prandtl, *([ratio] if by_stream else []))
    return Film(float(nusselt) * fluid.conductivity(at) / body.along, correlation, reynolds, prandtl, at)


def natural(body: Body, fluid: FluidProperties, t_surface: float, chosen: Correlation | None = None) -> Film:
    at = (fluid.t_fluid + t_surface) / 2
    viscosity, prandtl = fluid.kinematic_viscosity(at), fluid.prandtl(at)
    lift = fluid.expansion(at) * (t_surface - fluid.t_fluid)
    grashof = GRAVITY * abs(lift) * body.buoyant**3 / viscosity**2
    correlation = chosen or body.natural[0]
    if correlation is known.unstable_plate and (lift > 0) != (body.pose == "up"):
        correlation = known.stable_plate
    nusselt = float(correlation(grashof * prandtl, prandtl))
    if body.form == "cylinder" and body.pose == "vertical":
        # A wire is far beyond the fit, and can do no better than the same wire lying level.
        slender = nusselt * float(known.slender_gain(grashof, prandtl, body.buoyant / body.along))
        ratio = body.along / body.buoyant
        nusselt = min(slender, max(nusselt, float(known.level_cylinder(grashof * prandtl * ratio**3, prandtl)) / ratio))
    return Film(nusselt * fluid.conductivity(at) / body.buoyant, correlation, grashof, prandtl, at)


def combined(body: Body, h_forced: float, h_natural: float) -> float:
    """Churchill's rule, for buoyancy that acts with the flow or across it."""
    power = 3 if body.form == "plate" else 4
    return float((h_forced**power + h_natural**power) ** (1 / power))
