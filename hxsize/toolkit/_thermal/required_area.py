"""The required area for a duty, and the fouling that a given area leaves room for."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import array_sum
from hxsize._base.iteration import ConvergenceLog, Iteration
from hxsize.toolkit._streams.heat_balance import Balance
from hxsize.toolkit._thermal.lmtd_correction import overall_correction
from hxsize.toolkit._thermal.resistances import ThermalResistances
from hxsize.toolkit._thermal.two_phase.circulation import solve_circuit
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream
from hxsize.toolkit._thermal.two_phase.condensing_pressure import with_falling_pressure
from hxsize.toolkit._thermal.zones import TemperatureCross, Zones, integrate

_MAX_PRESSURE_ROUNDS, _MAX_FOULING_ROUNDS, _MAX_FOULING_STEPS = 8, 15, 20


class AreaRequirement(NamedTuple):
    """A feasible duty, with its zones, its F, and its required UA and area."""

    balance: Balance
    zones: Zones
    f: float
    ua: float
    resistance: float
    """One over the mean fouled U."""
    unconverged: Mapping[str, float] = MappingProxyType({})
    """The iterations behind it that did not converge, each with its last error."""

    @property
    def area(self) -> float:
        return self.ua * self.resistance

    @property
    def ends(self) -> tuple[float, float, float, float]:
        """The hot and the cold temperature where the hot stream enters, then where it leaves."""
        t_hot, t_cold, t_sat_drop = self.zones.t_hot, self.zones.t_cold, self.zones.t_sat_drop
        return (
            t_hot.item(0) + (t_sat_drop.item(0) if isinstance(t_sat_drop, np.ndarray) else t_sat_drop),
            t_cold.item(0),
            t_hot.item(-1),
            t_cold.item(-1),
        )


class TooFewShells(NamedTuple):
    """A duty that is feasible in counterflow, but not with these passes and shells."""

    zones: Zones


def required_area(
    balance: Balance, resistances: ThermalResistances, area: float = 0.0
) -> AreaRequirement | TemperatureCross | TooFewShells:
    """Return the required area for a duty, or the reason that it is infeasible.

    If `area` is given, a vapor that needs only part of it loses only that part of its pressure drop. A smaller duty
    then never needs more area, although it leaves more vapor flowing.
    """
    with ConvergenceLog() as unconverged:
        found = _required_area(balance, resistances, area)
    return found._replace(unconverged=unconverged) if unconverged and isinstance(found, AreaRequirement) else found


def _required_area(
    balance: Balance, resistances: ThermalResistances, area: float
) -> AreaRequirement | TemperatureCross | TooFewShells:
    hot, cold, duty = balance
    surface = resistances.surface
    parallel = surface.pattern.arrangement == "parallel"

    mixed = {surface._mixed_side} if surface._mixed_side else set()
    if surface.pool_boiling and cold.single_phase is None:
        mixed.add("cold")

    def correction(zones: Zones | TemperatureCross) -> float:
        if isinstance(zones, TemperatureCross) or surface.pattern.arrangement != "multipass":
            return 1.0
        return overall_correction(zones, balance, surface.tube_side, surface.pattern)

    integrated = partial(integrate, hot, cold, parallel, partial(resistances.resistance, hot, cold), mixed=mixed)
    zones, model = integrated(), resistances.condensation(hot)
    f = correction(zones)
    if surface.circuit and resistances.boiling(cold) and isinstance(zones, Zones) and f:
        cold, zones = solve_circuit(hot, cold, resistances, zones, area * f / duty)
        balance, model = Balance(hot, cold, duty), None
        f = correction(zones)
    # A lower F needs more of the area, which raises the pressure drop.
    iteration = Iteration("F with the condensing pressure drop", _MAX_PRESSURE_ROUNDS, 1e-3)
    for _ in iteration if model and not model.uses_kern and "hot" not in mixed else ():
        if isinstance(zones, TemperatureCross) or f == 0:
            break
        assert model
        condensing = partial(CondensingStream, hot, surface.passages["hot"], model, selection=resistances.selection)
        zones = with_falling_pressure(zones, integrated, condensing, area * f / duty)
        last, f = f, correction(zones)
        if area == 0 or iteration.converged(abs(f / last - 1)):
            break
    if isinstance(zones, TemperatureCross):
        return zones
    if f == 0:
        return TooFewShells(zones)
    return AreaRequirement(balance, zones, f, duty * array_sum(zones.weights) / f, zones.mean(zones.resistance))


def mean_fouling(needed: AreaRequirement, resistances: ThermalResistances) -> float:
    """Return the mean total fouling resistance, including the effect of fin efficiency on the outer one."""
    if resistances.surface.fins is None or not resistances.fin_fouling:
        return resistances.fouling
    zones, (hot, cold, _) = needed.zones, needed.balance
    return zones.mean(resistances.local_fouling(resistances.films(hot, cold, zones.nodes)))


def fouling_for(area: float, needed: AreaRequirement, resistances: ThermalResistances) -> tuple[float, AreaRequirement]:
    """The total fouling at which the duty needs just this area, and the zones that it was found on."""
    fouling = _fouling_on(area, needed, resistances)
    # With a change of phase, fouling evens U out between the zones, which moves F and the pressure along the unit.
    iteration = Iteration("the fouling at zero overdesign", _MAX_FOULING_ROUNDS, 1e-3)
    for _ in iteration:
        if fouling < 0 or resistances.clean is not None or all(state.single_phase for state in needed.balance[:2]):
            break
        resistances = replace(resistances, fouling=fouling, fin_fouling=0.0)
        found = required_area(needed.balance, resistances)
        if not isinstance(found, AreaRequirement):
            iteration.give_up()
            break
        needed, fouling = found, _fouling_on(area, found, resistances)
        if iteration.converged(abs(needed.area / area - 1)):
            break
    return fouling, needed


def _fouling_on(area: float, needed: AreaRequirement, resistances: ThermalResistances) -> float:
    """Do as `fouling_for` with the zones held fixed. Fouling moves the wall temperature, and so the coefficients."""
    zones, (hot, cold, _) = needed.zones, needed.balance
    fouling, resistance = mean_fouling(needed, resistances), needed.resistance
    gain, iteration = 1.0, Iteration("the fouling resistance", _MAX_FOULING_STEPS, 1e-6)
    for _ in iteration:
        shortfall = area / needed.ua - resistance
        fouling += shortfall / gain
        if resistances.clean is not None or iteration.converged(abs(shortfall / resistance)):
            break
        last = resistance
        resistance = zones.mean(
            replace(resistances, fouling=fouling, fin_fouling=0.0).resistance(hot, cold, zones.nodes)[0]
        )
        # Fouling also changes a two-phase coefficient, so use the slope that the last step showed.
        gain = max((resistance - last) / (shortfall / gain), 0.2)
    return fouling
