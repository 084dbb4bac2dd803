"""Put together the phases that a stream can be in, and the saturation that joins them."""

import math
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from hxsize._contract.heat_curve import COLUMNS, HeatCurve
from hxsize._contract.property_profiles import PROPERTIES, EnthalpyProfile, Profile
from hxsize._fluids.lookup import is_liquid_water, is_steam
from hxsize._fluids.samples import Samples
from hxsize.plugin import Phase
from hxsize.toolkit._streams.fields import Side, Stream
from hxsize.toolkit._streams.phase_properties import Limit, PhaseProperties
from hxsize.toolkit._streams.saturation import CurvedSaturation, Saturation

EndTemperatures = tuple[float | None, float | None]
# Water with its properties given is not looked up, but it still freezes.
_COLD_WATER = Phase("liquid", 0.0, math.inf, t_freeze=273.14)
# How far below its dew point a mixture is followed, in kelvin, when nothing says where it may go.
_DEEPEST = 160.0


class Phases(NamedTuple):
    phase_properties: tuple[PhaseProperties, ...]
    saturation: Saturation | None
    hint: str = ""
    """What to do about a change of phase, where nothing joins the phases."""


def _by_phase(profiles: Mapping[str, Profile]) -> tuple[dict[str, Profile], dict[str, Profile]]:
    liquid, vapor = (
        {name: profiles[prefix + name] for name in PROPERTIES if prefix + name in profiles} for prefix in ("", "vapor_")
    )
    return liquid, vapor


def plain_phases(
    side: Side,
    stream: Stream,
    phases: tuple[Samples, ...],
    given: Mapping[str, Profile],
    used: set[str],
    pressure: float | None,
    ends: EndTemperatures,
) -> Phases:
    """Return a single phase, or a liquid and a vapor joined by a linear two-phase region."""
    profiles, vapor_profiles = _by_phase(given)
    known = ends[0] or ends[1]
    joined = len(phases) == 2 and phases[0].fluid.changes_phase and phases[0].phase.t_boil is not None
    t_sat = stream.t_sat or (stream.t_in if stream.latent_heat and stream.quality_in is not None else None)
    pair: list[tuple[Phase, Samples | None]] = [(samples.phase, samples) for samples in phases]
    if t_sat and not joined:
        liquid = phases[0] if phases and phases[0].phase.name == "liquid" else None
        t_freeze = liquid.phase.t_freeze if liquid else None
        pair = [
            (Phase("liquid", 0, math.inf, t_freeze, t_boil=t_sat), liquid),
            (Phase("vapor", 0, math.inf, t_dew=t_sat), None),
        ]
    if len(pair) == 2 and (joined or (t_sat and stream.latent_heat)):
        t_bubble, t_dew = pair[0][0].t_boil or 0.0, pair[1][0].t_dew or 0.0
        if stream.boiling_range:
            # The saturation temperature is where the stream starts to change phase.
            width = stream.boiling_range
            t_bubble, t_dew = (t_bubble, t_bubble + width) if side == "cold" else (t_dew - width, t_dew)
            pair = [(pair[0][0]._replace(t_boil=t_bubble), pair[0][1]), (pair[1][0]._replace(t_dew=t_dew), pair[1][1])]
        # Given properties are the liquid's, unless the stream is vapor from end to end.
        if not vapor_profiles and _stays_vapor(side, stream, ends, t_dew):
            profiles, vapor_profiles = {}, profiles
        near = known or t_bubble
        liquid_properties = PhaseProperties(*pair[0], profiles, used, min(near, t_bubble) if pair[0][1] else t_bubble)
        vapor_properties = PhaseProperties(*pair[1], vapor_profiles, used, max(near, t_dew) if pair[1][1] else t_dew)
        latent_heat = stream.latent_heat or phases[1].state(t_dew).enthalpy - phases[0].state(t_bubble).enthalpy
        return _joined(liquid_properties, vapor_properties, Saturation((t_bubble, t_dew), (0.0, latent_heat)))
    phase, samples = pair[0] if pair else (_COLD_WATER if is_liquid_water(stream.fluid or "") else None, None)
    if len(pair) == 2 and known and known > pair[0][0].span[1] + 1e-6:
        phase, samples = pair[1]
        profiles = profiles | vapor_profiles
    if t_sat:
        hint = f"Give {side}.latent_heat to follow the change of phase."
    elif phases and pressure is None:
        hint = f"Give {side}.pressure."
    else:
        hint = (
            "Its other phase is not modelled. Change the pressure or the temperatures or, for a liquid, give "
            "its properties."
        )
    return Phases((PhaseProperties(phase, samples, profiles, used, known or 300.0),), None, hint)


def _joined(liquid: PhaseProperties, vapor: PhaseProperties, saturation: Saturation) -> Phases:
    liquid.offset = -liquid.enthalpy(saturation.t_bubble)
    vapor.offset = saturation.latent_heat - vapor.enthalpy(saturation.t_dew)
    return Phases((liquid, vapor), saturation)


def _stays_vapor(side: Side, stream: Stream, ends: EndTemperatures, t_dew: float) -> bool:
    """Whether the stream's colder end is vapor. If that end is not known yet, its other end is the best guess."""
    if stream.latent_heat or any(quality not in (None, 1) for quality in (stream.quality_in, stream.quality_out)):
        return False
    steam = is_steam(stream.fluid or "")
    if side == "cold":
        return steam or stream.quality_in == 1 or (ends[0] or ends[1] or 0.0) > t_dew + 1e-6
    if stream.quality_out == 1:
        return True
    return ends[1] > t_dew + (1.0 if steam else 1e-6) if ends[1] else not steam and (ends[0] or 0.0) > t_dew


def mixture_curve(
    side: Side, stream: Stream, phases: tuple[Samples, ...], ends: EndTemperatures, outer_temperatures: EndTemperatures
) -> HeatCurve | None:
    """The curve of a mixture that may change phase over a range. Raises ValueError if there is no sound one.

    `outer_temperatures` holds the outlet temperature, if that is fixed, and the other stream's inlet.
    """
    fluid, t_dew, t_bubble = phases[0].fluid, phases[-1].phase.t_dew, phases[0].phase.t_boil
    if t_dew is None or stream.t_sat or not fluid._has_curve:
        return None
    t_in, t_out = ends[0], outer_temperatures[0] or outer_temperatures[1]
    (t_warm, x_warm), (t_cold, x_cold) = ((t_in, stream.quality_in), (t_out, stream.quality_out))[
        :: 1 if side == "hot" else -1
    ]
    has_vapor = x_warm > 0 if x_warm is not None else (t_warm or math.inf) > (t_bubble or 0.0)
    has_liquid = x_cold < 1 if x_cold is not None else (t_cold or 0.0) < t_dew
    if not (has_vapor and has_liquid):
        return None
    lows = [t for t in (outer_temperatures if side == "hot" else ends[:1]) if t] or [t_dew - _DEEPEST]
    curve = fluid.heat_release_curve(phases[0].pressure, min(lows))
    # A liquid that only the curve knows is too roughly modelled to be a stream of its own.
    if curve and not x_warm and t_warm and np.interp(t_warm, curve.temperature, curve.quality) == 0:
        return None
    return curve


def curved_phases(
    side: Side,
    stream: Stream,
    curve: HeatCurve,
    phases: tuple[Samples, ...],
    given: Mapping[str, Profile],
    used: set[str],
    wanted: Collection[str],
    ends: EndTemperatures,
) -> Phases:
    """The phases on either side of a heat-release curve: the fluid's own, or else the curve's one-phase points."""
    quality, last = curve.quality, len(curve.quality) - 1
    bubble = max(int(np.count_nonzero(quality == 0)) - 1, 0)
    dew = last if phases else min(int(np.count_nonzero(quality < 1)), last)
    profiles = list(_by_phase(given))
    if phases and not profiles[1] and _stays_vapor(side, stream, ends, float(curve.temperature[dew])):
        profiles.reverse()
    replaced = {*profiles[0], *(f"vapor_{name}" for name in profiles[1])}
    replaced |= {"viscosity_slope"} if "viscosity" in replaced else set()
    # Where a fluid's curve leaves a property out, that of its saturated phase stands in.
    replaced |= {name for name in COLUMNS if phases and not curve._has_column(name)}
    saturation = CurvedSaturation(curve, slice(bubble, dew + 1), replaced)
    names = [name for name in PROPERTIES if not phases or name in (*used, *wanted, "density")]
    if phases and saturation.has_liquid and abs((phases[0].phase.t_boil or 0.0) - saturation.t_bubble) < 1e-3:
        saturation = CurvedSaturation(curve, slice(0, dew + 1), replaced)
        liquid = PhaseProperties(phases[0].phase, phases[0], profiles[0], used, saturation.t_bubble)
    else:
        liquid = _curve_properties(curve, slice(0, bubble + 1), False, profiles[0], names)
    if phases:
        vapor = PhaseProperties(phases[-1].phase, phases[-1], profiles[1], used, max(ends[0] or 0.0, saturation.t_dew))
    else:
        vapor = _curve_properties(curve, slice(dew, None), True, profiles[1], names)
    return _joined(liquid, vapor, saturation)


def _curve_properties(
    curve: HeatCurve, points: slice, is_vapor: bool, given: Mapping[str, Profile], names: Collection[str]
) -> PhaseProperties:
    temperatures = curve.temperature[points]
    edge, end = float(temperatures[0 if is_vapor else -1]), float(temperatures[-1 if is_vapor else 0])
    profiles: dict[str, Profile] = {}
    for name in names:
        values = curve.column(f"vapor_{name}" if is_vapor else name)[points]
        if not np.isnan(values).any():
            profiles[name] = Profile(name, zip(temperatures, values, strict=True))
    profiles |= given
    if len(temperatures) > 1 and "cp" not in given:
        profiles["cp"] = EnthalpyProfile(temperatures, curve.enthalpy[points])
    t_freeze = float(curve.temperature[0]) if curve.ending == "freezes" else None
    phase = Phase("vapor", 0, math.inf, t_dew=edge) if is_vapor else Phase("liquid", 0, math.inf, t_freeze, edge)
    single_phase = PhaseProperties(phase, None, profiles, ("cp",), edge)
    # A phase extends past the end of the curve only if the user gave its heat capacity.
    is_whole = curve.quality[points][0] == is_vapor
    if not is_whole or "cp" not in profiles or (len(temperatures) > 1 and "cp" not in given):
        setattr(single_phase, "high" if is_vapor else "low", Limit(end, curve.ending))
    return single_phase
