"""A wall's outside film, and the limits that insulation is sized to."""

import math
from typing import NamedTuple

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import TEMPERATURE
from hxsize_fundamentals._external_convection import Body, Film, Orientation, combined, forced, natural
from hxsize_fundamentals._fields import HEAT_FLOW, HEAT_FLUX
from hxsize_fundamentals._inputs import Inputs
from hxsize_fundamentals._properties import FluidProperties
from hxsize_fundamentals._radiation import STEFAN_BOLTZMANN

_ORIENTATIONS: dict[str, Orientation] = {
    "vertical": "vertical",
    "horizontal": "up",
    "facing-up": "up",
    "facing-down": "down",
}


class _Air(NamedTuple):
    body: Body
    properties: FluidProperties
    wind: float

    def forced_film(self, t_surface: float) -> Film:
        return forced(self.body, self.properties, self.wind, t_surface, transition=0.0)

    def h(self, t_surface: float) -> float:
        h_forced = self.forced_film(t_surface).h if self.wind else 0.0
        return combined(self.body, h_forced, natural(self.body, self.properties, t_surface).h)


class Ambient(NamedTuple):
    """A film that is given or computed, and radiation to surroundings at the fluid's temperature."""

    temperature: float
    convection: float | _Air
    emissivity: float

    @classmethod
    def of(cls, inputs: Inputs, diameter: float, calculation: Calculation) -> "Ambient | None":
        """Read the outside conditions. Return None if the outside temperature is that of the surface itself."""
        temperature = inputs.require("outside.temperature")
        if h := inputs.get("outside.h"):
            return cls(temperature, h, inputs.get("outside.emissivity") or 0.0)
        if not inputs.has("outside.emissivity", "outside.wind"):
            return None
        emissivity = inputs.default(
            "outside.emissivity", 0.9, "The outer surface has an emissivity of 0.9, as paint has."
        )
        wind = inputs.default("outside.wind", 0.0, "The air outside is still.")
        air = FluidProperties("air", inputs.atmosphere, temperature, {}, calculation, "outside.temperature")
        return cls(temperature, _Air(_body(inputs, diameter), air, wind), emissivity)

    def h(self, t_surface: float) -> float:
        return sum(self._parts(t_surface))

    def report(self, t_surface: float, calculation: Calculation) -> float:
        convection, radiation = self._parts(t_surface)
        if self.emissivity:
            calculation.assume(
                "The surroundings radiate at the outside temperature, with no sun and no clear night sky."
            )
            found = {"h_convection": convection, "h_radiation": radiation, "h_total": convection + radiation}
            calculation.record({f"outside.{name}": value for name, value in found.items()})
        if isinstance(air := self.convection, _Air):
            if t_surface != self.temperature:
                natural(air.body, air.properties, t_surface).report(calculation, "Natural convection")
            if air.wind:
                air.forced_film(t_surface).report(calculation, "Wind")
                way = (
                    "along the wall's width, turbulent from its edge" if air.body.form == "plate" else "straight across"
                )
                calculation.assume(f"The wind blows {way}.")
        return convection + radiation

    def _parts(self, t_surface: float) -> tuple[float, float]:
        radiation_term = (t_surface**2 + self.temperature**2) * (t_surface + self.temperature)
        convection = self.convection.h(t_surface) if isinstance(self.convection, _Air) else self.convection
        return convection, self.emissivity * STEFAN_BOLTZMANN * radiation_term


def _body(inputs: Inputs, diameter: float) -> Body:
    shape = inputs.any("shape")
    if shape == "sphere":
        return Body("sphere", "horizontal", diameter, diameter)
    usual = "vertical" if shape == "plane" else "horizontal"
    orientation = _ORIENTATIONS[inputs.default("orientation", usual, f"The {shape} is {usual}.")]
    if shape == "plane":
        side = math.sqrt(inputs.extent("area"))
        side = inputs.default("height", side, "The wall is square.")
        other = inputs.extent("area") / side
        return Body(
            "plate", orientation, other, side if orientation == "vertical" else side * other / (2 * (side + other))
        )
    if orientation == "vertical":
        return Body("cylinder", orientation, diameter, inputs.get("height") or inputs.extent("length"))
    return Body("cylinder", "horizontal", diameter, diameter)


def check_limits(inputs: Inputs, t_first: float, has_film: bool, calculation: Calculation) -> None:
    """Judge the result against each limit that the case sets."""
    for name, quantity in (("heat_flow", HEAT_FLOW), ("heat_flux", HEAT_FLUX)):
        if limit := inputs.get(f"max_{name}"):
            passed = abs(inputs.result(name))
            reason = f"The {quantity.name} is {quantity.show(passed)}, over the {quantity.show(limit)} allowed."
            inputs.limit(f"max_{name}", 1 - passed / limit, reason)
    t_surface = inputs.result("t_surface")
    for name in ("max_surface_temperature", "outside.humidity"):
        if inputs.has(name) and not has_film:
            message = "With no film, the outside temperature is the surface's. Give outside.emissivity or outside.h."
            raise CaseError("missing", message, name)
    if limit := inputs.get("max_surface_temperature"):
        reason = f"The surface is at {TEMPERATURE.show(t_surface)}, over the {TEMPERATURE.show(limit)} allowed."
        inputs.limit("max_surface_temperature", (limit - t_surface) / 100, reason)
    if inputs.has("inside.humidity") and not inputs.has("inside.h"):
        raise CaseError(
            "missing", "With no film, the inside temperature is the surface's. Give inside.h.", "inside.humidity"
        )
    for side, temperature in (("inside", t_first), ("outside", t_surface)):
        if inputs.has(f"{side}.humidity"):
            dew_point = _dew_point(inputs, side)
            calculation.record({f"{side}.dew_point": dew_point})
            reason = (
                f"The {side} surface sweats: it is at {TEMPERATURE.show(temperature)}, under the dew point of "
                f"{TEMPERATURE.show(dew_point)}."
            )
            inputs.limit(f"{side}.humidity", (temperature - dew_point) / 100, reason)


def _dew_point(inputs: Inputs, side: str) -> float:
    from CoolProp.HumidAirProp import HAPropsSI

    temperature, humidity = inputs.require(f"{side}.temperature"), inputs.require(f"{side}.humidity")
    try:
        return float(HAPropsSI("D", "T", temperature, "P", inputs.atmosphere, "R", humidity))
    except ValueError:
        message = f"Air at {TEMPERATURE.show(temperature)} cannot have this humidity. Check both."
        raise CaseError("out-of-range", message, f"{side}.humidity") from None
