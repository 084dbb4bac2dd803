"""Find a temperature with SciPy, and refuse the case if the search does not converge."""

from collections.abc import Callable

from hxsize.plugin import CaseError

_MAX_STEPS = 100


def find_root(quantity: str, residual: Callable[[float], float], low: float, high: float) -> float:
    """Return the root between `low` and `high`, to about 1e-12 K. `quantity` names it in the error."""
    from scipy.optimize import brentq

    root, report = brentq(residual, low, high, maxiter=_MAX_STEPS, full_output=True, disp=False)
    if not report.converged:
        raise no_convergence(quantity)
    return float(root)


def no_convergence(quantity: str) -> CaseError:
    return CaseError("no-convergence", f"The iteration for {quantity} did not converge. Check the liquor's data.")
