"""The fluid properties that a correlation is given."""

from typing import NamedTuple

from hxsize.plugin import Array


class Properties(NamedTuple):
    """Bulk properties in SI, at one or more places along a stream."""

    temperature: Array
    cp: Array
    density: Array
    viscosity: Array
    conductivity: Array

    @property
    def prandtl(self) -> Array:
        return self.cp * self.viscosity / self.conductivity
