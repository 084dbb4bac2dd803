"""Convection on a plate, a cylinder or a sphere."""

import math
from contextlib import suppress

from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit import GRAVITY
from hxsize_fundamentals import _correlations as correlations
from hxsize_fundamentals._external_convection import (
    FORCED,
    TRANSITION,
    Body,
    BodyShape,
    Film,
    Orientation,
    combined,
    forced,
    natural,
)
from hxsize_fundamentals._inputs import Inputs, named_correlation
from hxsize_fundamentals._properties import FluidProperties
from hxsize_fundamentals._tube import rate_tube

_FORCED_BELOW, _NATURAL_ABOVE = 0.1, 10.0


def rate_convection(inputs: Inputs, calculation: Calculation) -> None:
    shape = inputs.any("shape")
    if shape == "tube":
        rate_tube(inputs, calculation)
        return
    body, area = _body(shape, inputs)
    chosen = named_correlation(inputs, (*FORCED[body.form], *(() if shape == "plate" else body.natural)))
    # Naming a natural-convection correlation allows a still fluid, just as giving an orientation does.
    is_natural = chosen in body.natural
    flowing = shape in ("plate", "cylinder") and not is_natural
    instead = f"use the shape {'vertical-plate' if shape == 'plate' else 'horizontal-cylinder'} in still fluid"
    velocity = inputs.require("velocity", instead) if flowing or (chosen and not is_natural) else inputs.get("velocity")
    t_fluid, t_surface = inputs.require("t_fluid"), inputs.require("t_surface")
    if velocity == 0 and shape == "plate":
        raise CaseError("invalid-input", f"Nothing flows along the plate. Give a velocity, or {instead}.", "velocity")
    fluid = FluidProperties.of(inputs, t_fluid, calculation)
    forced_film = natural_film = None
    if velocity:
        transition = inputs.get("transition_reynolds") if body.form == "plate" else None
        transition = TRANSITION if transition is None else transition
        forced_film = forced(body, fluid, velocity, t_surface, None if is_natural else chosen, transition)
        _record_forced(body, forced_film, fluid, transition, calculation)
        fluid.check_speed(velocity, t_fluid)
    if not velocity or is_natural or shape != body.form:
        natural_film = natural(body, fluid, t_surface, chosen if is_natural else None)
        _record_natural(body, natural_film, fluid, t_surface, calculation)
    film = forced_film or natural_film
    assert film
    h = combined(body, forced_film.h, natural_film.h) if forced_film and natural_film else film.h
    if velocity:
        _check_mixed_convection(body, fluid, velocity, t_surface, natural_film is not None, calculation)
    if forced_film and natural_film:
        calculation.record({"h_forced": forced_film.h, "h_natural": natural_film.h})
    fluid.check_wall(t_surface)
    fluid.record(film.temperature, "kinematic_viscosity", "conductivity")
    calculation.record(
        {
            "h": h,
            "nusselt": h
            * (body.flow_length if forced_film else body.buoyancy_length)
            / fluid.conductivity(film.temperature),
            "area": area,
            "heat_flux": h * (t_surface - t_fluid),
            "heat_flow": h * area * (t_surface - t_fluid),
            "correlation": chosen.name if chosen else film.correlation.name,
        }
    )


def _body(shape: str, inputs: Inputs) -> tuple[Body, float]:
    """Return the body and its surface area."""
    prefix, _, name = shape.rpartition("-")
    form: BodyShape = "plate" if name == "plate" else "cylinder" if name == "cylinder" else "sphere"
    orientation: Orientation = "vertical" if prefix == "vertical" else "horizontal"
    if form == "plate":
        length = inputs.require("length")
        width = inputs.require("width") if prefix == "horizontal" else inputs.extent("width")
        if prefix != "horizontal":
            return Body(form, orientation, length, length), length * width
        orientation = inputs.default("facing", "up", "The plate faces up.")
        return Body(form, orientation, length, length * width / (2 * (length + width))), length * width
    diameter = inputs.require("diameter")
    if form == "sphere":
        return Body(form, orientation, diameter, diameter), math.pi * diameter**2
    length = inputs.require("length") if orientation == "vertical" else inputs.extent("length")
    return Body(
        form, orientation, diameter, length if orientation == "vertical" else diameter
    ), math.pi * diameter * length


def _record_forced(body: Body, film: Film, fluid: FluidProperties, transition: float, calculation: Calculation) -> None:
    reynolds, prandtl, length = film.flow_number, film.prandtl, body.flow_length
    calculation.record({"reynolds": reynolds, "regime": "forced"})
    if body.form != "plate" or film.correlation is correlations.whitaker_plate:
        film.report(calculation, "Forced convection")
        return
    is_laminar = reynolds <= transition
    if is_laminar:
        correlations.laminar_boundary_layer_plate.report(calculation, "Forced convection", Reynolds_number=reynolds)
    else:
        film.correlation.report(calculation, "Forced convection", Reynolds_number=reynolds, Prandtl_number=prandtl)
    if transition == TRANSITION:
        calculation.derive("transition_reynolds", transition, "The boundary layer turns turbulent at Re 500,000.")
    local = (correlations.laminar_plate if is_laminar else correlations.turbulent_plate)(reynolds, prandtl)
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
    expansion, rayleigh = fluid.expansion(film.temperature), film.flow_number * film.prandtl
    turbulent = rayleigh > (1e7 if film.correlation is correlations.unstable_plate else 1e9)
    calculation.record(
        {
            "grashof": film.flow_number,
            "rayleigh": rayleigh,
            "expansion": abs(expansion) or None,
            "regime": f"natural, {'turbulent' if turbulent else 'laminar'}",
            "mixed_velocity": _buoyant_velocity(body, fluid, t_surface),
        }
    )
    if body.form == "cylinder" and body.orientation == "vertical":
        calculation.cite("The curvature of an upright cylinder: Popiel (2008), after Cebeci")
    if fluid.looked_up and fluid.expansion(fluid.t_fluid) * fluid.expansion(t_surface) < 0:
        message = "The fluid is densest between the two temperatures, so it both rises and sinks. h may be far out."
        calculation.warn("density-maximum", message)


def _buoyant_velocity(body: Body, fluid: FluidProperties, t_surface: float) -> float:
    """Return the velocity at which Gr = Re², in m/s."""
    buoyancy = fluid.expansion((fluid.t_fluid + t_surface) / 2) * (t_surface - fluid.t_fluid)
    return math.sqrt(GRAVITY * abs(buoyancy) * body.buoyancy_length)


def _check_mixed_convection(
    body: Body, fluid: FluidProperties, velocity: float, t_surface: float, counted: bool, calculation: Calculation
) -> None:
    # Buoyancy that is not counted is only checked, so a fluid whose expansion is not known is let through.
    with suppress(CaseError):
        mixed_velocity = _buoyant_velocity(body, fluid, t_surface)
        richardson = (mixed_velocity / velocity) ** 2
        calculation.record({"richardson": richardson, "mixed_velocity": mixed_velocity})
        if counted:
            regime = "forced" if richardson < _FORCED_BELOW else "natural" if richardson > _NATURAL_ABOVE else "mixed"
            calculation.record({"regime": regime})
            calculation.assume("Buoyancy acts with the flow or across it. Against the flow, h can be less.")
        elif richardson > _FORCED_BELOW:
            hint = (
                "Name the correlation churchill"
                if body.form == "sphere"
                else "Give the shape as vertical or horizontal"
            )
            message = f"Gr/Re² is {richardson:.2g}, so natural convection matters, and is left out. {hint} to count it."
            calculation.warn("mixed-convection", message)
