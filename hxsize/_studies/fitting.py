"""Fit fouling against time: a straight line, or a curve where the readings clearly call for one."""

from typing import NamedTuple

import numpy as np

from hxsize._base.arrays import Array

_FEWEST_FOR_A_CURVE = 6
_SIGNIFICANCE = 0.01
_BENDS = (-4.0, 12.0)
"""The span of the readings over the time constant. Below zero, the fouling quickens."""


class Fit(NamedTuple):
    """R = a + b (1 − exp(−k t)) / k, which is Kern and Seaton's curve, and a line where k is 0. t is over `span`."""

    span: float
    coefficients: Array
    bend: float
    covariance: Array
    freedom: int

    @property
    def shape(self) -> str:
        return "levelling" if self.bend > 0 else "quickening" if self.bend else "straight"

    def at(self, days: Array) -> tuple[Array, Array]:
        """The fouling, and its standard error."""
        slopes = _slopes(days / self.span, self.bend, self.coefficients[1])
        variance = np.einsum("ij,jk,ik->i", slopes, self.covariance, slopes)
        return slopes[:, :2] @ self.coefficients, np.sqrt(np.maximum(variance, 0.0))

    def daily_rate(self) -> tuple[float, float]:
        """Return the fouling rate per day at the latest reading, and its standard error."""
        decay = np.exp(-self.bend) / self.span
        slopes = np.array([0.0, decay, -self.coefficients[1] * decay])[: len(self.covariance)]
        return float(self.coefficients[1] * decay), float(np.sqrt(max(slopes @ self.covariance @ slopes, 0.0)))


def fit(days: Array, fouling: Array) -> Fit:
    """`days` count from the first reading. It takes three readings."""
    from scipy.optimize import minimize_scalar
    from scipy.special import fdtrc

    times, count, scale = days / days[-1], len(days), float(np.abs(fouling).max()) or 1.0

    def solved(bend: float) -> tuple[Array, float]:
        terms = _slopes(times, bend, 0.0)[:, :2]
        coefficients = np.asarray(np.linalg.lstsq(terms, fouling)[0], dtype=float)
        # The added term is the solver's precision, so that a curve is not chosen just to fit rounding errors.
        return coefficients, float(np.sum((terms @ coefficients - fouling) ** 2) / scale**2) + count * 1e-8

    bend = 0.0
    if count >= _FEWEST_FOR_A_CURVE:
        best = minimize_scalar(lambda each: solved(each)[1], bounds=_BENDS)
        gain = (solved(0.0)[1] / best.fun - 1) * (count - 3)
        bend = float(best.x) if fdtrc(1, count - 3, max(gain, 0.0)) < _SIGNIFICANCE else 0.0
    coefficients, squares = solved(bend)
    slopes = _slopes(times, bend, coefficients[1])
    norms, freedom = np.linalg.norm(slopes, axis=0), count - slopes.shape[1]
    inverse = np.linalg.pinv((slopes / norms).T @ (slopes / norms)) / np.outer(norms, norms)
    return Fit(float(days[-1]), coefficients, bend, inverse * squares * scale**2 / freedom, freedom)


def _slopes(times: Array, bend: float, gain: float) -> Array:
    """Return the Jacobian of the curve with respect to its parameters."""
    if not bend:
        return np.column_stack([np.ones_like(times), times])
    decay = np.exp(np.minimum(-bend * times, 50.0))
    growth = (1 - decay) / bend
    return np.column_stack([np.ones_like(times), growth, gain * (times * decay - growth) / bend])
