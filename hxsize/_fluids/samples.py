"""One phase of a fluid at one pressure, sampled once into tables that numpy can interpolate.

Samples lie on a fixed lattice of temperatures, so a value never depends on what was asked for before.
"""

import math
from functools import lru_cache

import numpy as np

from hxsize._base.arrays import Array
from hxsize._contract.fluid import Estimate, Fluid, Phase, State

_PANEL = 16.0
_MAX_HALVINGS = 13
_TEMPERATURE_TOLERANCE = 2e-3
# The allowed departure of a property's logarithm from a straight line over one interval. The parabola that is then
# fitted is about 30 times closer.
_BOW_TOLERANCE = 0.01

_STEPS = np.linspace(0.0, 1.0, 33)[1:]
_PARABOLA = np.array([(1 - _STEPS) * (1 - 2 * _STEPS), 4 * _STEPS * (1 - _STEPS), _STEPS * (2 * _STEPS - 1)])
_HALF = _STEPS[1::2]
_HERMITE = np.array(
    [
        (1 + 2 * _HALF) * (1 - _HALF) ** 2,
        _HALF**2 * (3 - 2 * _HALF),
        _HALF * (1 - _HALF) ** 2,
        _HALF**2 * (_HALF - 1),
    ]
)
_ROWS = {name: row for row, name in enumerate(State._fields, 1)}


class SamplingError(ValueError):
    """The fluid's model gave no sound answer at a temperature."""

    def __init__(self, samples: "Samples", temperature: float) -> None:
        super().__init__(temperature)
        self.fluid, self.pressure, self.temperature = samples.fluid.name, samples.pressure, temperature


class Table:
    """Rows of temperature, then of each field of `State`."""

    def __init__(self, rows: Array) -> None:
        self.rows, self.temperature, self.enthalpy = rows, rows[0], rows[1]
        ends: list[list[float]] = rows[:2, [0, -1]].tolist() if rows.size else [[math.inf, -math.inf]] * 2
        (self.low, self.high), (self.h_low, self.h_high) = ends
        self.modelled: dict[str, Array] = {name: rows[row] for name, row in _ROWS.items()}
        self.has_gaps = bool(np.isnan(rows).any())
        self.filled = {} if self.has_gaps else self.modelled


@lru_cache(maxsize=512)
def isobar(fluid: Fluid, pressure: float) -> tuple["Samples", ...]:
    """The phases of a fluid at a pressure, the coldest first."""
    return tuple(Samples(fluid, pressure, phase) for phase in fluid.phases(pressure))


class Samples:
    def __init__(self, fluid: Fluid, pressure: float, phase: Phase) -> None:
        self.fluid, self.pressure, self.phase = fluid, pressure, phase
        self.low, self.high = phase.span
        self._states: dict[float, State] = {}
        self._panels: dict[int, Array] = {}
        self._table = Table(np.empty((6, 0)))

    def covering(self, low: float, high: float) -> Table:
        """A table that covers these temperatures, as far as the phase's span does."""
        table = self._table
        if table.low <= low <= high <= table.high:
            return table
        low, high = min(max(low, self.low), self.high), max(min(high, self.high), self.low)
        if table.low <= low and high <= table.high:
            return table
        # A table far from the last one replaces it, so that nothing between the two has to be sampled.
        if low < table.high + 4 * _PANEL and high > table.low - 4 * _PANEL:
            low, high = min(low, table.low), max(high, table.high)
        first = min(math.floor(low / _PANEL), math.ceil(self.high / _PANEL) - 1)
        panels = [self._panel(index) for index in range(first, max(math.ceil(high / _PANEL), first + 1))]
        start = max(first * _PANEL, self.low)
        rows = np.hstack([np.array([start, *self.state(start)])[:, None], *panels])
        self._table = table = Table(rows)
        return table

    def row(self, table: Table, name: str) -> Array:
        """A property at the table's temperatures, estimated where the model has gaps. NaN is unknown."""
        if name not in table.filled:
            values = table.rows[_ROWS[name]]
            if np.isnan(values).any() and (estimate := self.estimate(name)):
                values = values.copy()
                for index in np.flatnonzero(np.isnan(values)):
                    values[index] = estimate.at(*table.rows[(0, _ROWS["density"]), index].tolist())
            table.filled[name] = values
        return table.filled[name]

    def estimate(self, name: str) -> Estimate | None:
        return self.fluid._estimate(name, self.pressure, self.phase)

    def state(self, temperature: float) -> State:
        if temperature not in self._states:
            try:
                state = self.fluid.state(self.pressure, temperature, self.phase)
            except ValueError:
                raise SamplingError(self, temperature) from None
            if not (math.isfinite(state.enthalpy) and 0 < state.cp < math.inf and 0 < state.density < math.inf):
                raise SamplingError(self, temperature)
            self._states[temperature] = state
        return self._states[temperature]

    def _panel(self, index: int) -> Array:
        if index not in self._panels:
            start, end = max(index * _PANEL, self.low), min((index + 1) * _PANEL, self.high)
            rows = _densify(np.array(self._intervals(start, end, _MAX_HALVINGS)))
            # Bit for bit the same as in a table that starts here, so that results do not depend on the order of cases.
            rows[:, -1] = end, *self.state(end)
            self._panels[index] = rows
        return self._panels[index]

    def _intervals(self, start: float, end: float, halvings: int) -> list[list[tuple[float, ...]]]:
        """The start, middle and end of intervals over which the properties are smooth."""
        middle = (start + end) / 2
        first, centre, last = self.state(start), self.state(middle), self.state(end)
        predicted = (first.enthalpy + last.enthalpy) / 2 + (end - start) * (first.cp - last.cp) / 8
        rough = abs(predicted - centre.enthalpy) > _TEMPERATURE_TOLERANCE * centre.cp or any(
            abs(a * c / (b * b) - 1) > 2 * _BOW_TOLERANCE
            for a, b, c in zip(first[1:], centre[1:], last[1:], strict=True)
        )
        if rough and halvings:
            return self._intervals(start, middle, halvings - 1) + self._intervals(middle, end, halvings - 1)
        if end - start > 1e-6 and not first.enthalpy < centre.enthalpy < last.enthalpy:
            raise SamplingError(self, middle)
        return [[(start, *first), (middle, *centre), (end, *last)]]


def _densify(intervals: Array) -> Array:
    """Rows of closely spaced points: enthalpy as a cubic with cp for its slope, and the rest as parabolas."""
    temperature, enthalpy, cp = intervals[:, :, 0], intervals[:, :, 1], intervals[:, :, 2]
    width = (temperature[:, 2:] - temperature[:, :1]) / 2
    # A slope of more than three times the chord's would make the cubic non-monotonic.
    steepest = 3 * (enthalpy[:, 1:] - enthalpy[:, :2])
    slopes = np.minimum(cp[:, :2] * width, steepest), np.minimum(cp[:, 1:] * width, steepest)
    cubic = np.stack([enthalpy[:, :2], enthalpy[:, 1:], *slopes], axis=-1) @ _HERMITE
    others = np.exp(np.log(intervals[:, :, 2:]).transpose(2, 0, 1) @ _PARABOLA)
    points = temperature[:, :1] * (1 - _STEPS) + temperature[:, 2:] * _STEPS
    return np.vstack([points.ravel(), cubic.ravel(), others.reshape(4, -1)])
