"""Find the pressure at which a pure vapor does a built bundle's duty with no area to spare."""

import math
from collections.abc import Callable
from typing import Any

from hxsize._contract.copying import with_fields
from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import TEMPERATURE
from hxsize.toolkit._bundle.fields import BundleCase
from hxsize.toolkit._bundle.rating import rate_bundle

_MAX_STEPS = 16


def least_condensing_pressure(
    case: BundleCase, t_cold: float, calculation: Calculation, approach: float = 20.0, tolerance: float = 1e-8
) -> dict[str, Any]:
    """Find the pressure at which a pure vapor does a built bundle's duty with no area to spare.

    Args:
        case: A case to rate, with no hot pressure.
        t_cold: A saturation temperature at which the vapor could do nothing, in K.
        calculation: The record of the case.
        approach: How far above `t_cold` to start, in K.
        tolerance: The overdesign that counts as zero.

    Returns:
        The values of the rating at that pressure, in SI.

    Raises:
        CaseError: If no pressure would do.
    """
    from scipy.optimize import brentq

    ratings: dict[float, dict[str, Any]] = {}

    def surplus(above: float) -> float:
        if above not in ratings:
            trial, t_sat = calculation.trial(brief=True), t_cold + above
            # A superheated inlet cannot be colder than it condenses.
            inlet = {"hot.t_in": max(case.hot.t_in, t_sat)} if case.hot.t_in else {}
            rate_bundle(with_fields(case, inlet | {"hot.t_sat": t_sat}), trial)
            ratings[above] = trial.values
        # The required area is roughly proportional to 1/approach, so this function is nearly linear.
        found = float(ratings[above].get("overdesign", -1.0))
        return 0.0 if abs(found) < tolerance else found

    low, high = _bracket(surplus, t_cold, approach)
    root = brentq(lambda above: surplus(above) if above else -1.0, low, high, xtol=1e-9, rtol=tolerance)
    surplus(root)
    return ratings[min(above for above in ratings if surplus(above) >= 0)]


def _bracket(surplus: Callable[[float], float], t_cold: float, approach: float) -> tuple[float, float]:
    """Return two temperature approaches that bracket the root: one too small and one too large."""
    low, high = 0.0, math.inf
    refusal: CaseError | None = None
    for _ in range(_MAX_STEPS):
        try:
            enough = surplus(approach) >= 0
        except CaseError as error:
            if error.problems[0].field == "hot.pressure" and error.code == "missing":
                message = "The pressure is found only for a pure fluid or a refrigerant blend. Give it."
                raise CaseError("missing", message, "hot.pressure") from None
            if error.code not in ("out-of-range", "no-saturation", "phase-change", "property-failure"):
                raise
            high, refusal = approach, refusal or error
        else:
            if enough:
                return low, approach
            low = approach
        approach = 2 * approach if high == math.inf else (low + high) / 2
    cause = f" {refusal.problems[0].message}" if refusal else ""
    message = f"The unit cannot do this duty, even with its vapor at {TEMPERATURE.show(t_cold + low)}.{cause}"
    raise CaseError("unreachable", message, "hot.flow")
