"""Correlations for a condensing film, for two-phase friction and for flooding."""

import numpy as np

from hxsize._base.aliases import renamed_arguments
from hxsize.plugin import Array, Numbers, Scatter, correlation
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.two_phase_flow import GRAVITY, martinelli

_WAVY_END = 1600.0


def film_scale(liquid: Properties, vapor_density: Numbers) -> Array:
    """Return k(ρ·Δρ·g/μ²)^⅓, which turns a falling film's Nusselt number into its coefficient.

    Args:
        liquid: The properties of the liquid.
        vapor_density: In kg/m³.

    Returns:
        The scale, in W/m²·K.
    """
    return liquid.conductivity * np.cbrt(
        liquid.density * (liquid.density - vapor_density) * GRAVITY / liquid.viscosity**2
    )


@correlation(
    "nusselt",
    "horizontal-film",
    "Nusselt (1916), with Kern's inundation",
    equation="h = 0.728 [ρ·Δρ·g·λ·k³ / (μ·d·ΔT)]^¼ rows^(−1/6)",
    scatter=Scatter(0.2),
)
@renamed_arguments(across="delta_t_film")
def horizontal_film(
    liquid: Properties,
    vapor_density: Numbers,
    latent_heat: Numbers,
    diameter: Numbers,
    delta_t_film: Numbers,
    rows: Numbers = 1,
) -> Array:
    """Return Nusselt's mean condensing coefficient for a column of horizontal tubes in still vapor.

    Args:
        liquid: The properties of the liquid.
        vapor_density: In kg/m³.
        latent_heat: In J/kg.
        diameter: The outside diameter of a tube, in m.
        delta_t_film: The temperature drop across the condensate, in K.
        rows: The number of tubes that lie one above another.

    Returns:
        The coefficient, in W/m²·K.
    """
    draining = liquid.density * (liquid.density - vapor_density) * GRAVITY * latent_heat * liquid.conductivity**3
    return np.asarray(
        0.728 * np.sqrt(np.sqrt(draining / (liquid.viscosity * diameter * delta_t_film))) * rows ** (-1 / 6)
    )


@correlation(
    "falling film",
    "vertical-film",
    "Nusselt's laminar, Kutateladze's wavy and Labuntsov's turbulent film",
    film_Reynolds_number=(0, 3e4),
    equation="h / k(ρ·Δρ·g/μ²)^⅓ = 1.10 Re^−⅓, then 0.756 Re^−0.22, then 0.023 Re^¼ √Pr",
    scatter=Scatter(0.2),
)
def falling_film(reynolds: Numbers, prandtl: Numbers) -> Array:
    """Return the local coefficient of a condensate film on a vertical wall, divided by `film_scale`.

    Labuntsov's turbulent form is printed with a jump at Re 1,600. Here that is spread from 1,600 to 3,200.

    Args:
        reynolds: The film's Reynolds number, 4Γ/μ, where Γ is its flow for each metre of width.
        prandtl: The liquid's Prandtl number.

    Returns:
        The film's Nusselt number.
    """
    wavy = np.maximum(1.10 / np.cbrt(reynolds), 0.756 * reynolds**-0.22)
    turbulent = np.maximum(0.023 * reynolds**0.25 * np.sqrt(np.minimum(prandtl, 10.0)), wavy)
    return np.asarray(wavy + np.interp(reynolds, (_WAVY_END, 2 * _WAVY_END), (0.0, 1.0)) * (turbulent - wavy))


@correlation(
    "mcnaught",
    "bundle-shear",
    "McNaught (1982) for vapor shear",
    equation="h = 1.26 Xtt^−0.78 × that of the liquid alone",
    scatter=Scatter(0.3),
)
def mcnaught(martinelli_parameter: Numbers) -> Numbers:
    """Return the ratio of the shear-controlled coefficient on a bundle to that of the liquid flowing alone."""
    return 1.26 * martinelli_parameter**-0.78


@correlation(
    "boyko-kruzhilin",
    "tube-shear",
    "Boyko and Kruzhilin (1967) for vapor shear",
    equation="h = 0.021 (k/d) Re^0.8 Pr^0.43 √(1 + x(ρl/ρv − 1))",
    scatter=Scatter(0.3),
)
def boyko_kruzhilin(
    mass_flux: Numbers, bore: Numbers, quality: Numbers, liquid: Properties, vapor_density: Numbers
) -> Array:
    """Return the local shear-controlled condensing coefficient in a tube, in W/m²·K."""
    all_liquid = (
        0.021 * (mass_flux * bore / liquid.viscosity) ** 0.8 * liquid.prandtl**0.43 * liquid.conductivity / bore
    )
    return np.asarray(all_liquid * np.sqrt(1 + quality * (liquid.density / vapor_density - 1)))


@correlation("cavallini", "horizontal-tube-condensation", "Cavallini and others (2006)", bore_in_mm=(3, 50))
def cavallini(
    mass_flux: Numbers, bore: Numbers, quality: Numbers, liquid: Properties, vapor: Properties, hydrocarbon: bool
) -> tuple[Array, Array]:
    """Return (a, b) such that h = a + b × `horizontal_film` on the bore, in a horizontal tube.

    The term b is zero where the vapor is fast enough for annular flow.
    """
    all_liquid = 0.023 * (mass_flux * bore / liquid.viscosity) ** 0.8 * liquid.prandtl**0.4 * liquid.conductivity / bore
    thinness = np.minimum(vapor.viscosity / liquid.viscosity, 1.0)
    shear = (liquid.density / vapor.density) ** 0.3685 * thinness**-0.2363 * (1 - thinness) ** 2.144
    annular = all_liquid * (1 + 1.128 * quality**0.817 * shear * liquid.prandtl**-0.1)
    velocity = quality * mass_flux / np.sqrt(GRAVITY * bore * vapor.density * (liquid.density - vapor.density))
    by_regime = 7.5 / (4.3 * martinelli(quality, liquid, vapor) ** 1.111 + 1)
    fraction = np.minimum(velocity * np.cbrt(by_regime**-3 + (1.6 if hydrocarbon else 2.6) ** -3), 1.0)
    pool = (1 - quality**0.087) * all_liquid
    wetted = 0.725 / 0.728 / (1 + 0.741 * ((1 - quality) / quality) ** 0.3321)
    return annular * fraction**0.2 + pool * (1 - fraction), wetted * (1 - fraction)


@correlation(
    "kern",
    "mean-film",
    "Nusselt's film on Kern's loading (1950)",
    equation="h / k(ρ·Δρ·g/μ²)^⅓ = 1.51 Re^−⅓ level, and 1.47 Re^−⅓ upright",
    scatter=Scatter(0.4),
)
def kern_film(reynolds: Numbers, vertical: bool) -> Numbers:
    """Return Kern's mean coefficient divided by `film_scale`. A turbulent vertical film follows Kirkbride's line."""
    return np.maximum(1.47 / np.cbrt(reynolds), 0.0077 * reynolds**0.4) if vertical else 1.51 / np.cbrt(reynolds)
