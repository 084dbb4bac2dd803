"""A named fluid's properties in one phase, for a calculation that has no stream.

Errors name the case's fields `fluid`, `pressure` and `t_sat`.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from hxsize._contract.fluid import Estimate
from hxsize._contract.property_profiles import PROPERTIES, Profile
from hxsize._fluids.lookup import FluidNameError, find_anywhere, is_steam
from hxsize._fluids.samples import Samples, SamplingError, isobar
from hxsize._units.quantity import STANDARD_ATMOSPHERE
from hxsize.plugin import Calculation, CaseError, Fluid
from hxsize.quantities import PRESSURE, TEMPERATURE
from hxsize.toolkit._streams.phase_properties import DENSEST_GAS, PhaseProperties

# A fluid that is still a gas this cold at 1 atm cannot be mistaken for its liquid.
_PERMANENT_GAS = 220.0
_HALF_STEP = 0.25


class Substance:
    """A named fluid in one phase at one pressure, for a calculation that has no stream.

    Make it with `Substance.at` or `Substance.saturated`. Its errors name the case's fields `fluid`, `pressure` and
    `t_sat`.

    Attributes:
        molar_mass: In kg/mol, or None.
        pressure: In Pa, or None.
    """

    def __init__(
        self, name: str, calculation: Calculation, samples: Samples | None, profiles: Mapping[str, Profile]
    ) -> None:
        self._name, self._calculation, self._samples = name, calculation, samples
        self._properties = PhaseProperties(
            samples.phase if samples else None, samples, profiles, profiles or PROPERTIES, 300.0
        )
        self.molar_mass = samples.fluid.molar_mass if samples else None
        self.pressure = samples.pressure if samples else None

    @classmethod
    def at(
        cls, name: str, pressure: float | None, temperature: float, field: str, calculation: Calculation
    ) -> "Substance":
        """Find the phase that a fluid has at a pressure and a temperature.

        Args:
            name: The fluid's name, as a case gives it.
            pressure: Absolute, in Pa. None takes 1 atm, where the phase is then plain.
            temperature: In K.
            field: The field that the temperature came from, for errors.
            calculation: The record of the case.

        Returns:
            That phase.
        """
        if own := calculation._library.user_fluid(name):
            calculation.cite(f"Properties: '{own.name}' on the Fluids sheet")
            found = cls(name, calculation, None, {k: v for k, v in own.profiles.items() if k in PROPERTIES})
            found.molar_mass, found.pressure = own.constants.get("molar_mass"), pressure
        else:
            fluid = _find(name, calculation)
            with _looking_up(name, "pressure"):
                phases = isobar(fluid, pressure or STANDARD_ATMOSPHERE)
            samples = next((item for item in phases if temperature <= item.high), phases[-1])
            if is_steam(name) and temperature > (phases[-1].phase.t_dew or 0.0) - 1:
                samples, temperature = phases[-1], max(temperature, phases[-1].low)
            _check_phase(name, samples, pressure, field, calculation)
            found = cls(name, calculation, samples, {})
            for caution in fluid.cautions(samples.phase, temperature, temperature):
                calculation.warn("property-estimate", f"For {name}, {caution}. Check it, or give cp.")
        if limit := found.limit_before(temperature):
            raise CaseError("out-of-range", f"{limit}. Check the temperature, or give the properties.", field)
        return found

    @classmethod
    def saturated(cls, name: str, pressure: float | None, t_sat: float | None, calculation: Calculation) -> "Saturated":
        """Find the two phases of a pure fluid at its boiling point.

        Args:
            name: The fluid's name, as a case gives it.
            pressure: Absolute, in Pa.
            t_sat: The boiling point, in K. If both are given, this is used.
            calculation: The record of the case.

        Returns:
            The liquid and the vapor.
        """
        if own := calculation._library.user_fluid(name):
            calculation.cite(f"Properties: '{own.name}' on the Fluids sheet")
            liquid, vapor = (
                cls(
                    name, calculation, None, {k: own.profiles[lead + k] for k in PROPERTIES if lead + k in own.profiles}
                )
                for lead in ("", "vapor_")
            )
            return Saturated(liquid, vapor, t_sat or own.constants.get("t_sat"), own.constants.get("latent_heat"))
        fluid = _find(name, calculation)
        if not fluid.changes_phase:
            message = f"{name} has no one boiling point that is known. Name a pure fluid, or give every property."
            raise CaseError("unknown-fluid", message, "fluid")
        with _looking_up(name, "t_sat" if t_sat else "pressure"):
            found = fluid.saturation_pressure(t_sat, 1.0) if t_sat else pressure
            phases = isobar(fluid, found) if found else ()
            if len(phases) != 2:
                raise ValueError("it has no boiling point at this pressure")
        if found and pressure and abs(found / pressure - 1) > 0.05:
            calculation.warn(
                "saturation-mismatch",
                f"{name} saturates at this temperature under {PRESSURE.show(found)}, not under the "
                f"{PRESSURE.show(pressure)} given. The temperature is used.",
            )
        cold, warm = phases
        latent_heat = warm.state(warm.low).enthalpy - cold.state(cold.high).enthalpy
        return Saturated(cls(name, calculation, cold, {}), cls(name, calculation, warm, {}), warm.low, latent_heat)

    def value(self, name: str, temperature: float) -> float | None:
        """Look up a property. Outside the phase's range, the value at its end is used.

        Args:
            name: `"cp"`, `"density"`, `"viscosity"` or `"conductivity"`.
            temperature: In K.

        Returns:
            The value in SI, or None if it is not known.
        """
        samples = self._samples
        held = min(max(temperature, samples.low), samples.high) if samples else temperature
        with _looking_up(self._name, "fluid"):
            found = float(self._properties.value(name, np.array(held), held, held))
            if samples and self._properties.known_value(name, held) is None and (estimate := samples.estimate(name)):
                warn_of_estimate(estimate, f"{name} of {self._name}", name, (held, held), self._calculation)
                self._calculation.assume(f"The {name} of {self._name} is from {estimate.source}.")
        return None if math.isnan(found) else found

    def expansion(self, temperature: float) -> float | None:
        """Look up the volumetric expansion coefficient β.

        Args:
            temperature: In K.

        Returns:
            The coefficient in 1/K, or None if it is not known.
        """
        low, high = self._properties.low.temperature, self._properties.high.temperature
        middle = min(max(temperature, low + _HALF_STEP), high - _HALF_STEP)
        if self._samples:
            with _looking_up(self._name, "fluid"):
                cold, warm = (self._samples.state(middle + step).density for step in (-_HALF_STEP, _HALF_STEP))
        elif (profile := self._properties.profiles.get("density")) and profile.constant is None:
            cold, warm = profile.at(middle + np.array([-_HALF_STEP, _HALF_STEP])).tolist()
        else:
            return None
        return math.log(cold / warm) / (2 * _HALF_STEP)

    def is_gas(self, temperature: float) -> bool:
        """Say whether the phase is a vapor, or a supercritical fluid that is as light as one.

        Args:
            temperature: In K.

        Returns:
            True for a gas.
        """
        phase = self._properties.phase
        if phase and phase.name != "supercritical":
            return phase.name == "vapor"
        return (self.value("density", temperature) or math.inf) < DENSEST_GAS

    def limit_before(self, temperature: float) -> str | None:
        """Say what stops this phase from reaching a temperature.

        Args:
            temperature: In K.

        Returns:
            A clause such as "At 101.3 kPa(a), water boils at 100 °C", or None if nothing does.
        """
        low, high = self._properties.low, self._properties.high
        if low.temperature - 1e-6 <= temperature <= high.temperature + 1e-6:
            return None
        limit = low if temperature < low.temperature else high
        at = TEMPERATURE.show(limit.temperature)
        if limit.event in ("freezes", "boils", "condenses"):
            return f"At {PRESSURE.show(self.pressure or STANDARD_ATMOSPHERE)}, {self._name} {limit.event} at {at}"
        return f"The properties of {self._name} end at {at}"


class Saturated(NamedTuple):
    """A fluid at its boiling point. None is unknown.

    Attributes:
        liquid: The liquid phase.
        vapor: The vapor phase.
        temperature: The boiling point, in K.
        latent_heat: In J/kg.
    """

    liquid: Substance
    vapor: Substance
    temperature: float | None
    latent_heat: float | None


def warn_of_estimate(
    estimate: Estimate, subject: str, field: str, span: tuple[float, float], calculation: Calculation
) -> None:
    """Warn of a property that rests on no measurement, or that is used outside its data."""
    if estimate.rough:
        message = f"No measured {subject} is known, and an estimate can be far out."
        if span[0] < estimate.t_min:
            raise CaseError("missing-property", f"{message} Give {field}.", field)
        calculation.warn("property-estimate", f"{message} Check it, or give {field}.")
    if span[0] < estimate.t_min or span[1] > estimate.t_max:
        calculation.warn(
            "property-estimate",
            f"The {subject} is extrapolated: its data run from "
            f"{TEMPERATURE.show(estimate.t_min)} to {TEMPERATURE.show(estimate.t_max)}.",
        )


def _find(name: str, calculation: Calculation) -> Fluid:
    fluid = calculation._library.plugin_fluid(name)
    if fluid is None:
        try:
            fluid, assumption = find_anywhere(name)
        except FluidNameError as error:
            hint = "Correct the name (see `hxsize fluids`), name it on the Fluids sheet, or give its properties."
            raise CaseError("unknown-fluid", f"{error} {hint}", "fluid") from None
        if assumption:
            calculation.assume(assumption)
    calculation.cite(f"Properties: {fluid.name}, {fluid.source}")
    return fluid


def _check_phase(name: str, samples: Samples, pressure: float | None, field: str, calculation: Calculation) -> None:
    """Refuse a phase that the user is unlikely to have meant."""
    phase = samples.phase
    if pressure is None:
        if is_steam(name) or (phase.name != "liquid" and (phase.t_dew or 0.0) > _PERMANENT_GAS):
            message = f"Whether {name} is liquid or vapor here depends on its pressure. Give the pressure."
            raise CaseError("missing", message, "pressure")
        calculation.assume(f"No pressure is given, so {name} is at 1 atm.")
    elif is_steam(name) and phase.t_boil:
        message = f"Steam at this pressure is at least {TEMPERATURE.show(phase.t_boil)}. Check both, or name it water."
        raise CaseError("conflict", message, field)


@contextmanager
def _looking_up(name: str, field: str) -> Iterator[None]:
    try:
        yield
    except CaseError:
        raise
    except ValueError as error:
        cause = (
            f"its model fails at {TEMPERATURE.show(error.temperature)}" if isinstance(error, SamplingError) else error
        )
        raise CaseError("out-of-range", f"{name} cannot be looked up here: {cause}. Check this value.", field) from None
