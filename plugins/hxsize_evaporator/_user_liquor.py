"""Build a case's liquor from a named one and any properties that the user gives in its place."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hxsize.plugin import Calculation, CaseError, Scatter
from hxsize.quantities import ZERO_CELSIUS
from hxsize.toolkit import Liquor, Water, key_of
from hxsize_evaporator._fields import Evaporator, UserLiquor
from hxsize_evaporator._liquors import Property, polynomial

_WATER_LIKE = Liquor(
    "the liquor given",
    lambda solids, t_sat: 0.0,
    "as given",
    {},
    enthalpy=lambda solids, temperature: Water.saturated(min(temperature, 640.0)).liquid,
    solubility=lambda temperature: 1.0,
    most_solids=0.99,
)


def read_liquor(case: Evaporator, t_middle: float, calculation: Calculation) -> Liquor:
    given = case.liquor
    liquor = _named(given.solute, calculation) if given.solute else _WATER_LIKE
    if liquor is _WATER_LIKE and not (given.cp or given.cp_polynomial):
        calculation.assume("The liquor has water's heat capacity.")
    rise_fields = [
        f"liquor.{name}" for name in ("bpr", "bpr_polynomial", "bpr_table") if getattr(given, name) is not None
    ]
    if len(rise_fields) > 1:
        raise CaseError("invalid-input", "The rise is given in two ways. Keep one.", *rise_fields)
    for solids in filter(None, (case.feed.solids, case.product.solids)):
        check_polynomials(given, solids)
    if rise_fields and given.solute:
        liquor = replace(liquor, source=f"{liquor.source}; the rise as given")
    if rise_fields or liquor is _WATER_LIKE:
        liquor = replace(liquor, scatter=Scatter(0.0))  # The user states the tolerance of their own data.
    if given.bpr_table or given.bpr_solids:
        ranges = {"solids": (0, max(given.bpr_solids or [1]))}
        liquor = replace(liquor, name="the table of rises", function=_table(given), ranges=ranges)
    if given.bpr is not None or given.bpr_polynomial:
        rise = given.bpr_polynomial or [given.bpr or 0.0]
        liquor = replace(liquor, function=lambda solids, _: min(max(polynomial(rise, solids), 0.0), 150.0))
    if given.cp and given.cp_polynomial:
        raise CaseError("invalid-input", "cp is given in two ways. Keep one.", "liquor.cp", "liquor.cp_polynomial")
    if given.cp or given.cp_polynomial:
        heat_capacity = given.cp_polynomial or [given.cp or 0.0]
        liquor = replace(liquor, enthalpy=_enthalpy_from_cp(heat_capacity, liquor.enthalpy, t_middle))
    if extra := given.heat_of_dilution:
        without = liquor.enthalpy
        liquor = replace(
            liquor, enthalpy=lambda solids, temperature: without(solids, temperature) - extra * (1 - solids)
        )
    elif not given.solute:
        calculation.assume("The liquor has no heat of dilution.")
    if solubility := given.solubility:
        liquor = replace(liquor, solubility=lambda temperature: solubility)
    if density := given.density:
        liquor = replace(liquor, density=lambda solids, temperature: density)
    if given.viscosity:
        liquor = replace(liquor, viscosity=_interpolated_viscosity(case, given.viscosity, calculation))
    return liquor


def _named(name: str, calculation: Calculation) -> Liquor:
    offered = [item for item in calculation.correlations("liquor") if isinstance(item, Liquor)]
    for liquor in offered:
        if key_of(name) in map(key_of, (liquor.name, *liquor.also)):
            return liquor
    raise CaseError(
        "invalid-input",
        f"'{name}' is not a known liquor. Use one of {', '.join(liquor.name for liquor in offered)}, or leave it "
        "blank and give liquor.bpr and liquor.cp.",
        "liquor.solute",
    )


def _table(given: UserLiquor) -> Property:
    solids, rises = given.bpr_solids or [], given.bpr_table or []
    ascending = all(low < high for low, high in pairwise([-1e-9, *solids, 1.0]))
    if len(solids) != len(rises) or len(solids) < 2 or not ascending or not 0 <= min(rises) <= max(rises) <= 120:
        message = "A table of rises needs two or more ascending solids fractions, and a rise of 0 to 120 K for each."
        raise CaseError("invalid-input", message, "liquor.bpr_solids", "liquor.bpr_table")
    slope = max((rises[-1] - rises[-2]) / (solids[-1] - solids[-2]), 0.0)
    solids, rises = [*solids, 1.0], [*rises, min(rises[-1] + slope * (1 - solids[-1]), 200.0)]
    if solids[0] > 0:
        solids, rises = [0.0, *solids], [0.0, *rises]
    return lambda fraction, _: float(np.interp(fraction, solids, rises))


def check_polynomials(given: UserLiquor, solids: float) -> None:
    for name, low, high, unit in (("bpr_polynomial", 0, 120, "K"), ("cp_polynomial", 500, 5000, "J/kg·K")):
        if (terms := getattr(given, name)) and not low <= (value := polynomial(terms, solids)) <= high:
            raise CaseError(
                "invalid-input",
                f"This gives {value:.4g} {unit} at {solids:.0%} solids, outside {low} to {high}. Give it in {unit} and "
                "the solids as a fraction, constant term first.",
                f"liquor.{name}",
            )


def _enthalpy_from_cp(heat_capacity: list[float], base: Property, t_middle: float) -> Property:
    # The datum is the middle of the train. From 0 °C, a constant cp unlike water's would distort the latent heat.
    start = max(t_middle, ZERO_CELSIUS + 1)
    return lambda solids, temperature: base(solids, start) + polynomial(heat_capacity, solids) * (temperature - start)


def _interpolated_viscosity(case: Evaporator, viscosity: float, calculation: Calculation) -> Property:
    product = case.product.solids
    if not (product and case.feed.flow):
        message = (
            "The product's viscosity needs the feed, and the product solids that it is for. Give them, or blank it."
        )
        raise CaseError("missing-input", message, "liquor.viscosity")

    def viscosity_at(solids: float, temperature: float) -> float:
        water = Water.viscosity(temperature)
        return water * math.pow(viscosity / water, min(solids / product, 1.5))

    calculation.assume(
        "The liquor's viscosity rises from water's to the product's, its logarithm in step with the solids."
    )
    return viscosity_at
