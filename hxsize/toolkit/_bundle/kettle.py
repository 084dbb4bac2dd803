"""The shell of a kettle: its weir, and the vapor space that droplets need in order to disengage."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from hxsize._contract.copying import with_fields
from hxsize.plugin import Calculation, CaseError, Numbers
from hxsize.quantities import SHORT_LENGTH, SURFACE_TENSION
from hxsize.toolkit._bundle.fields import BundleCase
from hxsize.toolkit._tubes.wall import shell_diameter, tube_diameters

# In metres: the weir above the bundle, the froth above the weir, and the least shell above the weir.
_COVER, _FROTH, _FREEBOARD = 0.08, 0.1, 0.25
_STEP = 0.05
_USUAL_TENSION = 0.01
_POUND_FEET = 16.01846  # lb/ft³ in kg/m³.


def dome_volume(values: Mapping[str, Any]) -> float | None:
    """Return the vapor space in m³ by Palen and Small, who allow 2290·ρv·√(σ/Δρ) lb/h of vapor to the cubic foot."""
    flow, liquid, vapor = (values.get(f"cold.{name}") for name in ("vapor_flow", "density", "vapor_density"))
    if flow is None or liquid is None or vapor is None:
        return None
    tension = 1e3 * values.get("cold.surface_tension", _USUAL_TENSION)
    return float(flow / (2290 / 3600 * vapor * math.sqrt(tension * _POUND_FEET / (liquid - vapor))))


def min_kettle_diameter(bundle_diameter: Numbers, length: Numbers, volume: Numbers) -> Numbers:
    """Return the smallest inside diameter that leaves this vapor space above the froth."""
    level = bundle_diameter + _COVER + _FROTH
    low = bundle_diameter + _COVER + _FREEBOARD + 0 * length * volume
    high = low + 2 * np.sqrt(volume / length) + level
    for _ in range(16):
        middle = (low + high) / 2
        angle = 2 * np.arccos(2 * level / middle - 1)
        enough = middle**2 / 8 * (angle - np.sin(angle)) * length >= volume
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return np.asarray(low)


def standard_kettle(least: Numbers) -> Numbers:
    return np.asarray(np.ceil(least / _STEP - 1e-9) * _STEP)


def with_kettle_diameters(case: BundleCase, calculation: Calculation) -> BundleCase:
    """Fill in a kettle's bundle and shell diameters.

    The shell is much wider than the bundle, so neither follows from the other by a clearance.
    """
    shell, tubes, trial = case.shell, case.tubes, calculation.trial()
    diameter, bundle, outer = shell_diameter(shell, trial), shell.bundle_diameter, tube_diameters(tubes, trial)[0]
    if bundle is None and diameter and shell.bundle_clearance is not None:
        return case
    if bundle is None and tubes.count and outer:
        cell = (1.0 if tubes.layout in (45, 90) else math.sqrt(0.75)) * (tubes.pitch or 1.25 * outer) ** 2
        # A little over the tubes' own circle, for the pass lanes.
        bundle = 1.05 * math.sqrt(4 * cell * tubes.count / math.pi) + outer
        calculation.assume(f"The bundle is {SHORT_LENGTH.show(bundle, 3)} across, as its tubes need.")
    if bundle is None and diameter and outer:
        message = "A kettle's shell does not say how many tubes it has. Give their count, or shell.bundle_diameter."
        raise CaseError("missing", message, "tubes.count")
    if bundle is None:
        return case
    # Until the vapor is known, any shell that holds the bundle will do.
    return with_fields(case, {"shell.bundle_diameter": bundle, "shell.diameter": diameter or 1.6 * bundle + 0.1})


def record_kettle(case: BundleCase, length: float, calculation: Calculation) -> None:
    """Record the kettle's weir and diameter, and check its vapor space. `case` is as the user gave it."""
    values: dict[str, Any] = calculation.values
    volume, bundle = dome_volume(values), values["shell.bundle_diameter"]
    values["shell.weir_height"] = bundle + _COVER
    if volume is None:
        return
    least = values["shell.least_diameter"] = float(
        min_kettle_diameter(bundle, length, volume / (case.shell.in_parallel or 1))
    )
    calculation.cite("Vapor space: Palen and Small's loading")
    if "cold.surface_tension" not in values:
        calculation.assume(f"For the vapor space, the surface tension is {SURFACE_TENSION.show(_USUAL_TENSION)}.")
    if case.shell.diameter is None and case.shell.nps is None:
        diameter = float(standard_kettle(least))
        calculation.derive("shell.diameter", diameter, "The kettle is as wide as its vapor needs.")
        values["shell.bundle_clearance"] = diameter - bundle
    elif values["shell.diameter"] < least * (1 - 1e-6):
        calculation.warn(
            "entrainment",
            f"The vapor needs a shell of {SHORT_LENGTH.show(least, 3)} to shed its drops, and this one is "
            f"{SHORT_LENGTH.show(values['shell.diameter'], 3)}. It may carry liquid over.",
        )
