"""Record each stream's film, wall and pressure drop, and judge them against the stream's limits."""

from dataclasses import replace
from functools import partial

import numpy as np

from hxsize._base.arrays import amax, amin
from hxsize.plugin import Array, Calculation, Numbers
from hxsize.quantities import PRESSURE, PRESSURE_DROP, TEMPERATURE, VELOCITY
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._rating.boiling_checks import report_boiling
from hxsize.toolkit._rating.condensing_checks import report_condensing
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._rating.property_checks import check_sources, check_wall
from hxsize.toolkit._rating.selection import report_unused
from hxsize.toolkit._streams.fields import SIDES, Side, Stream
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.passage import EndProperties
from hxsize.toolkit._thermal.pressure_drop import boiling_flow_values, condensing_flow_values, flow_values
from hxsize.toolkit._thermal.required_area import AreaRequirement
from hxsize.toolkit._thermal.resistances import Film, ThermalResistances
from hxsize.toolkit._thermal.surface import Surface
from hxsize.toolkit._thermal.two_phase.boiling import BoilingStream
from hxsize.toolkit._thermal.two_phase.boiling_pressure import BoilingPressureProfile
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream

FLOODING_LIMIT = 0.75
"""The share of the flooding velocity that a design may use, after the Heat Exchanger Design Handbook."""


def record_films(
    case: ExchangerCase, requirement: AreaRequirement, resistances: ThermalResistances, calculation: Calculation
) -> dict[Side, Film]:
    zones, (hot, cold, _) = requirement.zones, requirement.balance
    films: dict[Side, Film] = {}
    clean = films
    if resistances.surface.passages or any(resistances.given_h.values()):
        films = clean = resistances.films(hot, cold, zones.nodes)
        if resistances.fouling > 0:
            clean = replace(resistances, fouling=0.0, fin_fouling=0.0).films(hot, cold, zones.nodes)
    fractions = zones.area_fractions()
    for state, other, temperature in ((hot, cold, zones.t_hot), (cold, hot, zones.t_cold)):
        side = state.medium.side
        stream: Stream = getattr(case, side)
        film, extreme = films.get(side), None
        if film:
            walls = film.t_wall, clean[side].t_wall
            extreme = min(map(amin, walls)) if side == "hot" else max(map(amax, walls))
            calculation.record(
                {
                    f"{side}.h": 1 / zones.mean(1 / film.h),
                    f"{side}.mean_temperature": _mean(fractions, temperature),
                    f"{side}.wall_temperature": _mean(fractions, film.t_wall),
                    f"{side}.extreme_wall_temperature": extreme,
                    f"{side}.surface_efficiency": None
                    if film.efficiency is None
                    else _mean(fractions, film.efficiency),
                }
            )
        check_wall(state, extreme, other.medium.temperature(other.h_in), calculation)
        if film and film.bulk:
            check_sources(state, film.bulk, calculation)
            _record_flow(case, state, resistances.surface, film, film.bulk, fractions, calculation)
        elif film and isinstance(film.two_phase_stream, CondensingStream):
            found = condensing_flow_values(film.two_phase_stream, partial(_mean, fractions), details=True)
            _judge_flow(case, state, found, calculation)
            report_condensing(film.two_phase_stream, zones, resistances, calculation)
        elif film and isinstance(boiling := film.two_phase_stream, BoilingStream):
            profile = BoilingPressureProfile(boiling, fractions).profile(state.flow)
            _judge_flow(
                case,
                state,
                boiling_flow_values(boiling, hot, profile, fractions, resistances.surface.area, True),
                calculation,
            )
            correlated = resistances.clean is None and resistances.given_h[side] is None
            for message in report_boiling(boiling, profile, film, clean[side], zones, correlated, calculation):
                _shortfall(case, "critical-flux", message, calculation)
        elif side == "cold" and case.cold_boils and state.single_phase is None:
            message = "The critical heat flux and the pressure drop are not checked: that needs the full geometry."
            calculation.warn("limit-not-checked", message)
        elif stream.max_pressure_drop or stream.min_velocity or stream.max_velocity:
            message = (
                f"The {side} stream's pressure drop and velocity are not computed or checked: that needs the full "
                "geometry and its properties."
            )
            calculation.warn("limit-not-checked", message)
    report_unused(resistances.selection, films, calculation)
    if len(films) == 2 and resistances.clean is None:
        _record_split(case, requirement, resistances, films, fractions, calculation)
    return films


def metal_temperature(surface: Surface, hot_film: Film, t_hot: Array, hot_fouling: Numbers) -> Array:
    """Return the temperature in the middle of the wall. `hot_fouling` is on the outside area."""
    flux = (t_hot - hot_film.t_wall) * hot_film.h / surface.scale("hot")
    to_wall = hot_film.resistance(surface.scale("hot")) + hot_fouling / hot_film.surface_efficiency
    return t_hot - flux * (to_wall + surface.wall_resistance / 2)


def _mean(fractions: Array, values: Numbers) -> float:
    return float(np.vdot(fractions, values) if isinstance(values, np.ndarray) and values.ndim else values)


def _record_split(
    case: ExchangerCase,
    requirement: AreaRequirement,
    resistances: ThermalResistances,
    films: dict[Side, Film],
    fractions: Array,
    calculation: Calculation,
) -> None:
    surface, mean = resistances.surface, requirement.zones.mean
    parts = {f"{side}_film": mean(films[side].resistance(surface.scale(side))) for side in SIDES}
    parts["wall"] = surface.wall_resistance
    if case.mode == "fouling":
        parts["fouling"] = resistances.fouling
        hot_fouling = max(resistances.fouling, 0.0) / 2
    else:
        fouling = {side: surface.scale(side) * calculation.values[f"{side}.fouling"] for side in SIDES}
        parts |= {f"{side}_fouling": mean(fouling[side] / films[side].surface_efficiency) for side in SIDES}
        hot_fouling = fouling["hot"]
    calculation.record({f"resistance.{name}": part / requirement.resistance for name, part in parts.items()})
    t_metal = metal_temperature(surface, films["hot"], requirement.zones.t_hot, hot_fouling)
    calculation.values["metal_temperature"] = _mean(fractions, t_metal)


def _record_flow(
    case: ExchangerCase,
    state: StreamState,
    surface: Surface,
    film: Film,
    bulk: Properties,
    fractions: Array,
    calculation: Calculation,
) -> None:
    side = state.medium.side
    nodes = (0, -1) if side == "hot" or surface.pattern.arrangement == "parallel" else (-1, 0)
    ends = EndProperties(*[Properties._make([values.flat[place] for values in bulk]) for place in nodes])
    passage = surface.passages[side]
    found = flow_values(state, passage, bulk, film.viscosity_ratio, ends, partial(_mean, fractions), details=True)
    if getattr(case, side).h is None:
        plain = film.plain
        if f"{side}.flow_diameter" in found:
            found[f"{side}.nusselt"] = _mean(fractions, plain * found[f"{side}.flow_diameter"] / bulk.conductivity)
        found[f"{side}.wall_correction"] = _mean(fractions, film.h / plain)
    # A property from a second source is known at the ends only now that it has been loaded.
    for end, place in zip(("in", "out"), ends, strict=True):
        for name in Properties._fields[1:] if f"{side}.t_{end}" in calculation.values else ():
            calculation.values.setdefault(f"{side}.{name}_{end}", float(getattr(place, name)))
    passage.report(state.flow, bulk, calculation)
    passage.report_inlet(state.flow, ends.inlet, calculation)
    _judge_flow(case, state, found, calculation)


def _judge_flow(case: ExchangerCase, state: StreamState, found: dict[str, Numbers], calculation: Calculation) -> None:
    side = state.medium.side
    stream: Stream = getattr(case, side)
    values = {name: float(value) for name, value in found.items()}
    calculation.record(values)
    if values.get(f"{side}.flooding", 0.0) > FLOODING_LIMIT * (1 + 1e-9):
        message = (
            f"The vapor enters at {values[f'{side}.flooding']:.0%} of the flooding velocity, and {FLOODING_LIMIT:.0%} "
            "is allowed. It may hold the condensate up in the tubes. Use more tubes, or wider ones."
        )
        _shortfall(case, "flooding", message, calculation)
    velocity, drop = values.get(f"{side}.velocity"), values[f"{side}.pressure_drop"]
    if stream.max_pressure_drop and drop > stream.max_pressure_drop * (1 + 1e-9):
        _shortfall(
            case,
            "pressure-drop",
            f"The {side} pressure drop is too high: {PRESSURE_DROP.show(drop, 3)} against "
            f"{PRESSURE_DROP.show(stream.max_pressure_drop, 3)} allowed ({drop / stream.max_pressure_drop - 1:+.0%}).",
            calculation,
        )
    if side == "hot" or not case.cold_boils:
        _check_outlet_pressure(case, state, drop, calculation)
    for limit, sign, words in (
        (stream.min_velocity, -1, "below the minimum"),
        (stream.max_velocity, 1, "above the maximum"),
    ):
        if limit and velocity is not None and sign * (velocity / limit - 1) > 1e-9:
            message = f"The {side} velocity, {VELOCITY.show(velocity, 3)}, is {words} of {VELOCITY.show(limit, 3)}."
            calculation.warn("low-velocity" if sign < 0 else "high-velocity", message)


def _shortfall(case: ExchangerCase, code: str, message: str, calculation: Calculation) -> None:
    """Report a broken limit: as a reason to fail in the modes that have a verdict, and as a warning in the others."""
    if case.mode in ("size", "rate"):
        calculation.fall_short(message)
    else:
        calculation.warn(code, message)


def _check_outlet_pressure(case: ExchangerCase, state: StreamState, drop: float, calculation: Calculation) -> None:
    medium, side, single_phase, pressure = state.medium, state.medium.side, state.single_phase, state.medium.pressure
    if pressure is None:
        return
    t_out = medium.temperature(state.h_out)
    if drop >= pressure:
        message = (
            f"The {side} pressure drop would use up the whole inlet pressure of {PRESSURE.show(pressure)}, "
            "so this flow cannot pass."
        )
        _shortfall(case, "pressure-exhausted", message, calculation)
    elif (single_phase.is_gas(t_out) if single_phase else side == "cold") and drop > 0.1001 * pressure:
        calculation.warn(
            "compressible",
            f"The {side} stream loses {drop / pressure:.0%} of its pressure. Its properties are taken at the "
            "inlet pressure, so its velocity and pressure drop are approximate.",
        )
    elif medium.fluid and single_phase and single_phase.phase and single_phase.phase.name == "liquid":
        try:
            vapor_pressure = medium.fluid.saturation_pressure(t_out, 0.0)
        except ValueError:
            return
        if pressure - drop < vapor_pressure:
            calculation.warn(
                "flashing",
                f"The {side} liquid leaves at {PRESSURE.show(pressure - drop)} and "
                f"{TEMPERATURE.show(t_out)}, below its "
                f"vapor pressure of {PRESSURE.show(vapor_pressure)}, so it will flash and boil in the unit.",
            )
