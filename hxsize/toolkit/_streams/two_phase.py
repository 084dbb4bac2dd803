"""The properties of a stream's liquid and vapor where it changes phase."""

import math
from typing import NamedTuple

import numpy as np

from hxsize._base.names import listed
from hxsize._contract.heat_curve import VISCOSITY_CHORD
from hxsize._contract.property_profiles import PROPERTIES
from hxsize._fluids.transport import GAS_CONSTANT
from hxsize.plugin import Array, CaseError, Numbers, Problem
from hxsize.quantities import DENSITY
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.two_phase_flow import blend
from hxsize.toolkit._streams.stream_properties import StreamProperties

FLOW_PROPERTIES = ("density", "viscosity", "vapor_density", "vapor_viscosity")
"""What a two-phase pressure drop needs."""


class TwoPhase(NamedTuple):
    """A stream that changes phase, at one or more positions. A phase that is absent has its saturated values.

    Attributes:
        flow: The whole stream's mass flow, in kg/s.
        quality: The vapor mass fraction.
        liquid: The properties of the liquid.
        vapor: The properties of the vapor.
        latent_heat: The heat for each kilogram that changes phase there, in J/kg.
        qualities: The vapor fractions at the inlet and at the outlet.
        hydrocarbon: Whether the fluid is a hydrocarbon, or None if that is not known.
    """

    flow: Numbers
    quality: Array
    liquid: Properties
    vapor: Properties
    latent_heat: Array
    qualities: tuple[float, float]
    hydrocarbon: bool | None

    @property
    def mixed(self) -> Properties:
        """The properties of the two phases taken as one homogeneous fluid."""
        return blend(self.quality, self.liquid, self.vapor)


def phase_property(medium: StreamProperties, name: str, enthalpy: Array) -> Array:
    """A property of the liquid or, with `vapor_` before its name, of the vapor. NaN is unknown."""
    saturation, is_vapor = medium.saturation, name.startswith("vapor_")
    assert saturation
    low, high = float(enthalpy.min()), float(enthalpy.max())
    single_phase, temperature = medium.phase_properties[is_vapor], medium.temperatures(enthalpy, low, high)
    alone = enthalpy > saturation.latent_heat if is_vapor else enthalpy < 0
    found = saturation.column(name, enthalpy)
    if found is None or alone.any():
        held = np.where(alone, temperature, saturation.t_dew if is_vapor else saturation.t_bubble)
        own = single_phase.value(name.removeprefix("vapor_"), held, float(held.min()), float(held.max()))
        found = own if found is None else np.where(alone, own, found)
    if name == "vapor_density" and np.isnan(found).any() and medium.molar_mass and medium.pressure:
        return medium.pressure * medium.molar_mass / (GAS_CONSTANT * temperature)
    return found


def two_phase(medium: StreamProperties, flow: Numbers, enthalpy: Array, ends: tuple[float, float]) -> TwoPhase:
    """Return both phases' properties at these enthalpies. `ends` are the enthalpies of the inlet and the outlet."""
    saturation = medium.saturation
    assert saturation
    temperature = medium.temperatures(enthalpy, float(enthalpy.min()), float(enthalpy.max()))
    liquid, vapor = (
        Properties(temperature, *(phase_property(medium, prefix + name, enthalpy) for name in PROPERTIES))
        for prefix in ("", "vapor_")
    )
    inlet, outlet = saturation.quality(np.array(ends)).tolist()
    hydrocarbon = medium.fluid._hydrocarbon if medium.fluid else None
    latent_heat = saturation.local_latent_heat(enthalpy)
    return TwoPhase(flow, saturation.quality(enthalpy), liquid, vapor, latent_heat, (inlet, outlet), hydrocarbon)


def mixed_density(medium: StreamProperties, enthalpy: float) -> float | None:
    """Return the homogeneous two-phase density, or None if a phase's density is unknown."""
    liquid, vapor = (float(phase_property(medium, name, np.array(enthalpy))) for name in ("density", "vapor_density"))
    quality = medium.quality(enthalpy) or 0.0
    return None if math.isnan(liquid + vapor) else 1 / (quality / vapor + (1 - quality) / liquid)


def unknown_properties(medium: StreamProperties, names: tuple[str, ...]) -> list[str]:
    """Return those of the named properties that no source gives at saturation."""
    assert medium.saturation
    ends = np.array([0.0, medium.saturation.latent_heat])
    return [name for name in names if np.isnan(phase_property(medium, name, ends)).any()]


def require_known(medium: StreamProperties, stream: TwoPhase, *names: str) -> None:
    for name in names:
        phase = stream.vapor if name.startswith("vapor_") else stream.liquid
        if np.isnan(getattr(phase, name.removeprefix("vapor_"))).any():
            raise lacking(medium, unknown_properties(medium, names) or [name])


def check_densities(medium: StreamProperties) -> None:
    """Catch a vapor's density typed where the liquid's belongs, or the reverse."""
    liquid, vapor = (float(phase_property(medium, name, np.array(0.0))) for name in ("density", "vapor_density"))
    given = [
        name
        for name, single_phase in zip(("density", "vapor_density"), medium.phase_properties, strict=True)
        if "density" in single_phase.profiles
    ]
    if given and liquid < 1.5 * vapor:
        side = medium.side
        message = (
            f"The liquid would be {DENSITY.show(liquid)} and its vapor {DENSITY.show(vapor)}. In a stream that changes "
            f"phase, {side}.density is the liquid's and {side}.vapor_density is the vapor's. Check both."
        )
        raise CaseError("conflict", message, f"{side}.{given[0]}")


def lacking(medium: StreamProperties, names: list[str]) -> CaseError:
    side = medium.side
    words = listed((f"liquid {name}" if name in PROPERTIES else name.replace("_", " ") for name in names), "and")
    fields = [f"{side}.{name}" for name in names]
    message = f"No source has the {words} of {medium.name} as it changes phase. Give {listed(fields, 'and')}"
    problems = [Problem(field=field, message=f"{message}, or else {side}.h or u.") for field in fields]
    return CaseError.of("missing-property", problems)


def viscosity_slope(medium: StreamProperties, enthalpy: Array) -> Array:
    """The liquid's d ln μ / d(1/T); 0 if its trend is not known."""
    assert medium.saturation
    single_phase, t_bubble = medium.phase_properties[0], medium.saturation.t_bubble
    of_curve = medium.saturation.column("viscosity_slope", enthalpy)
    if of_curve is not None:
        return np.nan_to_num(of_curve)
    colder = max(
        t_bubble - VISCOSITY_CHORD, t_bubble / 2, 0.0 if "viscosity" in single_phase.profiles else single_phase.low[0]
    )
    if t_bubble - colder < 1e-3:
        return np.zeros_like(enthalpy)
    cold, warm = single_phase.value("viscosity", np.array([colder, t_bubble]), colder, t_bubble)
    return np.full_like(enthalpy, math.log(cold / warm) / (1 / colder - 1 / t_bubble))


def pressure_slope(medium: StreamProperties, enthalpy: Array) -> Array:
    """dT/dP at saturation, by Clapeyron for a pure fluid. It is 0 for a table, which is taken as it stands."""
    saturation = medium.saturation
    assert saturation
    of_curve = saturation.column("pressure_slope", enthalpy)
    if of_curve is not None:
        return np.nan_to_num(of_curve)
    held = np.clip(enthalpy, 0.0, saturation.latent_heat)
    liquid, vapor = (phase_property(medium, name, held) for name in ("density", "vapor_density"))
    return np.asarray(saturation.temperature(held) * (1 / vapor - 1 / liquid) / saturation.latent_heat)
