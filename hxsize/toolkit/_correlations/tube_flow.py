"""Single-phase film coefficients and friction inside a tube.

A correlation of the role `tube-nusselt` takes the Reynolds number, the Prandtl number and the bore over the
length of one pass. It returns the mean Nusselt number, before the wall correction.
"""

import numpy as np

from hxsize._base.arrays import amin, interpolate
from hxsize.plugin import Numbers, Scatter, correlation

TUBE_NUSSELT = "tube-nusselt"
LAMINAR_END, TURBULENT_START = 2300.0, 4000.0


def turbulent_share(reynolds: Numbers, start: float = LAMINAR_END, end: float = TURBULENT_START) -> Numbers:
    """Return the weight of the turbulent value when a laminar and a turbulent one are blended.

    Args:
        reynolds: The Reynolds number.
        start: The Reynolds number at which laminar flow ends.
        end: That at which turbulent flow starts.

    Returns:
        0 in laminar flow, 1 in turbulent flow, and a straight line between.
    """
    return 1.0 if amin(reynolds) >= end else interpolate(reynolds, (start, end), (0.0, 1.0))


def laminar_nusselt(
    graetz: Numbers, prandtl: Numbers, developed: Numbers = 3.66, leveque: Numbers = 1.615, offset: float = 0.7
) -> Numbers:
    """Return the mean Nusselt number of developing laminar flow at a constant wall temperature.

    It joins the fully developed, thermal-entry and hydraulic-entry limits. The defaults are those of a round tube.

    Args:
        graetz: Re·Pr·d/L.
        prandtl: The Prandtl number.
        developed: The Nusselt number of fully developed flow.
        leveque: The factor of the thermal-entry term.
        offset: The constant that smooths the join.

    Returns:
        The Nusselt number.
    """
    entry = np.sqrt(2 / (1 + 22 * prandtl)) * graetz**1.5
    return np.cbrt(developed**3 + offset**3 + (leveque * np.cbrt(graetz) - offset) ** 3 + entry)


@correlation(
    "gnielinski",
    TUBE_NUSSELT,
    "Gnielinski (2013), with the VDI Heat Atlas's developing laminar flow",
    Reynolds_number=(0, 5e6),
    Prandtl_number=(0.5, 2e4),
    equation="From Re 4,000, Nu = (f/8)(Re − 1000)Pr [1 + (d/L)^⅔] / [1 + 12.7 √(f/8) (Pr^⅔ − 1)], "
    "f = (1.8 log Re − 1.5)⁻². φ = (μ/μw)^0.11, or (T/Tw)^0.45 for a heated gas",
    scatter=Scatter(0.1, "Çengel and Ghajar, for turbulent flow, as htcie quotes them"),
)
def gnielinski(reynolds: Numbers, prandtl: Numbers, bore_over_length: Numbers) -> Numbers:
    """Return the mean Nusselt number in a tube, by Gnielinski's method.

    The flow is laminar up to Re 2,300 and turbulent from 4,000, with a straight line between.

    Args:
        reynolds: The Reynolds number.
        prandtl: The Prandtl number.
        bore_over_length: The bore over the length of one pass.

    Returns:
        The Nusselt number, before the wall correction.

    Examples:
        >>> round(float(gnielinski(1e5, 1.0, 0.0)))  # At Pr = 1 this is (f/8)(Re − 1000).
        220
    """
    is_turbulent = amin(reynolds) >= TURBULENT_START
    high = reynolds if is_turbulent else np.maximum(reynolds, TURBULENT_START)
    root = 1.8 * 8**0.5 * np.log10(high) - 1.5 * 8**0.5  # √(8/f)
    turbulent = (high - 1000) * prandtl / (root * (root + 12.7 * prandtl ** (2 / 3) - 12.7))
    turbulent = turbulent * (1 + bore_over_length ** (2 / 3))
    if is_turbulent:
        return np.asarray(turbulent)
    graetz = np.minimum(reynolds, LAMINAR_END) * prandtl * bore_over_length
    laminar = laminar_nusselt(graetz, prandtl)
    return np.asarray(laminar + turbulent_share(reynolds) * (turbulent - laminar))


@correlation(
    "sieder-tate",
    TUBE_NUSSELT,
    "Sieder and Tate (1936), as Kern uses them",
    Prandtl_number=(0.6, 16700),
    equation="Nu = 1.86 (Re·Pr·d/L)^⅓ to Re 2,100, and 0.027 Re^0.8 Pr^⅓ from 10,000. φ = (μ/μw)^0.14",
    scatter=Scatter(0.25, "Çengel and Ghajar"),
)
def sieder_tate(reynolds: Numbers, prandtl: Numbers, bore_over_length: Numbers) -> Numbers:
    """Return the mean Nusselt number in a tube, by Sieder and Tate's equations.

    The flow is laminar up to Re 2,100, with Nu at least 3.66, and turbulent from 10,000, with a straight line between.

    Args:
        reynolds: The Reynolds number.
        prandtl: The Prandtl number.
        bore_over_length: The bore over the length of one pass.

    Returns:
        The Nusselt number, before the wall correction.
    """
    laminar = np.maximum(1.86 * np.cbrt(np.minimum(reynolds, 2100) * prandtl * bore_over_length), 3.66)
    turbulent = 0.027 * np.maximum(reynolds, 1e4) ** 0.8 * np.cbrt(prandtl)
    return laminar + turbulent_share(reynolds, 2100, 1e4) * (turbulent - laminar)


@correlation(
    "churchill",
    "tube-friction",
    "Churchill (1977) for friction",
    relative_roughness=(0, 0.05),
    equation="It follows the Moody chart",
    scatter=Scatter(0.15, "White, for the Moody chart"),
)
def churchill(reynolds: Numbers, relative_roughness: Numbers) -> Numbers:
    """Return the Darcy friction factor, by Churchill's one expression for laminar to fully rough flow.

    Args:
        reynolds: The Reynolds number.
        relative_roughness: The roughness over the bore.

    Returns:
        The Darcy friction factor.

    Examples:
        >>> round(float(churchill(1000.0, 0.0)), 4)  # 64 / Re
        0.064
    """
    # Creeping flow would overflow the high powers, and there f·Re is 64 anyway.
    kept = np.maximum(reynolds, 100.0)
    turbulent = (-2.457 * np.log((7 / kept) ** 0.9 + 0.27 * relative_roughness)) ** 16
    return 8 * ((8 / kept) ** 12 + (turbulent + (37530 / kept) ** 16) ** -1.5) ** (1 / 12) * kept / reynolds


@correlation(
    "kern",
    "tube-friction",
    "a fit to Kern's friction chart for exchanger tubes",
    Reynolds_number=(0, 1e6),
    equation="f = 0.4137 Re^−0.2585",
    scatter=Scatter(0.15),
)
def kern_tube_friction(reynolds: Numbers, relative_roughness: Numbers) -> Numbers:
    """The Darcy friction factor. The fit holds down to where it meets the laminar line, near Re 900."""
    return np.maximum(0.4137 * reynolds**-0.2585, 64 / reynolds)
