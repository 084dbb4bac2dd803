"""A stream's fluid at the stream's pressure, across its phases. Enthalpy is the coordinate."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hxsize._base.arrays import amax, amin
from hxsize._contract.property_profiles import Profile
from hxsize.plugin import Array, CaseError, Fluid
from hxsize.quantities import PRESSURE, TEMPERATURE
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._streams.fields import Side
from hxsize.toolkit._streams.phase_properties import Limit, PhaseProperties
from hxsize.toolkit._streams.saturation import Saturation

# Rounding alone must not take a stream past a limit that it was typed on.
SLACK = 1e-7


@dataclass(frozen=True)
class StreamProperties:
    side: Side
    name: str
    fluid: Fluid | None
    pressure: float | None
    """As stated, or as the saturation temperature implies."""
    phase_properties: tuple[PhaseProperties, ...]
    """Liquid then vapor if there is a `saturation`, and otherwise the one phase."""
    saturation: Saturation | None
    molar_mass: float | None
    wall_viscosity: Profile | None
    """Against the bulk temperature."""
    phase_change_hint: str
    """What the user can do about a change of phase that cannot be followed."""
    critical_pressure: float | None = None
    surface_tension: float | None = None
    boiling_range: float | None = None
    """These two only if they were given."""

    def enthalpy(self, temperature: float, field: str) -> float:
        """The enthalpy at a temperature that the user gave in this field."""
        low, high = self.phase_properties[0].low, self.phase_properties[-1].high
        if temperature < low.temperature - SLACK:
            raise self.refusal(low, field)
        if temperature > high.temperature + SLACK:
            raise self.refusal(high, field)
        return self.toward(temperature)[0]

    def toward(self, temperature: float) -> tuple[float, Limit | None]:
        """Return the enthalpy at a temperature. If a limit comes first, return the enthalpy there, with the limit."""
        low, high = self.phase_properties[0].low, self.phase_properties[-1].high
        limit = low if temperature < low.temperature else high if temperature > high.temperature else None
        if limit:
            temperature = limit.temperature
        single_phase, saturation = self.phase_properties[0], self.saturation
        if saturation and (temperature > saturation.t_bubble or limit is high):
            if temperature < saturation.t_dew:
                return saturation.enthalpy_at(temperature), limit
            single_phase = self.phase_properties[1]
        return single_phase.enthalpy(temperature), limit

    def temperature(self, enthalpy: float) -> float:
        if single_phase := self.single_phase_in(enthalpy, enthalpy):
            return float(single_phase.temperature(enthalpy, enthalpy, enthalpy))
        return float(self.temperatures(np.array(enthalpy), enthalpy, enthalpy))

    def temperatures(self, enthalpy: Array, low: float, high: float) -> Array:
        """The temperatures of enthalpies that lie from `low` to `high`, inside the limits."""
        if single_phase := self.single_phase_in(low, high):
            return single_phase.temperature(enthalpy, low, high)
        assert self.saturation
        found, latent_heat = self.saturation.temperature(enthalpy), self.saturation.latent_heat
        if low < 0:
            found = np.where(enthalpy < 0, self.phase_properties[0].temperature(enthalpy, low, 0.0), found)
        if high > latent_heat:
            vapor = self.phase_properties[1].temperature(enthalpy, latent_heat, high)
            found = np.where(enthalpy > latent_heat, vapor, found)
        return np.asarray(found)

    def single_phase_in(self, low: float, high: float) -> PhaseProperties | None:
        """The one phase that holds this range of enthalpy, if one does."""
        if self.saturation is None:
            return self.phase_properties[0]
        saturation, rounding = self.saturation, 1e-9 * self.saturation.latent_heat
        if high <= rounding and saturation.has_liquid:
            return self.phase_properties[0]
        return self.phase_properties[1] if low >= saturation.latent_heat - rounding and saturation.has_vapor else None

    def quality(self, enthalpy: float) -> float | None:
        """The vapor fraction, which is 0 for any liquid and 1 for any vapor."""
        return float(self.saturation.quality(enthalpy)) if self.saturation else None

    def confined(self, single_phase: PhaseProperties, hint: str) -> "StreamProperties":
        """Return a copy that treats any change out of this phase as a limit."""
        if self.saturation is None:
            return self
        return replace(self, phase_properties=(single_phase,), saturation=None, phase_change_hint=hint)

    def properties(self, single_phase: PhaseProperties, temperature: Array) -> Properties:
        low, high = amin(temperature), amax(temperature)
        found = single_phase.properties(temperature, low, high)
        is_whole = single_phase.samples and not single_phase.samples.covering(low, high).has_gaps
        if not is_whole and math.isnan(amax(found.viscosity + found.conductivity + found.density)):
            name = next(name for name in Properties._fields if np.isnan(getattr(found, name)).any())
            raise CaseError(
                "missing-property",
                f"No source has the {name} of {self.name} between {TEMPERATURE.show(low)} and "
                f"{TEMPERATURE.show(high)}. Give {self.side}.{name}.",
                f"{self.side}.{name}",
            )
        return found

    def describe(self, limit: Limit) -> str:
        """What happens at a limit, as a clause."""
        at = TEMPERATURE.show(limit.temperature)
        under = f" at {PRESSURE.show(self.pressure)}" if self.pressure else ""
        if self.pressure is None and self.phase_properties[0].samples:
            under = " at 1 atm"
        return {
            "freezes": f"{self.name} freezes at {at}",
            "boils": f"{self.name} boils at {at}{under}",
            "condenses": f"{self.name} starts to condense at {at}{under}",
            "model ends": f"the property model of {self.name} ends at {at}",
            "table ends": f"the table of {self.name} on the Fluids sheet ends at {at}",
            "no cp": f"{self.name} leaves saturation at {at}, and its heat capacity there is not known",
            "absolute zero": "nothing is colder than absolute zero",
        }[limit.event]

    def refusal(self, limit: Limit, field: str) -> CaseError:
        """The error for a stream that would pass a limit."""
        side, is_low = self.side, limit is self.phase_properties[0].low
        stay = f"Keep the stream {'above' if is_low else 'below'} that temperature"
        hint = {
            "freezes": f"{stay}, or use a fluid that freezes lower.",
            "boils": self.phase_change_hint,
            "condenses": self.phase_change_hint,
            "model ends": f"{stay}, or give its properties yourself ({side}.cp and the others that the case needs).",
            "table ends": f"{stay}, or add a row to the table.",
            "no cp": f"Give {side}.{'cp' if is_low else 'vapor_cp'}.",
            "absolute zero": "Check the flows and the duty.",
        }[limit.event]
        if limit.event == "model ends" and self.saturation and self.saturation.curve and is_low:
            hint = f"{stay}, or give its heat-release table on the Fluids sheet."
        if self.pressure is None and self.phase_properties[0].samples and limit.event == "boils":
            field = "pressure"
        code = {"freezes": "freezing", "boils": "phase-change", "condenses": "phase-change"}
        return CaseError(
            code.get(limit.event, "out-of-range"),
            f"The {side} stream is out of range: {self.describe(limit)}. {hint}",
            f"{side}.{field}",
        )
