"""Decide where each of a stream's properties comes from, and build its `StreamProperties`."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from hxsize._base.names import listed
from hxsize._contract.property_profiles import PROPERTIES, Profile, constant
from hxsize._fluids.lookup import FluidNameError, find_anywhere, find_in_coolprop, find_wet_vapor, is_steam
from hxsize._fluids.samples import Samples, isobar
from hxsize._units.quantity import STANDARD_ATMOSPHERE
from hxsize.plugin import Calculation, CaseError, Fluid
from hxsize.quantities import PRESSURE, TEMPERATURE
from hxsize.toolkit._streams.fields import Side, Stream
from hxsize.toolkit._streams.phases import EndTemperatures, curved_phases, mixture_curve, plain_phases
from hxsize.toolkit._streams.saturation import Saturation
from hxsize.toolkit._streams.stream_properties import StreamProperties

PAIRED = (*PROPERTIES, "wall_viscosity")


class RequiredProperties(NamedTuple):
    """The properties that a case needs of a stream."""

    needed: Collection[str] = ()
    """The properties beyond cp that it cannot do without."""
    wanted: Collection[str] = ()
    """Those that it uses if it can get them."""
    outer_temperatures: EndTemperatures = (None, None)
    """The outlet temperature if that is fixed, and the other stream's inlet temperature."""
    condenses: bool = False
    """Whether the stream is known to enter as vapor and to condense, as steam is."""


def has_pairs(stream: Stream) -> bool:
    return any(getattr(stream, f"{name}_in") is not None for name in PAIRED)


def has_plain_properties(stream: Stream) -> bool:
    """Whether a property is given with no word of which phase it belongs to."""
    return any(getattr(stream, name) is not None for name in PROPERTIES)


def build_medium(
    side: Side, stream: Stream, demand: RequiredProperties, ends: EndTemperatures, calculation: Calculation
) -> StreamProperties:
    """Build a stream's property model. `ends` are the temperatures that its inlet and outlet properties belong to."""
    name = stream.fluid or f"the {side} fluid"
    own = calculation._library.user_fluid(name)
    if own:
        stream = stream.model_copy(update={k: v for k, v in own.constants.items() if getattr(stream, k) is None})
        calculation.cite(f"{side.capitalize()} properties: '{own.name}' on the Fluids sheet")
        if own.unread:
            calculation.warn(
                "unused", f"The table of '{own.name}' has columns that are not used: {listed(own.unread, 'and')}."
            )
    profiles = {**(own.profiles if own else {}), **_given_profiles(side, stream, ends)}
    wall_viscosity = profiles.pop("wall_viscosity", None)
    if own and own.curve:
        _refuse_beside_table(side, stream)
        phase_properties, saturation, _ = curved_phases(side, stream, own.curve, (), profiles, {"cp"}, (), ends)
        medium = StreamProperties(
            side, name, None, stream.pressure, phase_properties, saturation, stream.molar_mass, wall_viscosity, ""
        )
        return _for_phase_change(medium, stream)
    by_volume = ("density",) if stream.volume_flow and not stream.vapor_density else ()
    used = {"cp", *demand.needed, *by_volume}
    missing = [item for item in PROPERTIES if item in used and item not in profiles]
    if demand.condenses and stream.latent_heat and not stream.t_sat and not stream.pressure:
        stream = stream.model_copy(update={"t_sat": stream.t_in})
    if stream.latent_heat and (stream.t_sat or (stream.t_in and stream.quality_in is not None)):
        missing = [item for item in missing if item != "cp"]
    elif stream.latent_heat or demand.condenses or _is_partly_vapor(stream):
        missing.append("t_sat" if stream.latent_heat else "latent_heat")
    if (stream.standard_flow or stream.molar_flow) and not stream.molar_mass:
        missing.append("molar_mass")
    wished = bool(stream.pressure or is_steam(name) or any(item not in profiles for item in (*used, *demand.wanted)))
    fluid = _as_vapor(stream, demand, calculation) if not own else None
    fluid = fluid or _find_fluid(side, stream, missing, wished and not own, calculation)
    pressure = stream.pressure
    phases: tuple[Samples, ...] = ()
    if fluid:
        try:
            pressure, phases = _phases_of(side, stream, fluid, demand.condenses, calculation)
        except CaseError:
            if any(item != "molar_mass" for item in missing):
                raise
    if not missing and not (stream.quality_in or demand.condenses) and _is_unmodelled_liquid(phases, ends):
        phases = ()
    phase_properties, saturation, hint = plain_phases(side, stream, phases, profiles, used, pressure, ends)
    try:
        entering = stream.model_copy(update={"quality_in": stream.quality_in or 1.0}) if demand.condenses else stream
        if phases and pressure and (curve := mixture_curve(side, entering, phases, ends, demand.outer_temperatures)):
            phase_properties, saturation, hint = curved_phases(
                side, stream, curve, phases, profiles, used, demand.wanted, ends
            )
    except ValueError as error:
        hint = (
            f"Its change of phase cannot be followed, since {error}. Give its heat-release table on the Fluids sheet."
        )
        if demand.condenses or _is_partly_vapor(stream):
            raise CaseError("no-curve", f"The {side} stream is {name}. {hint}", f"{side}.fluid") from None
    if fluid and fluid.changes_phase and fluid._has_curve and saturation:
        _check_curve_is_used(side, stream, saturation, calculation)
    if fluid and phases and (missing or saturation or demand.wanted):
        calculation.cite(f"{side.capitalize()} properties: {fluid.name}, {fluid.source}")
    molar_mass = stream.molar_mass or (fluid.molar_mass if fluid else None)
    medium = StreamProperties(
        side, name, fluid, pressure, phase_properties, saturation, molar_mass, wall_viscosity, hint
    )
    return _for_phase_change(medium, stream)


def _check_curve_is_used(side: Side, stream: Stream, saturation: Saturation, calculation: Calculation) -> None:
    for name in ("latent_heat", "boiling_range") if saturation.curve else ():
        if getattr(stream, name):
            calculation.warn(
                "unused", f"{side}.{name} is not used: the heat-release curve of {stream.fluid} settles it."
            )
    if stream.t_sat:
        calculation.warn("unused", f"With {side}.t_sat given, the heat-release curve of {stream.fluid} is not used.")


def _for_phase_change(medium: StreamProperties, stream: Stream) -> StreamProperties:
    if medium.saturation is None:
        return medium
    return replace(
        medium,
        critical_pressure=stream.critical_pressure or (medium.fluid.critical_pressure if medium.fluid else None),
        surface_tension=stream.surface_tension,
        boiling_range=stream.boiling_range,
    )


def _refuse_beside_table(side: Side, stream: Stream) -> None:
    if given := [f"{side}.{name}" for name in ("t_sat", "latent_heat") if getattr(stream, name)]:
        raise CaseError("conflict", f"The heat-release table of {stream.fluid} settles this. Blank it.", *given)


def _as_vapor(stream: Stream, demand: RequiredProperties, calculation: Calculation) -> Fluid | None:
    """Alcohol in water is looked up as a cold liquid, unless the stream has vapor in it."""
    match = find_wet_vapor(stream.fluid) if stream.fluid and stream.pressure else None
    if match is None or stream.pressure is None or calculation._library.plugin_fluid(stream.fluid or ""):
        return None
    warmest = max(stream.t_in or 0.0, stream.t_out or 0.0)
    is_vapor = demand.condenses or stream.quality_in or stream.quality_out
    if not is_vapor and warmest < (isobar(match.fluid, stream.pressure)[-1].phase.t_dew or math.inf) - 1:
        return None
    if match.assumption:
        calculation.assume(match.assumption)
    return match.fluid


def _is_unmodelled_liquid(phases: tuple[Samples, ...], ends: EndTemperatures) -> bool:
    """Whether this is a mixture known only as a gas, and too cold to be one."""
    gas_only = len(phases) == 1 and not phases[0].fluid.changes_phase
    return gas_only and max(end or 0.0 for end in ends) < (phases[0].phase.t_dew or 0.0)


def _is_partly_vapor(stream: Stream) -> bool:
    """Whether the qualities given say that the stream changes phase."""
    qualities = {stream.quality_in, stream.quality_out} - {None}
    return len(qualities) > 1 or any(quality not in (0, 1) for quality in qualities)


def _given_profiles(side: Side, stream: Stream, ends: EndTemperatures) -> dict[str, Profile]:
    vapor = {name: getattr(stream, f"vapor_{name}") for name in PROPERTIES}
    profiles = {f"vapor_{name}": constant(name, value) for name, value in vapor.items() if value is not None}
    for name in PAIRED:
        single, inlet, outlet = (getattr(stream, name + end) for end in ("", "_in", "_out"))
        kind = name.removeprefix("wall_")
        if inlet is None and outlet is None:
            if single is not None:
                profiles[name] = constant(kind, single)
        elif single is not None:
            message = f"Both one {kind} and an inlet or outlet value are given. Keep the one value, or the pair."
            raise CaseError("conflict", message, f"{side}.{name}")
        elif inlet is None or outlet is None:
            message = f"Only one of the inlet and outlet {kind} is given. Give both, or {side}.{name} alone."
            raise CaseError("missing", message, f"{side}.{name}_{'in' if inlet is None else 'out'}")
        elif ends[0] is None or ends[1] is None or abs(ends[0] - ends[1]) < 1e-6:
            profiles[name] = constant(kind, (inlet + outlet) / 2)
        else:
            profiles[name] = Profile(kind, [(ends[0], inlet), (ends[1], outlet)])
    return profiles


def _find_fluid(side: Side, stream: Stream, missing: list[str], wished: bool, calculation: Calculation) -> Fluid | None:
    give = listed((f"{side}.{name}" for name in missing), "and") if missing else ""
    if stream.fluid is None:
        if missing:
            raise CaseError("missing", f"The {side} fluid is not named. Name it, or give {give}.", f"{side}.fluid")
        return None
    if fluid := calculation._library.plugin_fluid(stream.fluid):
        return fluid
    if not missing and not wished:
        return None
    try:
        match = (find_anywhere if missing else find_in_coolprop)(stream.fluid)
    except FluidNameError as error:
        if not missing:
            return None
        if calculation._library.user_fluid(stream.fluid):
            message = f"The Fluids sheet has no {listed(missing)} for '{stream.fluid}'. Add it there, or give {give}."
            raise CaseError("missing-property", message, f"{side}.fluid") from None
        message = f"{error} Correct the name (see `hxsize fluids`), name it on the Fluids sheet, or give {give}."
        raise CaseError("unknown-fluid", message, f"{side}.fluid") from None
    if match and match.assumption:
        calculation.assume(match.assumption)
    return match.fluid if match else None


def _phases_of(
    side: Side, stream: Stream, fluid: Fluid, condenses: bool, calculation: Calculation
) -> tuple[float | None, tuple[Samples, ...]]:
    """The stream's pressure, and the fluid's phases for it."""
    pressure = lookup = stream.pressure
    is_vapor = condenses or is_steam(stream.fluid or "")
    quality = 1.0 if stream.quality_in is None and is_vapor else stream.quality_in
    # A vapor fraction of 0 or 1 may only name the phase, so it takes more than that to mean saturation.
    saturated = quality is not None and (is_vapor or _is_partly_vapor(stream))
    field = "t_sat" if stream.t_sat else "t_in"
    t_sat = stream.t_sat or (stream.t_in if pressure is None and saturated else None)
    try:
        if t_sat and fluid.changes_phase:
            lookup = fluid.saturation_pressure(t_sat, 1.0 if quality is None else quality)
            if pressure is None:
                pressure = lookup
                calculation.assume(
                    f"The {side} stream is saturated at {TEMPERATURE.show(t_sat)}, so at {PRESSURE.show(lookup)}."
                )
            elif abs(lookup / pressure - 1) > 0.05:
                calculation.warn(
                    "saturation-mismatch",
                    f"{stream.fluid} saturates at {TEMPERATURE.show(t_sat)} under {PRESSURE.show(lookup)}, "
                    f"not under the {PRESSURE.show(pressure)} given. The temperature is used.",
                )
        field = "pressure"
        phases = isobar(fluid, lookup or STANDARD_ATMOSPHERE)
    except ValueError as error:
        message = f"{stream.fluid} cannot be looked up here: {error}. Check this value."
        raise CaseError("out-of-range", message, f"{side}.{field}") from None
    if pressure is not None:
        return pressure, phases
    first = phases[0].phase
    if first.name != "liquid" or quality or (stream.t_in or 0) > (first.t_boil or math.inf) + 0.05:
        message = (
            "Only a fluid that is liquid throughout at 1 atm can be looked up with no pressure. Give that of "
            f"{stream.fluid}."
        )
        if is_vapor:
            message = f"{stream.fluid} is a vapor, so it needs a pressure. Give it, or a pure fluid's {side}.t_sat."
        raise CaseError("missing", message, f"{side}.pressure")
    calculation.assume(f"No {side} pressure is given, so {stream.fluid} is taken as liquid at 1 atm.")
    return None, phases[:1]
