"""Purchase and yearly costs, after Seider, Seader, Lewin and Widagdo. They rank designs; they are not quotations."""

from collections.abc import Mapping
from typing import Literal

from hxsize import quantities as kinds
from hxsize._base.arrays import amax
from hxsize._units.quantity import STANDARD_ATMOSPHERE
from hxsize.plugin import Calculation, Group, Numbers, field, group
from hxsize.toolkit._rating.fields import ExchangerAnswers, ExchangerCase
from hxsize.toolkit._streams.fields import SIDES, Stream

BASE_INDEX = 500.0
"""The Chemical Engineering Plant Cost Index that the correlations are stated at, which is that of 2006."""
_PSI = 6894.757
_SOURCE = "Seider et al., Product and Process Design Principles"

_DEFAULTS = {"electricity_price": 0.10, "hours": 8000.0, "capital_charge": 0.5, "pump_efficiency": 0.7}


class Prices(Group):
    """The fields that every yearly cost needs."""

    cost_index: float | None = field(
        "Cost index",
        kinds.NUMBER,
        "The CEPCI to state costs at. Default 500, the year 2006.",
        also=("cepci",),
        ge=50,
        le=5000,
    )
    electricity_price: float | None = field("Electricity price", kinds.ENERGY_PRICE, "Default 0.10.", ge=0, le=100)
    hours: float | None = field("Hours a year", kinds.NUMBER, "In operation. Default 8000.", gt=0, le=8784)
    capital_charge: float | None = field(
        "Capital charge",
        kinds.FRACTION,
        "The yearly charge on the purchase cost, installation included. Default 50%.",
        gt=0,
        le=10,
    )

    def setting(self, name: str) -> float:
        """Return the value of a field, or else its default.

        Args:
            name: `"electricity_price"`, `"hours"` or `"capital_charge"`.

        Returns:
            The value, in the field's unit.
        """
        given: float | None = getattr(self, name)
        return _DEFAULTS[name] if given is None else given

    def at_index(self, cost: Numbers) -> Numbers:
        """Bring a cost to the case's cost index.

        Args:
            cost: In US dollars, at a Chemical Engineering Plant Cost Index of 500.

        Returns:
            The cost in US dollars at `cost_index`.
        """
        return cost * (self.cost_index or BASE_INDEX) / BASE_INDEX


class Economics(Prices):
    pump_efficiency: float | None = field("Pump efficiency", kinds.FRACTION, "Default 70%.", gt=0, le=1)


class CostedCase(ExchangerCase):
    """The fields of an exchanger that can be chosen from a catalogue by its cost."""

    rank_by: Literal["cost", "area", "yearly-cost"] | None = field(
        "Rank by",
        None,
        "What size makes least: purchase cost (the default), area, or yearly cost with pumping.",
        also=("objective",),
        words={"purchase cost": "cost", "annual cost": "yearly-cost", "yearly": "yearly-cost"},
    )
    economics: Economics = group("Economics", Economics)


class SearchAnswers(Group):
    candidates: int | None = field("Candidates", None, "In the catalogue.")
    screened: int | None = field("Candidates screened", None, "As arrays. Cost or a bound ruled out the rest.")
    confirmed: int | None = field("Candidates rated", None, "In full.")


class CostedAnswers(ExchangerAnswers):
    """The values of such an exchanger: those of any other, with its cost, its weight and the search's counts."""

    purchase_cost: float | None = field("Purchase cost", kinds.MONEY, "An estimate for all shells, at the cost index.")
    yearly_cost: float | None = field("Yearly cost", kinds.MONEY, "The capital charge and the pumping.")
    weight: float | None = field("Weight", kinds.MASS, "An estimate for all shells, empty.")
    rank: int | None = field("Rank", None, "In the table of designs.")
    binding_limit: str | None = field("Binding limit", None, "The limit that a sized design comes closest to.")
    search: SearchAnswers = group("Search", SearchAnswers)


def gauge_psi(stream: Stream, values: Mapping[str, Numbers], side: str) -> float:
    """Return the pressure that one side is built for: its design pressure, or 10% over its operating one.

    Args:
        stream: That side's stream.
        values: A rating's values, in SI.
        side: `"hot"` or `"cold"`.

    Returns:
        The gauge pressure in psi, which the cost correlations take.
    """
    if stream.design_pressure:
        return max(stream.design_pressure - STANDARD_ATMOSPHERE, 0.0) / _PSI
    return 1.1 * max(amax(values.get(f"{side}.pressure", 0.0)) - STANDARD_ATMOSPHERE, 0.0) / _PSI


def yearly_cost(case: CostedCase, values: Mapping[str, Numbers]) -> Numbers:
    """Return the capital charge plus the cost of pumping each stream whose pressure drop is known."""
    power: Numbers = 0.0
    for side in SIDES:
        if f"{side}.pressure_drop" in values:
            density = (
                values[f"{side}.density_in"] + values.get(f"{side}.density_out", values[f"{side}.density_in"])
            ) / 2
            power = power + values[f"{side}.flow"] / density * values[f"{side}.pressure_drop"]
    setting = case.economics.setting
    per_watt = setting("hours") * setting("electricity_price") / 1e3 / setting("pump_efficiency")
    return setting("capital_charge") * values["purchase_cost"] + per_watt * power


def objective(case: CostedCase, values: Mapping[str, Numbers]) -> Numbers:
    """Return what a search minimizes, as the case's `rank_by` asks.

    Args:
        case: The case, in SI.
        values: `area` and `purchase_cost`, and the pressure drops if they are known. Without those, the result is a
            lower bound.

    Returns:
        The purchase cost or the yearly cost in US dollars, or the area in m².
    """
    if case.rank_by == "yearly-cost":
        return yearly_cost(case, values)
    # Cost breaks a tie between designs of equal area.
    return values["area"] * (1 + 1e-12 * values["purchase_cost"]) if case.rank_by == "area" else values["purchase_cost"]


def record_costs(
    case: CostedCase, values: Mapping[str, Numbers], calculation: Calculation, source: str = _SOURCE
) -> None:
    """Cite the basis of the cost, and record the yearly cost if the case asks about it.

    Args:
        case: The case, in SI.
        values: A rating's values in SI, with `purchase_cost`.
        calculation: The record of the case.
        source: Where the cost correlation comes from.
    """
    index = case.economics.cost_index
    basis = f"CEPCI {index:g}" if index else "CEPCI 500 (2006)"
    calculation.cite(f"Cost: {source}, in US dollars at {basis}")
    calculation.assume("Cost and weight are estimates for comparing designs. This is no pressure-vessel design.")
    if case.rank_by == "yearly-cost" or any(getattr(case.economics, name) is not None for name in _DEFAULTS):
        for name, value in _DEFAULTS.items():
            if getattr(case.economics, name) is None:
                calculation.default(f"economics.{name}", value, f"economics.{name} is {value:g}.")
        calculation.values["yearly_cost"] = float(yearly_cost(case, values))
