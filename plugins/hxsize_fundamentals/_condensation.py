"""A film of condensate from a still, saturated, pure vapor."""

import math
from typing import Literal

import numpy as np

from hxsize import quantities as kinds
from hxsize.plugin import Calculation, CaseError, Listing, field
from hxsize.toolkit import Properties, falling_film, film_scale, horizontal_film
from hxsize_fundamentals import _fields as shared
from hxsize_fundamentals._inputs import Inputs
from hxsize_fundamentals._saturated_properties import SaturatedProperties, check_densities

_WAVY, _TURBULENT = 30.0, 1600.0
_REYNOLDS = np.geomspace(1e-9, 1e9, 7201)


class FilmCondensation(shared.FluidCase):
    """Condensation on the outside of a plate or of tubes. Properties with no prefix are the liquid's."""

    shape: Literal["vertical-plate", "vertical-tube", "horizontal-tube"] = shared.shape(
        "A bank is a horizontal tube with rows.",
        dict.fromkeys(("bank", "tube bank", "horizontal bank", "horizontal tubes"), "horizontal-tube"),
    )
    correlation: Literal["wavy", "nusselt"] | None = field(
        "Correlation",
        None,
        "`nusselt` is his plain laminar film. The default, `wavy`, adds waves, turbulence, subcooling and splashing.",
    )
    length: float | None = shared.length("Length", "The height, if it stands upright.", "height")
    width: float | None = shared.length("Width", "Of a plate, one face of which counts. Default 1 m.")
    diameter: float | None = shared.size("Diameter", "Outside.")
    rows: int | None = field("Rows", None, "Horizontal tubes that drain one onto another. Default 1.", ge=1, le=1000)
    count: int | None = field("Number of tubes", None, "In all. Default: one column of rows.", ge=1, le=1_000_000)
    t_sat: float | None = shared.temperature("Saturation temperature", "In place of the pressure.")
    t_surface: float | None = shared.temperature("Surface temperature", "", "wall temperature")
    conductivity: float | None = shared.conductivity("Of the liquid.")
    cp: float | None = field("Specific heat", kinds.HEAT_CAPACITY, "Of the liquid.", ge=50, le=5e5)
    latent_heat: float | None = field("Latent heat", kinds.ENTHALPY, ge=3e3, le=3e7)
    vapor_density: float | None = field("Vapor density", kinds.DENSITY, ge=0, le=25e3)
    h: float | None = shared.coefficient("A result: the mean.")
    heat_flow: float | None = shared.heat_flow("A result: into the surface.")
    condensate_flow: float | None = field("Condensate flow", kinds.MASS_FLOW, "A result.", gt=0)


class FilmCondensationAnswers(shared.SolverAnswers):
    area: float | None = field("Area", kinds.AREA)
    heat_flux: float | None = shared.heat_flux("The mean.")
    film_reynolds: float | None = field(
        "Film Reynolds number", kinds.NUMBER, "4Γ/μ at the foot; on each side of a level tube."
    )
    regime: str | None = field("Regime", None, "Wavy from Re 30, and turbulent from 1,600.")
    t_properties: float | None = shared.temperature("Liquid's properties at")


# fmt: off
DATASHEET = (
    Listing("Result", ("h", "heat_flow", "heat_flux", "condensate_flow", "film_reynolds", "regime")),
    Listing("Surface", ("shape", "correlation", "length", "width", "diameter", "rows", "count", "area", "t_surface")),
    Listing("Fluid", (
        "fluid", "pressure", "t_sat", "latent_heat", "vapor_density", "t_properties", "density", "viscosity",
        "conductivity", "cp",
    )),
)
# fmt: on


def rate_film_condensation(inputs: Inputs, calculation: Calculation) -> None:
    shape, is_nusselt = inputs.any("shape"), inputs.any("correlation") == "nusselt"
    is_horizontal = shape == "horizontal-tube"
    length = inputs.extent("length", "condensate_flow") if is_horizontal else inputs.require("length")
    perimeter = (
        inputs.extent("width", "condensate_flow") if shape == "vertical-plate" else math.pi * inputs.require("diameter")
    )
    rows = (inputs.get("rows") if is_horizontal else None) or 1
    count = (None if shape == "vertical-plate" else inputs.get("count")) or rows
    phases, t_surface = SaturatedProperties(inputs, calculation), inputs.require("t_surface")
    delta_t_film = phases.t_sat - t_surface
    if delta_t_film <= 0:
        message = (
            f"Nothing condenses on a surface that is not below {kinds.TEMPERATURE.show(phases.t_sat)}. Check both."
        )
        raise CaseError("temperature-cross", message, "t_surface")
    if count < rows:
        raise CaseError("impossible-geometry", f"{rows} rows need at least as many tubes. Check both.", "count")
    if is_horizontal and count > 1 and not inputs.has("rows"):
        calculation.assume("The tubes lie side by side, and none drains onto another.")
    liquid, vapor_density = _film_properties(inputs, phases, t_surface, is_nusselt, calculation)
    # Rohsenow's correction allows for the subcooling of the film.
    latent_heat = phases.value("latent_heat") + 0.68 * float(liquid.cp) * delta_t_film
    if is_horizontal:
        h = float(horizontal_film(liquid, vapor_density, latent_heat, perimeter / math.pi, delta_t_film, rows))
        # The toolkit has Kern's row exponent of -1/6, for splashing drops. Nusselt's smooth sheets give -1/4.
        h *= rows ** (-1 / 12) if is_nusselt else 1.0
        calculation.cite("Nusselt (1916)" if is_nusselt else f"{horizontal_film.source}, and Rohsenow's subcooling")
        loading = h * delta_t_film * perimeter * rows / (2 * latent_heat)
    else:
        h = _vertical_coefficient(liquid, vapor_density, latent_heat, delta_t_film * length, is_nusselt, calculation)
        loading = h * delta_t_film * length / latent_heat
    reynolds, area = 4 * loading / float(liquid.viscosity), perimeter * length * count
    regime = "laminar" if reynolds < _WAVY else "wavy" if reynolds < _TURBULENT else "turbulent"
    calculation.record({"h": h, "area": area, "heat_flux": h * delta_t_film, "heat_flow": h * delta_t_film * area})
    calculation.record(
        {"condensate_flow": h * delta_t_film * area / latent_heat, "film_reynolds": reynolds, "regime": regime}
    )
    calculation.record({"correlation": "nusselt" if is_nusselt else "wavy"})
    calculation.assume("The vapor is pure, saturated and still. Even a trace of gas lowers h, and speed raises it.")
    if regime == ("turbulent" if is_horizontal else regime) != "laminar" and (is_nusselt or is_horizontal):
        hint = "" if is_horizontal else " Leave the correlation blank to allow for it."
        message = f"The film is {regime} (Re {reynolds:.0f}), so Nusselt's laminar h is too low.{hint}"
        calculation.warn("film-regime", message)


def _film_properties(
    inputs: Inputs, phases: SaturatedProperties, t_surface: float, is_nusselt: bool, calculation: Calculation
) -> tuple[Properties, float]:
    """Return the liquid's properties at the mean film temperature, and the vapor's density."""
    t_film = (phases.t_sat + t_surface) / 2
    names = ("density", "viscosity", "conductivity")
    density, viscosity, conductivity = (phases.value(name, t_film) for name in names)
    cp = (
        0.0
        if is_nusselt
        else phases.optional("cp", t_film, "With no cp, the film's subcooling and turbulence are left out.")
    )
    vapor_density = phases.optional("vapor_density", None, "The vapor's density is neglected.")
    check_densities(density, vapor_density)
    if not all(map(inputs.has, names)):
        calculation.record({"t_properties": t_film})
        if glide := phases.saturated.liquid.limit_before(phases.t_sat):
            message = (
                f"{glide}, below its dew point. The whole film is taken at the dew point, which overstates the heat."
            )
            calculation.warn("glide", message)
        if (limit := phases.saturated.liquid.limit_before(t_surface)) and limit != glide:
            raise CaseError("out-of-range", f"{limit}, so no film drains off this surface. Check it.", "t_surface")
    return Properties(*map(np.array, (t_film, cp, density, viscosity, conductivity))), vapor_density


def _vertical_coefficient(
    liquid: Properties,
    vapor_density: float,
    latent_heat: float,
    length_times_delta_t: float,
    is_nusselt: bool,
    calculation: Calculation,
) -> float:
    """Return the mean coefficient on a vertical surface, in W/m²·K."""
    scale = float(film_scale(liquid, vapor_density))
    # The film grows as dRe = 4 h ΔT dx / μλ, so this is the integral of dRe over the local h / scale.
    reduced_length = 4 * scale * length_times_delta_t / (float(liquid.viscosity) * latent_heat)
    if is_nusselt:
        calculation.cite("Nusselt (1916)")
        reynolds = (4 / 3) * reduced_length**0.75
    else:
        resistance = 1 / falling_film(_REYNOLDS, float(liquid.prandtl))
        steps = np.diff(_REYNOLDS) * (resistance[1:] + resistance[:-1]) / 2
        reduced_lengths = np.cumsum(np.append(0.75 * _REYNOLDS[0] * resistance[0], steps))
        reynolds = float(np.exp(np.interp(math.log(reduced_length), np.log(reduced_lengths), np.log(_REYNOLDS))))
        falling_film.report(calculation, "Along the film", film_Reynolds_number=reynolds)
        calculation.cite("Rohsenow's subcooling")
    return float(scale * reynolds / reduced_length)
