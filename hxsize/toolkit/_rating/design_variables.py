"""What can be changed in the service of any two-stream exchanger."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from hxsize.plugin import DesignVariable
from hxsize.toolkit._rating.degrees_of_freedom import FLOWS, OUTLETS, fields_to_free, fixes_duty, flows, utility
from hxsize.toolkit._rating.fields import ExchangerCase
from hxsize.toolkit._streams.fields import SIDES, Side, Stream, other_side

Values = Mapping[str, Any]
# The range of each design variable, as multiples of its present value.
_MIN_FLOW, _MAX_FLOW, _MAX_PRESSURE, _MAX_AREA = 0.2, 4.0, 5.0, 4.0
_MAX_COOLING, _MAX_HEATING = 25.0, 50.0


def exchanger_design_variables(case: ExchangerCase, values: Values) -> Iterator[DesignVariable]:
    """List what can be changed in any exchanger: fouling, the utility, the throughput, and a given area.

    Args:
        case: A case that was rated.
        values: Its result's values, in SI.

    Returns:
        The design variables, for an `Equipment`'s `levers`.
    """
    yield from _fouling(case, values)
    yield from _utility(case, values, utility(case))
    for label, factor in (("Less throughput", _MIN_FLOW), ("Throughput", _MAX_FLOW)):
        yield DesignVariable(
            label, "duty", factor * values["duty"], lambda duty: _at_duty(case, values, duty), factor > 1
        )
    if case.area:
        yield DesignVariable("More area", "area", _MAX_AREA * case.area)


def _fouling(case: ExchangerCase, values: Values) -> Iterator[DesignVariable]:
    if "fouling" not in values:
        return
    total, stated = values["fouling"], {side: values.get(f"{side}.fouling", 0.0) for side in SIDES}

    def changes(fouling: float) -> dict[str, Any]:
        if any(stated.values()):
            fields: dict[str, Any] = {f"{side}.fouling": own * fouling / total for side, own in stated.items()}
        else:
            # Put the fouling on the outside stream, since the total is stated on the outside area.
            fields = {} if case.u else {f"{other_side(values.get('tube_side', 'cold'))}.fouling": fouling}
        fields |= {f"{side}.fouling_service": None for side in SIDES}
        return fields | ({"u": 1 / (1 / case.u - total + fouling)} if case.u else {})

    if total > 0:
        yield DesignVariable("Clean it", "fouling", 0.0, changes)
    if values.get("fouling_available", 0.0) > total:
        yield DesignVariable(
            "Fouling", "fouling", min(2 * values["fouling_available"] - total, 1.0), changes, headroom=True
        )


def _utility(case: ExchangerCase, values: Values, side: Side) -> Iterator[DesignVariable]:
    stream: Stream = getattr(case, side)
    # The duty is held, whichever stream fixed it.
    held = {} if fixes_duty(case, other_side(side)) and not fixes_duty(case, side) else {"duty": values["duty"]}
    no_flow = dict.fromkeys(f"{side}.{name}" for name in FLOWS if hasattr(stream, name))
    sign, further = (1, _MAX_HEATING) if side == "hot" else (-1, _MAX_COOLING)
    if f"{side}.t_sat" in values:
        yield from _saturated(stream, values, side, {**held, **no_flow}, sign * further)
    elif f"{side}.quality_in" not in values and values.get(f"{side}.flow"):
        flow, t_in = values[f"{side}.flow"], values[f"{side}.t_in"]
        fixed = {**held, **no_flow, **dict.fromkeys(f"{side}.{name}" for name in OUTLETS)}
        fixed |= {f"{side}.flow": flow, f"{side}.t_in": t_in}
        noun = "heating medium" if side == "hot" else "coolant"
        t_last = min(t_in + sign * further, max(stream.design_temperature or 4e3, t_in))
        for label, name, limit in (
            (f"More {noun}", "flow", _MAX_FLOW * flow),
            (f"Less {noun}", "flow", _MIN_FLOW * flow),
            (f"{'Hotter' if side == 'hot' else 'Colder'} {noun}", "t_in", t_last),
        ):
            yield DesignVariable(label, f"{side}.{name}", limit, partial(_with_setting, fixed, f"{side}.{name}"))


def _with_setting(fixed: Values, name: str, value: float) -> Values:
    return {**fixed, name: value}


def _saturated(stream: Stream, values: Values, side: Side, fixed: Values, further: float) -> Iterator[DesignVariable]:
    """Yield the variables of a utility that condenses or boils.

    Its flow follows the duty, and its pressure sets its temperature.
    """
    label, t_sat = "Hotter steam" if side == "hot" else "Colder refrigerant", values[f"{side}.t_sat"]
    ends: dict[str, Any] = {f"{side}.t_in": None, f"{side}.t_out": None}
    ends |= {
        f"{side}.quality_{end}": values.get(f"{side}.quality_{end}", usual)
        for end, usual in zip(("in", "out"), (1.0, 0.0)[:: 1 if side == "hot" else -1], strict=True)
    }
    if side == "hot" and (stream.t_out or t_sat) < t_sat - 1:
        ends |= {"hot.t_out": stream.t_out, "hot.quality_out": None}  # Keep any subcooling that the case asks for.
    if stream.pressure and not stream.t_sat and not stream.latent_heat:
        last = stream.pressure * _MAX_PRESSURE ** (1 if side == "hot" else -1)
        last = min(last, max(stream.design_pressure or last, stream.pressure))
        yield DesignVariable(
            label, f"{side}.pressure", last, lambda pressure: {**fixed, **ends, f"{side}.pressure": pressure}
        )
    else:
        ends[f"{side}.pressure"] = stream.pressure if stream.latent_heat else None
        yield DesignVariable(label, f"{side}.t_sat", t_sat + further, lambda t: {**fixed, **ends, f"{side}.t_sat": t})


def _at_duty(case: ExchangerCase, values: Values, duty: float) -> dict[str, Any]:
    """Return the fields for another duty.

    The process stream's flow scales with it. The utility keeps its flow if that is given, and otherwise its outlet.
    """
    serving, factor = utility(case), duty / values["duty"]
    process = other_side(serving)
    fields: dict[str, Any] = {name: flow * factor for name, flow in flows(case, process).items()}
    if fixes_duty(case, serving):
        fields |= dict.fromkeys(fields_to_free(case, serving))
    is_scaled = fixes_duty(case, process) and not fixes_duty(case, serving) and not case.duty
    return fields | ({} if is_scaled else {"duty": duty})
