"""Find a scalar root with SciPy, and refuse the case if the search does not converge."""

from collections.abc import Callable

from hxsize.plugin import CaseError

_MAX_STEPS = 500


def find_root(quantity: str, residual: Callable[[float], float], low: float, high: float) -> float:
    """Return the root between `low` and `high`. `quantity` names it in the error."""
    from scipy.optimize import brentq

    # The tolerance is relative only, because a root may be of any magnitude.
    root, report = brentq(
        residual, low, high, xtol=1e-300, rtol=1e-13, maxiter=_MAX_STEPS, full_output=True, disp=False
    )
    if not report.converged:
        raise no_convergence(quantity)
    return float(root)


def no_convergence(quantity: str, *fields: str) -> CaseError:
    return CaseError("no-convergence", f"The iteration for {quantity} did not converge. Check the inputs.", *fields)
