"""The built-in liquors. Coefficients are in ascending powers, and t is in °C."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from hxsize.quantities import ZERO_CELSIUS
from hxsize.toolkit import Liquor, Water
from hxsize_evaporator._roots import no_convergence

Property = Callable[[float, float], float]
_MAX_STEPS = 40


def polynomial(coefficients: Sequence[float], argument: float) -> float:
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * argument + coefficient
    return total


def _integral(coefficients: Sequence[float], argument: float) -> float:
    return argument * polynomial([value / power for power, value in enumerate(coefficients, 1)], argument)


def _rise(log_pressure: Callable[[float], float], target: float, t_sat: float) -> float:
    """Return the boiling-point rise, in K, at which the logarithm of the liquor's vapor pressure reaches `target`.

    This is Newton's method. It is the innermost loop of a train, and benchmarks/plugin_solvers.py times it against
    SciPy's brentq.
    """
    rise = 0.0
    for _ in range(_MAX_STEPS):
        here = log_pressure(t_sat + rise)
        step = (target - here) * 0.01 / (log_pressure(t_sat + rise + 0.01) - here)
        rise += step
        if abs(step) < 1e-8:
            return max(rise, 0.0)
    raise no_convergence("the boiling-point rise")


def _laliberte(name: str, solute: str, hottest: float) -> Property:
    """Return a property by Laliberté's model. Above `hottest`, in °C, its ratio to that of water stays constant."""

    @lru_cache(maxsize=256)
    def value(solids: float, temperature: float) -> float:
        from thermo import electrochem

        model, clipped = getattr(electrochem, f"Laliberte_{name}"), min(temperature, ZERO_CELSIUS + hottest)
        ratio = model(clipped, [solids], [solute]) / getattr(electrochem, f"Laliberte_{name}_w")(clipped)
        return float(ratio * getattr(Water, name)(temperature))

    return value


def _sucrose_rise(solids: float, t_sat: float) -> float:
    moles = solids / 342.30
    fraction = moles / (moles + (1 - solids) / 18.015)
    excess = -17638 / 8.314462 * fraction**2 * polynomial((1, -1.0038, -0.24653), fraction)

    def log_pressure(temperature: float) -> float:
        return math.log((1 - fraction) * Water.saturated(temperature).pressure) + excess / temperature

    return _rise(log_pressure, math.log(Water.saturated(t_sat).pressure), t_sat)


def _sucrose_enthalpy(solids: float, temperature: float) -> float:
    return _integral((4184 - (2971 - 460) * solids, 7.5 * solids), temperature - ZERO_CELSIUS)


def _sucrose_solubility(temperature: float) -> float:
    return polynomial((64.397, 0.07251, 0.0020569, -9.035e-6), min(temperature - ZERO_CELSIUS, 100)) / 100


# fmt: off
_CAUSTIC_PRESSURE = (
    (-113.93947, 209.82305, 494.77153, 6860.8330, 2676.6433, -21740.328, -34750.872, -20122.157, -4102.9890),
    (16.240074, -11.864008, -223.47305, -1650.3997, -5997.3118, -12318.744, -15303.153, -11707.480, -5364.9554,
     -1338.5412, -137.96889),
    (-226.80157, 293.17155, 5081.8791, 36752.126, 131262.00, 259399.54, 301696.22, 208617.90, 81774.024, 15648.526,
     906.29769),
)
_CAUSTIC_ENTHALPY = (
    (1288.4485, -4387.8908, 4938.2298, -1841.1890),
    (1, -0.49649131, -4.0915144, 7.2887292, -3.0202651),
    (2.3087919, -9.0004252, 167.59914, -1051.6368, 3394.3378, -6115.0986, 6220.8249, -3348.8098, 743.87432),
    (0.02302860, -0.37866056, 2.4529593, -8.2693542, 15.728833, -16.944427, 9.6254192, -2.2410628),
    (-8.5131313, 136.52823, -875.68741, 2920.0398, -5488.2983, 5841.8034, -3278.7483, 754.45993),
)
_CAUSTIC_LIMITS = (
    (0, 4, 10, 15, 26, 37, 48, 60, 71, 82, 93),
    (0.22, 0.32, 0.42, 0.46, 0.56, 0.60, 0.66, 0.70, 0.72, 0.76, 0.78),
)
"""Temperatures, and the most solids that Olsson's enthalpy holds for at each. They follow the freezing curve."""
# fmt: on


def _caustic_rise(solids: float, t_sat: float) -> float:
    first, second, third = (polynomial(row, math.log(1 - solids)) for row in _CAUSTIC_PRESSURE)
    log_pressure = math.log(Water.saturated(t_sat).pressure / 1e3)
    return max((first + third * log_pressure) / (log_pressure - second) + ZERO_CELSIUS - t_sat, 0.0)


def _caustic_enthalpy(solids: float, temperature: float) -> float:
    above, below, linear, square, cube = (polynomial(row, 1 - solids) for row in _CAUSTIC_ENTHALPY)
    return 1e3 * polynomial((above / below, linear, square, cube * 1e-5), temperature - ZERO_CELSIUS)


def _caustic_solubility(temperature: float) -> float:
    return float(np.interp(temperature - ZERO_CELSIUS, *_CAUSTIC_LIMITS))


_SALT_PRESSURE = (
    (1e-3, (0.9083, -0.569, 0.1945, -3.736, 2.82)),
    (1e-3, (-0.0669, 0.0582, -0.1668, 0.676, -2.091)),
    (1e-6, (7.541, -5.143, 6.482, -52.62, 115.7)),
    (1e-6, (-0.0922, 0.0649, -0.1313, 0.8024, -1.986)),
    (1e-9, (1.237, -0.753, 0.1448, -6.964, 14.61)),
)
_SALT_HEAT_CAPACITY = (
    (4174.74838, -5533.00792, 9564.358017, -11918.208084),
    (-0.115581, 17.432724, -157.366583, 392.883082),
    (0.001698, -0.137938, 1.541653, -3.799609),
    (0.000034, 0.000376, -0.004463, 0.010904),
)


def _salt_rise(solids: float, t_sat: float) -> float:
    def curve(fraction: float) -> Callable[[float], float]:
        coefficients = [scale * polynomial(row, fraction) for scale, row in _SALT_PRESSURE]
        return lambda temperature: math.log(polynomial(coefficients, temperature - ZERO_CELSIUS))

    # The fit wanders below 25 °C, so the rise there is scaled as a dilute solution's is.
    clipped = max(t_sat, ZERO_CELSIUS + 25)
    # The rise is measured from the fit's own pure water, whose boiling point is up to 0.4 K off the real one.
    return _rise(curve(solids), curve(0.0)(clipped), clipped) * (t_sat / clipped) ** 2


def _salt_enthalpy(solids: float, temperature: float) -> float:
    return _integral([polynomial(row, solids) for row in _SALT_HEAT_CAPACITY], temperature - ZERO_CELSIUS)


def _salt_solubility(temperature: float) -> float:
    return polynomial((0.2628, 62.75e-6, 1.084e-6), temperature - ZERO_CELSIUS)


_SEA_HEAT_CAPACITY = (
    (5.328, -9.76e-2, 4.04e-4),
    (-6.913e-3, 7.351e-4, -3.15e-6),
    (9.6e-6, -1.927e-6, 8.23e-9),
    (2.5e-9, 1.666e-9, -7.125e-12),
)


def _sea_rise(solids: float, t_sat: float) -> float:
    rows = ((0.0,), (6.56, 0.05267, 1.536e-4), (17.95, 0.2823, -4.584e-4))
    return polynomial([polynomial(row, t_sat - ZERO_CELSIUS) for row in rows], solids)


def _sea_enthalpy(solids: float, temperature: float) -> float:
    coefficients = [1e3 * polynomial(row, 1e3 * solids) for row in _SEA_HEAT_CAPACITY]
    return _integral(coefficients, temperature) - _integral(coefficients, ZERO_CELSIUS)


_SUCROSE, _CAUSTIC, _SALT = "57-50-1", "1310-73-2", "7647-14-5"

LIQUORS = (
    Liquor(
        "sucrose",
        _sucrose_rise,
        "pure sucrose, with Starzak and Peacock's water activity and a heat capacity attributed to Llano (2005)",
        {"solids": (0, 0.85), "temperature": (ZERO_CELSIUS, ZERO_CELSIUS + 150)},
        enthalpy=_sucrose_enthalpy,
        solubility=_sucrose_solubility,
        most_solids=0.9,
        density=_laliberte("density", _SUCROSE, 100),
        viscosity=_laliberte("viscosity", _SUCROSE, 100),
        also=("sugar", "sugar solution", "sugar syrup"),
    ),
    Liquor(
        "NaOH",
        _caustic_rise,
        "NaOH, after Olsson, Jernqvist and Aly (1997), with its heat of dilution",
        {"solids": (0, 0.70), "temperature": (ZERO_CELSIUS, ZERO_CELSIUS + 200)},
        enthalpy=_caustic_enthalpy,
        solubility=_caustic_solubility,
        most_solids=0.78,
        density=_laliberte("density", _CAUSTIC, 120),
        viscosity=_laliberte("viscosity", _CAUSTIC, 70),
        also=("caustic", "caustic soda", "sodium hydroxide"),
    ),
    Liquor(
        "NaCl",
        _salt_rise,
        "NaCl, with Sparrow's (2003) vapor pressure and WaterTAP's fit to Zaytsev and Aseev's heat capacity",
        {"solids": (0, 0.26), "temperature": (ZERO_CELSIUS, ZERO_CELSIUS + 150)},
        enthalpy=_salt_enthalpy,
        solubility=_salt_solubility,
        most_solids=0.30,
        density=_laliberte("density", _SALT, 140),
        viscosity=_laliberte("viscosity", _SALT, 150),
        also=("salt", "brine", "sodium chloride"),
    ),
    Liquor(
        "seawater",
        _sea_rise,
        "seawater, after Sharqawy, Lienhard and Zubair (2010)",
        {"solids": (0, 0.12), "temperature": (ZERO_CELSIUS, ZERO_CELSIUS + 180)},
        enthalpy=_sea_enthalpy,
        solubility=_salt_solubility,
        most_solids=0.18,
        density=_laliberte("density", _SALT, 140),
        viscosity=_laliberte("viscosity", _SALT, 150),
    ),
)
