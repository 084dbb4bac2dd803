"""A solution in water of something that does not boil off."""

from collections.abc import Callable
from dataclasses import dataclass, field

from hxsize._contract.correlation import Correlation, Scatter

Property = Callable[[float, float], float]
"""Of the solids mass fraction and a temperature."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Liquor(Correlation):
    """A solution in water of something that does not boil off, which an evaporator case names in `liquor.solute`.

    Offer it through `hxsize_correlations`. Below, `solids` is a mass fraction and each temperature is in K.

    Attributes:
        function: `function(solids, t_sat)` returns the boiling-point rise in K, where `t_sat` is water's boiling point
            at the same pressure.
        ranges: May hold `solids` and `temperature`.
        enthalpy: `enthalpy(solids, temperature)` returns J/kg of liquor, with the heat of dilution. With no solids it
            is that of liquid water, from 0 °C.
        solubility: `solubility(temperature)` returns the most solids that stay dissolved.
        most_solids: The functions are never called with more solids than this.
        density: `density(solids, temperature)` returns kg/m³.
        viscosity: `viscosity(solids, temperature)` returns Pa·s.
        also: Other spellings of the name.
    """

    role: str = field(default="liquor", init=False)
    scatter: Scatter = Scatter(0.05)  # noqa: RUF009 (a tuple, so it is safe to share)
    enthalpy: Property
    solubility: Callable[[float], float]
    most_solids: float
    density: Property | None = None
    viscosity: Property | None = None
    also: tuple[str, ...] = ()
