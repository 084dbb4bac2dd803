"""Convection on a plate, a cylinder or a sphere."""

import math
from contextlib import suppress

from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit import GRAVITY
from hxsize_fundamentals import _correlations as known
from hxsize_fundamentals._given import Given, choose
from hxsize_fundamentals._outside import FORCED, TRANSITION, Body, Film, Form, Pose, combined, forced, natural
from hxsize_fundamentals._properties import FluidProperties
from hxsize_fundamentals._tube import in_tube

_FORCED_BELOW, _NATURAL_ABOVE = 0.1, 10.0


def convect(given: Given, calculation: Calculation) -> None:
    shape = given.any("shape")
    if shape == "tube":
        in_tube(given, calculation)
        return
    body, area = _body(shape, given)
    chosen = choose(given, (*FORCED[body.form], *(() if shape == "plate" else body.natural)))
    # A natural correlation that is named says as well as a pose does that the fluid may be still.
    is_natural = chosen in body.natural
    flowing = shape in ("plate", "cylinder") and not is_natural
    instead = f"use the shape {'vertical-plate' if shape == 'plate' else 'horizontal-cylinder'} in still fluid"
    velocity = given.need("velocity", instead) if flowing or (chosen and not is_natural) else given.get("velocity")
    t_fluid, t_surface = given.need("t_fluid"), given.need("t_surface")
    if velocity == 0 and shape == "plate":
        raise CaseError("invalid-input", f"Nothing flows along the plate. Give a velocity, or {instead}.", "velocity")
    fluid = FluidProperties.of(given, t_fluid, calculation)
    driven = still = None
    if velocity:
        transition = given.get("transition_reynolds") if body.form == "plate" else None
        transition = TRANSITION if transition is None else transition
        driven = forced(body, fluid, velocity, t_surface, None if is_natural else chosen, transition)
        _record_forced(body, driven, fluid, transition, calculation)
        fluid.check_speed(velocity, t_fluid)
    if not velocity or is_natural or shape != body.form:
        still = natural(body, fluid, t_surface, chosen if is_natural else None)
        _record_natural(body, still, fluid, t_surface, calculation)
    film = driven or still
    assert film
    h = combined(body, driven.h, still.h) if driven and still else film.h
    if velocity:
        _weigh_buoyancy(body, fluid, velocity, t_surface, still is not None, calculation)
    if driven and still:
        calculation.record({"h_forced": driven.h, "h_natural": still.h})
    fluid.check_wall(t_surface)
    fluid.record(film.temperature, "kinematic_viscosity", "conductivity")
    calculation.record(
        {
            "h": h,
            "nusselt": h * (body.along if driven else body.buoyant) / fluid.conductivity(film.temperature),
            "area": area,
            "heat_flux": h * (t_surface - t_fluid),
            "heat_flow": h * area * (t_surface - t_fluid),
            "correlation": chosen.name if chosen else film.correlation.name,
        }
    )


def _body(shape: str, given: Given) -> tuple[Body, float]:
    """With its area."""
    lead, _, name = shape.rpartition("-")
    form: Form = "plate" if name == "plate" else "cylinder" if name == "cylinder" else "sphere"
    pose: Pose = "vertical" if lead == "vertical" else "horizontal"
    if form == "plate":
        length = given.need("length")
        width = given.need("width") if lead == "horizontal" else given.extent("width")
        if lead != "horizontal":
            return Body(form, pose, length, length), length * width
        pose = given.default("facing", "up", "The plate faces up.")
        return Body(form, pose, length, length * width / (2 * (length + width))), length * width
    diameter = given.need("diameter")
    if form == "sphere":
        return Body(form, pose, diameter, diameter), math.pi * diameter**2
    length = given.need("length") if pose == "vertical" else given.extent("length")
    return Body(form, pose, diameter, length if pose == "vertical" else diameter), math.pi * diameter * length


def _record_forced(body: Body, film: Film, fluid: FluidProperties, transition: float, calculation: Calculation) -> None:
    reynolds, prandtl, length = film.number, film.prandtl, body.along
    calculation.record({"reynolds": reynolds, "regime": "forced"})
    if body.form != "plate" or film.correlation is known.whitaker_plate:
        film.report(calculation, "Forced convection")
        return
    is_laminar = reynolds <= transition
    if is_laminar:
        known.laminar_boundary_layer_plate.report(calculation, "Forced convection", Reynolds_number=reynolds)
    else:
        film.correlation.report(calculation, "Forced convection", Reynolds_number=reynolds, Prandtl_number=prandtl)
    if transition == TRANSITION:
        calculation.derive("transition_reynolds", transition, "The boundary layer turns turbulent at Re 500,000.")
    local = (known.laminar_plate if is_laminar else known.turbulent_plate)(reynolds, prandtl)
    thickness = length * (5 / math.sqrt(reynolds) if is_laminar else 0.37 * reynolds**-0.2)
    calculation.record(
        {
            "regime": "laminar" if is_laminar else "laminar, then turbulent" if transition else "turbulent",
            "h_local": float(local) * fluid.conductivity(film.temperature) / length,
            "boundary_layer": thickness,
            "thermal_boundary_layer": thickness / prandtl ** (1 / 3) if is_laminar else thickness,
            "laminar_length": length * transition / reynolds,
        }
    )


def _record_natural(body: Body, film: Film, fluid: FluidProperties, t_surface: float, calculation: Calculation) -> None:
    film.report(calculation, "Natural convection")
    expansion, rayleigh = fluid.expansion(film.temperature), film.number * film.prandtl
    turbulent = rayleigh > (1e7 if film.correlation is known.unstable_plate else 1e9)
    calculation.record(
        {
            "grashof": film.number,
            "rayleigh": rayleigh,
            "expansion": abs(expansion) or None,
            "regime": f"natural, {'turbulent' if turbulent else 'laminar'}",
            "mixed_velocity": _buoyant_speed(body, fluid, t_surface),
        }
    )
    if body.form == "cylinder" and body.pose == "vertical":
        calculation.cite("The curvature of an upright cylinder: Popiel (2008), after Cebeci")
    if fluid.looked_up and fluid.expansion(fluid.t_fluid) * fluid.expansion(t_surface) < 0:
        message = "The fluid is densest between the two temperatures, so it both rises and sinks. h may be far out."
        calculation.warn("density-maximum", message)


def _buoyant_speed(body: Body, fluid: FluidProperties, t_surface: float) -> float:
    lift = fluid.expansion((fluid.t_fluid + t_surface) / 2) * (t_surface - fluid.t_fluid)
    return math.sqrt(GRAVITY * abs(lift) * body.buoyant)


def _weigh_buoyancy(
    body: Body, fluid: FluidProperties, velocity: float, t_surface: float, counted: bool, calculation: Calculation
) -> None:
    # Buoyancy that is not counted is only checked, so a fluid whose expansion is not known is let through.
    with suppress(CaseError):
        even = _buoyant_speed(body, fluid, t_surface)
        richardson = (even / velocity) ** 2
        calculation.record({"richardson": richardson, "mixed_velocity": even})
        if counted:
            regime = "forced" if richardson < _FORCED_BELOW else "natural" if richardson > _NATURAL_ABOVE else "mixed"
            calculation.record({"regime": regime})
            calculation.assume("Buoyancy acts with the flow or across it. Against the flow, h can be less.")
        elif richardson > _FORCED_BELOW:
            mend = (
                "Name the correlation churchill"
                if body.form == "sphere"
                else "Give the shape as vertical or horizontal"
            )
            message = f"Gr/Re² is {richardson:.2g}, so natural convection matters, and is left out. {mend} to count it."
            calculation.warn("mixed-convection", message)
