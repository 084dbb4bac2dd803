"""Record a boiling stream's pressure and limits, and say what they rest on."""

import numpy as np

from hxsize.plugin import Array, Calculation, Numbers
from hxsize.quantities import HEAT_FLUX, TEMPERATURE, TEMPERATURE_DIFFERENCE
from hxsize.toolkit._correlations.two_phase_flow import GRAVITY, martinelli
from hxsize.toolkit._rating.property_checks import check_two_phase_sources
from hxsize.toolkit._rating.surface_checks import check_two_phase_passage
from hxsize.toolkit._thermal.resistances import Film
from hxsize.toolkit._thermal.two_phase.boiling import BoilingStream
from hxsize.toolkit._thermal.two_phase.boiling_pressure import BoilingPressureProfile, PressureProfile
from hxsize.toolkit._thermal.two_phase.condensing import mixed_ends
from hxsize.toolkit._thermal.zones import Zones

CRITICAL_FLUX_LIMIT = 0.7
"""The share of the critical flux that a design may use, after Palen."""
_PROFILE_ROWS = 11
# With a hot stream at this multiple of the critical temperature, as in a cryogenic vaporizer, film boiling is certain.
_FILM_BOILING_RATIO = 1.5
# Below this flux, in W/m², bubbles may not form on a smooth tube.
_MIN_NUCLEATE_FLUX = 6300.0


def report_boiling(
    boiling: BoilingStream,
    profile: PressureProfile,
    film: Film,
    clean: Film,
    zones: Zones,
    correlated: bool,
    calculation: Calculation,
) -> list[str]:
    """Cite and check the boiling methods, and return the reasons that the unit fails.

    Call it once the stream's pressure drop and heat fluxes are recorded.
    """
    state, surface, values = boiling.state, boiling.surface, calculation.values
    boiling.passage.report_inlet(state.flow, mixed_ends(state).inlet, calculation)
    check_two_phase_sources(state, calculation)
    flux = (zones.t_hot - zones.t_cold) / zones.resistance
    if selected := boiling.selected:
        selected.report(boiling.stream, "Boiling", correlated, calculation, heat_flux=flux * surface.scale("cold"))
        is_built_in = correlated and not selected.film
        boiling.model._report_parts(boiling.stream, boiling.liquid, is_built_in, not selected.friction, calculation)
    else:
        boiling.model.report(boiling.stream, boiling.liquid, correlated, calculation)
    check_two_phase_passage(boiling.passage, boiling.model, profile.drops, calculation)
    if surface.circuit:
        _tabulate_profile(boiling, profile, film, zones, calculation)
        surface.circuit.report(profile.inlet, profile.outlet, float(sum(profile.drops.values())), calculation)
    elif surface._is_pool:
        _check_depth(boiling, zones, calculation)
    else:
        calculation.assume("The cold stream boils at its inlet pressure throughout, which errs on the safe side.")
    if correlated and np.min(boiling.wet) < 1:
        calculation.warn(
            "dry-out",
            "The wall dries out towards the outlet, where the coefficient is only an estimate and deposits bake on.",
        )
    if correlated and surface._is_pool and np.max(flux) < _MIN_NUCLEATE_FLUX:
        message = f"The flux is under {HEAT_FLUX.show(_MIN_NUCLEATE_FLUX, 2)}, where nucleate boiling may not start."
        calculation.warn("low-flux", message)
    if "critical_flux" not in values:
        message = "The critical heat flux is not checked. Give cold.pressure and cold.critical_pressure."
        calculation.warn("limit-not-checked", message)
        return []
    critical, fraction = (float(np.asarray(values[name])) for name in ("critical_flux", "critical_flux_share"))
    if fraction > CRITICAL_FLUX_LIMIT * (1 + 1e-9):
        return [
            f"The heat flux reaches {fraction:.1%} of the critical flux, {HEAT_FLUX.show(critical, 3)}, and "
            f"{CRITICAL_FLUX_LIMIT:.0%} is allowed. The tubes may blanket with vapor. Use more area."
        ]
    boils = (boiling.stream.quality > 0) * boiling.boils * (boiling.stream.quality < 1)
    boils = np.ones_like(boils) if surface._is_pool else boils
    t_hot, t_critical = float(np.max(zones.t_hot * (boils > 0))), boiling.liquid.critical_temperature
    if correlated and t_hot > _FILM_BOILING_RATIO * t_critical:
        return [
            f"At {TEMPERATURE.show(t_hot)} the hot stream is so far above the liquid's critical temperature that a "
            "film of vapor will cover the wall. Film boiling is not modelled: give its coefficient as cold.h."
        ]
    if (
        uncontrolled := float(np.max((clean.t_wall - zones.t_cold) * clean.h * boils / surface.scale("cold")))
    ) > critical:
        calculation.warn(
            "film-boiling",
            f"When clean and left uncontrolled, the unit would see {HEAT_FLUX.show(uncontrolled, 3)}, which is past "
            "the critical flux. Throttle the heating medium, or use a cooler one, so that the tubes do not blanket "
            "with vapor.",
        )
    elif t_hot > t_critical:
        calculation.warn(
            "film-boiling",
            f"At {TEMPERATURE.show(t_hot)} the hot stream is above the liquid's critical temperature. If the wall "
            "gets hot before it is wet, it may stay under a film of vapor and pass far less heat. Start with it wet.",
        )
    return []


def _check_depth(boiling: BoilingStream, zones: Zones, calculation: Calculation) -> None:
    calculation.assume(
        "The pool is mixed, at the boiling point of its vapor space, so a cold feed adds duty but no zone."
    )
    head = GRAVITY * float(np.mean(boiling.stream.liquid.density)) * boiling.model.height / 2
    # Bubbles take up about half of the pool.
    rise, mean_difference = float(boiling.liquid.rise(head / 2)), 1 / float(zones.weights.sum())
    if rise > 0.1 * mean_difference:
        calculation.warn(
            "static-head",
            f"The depth of the pool raises its boiling point by about {TEMPERATURE_DIFFERENCE.show(rise, 2)} of the "
            f"{TEMPERATURE_DIFFERENCE.show(mean_difference, 3)} available, which is not counted. Allow a margin.",
        )


def _tabulate_profile(
    boiling: BoilingStream, profile: PressureProfile, film: Film, zones: Zones, calculation: Calculation
) -> None:
    pressure_profile, liquid = BoilingPressureProfile(boiling, zones.area_fractions()), boiling.liquid
    along = np.cumsum(pressure_profile.fractions) - pressure_profile.fractions / 2

    def from_inlet(values: Numbers) -> Array:
        return pressure_profile.from_inlet(values + 0 * zones.position)

    pressure, stream = boiling.state.medium.pressure, boiling.stream
    columns = {
        "pressure": pressure + profile.pressure_above_vessel if pressure else None,
        "temperature": from_inlet(zones.t_cold),
        "boiling_point": from_inlet(zones.t_cold + boiling.subcooling),
        "quality": profile.quality,
        "void": profile.void,
        "h": from_inlet(film.h),
        "heat_flux": from_inlet((zones.t_hot - zones.t_cold) / zones.resistance),
    }
    inverse = 1 / from_inlet(martinelli(np.clip(stream.quality, 1e-12, 1 - 1e-12), stream.liquid, stream.vapor))
    rows = []
    for place in np.linspace(0.0, 1.0, _PROFILE_ROWS):
        row = {name: float(np.interp(place, along, each)) for name, each in columns.items() if each is not None}
        row |= {"martinelli": 1 / float(np.interp(place, along, inverse))} if row["quality"] > 1e-6 else {}
        rows.append({f"profile.{name}": value for name, value in ({"along": float(place)} | row).items()})
    calculation.tabulate("profile", rows)
    calculation.values["cold.boiling_point_rise"] = float(liquid.rise(profile.pressure_above_vessel[0]))
