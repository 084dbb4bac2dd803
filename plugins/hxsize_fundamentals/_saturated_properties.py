"""The properties of a saturated fluid. A value that is given replaces the one that would be looked up."""

from functools import cached_property

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import DENSITY
from hxsize.toolkit import Saturated, Substance
from hxsize_fundamentals._inputs import Inputs


class SaturatedProperties:
    def __init__(self, inputs: Inputs, calculation: Calculation) -> None:
        self._inputs, self._calculation = inputs, calculation
        self._name: str | None = inputs.any("fluid")
        self._pressure, self._t_sat = inputs.get("pressure"), inputs.get("t_sat")

    @cached_property
    def saturated(self) -> Saturated:
        assert self._name
        try:
            return Substance.saturated(self._name, self._pressure, self._t_sat, self._calculation)
        except CaseError as error:
            if error.code == "out-of-range" and not (self._pressure or self._t_sat):
                self._inputs.require("pressure", "t_sat")
            raise

    @property
    def t_sat(self) -> float:
        found = self._t_sat or (self.saturated.temperature if self._name else None) or self._inputs.require("t_sat")
        self._calculation.record({"t_sat": found})
        return found

    @property
    def pressure(self) -> float | None:
        """The pressure, or None if it is not given and the fluid has not been looked up."""
        return self._pressure or (self.saturated.vapor.pressure if "saturated" in vars(self) else None)

    def value(self, name: str, temperature: float | None = None) -> float:
        """Return `latent_heat`, a property of the liquid, or a property of the vapor if it starts with `vapor_`."""
        found = self._inputs.get(name)
        if found is None and self._name:
            saturated = self.saturated
            phase = saturated.vapor if name.startswith("vapor_") else saturated.liquid
            found = (
                saturated.latent_heat
                if name == "latent_heat"
                else phase.value(name.removeprefix("vapor_"), temperature or self.t_sat)
            )
        if found is None:
            cause = f"No source has this for {self._name}. Give it." if self._name else "Give this, or name the fluid."
            raise CaseError("missing-property", cause, name)
        self._calculation.record({name: found})
        return found

    def optional(self, name: str, temperature: float | None, otherwise: str) -> float:
        """Return a property of small effect. If no source has it, return 0 and list `otherwise` as an assumption."""
        try:
            return self.value(name, temperature)
        except CaseError:
            self._calculation.assume(otherwise)
            return 0.0


def check_densities(liquid: float, vapor: float) -> None:
    if liquid <= vapor:
        message = f"The liquid, at {DENSITY.show(liquid)}, must be denser than its vapor. Check both densities."
        raise CaseError("conflict", message, "density")
