"""The film correlations that only these calculations use. Each returns a Nusselt number."""

import math
from dataclasses import replace

import numpy as np

from hxsize.plugin import Numbers, Scatter, correlation

_HILPERT = np.array(
    [(0, 0.989, 0.330), (4, 0.911, 0.385), (40, 0.683, 0.466), (4e3, 0.193, 0.618), (4e4, 0.0266, 0.805)]
)


@correlation(
    "dittus-boelter",
    "developed-tube",
    "Dittus and Boelter (1930), as McAdams gives it",
    Reynolds_number=(1e4, 1e7),
    Prandtl_number=(0.6, 160),
    length_over_diameter=(10, np.inf),
    scatter=Scatter(0.25, "Çengel and Ghajar"),
)
def dittus_boelter(reynolds: Numbers, prandtl: Numbers, heated: bool) -> Numbers:
    return 0.023 * reynolds**0.8 * prandtl ** (0.4 if heated else 0.3)


@correlation(
    "petukhov",
    "developed-tube",
    "Petukhov (1970)",
    Reynolds_number=(1e4, 5e6),
    Prandtl_number=(0.5, 2000),
    length_over_diameter=(10, np.inf),
    scatter=Scatter(0.1, "Çengel and Ghajar"),
)
def petukhov(reynolds: Numbers, prandtl: Numbers, heated: bool) -> Numbers:
    # Far below its range the friction factor has a pole.
    eighth = (1.82 * np.log10(np.maximum(reynolds, 1e3)) - 1.64) ** -2 / 8
    return eighth * reynolds * prandtl / np.maximum(1.07 + 12.7 * np.sqrt(eighth) * (prandtl ** (2 / 3) - 1), 0.1)


def laminar_plate(reynolds: Numbers, prandtl: Numbers) -> Numbers:
    """Return the local Nusselt number: Pohlhausen's, or Churchill and Ozoe's for a liquid metal.

    The second is raised by 2% so that the two meet.
    """
    factor = np.minimum(0.332, 0.3387 / (1 + (0.0468 / prandtl) ** (2 / 3)) ** 0.25 * 1.02)
    return np.asarray(factor * np.sqrt(reynolds) * np.cbrt(prandtl))


def turbulent_plate(reynolds: Numbers, prandtl: Numbers) -> Numbers:
    """Return the local Nusselt number, by Colburn's analogy."""
    return 0.0296 * reynolds**0.8 * np.cbrt(prandtl)


@correlation(
    "pohlhausen",
    "plate",
    "Pohlhausen's laminar and Colburn's turbulent boundary layer",
    Reynolds_number=(0, 1e8),
    Prandtl_number=(0.6, 60),
)
def boundary_layer_plate(reynolds: Numbers, prandtl: Numbers, transition: Numbers) -> Numbers:
    """Return the mean Nusselt number, by integrating the local one along both parts of the layer."""
    laminar_end = np.minimum(reynolds, transition)
    turbulent = turbulent_plate(reynolds, prandtl) - turbulent_plate(laminar_end, prandtl)
    return 2 * laminar_plate(laminar_end, prandtl) + turbulent / 0.8


# The Prandtl range is Colburn's. A layer that stays laminar is covered at any Prandtl number.
laminar_boundary_layer_plate = replace(
    boundary_layer_plate, ranges={"Reynolds_number": boundary_layer_plate.ranges["Reynolds_number"]}
)


@correlation(
    "whitaker", "plate", "Whitaker (1972) for a plate", Reynolds_number=(2e5, 5.5e6), Prandtl_number=(0.7, 380)
)
def whitaker_plate(reynolds: Numbers, prandtl: Numbers, transition: Numbers) -> Numbers:
    """Return the mean Nusselt number, before the viscosity correction.

    Below its range the formula would turn negative, so the laminar value is a lower bound.
    """
    laminar = 2 * laminar_plate(np.minimum(reynolds, 2e5), prandtl)
    return np.maximum(0.036 * (reynolds**0.8 - 9200) * prandtl**0.43, laminar)


@correlation(
    "churchill-bernstein",
    "cylinder",
    "Churchill and Bernstein (1977)",
    Peclet_number=(0.2, np.inf),
    scatter=Scatter(0.3, "Çengel and Ghajar"),
)
def churchill_bernstein(reynolds: Numbers, prandtl: Numbers) -> Numbers:
    laminar = 0.62 * np.sqrt(reynolds) * np.cbrt(prandtl) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (reynolds / 282000) ** 0.625) ** 0.8


@correlation(
    "hilpert",
    "cylinder",
    "Hilpert (1933), with Knudsen and Katz's Prandtl number",
    Reynolds_number=(0.4, 4e5),
    Prandtl_number=(0.65, np.inf),
)
def hilpert(reynolds: Numbers, prandtl: Numbers) -> Numbers:
    row = _HILPERT[np.searchsorted(_HILPERT[:, 0], reynolds, "right") - 1]
    return np.asarray(row[..., 1] * reynolds ** row[..., 2] * np.cbrt(prandtl))


@correlation(
    "whitaker",
    "sphere",
    "Whitaker (1972) for a sphere",
    Reynolds_number=(3.5, 7.6e4),
    Prandtl_number=(0.7, 380),
    scatter=Scatter(0.3, "Çengel and Ghajar"),
)
def whitaker_sphere(reynolds: Numbers, prandtl: Numbers, viscosity_ratio: Numbers) -> Numbers:
    return 2 + (0.4 * np.sqrt(reynolds) + 0.06 * reynolds ** (2 / 3)) * prandtl**0.4 * viscosity_ratio**0.25


def _prandtl_term(prandtl: Numbers, constant: float) -> Numbers:
    return 1 + (constant / prandtl) ** (9 / 16)


@correlation("churchill-chu", "vertical", "Churchill and Chu (1975), upright", Rayleigh_number=(0.1, 1e13))
def vertical(rayleigh: Numbers, prandtl: Numbers) -> Numbers:
    return (0.825 + 0.387 * rayleigh ** (1 / 6) / _prandtl_term(prandtl, 0.492) ** (8 / 27)) ** 2


@correlation("churchill-chu-laminar", "vertical", "Churchill and Chu (1975), laminar", Rayleigh_number=(0.1, 1e9))
def vertical_laminar(rayleigh: Numbers, prandtl: Numbers) -> Numbers:
    return 0.68 + 0.670 * rayleigh**0.25 / _prandtl_term(prandtl, 0.492) ** (4 / 9)


@correlation("churchill-chu", "level-cylinder", "Churchill and Chu (1975), level", Rayleigh_number=(1e-5, 1e12))
def horizontal_cylinder(rayleigh: Numbers, prandtl: Numbers) -> Numbers:
    return (0.60 + 0.387 * rayleigh ** (1 / 6) / _prandtl_term(prandtl, 0.559) ** (8 / 27)) ** 2


@correlation("churchill", "still-sphere", "Churchill (1983) for a sphere", Rayleigh_number=(0, 1e13))
def natural_sphere(rayleigh: Numbers, prandtl: Numbers) -> Numbers:
    term = _prandtl_term(prandtl, 0.469)
    return 2 + 0.589 * rayleigh**0.25 / term ** (4 / 9) * (1 + 7.44e-8 * rayleigh / term ** (16 / 9)) ** (1 / 12)


@correlation("mcadams", "unstable-plate", "McAdams, for a plume off a level plate", Rayleigh_number=(1e4, 1e11))
def unstable_plate(rayleigh: Numbers, prandtl: Numbers) -> Numbers:
    """Return Nu, based on the area over the perimeter. The two branches join where they cross."""
    return np.maximum(0.54 * rayleigh**0.25, 0.15 * np.cbrt(rayleigh))


@correlation("mcadams", "stable-plate", "McAdams, for fluid held against a level plate", Rayleigh_number=(1e5, 1e10))
def stable_plate(rayleigh: Numbers, prandtl: Numbers) -> Numbers:
    return 0.27 * rayleigh**0.25


def curvature_factor(grashof: Numbers, prandtl: Numbers, length_over_diameter: Numbers) -> Numbers:
    """Return the coefficient of a vertical cylinder over that of a plate of the same height.

    This is Popiel's fit to Cebeci's solution. The Prandtl number is clipped to the range of the fit.
    """
    clipped = np.clip(prandtl, 0.01, 100)
    power = 0.9165 - 0.0043 * np.sqrt(clipped) + 0.01333 * np.log(clipped) + 0.0004809 / clipped
    curvature = math.sqrt(32) * length_over_diameter / np.maximum(grashof, 1.0) ** 0.25
    return np.asarray(1 + (0.0571322 + 0.20305 * clipped**-0.43) * curvature**power)
