"""numpy's everyday functions, without the overhead that outweighs their work on a rating's few dozen values."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
"""A numpy array of floats."""
Numbers = float | Array
"""One float, or an array with a value for each position or design."""

# What np.interp calls once it has checked for complex and periodic values.
interpolate: Callable[..., Any] = getattr(getattr(getattr(np, "_core", None), "multiarray", None), "interp", np.interp)


def amin(values: Any) -> float:
    """Return the smallest value, or NaN if any value is NaN, as `np.amin` does."""
    return values.item(values.argmin()) if type(values) is np.ndarray else float(values)


def amax(values: Any) -> float:
    return values.item(values.argmax()) if type(values) is np.ndarray else float(values)


def array_sum(values: Any) -> float:
    return float(np.add.reduce(values, None))


def maximum(first: Numbers, second: Numbers) -> Numbers:
    """Return the larger value. It takes plain numbers in a rating, and arrays in a search."""
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return np.maximum(first, second)
    return first if first > second else second


def minimum(first: Numbers, second: Numbers) -> Numbers:
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return np.minimum(first, second)
    return first if first < second else second


def where(condition: Any, if_so: Numbers, if_not: Numbers) -> Numbers:
    return np.where(condition, if_so, if_not) if isinstance(condition, np.ndarray) else if_so if condition else if_not
