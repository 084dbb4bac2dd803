"""The flow diagram: vapor runs along the top, from left to right, and liquor underneath."""

from collections.abc import Iterator, Mapping
from typing import Any

from hxsize.plugin import Arrow, Block, Caption
from hxsize.quantities import AREA, FRACTION, HEAT_FLOW, MASS_FLOW, POWER, PRESSURE, TEMPERATURE, Quantity

Shapes = Iterator[Block | Arrow | Caption]
_EFFECTS_PER_ROW, _PITCH, _WIDTH, _HEIGHT, _ROW = 4, 16.0, 8.4, 4.8, 15.5
_GAP = _PITCH - _WIDTH


def _lines(values: Mapping[str, Any], title: str, *items: tuple[str, Quantity]) -> str:
    shown = [kind.show(values[name], 3) for name, kind in items if values.get(name) is not None]
    return "\n".join(filter(None, [title, *shown]))


def draw(values: Mapping[str, Any]) -> Shapes:
    if "effects.1.vapor_flow" not in values:
        return
    count = values["effect_count"]
    for number in range(1, count + 1):
        effect = {name.split(".")[2]: value for name, value in values.items() if name.startswith(f"effects.{number}.")}
        left, top = _corner(number)
        facts = ("pressure", PRESSURE), ("t_boil", TEMPERATURE), ("area", AREA)
        yield Block((left, top), _WIDTH, _HEIGHT, _lines(effect, f"Effect {number}", *facts))
        yield Arrow([(left - _GAP, top + 1.4), (left, top + 1.4)], "hot")
        title = "Steam" if number == 1 else "Vapor" if (number - 1) % _EFFECTS_PER_ROW else f"From effect {number - 1}"
        yield Caption((left - _GAP / 2, top + 0.1), title, "center", "hot")
        yield Caption(
            (left - _GAP / 2, top + 1.8),
            _lines(effect, "", ("heating_flow", MASS_FLOW), ("t_chest", TEMPERATURE)),
            "center",
            "hot",
        )
        if number % _EFFECTS_PER_ROW == 0 and number < count:
            yield Arrow([(left + _WIDTH, top + 1.4), (left + _PITCH - 1, top + 1.4)], "hot")
            yield Caption((left + _WIDTH + 0.4, top + 0.1), f"To effect {number + 1}", "left", "hot")
        yield from _side_streams(values, effect, number)
        yield from _liquor(values, effect, number)
    if "condenser.duty" in values:
        left, top = _corner(count)
        yield Arrow([(left + _WIDTH, top + 1.4), (left + _PITCH - 1, top + 1.4)], "hot")
        yield Caption(
            (left + _WIDTH + 0.4, top + 0.1), MASS_FLOW.show(values["condenser.vapor_flow"], 3), "left", "hot"
        )
        water = _lines(values, "with water at", ("cooling_water.flow", MASS_FLOW)) * ("cooling_water.flow" in values)
        yield Block(
            (left + _PITCH - 1, top),
            _WIDTH,
            _HEIGHT,
            f"{_lines(values, 'Condenser', ('condenser.duty', HEAT_FLOW))}\n{water}",
        )


def _corner(number: int) -> tuple[float, float]:
    row, column = divmod(number - 1, _EFFECTS_PER_ROW)
    return column * _PITCH, row * _ROW


def _side_streams(values: Mapping[str, Any], effect: Mapping[str, Any], number: int) -> Shapes:
    """Draw the flows that leave or join an effect's vapor line."""
    flows = {
        "Bleed": effect.get("bleed"),
        "To preheat": effect.get("preheat_flow"),
        "Flash added": effect.get("flash_flow"),
    }
    if number == values.get("ejector.effect"):
        flows["To ejector"] = values.get("ejector.suction_flow")
    if number == values["effect_count"]:
        flows["To compressor"] = values.get("compressor.flow")
    left, top = _corner(number)
    if lines := [f"{name} {MASS_FLOW.show(flow, 3)}" for name, flow in flows.items() if flow]:
        path = [(left + _WIDTH - 1, top), (left + _WIDTH - 1, top - 2)]
        yield Arrow(path[::-1] if len(lines) == 1 and effect.get("flash_flow") else path, "hot")
        yield Caption((left + _WIDTH - 1.6, top - len(lines) - 0.4), "\n".join(lines), "right", "hot")
    if number == 1 and values.get("recompression", "none") != "none":
        name = "Ejector" if "ejector.motive_flow" in values else "Compressor"
        text = _lines(values, name, ("compressor.power", POWER))
        text += f"\n{_lines(values, 'live steam', ('steam.flow', MASS_FLOW))}"
        yield Block((left - _GAP - 6.5, top), 6.5, _HEIGHT, text)


def _liquor(values: Mapping[str, Any], effect: Mapping[str, Any], number: int) -> Shapes:
    count, position = values["effect_count"], effect.get("turn")
    positions = {values.get(f"effects.{other}.turn"): other for other in range(1, count + 1)}
    source, target = (positions.get(position - 1), positions.get(position + 1)) if position else (None, None)
    left, top = _corner(number)
    foot, inlet, outlet = top + _HEIGHT, left + 1.2, left + _WIDTH - 1.2
    if values.get("arrangement") == "backward":
        inlet, outlet = outlet, inlet

    def beside(other: int | None) -> bool:
        step = -1 if inlet > outlet else 1
        return other is not None and _corner(other)[1] == top and other - number == (step if other == target else -step)

    if not beside(source):
        heated = "feed.t_heated" if "feed.t_heated" in values else "feed.t_in"
        feed = _lines(
            {**values, **effect}, "Feed", ("liquor_in", MASS_FLOW), ("feed.solids", FRACTION), (heated, TEMPERATURE)
        )
        yield Arrow([(inlet, foot + 1.8), (inlet, foot)], "cold")
        yield Caption((inlet, foot + 2), f"From effect {source}" if source else feed, "center", "cold")
    stream = ("liquor_out", MASS_FLOW), ("solids", FRACTION), ("t_boil", TEMPERATURE)
    if target and beside(target):
        end = inlet + _corner(target)[0] - left
        yield Arrow([(outlet, foot), (outlet, foot + 1.6), (end, foot + 1.6), (end, foot)], "cold")
        yield Caption(((outlet + end) / 2, foot + 2), _lines(effect, "", *stream), "center", "cold")
    else:
        yield Arrow([(outlet, foot), (outlet, foot + 1.8)], "cold")
        yield Caption(
            (outlet, foot + 2),
            _lines(effect, f"To effect {target}" if target else "Product", *stream),
            "center",
            "cold",
        )
