"""The changes that can make a train meet its duty."""

from collections.abc import Iterator, Mapping
from typing import Any

from hxsize.plugin import DesignVariable
from hxsize_evaporator._fields import MAX_T_SAT, MIN_T_SAT, Evaporator

_MAX_HEATING, _MAX_COOLING = 40.0, 20.0


def design_variables(case: Evaporator, values: Mapping[str, Any]) -> Iterator[DesignVariable]:
    if not case.feed.flow:
        return
    effects = [f"effects.{number}" for number in range(1, values["effect_count"] + 1)]
    yield DesignVariable("Less throughput", "feed.flow", 0.2 * case.feed.flow)
    yield DesignVariable("Throughput", "feed.flow", 4 * case.feed.flow, headroom=True)
    if t_steam := values.get("steam.t_sat"):
        blank = {"steam.pressure": None, "steam.t_in": None}
        limit = min(t_steam + _MAX_HEATING, MAX_T_SAT)
        yield DesignVariable("Hotter steam", "steam.t_sat", limit, lambda t: blank | {"steam.t_sat": t})
    if t_last := values.get(name := f"{effects[-1]}.t_sat"):
        others = dict.fromkeys(
            ("last_effect.pressure", *(f"{effects[-1]}.{key}" for key in ("pressure", "t_sat", "t_boil")))
        )
        limit = max(t_last - _MAX_COOLING, MIN_T_SAT)
        yield DesignVariable("Deeper vacuum", name, limit, lambda t: others | {"last_effect.t_sat": t})

    def larger(area: float) -> dict[str, Any]:
        areas = {f"{effect}.area": values[f"{effect}.area"] * area / values["area"] for effect in effects}
        return areas | {f"{effect}.tube_count": None for effect in effects}

    def fouled(fouling: float) -> dict[str, Any]:
        """Return each effect's U at this mean fouling, keeping their proportions. Clean effects all foul alike."""
        fields = {}
        for effect in effects:
            resistance = 1 / values[f"{effect}.u"]
            own_fouling = resistance - 1 / values.get(f"{effect}.u_clean", 1 / resistance)
            fraction = own_fouling / values["fouling"] if values["fouling"] > 1e-12 else 1.0
            fields[f"{effect}.u"] = 1 / (resistance + fraction * (fouling - values["fouling"]))
        return fields

    yield DesignVariable("More area", "area", 4 * values["area"], larger)
    if values.get("fouling", 0.0) > 1e-12:
        yield DesignVariable("Clean it", "fouling", 0.0, fouled)
    if values.get("fouling_available", 0.0) > values.get("fouling", 0.0):
        yield DesignVariable(
            "Fouling", "fouling", 2 * values["fouling_available"] - values["fouling"], fouled, headroom=True
        )
