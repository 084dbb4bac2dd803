"""Find the pressure at which a built condenser just condenses its vapor."""

from typing import Any

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import PRESSURE
from hxsize.toolkit import least_condensing_pressure, rate_bundle, with_fields
from hxsize_condenser._fields import Condenser

_FLOW_FIELDS = ("flow", "volume_flow", "standard_flow", "molar_flow")


def asks_for_pressure(case: Condenser, calculation: Calculation) -> bool:
    hot = case.hot
    is_blank = hot.pressure is None and hot.t_sat is None and hot.latent_heat is None
    return case.mode == "simulate" and is_blank and (hot.t_in is None or "hot.pressure" in calculation.unknowns)


def find_back_pressure(case: Condenser, calculation: Calculation) -> None:
    hot, t_cold = case.hot, case.cold.t_in
    _check_inputs(case)
    assert t_cold
    if hot.t_out is not None:
        raise CaseError("conflict", "The outlet follows from the pressure that is to be found. Blank it.", "hot.t_out")
    asked: dict[str, Any] = {"mode": "rate", "hot.quality_out": hot.quality_out or 0.0}
    if hot.has_flow:
        asked |= {"duty": None} | ({"cold.t_out": None, "cold.quality_out": None} if case.cold.has_flow else {})
    found = least_condensing_pressure(with_fields(case, asked), t_cold, calculation)
    pressure, flow = found["hot.pressure"], found["hot.flow"]
    calculation.assume(f"The vapor's pressure, {PRESSURE.show(pressure)}, is that at which the unit just condenses it.")
    fields: dict[str, Any] = dict.fromkeys(f"{side}.{name}" for side in ("hot", "cold") for name in _FLOW_FIELDS)
    fields |= {"hot.pressure": pressure, "cold.flow": found["cold.flow"], "cold.t_out": None, "cold.quality_out": None}
    at_pressure = with_fields(case, fields | {"duty": None, "hot.t_in": hot.t_in and found["hot.t_in"]})
    # Specifying the outlet state and finding the flow avoids a vanishingly small extra zone at the outlet.
    by_outlet, trial = with_fields(at_pressure, {"hot.quality_out": asked["hot.quality_out"]}), calculation.trial()
    rate_bundle(by_outlet, trial)
    reached: Any = trial.values["hot.flow"]
    if abs(reached / flow - 1) < 1e-4:
        rate_bundle(by_outlet, calculation)
        calculation.values["hot.flow"] = flow
    else:
        message = "It is the vapor's own pressure drop, more than the area, that holds its pressure up."
        calculation.warn("pressure-limited", message)
        rate_bundle(with_fields(at_pressure, {"hot.flow": flow, "hot.quality_out": None}), calculation)


def _check_inputs(case: Condenser) -> None:
    has_load = case.hot.has_flow or case.duty or (case.cold.has_flow and case.cold.t_out)
    needed = {"hot.fluid": case.hot.fluid, "hot.flow": has_load, "cold.t_in": case.cold.t_in}
    if blank := [name for name, value in needed.items() if not value]:
        raise CaseError("underspecified", "To find the vapor's pressure, give this. Or give hot.pressure.", *blank)
