"""Flash a mixture: split it into vapor and liquid at a temperature and a pressure.

CoolProp's own two-phase flashes can be far out with no error, so only its single-phase states are used. The split is
found here, by successive substitution on their fugacities.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hxsize._base.arrays import Array
from hxsize._base.names import listed
from hxsize._contract.fluid import Phase
from hxsize._fluids.backend import ThreadState, coolprop, mixture_state
from hxsize._fluids.pure import PureFluid
from hxsize._fluids.transport import GAS_CONSTANT

# These dissolve in water. Any other liquid is taken to be immiscible with it.
_MISCIBLE = {"Methanol", "Ethanol", "Acetone", "Ammonia", "PropyleneGlycol", "Tetrahydrofuran", "EthyleneOxide"}
_MISCIBLE |= {"HydrogenChloride", "SulfurDioxide"}
# A gas with a critical point below this, in kelvin, may be taken as insoluble.
_PERMANENT = 220.0
_INSOLUBLE = 1e14
_GAS = Phase("vapor", 0.0, math.inf)
_DEW_TOLERANCE = 1e-6
_MAX_STEPS = 200
# A cold liquid is about this many times as dense as at its critical point.
_LIQUID_DENSITY = 3.3


class FlashResult(NamedTuple):
    """The vapor and liquid that one mole of feed splits into. Enthalpy is per mole of feed."""

    temperature: float
    vapor: Array
    """Moles of each component."""
    liquid: Array
    enthalpy: float
    vapor_volume: float
    liquid_volume: float
    vapor_heat_capacity: float
    liquid_heat_capacity: float


class Equilibrium:
    """Vapor-liquid equilibrium of `solvents` that share one liquid, insoluble gases, and immiscible water.

    Raises ValueError, with the cause, for a mixture that has no reliable model.
    """

    def __init__(self, parts: Sequence[PureFluid], fractions: Sequence[float]) -> None:
        self.parts, self.feed = list(parts), np.array(fractions)
        names = [part.name for part in parts]
        self.polar = any(name in _MISCIBLE for name in names)
        self._water = names.index("Water") if "Water" in names and not self.polar else None
        solvents = [index for index in range(len(parts)) if index != self._water]
        if self.polar or mixture_state([names[index] for index in solvents]) is None:
            solvents = [index for index in solvents if parts[index].critical.temperature > _PERMANENT]
        self._solvents = np.array(solvents, dtype=int)
        self._critical_volumes = np.array([parts[index].critical.molar_volume for index in solvents])
        self._gases = [index for index in range(len(parts)) if index not in solvents and index != self._water]
        dissolved = [names[index] for index in solvents]
        self._local = ThreadState(lambda: mixture_state(dissolved) if len(dissolved) > 1 else None)
        self.ideal = len(dissolved) > 1 and self._local.state is None
        if self.polar and self.ideal:
            raise ValueError(f"there is no model of how {listed(dissolved, 'and')} mix as liquids")
        if self.polar and "Water" in names and any(parts[index]._hydrocarbon for index in solvents):
            raise ValueError("it may form two liquids that share a component")
        self.polar = self.polar and len(dissolved) > 1
        self.free_water = self._water is not None
        self.has_parts_apart = len(solvents) < len(parts)
        """Whether some of it follows Dalton's law, and no mixture model."""

    def dew_point(self, pressure: float) -> float | None:
        """Return the dew point, or None if nothing condenses before it would freeze."""
        high = max(part.critical.temperature for part in self.parts)
        lowest = min(part.t_triple for part in self.parts)
        low = high
        while not self.flash(pressure, low).liquid.any():
            if low <= lowest:
                return None
            high, low = low, max(low * 0.93, lowest)
        if low == high:
            return high
        from scipy.optimize import bisect

        dry = [high]

        def sign(temperature: float) -> float:
            if self.flash(pressure, temperature).liquid.any():
                return -1.0
            dry.append(temperature)
            return 1.0

        # Whether there is liquid is a step, so the root is bisected, and the answer is taken on its dry side.
        bisect(sign, low, high, xtol=_DEW_TOLERANCE)
        return min(dry)

    def flash(self, pressure: float, temperature: float, fraction: float | None = None) -> FlashResult:
        """Flash at this temperature.

        `fraction` forces the solvents to be all vapor (1) or all liquid (0), as at a known dew or bubble point.
        """
        vapor, gas = self.feed.copy(), float(self.feed[self._gases].sum())
        if fraction is not None:
            vapor *= fraction
        elif self._water is None:
            vapor[self._solvents] = self._solvent_vapor(pressure, temperature, gas)
        else:
            water, steam = self.feed[self._water], _vapor_pressure(self.parts[self._water], temperature)
            if steam < pressure:
                vapor[self._solvents] = self._solvent_vapor(pressure - steam, temperature, gas)
                vapor[self._water] = min((vapor.sum() - water) * steam / (pressure - steam), water)
            if vapor[self._water] == water:
                vapor[self._solvents] = self._solvent_vapor(pressure, temperature, gas + water)
        liquid = np.maximum(self.feed - vapor, 0.0)
        of_vapor, of_liquid = self._vapor(pressure, temperature, vapor), self._liquid(pressure, temperature, liquid)
        enthalpy = of_vapor[0] + of_liquid[0]
        return FlashResult(temperature, vapor, liquid, enthalpy, of_vapor[1], of_liquid[1], of_vapor[2], of_liquid[2])

    def _solvent_vapor(self, pressure: float, temperature: float, gas: float) -> Array:
        """Return the moles of each solvent that are vapor, in the presence of this much insoluble gas."""
        feed: Array = self.feed[self._solvents]
        parts = [self.parts[index] for index in self._solvents]
        if not len(feed):
            return feed
        if self._local.state is None:
            k_values = np.array([_vapor_pressure(part, temperature) / pressure for part in parts])
            return _rachford_rice(feed, np.minimum(k_values, _INSOLUBLE), gas)[0]
        k_values = np.array([_wilson_pressure(part, temperature) / pressure for part in parts])
        wetness = float(np.sum(feed / k_values)) / (feed.sum() + gas)
        if wetness < 0.05:
            return feed
        try:
            return self._substitute(feed, k_values, gas, pressure, temperature)
        except ValueError:
            # Well outside the condensing range, the phase that is absent has no state to compare with.
            if wetness < 1:
                return feed
            if gas == 0 and feed @ k_values < feed.sum():
                return 0 * feed
            raise

    def _substitute(self, feed: Array, k_values: Array, gas: float, pressure: float, temperature: float) -> Array:
        for _ in range(_MAX_STEPS):
            vapor, in_liquid, in_vapor, dilution = _rachford_rice(feed, k_values, gas)
            logarithms, densities = [], []
            for fractions, liquid in ((in_liquid, True), (in_vapor, False)):
                state = self._state(fractions, pressure * dilution, temperature, liquid)
                logarithms.append(np.log([max(state.fugacity_coefficient(i), 1e-300) for i in range(len(feed))]))
                densities.append(state.rhomolar())
            if densities[0] < 1.1 * densities[1]:
                raise ValueError("its liquid and its vapor are nearly one, as near a critical point")
            last, k_values = k_values, dilution * np.exp(np.clip(logarithms[0] - logarithms[1], -60, 30))
            if np.abs(np.log(k_values / last)).max() < 1e-8:
                return vapor
        raise ValueError("its split into vapor and liquid does not settle")

    def _state(self, fractions: Array, pressure: float, temperature: float, liquid: bool) -> Any:
        """Find a phase's density by Newton's method, from its own side of the isotherm.

        CoolProp's solver can land on the unstable root between the two phases.
        """
        library, state = coolprop(), self._local.state
        state.set_mole_fractions(np.maximum(fractions, 1e-14).tolist())
        state.specify_phase(library.iphase_liquid if liquid else library.iphase_gas)
        densest = _LIQUID_DENSITY / float(fractions @ self._critical_volumes)
        density = densest if liquid else min(pressure / (GAS_CONSTANT * temperature), densest / 6)
        for _ in range(60):
            state.update(library.DmolarT_INPUTS, density, temperature)
            slope = state.first_partial_deriv(library.iP, library.iDmolar, library.iT)
            if not slope > 0:
                break
            step = (pressure - state.p()) / slope
            if abs(step) < 1e-12 * density:
                return state
            density += min(max(step, -0.1 * density), 0.2 * density)
        raise ValueError("CoolProp finds no stable state")

    def _vapor(self, pressure: float, temperature: float, moles: Array) -> tuple[float, float, float]:
        """Enthalpy, volume and heat capacity, with each kind of component at its own partial pressure."""
        enthalpy = heat_capacity = molar_density = 0.0
        total = float(moles.sum())
        if self._local.state is not None and (amount := float(moles[self._solvents].sum())):
            state = self._state(moles[self._solvents] / amount, pressure * amount / total, temperature, False)
            enthalpy, heat_capacity = amount * state.hmolar(), amount * state.cpmolar()
            molar_density = state.rhomolar()
        for index, (part, amount) in enumerate(zip(self.parts, moles.tolist(), strict=True)):
            if amount > 1e-14 * total and (self._local.state is None or index not in self._solvents):
                state = part.state(pressure * amount / total, temperature, _GAS)
                enthalpy += amount * part.molar_mass * state.enthalpy
                heat_capacity += amount * part.molar_mass * state.cp
                molar_density += state.density / part.molar_mass
        return enthalpy, total / molar_density if total else 0.0, heat_capacity

    def _liquid(self, pressure: float, temperature: float, moles: Array) -> tuple[float, float, float]:
        found = np.zeros(3)
        if self._local.state is not None and (amount := float(moles[self._solvents].sum())):
            state = self._state(moles[self._solvents] / amount, pressure, temperature, True)
            found += amount * np.array([state.hmolar(), 1 / state.rhomolar(), state.cpmolar()])
        for index, part in enumerate(self.parts):
            if moles[index] > 1e-13 and (self._local.state is None or index not in self._solvents):
                state = part.saturated_liquid(temperature)
                found += moles[index] * part.molar_mass * np.array([state.enthalpy, 1 / state.density, state.cp])
        return float(found[0]), float(found[1]), float(found[2])


def _vapor_pressure(part: PureFluid, temperature: float) -> float:
    """Return the vapor pressure. It is infinite near and past the critical point, so that the component stays a gas."""
    return math.inf if temperature > 0.99 * part.critical.temperature else _wilson_pressure(part, temperature)


def _wilson_pressure(part: PureFluid, temperature: float) -> float:
    """Return the vapor pressure, extrapolated past both ends as ln P against 1/T."""
    held = min(max(temperature, part.t_triple), 0.99 * part.critical.temperature)
    slope = 0.0 if held == temperature else part.volatility_slope(held)
    return part.saturation_pressure(held, 0.0) * math.exp(slope * (1 / held - 1 / temperature))


def _rachford_rice(feed: Array, k_values: Array, gas: float) -> tuple[Array, Array, Array, float]:
    """Solve the Rachford-Rice equation.

    Return the moles of vapor, the compositions of the liquid and the vapor, and the solvents' mole fraction in the
    vapor. A phase that is absent has the composition of its first drop or bubble.
    """
    from scipy.optimize import brentq

    total = feed.sum() + gas

    def excess(fraction: float) -> float:
        return float(feed @ ((k_values - 1) / (1 - fraction + fraction * k_values))) + (gas / fraction if gas else 0.0)

    least = gas / total
    fraction = 1.0 if excess(1.0) >= 0 else least if excess(least) <= 0 else brentq(excess, least, 1.0, xtol=1e-14)
    liquid = feed / (1 - fraction + fraction * k_values)
    vapor = liquid * k_values
    moles = feed if fraction == 1 else vapor * fraction
    return moles, liquid / liquid.sum(), vapor / vapor.sum(), float(moles.sum() / (moles.sum() + gas)) if gas else 1.0
