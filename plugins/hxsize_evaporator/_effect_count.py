"""Price a train, and choose the number of effects where that is blank."""

import math
from typing import Any

from hxsize.plugin import Calculation, CaseError
from hxsize_evaporator._bodies import purchase_cost
from hxsize_evaporator._fields import MAX_EFFECTS, Evaporator
from hxsize_evaporator._modes import solve_train
from hxsize_evaporator._reading import require

_PRICES = {"steam_price": 20.0, "water_price": 0.02}
_COMPARED = ("effect_count", "steam.flow", "economy", "compressor.power", "area", "purchase_cost", "yearly_cost")


def solve(case: Evaporator, calculation: Calculation) -> None:
    if count := case.effect_count or len(case.feed_order or ()) or _listed_count(case, calculation):
        solve_train(case, count, calculation)
        if "area" in calculation.values and "steam.flow" in calculation.values and case.economics.model_fields_set:
            _price(case, count, calculation)
        return
    if case.mode != "size" or not case.feed.flow:
        require({"effect_count": "Only size with a feed can choose the number of effects. Give it, or list them."})
    if case.arrangement == "mixed":
        require({"feed_order": "Mixed feed needs the order of the effects. Fill it in."})
    if not (case.u or case.body):
        require({"u": "To compare trains, give one U for all effects, or the body for an estimate."})
    _choose_cheapest(case, calculation)


def _listed_count(case: Evaporator, calculation: Calculation) -> int:
    """Return the number of effects listed, or 0 if `size` may choose. A bleed alone does not end the train."""
    if case.mode == "size" and all(effect.model_fields_set <= {"bleed"} for effect in case.effects):
        return 0
    count = len(case.effects)
    if count and (case.u or case.body):
        calculation.assume(f"The train ends at effect {count}, the last that is listed.")
    return count


def _choose_cheapest(case: Evaporator, calculation: Calculation) -> None:
    trials, errors = dict[int, Calculation](), dict[int, CaseError]()
    min_count = int(max(case.ejector.effect or 1, len(case.effects), *(case.preheat.effects or [1])))
    for count in range(min(min_count, MAX_EFFECTS), MAX_EFFECTS + 1):
        trial = calculation.trial()
        try:
            solve_train(case, count, trial)
        except CaseError as error:
            errors[count] = error
            if error.code in ("no-driving-force", "invalid-input", "missing-input"):
                break
        else:
            _price(case, count, trial)
            trials[count] = trial
    if not trials:
        raise errors[min(errors)]
    best = min(trials, key=lambda count: trials[count].values["yearly_cost"])
    calculation.keep(trials[best])
    calculation.pin("effect_count", best)
    calculation.assume(
        f"Of {len(trials)} workable trains, that with {best} effect{'s' * (best > 1)} costs least a year."
    )
    rows: dict[int, dict[str, Any]]
    rows = {count: {name: trial.values.get(name) for name in _COMPARED} for count, trial in trials.items()}
    rows[best]["remark"] = "chosen"
    rows |= {count: {"effect_count": count, "remark": error.code.replace("-", " ")} for count, error in errors.items()}
    calculation.tabulate("trains", sorted(rows.values(), key=lambda row: row.get("yearly_cost") or math.inf))
    if case.economics.steam_price is None:
        calculation.warn(
            "default-price", "The number of effects rests on a default steam price. Give economics.steam_price."
        )


def _price(case: Evaporator, count: int, calculation: Calculation) -> None:
    prices = case.economics
    values: dict[str, Any] = calculation.values

    def setting(name: str) -> float:
        if (given := getattr(prices, name)) is not None:
            return float(given)
        value = _PRICES.get(name) or prices.setting(name)
        return calculation.default(f"economics.{name}", value, f"economics.{name} is {value:g}.")

    if prices.area_price:
        cost = prices.area_price * values["area"]
    else:
        bodies = [(values.get(f"effects.{n}.body"), values[f"effects.{n}.area"]) for n in range(1, count + 1)]
        cost = prices.at_index(sum(purchase_cost(body or "rising-film", area) for body, area in bodies))
        calculation.cite(
            f"Cost: Seider et al., as BioSTEAM quotes it, in US dollars at CEPCI {prices.cost_index or 500:g}"
        )
        if not all(body for body, _ in bodies):
            calculation.assume("A body of no stated type is priced as a rising film, in carbon steel.")
    # Prices are by the tonne and the kWh.
    hourly = 3.6 * (
        values["steam.flow"] * setting("steam_price") + values.get("cooling_water.flow", 0) * setting("water_price")
    )
    if "compressor.power" in values:
        calculation.warn("compressor-cost", "The compressor's power is priced, but not the machine, which is costly.")
        hourly += values["compressor.power"] / 1e3 * setting("electricity_price")
    calculation.record(
        {"purchase_cost": cost, "yearly_cost": setting("capital_charge") * cost + setting("hours") * hourly}
    )
