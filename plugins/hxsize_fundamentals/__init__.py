"""Everyday heat transfer: walls, heated solids, fins, transients, convection, condensation and radiation.

Each calculation is an equipment type for workbooks and a function for Python. A function takes the type's fields as
keywords. A plain number is in SI, with temperatures in K, and a string may carry any unit, such as `"80 °C"`.

By default a function computes forward from its inputs. With `mode="size"`, it is given one result and finds the one
input that is left out.
"""

from hxsize.plugin import Equipment, hookimpl
from hxsize_fundamentals._equipment import EQUIPMENT
from hxsize_fundamentals._functions import (
    convection,
    film_condensation,
    fin,
    heated_solid,
    radiation,
    transient,
    two_phase_flow,
    wall,
)
from hxsize_fundamentals._radiation_fields import Emitter, Shield
from hxsize_fundamentals._wall_fields import Face, Inside, Layer, Outside, Part

__all__ = [
    "Emitter",
    "Face",
    "Inside",
    "Layer",
    "Outside",
    "Part",
    "Shield",
    "convection",
    "film_condensation",
    "fin",
    "heated_solid",
    "radiation",
    "transient",
    "two_phase_flow",
    "wall",
]


@hookimpl
def hxsize_equipment() -> list[Equipment]:
    return list(EQUIPMENT)
