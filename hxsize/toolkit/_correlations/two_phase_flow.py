"""Two-phase flow: the Martinelli parameter, void fraction, friction and flooding."""

from typing import Literal

import numpy as np

from hxsize.plugin import Array, Numbers, Scatter, correlation
from hxsize.toolkit._correlations.properties import Properties

GRAVITY = 9.80665
"""The standard acceleration of gravity, in m/s²."""

DropKind = Literal["friction", "fittings", "crossflow", "window"]
"""What causes a part of a pressure drop, which decides its two-phase multiplier."""


def drop_kind(part: str) -> str:
    """Return the kind of a part. Where a passage declares no kinds, it is told by the part's name."""
    if part.endswith("friction_drop"):
        return "friction"
    return "window" if part == "shell.window_drop" else part


def blend(quality: Numbers, liquid: Properties, vapor: Properties) -> Properties:
    """Return the properties of the two phases as one homogeneous fluid."""
    return Properties._make(
        np.where(quality == 1, gas, np.where(quality == 0, wet, 1 / (quality / gas + (1 - quality) / wet)))
        for gas, wet in zip(vapor, liquid, strict=True)
    )


def martinelli(quality: Numbers, liquid: Properties, vapor: Properties) -> Array:
    """Return the Lockhart-Martinelli parameter Xtt, for which both phases are turbulent.

    Args:
        quality: The vapor mass fraction.
        liquid: The properties of the liquid.
        vapor: The properties of the vapor.

    Returns:
        The parameter.
    """
    ratios = np.sqrt(vapor.density / liquid.density) * (liquid.viscosity / vapor.viscosity) ** 0.1
    return np.asarray(((1 - quality) / quality) ** 0.9 * ratios)


def separated(quality: Numbers, liquid_density: Numbers, vapor_density: Numbers) -> tuple[Array, Array]:
    """Return the void fraction and the momentum term of separated two-phase flow, by Chisholm's slip ratio.

    Args:
        quality: The vapor mass fraction.
        liquid_density: In kg/m³.
        vapor_density: In kg/m³.

    Returns:
        The void fraction, and the momentum flux over the square of the mass flux, in m³/kg.
    """
    slip = np.sqrt(1 + quality * np.maximum(liquid_density / vapor_density - 1, 0.0))
    volume = quality / vapor_density + slip * (1 - quality) / liquid_density
    return np.asarray(quality / vapor_density / volume), np.asarray(volume * (quality + (1 - quality) / slip))


@correlation(
    "muller-steinhagen-heck",
    "two-phase-tube-friction",
    "Müller-Steinhagen and Heck (1986) for friction",
    equation="Δp = [A + 2x(B − A)](1 − x)^⅓ + B·x³, with A all liquid and B all vapor",
    scatter=Scatter(0.5, "the ASHRAE Handbook: 30% is common, and single cases 50%"),
)
def muller_steinhagen_heck(liquid: Numbers, vapor: Numbers, quality: Numbers) -> Numbers:
    """Return the frictional pressure drop of two-phase flow in a tube, by Müller-Steinhagen and Heck.

    Args:
        liquid: The drop if the whole flow were liquid, in Pa.
        vapor: The drop if it were all vapor, in Pa.
        quality: The vapor mass fraction.

    Returns:
        The two-phase drop, in Pa.
    """
    return (liquid + 2 * (vapor - liquid) * quality) * np.cbrt(1 - quality) + vapor * quality**3


def channel_drop(name: str, liquid: Numbers, vapor: Numbers, quality: Numbers) -> Numbers:
    """Return one part of the two-phase drop in tubes or an annulus.

    Flow through ends and bends is taken as homogeneous.
    """
    if drop_kind(name) == "friction":
        return np.asarray(muller_steinhagen_heck(liquid, vapor, quality))
    return liquid + (vapor - liquid) * quality


@correlation(
    "grant-chisholm", "two-phase-shell-friction", "Grant and Chisholm (1979) for pressure drop", scatter=Scatter(0.5)
)
def grant_chisholm(liquid: Numbers, vapor: Numbers, quality: Numbers, window: bool = False) -> Numbers:
    """Return the two-phase drop across a bundle or through a window, from the all-liquid and all-vapor drops."""
    power = 2.0 if window else 1.54
    mixing = 2 / (np.sqrt(vapor / liquid) + 1) if window else 0.75
    return liquid + (vapor - liquid) * (mixing * (quality * (1 - quality)) ** (power / 2) + quality**power)


@correlation(
    "wallis",
    "flooding",
    "Wallis (1961) for flooding",
    equation="√jv* + √jl* = 0.725",
)
def wallis(vapor_flux: Numbers, liquid_flux: Numbers, bore: Numbers, liquid: Numbers, vapor: Numbers) -> Numbers:
    """Return the flow as a fraction of that which floods the square-cut foot of a tube.

    `liquid` and `vapor` are densities.
    """
    roots = np.sqrt(vapor_flux / np.sqrt(vapor)) + np.sqrt(liquid_flux / np.sqrt(liquid))
    return np.asarray((roots / 0.725) ** 2 / np.sqrt(GRAVITY * bore * (liquid - vapor)))
