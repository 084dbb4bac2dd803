"""A solid at one temperature whose surroundings suddenly change."""

import math
from typing import Literal

from hxsize import quantities as kinds
from hxsize.plugin import Calculation, CaseError, Listing, field
from hxsize_fundamentals import _fields as shared
from hxsize_fundamentals._heated_solid import DIMENSIONS, SLAB_WORDS, conduction_length
from hxsize_fundamentals._inputs import Inputs
from hxsize_fundamentals._series import Profile, absorbed_heat, semi_infinite, series

_LUMPED_UP_TO = 0.1
_NOTABLE_LAG = 0.02


class Transient(shared.FundamentalsCase):
    """Heating or cooling through a film, or from a surface that is held at a new temperature."""

    shape: Literal["slab", "cylinder", "sphere", "body", "semi-infinite"] = shared.shape(
        "A `body` is any shape, by its volume and area, and is always lumped.", SLAB_WORDS | {"lumped": "body"}
    )
    method: Literal["lumped", "series"] | None = field(
        "Method",
        None,
        "Default lumped up to a Biot number of 0.1, and the series above it or with a depth.",
        words={"exact": "series"},
    )
    thickness: float | None = shared.size("Thickness", "Of a slab, from face to face.")
    faces: int | None = field("Exposed faces", None, "Of a slab: 1 if the other is insulated. Default 2.", ge=1, le=2)
    diameter: float | None = shared.size("Diameter")
    length: float | None = shared.length("Length", "Of a cylinder whose ends pass heat too. Blank if it is long.")
    volume: float | None = field("Volume", shared.VOLUME, "Of a body.", ge=1e-18, le=1e9)
    area: float | None = shared.area("The surface of a body.")
    depth: float | None = field(
        "Depth", kinds.SHORT_LENGTH, "Below the surface, for t_final. Default: the center.", ge=0, le=1e4
    )
    density: float | None = field("Density", kinds.DENSITY, also=("rho",), ge=0.01, le=25e3)
    cp: float | None = field("Specific heat", kinds.HEAT_CAPACITY, also=("heat capacity",), ge=20, le=5e5)
    conductivity: float | None = shared.conductivity()
    diffusivity: float | None = field(
        "Diffusivity",
        shared.DIFFUSIVITY,
        "In place of density and cp.",
        also=("thermal diffusivity", "alpha"),
        ge=1e-10,
        le=0.1,
    )
    h: float | None = shared.coefficient()
    t_initial: float | None = shared.temperature("Initial temperature")
    t_fluid: float | None = shared.temperature("Fluid temperature", "", "ambient temperature")
    t_surface: float | None = shared.temperature("Surface temperature", "Held there; or a result, with h and t_fluid.")
    time: float | None = field("Time", shared.TIME, also=("duration",), ge=1e-7, le=1e12)
    t_final: float | None = shared.temperature("Final temperature", "A result: at the depth, after the time.")
    t_center: float | None = shared.temperature("Center temperature", "A result.", "centre temperature")
    t_mean: float | None = shared.temperature("Mean temperature", "A result.")


class TransientAnswers(shared.SolverAnswers):
    biot: float | None = field("Biot number", kinds.NUMBER, "On the volume over the surface.")
    fourier: float | None = field("Fourier number", kinds.NUMBER, "On the distance from the surface to the center.")
    time_constant: float | None = field("Time constant", shared.TIME, "Of a lumped solid.")
    heat: float | None = field("Heat taken in", shared.HEAT, "By a sphere, a body or a cylinder with a length.")
    heat_per_area: float | None = field("Heat per area", shared.HEAT_PER_AREA, "Taken in so far. Negative in cooling.")
    heat_flux: float | None = shared.heat_flux("Into a semi-infinite solid, at that time.")
    penetration: float | None = field(
        "Penetration", kinds.SHORT_LENGTH, "3.64√(αt): the depth that has felt 1% at most."
    )


# fmt: off
DATASHEET = (
    Listing("Result", (
        "time", "depth", "t_final", "t_center", "t_mean", "t_surface", "heat", "heat_per_area", "heat_flux",
    )),
    Listing("Solid", (
        "shape", "thickness", "faces", "diameter", "length", "volume", "area", "density", "cp", "conductivity",
        "diffusivity",
    )),
    Listing("Conditions and working", (
        "t_initial", "t_fluid", "h", "method", "biot", "fourier", "time_constant", "penetration",
    )),
)
# fmt: on


class _Solid:
    """A solid's thermal properties. Any two of conductivity, diffusivity and ρ·cp give the third."""

    def __init__(self, inputs: Inputs, calculation: Calculation) -> None:
        self.inputs = inputs
        self.stated = inputs.get("diffusivity")
        if self.stated and all(map(inputs.has, ("conductivity", "density", "cp"))):
            implied = inputs.require("conductivity") / (inputs.require("density") * inputs.require("cp"))
            if abs(implied / self.stated - 1) > 0.05:
                message = f"The other properties make this {shared.DIFFUSIVITY.show(implied)}. Check them, or blank it."
                raise CaseError("conflict", message, "diffusivity")

    @property
    def has_capacity(self) -> bool:
        return self.inputs.has("density") and self.inputs.has("cp")

    @property
    def capacity(self) -> float:
        if self.stated and not self.has_capacity:
            return self.inputs.require("conductivity", "density and cp") / self.stated
        return self.inputs.require("density") * self.inputs.require("cp")

    @property
    def conductivity(self) -> float:
        if self.stated and self.has_capacity and not self.inputs.has("conductivity"):
            return self.stated * self.capacity
        return self.inputs.require("conductivity")

    @property
    def diffusivity(self) -> float:
        if not self.inputs.has("conductivity", "density", "cp"):
            return self.inputs.require("diffusivity", "conductivity, density and cp")
        return self.stated or self.conductivity / self.capacity

    @property
    def has_heat_data(self) -> bool:
        """Whether enough is given to compute the heat as well as the temperature."""
        return self.has_capacity or self.inputs.has("conductivity")


def rate_transient(inputs: Inputs, calculation: Calculation) -> None:
    t_initial, time = inputs.require("t_initial"), inputs.require("time")
    if inputs.has("h", "t_fluid") or not inputs.has("t_surface"):
        t_far, h = inputs.require("t_fluid", "t_surface"), inputs.require("h", "t_surface")
    else:
        t_far, h = inputs.require("t_surface"), math.inf
    solve = _semi_infinite_solid if inputs.any("shape") == "semi-infinite" else _finite_solid
    thetas = solve(inputs, _Solid(inputs, calculation), h, time, t_far - t_initial, calculation)
    calculation.record({name: t_far + theta * (t_initial - t_far) for name, theta in thetas.items()})


def _semi_infinite_solid(
    inputs: Inputs, solid: _Solid, h: float, time: float, delta_t: float, calculation: Calculation
) -> dict[str, float]:
    depth, diffusion_length = inputs.require("depth"), math.sqrt(solid.diffusivity * time)
    penetration_biot = h if math.isinf(h) else h * diffusion_length / solid.conductivity
    surface = semi_infinite(0.0, penetration_biot)
    calculation.cite("The error-function solution for a semi-infinite solid")
    calculation.record({"diffusivity": solid.diffusivity, "penetration": 3.64 * diffusion_length})
    if solid.has_heat_data:
        conductance = solid.conductivity / (math.sqrt(math.pi) * diffusion_length) if math.isinf(h) else h * surface
        heat = solid.capacity * delta_t * diffusion_length * absorbed_heat(penetration_biot)
        calculation.record({"heat_flux": conductance * delta_t, "heat_per_area": heat})
    return {"t_final": semi_infinite(depth / (2 * diffusion_length), penetration_biot), "t_surface": surface}


def _finite_solid(
    inputs: Inputs, solid: _Solid, h: float, time: float, delta_t: float, calculation: Calculation
) -> dict[str, float]:
    shape, method = inputs.any("shape"), inputs.any("method")
    length, depth, half_width = inputs.get("length") if shape == "cylinder" else None, None, 0.0
    if shape == "body":
        volume: float | None = inputs.require("volume")
        volume_over_area = inputs.require("volume") / inputs.require("area")
    else:
        half_width, depth = conduction_length(inputs, shape), inputs.get("depth")
        volume_over_area = 1 / (DIMENSIONS[shape] / half_width + (2 / length if length else 0.0))
        volume = 4 / 3 * math.pi * half_width**3 if shape == "sphere" else length and math.pi * half_width**2 * length
    if depth is not None and depth > half_width * (1 + 1e-9):
        message = (
            f"The center is only {kinds.SHORT_LENGTH.show(half_width)} deep. Measure from the nearest exposed surface."
        )
        raise CaseError("impossible-geometry", message, "depth")
    if math.isinf(h) and (shape == "body" or method == "lumped"):
        raise CaseError("conflict", "A lumped solid needs h and t_fluid, in place of this.", "t_surface")
    if shape == "body" and method == "series":
        raise CaseError("conflict", "There is no series for a body. Use a slab, a cylinder or a sphere.", "method")
    has_biot = math.isinf(h) or method == "series" or inputs.has("conductivity", "diffusivity")
    biot = (h if math.isinf(h) else h * volume_over_area / solid.conductivity) if has_biot else None
    method = method or ("series" if half_width and biot and (biot > _LUMPED_UP_TO or depth is not None) else "lumped")
    if method == "series":
        profile = _series_profile(
            shape, half_width, length, h if math.isinf(h) else h / solid.conductivity, solid.diffusivity * time
        )
        calculation.cite("The exact series" + (", as the product of a cylinder's and a slab's" if length else ""))
    else:
        constant = solid.capacity * volume_over_area / h
        profile = Profile(lambda _: math.exp(-time / constant), math.exp(-time / constant))
        calculation.record({"time_constant": constant})
        _check_lumped(biot, shape, calculation)
        if has_biot and half_width:
            lag = (
                _series_profile(shape, half_width, length, h / solid.conductivity, solid.diffusivity * time).at(1)
                - profile.mean
            )
            if lag > _NOTABLE_LAG:
                behind = kinds.TEMPERATURE_DIFFERENCE.show(lag * abs(delta_t), 2)
                calculation.warn(
                    "lumped-lag", f"The center lags this lumped answer by {behind}. The method series is exact."
                )
    calculation.record({"method": method, "biot": None if math.isinf(h) else biot})
    if has_biot and half_width:
        calculation.record({"diffusivity": solid.diffusivity, "fourier": solid.diffusivity * time / half_width**2})
    if solid.has_heat_data:
        heat = solid.capacity * delta_t * (1 - profile.mean)
        calculation.record({"heat": volume and heat * volume, "heat_per_area": heat * volume_over_area})
    relative_depth = 1.0 if depth is None else min(depth / half_width, 1.0)
    if depth is None and method == "series":
        calculation.assume("The final temperature is that of the center.")
    return {
        "t_final": profile.at(relative_depth),
        "t_center": profile.at(1),
        "t_surface": profile.at(0),
        "t_mean": profile.mean,
    }


def _series_profile(shape: str, half_width: float, length: float | None, h_over_k: float, alpha_t: float) -> Profile:
    """Return the exact profile. That of a short cylinder is taken halfway along its length."""
    transverse = series(DIMENSIONS[shape], h_over_k * half_width, alpha_t / half_width**2)
    if not length:
        return transverse
    axial = series(1, h_over_k * length / 2, 4 * alpha_t / length**2)
    return Profile(lambda depth: transverse.at(depth) * axial.at(1.0), transverse.mean * axial.mean)


def _check_lumped(biot: float | None, shape: str, calculation: Calculation) -> None:
    calculation.cite("Lumped capacity")
    if biot is None:
        message = "With no conductivity the Biot number is not known, so the solid may not be at one temperature."
        calculation.warn("biot-unchecked", message)
    elif biot > _LUMPED_UP_TO:
        hint = "Take it as a slab, a cylinder or a sphere." if shape == "body" else "Use the series."
        message = f"The Biot number is {biot:.2g}. Above 0.1 the inside lags the lumped answer. {hint}"
        calculation.warn("biot", message)
    else:
        calculation.assume(f"At a Biot number of {biot:.2g}, the solid is taken to be at one temperature.")
