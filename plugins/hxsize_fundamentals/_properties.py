"""A fluid's properties for convection. Each is given, derived from those that are given, or looked up."""

from functools import cached_property

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import NUMBER, TEMPERATURE, VELOCITY
from hxsize.toolkit import Substance
from hxsize_fundamentals._fields import KINEMATIC_VISCOSITY
from hxsize_fundamentals._inputs import Inputs

_NAMES = ("density", "viscosity", "kinematic_viscosity", "conductivity", "cp", "prandtl", "expansion", "wall_viscosity")
_GAS_CONSTANT = 8.314462618
_AIR_MOLAR_MASS = 0.028965
# No liquid is this light, so a fluid known only by its density is a gas below it.
_LIGHTEST_LIQUID = 60.0
_INCOMPRESSIBLE_MACH = 0.3


class FluidProperties:
    def __init__(
        self,
        name: str | None,
        pressure: float | None,
        t_fluid: float,
        stated: dict[str, float],
        calculation: Calculation,
        field: str = "t_fluid",
    ) -> None:
        """`field` is the name of the input that holds `t_fluid`, for error messages."""
        self._name, self.pressure, self.t_fluid, self.stated = name, pressure, t_fluid, stated
        self._calculation, self._field = calculation, field

    @classmethod
    def of(cls, inputs: Inputs, t_fluid: float, calculation: Calculation) -> "FluidProperties":
        stated = {name: value for name in _NAMES if (value := inputs.get(name)) is not None}
        return cls(inputs.any("fluid"), inputs.get("pressure"), t_fluid, _completed(stated, calculation), calculation)

    @cached_property
    def substance(self) -> Substance:
        assert self._name
        return Substance.at(self._name, self.pressure, self.t_fluid, self._field, self._calculation)

    @property
    def looked_up(self) -> Substance | None:
        """The fluid, if any property has been taken from it."""
        return vars(self).get("substance")

    def density(self, temperature: float) -> float:
        # A given kinematic viscosity fixes the Reynolds number, so the density must not vary with temperature.
        return self._value("density", self.t_fluid if "kinematic_viscosity" in self.stated else temperature)

    def viscosity(self, temperature: float) -> float:
        if "kinematic_viscosity" in self.stated and "viscosity" not in self.stated:
            return self.stated["kinematic_viscosity"] * self.density(temperature)
        return self._value("viscosity", temperature)

    def kinematic_viscosity(self, temperature: float) -> float:
        return self.stated.get("kinematic_viscosity") or self.viscosity(temperature) / self.density(temperature)

    def conductivity(self, temperature: float) -> float:
        return self._value("conductivity", temperature)

    def cp(self, temperature: float) -> float:
        return self._value("cp", temperature)

    def prandtl(self, temperature: float) -> float:
        return self.stated.get("prandtl") or (
            self.cp(temperature) * self.viscosity(temperature) / self.conductivity(temperature)
        )

    def expansion(self, temperature: float) -> float:
        if "expansion" in self.stated:
            return self.stated["expansion"]
        if not self.looked_up and self.is_gas():
            self._calculation.assume("The fluid expands as an ideal gas does, at the film temperature.")
            return 1 / temperature
        found = self.substance.expansion(temperature) if self._name else None
        if found is None:
            raise self._missing_error("expansion")
        return found

    def viscosity_ratio(self, t_bulk: float, t_wall: float) -> float:
        """Return the bulk viscosity over the wall viscosity, or 1 if only the bulk viscosity is given."""
        if "wall_viscosity" in self.stated:
            return self.viscosity(t_bulk) / self.stated["wall_viscosity"]
        if self.has_one_viscosity:
            self._calculation.assume("The viscosity is given with no wall_viscosity, so there is no wall correction.")
            return 1.0
        return self.viscosity(t_bulk) / self.viscosity(t_wall)

    @property
    def has_one_viscosity(self) -> bool:
        return "viscosity" in self.stated or "kinematic_viscosity" in self.stated

    def is_gas(self) -> bool:
        if "density" in self.stated:
            return self.stated["density"] < _LIGHTEST_LIQUID
        if self.looked_up:
            return self.looked_up.is_gas(self.t_fluid)
        try:
            found = Substance.at(self._name or "", self.pressure, self.t_fluid, "t_fluid", self._calculation.trial())
        except CaseError:
            return False
        return found.is_gas(self.t_fluid)

    def record(self, temperature: float, *names: str) -> None:
        """Record the properties that the calculation used."""
        self._calculation.record({name: getattr(self, name)(temperature) for name in names if name not in self.stated})
        self._calculation.record(
            {"t_properties": temperature if self.looked_up else None, "prandtl": self.prandtl(temperature)}
        )

    def check_wall(self, t_wall: float) -> None:
        if self.looked_up and (limit := self.looked_up.limit_before(t_wall)):
            self._calculation.warn(
                "wall-out-of-phase",
                f"{limit}, and the surface is at {TEMPERATURE.show(t_wall)}. The coefficient is for one phase, "
                "with its properties held at that limit, and may be far out.",
            )

    def check_speed(self, velocity: float, temperature: float) -> None:
        """Warn of a high Mach number. The speed of sound is an ideal gas's, and air's if the gas is not known."""
        if velocity < 20 or not self.is_gas():
            return
        molar_mass = self.looked_up.molar_mass if self.looked_up else None
        if molar_mass is None and self.pressure and "density" in self.stated:
            molar_mass = self.stated["density"] * _GAS_CONSTANT * self.t_fluid / self.pressure
        constant = _GAS_CONSTANT / (molar_mass or _AIR_MOLAR_MASS)
        cp = self.cp(temperature) if molar_mass else 3.5 * constant
        sound = (cp / max(cp - constant, 0.6 * cp) * constant * temperature) ** 0.5
        self._calculation.record({"mach": velocity / sound})
        if velocity > _INCOMPRESSIBLE_MACH * sound:
            effect = (
                "A plain tube chokes before this, and no correlation here holds: do not use the result."
                if velocity > sound
                else "Above Mach 0.3 it is compressed and heated by its own speed, which the correlations leave out."
            )
            self._calculation.warn(
                "high-mach",
                f"The gas reaches {VELOCITY.show(velocity, 3)}, Mach {velocity / sound:.2f}, against a speed of "
                f"sound of {VELOCITY.show(sound, 3)}. {effect}",
            )

    def _value(self, name: str, temperature: float) -> float:
        found = self.stated.get(name) or (self.substance.value(name, temperature) if self._name else None)
        if found is None:
            raise self._missing_error(name)
        return found

    def _missing_error(self, name: str) -> CaseError:
        cause = f"No source has the {name} of {self._name}. Give it." if self._name else "Give this, or name the fluid."
        return CaseError("missing-property", cause, name)


def _completed(stated: dict[str, float], calculation: Calculation) -> dict[str, float]:
    """Add what follows from ν = μ/ρ and Pr = cp·μ/k, and warn if the given values contradict either."""
    found = dict(stated)
    rules = (
        ("kinematic_viscosity", ("kinematic_viscosity", "density"), ("viscosity",), KINEMATIC_VISCOSITY),
        ("prandtl", ("prandtl", "conductivity"), ("cp", "viscosity"), NUMBER),
    )
    for name, left, right, quantity in (*rules, rules[0]):
        product = 1.0
        for each in (*left, *right):
            product *= found.get(each, 1.0) ** (1 if each in left else -1)
        blanks = [each for each in (*left, *right) if each not in found]
        if len(blanks) == 1:
            found[blanks[0]] = 1 / product if blanks[0] in left else product
        elif not blanks and abs(product - 1) > 0.05:
            calculation.warn(
                "properties-disagree",
                f"{name} is given as {quantity.show(found[name], 3)}, and the other properties make it "
                f"{quantity.show(found[name] / product, 3)}. The given value is used. Check them all.",
            )
    calculation.record({name: value for name, value in found.items() if name not in stated})
    return found
