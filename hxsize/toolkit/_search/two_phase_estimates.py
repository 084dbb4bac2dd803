"""Quick estimates of condensing and boiling for screening, where a full rating would iterate."""

import numpy as np

from hxsize.plugin import Array, Numbers
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.nodes import Nodes
from hxsize.toolkit._thermal.pressure_drop import boiling_flow_values
from hxsize.toolkit._thermal.two_phase.boiling import BoilingStream
from hxsize.toolkit._thermal.two_phase.boiling_pressure import BoilingPressureProfile
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream
from hxsize.toolkit._thermal.zones import Zones

PRESSURE_TOLERANCE = 1e-3
_SUBCOOLING_RESISTANCE = 2.0
_BOUND_ALLOWANCE = 0.7


def with_usual_subcooling(zones: Zones, hot: StreamState) -> Zones:
    """Give the subcooling zones a typical resistance. F depends on it, and F is screened before any U is known."""
    subcooled = hot.h_in + (hot.h_out - hot.h_in) * zones.position[1] < 0
    return zones._replace(resistance=np.where(subcooled, _SUBCOOLING_RESISTANCE, 1.0) + 0 * zones.position)


def difference(nodes: Nodes) -> Array:
    return nodes.t_hot - nodes.t_cold


def over_variants(areas: Array) -> Array:
    """Return the area fractions averaged over a family's variants, since the baffles hardly change them."""
    return np.asarray((areas / areas.sum(axis=0)).mean(axis=-1, keepdims=True))


def solve_circuit(boiling: BoilingStream, areas: Array) -> tuple[Nodes, Array]:
    """Return the nodes at each candidate's own circulation and pressures, and whether it circulates at all."""
    pressure_profile, state, nodes = (
        BoilingPressureProfile(boiling, over_variants(areas), PRESSURE_TOLERANCE),
        boiling.state,
        boiling.nodes,
    )
    profile, flows = pressure_profile.solve_circulation(7, 4)
    t_sat_rise = boiling.liquid.rise(pressure_profile.in_node_order(profile.pressure_above_vessel))
    t_cold = boiling.liquid.under(
        state.h_in + state.flow * (state.h_out - state.h_in) * boiling.along / profile.flow, t_sat_rise
    )[1]
    t_cold = np.minimum(t_cold, nodes.t_hot - 0.02 * (nodes.t_hot - boiling.liquid.saturation.t_bubble))
    return nodes._replace(t_cold=t_cold, t_sat_rise=t_sat_rise, cold_flow=profile.flow), flows


def boiling_bounds(
    boiling: BoilingStream, hot: StreamState, weights: Array, area: Numbers
) -> tuple[dict[str, Numbers], Numbers]:
    """Return optimistic flow values for any shell side, and the smallest factor by which a circuit raises the required
    area.
    """
    penalty: Numbers = 1.0
    if boiling.surface.circuit:
        nodes, flows = solve_circuit(boiling, weights)
        lost = np.sum(weights * difference(boiling.nodes) / difference(nodes), axis=0)
        penalty = np.where(flows, np.sqrt(lost), 100.0)
        boiling = BoilingStream(boiling.state, boiling.surface, boiling.model, nodes, boiling.selection)
    values = boiling_flow_values(
        boiling,
        hot,
        BoilingPressureProfile(boiling, weights, PRESSURE_TOLERANCE).profile(boiling.flow, 3),
        weights,
        area,
    )
    is_natural = boiling.surface.circuit and boiling.surface.circuit.is_natural
    eased = {name: value * _BOUND_ALLOWANCE for name, value in values.items() if name != "cold.velocity"}
    return eased | ({} if is_natural else {"cold.velocity": values["cold.velocity"]}), penalty


def cost_of_falling_pressure(condensing: CondensingStream, nodes: Nodes, fractions: Array) -> Array:
    """Return the factor by which the drop in saturation temperature raises the required area at each node."""
    parts = fractions * sum(condensing.drops.values(), 0.0)
    t_sat_drop = condensing.t_sat_drop(condensing.inlet_drop() + np.cumsum(parts, axis=0) - parts / 2)
    return np.asarray(1 / np.maximum(1 - t_sat_drop / (nodes.t_hot - nodes.t_cold), 0.02))
