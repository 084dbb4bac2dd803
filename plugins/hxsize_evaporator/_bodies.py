"""Estimates of the overall coefficient and the purchase cost, by type of body."""

import math

from hxsize.plugin import Calculation, Scatter, correlation
from hxsize.quantities import FOOT
from hxsize.toolkit import Liquor, Water
from hxsize_evaporator._fields import Body
from hxsize_evaporator._liquors import Property

_TYPICAL_U = {"falling-film": 2840.0, "rising-film": 2270.0, "forced-circulation": 2980.0}
"""BioSTEAM's design values, in W/m²·K, which are taken to be for water at 100 °C."""
_MAX_COSTED_AREA = {"falling-film": 4000.0, "rising-film": 8000.0, "forced-circulation": 8000.0}
"""The largest area that each cost curve covers, in ft²."""


@correlation("typical", "evaporator-u", "BioSTEAM's typical values by body", scatter=Scatter(0.5))
def _typical(body: Body, viscosity_ratio: float) -> float:
    """Return U. Half of the typical resistance is the liquor's film, which goes as viscosity^0.4."""
    return 2 * _TYPICAL_U[body] / (1 + math.pow(viscosity_ratio, 0.4))


def estimated_coefficient(body: Body, liquor: Liquor, calculation: Calculation) -> Property:
    calculation.cite("U: BioSTEAM's typical values by body, with our own correction for viscosity")
    calculation.warn(
        "estimated-u",
        "U is an estimate from the type of body, and may be out by half. Get it from a vendor or a trial before "
        "buying.",
    )
    if liquor.viscosity is None:
        calculation.assume("For the estimate of U, the liquor is as thin as water.")
    viscosity = liquor.viscosity or (lambda solids, temperature: Water.viscosity(temperature))
    water_viscosity = Water.viscosity(373.15)
    return lambda solids, temperature: _typical(body, viscosity(solids, temperature) / water_viscosity)


def purchase_cost(body: Body, area: float) -> float:
    """Return the cost by Seider et al., at the base index. Past the end of a curve, it is linear in area."""
    feet = min(area / FOOT**2, _MAX_COSTED_AREA[body])
    if body == "forced-circulation":
        cost = math.exp(8.2986 + 0.5329 * math.log(feet) - 0.000196 * math.log(feet) ** 2)
    else:
        cost = (13700 if body == "falling-film" else 5700) * math.pow(feet, 0.55)
    return cost * area / FOOT**2 / feet
