"""Correlations for nucleate and convective boiling, and for where they break down.

A correlation of the role `nucleate-boiling` takes the heat flux, the reduced pressure and the liquid.
"""

import math
from typing import Protocol

import numpy as np

from hxsize.plugin import Array, CaseError, Numbers, Scatter, correlation
from hxsize.toolkit._correlations.properties import Properties

NUCLEATE = "nucleate-boiling"
WATER = "7732-18-5"


class Liquid(Protocol):
    """What the nucleate-boiling correlations read of a `BoilingLiquid`."""

    @property
    def name(self) -> str: ...
    @property
    def cas(self) -> str | None: ...
    @property
    def critical_pressure(self) -> float: ...
    @property
    def molar_mass(self) -> float: ...


@correlation(
    "mostinski",
    NUCLEATE,
    "Mostinski (1963)",
    reduced_pressure=(1e-3, 0.9),
    equation="h = 0.00417 Pc^0.69 q^0.7 (1.8 pr^0.17 + 4 pr^1.2 + 10 pr^10), with Pc in kPa",
    scatter=Scatter(0.5),
)
def mostinski(flux: Numbers, reduced: Numbers, liquid: Liquid) -> Numbers:
    by_pressure = 1.8 * reduced**0.17 + 4 * reduced**1.2 + 10 * reduced**10
    return np.asarray(0.00417 * (liquid.critical_pressure / 1e3) ** 0.69 * by_pressure * flux**0.7)


@correlation(
    "cooper",
    NUCLEATE,
    "Cooper (1984)",
    reduced_pressure=(1e-3, 0.9),
    equation="h = 55 pr^0.12 (−log pr)^−0.55 q^0.67 / √M",
    scatter=Scatter(0.4),
)
def cooper(flux: Numbers, reduced: Numbers, liquid: Liquid) -> Numbers:
    """Return Cooper's nucleate coefficient in W/m²·K, for 1 µm roughness and without his factor for copper."""
    by_pressure = 55 * reduced**0.12 * (-np.log10(reduced)) ** -0.55
    return np.asarray(by_pressure / math.sqrt(1e3 * liquid.molar_mass) * flux**0.67)


@correlation("gorenflo", NUCLEATE, "Gorenflo (1993)", reduced_pressure=(5e-4, 0.95), scatter=Scatter(0.4))
def gorenflo(flux: Numbers, reduced: Numbers, liquid: Liquid) -> Numbers:
    """Return Gorenflo's nucleate coefficient in W/m²·K, for 0.4 µm roughness, from the fluid's reference value."""
    from ht.boiling_nucleic import h0_Gorenflow_1993

    if liquid.cas not in h0_Gorenflow_1993:
        message = f"Gorenflo has no coefficient for {liquid.name}. Blank this, or use cooper."
        raise CaseError("missing-property", message, "boiling")
    if liquid.cas == WATER:
        by_pressure, power = 1.73 * reduced**0.27 + (6.1 + 0.68 / (1 - reduced)) * reduced**2, 0.15
    else:
        by_pressure, power = 1.2 * reduced**0.27 + (2.5 + 1 / (1 - reduced)) * reduced, 0.3
    return np.asarray(h0_Gorenflow_1993[liquid.cas] * by_pressure * (flux / 2e4) ** (0.9 - 0.3 * reduced**power))


@correlation(
    "palen",
    "mixture-boiling",
    "Palen's correction for a boiling range",
    equation="F = 1 / (1 + 0.023 q^0.15 range^0.75)",
)
def mixture_factor(flux: Numbers, boiling_range: float) -> Numbers:
    return np.maximum(1 / (1 + 0.023 * flux**0.15 * boiling_range**0.75), 0.1) if boiling_range > 0 else 1.0


@correlation(
    "palen",
    "bundle-boiling",
    "Palen's bundle convection",
    equation="F = 1 + 0.1 (0.785 Db·d / (C·pitch²) − 1)^0.75",
    scatter=Scatter(0.15),
)
def bundle_factor(bundle_diameter: Numbers, tube_diameter: Numbers, pitch: Numbers, triangular: Numbers) -> Numbers:
    """Return the factor by which vapor that rises through a bundle raises the coefficient of a single tube."""
    depth = 0.785 * bundle_diameter * tube_diameter / (np.where(triangular, 0.866, 1.0) * pitch**2)
    return np.asarray(1 + 0.1 * np.maximum(depth - 1, 0.0) ** 0.75)


@correlation(
    "forster-zuber",
    "flow-nucleation",
    "Forster and Zuber (1955)",
    equation="h = 0.00122 k^0.79 cp^0.45 ρl^0.49 ΔT^0.24 Δp^0.75 / (σ^0.5 μ^0.29 (λ·ρv)^0.24)",
    scatter=Scatter(0.4),
)
def forster_zuber(
    liquid: Properties,
    vapor_density: Numbers,
    latent_heat: Numbers,
    surface_tension: float,
    superheat: Numbers,
    excess: Numbers,
) -> Array:
    """Return the Forster-Zuber nucleate coefficient in W/m²·K.

    `excess` is the vapor pressure at the wall minus the stream's pressure.
    """
    above = liquid.conductivity**0.79 * liquid.cp**0.45 * liquid.density**0.49
    below = math.sqrt(surface_tension) * liquid.viscosity**0.29 * (latent_heat * vapor_density) ** 0.24
    return np.asarray(0.00122 * above / below * superheat**0.24 * excess**0.75)


@correlation(
    "chen",
    "flow-boiling",
    "Chen (1966)",
    vapor_fraction=(0, 0.8),
    equation="h = F·h liquid + S·h nucleate, F = 2.35 (1/Xtt + 0.213)^0.736, S = 1 / (1 + 2.53e-6 (Re·F^1.25)^1.17)",
    scatter=Scatter(0.35),
)
def chen(reynolds: Numbers, martinelli_parameter: Numbers) -> tuple[Array, Array]:
    """Return Chen's enhancement factor F and suppression factor S, from the liquid's Reynolds number."""
    enhancement = np.maximum(2.35 * (1 / martinelli_parameter + 0.213) ** 0.736, 1.0)
    return enhancement, 1 / (1 + 2.53e-6 * (reynolds * enhancement**1.25) ** 1.17)


@correlation("mostinski", "critical-flux", "Mostinski's critical flux")
def tube_critical_flux(pressure: float, critical_pressure: float) -> float:
    """Return the critical heat flux of a single tube in a pool, in W/m²."""
    reduced = pressure / critical_pressure
    return float(0.367 * critical_pressure * reduced**0.35 * (1 - reduced) ** 0.9)


@correlation(
    "palen",
    "bundle-critical-flux",
    "Palen's critical flux of a bundle",
    equation="q = 0.367 Pc·pr^0.35 (1 − pr)^0.9 × 3.1 Db / (tubes·d)",
    scatter=Scatter(0.3),
)
def bundle_critical_flux_factor(bundle_diameter: Numbers, tube_diameter: Numbers, tubes: Numbers) -> Numbers:
    """Return the ratio of a bundle's critical heat flux to a single tube's.

    It is proportional to the bundle's envelope area over its heat-transfer area.
    """
    return np.minimum(3.1 * bundle_diameter / (tubes * tube_diameter), 1.0)


@correlation(
    "palen",
    "vertical-critical-flux",
    "Palen's critical flux in vertical tubes",
    equation="q = 23660 (d²/L)^0.35 Pc^0.61 pr^0.25 (1 − pr), with Pc in kPa",
    scatter=Scatter(0.3),
)
def vertical_critical_flux(pressure: float, critical_pressure: float, bore: Numbers, length: Numbers) -> Numbers:
    reduced = pressure / critical_pressure
    by_pressure = (critical_pressure / 1e3) ** 0.61 * reduced**0.25 * (1 - reduced)
    return np.asarray(23660 * (bore**2 / length) ** 0.35 * by_pressure)


@correlation(
    "fair",
    "mist-flow",
    "Fair (1960) for mist flow",
    equation="G = 2441 Xtt",
)
def mist_mass_flux(martinelli_parameter: Numbers) -> Numbers:
    """Return the mass flux at which mist flow begins, in kg/m²·s.

    It is 1.8 million lb/h·ft² times the Martinelli parameter.
    """
    return 2441.0 * martinelli_parameter
