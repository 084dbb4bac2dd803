"""Convection in one round tube, with the properties at the mean bulk temperature."""

import math
from typing import NamedTuple

from hxsize.plugin import Calculation, CaseError, Correlation, Numbers, correlation
from hxsize.quantities import PRESSURE_DROP, TEMPERATURE
from hxsize.toolkit import churchill, gnielinski, laminar_nusselt, sieder_tate, turbulent_share
from hxsize_fundamentals._correlations import dittus_boelter, petukhov
from hxsize_fundamentals._inputs import Inputs, named_correlation
from hxsize_fundamentals._properties import FluidProperties
from hxsize_fundamentals._roots import find_root

_RESULTS = ("heat_flow", "t_out", "t_surface_out")
_MAX_STEPS = 200


@correlation("laminar", "tube-nusselt", "the VDI Heat Atlas's developing laminar flow", Reynolds_number=(0, 2300))
def laminar(reynolds: Numbers, prandtl: Numbers, bore_over_length: Numbers) -> Numbers:
    return laminar_nusselt(reynolds * prandtl * bore_over_length, prandtl)


class _Tube(NamedTuple):
    """The flow in a tube.

    Attributes:
        bore: The inside diameter, in m.
        bore_over_length: That ratio, or 0 for fully developed flow.
        velocity: The velocity at the inlet, in m/s.
        fluid: The fluid's properties.
        correlation: The correlation for the Nusselt number.
        constant_flux: Whether the wall has a uniform heat flux, and not a uniform temperature.
    """

    bore: float
    bore_over_length: float
    velocity: float
    fluid: FluidProperties
    correlation: Correlation
    constant_flux: bool

    @property
    def flow(self) -> float:
        return self.velocity * math.pi / 4 * self.bore**2 * self.fluid.density(self.fluid.t_fluid)

    def reynolds(self, t_bulk: float) -> float:
        if "kinematic_viscosity" in self.fluid.stated:
            return self.velocity * self.bore / self.fluid.kinematic_viscosity(t_bulk)
        return 4 * self.flow / (math.pi * self.bore * self.fluid.viscosity(t_bulk))

    def coefficient(self, t_bulk: float, t_wall: float) -> float:
        reynolds, prandtl = self.reynolds(t_bulk), self.fluid.prandtl(t_bulk)
        is_developed = self.correlation.role == "developed-tube"
        nusselt = self.correlation(reynolds, prandtl, t_wall >= t_bulk if is_developed else self.bore_over_length)
        if self.constant_flux and self.correlation in (gnielinski, laminar, sieder_tate):
            graetz = min(reynolds, 2300) * prandtl * self.bore_over_length
            entry_gain = laminar_nusselt(graetz, prandtl, 48 / 11, 1.953, 0.6) - laminar_nusselt(graetz, prandtl)
            nusselt += entry_gain * (1 if self.correlation is laminar else 1 - turbulent_share(reynolds))
        return float(nusselt) * self._wall_correction(t_bulk, t_wall) * self.fluid.conductivity(t_bulk) / self.bore

    def outlet_coefficient(self, t_out: float, excess: float) -> float:
        """Return the local coefficient at the outlet under a constant flux, where the entry effect is least."""
        reynolds = self.reynolds(t_out)
        graetz = min(reynolds, 2300) * self.fluid.prandtl(t_out) * self.bore_over_length
        entry_gain = math.cbrt(4.364**3 + 1 + (1.302 * math.cbrt(graetz) - 1) ** 3) - 4.364
        entry_gain *= float(1 - turbulent_share(reynolds)) * self.fluid.conductivity(t_out) / self.bore
        return self._replace(bore_over_length=0.0).coefficient(t_out, t_out + excess) + entry_gain

    def _wall_correction(self, t_bulk: float, t_wall: float) -> float:
        fluid = self.fluid
        if self.correlation is dittus_boelter:
            return 1.0
        if self.correlation is not sieder_tate and not fluid.has_one_viscosity and fluid.is_gas():
            return float(min(t_bulk / t_wall, 1.0) ** 0.45)
        cooled = 0.25 if self.correlation is petukhov and t_wall < t_bulk else 0.11
        return float(fluid.viscosity_ratio(t_bulk, t_wall) ** (0.14 if self.correlation is sieder_tate else cooled))


def rate_tube(inputs: Inputs, calculation: Calculation) -> None:
    t_in = inputs.require("t_fluid")
    length = inputs.require("length") if inputs.has(*_RESULTS) else inputs.get("length")
    by_flux = (
        inputs.has("heat_flux") and not inputs.has("t_surface") and inputs.any("boundary") != "constant-temperature"
    )
    tube = _read(inputs, t_in, length, by_flux, calculation)
    fluid, area = tube.fluid, math.pi * tube.bore * (length or 0.0)
    if by_flux:
        t_out, excess = _solve_constant_flux(tube, t_in, inputs.require("heat_flux"), area)
        calculation.record({"t_surface": t_in + excess})
    elif length or inputs.has("t_surface", "heat_flux"):
        excess = inputs.require("t_surface", "heat_flux") - t_in
        t_out = _outlet_temperature(tube, t_in, excess, area) if length and excess else t_in
    else:
        calculation.assume("With no surface temperature, the fluid is taken as heated, with no wall correction.")
        t_out, excess = t_in, 0.0
    t_bulk = (t_in + t_out) / 2
    h = tube.coefficient(t_bulk, (t_bulk if tube.constant_flux else t_in) + excess)
    calculation.record({"h": h, "nusselt": h * tube.bore / fluid.conductivity(t_bulk)})
    _check_regime(tube, t_bulk, length, calculation)
    if not length:
        fluid.record(t_in, "kinematic_viscosity", "conductivity")
        fluid.check_speed(tube.velocity, t_in)
        fluid.check_wall(t_in + excess)
        calculation.assume("With no length, the flow is developed, and the fluid stays at its inlet temperature.")
        calculation.record({"heat_flux": h * excess or None})
        return
    if fluid.looked_up and (limit := fluid.looked_up.limit_before(t_out)):
        message = f"{limit}, and it would leave at {TEMPERATURE.show(t_out)}. Shorten the tube, or rate an exchanger."
        raise CaseError("phase-change", message, "length")
    fluid.record(t_bulk, "density", "viscosity", "conductivity", "cp")
    fluid.check_speed(tube.velocity * fluid.density(t_in) / fluid.density(max(t_in, t_out)), max(t_in, t_out))
    heat_flow = tube.flow * _mean_cp(fluid, t_in, t_out) * (t_out - t_in)
    calculation.record({"flow": tube.flow, "t_out": t_out, "heat_flow": heat_flow, "area": area})
    t_wall_out = (
        t_out + heat_flow / area / tube.outlet_coefficient(t_out, excess) if tube.constant_flux else t_in + excess
    )
    calculation.record({"heat_flux": heat_flow / area, "t_surface_out": t_wall_out if tube.constant_flux else None})
    fluid.check_wall(t_wall_out)
    _check_drop(tube, t_bulk, length, calculation)
    ends = [tube.coefficient(t, t + excess if tube.constant_flux else t_in + excess) for t in (t_in, t_out)]
    if max(ends) > 2 * min(ends):
        message = "The coefficient changes more than twofold along the tube, so its one mean is rough. Split the tube."
        calculation.warn("properties-vary", message)


def _read(inputs: Inputs, t_in: float, length: float | None, by_flux: bool, calculation: Calculation) -> _Tube:
    bore, stated = inputs.require("diameter"), inputs.one_of("velocity", "flow", "volume_flow") or "velocity"
    fluid, section = FluidProperties.of(inputs, t_in, calculation), math.pi / 4 * bore**2
    velocity = inputs.require(stated, "flow") / (1.0 if stated == "velocity" else section)
    if velocity == 0:
        raise CaseError("invalid-input", "Nothing flows through the tube. Give a velocity above 0.", "velocity")
    velocity /= fluid.density(t_in) if stated == "flow" else 1.0
    calculation.record({"velocity": velocity})
    offered = (dittus_boelter, petukhov, laminar, *calculation.correlations("tube-nusselt"))
    usual = (
        ("constant-flux", "The heat flux is even.")
        if by_flux
        else ("constant-temperature", "The wall is at one temperature.")
    )
    bore_over_length = bore / length if length and inputs.any("entry_effect") is not False else 0.0
    constant_flux = inputs.default("boundary", *usual) == "constant-flux"
    return _Tube(
        bore, bore_over_length, velocity, fluid, named_correlation(inputs, offered) or gnielinski, constant_flux
    )


def _solve_constant_flux(tube: _Tube, t_in: float, flux: float, area: float) -> tuple[float, float]:
    """Return the outlet temperature and the mean wall-to-fluid difference, by damped substitution."""
    t_out, excess = t_in, 0.0
    for _ in range(_MAX_STEPS):
        last = t_out, excess
        t_out = (t_out + t_in + (area and flux * area / (tube.flow * _mean_cp(tube.fluid, t_in, t_out)))) / 2
        t_bulk = (t_in + t_out) / 2
        if min(t_out, t_out + excess) <= 0:
            break
        excess = (excess + flux / tube.coefficient(t_bulk, t_bulk + excess)) / 2
        if abs(t_out - last[0]) + abs(excess - last[1]) < 1e-11 * (abs(t_out - t_in) + abs(excess)) + 1e-13:
            return t_out, excess
    raise CaseError("unreachable", "Under this flux the wall reaches no real temperature. Check it.", "heat_flux")


def _mean_cp(fluid: FluidProperties, t_in: float, t_out: float) -> float:
    return sum(fluid.cp(t_in + (step + 0.5) / 8 * (t_out - t_in)) for step in range(8)) / 8


def _outlet_temperature(tube: _Tube, t_in: float, excess: float, area: float) -> float:
    def residual(fraction: float) -> float:
        """`fraction` is the fluid's temperature change, divided by the wall-to-fluid difference at the inlet."""
        t_out = t_in + fraction * excess
        t_bulk = (t_in + t_out) / 2
        h = tube.coefficient(t_bulk, (t_bulk if tube.constant_flux else t_in) + excess)
        ntu = h * area / (tube.flow * _mean_cp(tube.fluid, t_in, t_out))
        return fraction - (ntu if tube.constant_flux else -math.expm1(-ntu))

    # Under a constant flux the outlet has no natural bound, so the bracket may grow until the wall is at 1 K or 4000 K.
    max_fraction = max(((4000.0 if excess > 0 else 1.0) - t_in) / excess - 1, 0.0) if tube.constant_flux else 1.0
    upper = min(1.0, max_fraction)
    while residual(upper) < 0:
        if upper == max_fraction:
            raise CaseError(
                "unreachable", "Under this flux the wall reaches no real temperature. Shorten it.", "length"
            )
        upper = min(2 * upper, max_fraction)
    return t_in + excess * find_root("the outlet temperature", residual, 0.0, upper)


def _check_regime(tube: _Tube, t_bulk: float, length: float | None, calculation: Calculation) -> None:
    reynolds = tube.reynolds(t_bulk)
    fraction = turbulent_share(reynolds, *((2100, 1e4) if tube.correlation is sieder_tate else ()))
    regime = "laminar" if fraction == 0 else "turbulent" if fraction == 1 else "transition"
    calculation.record({"reynolds": reynolds, "regime": regime, "correlation": tube.correlation.name})
    met = {"Reynolds_number": reynolds, "Prandtl_number": tube.fluid.prandtl(t_bulk)}
    met["length_over_diameter"] = (length or math.inf) / tube.bore
    tube.correlation.report_in_role(calculation, "In the tube", **met)
    if regime == "transition":
        message = f"The flow is between laminar and turbulent (Re {reynolds:.0f}), where no correlation is sure."
        calculation.warn("transition-flow", message)
    elif regime == "laminar":
        calculation.assume("The flow is laminar, and natural convection, which would help, is left out.")


def _check_drop(tube: _Tube, t_bulk: float, length: float, calculation: Calculation) -> None:
    fluid, flux = tube.fluid, tube.flow / (math.pi / 4 * tube.bore**2)
    drop = float(churchill(tube.reynolds(t_bulk), 0.0)) * length / tube.bore * flux**2 / (2 * fluid.density(t_bulk))
    churchill.report(calculation, "In the tube", relative_roughness=0.0)
    calculation.record({"pressure_drop": drop})
    pressure = fluid.looked_up.pressure if fluid.looked_up else fluid.pressure
    if pressure and drop > 0.1 * pressure and fluid.is_gas():
        message = (
            f"Friction takes {PRESSURE_DROP.show(drop, 3)}, over a tenth of the pressure. The gas's expansion is left "
            "out."
        )
        calculation.warn("high-pressure-drop", message)
