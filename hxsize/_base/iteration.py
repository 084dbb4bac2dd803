"""Iterate or find a root, and keep a record of what did not converge, so that the result can say so."""

import math
from collections.abc import Callable, Iterator
from contextvars import ContextVar, Token

Unconverged = dict[str, float]
"""For each quantity that did not converge, its last error."""

_LOG: ContextVar[Unconverged | None] = ContextVar("unconverged", default=None)


class ConvergenceLog:
    """Within `with ConvergenceLog() as unconverged`, collect the iterations that did not converge.

    Only the last iteration on each quantity counts, since the earlier ones were steps towards it. An inner log keeps
    its entries to itself, so that a trial which is thrown away leaves no warning.
    """

    _token: Token[Unconverged | None]

    def __enter__(self) -> Unconverged:
        unconverged: Unconverged = {}
        self._token = _LOG.set(unconverged)
        return unconverged

    def __exit__(self, *_: object) -> None:
        _LOG.reset(self._token)


def log_convergence(quantity: str, converged: bool, error: float = math.inf) -> None:
    """Record how an iteration on `quantity` ended. `error` is its last error."""
    unconverged = _LOG.get()
    if unconverged is None:
        return
    if converged:
        unconverged.pop(quantity, None)
    else:
        unconverged[quantity] = error


class Iteration:
    """The steps of a loop. If they run out before `converged` says yes, that is logged.

    >>> x, iteration = 1.0, Iteration("the square root", max_steps=2, tolerance=1e-9)
    >>> with ConvergenceLog() as unconverged:
    ...     for _ in iteration:
    ...         x, last = (x + 2 / x) / 2, x
    ...         if iteration.converged(abs(x / last - 1)):
    ...             break
    >>> list(unconverged)
    ['the square root']
    """

    def __init__(self, quantity: str, max_steps: int, tolerance: float) -> None:
        self._quantity, self._max_steps, self._tolerance, self._error = quantity, max_steps, tolerance, math.inf

    def __iter__(self) -> Iterator[int]:
        yield from range(self._max_steps)
        self.give_up()

    def converged(self, error: float) -> bool:
        """Whether this step's error is within the tolerance."""
        self._error = error
        if is_within := error < self._tolerance:
            log_convergence(self._quantity, True)
        return is_within

    def give_up(self) -> None:
        """Log the last error, for a loop that has to stop early."""
        log_convergence(self._quantity, self._error < self._tolerance, self._error)


def find_root(quantity: str, function: Callable[[float], float], low: float, high: float, **options: float) -> float:
    """Return the root between `low` and `high` by SciPy's Brent method, and log it if that does not converge."""
    from scipy.optimize import brentq

    root, report = brentq(function, low, high, full_output=True, disp=False, **options)  # type: ignore[call-overload]
    log_convergence(quantity, report.converged)
    return float(root)
