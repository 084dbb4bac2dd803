"""The kinds of quantity that a field can hold. A plugin may make more with `Quantity`."""

from hxsize._units.quantity import Quantity as Quantity

NUMBER = Quantity("a plain number", "", "", "", "")
FRACTION = Quantity("a fraction", "", "%", "%", "%", "fraction")
ANGLE = Quantity("angle", "", "°", "°", "°", "angle")
PIPE_SIZE = Quantity("nominal pipe size", "", "", "", "", "inches")
MONEY = Quantity("money", "", "USD", "USD", "USD")
ENERGY_PRICE = Quantity("energy price", "", "USD/kWh", "USD/kWh", "USD/kWh")
MASS_PRICE = Quantity("price by mass", "", "USD/t", "USD/t", "USD/t")
AREA_PRICE = Quantity("price by area", "", "USD/m²", "USD/m²", "USD/m²")

LENGTH = Quantity("length", "m", "m", "m", "ft")
SHORT_LENGTH = Quantity("length", "m", "mm", "mm", "in")
AREA = Quantity("area", "m²", "m²", "m²", "ft²")
FREQUENCY = Quantity("frequency", "Hz", "Hz", "Hz", "Hz")
ROTATIONAL_SPEED = Quantity("rotational speed", "1/s", "rpm", "rpm", "rpm")
MASS = Quantity("mass", "kg", "kg", "kg", "lb")
VELOCITY = Quantity("velocity", "m/s", "m/s", "m/s", "ft/s")

TEMPERATURE = Quantity("temperature", "K", "°C", "°C", "°F", "temperature")
TEMPERATURE_DIFFERENCE = Quantity("temperature difference", "K", "K", "°C", "°F")
PRESSURE = Quantity("pressure", "Pa", "kPa(a)", "kgf/cm²(a)", "psia", "pressure")
PRESSURE_DROP = Quantity("pressure drop", "Pa", "kPa", "kgf/cm²", "psi", "drop")
MOMENTUM_FLUX = Quantity("momentum flux", "kg/m·s²", "kg/m·s²", "kg/m·s²", "lb/ft·s²")

MASS_FLOW = Quantity("flow", "kg/s", "kg/s", "kg/h", "lb/h")
VOLUME_FLOW = Quantity("volume flow", "m³/s", "m³/h", "m³/h", "gpm")
MOLAR_FLOW = Quantity("molar flow", "mol/s", "kmol/h", "kmol/h", "lbmol/h")
STANDARD_FLOW = Quantity("standard gas flow", "normalmole/s", "Nm³/h", "Nm³/h", "scfm")
"""Held as moles a second."""

HEAT_FLOW = Quantity("heat flow", "W", "kW", "kcal/h", "Btu/h")
POWER = Quantity("power", "W", "kW", "kW", "hp")
HEAT_FLUX = Quantity("heat flux", "W/m²", "kW/m²", "kcal/h·m²", "Btu/h·ft²")
CONDUCTANCE = Quantity("thermal conductance", "W/K", "W/K", "kcal/h·°C", "Btu/h·°F")
COEFFICIENT = Quantity("heat-transfer coefficient", "W/m²·K", "W/m²·K", "kcal/h·m²·°C", "Btu/h·ft²·°F")
RESISTANCE = Quantity("thermal resistance", "m²·K/W", "m²·K/W", "h·m²·°C/kcal", "h·ft²·°F/Btu")

DENSITY = Quantity("density", "kg/m³", "kg/m³", "kg/m³", "lb/ft³")
MOLAR_MASS = Quantity("molar mass", "kg/mol", "kg/kmol", "kg/kmol", "lb/lbmol")
HEAT_CAPACITY = Quantity("specific heat", "J/kg·K", "kJ/kg·K", "kcal/kg·°C", "Btu/lb·°F")
ENTHALPY = Quantity("specific enthalpy", "J/kg", "kJ/kg", "kcal/kg", "Btu/lb")
VISCOSITY = Quantity("dynamic viscosity", "Pa·s", "mPa·s", "cP", "cP", "milli")
CONDUCTIVITY = Quantity("thermal conductivity", "W/m·K", "W/m·K", "kcal/h·m·°C", "Btu/h·ft·°F", "milli")
SURFACE_TENSION = Quantity("surface tension", "N/m", "mN/m", "dyn/cm", "dyn/cm", "milli")

INCH, FOOT = 0.0254, 0.3048
"""In metres."""
ZERO_CELSIUS = 273.15
"""In kelvin."""
