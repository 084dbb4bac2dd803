"""What a plugin's fluids, correlations and design rules must do."""

import math
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from hxsize._api.running import run
from hxsize._contract.correlation import Correlation
from hxsize._contract.fluid import Fluid
from hxsize._contract.schema import entries, flatten
from hxsize._registry.guards import GuardedFluid
from hxsize._registry.loading import Plugin, described
from hxsize._registry.registry import installed

_PRESSURE = 5e5
# The first release did not try these roles, and a plugin that passed then must still pass.
_RELEASED_UNTRIED = ("liquor", "nucleate-boiling")
_TUBE_RANGES = {"Reynolds_number": (1e4, 1e5), "Prandtl_number": (1.0, 10.0)}


def faults_of_fluid(fluid: Fluid) -> Iterator[str]:
    guarded = GuardedFluid(fluid, "under test")
    try:
        guarded.heat_release_curve(_PRESSURE, guarded.phases(_PRESSURE)[0].span[0])
        for phase in guarded.phases(_PRESSURE):
            low, high = phase.span
            for share in (0.01, 0.5, 0.99):
                middle, step = low + share * (high - low), (high - low) / 1000
                below, at, above = (guarded.state(_PRESSURE, middle + k * step, phase) for k in (-1, 0, 1))
                slope = (above.enthalpy - below.enthalpy) / (2 * step)
                if not math.isclose(slope, at.cp, rel_tol=0.01):
                    yield f"At {middle:.0f} K its enthalpy rises by {slope:.4g} J/kg·K, and its cp is {at.cp:.4g}."
    except Exception as error:
        yield f"It fails inside its own range ({described(error)})."


def faults_of_correlation(correlation: Correlation) -> Iterator[str]:
    if not correlation.source.strip():
        yield "It has no source."
    if not correlation.ranges or not all(low < high for low, high in correlation.ranges.values()):
        yield "It needs a valid range, each from its lowest to its highest value."
    elif correlation.role == "tube-nusselt":
        yield from _tube_faults(correlation)
    elif correlation.role not in _RELEASED_UNTRIED:
        yield from _faults_in_use(correlation)


def _faults_in_use(correlation: Correlation) -> Iterator[str]:
    """Select it in each example that has a field for it. A search is slow, so only the first is run."""
    cases: list[dict[str, Any]] = []
    has_search = False
    for equipment in installed().equipment:
        for name, entry in entries(equipment.case).items():
            for example in equipment.examples if correlation.role in entry.declaration.roles else ():
                is_search = example.get("mode") == "size"
                case = {**flatten(example), "equipment": equipment.name, name: correlation.name}
                # With the streams swapped too, so that each is tried in the tubes and in the shell.
                swapped = [case | {"tube_side": side} for side in ("hot", "cold") if equipment._entry("tube_side")]
                cases += [case] * (not has_search) if is_search else swapped or [case]
                has_search |= is_search
    for result in run(cases):
        if result.error and result.error.code == "plugin-error":
            yield result.error.message
        for warning in result.warnings:
            if warning.code == "plugin-misuse":
                warnings.warn(warning.message, UserWarning, stacklevel=1)


def _tube_faults(correlation: Correlation) -> Iterator[str]:
    yield from (
        f"No range is checked under the name {name}. Use {' and '.join(_TUBE_RANGES)}."
        for name in correlation.ranges.keys() - _TUBE_RANGES.keys()
    )
    spans = (correlation.ranges.get(name, usual) for name, usual in _TUBE_RANGES.items())
    reynolds, prandtl = (np.geomspace(low or min(1.0, high), min(high, 1e7), 7) for low, high in spans)
    try:
        together = np.broadcast_to(correlation(reynolds, prandtl, 0.01), reynolds.shape)
        singly = [correlation(float(re), float(pr), 0.01) for re, pr in zip(reynolds, prandtl, strict=True)]
    except Exception as error:
        yield f"It must take numbers and arrays alike ({described(error)})."
        return
    if not np.all(np.isfinite(together) & (together > 0)):
        yield "It is not finite and positive throughout its range."
    elif not np.allclose(together, singly):
        yield "It gives other values for an array than for its numbers one by one."


def faults_of_checks(plugin: Plugin) -> Iterator[str]:
    """A rule meets every type of equipment, and results that lack the values which it expects."""
    if not plugin.checks:
        return
    cases = [
        {**case, "equipment": equipment.name}
        for equipment in installed().equipment
        for case in equipment.examples
        if case.get("mode") != "size"
    ]
    for result in run(cases):
        failures = (warning.message for warning in result.warnings if warning.code == "check-failed")
        yield from (f"On the {result.equipment} examples: {text}" for text in failures if f" {plugin.name} " in text)
