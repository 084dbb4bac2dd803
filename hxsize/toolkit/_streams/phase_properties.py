"""One phase of one stream: the user's properties where given, and the fluid's own for the rest."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import Literal, NamedTuple

import numpy as np

from hxsize._base.arrays import interpolate
from hxsize._contract.fluid import Phase
from hxsize._contract.property_profiles import PROPERTIES, Profile
from hxsize._fluids.samples import Samples, Table
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.properties import Properties

Event = Literal["freezes", "boils", "condenses", "model ends", "table ends", "no cp", "absolute zero"]
# Above this density, a supercritical or unnamed fluid behaves as a liquid does.
DENSEST_GAS = 250.0


class Limit(NamedTuple):
    """A temperature past which a stream's properties are not valid, and the reason."""

    temperature: float
    event: Event


class PhaseProperties:
    def __init__(
        self,
        phase: Phase | None,
        samples: Samples | None,
        profiles: Mapping[str, Profile],
        used: Collection[str],
        anchor: float,
    ) -> None:
        """`used` names the properties that the case needs; `anchor` is a temperature near the stream's."""
        self.phase, self.samples, self.profiles = phase, samples, profiles
        self.offset = 0.0
        self._cp = profiles.get("cp")
        lows, highs = [Limit(0.0, "absolute zero")], [Limit(math.inf, "model ends")]
        if phase:
            lows += [Limit(phase.t_freeze or 0.0, "freezes"), Limit(phase.t_dew or 0.0, "condenses")]
            highs.append(Limit(phase.t_boil or math.inf, "boils"))
        for name in used:
            span: tuple[float, float]
            event: Event
            if name in profiles:
                span, event = profiles[name].span, "table ends"
            elif samples:
                span, event = (samples.phase.t_min, samples.phase.t_max), "model ends"
            elif name == "cp":
                span, event = (anchor, anchor), "no cp"
            else:
                continue
            lows.append(Limit(span[0], event))
            highs.append(Limit(span[1], event))
        # On a tie the missing heat capacity is the cause, since the phase change itself can be followed.
        self.low = max(lows, key=lambda limit: (limit.temperature, limit.event == "no cp"))
        self.high = min(highs, key=lambda limit: (limit.temperature, limit.event != "no cp"))
        self._anchor = min(max(anchor, self.low.temperature), self.high.temperature)

    def enthalpy(self, temperature: float) -> float:
        if self._cp:
            return self._cp.integral(temperature) + self.offset
        if self.samples is None:
            return self.offset
        if temperature in (self.samples.low, self.samples.high):
            return self.samples.state(temperature).enthalpy + self.offset
        table = self.samples.covering(temperature, temperature)
        return float(interpolate(temperature, table.temperature, table.enthalpy)) + self.offset

    def temperature(self, enthalpy: Numbers, low: float, high: float) -> Array:
        """Return the temperatures at enthalpies from `low` to `high`.

        Those from a fluid model are clipped to its range.
        """
        if self._cp:
            return self._cp.temperature(enthalpy - self.offset)
        if self.samples is None:
            return np.full_like(enthalpy, self._anchor)
        table = self._table_holding(self.samples, low - self.offset, high - self.offset)
        return interpolate(enthalpy - self.offset, table.enthalpy, table.temperature)  # type: ignore[no-any-return]

    def value(self, name: str, temperature: Array, low: float, high: float) -> Array:
        """A property at temperatures from `low` to `high`, held at the model's ends. NaN is unknown."""
        return self.curve(name, low, high)(temperature)

    def curve(self, name: str, low: float, high: float) -> Callable[[Array], Array]:
        """Return `value` as a function of temperature alone, for repeated calls."""
        if name in self.profiles:
            return self.profiles[name].at
        if self.samples is None:
            return lambda temperature: np.full_like(temperature, math.nan)
        table = self.samples.covering(low, high)
        points, values = table.temperature, self.samples.row(table, name)
        return lambda temperature: interpolate(temperature, points, values)

    def properties(self, temperature: Array, low: float, high: float) -> Properties:
        if self.profiles or self.samples is None:
            return Properties(temperature, *[self.value(name, temperature, low, high) for name in PROPERTIES])
        table, row = self.samples.covering(low, high), self.samples.row
        return Properties(
            temperature, *[interpolate(temperature, table.temperature, row(table, name)) for name in PROPERTIES]
        )

    def known_value(self, name: str, temperature: float) -> float | None:
        """A property if it is known there without loading another source."""
        if profile := self.profiles.get(name):
            low, high = profile.span
            return profile.constant or (
                float(profile.at(np.array(temperature))) if low <= temperature <= high else None
            )
        if self.samples is None or not self.samples.low - 1e-9 <= temperature <= self.samples.high + 1e-9:
            return None
        table = self.samples.covering(temperature, temperature)
        value = float(interpolate(temperature, table.temperature, table.modelled[name]))
        return None if math.isnan(value) else value

    def is_gas(self, temperature: float) -> bool:
        if self.phase and self.phase.name != "supercritical":
            return self.phase.name == "vapor"
        return (self.known_value("density", temperature) or math.inf) < DENSEST_GAS

    def _table_holding(self, samples: Samples, low: float, high: float) -> Table:
        table = samples.covering(self._anchor, self._anchor)
        while not table.h_low <= low <= high <= table.h_high:
            enthalpy, cp = table.rows[1], table.rows[2]
            below = (enthalpy[0] - low) / cp[0] if table.low > samples.low else 0.0
            above = (high - enthalpy[-1]) / cp[-1] if table.high < samples.high else 0.0
            if below <= 1e-9 and above <= 1e-9:
                break
            table = samples.covering(table.low - max(below, 0.0), table.high + max(above, 0.0))
        return table
