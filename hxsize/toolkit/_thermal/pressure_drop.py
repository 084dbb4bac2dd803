"""A stream's velocity and pressure drop through its passage, for one unit or for an array of them."""

from collections.abc import Callable

import numpy as np

from hxsize._base.arrays import amin
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._streams.stream_state import StreamState
from hxsize.toolkit._thermal.passage import EndProperties, Passage
from hxsize.toolkit._thermal.two_phase.boiling import BoilingStream
from hxsize.toolkit._thermal.two_phase.boiling_pressure import PressureProfile
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream, ends_of


def flow_values(
    state: StreamState,
    passage: Passage,
    bulk: Properties,
    viscosity_ratio: Numbers,
    ends: EndProperties,
    mean: Callable[[Numbers], Numbers],
    details: bool = False,
) -> dict[str, Numbers]:
    """Return a single-phase stream's velocity and pressure drop.

    `mean` averages along the unit. With `details`, the parts of the drop and the passage's own values are included.
    """
    side = state.medium.side
    local = passage.hydraulics(state.flow, bulk, viscosity_ratio)
    nozzles = passage.nozzle_drops(state.flow, *ends)
    drop = mean(sum(local.drops.values(), 0.0)) + sum(nozzles.values(), 0.0)
    expansion = _single_phase_expansion(state, drop, float(ends.inlet.temperature))
    values = {
        f"{side}.velocity": mean(local.velocity),
        f"{side}.rho_v2": mean(bulk.density * local.velocity) ** 2 / min(ends.inlet.density, ends.outlet.density),
        f"{side}.pressure_drop": expansion * drop,
    }
    if details:
        values |= {name: expansion * mean(part) for name, part in local.drops.items()}
        values |= {name: expansion * part for name, part in nozzles.items()}
        values |= {name: mean(each) for name, each in passage.details(state.flow, bulk).items()}
        values |= {f"{side}.reynolds": mean(local.reynolds), f"{side}.prandtl": mean(bulk.prandtl)}
        mass_flux = mean(bulk.density * local.velocity)
        working = {f"mean_{name}": mean(getattr(bulk, name)) for name in Properties._fields[1:]}
        if amin(mass_flux) > 0:  # Nothing flows through a stirred vessel's passage.
            working["flow_diameter"] = mean(local.reynolds * bulk.viscosity) / mass_flux
            working |= {"flow_area": state.flow / mass_flux} if state.flow else {}
        working |= {} if local.friction is None else {"friction_factor": mean(local.friction)}
        values |= {f"{side}.{name}": value for name, value in working.items()}
    return values


def condensing_flow_values(
    stream: CondensingStream, mean: Callable[[Numbers], Numbers], details: bool = False
) -> dict[str, Numbers]:
    """Do as `flow_values` for a stream that condenses. Its velocity is that at the inlet, where it is highest."""
    state, passage, (inlet, outlet) = stream.state, stream.passage, stream.ends
    entering, nozzles = passage.hydraulics(state.flow, inlet, 1.0), passage.nozzle_drops(state.flow, inlet, outlet)
    drop = mean(sum(stream.drops.values(), 0.0)) + sum(nozzles.values(), 0.0)
    expansion = (
        1.0
        if stream.model.uses_kern or state.medium.pressure is None
        else gas_expansion_factor(drop, state.medium.pressure)
    )
    values = {
        "hot.velocity": entering.velocity,
        "hot.rho_v2": inlet.density * entering.velocity**2,
        "hot.pressure_drop": expansion * drop,
    }
    if (flooding := stream.model.flooding(ends_of(state))) is not None:
        values["hot.flooding"] = flooding
    if details:
        values |= {name: expansion * mean(part) for name, part in stream.drops.items()}
        values |= {name: expansion * part for name, part in nozzles.items()} | {"hot.reynolds": entering.reynolds}
    return values


def boiling_flow_values(
    stream: BoilingStream,
    hot: StreamState,
    profile: PressureProfile,
    fractions: Array,
    area: Numbers | None,
    details: bool = False,
) -> dict[str, Numbers]:
    """Do as `flow_values` for a stream that boils, and add its critical heat flux if that is known."""
    medium, surface = stream.state.medium, stream.surface
    drop = sum(profile.drops.values(), 0.0)
    expansion = (
        1.0
        if surface.circuit or surface._is_pool or not medium.pressure
        else gas_expansion_factor(drop, medium.pressure)
    )
    values = {"cold.pressure_drop": expansion * drop}
    if not surface._is_pool:
        values |= {"cold.velocity": profile.velocity, "cold.rho_v2": profile.momentum}
    if details:
        values |= {name: expansion * part for name, part in profile.drops.items()}
        values |= {} if surface._is_pool else {"cold.reynolds": profile.reynolds}
    if surface.circuit and (surge := surface.circuit.surge_share(profile.inlet, profile.outlet)) is not None:
        values["surge_share"] = surge
    if medium.pressure and medium.critical_pressure and area is not None:
        values |= stream.flux_values(fractions, area, hot)
    return values


def _single_phase_expansion(state: StreamState, drop: Numbers, t_in: float) -> Numbers:
    single_phase, pressure = state.single_phase, state.medium.pressure
    if pressure is None or single_phase is None or "density" in single_phase.profiles or not single_phase.is_gas(t_in):
        return 1.0
    return gas_expansion_factor(drop, pressure)


def gas_expansion_factor(drop: Numbers, pressure: float) -> Numbers:
    """Return the factor on a gas's pressure drop for its expansion.

    In isothermal flow, P² falls linearly along the path.
    """
    return np.asarray(2 / (1 + np.sqrt(np.maximum(1 - 2 * drop / pressure, 0.0))))
