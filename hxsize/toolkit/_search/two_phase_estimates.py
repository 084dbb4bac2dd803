"""What a screen estimates of a change of phase, where a rating would repeat until it settles."""

import numpy as np

from hxsize.plugin import Array, Numbers
from hxsize.toolkit._streams.stream_state import Path
from hxsize.toolkit._thermal.nodes import Places
from hxsize.toolkit._thermal.pressure_drop import boiling_flow_values
from hxsize.toolkit._thermal.two_phase.boiling import Evaporating
from hxsize.toolkit._thermal.two_phase.boiling_pressure import Climb
from hxsize.toolkit._thermal.two_phase.condensing import Condensing
from hxsize.toolkit._thermal.zones import Zones

PRESSURE_TOLERANCE = 1e-3
_SUBCOOLING_RESISTANCE = 2.0
_BENEFIT_OF_DOUBT = 0.7


def with_usual_subcooling(zones: Zones, hot: Path) -> Zones:
    """F is screened before any U is known, and it depends on how much lower U is where the condensate cools."""
    subcooled = hot.h_in + (hot.h_out - hot.h_in) * zones.position[1] < 0
    return zones._replace(resistance=np.where(subcooled, _SUBCOOLING_RESISTANCE, 1.0) + 0 * zones.position)


def difference(places: Places) -> Array:
    return places.t_hot - places.t_cold


def over_variants(areas: Array) -> Array:
    """Shares of the area for a whole family, since baffles hardly move them and its variants are many."""
    return np.asarray((areas / areas.sum(axis=0)).mean(axis=-1, keepdims=True))


def around_circuit(boiling: Evaporating, areas: Array) -> tuple[Places, Array]:
    """The places at each candidate's own flow and pressures, and whether it flows at all."""
    climb, path, places = Climb(boiling, over_variants(areas), PRESSURE_TOLERANCE), boiling.path, boiling.places
    profile, flows = climb.balanced(7, 4)
    rise = boiling.liquid.rise(climb.as_placed(profile.excess))
    t_cold = boiling.liquid.under(
        path.h_in + path.flow * (path.h_out - path.h_in) * boiling.along / profile.flow, rise
    )[1]
    t_cold = np.minimum(t_cold, places.t_hot - 0.02 * (places.t_hot - boiling.liquid.saturation.t_bubble))
    return places._replace(t_cold=t_cold, rise=rise, cold_flow=profile.flow), flows


def kindest_boiling(
    boiling: Evaporating, hot: Path, weights: Array, area: Numbers
) -> tuple[dict[str, Numbers], Numbers]:
    """Flow values that no shell side is likely to better, and the least factor that a circuit puts on the area."""
    penalty: Numbers = 1.0
    if boiling.surface.circuit:
        places, flows = around_circuit(boiling, weights)
        lost = np.sum(weights * difference(boiling.places) / difference(places), axis=0)
        penalty = np.where(flows, np.sqrt(lost), 100.0)
        boiling = Evaporating(boiling.path, boiling.surface, boiling.model, places)
    values = boiling_flow_values(
        boiling, hot, Climb(boiling, weights, PRESSURE_TOLERANCE).profile(boiling.flow, 3), weights, area
    )
    is_natural = boiling.surface.circuit and boiling.surface.circuit.is_natural
    eased = {name: value * _BENEFIT_OF_DOUBT for name, value in values.items() if name != "cold.velocity"}
    return eased | ({} if is_natural else {"cold.velocity": values["cold.velocity"]}), penalty


def cost_of_falling_pressure(condensing: Condensing, places: Places, shares: Array) -> Array:
    """The factor on the area at each station."""
    parts = shares * sum(condensing.drops.values(), 0.0)
    fall = condensing.fall(condensing.inlet_drop() + np.cumsum(parts, axis=0) - parts / 2)
    return np.asarray(1 / np.maximum(1 - fall / (places.t_hot - places.t_cold), 0.02))
