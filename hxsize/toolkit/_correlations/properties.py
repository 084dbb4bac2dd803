"""The fluid properties that a correlation is given."""

from typing import NamedTuple

from hxsize.plugin import Array


class Properties(NamedTuple):
    """A fluid's properties in one phase. Each is an array, with a value for each position along the unit.

    Attributes:
        temperature: In K.
        cp: The specific heat, in J/kg·K.
        density: In kg/m³.
        viscosity: In Pa·s.
        conductivity: In W/m·K.
    """

    temperature: Array
    cp: Array
    density: Array
    viscosity: Array
    conductivity: Array

    @property
    def prandtl(self) -> Array:
        """The Prandtl number."""
        return self.cp * self.viscosity / self.conductivity
