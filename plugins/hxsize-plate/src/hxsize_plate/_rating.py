"""Solve a pack whose plates are known, or a plate exchanger with a given U."""

import math
from functools import partial
from typing import Any

from hxsize import toolkit
from hxsize.plugin import Calculation, CaseError, Numbers
from hxsize.quantities import AREA, PRESSURE, TEMPERATURE
from hxsize.toolkit import FlowArrangement, Side
from hxsize_plate._channels import PORT_HEADS, Pack
from hxsize_plate._fields import Plate

SIDES: tuple[Side, Side] = ("hot", "cold")
MAX_PORT_FRACTION = 0.3
"""Past this fraction of the pressure drop, the ports feed the channels unevenly."""
ENLARGEMENT = 1.17
_SHAPE = ("width", "length", "gap", "chevron_angle")
_UNEQUAL_PASSES = {(1, 2), (1, 3), (1, 4), (2, 3), (2, 4)}
_FEW_PLATES = 40
_MAX_GASKET_TEMPERATURE, _MAX_GASKET_PRESSURE = 453.15, 26e5
# Towler and Sinnott's cost is for 2010, and the toolkit states costs at CEPCI 500.
_TO_BASE_INDEX = 500 / 550.8


def rate(case: Plate, calculation: Calculation) -> None:
    plates = case.plates
    passes = {
        side: _or_default(case, f"{side}_passes", 1, f"The {side} stream makes one pass.", calculation)
        for side in SIDES
    }
    pattern = flow_arrangement(case, passes["hot"], passes["cold"])
    count, has_geometry = plates.count, all(getattr(plates, name) for name in _SHAPE)
    if count is None and case.mode == "size" and case.area is None and plates.width and plates.length:
        count = _count_for_given_u(case, pattern, calculation)
    _check_given(case, count)
    area, pack = case.area, None
    if count and plates.width and plates.length:
        enlargement = _or_default(
            case, "enlargement", ENLARGEMENT, f"The corrugations add {ENLARGEMENT - 1:.0%} to the area.", calculation
        )
        shape = plates.width, plates.length, plates.gap or 0.0, plates.chevron_angle or 0.0
        pack = Pack(count, *shape, enlargement, plates.port_diameter, passes)
        area = area or float(pack.area)
        if abs(area / float(pack.area) - 1) > 0.05:
            message = f"The area given, {AREA.show(area)}, is used, but the plates make {AREA.show(float(pack.area))}."
            calculation.warn("area-mismatch", message)
    has_films = case.u is None and case.u_clean is None
    surface = toolkit.Surface(
        area=area,
        pattern=pattern,
        wall_resistance=wall_resistance(case, calculation) if has_films else 0.0,
        passages=pack.passages() if pack and has_geometry else {},
    )
    toolkit.solve_exchanger(case, surface, calculation)
    _check_service(case, calculation)
    if pack and has_geometry:
        _record_pack(case, pack, calculation)


def flow_arrangement(case: Plate, hot: int, cold: int) -> FlowArrangement:
    if hot == cold:
        return FlowArrangement("parallel" if case.arrangement == "parallel" else "counter")
    if (min(hot, cold), max(hot, cold)) not in _UNEQUAL_PASSES or case.arrangement == "parallel":
        message = "Unequal passes must be 1 against 2, 3 or 4, or 2 against 3 or 4, and in counterflow. Change them."
        raise CaseError("conflict", message, "plates.hot_passes", "plates.cold_passes")
    remedy = "Give both streams the same number of passes.", "plates.hot_passes"
    return FlowArrangement("multipass", section=partial(_hot_effectiveness, hot, cold), remedy=remedy)


def wall_resistance(case: Plate, calculation: Calculation) -> float:
    conductivity = case.plates.conductivity
    if conductivity is None:
        name = case.plates.material or calculation.default(
            "plates.material", "316 stainless", "The plates are 316 stainless."
        )
        conductivity = calculation.values["plates.conductivity"] = toolkit.find_alloy(
            name, "plates.material"
        ).conductivity
    return _thickness(case, calculation) / conductivity


def purchase_cost(case: Plate, area: Numbers) -> Numbers:
    return case.economics.at_index((1600 + 210 * area**0.95) * _TO_BASE_INDEX)


def _or_default(case: Plate, name: str, usual: float, message: str, calculation: Calculation) -> Any:
    return getattr(case.plates, name) or calculation.default(f"plates.{name}", usual, message)


def _thickness(case: Plate, calculation: Calculation) -> float:
    return float(_or_default(case, "thickness", 5e-4, "The plates are 0.5 mm thick.", calculation))


def _hot_effectiveness(hot: int, cold: int, ntu: float, ratio: float) -> float:
    from ht import temperature_effectiveness_plate

    # The formulas in ht are 0/0 where a pass is balanced, and overflow at an NTU far beyond where they level off.
    ratio *= 1 + 1e-6 * (abs(ratio * hot / cold - 1) < 5e-7 or abs(ratio - 1) < 5e-7)
    return float(temperature_effectiveness_plate(ratio, min(ntu, 100 / max(ratio, 1.0)), hot, cold))


def _count_for_given_u(case: Plate, pattern: FlowArrangement, calculation: Calculation) -> int | None:
    trial = calculation.trial(brief=True)
    wall = wall_resistance(case, trial) if case.u is None and case.u_clean is None else 0.0
    toolkit.solve_exchanger(case, toolkit.Surface(pattern=pattern, wall_resistance=wall), trial)
    if "area" not in trial.values:
        return None
    area_per_plate = (case.plates.width or 0.0) * (case.plates.length or 0.0) * (case.plates.enlargement or ENLARGEMENT)
    count: int = math.ceil(trial.values["area"] / area_per_plate - 1e-9) + 2
    if count > 2000:
        raise CaseError("unreachable", f"It takes {count} plates of this size. Use larger ones.", "plates.length")
    calculation.pin("plates.count", count)
    calculation.record({"plates.count": count})
    return count


def _check_given(case: Plate, count: int | None) -> None:
    blank = [f"plates.{name}" for name in _SHAPE if not getattr(case.plates, name)] + ["plates.count"] * (not count)
    if blank and case.mode != "size" and any(toolkit.needs_film(case, side) for side in SIDES):
        raise CaseError("missing", f"{case.mode} needs this for the film coefficients. Give it, or u.", *blank)
    max_passes = max(case.plates.hot_passes or 1, case.plates.cold_passes or 1)
    if count and count < 2 * max_passes + 1:
        raise CaseError(
            "conflict", f"{max_passes} passes take {2 * max_passes + 1} plates at least. Add some.", "plates.count"
        )


def _check_service(case: Plate, calculation: Calculation) -> None:
    values = calculation.values
    if case.tube_side:
        calculation.warn("unused", "A plate exchanger has no tubes, so tube_side is not used.")
    if case.hot.fouling_service or case.cold.fouling_service:
        calculation.warn(
            "tubular-fouling", "A named service takes the fouling of a tube, and plates usually foul far less."
        )
    if (
        values.get("hot.t_in", 0.0) > _MAX_GASKET_TEMPERATURE
        or max(values.get(f"{side}.pressure", 0.0) for side in SIDES) > _MAX_GASKET_PRESSURE
    ):
        limits = f"{TEMPERATURE.show(_MAX_GASKET_TEMPERATURE)} or {PRESSURE.show(_MAX_GASKET_PRESSURE)}"
        calculation.warn("gasket-limit", f"Usual gaskets do not hold past about {limits}. Ask for a welded pack.")
    if (case.plates.count or 0) > (case.plates.max_count or math.inf):
        calculation.warn("frame-full", f"The frame takes only {case.plates.max_count} plates.")


def _record_pack(case: Plate, pack: Pack, calculation: Calculation) -> None:
    values = calculation.values
    calculation.record(
        {
            "plates.hydraulic_diameter": float(pack.diameter),
            "plates.pack_length": float(pack.plates * (pack.gap + _thickness(case, calculation))),
            "purchase_cost": float(purchase_cost(case, pack.area)),
        }
    )
    toolkit.record_costs(case, values, calculation, "Towler and Sinnott, Chemical Engineering Design, for any metal")
    ports = (
        f"The ports lose {PORT_HEADS} velocity heads a pass."
        if pack.port
        else "With no port diameter, the ports lose nothing."
    )
    calculation.assume(ports)
    calculation.assume("The flow is the same in every channel of a pass, and the static head is left out.")
    if pack.plates < _FEW_PLATES * max(case.plates.hot_passes or 1, case.plates.cold_passes or 1):
        calculation.warn(
            "end-effects",
            f"With under {_FEW_PLATES} plates a pass, the channels at its ends, which have one useful wall, count. "
            "They are left out, so the area needed may be some percent more.",
        )
    for side in SIDES:
        fraction = values.get(f"plates.{side}_port_drop", 0.0) / values.get(f"{side}.pressure_drop", 1.0)
        if fraction > MAX_PORT_FRACTION * (1 + 1e-9):
            message = f"The ports take {fraction:.0%} of the {side} pressure drop, so they feed the channels unevenly."
            calculation.warn("maldistribution", f"{message} Use larger ports.")
