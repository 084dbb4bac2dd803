"""The kinds of quantity that a field can hold. A plugin may make more with `Quantity`."""

from hxsize._units.quantity import Quantity as Quantity

NUMBER = Quantity("a plain number", "", "", "", "")
"""A plain number, with no unit."""
FRACTION = Quantity("a fraction", "", "%", "%", "%", "fraction")
"""A fraction, held as 0.25 and shown as 25%."""
ANGLE = Quantity("angle", "", "°", "°", "°", "angle")
"""An angle, held in degrees."""
PIPE_SIZE = Quantity("nominal pipe size", "", "", "", "", "inches")
"""A nominal pipe size, held in inches."""
MONEY = Quantity("money", "", "USD", "USD", "USD")
"""A sum of money, in US dollars."""
ENERGY_PRICE = Quantity("energy price", "", "USD/kWh", "USD/kWh", "USD/kWh")
"""A price of energy, in USD/kWh."""
MASS_PRICE = Quantity("price by mass", "", "USD/t", "USD/t", "USD/t")
"""A price by mass, in USD/t."""
AREA_PRICE = Quantity("price by area", "", "USD/m²", "USD/m²", "USD/m²")
"""A price by area, in USD/m²."""

LENGTH = Quantity("length", "m", "m", "m", "ft")
"""A length, in m."""
SHORT_LENGTH = Quantity("length", "m", "mm", "mm", "in")
"""A diameter, a thickness or a gap, held in m and shown in mm or inches."""
AREA = Quantity("area", "m²", "m²", "m²", "ft²")
"""An area, in m²."""
FREQUENCY = Quantity("frequency", "Hz", "Hz", "Hz", "Hz")
"""A frequency, in Hz."""
ROTATIONAL_SPEED = Quantity("rotational speed", "1/s", "rpm", "rpm", "rpm")
"""A speed of rotation, held in revolutions a second and shown in rpm."""
MASS = Quantity("mass", "kg", "kg", "kg", "lb")
"""A mass, in kg."""
VELOCITY = Quantity("velocity", "m/s", "m/s", "m/s", "ft/s")
"""A velocity, in m/s."""

TEMPERATURE = Quantity("temperature", "K", "°C", "°C", "°F", "temperature")
"""A temperature, in K."""
TEMPERATURE_DIFFERENCE = Quantity("temperature difference", "K", "K", "°C", "°F")
"""A temperature difference, in K."""
PRESSURE = Quantity("pressure", "Pa", "kPa(a)", "kgf/cm²(a)", "psia", "pressure")
"""An absolute pressure, in Pa. It may be typed as a gauge pressure."""
PRESSURE_DROP = Quantity("pressure drop", "Pa", "kPa", "kgf/cm²", "psi", "drop")
"""A pressure drop, in Pa."""
MOMENTUM_FLUX = Quantity("momentum flux", "kg/m·s²", "kg/m·s²", "kg/m·s²", "lb/ft·s²")
"""A momentum flux ρv², in kg/m·s²."""

MASS_FLOW = Quantity("flow", "kg/s", "kg/s", "kg/h", "lb/h")
"""A mass flow, in kg/s."""
VOLUME_FLOW = Quantity("volume flow", "m³/s", "m³/h", "m³/h", "gpm")
"""A volume flow, in m³/s."""
MOLAR_FLOW = Quantity("molar flow", "mol/s", "kmol/h", "kmol/h", "lbmol/h")
"""A molar flow, in mol/s."""
STANDARD_FLOW = Quantity("standard gas flow", "normalmole/s", "Nm³/h", "Nm³/h", "scfm")
"""A gas flow that is typed as a standard volume, and held in mol/s."""

HEAT_FLOW = Quantity("heat flow", "W", "kW", "kcal/h", "Btu/h")
"""A heat flow, in W."""
POWER = Quantity("power", "W", "kW", "kW", "hp")
"""A mechanical or electrical power, in W."""
HEAT_FLUX = Quantity("heat flux", "W/m²", "kW/m²", "kcal/h·m²", "Btu/h·ft²")
"""A heat flux, in W/m²."""
CONDUCTANCE = Quantity("thermal conductance", "W/K", "W/K", "kcal/h·°C", "Btu/h·°F")
"""A thermal conductance UA, in W/K."""
COEFFICIENT = Quantity("heat-transfer coefficient", "W/m²·K", "W/m²·K", "kcal/h·m²·°C", "Btu/h·ft²·°F")
"""A heat-transfer coefficient, in W/m²·K."""
RESISTANCE = Quantity("thermal resistance", "m²·K/W", "m²·K/W", "h·m²·°C/kcal", "h·ft²·°F/Btu")
"""A thermal or fouling resistance, in m²·K/W."""

DENSITY = Quantity("density", "kg/m³", "kg/m³", "kg/m³", "lb/ft³")
"""A density, in kg/m³."""
MOLAR_MASS = Quantity("molar mass", "kg/mol", "kg/kmol", "kg/kmol", "lb/lbmol")
"""A molar mass, in kg/mol."""
HEAT_CAPACITY = Quantity("specific heat", "J/kg·K", "kJ/kg·K", "kcal/kg·°C", "Btu/lb·°F")
"""A specific heat, in J/kg·K."""
ENTHALPY = Quantity("specific enthalpy", "J/kg", "kJ/kg", "kcal/kg", "Btu/lb")
"""A specific enthalpy, in J/kg."""
VISCOSITY = Quantity("dynamic viscosity", "Pa·s", "mPa·s", "cP", "cP", "milli")
"""A dynamic viscosity, in Pa·s."""
CONDUCTIVITY = Quantity("thermal conductivity", "W/m·K", "W/m·K", "kcal/h·m·°C", "Btu/h·ft·°F", "milli")
"""A thermal conductivity, in W/m·K."""
SURFACE_TENSION = Quantity("surface tension", "N/m", "mN/m", "dyn/cm", "dyn/cm", "milli")
"""A surface tension, in N/m."""

INCH = 0.0254
"""One inch, in m."""
FOOT = 0.3048
"""One foot, in m."""
ZERO_CELSIUS = 273.15
"""0 °C, in K."""
