"""Record the streams' ends and the mean temperature difference, with the warnings that they call for."""

import numpy as np

from hxsize._base.arrays import amin
from hxsize._contract.property_profiles import PROPERTIES
from hxsize._fluids.lookup import is_steam
from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import PRESSURE, TEMPERATURE, TEMPERATURE_DIFFERENCE
from hxsize.toolkit._correlations.lmtd import log_mean
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.record_zones import record_curve
from hxsize.toolkit._rating.surface_checks import report_mixing
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.fields import Stream
from hxsize.toolkit._streams.heat_balance import Balance
from hxsize.toolkit._streams.sources import has_pairs, has_plain_properties
from hxsize.toolkit._streams.stream_properties import StreamProperties
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._streams.two_phase import mixed_density, phase_property
from hxsize.toolkit._thermal.infeasible import LOWEST_SOUND_F, advise_shells
from hxsize.toolkit._thermal.lmtd_correction import terminal_correction
from hxsize.toolkit._thermal.required_area import AreaRequirement
from hxsize.toolkit._thermal.surface import Surface

_SURE_SCALED_F = 0.9
_USUAL_SUBCOOLING = 8.0


def record_streams(case: ExchangerCase, balance: Balance, calculation: Calculation, reachable: bool = True) -> None:
    """Record both streams' ends.

    If the duty is not `reachable`, a calculated outlet is no real state and is left out.
    """
    calculation.values["duty"] = balance.duty
    for state in balance[:2]:
        medium, side = state.medium, state.medium.side
        stream: Stream = getattr(case, side)
        calculation.record({f"{side}.flow": state.flow, f"{side}.pressure": medium.pressure})
        calculation.values.pop(f"{side}.quality_out", None)
        temperatures = [_record_end(state, "in", state.h_in, stream.t_in, calculation)]
        if reachable or stream.t_out is not None or stream.quality_out is not None:
            temperatures.append(_record_end(state, "out", state.h_out, stream.t_out, calculation))
            if state.single_phase is None:
                _record_phase_change(
                    state, stream, case.hot_condenses if side == "hot" else case.cold_boils, calculation
                )
        if "vapor" in (calculation.values.get(f"{side}.phase_{end}") for end in ("in", "out")):
            calculation.record({f"{side}.molar_mass": medium.molar_mass})
        _check_stream(stream, state, min(temperatures), max(temperatures), calculation)


def _record_end(state: StreamState, end: str, enthalpy: float, typed: float | None, calculation: Calculation) -> float:
    medium, side = state.medium, state.medium.side
    temperature = medium.temperature(enthalpy)
    if typed is not None and abs(typed - temperature) < 1e-6:
        temperature = typed
    calculation.values[f"{side}.t_{end}"] = temperature
    if state.single_phase is None:
        calculation.record({f"{side}.quality_{end}": medium.quality(enthalpy)})
    single_phase = medium.single_phase_in(enthalpy, enthalpy)
    if single_phase is None:
        calculation.values[f"{side}.phase_{end}"] = "two-phase"
        calculation.record({f"{side}.density_{end}": mixed_density(medium, enthalpy)})
        _record_wet_end(medium, f"{side}.wet_{end}let", enthalpy, calculation)
        return temperature
    calculation.record({f"{side}.{name}_{end}": single_phase.known_value(name, temperature) for name in PROPERTIES})
    if single_phase.phase:
        calculation.values[f"{side}.phase_{end}"] = single_phase.phase.name
    return temperature


def _record_wet_end(medium: StreamProperties, group: str, enthalpy: float, calculation: Calculation) -> None:
    saturation = medium.saturation
    assert saturation
    for lead, single_phase, edge in zip(
        ("", "vapor_"), medium.phase_properties, (saturation.t_bubble, saturation.t_dew), strict=True
    ):
        for name in PROPERTIES:
            of_curve = saturation.column(lead + name, np.array(enthalpy))
            value = single_phase.known_value(name, edge) if of_curve is None else float(of_curve)
            calculation.record({f"{group}.{lead}{name}": value if value and np.isfinite(value) else None})


def _record_phase_change(state: StreamState, stream: Stream, meant: bool, calculation: Calculation) -> None:
    medium, side = state.medium, state.medium.side
    saturation = medium.saturation
    assert saturation
    t_bubble, t_dew, curve = saturation.t_bubble, saturation.t_dew, saturation.curve
    if has_pairs(stream):
        raise CaseError(
            "conflict",
            f"The {side} stream changes phase, so inlet and outlet properties would be of different phases. "
            f"Give the liquid's as {side}.cp and so on, and the vapor's as {side}.vapor_cp and so on.",
            f"{side}.fluid",
        )
    if saturation.glides:
        calculation.record(
            {
                f"{side}.dew_point": t_dew if saturation.has_vapor else None,
                f"{side}.bubble_point": t_bubble if saturation.has_liquid else None,
            }
        )
    if curve is None:
        t_sat = t_dew if side == "hot" else t_bubble
        calculation.record({f"{side}.t_sat": t_sat, f"{side}.latent_heat": saturation.latent_heat})
    calculation.assume(f"The heat of the {side} stream's change of phase is that at its stated pressure.")
    if has_plain_properties(stream):
        calculation.assume(f"The properties given for the {side} stream are those of its liquid.")
    if curve is None and saturation.glides:
        calculation.assume(f"The temperature of {medium.name} glides in a straight line from bubble to dew point.")
    elif curve and curve.method:
        calculation.cite(f"{side.capitalize()} heat curve: {curve.method}")
        calculation.assume(f"The {side} stream's liquid and vapor stay together, in equilibrium.")
        for caution in curve.cautions:
            message = f"For {medium.name}, {caution}. A heat-release table from a simulator would be surer."
            calculation.warn("property-estimate", message)
    elif curve:
        calculation.assume("The heat-release table is straight between its rows, and its vapor fraction is by mass.")
    if side == "hot":
        _check_inlet(state, stream, meant, calculation)
    else:
        _record_boiling(state, calculation)
    meant = meant or any(value is not None for value in (stream.quality_in, stream.quality_out, stream.t_sat))
    meant = meant or bool(stream.latent_heat or (curve and not curve.method))
    if not meant and not is_steam(medium.name):
        calculation.warn(
            "phase-change",
            f"The {side} stream {'condenses' if side == 'hot' else 'boils'} at "
            f"{TEMPERATURE.show(t_dew if side == 'hot' else t_bubble)} and leaves as {medium.quality(state.h_out):.1%} "
            "vapor. If that is not meant, check its pressure and flow.",
        )


def _record_boiling(state: StreamState, calculation: Calculation) -> None:
    """Record the properties of the liquid and the vapor at the boiling point."""
    medium, liquid = state.medium, BoilingLiquid(state.medium)
    leaving = np.array(min(state.h_out, liquid.saturation.latent_heat))
    for name in ("density", "vapor_density"):
        if not np.isnan(value := float(phase_property(medium, name, leaving))):
            calculation.values[f"cold.{name}"] = value
    gained = float(np.diff(liquid.saturation.quality(np.array([state.h_in, state.h_out])))[0])
    calculation.record(
        {
            "cold.vapor_flow": state.flow * gained,
            "cold.surface_tension": liquid.surface_tension,
            "cold.critical_pressure": medium.critical_pressure,
            "cold.boiling_range": liquid.boiling_range or None,
        }
    )


def _check_inlet(state: StreamState, stream: Stream, condenses: bool, calculation: Calculation) -> None:
    medium, saturation = state.medium, state.medium.saturation
    assert saturation
    quality = medium.quality(state.h_in) or 0.0
    if stream.t_in and stream.quality_in is None and saturation.has_vapor and quality < 1:
        calculation.warn(
            "wet-inlet",
            f"At {TEMPERATURE.show(stream.t_in)} the hot stream is below its dew point of "
            f"{TEMPERATURE.show(saturation.t_dew)}, so it enters {1 - quality:.0%} liquid. If it is all vapor, blank "
            "hot.t_in and put 1 in hot.quality_in.",
        )
    subcooling = saturation.t_bubble - medium.temperature(state.h_out)
    if condenses and stream.pressure is None and stream.t_sat is None and subcooling > _USUAL_SUBCOOLING:
        calculation.warn(
            "saturated-inlet",
            f"With no pressure, the vapor is taken to condense at its inlet temperature, and then to subcool by "
            f"{TEMPERATURE_DIFFERENCE.show(subcooling, 3)}. If it enters superheated, give hot.t_sat or hot.pressure.",
        )


def _check_stream(
    stream: Stream, state: StreamState, t_lowest: float, t_highest: float, calculation: Calculation
) -> None:
    medium, side = state.medium, state.medium.side
    single_phase = state.single_phase or medium.phase_properties[0]
    if medium.fluid and single_phase.samples and "cp" not in single_phase.profiles:
        for caution in medium.fluid.cautions(single_phase.samples.phase, t_lowest, t_highest):
            calculation.warn("property-estimate", f"For {medium.name}, {caution}. Check it, or give {side}.cp.")
    if stream.design_pressure and medium.pressure and medium.pressure > stream.design_pressure * (1 + 1e-9):
        calculation.warn(
            "design-pressure",
            f"The {side} stream's {PRESSURE.show(medium.pressure)} is above its design pressure, "
            f"{PRESSURE.show(stream.design_pressure)}.",
        )
    if stream.design_temperature and t_highest > stream.design_temperature + 1e-6:
        calculation.warn(
            "design-temperature",
            f"The {side} stream's {TEMPERATURE.show(t_highest)} is above its design temperature, "
            f"{TEMPERATURE.show(stream.design_temperature)}.",
        )


def record_differences(needed: AreaRequirement, ua: float, surface: Surface, calculation: Calculation) -> None:
    """Record the LMTD, F, NTU and effectiveness. `ua` exceeds the required UA only in a unit at its thermal limit."""
    hot_in, cold_first, hot_out, cold_last = needed.ends
    zones, duty = needed.zones, needed.balance.duty
    record_curve(needed, calculation)
    report_mixing(surface, needed.balance.cold, calculation)
    calculation._warn_unconverged(needed.unconverged)
    if t_sat_drop := zones.t_sat_drop.item(-1) if isinstance(zones.t_sat_drop, np.ndarray) else zones.t_sat_drop:
        calculation.record({"hot.t_out": hot_out, "hot.temperature_fall": t_sat_drop})
    multipass = surface.pattern.arrangement == "multipass"
    bent = multipass and terminal_correction(zones, surface.tube_side, surface.pattern)[1] > 0.5
    f = min(needed.f * needed.ua / ua, 1.0) if multipass and needed.f < 1 else needed.f
    inlets = {"hot": hot_in, "cold": min(cold_first, cold_last)}
    if side := surface._mixed_side:
        stirred: StreamState = getattr(needed.balance, side)
        inlets[side] = stirred.medium.temperature(stirred.h_in)
    # A stream that changes phase counts as having an infinite heat-capacity rate.
    outlets = hot_out, max(cold_first, cold_last)
    changes = zip(needed.balance[:2], (inlets["hot"] - outlets[0], outlets[1] - inlets["cold"]), strict=True)
    larger_change = max(change if state.single_phase else 0.0 for state, change in changes)
    calculation.record(
        {
            "lmtd": log_mean(hot_in - cold_first, hot_out - cold_last),
            "f": f,
            "mtd": duty / ua,
            "min_approach": amin(zones.t_hot - zones.t_cold),
            "ua_required": ua,
        }
    )
    if larger_change > 1e-6:
        inlet_difference = inlets["hot"] - inlets["cold"]
        calculation.record({"ntu": ua * larger_change / duty, "effectiveness": larger_change / inlet_difference})
    if bent and surface.pattern.section:
        message = "A heat curve bends, so F for this flow pattern is scaled from that of a 1-2 shell."
        if f < _SURE_SCALED_F:
            calculation.warn("approximate-f", f"{message} At {f:.2f}, it may be well out.")
        else:
            calculation.assume(message)
    elif bent:
        calculation.assume(
            "A heat curve bends, so F is integrated pass by pass, with the shell inlet at the worse end."
        )
    if f < LOWEST_SOUND_F:
        calculation.warn(
            "low-f",
            f"F is {f:.2f}. Below {LOWEST_SOUND_F}, a small change in a temperature changes the area needed a "
            f"great deal. {advise_shells(zones, needed.balance, surface)}",
        )
