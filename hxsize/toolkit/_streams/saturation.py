"""The two-phase region of a stream, at its inlet pressure."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from hxsize._contract.heat_curve import HeatCurve
from hxsize.plugin import Array, Numbers
from hxsize.toolkit._correlations.lmtd import reciprocal_log_means

# Bounds on dH/dx, in J/kg, which would otherwise be unbounded where little condenses.
_LATENT_HEATS = (2e4, 1e7)


class Saturation:
    """Points joined by straight lines. Enthalpy is zero at the cold end, and `latent_heat` at the warm one.

    The ends are the bubble and dew points, unless a gas never condenses or a table stops short.
    """

    curve: HeatCurve | None = None

    def __init__(
        self,
        temperatures: Sequence[float] | Array,
        enthalpies: Sequence[float] | Array,
        qualities: Sequence[float] | Array = (0.0, 1.0),
    ) -> None:
        self.temperatures, self.enthalpies, self.qualities = temperatures, enthalpies, qualities
        self.t_bubble, self.t_dew = float(temperatures[0]), float(temperatures[-1])
        self.latent_heat = float(enthalpies[-1])
        self.has_liquid, self.has_vapor = bool(qualities[0] == 0), bool(qualities[-1] == 1)

    @property
    def glides(self) -> bool:
        return self.t_dew - self.t_bubble > 1e-6

    def temperature(self, enthalpy: Numbers) -> Array:
        return np.asarray(np.interp(enthalpy, self.enthalpies, self.temperatures))

    def quality(self, enthalpy: Numbers) -> Array:
        return np.asarray(np.interp(enthalpy, self.enthalpies, self.qualities))

    def enthalpy_at(self, temperature: float) -> float:
        return float(np.interp(temperature, self.temperatures, self.enthalpies))

    def enthalpy_of(self, quality: float) -> float:
        return float(np.interp(quality, self.qualities, self.enthalpies))

    def glide(self, enthalpy: Array) -> Array:
        """Return dT/dH, the slope of temperature against enthalpy."""
        return np.asarray(np.exp(np.interp(enthalpy, *self._slopes[:2])))

    def local_latent_heat(self, enthalpy: Array) -> Array:
        """Return dH/dx, the enthalpy change per unit of vapor fraction."""
        return np.asarray(np.exp(np.interp(enthalpy, *self._slopes[::2])))

    def potential(self, temperature: Array) -> Array:
        """Return ∫dH/x. Its difference between the bulk and the interface drives heat across a mixture's vapor film."""
        potential, slope = self._potential
        beyond = np.minimum(temperature - self.t_bubble, 0.0) * slope
        return np.asarray(np.interp(temperature, self.temperatures, potential) + beyond)

    def column(self, name: str, enthalpy: Array) -> Array | None:
        """A property of one of the phases, if a heat-release curve has it."""
        return None

    @cached_property
    def _potential(self) -> tuple[Array, float]:
        """The potential at each point, and its slope against temperature at the cold end."""
        quality = np.maximum(self.qualities, 1e-12)
        steps = np.diff(self.enthalpies) * reciprocal_log_means(quality[1:], quality[:-1])
        return np.append(0.0, np.cumsum(steps)), steps[0] / max(self.temperatures[1] - self.temperatures[0], 1e-9)

    @cached_property
    def _slopes(self) -> tuple[Array, Array, Array]:
        """Each segment's mid-enthalpy, and the logarithms of dT/dH and dH/dx, which vary by orders of magnitude."""
        rise = np.diff(self.enthalpies)
        glide = np.maximum(np.diff(self.temperatures) / rise, 1e-30)
        latent_heat = np.clip(rise / np.maximum(np.diff(self.qualities), 1e-12), *_LATENT_HEATS)
        return np.asarray(self.enthalpies)[1:] - rise / 2, np.log(glide), np.log(latent_heat)


class CurvedSaturation(Saturation):
    """The two-phase points of a heat-release curve. The user's own values stand in for its `replaced` columns."""

    curve: HeatCurve

    def __init__(self, curve: HeatCurve, points: slice, replaced: Collection[str]) -> None:
        enthalpy = curve.enthalpy[points]
        super().__init__(curve.temperature[points], enthalpy - enthalpy[0], curve.quality[points])
        self.curve, self._points, self._replaced = curve, points, replaced

    def column(self, name: str, enthalpy: Array) -> Array | None:
        if name in self._replaced:
            return None
        return np.asarray(np.interp(enthalpy, self.enthalpies, self.curve.column(name)[self._points]))
