"""Warn where a wall takes a fluid past a limit, and where a property is less sure than it looks."""

import numpy as np

from hxsize._base.arrays import amax, amin
from hxsize._contract.property_profiles import PROPERTIES
from hxsize.plugin import Calculation
from hxsize.quantities import TEMPERATURE
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._streams.phase_properties import Limit, PhaseProperties
from hxsize.toolkit._streams.stream_properties import StreamProperties
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._streams.substance import warn_of_estimate
from hxsize.toolkit._streams.two_phase import phase_property

_CODES = {"freezes": "wall-freezing", "boils": "wall-boiling", "condenses": "wall-condensing"}


def check_wall(state: StreamState, extreme: float | None, t_other_inlet: float, calculation: Calculation) -> None:
    """Warn if the fluid would boil, condense, freeze or leave its range at the wall.

    Without a film coefficient the wall temperature is unknown, and the other stream's inlet bounds it.
    """
    medium, side = state.medium, state.medium.side
    single_phase = state.single_phase or (medium.phase_properties[0] if side == "hot" else medium.phase_properties[-1])
    sign, phase = (-1 if side == "hot" else 1), single_phase.phase
    wall = t_other_inlet if extreme is None else extreme
    changes = []
    if phase and side == "hot":
        changes = [Limit(phase.t_dew or 0.0, "condenses"), Limit(phase.t_freeze or 0.0, "freezes")]
    elif phase and phase.t_boil:
        changes = [Limit(phase.t_boil, "boils")]
    for limit in changes:
        if sign * (wall - limit.temperature) > 0:
            if extreme is None:
                where = f"The other stream enters at {TEMPERATURE.show(wall)}, and {medium.describe(limit)}"
                effect = f"That may happen at the wall; give {side}.h or the geometry to check."
            else:
                where = f"The {side} side's wall reaches {TEMPERATURE.show(wall)}, and {medium.describe(limit)}"
                effect = "Expect that at the wall; the single-phase film coefficient leaves it out."
            calculation.warn(_CODES[limit.event], f"{where}. {effect}")
            return
    limit = single_phase.low if side == "hot" else single_phase.high
    if extreme is not None and limit.event in ("model ends", "table ends") and sign * (wall - limit.temperature) > 0:
        taken = "held at that value" if limit.event == "model ends" else "extrapolated"
        calculation.warn(
            "wall-out-of-range",
            f"The {side} side's wall reaches {TEMPERATURE.show(wall)}, but {medium.describe(limit)}. "
            f"The viscosity at the wall is {taken}.",
        )


def check_sources(state: StreamState, bulk: Properties, calculation: Calculation) -> None:
    """Say where each transport property came from, if not from the fluid's own model."""
    medium, side, single_phase = state.medium, state.medium.side, state.single_phase
    assert single_phase
    low, high = amin(bulk.temperature), amax(bulk.temperature)
    viscosity = single_phase.profiles.get("viscosity")
    if viscosity and medium.wall_viscosity is None:
        if viscosity.constant:
            calculation.assume(f"The {side} viscosity is constant, so there is no wall correction.")
        elif viscosity.span[0] == 0:
            calculation.assume(f"The {side} viscosity at the wall is extrapolated from its inlet and outlet values.")
    if amax(bulk.cp) > 2 * amin(bulk.cp):
        calculation.warn(
            "near-critical",
            f"The heat capacity of {medium.name} changes more than twofold in the unit, as it does near a critical "
            "point. Single-phase film correlations are much less sure there.",
        )
    for name in check_estimates(medium, single_phase, low, high, "", calculation):
        for end, enthalpy in (("in", state.h_in), ("out", state.h_out)):
            t = medium.temperature(enthalpy)
            calculation.values[f"{side}.{name}_{end}"] = float(single_phase.value(name, np.array(t), t, t))


def check_estimates(
    medium: StreamProperties,
    single_phase: PhaseProperties,
    low: float,
    high: float,
    prefix: str,
    calculation: Calculation,
) -> list[str]:
    """The transport properties that a second source gives between these temperatures. `prefix` leads their fields."""
    samples, side, estimated = single_phase.samples, medium.side, []
    if samples is None:
        return []
    table = samples.covering(low, high)
    for name in ("viscosity", "conductivity") if table.has_gaps else ():
        gaps = np.isnan(np.interp(np.linspace(low, high, 17), table.rows[0], table.modelled[name])).any()
        if name in single_phase.profiles or not gaps or not (estimate := samples.estimate(name)):
            continue
        field, words = f"{side}.{prefix}{name}", f"{prefix}{name}".replace("_", " ")
        warn_of_estimate(estimate, f"{words} of {medium.name}", field, (low, high), calculation)
        is_mixed = medium.fluid and not medium.fluid.changes_phase and medium.saturation
        subject = "viscosity and conductivity are" if is_mixed else f"{words} is"
        calculation.assume(f"The {side} {subject} from {estimate.source}.")
        estimated.append(name)
    return estimated


def check_two_phase_sources(state: StreamState, calculation: Calculation) -> None:
    """Do as `check_sources` for a stream that changes phase, and record the properties used at its ends."""
    medium, side, saturation = state.medium, state.medium.side, state.medium.saturation
    assert saturation
    low, high = (medium.temperature(enthalpy) for enthalpy in state.span)
    spans = (min(low, saturation.t_bubble), saturation.t_bubble), (saturation.t_dew, max(high, saturation.t_dew))
    for single_phase, span, prefix in zip(medium.phase_properties, spans, ("", "vapor_"), strict=True):
        check_estimates(medium, single_phase, *span, prefix, calculation)
    if medium.phase_properties[1].known_value("density", saturation.t_dew) is None:
        calculation.assume(f"The {side} vapor has the density of an ideal gas.")
    for end, enthalpy in (("in", state.h_in), ("out", state.h_out)):
        if alone := medium.single_phase_in(enthalpy, enthalpy):
            prefix = "vapor_" if alone is medium.phase_properties[1] else ""
            found = {name: float(phase_property(medium, prefix + name, np.array(enthalpy))) for name in PROPERTIES}
            calculation.record({f"{side}.{name}_{end}": value for name, value in found.items() if not np.isnan(value)})
