"""The cost and the weight of a bundle in its shell. Any number may be an array of designs."""

import math

import numpy as np

from hxsize._base.arrays import interpolate, maximum
from hxsize.plugin import Numbers
from hxsize.quantities import FOOT
from hxsize.toolkit._bundle.geometry.layout import baffle_thickness
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.tema import Tema
from hxsize.toolkit._tubes.alloys import Alloy
from hxsize.toolkit._tubes.tube_flow import TubeFlow

# ln(cost) = a - b·ln(A) + c·ln(A)², in dollars at CEPCI 500 and square feet.
_FIXED, _U_TUBE, _FLOATING = (11.2927, 0.9228, 0.09861), (11.3852, 0.9186, 0.09790), (11.9052, 0.8709, 0.09005)
_KETTLE = (12.2052, 0.8709, 0.09005)
_BASE_COSTS = dict.fromkeys("LMN", _FIXED) | {"U": _U_TUBE} | dict.fromkeys("PSTW", _FLOATING)
FITTED_AREAS = (150 * FOOT**2, 12000 * FOOT**2)
# Below its range the fit turns upward, so a small unit follows this power of its area instead.
_SMALL_UNIT_POWER = 0.3
# The material factor is a + (A/100)^b: for such tubes in a carbon-steel shell, then for the same metal throughout.
_MATERIALS = {
    "carbon steel": ((0.0, 0.0), (0.0, 0.0)),
    "brass": ((1.08, 0.05), (2.70, 0.07)),
    "Cr-Mo": ((1.55, 0.05), (1.70, 0.07)),
    "stainless": ((1.75, 0.13), (2.70, 0.07)),
    "Monel": ((2.1, 0.13), (3.3, 0.08)),
    "titanium": ((5.2, 0.16), (9.6, 0.06)),
}
# The factor for 4 ft tubes carries on the trend of the published ones.
_LENGTHS, _LENGTH_FACTORS = np.array([4, 8, 12, 16, 20]) * FOOT, (1.45, 1.25, 1.12, 1.05, 1.0)

_ALLOWED_STRESS, _CORROSION = (
    17000.0,
    0.003,
)  # The allowable stress in psi, including a joint factor, and the corrosion allowance in metres.
_FITTINGS = 1.15
_WATER = 1000.0


def shell_cost(area: Numbers, length: Numbers, tema: Tema, tubes: Alloy, shell: Alloy, gauge_psi: float) -> Numbers:
    """Return the purchase cost of one shell of this area, with its shell side designed for this pressure."""
    fitted = maximum(area, FITTED_AREAS[0])
    logarithm = np.log(fitted / FOOT**2)
    a, b, c = _KETTLE if tema.shell == "K" else _BASE_COSTS[tema.rear]
    base = np.exp(a - b * logarithm + c * logarithm**2) * (area / fitted) ** _SMALL_UNIT_POWER
    factors = (_MATERIALS[tubes.priced_as][0], _MATERIALS[shell.priced_as][1])
    material = maximum(*(offset + (fitted / FOOT**2 / 100) ** power for offset, power in factors))
    hundreds = max(gauge_psi / 100, 1.0)
    pressure = 0.9803 + 0.018 * hundreds + 0.0017 * hundreds**2
    return np.asarray(base * material * pressure * interpolate(length, _LENGTHS, _LENGTH_FACTORS))


def shell_weights(
    shell: BaffledShell, tubes: TubeFlow, metals: tuple[Alloy, Alloy], gauge_psi: tuple[float, float]
) -> dict[str, Numbers]:
    """Return the weights of one shell: empty, full of water, and the bundle alone.

    `metals` and `gauge_psi` give the tube side first and the shell side second.
    """
    diameter, disc = shell.diameter, math.pi / 4 * shell.diameter**2
    least = interpolate(diameter, (0.74, 1.0, 1.5), (0.0079, 0.0095, 0.0111))
    head_wall, shell_wall = (maximum(psi * diameter / (2 * _ALLOWED_STRESS) + _CORROSION, least) for psi in gauge_psi)
    # Each of the two heads weighs about as much as a cylinder 1.25 diameters long.
    casing = math.pi * (diameter + shell_wall) * (shell_wall * tubes.length + head_wall * 2.5 * diameter)
    solid = disc - shell.tube_count * math.pi / 4 * shell.tube_diameter**2
    tubesheet = maximum(0.4 * diameter * math.sqrt(max(*gauge_psi, 150.0) / _ALLOWED_STRESS), 0.025)
    plates = solid * (
        (1 if tubes.u_tubes else 2) * tubesheet + shell.baffles * (1 - shell.cut) * baffle_thickness(diameter)
    )
    bundle = shell.tube_count * tubes.length * math.pi / 4 * (shell.tube_diameter**2 - tubes.bore**2)
    empty = metals[0].density * bundle + metals[1].density * (casing + plates) * _FITTINGS
    water = _WATER * (disc * (tubes.length + 2 * diameter) - bundle - plates)
    removable = metals[0].density * bundle + metals[1].density * plates
    return {"weight": empty, "flooded_weight": empty + water, "bundle_weight": removable}
