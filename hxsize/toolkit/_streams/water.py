"""Steam tables, from CoolProp's IAPWS-95."""

from functools import cache, lru_cache
from typing import Any, NamedTuple

from hxsize._fluids.backend import ThreadState, coolprop, coolprop_source


class Saturated(NamedTuple):
    """Water at its boiling point. Enthalpies count from the liquid at the triple point."""

    pressure: float
    liquid: float
    vapor: float


@cache
def _states() -> tuple[ThreadState, ThreadState]:
    def vapor() -> Any:
        state = coolprop().AbstractState("HEOS", "Water")
        # Otherwise steam at its dew point is refused, or taken for liquid.
        state.specify_phase(coolprop().iphase_gas)
        return state

    return ThreadState(lambda: coolprop().AbstractState("HEOS", "Water")), ThreadState(vapor)


def _at(pair: str, first: float, second: float) -> Any:
    state = _states()[pair == "PT_INPUTS"].state
    state.update(getattr(coolprop(), pair), first, second)
    return state


class Water:
    """Steam tables between the triple and critical points, from CoolProp's IAPWS-95.

    Enthalpies count from the liquid at the triple point.

    Examples:
        >>> round(Water.boiling_point(101325.0) - 273.15, 2)
        99.97
    """

    @staticmethod
    def source() -> str:
        """Return the citation for these tables."""
        return f"Water and steam: {coolprop_source()}"

    @staticmethod
    @lru_cache(maxsize=1024)
    def saturated(temperature: float) -> Saturated:
        """Look up water at its boiling point.

        Args:
            temperature: In K.

        Returns:
            Its `pressure` in Pa, and the enthalpies of its `liquid` and `vapor` in J/kg.
        """
        liquid = _at("QT_INPUTS", 0, temperature).hmass()
        state = _at("QT_INPUTS", 1, temperature)
        return Saturated(state.p(), liquid, state.hmass())

    @staticmethod
    def boiling_point(pressure: float) -> float:
        """Look up the saturation temperature.

        Args:
            pressure: Absolute, in Pa.

        Returns:
            The temperature, in K.
        """
        return float(_at("PQ_INPUTS", pressure, 0).T())

    @staticmethod
    def density(temperature: float) -> float:
        """Look up the density of the saturated liquid.

        Args:
            temperature: In K.

        Returns:
            The density, in kg/m³.
        """
        return float(_at("QT_INPUTS", 0, temperature).rhomass())

    @staticmethod
    def viscosity(temperature: float) -> float:
        """Look up the viscosity of the saturated liquid.

        Args:
            temperature: In K.

        Returns:
            The viscosity, in Pa·s.
        """
        return float(_at("QT_INPUTS", 0, temperature).viscosity())

    @staticmethod
    @lru_cache(maxsize=1024)
    def vapor_enthalpy(pressure: float, temperature: float) -> float:
        """Look up the enthalpy of saturated or superheated steam.

        Args:
            pressure: Absolute, in Pa.
            temperature: In K.

        Returns:
            The enthalpy, in J/kg.
        """
        return float(_at("PT_INPUTS", pressure, temperature).hmass())

    @staticmethod
    def vapor_temperature(pressure: float, enthalpy: float) -> float:
        """Look up the temperature of steam.

        Args:
            pressure: Absolute, in Pa.
            enthalpy: In J/kg.

        Returns:
            The temperature, in K.
        """
        return float(_at("HmassP_INPUTS", enthalpy, pressure).T())

    @staticmethod
    @lru_cache(maxsize=64)
    def isentropic_change(pressure: float, temperature: float, to_pressure: float) -> float:
        """Find the enthalpy that steam gains when it is taken to another pressure with no loss.

        Args:
            pressure: At the start, in Pa.
            temperature: At the start, in K.
            to_pressure: At the end, in Pa.

        Returns:
            The gain in J/kg, which is negative for an expansion.
        """
        start = _at("PT_INPUTS", pressure, temperature)
        return float(_at("PSmass_INPUTS", to_pressure, start.smass()).hmass() - start.hmass())
