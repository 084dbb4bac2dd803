"""Record an exchanger along its duty: its temperatures, and its zones of condensing, subcooling and the like."""

from collections.abc import Mapping
from itertools import groupby

import numpy as np

from hxsize._base.arrays import interpolate
from hxsize.plugin import Array, Calculation
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.required_area import AreaRequirement
from hxsize.toolkit._thermal.resistances import Film
from hxsize.toolkit._thermal.surface import Surface
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream

_MAX_POINTS, _CURVE_TOLERANCE = 25, 0.1
_NAMES = {"hot": ("subcooling", "condensing", "desuperheating"), "cold": ("preheating", "boiling", "superheating")}


def record_zones(
    requirement: AreaRequirement,
    films: Mapping[Side, Film] | None,
    area: float | None,
    surface: Surface,
    calculation: Calculation,
) -> None:
    """Record each zone.

    `films` is None if no U is known. Any excess of `area` over the required area is put at the pinch.
    """
    zones, (hot, cold, duty) = requirement.zones, requirement.balance
    if hot.single_phase and cold.single_phase:
        return
    middles, parallel = zones.position[1], surface.pattern.arrangement == "parallel"
    h_cold = cold.h_in + (cold.h_out - cold.h_in) * (middles if parallel else 1 - middles)
    if isinstance(zones.t_sat_rise, np.ndarray):
        h_cold = BoilingLiquid(cold.medium).under(h_cold, zones.t_sat_rise[1])[0]
    elif surface._is_pool and cold.medium.saturation:
        h_cold = np.full_like(middles, cold.medium.saturation.latent_heat / 2)
    passed = np.ones_like(middles) if surface._mixed_side == "hot" else middles
    names = zip(_names(hot, hot.h_in + (hot.h_out - hot.h_in) * passed), _names(cold, h_cold), strict=True)
    conductance = duty * zones.weights / requirement.f
    areas = conductance * zones.resistance
    if area is not None:
        pinch = np.unravel_index(np.argmin(zones.t_hot - zones.t_cold), areas.shape)
        stretch = 1 + max(area / areas.sum() - 1, 0.0) * areas.sum() / areas[pinch]
        conductance[pinch], areas[pinch] = conductance[pinch] * stretch, areas[pinch] * stretch
        areas *= area / areas.sum()
    end = 0
    for number, (both, members) in enumerate(groupby(names), 1):
        start, end = end, end + len(list(members))
        part = np.s_[:, start:end]
        heat, ua = duty * (zones.position[2, end - 1] - zones.position[0, start]), conductance[part].sum()
        t_cold = zones.t_cold[0, start], zones.t_cold[2, end - 1]
        values = {
            "name": ", ".join(filter(None, both)),
            "duty": heat,
            "mtd": heat / ua,
            "hot_in": zones.t_hot[0, start] if start else requirement.ends[0],
            "hot_out": zones.t_hot[2, end - 1],
            "cold_in": t_cold[not parallel],
            "cold_out": t_cold[parallel],
        }
        if films is not None:
            values |= {"area": areas[part].sum(), "u": ua / areas[part].sum()}
            for side, film in films.items():
                values[f"{side}_h"] = ua / (conductance / film.h)[part].sum()
                if isinstance(film.two_phase_stream, CondensingStream) and both[0] == "desuperheating":
                    values["wet_wall"] = (areas * film.two_phase_stream.wet)[part].sum() / areas[part].sum()
        calculation.record({f"zones.{number}.{name}": value for name, value in values.items()})


def record_curve(requirement: AreaRequirement, calculation: Calculation) -> None:
    """Record temperature against duty, at the fewest points whose straight lines describe both streams."""
    zones = requirement.zones
    curves = np.array([zones.position, zones.t_hot, zones.t_cold])
    position, hot, cold = curves = np.concatenate((curves[:, :2].reshape(3, -1, order="F"), curves[:, 2, -1:]), axis=1)
    kept = [0, len(position) - 1]
    while True:
        corners = curves.take(kept, 1)
        errors = np.maximum(
            np.abs(interpolate(position, corners[0], corners[1]) - hot),
            np.abs(interpolate(position, corners[0], corners[2]) - cold),
        )
        worst = int(errors.argmax())
        if errors[worst] < _CURVE_TOLERANCE or len(kept) == _MAX_POINTS:
            break
        kept = sorted([*kept, worst])
    duty = requirement.balance.duty
    rows = [
        {"curve.duty": at * duty, "curve.hot": t_hot, "curve.cold": t_cold} for at, t_hot, t_cold in corners.T.tolist()
    ]
    calculation.tabulate("curve", rows)


def _names(state: StreamState, enthalpies: Array) -> list[str]:
    saturation = state.medium.saturation
    if state.single_phase or saturation is None:
        return [""] * len(enthalpies)
    return [_NAMES[state.medium.side][(each > 0) + (each > saturation.latent_heat)] for each in enthalpies.tolist()]
