"""What thermo supplies where CoolProp has nothing. It is loaded late, because that takes seconds."""

import math
import re
from functools import cache
from typing import Any

from hxsize._base.names import key_of
from hxsize._contract.fluid import Estimate, Fluid, Phase, State
from hxsize._fluids.transport import GAS_CONSTANT, Critical, dense_gas

_CURVES = {
    ("viscosity", True): "ViscosityLiquid",
    ("viscosity", False): "ViscosityGas",
    ("conductivity", True): "ThermalConductivityLiquid",
    ("conductivity", False): "ThermalConductivityGas",
}
_SYSTEMATIC = re.compile(r"(?:[aey]ne|[aey]nol|alcohol|glycol|diol|one|ate|ide|hyde|ic acid|amine|ether|rile|erine?)$")
_FAMILIES = {
    "xylene",
    "alcohol",
    "glycol",
    "ether",
    "ketone",
    "butylene",
    "petroleum ether",
    "kerosene",
    "benzine",
}
_GUESSED_VISCOSITIES = {"LETSOU_STIEL", "PRZEDZIECKI_SRIDHAR", "JOBACK"}
_MEASURED_HEAT_CAPACITIES = ("HEOS_FIT", "ZABRANSKY", "WEBBOOK_SHOMATE", "JANAF", "VDI_TABULAR")
_ESTIMATED_HEAT_CAPACITY = "ROWLINSON_POLING"
# Nearer the critical point, low-pressure liquid data and a virial gas no longer hold.
_HIGHEST_REDUCED_TEMPERATURE = 0.88


def identify(name: str) -> tuple[str, str] | None:
    """The CAS number and common name of a pure chemical, if the name is plainly its own."""
    from chemicals.identifiers import search_chemical

    try:
        found = search_chemical(name)
    except (ValueError, KeyError, IndexError):
        return None
    # The synonyms include trade and street names: LPG finds alanine, and natural gas finds methane.
    proper = key_of(name) in map(key_of, (found.common_name, found.iupac_name or "", found.CASs))
    systematic = _SYSTEMATIC.search(name) and name not in _FAMILIES
    return (found.CASs, found.common_name) if proper or systematic else None


@cache
def _chemical(cas: str) -> Any:
    from thermo import Chemical

    return Chemical(cas)


def transport_estimate(cas: str, name: str, liquid: bool, critical: Critical | None = None) -> Estimate | None:
    """A chemical's viscosity or conductivity. With its critical point, a gas's value rises with density."""
    try:
        curve = getattr(_chemical(cas), _CURVES[name, liquid])
    except ValueError:
        return None
    if curve.method is None:
        return None

    def low_pressure(temperature: float, _density: float) -> float:
        return float(curve.T_dependent_property(temperature) or math.nan)

    at = low_pressure if liquid or critical is None else dense_gas(name, low_pressure, critical)
    low, high = curve.T_limits.get(curve.method, (0.0, math.inf))
    rough = curve.method in _GUESSED_VISCOSITIES and name == "viscosity" and liquid
    # Corresponding states can put a cold liquid's viscosity ten times too low.
    return Estimate(at, f"thermo ({curve.method})", 0.7 * curve.Tc if rough else low, high, rough)


def surface_tension(cas: str, temperature: float) -> float | None:
    try:
        return _chemical(cas).SurfaceTension.T_dependent_property(temperature) or None
    except ValueError:
        return None


@cache
def thermo_fluid(cas: str) -> "ThermoFluid":
    return ThermoFluid(_chemical(cas))


class ThermoFluid(Fluid):
    """A pure chemical that CoolProp lacks: saturated-liquid data, and a gas with a second virial coefficient."""

    changes_phase = True

    def __init__(self, chemical: Any) -> None:
        import thermo

        self._chemical = chemical
        self.name = chemical.name
        curves = ["HeatCapacityLiquid", "HeatCapacityGas", "VolumeLiquid", "VaporPressure", "EnthalpyVaporization"]
        constants = chemical.Tm, chemical.Tc, chemical.Pc, chemical.Vc, chemical.omega
        if None in constants or any(getattr(chemical, curve).method is None for curve in curves):
            raise ValueError(f"thermo's data for {self.name} are incomplete")
        self._t_top = _HIGHEST_REDUCED_TEMPERATURE * chemical.Tc
        method = chemical.HeatCapacityLiquid.method = self._sound_heat_capacity()
        self.source = f"thermo {thermo.__version__} (CAS {chemical.CAS}, liquid heat capacity by {method})"
        self.molar_mass: float = chemical.MW / 1e3
        self.critical_pressure = chemical.Pc
        self._critical = Critical(chemical.Tc, chemical.Pc, chemical.Vc, self.molar_mass)

    def _sound_heat_capacity(self) -> str:
        """Choose measured heat capacities if they agree with an estimate, and otherwise the estimate.

        The method that thermo chooses by default can be far out.
        """
        curve = self._chemical.HeatCapacityLiquid
        if _ESTIMATED_HEAT_CAPACITY not in curve.all_methods:
            raise ValueError(f"thermo's data for {self.name} are incomplete")
        for family in _MEASURED_HEAT_CAPACITIES:
            for method in sorted(method for method in curve.all_methods if method.startswith(family)):
                low, high = curve.T_limits[method]
                ends = max(low, self._chemical.Tm), min(high, self._t_top)
                k_values = (curve.calculate(t, method) / curve.calculate(t, _ESTIMATED_HEAT_CAPACITY) for t in ends)
                if ends[0] < min(ends[1] - 30, self._chemical.Tm + 120) and all(
                    0.55 < ratio < 1.6 for ratio in k_values
                ):
                    return str(method)
        return _ESTIMATED_HEAT_CAPACITY

    def phases(self, pressure: float) -> tuple[Phase, ...]:
        chemical = self._chemical
        vapor_pressure = chemical.VaporPressure
        if pressure >= vapor_pressure(self._t_top):
            return (Phase("liquid", chemical.Tm, self._t_top, chemical.Tm),)
        t_max = _range_of(chemical.HeatCapacityGas)[1]
        if pressure <= vapor_pressure(chemical.Tm):
            return (Phase("vapor", chemical.Tm, t_max),)
        t_boil = vapor_pressure.solve_property(pressure)
        return (
            Phase("liquid", chemical.Tm, self._t_top, chemical.Tm, t_boil=t_boil),
            Phase("vapor", chemical.Tm, t_max, t_dew=t_boil),
        )

    def state(self, pressure: float, temperature: float, phase: Phase) -> State:
        from chemicals import BVirial_Abbott

        chemical = self._chemical
        liquid, gas = chemical.HeatCapacityLiquid, chemical.HeatCapacityGas
        if phase.name == "liquid":
            enthalpy = liquid.T_dependent_property_integral(chemical.Tm, temperature)
            cp, volume = liquid(temperature), chemical.VolumeLiquid.T_dependent_property(temperature)
        else:
            t_dew = phase.t_dew or chemical.Tm
            enthalpy = liquid.T_dependent_property_integral(chemical.Tm, t_dew)
            enthalpy += chemical.EnthalpyVaporization(t_dew) + gas.T_dependent_property_integral(t_dew, temperature)
            virial = BVirial_Abbott(temperature, chemical.Tc, chemical.Pc, chemical.omega)
            cp, volume = gas(temperature), GAS_CONSTANT * temperature / pressure + virial
        if None in (enthalpy, cp, volume):
            raise ValueError("thermo has no value there")
        return State(enthalpy / self.molar_mass, cp / self.molar_mass, self.molar_mass / volume)

    def saturation_pressure(self, temperature: float, quality: float) -> float:
        if not self._chemical.Tm < temperature < self._t_top:
            raise ValueError("that is below its melting point or too near its critical point")
        return float(self._chemical.VaporPressure(temperature))

    def cautions(self, phase: Phase, t_min: float, t_max: float) -> list[str]:
        curve = self._chemical.HeatCapacityLiquid
        low, high = _range_of(curve)
        if phase.name != "liquid":
            return []
        if curve.method == _ESTIMATED_HEAT_CAPACITY:
            return ["its heat capacity is a rough estimate, not measured data"]
        return ["its heat capacity is extrapolated past the data"] if t_min < low or t_max > high else []

    def surface_tension(self, temperature: float) -> float | None:
        return surface_tension(self._chemical.CAS, temperature)

    def _cas(self) -> str:
        return str(self._chemical.CAS)

    def _estimate(self, name: str, pressure: float, phase: Phase) -> Estimate | None:
        return transport_estimate(self._chemical.CAS, name, phase.name == "liquid", self._critical)


def _range_of(curve: Any) -> tuple[float, float]:
    low, high = curve.T_limits[curve.method]
    return low, min(high, 1500.0)
