"""Typical fouling resistances, by service.

The figures are the industry's usual design allowances, commonly credited to TEMA. They were read from public
copies; see docs/methods/sources.md.
"""

from hxsize._base.names import key_of, suggestion
from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import RESISTANCE, ZERO_CELSIUS
from hxsize.toolkit._streams.fields import Side, Stream

THOUSANDTH = 0.001 * 0.17611018  # A thousandth of h·ft²·°F/Btu.
_WARM_WATER = ZERO_CELSIUS + 52
_WARM_SOURCE = ZERO_CELSIUS + 115
# Twice the heaviest allowance below.
_SUSPICIOUS = 20 * THOUSANDTH

# Water faster than 0.9 m/s has two figures: cool, and warm.
SERVICES: dict[tuple[str, ...], tuple[float, ...]] = {
    ("cooling tower water", "treated cooling tower water", "cooling water", "treated cooling water"): (1, 2),
    ("untreated cooling tower water", "untreated cooling water"): (3, 4),
    ("seawater",): (0.5, 1),
    ("brackish water",): (1, 2),
    ("city water", "well water"): (1, 2),
    ("river water",): (2, 3),
    ("hard water",): (3, 5),
    ("engine jacket water", "jacket water"): (1,),
    ("distilled water", "condensate", "demineralized water"): (0.5,),
    ("boiler feed water", "treated boiler feed water"): (0.5, 1),
    ("boiler blowdown",): (2,),
    ("steam", "oil-free steam", "clean steam"): (0.5,),
    ("oil-bearing steam", "exhaust steam"): (1.7,),
    ("molten salt",): (0.5,),
    ("refrigerant liquid", "ammonia liquid"): (1,),
    ("refrigerant vapor",): (2,),
    ("lube oil", "hydraulic oil", "transformer oil"): (1,),
    ("thermal oil", "heat transfer oil"): (2,),
    ("vegetable oil",): (3,),
    ("glycol solution", "amine solution", "caustic solution"): (2,),
    ("brine",): (3,),
    ("solvent vapor", "overhead vapor", "ammonia vapor", "CO2 vapor"): (1,),
    ("stable bottoms", "stable side draw"): (1.5,),
    ("compressed air",): (1,),
    ("natural gas", "LPG"): (1.5,),
    ("acid gas",): (2.5,),
    ("natural gas flue gas",): (5,),
    ("engine exhaust", "coal flue gas"): (10,),
    ("gasoline", "light fuel oil", "lean oil"): (2,),
    ("naphtha", "kerosene", "light gas oil"): (2.5,),
    ("heavy gas oil",): (3.8,),
    ("quench oil",): (4,),
    ("heavy fuel oil",): (6,),
    ("atmospheric bottoms",): (7,),
    ("vacuum bottoms",): (10,),
    ("crude oil", "cold crude oil"): (2,),
    ("hot crude oil",): (5,),
}
_BY_KEY = {key_of(name): figures for names, figures in SERVICES.items() for name in names}


def fouling_of(side: Side, stream: Stream, t_highest: float, t_source: float, calculation: Calculation) -> float:
    """The stream's fouling resistance. `t_source` is the hot inlet, which sets how warm the wall gets."""
    name = f"{side}.fouling"
    if stream.fouling is not None and stream.fouling_service:
        raise CaseError("conflict", "Both a fouling resistance and a service are given. Keep one.", name)
    if stream.fouling is not None:
        if stream.fouling > _SUSPICIOUS:
            calculation.warn(
                "high-fouling",
                f"The {side} fouling of {RESISTANCE.show(stream.fouling)} is far above any usual allowance "
                f"({RESISTANCE.show(THOUSANDTH / 2, 1)} to {RESISTANCE.show(10 * THOUSANDTH, 1)}). Check its unit.",
            )
        calculation.values[name] = stream.fouling
        return stream.fouling
    if stream.fouling_service is None:
        return calculation.default(name, 0.0, f"No {side} fouling is given, so it is zero.")
    figures = _BY_KEY.get(key_of(stream.fouling_service))
    if figures is None:
        hint = suggestion(stream.fouling_service, (name for names in SERVICES for name in names))
        raise CaseError(
            "unknown-service",
            f"'{stream.fouling_service}' is neither a fouling resistance nor a known service.{hint} "
            f"Type a value such as 0.0002 {RESISTANCE.si}, or a service from the manual's table.",
            f"{side}.fouling_service",
        )
    warm = t_highest > _WARM_WATER or t_source > _WARM_SOURCE
    value = figures[-1 if warm else 0] * THOUSANDTH
    message = f"The {side} fouling is {RESISTANCE.show(value, 3)}, typical of {stream.fouling_service}."
    return calculation.derive(name, value, message)
