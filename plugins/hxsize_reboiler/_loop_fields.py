"""The piping between a column and its reboiler, and its pressure balance."""

from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Group, field


def _diameter(label: str, default: str) -> Any:
    return field(f"{label} diameter", kinds.SHORT_LENGTH, f"Inside. Default {default}.", ge=0.005, le=10)


def _length(label: str, description: str) -> Any:
    return field(label, kinds.LENGTH, description, ge=0, le=1000)


def _heads(label: str, description: str) -> Any:
    return field(f"{label} velocity heads", kinds.NUMBER, description, also=(f"{label} k",), ge=0, le=1e6)


class Loop(Group):
    """The circulation loop. Each shell in parallel has piping of its own."""

    circulation: Literal["natural", "stated"] | None = field(
        "Circulation",
        None,
        "Of a thermosiphon. Default natural, unless the cold flow or outlet is stated and no loop is.",
    )
    level: float | None = field(
        "Liquid level",
        kinds.LENGTH,
        "Above the bottom tubesheet, or the bottom of a horizontal shell. Default the top tubesheet, or 1.5 m over "
        "the shell.",
        alone=("liquid level", "static head"),
        ge=0.01,
        le=200,
    )
    inlet_diameter: float | None = _diameter("Inlet", "the inlet nozzle, or half the flow area of the tubes")
    inlet_length: float | None = _length("Inlet length", "Of straight pipe. Default the level plus 3 m.")
    inlet_heads: float | None = _heads("Inlet", "For the entry, the bends and any throttle. Default 2.")
    return_diameter: float | None = _diameter("Return", "the outlet nozzle, or the flow area of the tubes")
    return_length: float | None = _length("Return length", "Of straight pipe. Default its rise plus 2 m.")
    return_heads: float | None = _heads("Return", "For the bends and the exit. Default 1.5.")
    return_rise: float | None = _length(
        "Return rise", "From the top of the unit. Default to 0.3 m over that or the level, whichever is higher."
    )


def _part(label: str, description: str = "") -> Any:
    return field(label, kinds.PRESSURE_DROP, description)


class LoopAnswers(Group):
    driving_head: float | None = _part("Driving head", "Of the liquid level. It equals the losses that follow.")
    inlet_drop: float | None = _part("Inlet piping loss")
    exchanger_drop: float | None = _part("Exchanger loss", "Static head, friction, acceleration and nozzles.")
    return_drop: float | None = _part("Return piping loss")
    return_head: float | None = _part("Return static head")
    valve_drop: float | None = _part("Valve loss", "That holds the liquid 2 K below its boiling point.")
    level_needed: float | None = field(
        "Level needed", kinds.LENGTH, "To drive a stated circulation, before any piping loss."
    )
    pump_head: float | None = field("Pump head", kinds.LENGTH)
    pump_power: float | None = field("Pump power", kinds.POWER, "At its shaft.")
