"""Screen a bundle for flow-induced vibration, after section 6 of TEMA. Any number may be an array of designs.

The velocity is the whole flow over the crossflow area, with no credit for leakage, which errs on the safe side.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import interpolate, maximum, minimum, where
from hxsize.plugin import Calculation, Numbers
from hxsize.quantities import FREQUENCY
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED, baffle_thickness
from hxsize.toolkit._bundle.geometry.shell import pitch_spans
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._tubes.alloys import Alloy

_LAYOUTS = (30, 45, 60, 90)
_PINNED_PINNED, _CLAMPED_PINNED = math.pi**2, 15.42
# The lift coefficient against the pitch ratio, for each layout.
_PITCH_RATIOS = (1.2, 1.25, 1.33, 1.5)
_LIFTS = (
    (0.09, 0.091, 0.065, 0.025),
    (0.07, 0.07, 0.01, 0.049),
    (0.09, 0.091, 0.017, 0.047),
    (0.07, 0.07, 0.07, 0.068),
)
_LARGEST_AMPLITUDE = 0.02
_LOCK_IN = 1.2

CHECKS = {
    "vibration.fluid_elastic": "fluid-elastic vibration",
    "vibration.vortex_shedding": "vortex shedding",
    "vibration.acoustic": "acoustic resonance",
}
"""Each is a share of its limit."""


class ShellFluid(NamedTuple):
    density: float
    viscosity: float
    flow: float
    is_gas: bool
    sound_speed: float | None
    """None if it is not known, and endless if the fluid cannot resonate."""


def natural_frequency(stiffness: Numbers, mass: Numbers, span: Numbers, constant: float) -> Numbers:
    """The first mode of a beam, from its E·I and its mass per length."""
    return constant / (2 * math.pi * span**2) * (stiffness / mass) ** 0.5


def screen_vibration(
    passage: ShellFlow, bore: Numbers, alloy: Alloy, contents: float, fluid: ShellFluid
) -> dict[str, Numbers]:
    """Return the natural frequency and each mechanism's ratio to its limit. `contents` is the tube fluid's density."""
    shell = passage.shell
    tube, ratio = shell.tube_diameter, shell.pitch / shell.tube_diameter
    triangular = (shell.layout == 30) | (shell.layout == 60)
    # Neighbouring tubes confine the fluid as a cylinder of this many diameters would (Rogers and Taylor).
    confinement = where(triangular, 0.96 + 0.5 * ratio, 1.07 + 0.56 * ratio) * ratio
    added = (confinement**2 + 1) / (confinement**2 - 1) * fluid.density * tube**2
    mass = math.pi / 4 * (alloy.density * (tube**2 - bore**2) + contents * bore**2 + added)
    stiffness = alloy.modulus * math.pi / 64 * maximum(tube**4 - bore**4, 1e-3 * tube**4)
    central, end = shell.spans
    frequency = minimum(
        natural_frequency(stiffness, mass, central, _PINNED_PINNED),
        natural_frequency(stiffness, mass, end, _CLAMPED_PINNED),
    )
    if fluid.is_gas:
        longest = maximum(central, end)
        spans = maximum(shell.length / longest, 2.0)
        decrement: Numbers = 0.314 * (spans - 1) / spans * np.sqrt(baffle_thickness(shell.diameter) / longest)
    else:
        decrement = (
            tube / mass * maximum(199.8 / frequency, 5.555 * np.sqrt(fluid.density * fluid.viscosity / frequency))
        )
    velocity = passage.flow_across(fluid.flow) / shell.crossflow_area / fluid.density
    if shell.letter not in UNBAFFLED:
        # A narrow end space is faster, over its part of a span. This is the root mean square along that span.
        velocity = velocity * np.sqrt(maximum(shell.spacing / minimum(shell.inlet_spacing, shell.outlet_spacing), 1.0))
    # The Strouhal numbers are on the pitch velocity, which in a rotated layout is more than that in the gaps.
    pitch_velocity = velocity / pitch_spans(1.0, shell.layout)[0]
    critical = _instability(shell.layout, ratio, mass * decrement / (fluid.density * tube**2)) * frequency * tube
    shedding = pitch_velocity / (tube * ratio * interpolate(shell.layout, _LAYOUTS, (1.73, 2.0, 1.16, 2.0)))
    lift = _by_layout(shell.layout, [interpolate(ratio, _PITCH_RATIOS, of) for of in _LIFTS])
    amplitude = lift * fluid.density * velocity**2 / (2 * math.pi**2 * decrement * frequency**2 * mass)
    values = {
        "vibration.natural_frequency": frequency,
        "vibration.shedding_frequency": shedding,
        "vibration.critical_velocity": critical,
        "vibration.fluid_elastic": velocity / critical,
        # Shedding harms only if it can reach the tube's own frequency, and then only if it moves the tube far.
        "vibration.vortex_shedding": minimum(2 * shedding / frequency, amplitude / _LARGEST_AMPLITUDE),
    }
    if fluid.sound_speed and math.isfinite(fluid.sound_speed):
        cell = where(triangular, math.sqrt(0.75), 1.0) * ratio**2
        acoustic = fluid.sound_speed / np.sqrt(1 + 0.5 / cell) * (shell.detuning_baffles + 1) / (2 * shell.diameter)
        # Above the first acoustic mode, a higher mode will be excited at some load.
        values |= {"vibration.acoustic_frequency": acoustic, "vibration.acoustic": _LOCK_IN * shedding / acoustic}
    return values


def _instability(layout: Numbers, ratio: Numbers, damping: Numbers) -> Numbers:
    """Return TEMA's critical velocity for fluid-elastic instability over f·d, from the mass-damping parameter."""
    root = np.sqrt(damping)
    return _by_layout(
        layout,
        [
            8.86 * (ratio - 0.9) * maximum(damping**0.34, root),
            4.13 * (ratio - 0.5) * root,
            2.80 * maximum(damping**0.17, root),
            maximum(2.10 * damping**0.15, 2.35 * root),
        ],
    )


def _by_layout(layout: Numbers, options: list[Numbers]) -> Numbers:
    if isinstance(layout, np.ndarray):
        return np.select([layout == angle for angle in _LAYOUTS], options)
    return options[_LAYOUTS.index(int(layout))]


def report_vibration(values: Mapping[str, float], fluid: ShellFluid, u_tubes: bool, calculation: Calculation) -> None:
    calculation.cite("Vibration: a screen after TEMA, section 6")
    if u_tubes:
        calculation.assume("The U-bends are supported, so that they vibrate no sooner than the straight spans.")
    if fluid.is_gas and not fluid.sound_speed:
        calculation.assume("With no pressure for the shell-side gas, acoustic resonance is not checked.")
    natural, shedding = (FREQUENCY.show(values[f"vibration.{name}_frequency"], 3) for name in ("natural", "shedding"))
    if values["vibration.fluid_elastic"] > 1:
        calculation.warn(
            "vibration",
            f"The tubes risk fluid-elastic vibration: the crossflow is {values['vibration.fluid_elastic']:.2f} times "
            "its critical velocity. Shorten the spans or slow the flow.",
        )
    if values["vibration.vortex_shedding"] > 1:
        calculation.warn(
            "vibration",
            f"The tubes risk vibration from vortex shedding, at {shedding} against their own {natural}. "
            "Shorten the spans or slow the flow.",
        )
    if values.get("vibration.acoustic", 0) > 1:
        calculation.warn(
            "acoustic-resonance",
            f"The shell risks acoustic vibration: vortices are shed at {shedding}, and its lowest resonance is "
            f"{FREQUENCY.show(values['vibration.acoustic_frequency'], 3)}. Fit shell.detuning_baffles.",
        )
