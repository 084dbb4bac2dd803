"""The heat supply to the first effect: live steam, an ejector or a compressor."""

import math

from hxsize.plugin import Calculation, CaseError, correlation
from hxsize.quantities import TEMPERATURE, ZERO_CELSIUS
from hxsize.toolkit import Water
from hxsize_evaporator._fields import Evaporator
from hxsize_evaporator._train import SteamSupply, Train, TrainState

_MAX_EJECTOR_EFFICIENCY = 0.4
"""An assumed limit on the work done on the vapor, divided by the isentropic work of the motive steam."""


@correlation(
    "El-Dessouky's ejector fit",
    "ejector",
    "El-Dessouky (1997), as WaterTAP documents it",
    entrainment_ratio=(0.25, 10),
    pressure_ratio=(1.89, 6),
    motive_pressure=(1e5, 1.5e6),  # It is stated to 3.5 MPa, but past here it draws less as the pressure rises.
)
def entrainment(motive: float, suction: float, discharge: float, t_suction: float) -> float:
    """Return the kg of vapor drawn in for each kg of motive steam. Pressures are in Pa, and `t_suction` in K."""
    motive, suction, discharge, celsius = motive / 1e3, suction / 1e3, discharge / 1e3, t_suction - ZERO_CELSIUS
    corrections = (3e-7 * motive**2 - 0.0009 * motive + 1.6101) / (2e-8 * celsius**2 - 0.0006 * celsius + 1.0047)
    return math.pow(suction, 1.04) / (
        0.296 * math.pow(discharge, 1.19) * math.pow(motive / suction, 0.015) * corrections
    )


def read_steam_supply(case: Evaporator, t_sat: float, count: int, calculation: Calculation) -> SteamSupply:
    chest, ejector = Water.saturated(t_sat), case.ejector
    filled = {"thermal": any(ejector.model_dump().values()), "mechanical": bool(case.compressor.efficiency)}
    implied = next((name for name, given in filled.items() if given), "none")
    kind = case.recompression or implied
    if any(given and name != kind for name, given in filled.items()):
        message = f"Recompression is {kind}, but another kind's fields are filled. Blank them, or change it."
        raise CaseError("invalid-input", message, "recompression")
    pressure = chest.pressure
    if kind == "thermal":
        if not ejector.motive_pressure or ejector.motive_pressure <= 1.05 * pressure:
            message = "An ejector needs motive steam well above the first effect's chest. Give its pressure."
            raise CaseError("invalid-input", message, "ejector.motive_pressure")
        pressure = ejector.motive_pressure
    dew_point = Water.boiling_point(pressure)
    if case.steam.t_in and case.steam.t_in < dew_point - 1:
        message = f"This is under the steam's saturation temperature, {TEMPERATURE.show(dew_point)}. Raise or blank it."
        raise CaseError("invalid-input", message, "steam.t_in")
    supply = SteamSupply(t_sat, Water.vapor_enthalpy(pressure, max(case.steam.t_in or 0, dew_point)))
    if kind == "mechanical":
        efficiency = case.compressor.efficiency or calculation.default(
            "compressor.efficiency", 0.75, "The compressor is 75% efficient."
        )
        return supply._replace(suction=count - 1, efficiency=efficiency)
    if kind == "none":
        return supply
    effect = ejector.effect or calculation.default("ejector.effect", 1, "The ejector draws on the first effect.")
    if effect > count:
        raise CaseError("invalid-input", f"The train has no effect {effect}. Name one that it has.", "ejector.effect")

    def ratio(t_suction: float) -> float:
        suction = Water.saturated(t_suction).pressure
        return ejector.entrainment_ratio or entrainment(pressure, suction, chest.pressure, t_suction)

    return supply._replace(suction=effect - 1, entrainment=ratio)


def record_supply(case: Evaporator, train: Train, state: TrainState, calculation: Calculation) -> None:
    supply = train.supply
    if supply.suction is None:
        return
    source, discharge = state.stages[supply.suction], Water.saturated(supply.t_sat).pressure
    suction = Water.saturated(source.t_sat).pressure
    if supply.efficiency:
        suction = Water.saturated(train.bodies[-1].condensing_temperature(source.t_sat)).pressure
        calculation.record(
            {
                "recompression": "mechanical",
                "compressor.flow": state.recompressed,
                "compressor.power": state.recompressed * state.work,
                "compressor.pressure_ratio": discharge / suction,
                "compressor.t_out": Water.vapor_temperature(discharge, state.suction_enthalpy + state.work),
            }
        )
        if discharge / suction > 2.5:
            calculation.warn("compressor-stages", "A pressure ratio over 2.5 needs more than one compressor stage.")
        return
    motive, ratio = case.ejector.motive_pressure or discharge, state.recompressed / state.steam
    found = {"entrainment_ratio": ratio, "pressure_ratio": discharge / suction}
    if not case.ejector.entrainment_ratio:
        entrainment.report(calculation, "Ejector", motive_pressure=motive, **found)
    found |= {"motive_flow": state.steam, "suction_flow": state.recompressed}
    calculation.record({"recompression": "thermal"} | {f"ejector.{name}": value for name, value in found.items()})
    motive_work = -Water.isentropic_change(motive, max(case.steam.t_in or 0, Water.boiling_point(motive)), discharge)
    efficiency = ratio * Water.isentropic_change(suction, source.t_boil, discharge) / motive_work
    message = (
        f"To draw this much, the ejector would have to be {efficiency:.0%} efficient, and few reach "
        f"{_MAX_EJECTOR_EFFICIENCY:.0%}."
    )
    if efficiency >= 1:
        raise CaseError(
            "impossible-ejector", f"{message} Raise the motive pressure, or draw less.", "ejector.motive_pressure"
        )
    if efficiency > _MAX_EJECTOR_EFFICIENCY:
        calculation.warn("ejector-efficiency", f"{message} Ask a vendor.")
