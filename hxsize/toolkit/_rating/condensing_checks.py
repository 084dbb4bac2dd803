"""List the methods behind a condensing stream's coefficient and pressure drop, and warn where they are less certain."""

import numpy as np

from hxsize.plugin import Calculation
from hxsize.quantities import TEMPERATURE_DIFFERENCE
from hxsize.toolkit._rating.property_checks import check_two_phase_sources
from hxsize.toolkit._rating.surface_checks import check_two_phase_passage
from hxsize.toolkit._streams.two_phase import pressure_slope
from hxsize.toolkit._thermal.resistances import ThermalResistances
from hxsize.toolkit._thermal.two_phase.condensing import CondensingStream
from hxsize.toolkit._thermal.zones import Zones

# Warn when the drop in saturation temperature is this fraction of the mean temperature difference: the first if the
# rating allows for the drop, and the second if it does not.
_LARGE_FALL, _LARGE_UNCOUNTED_FALL = 0.2, 0.1
# Past this ρv² over pressure, a vapor is at about half the speed of sound.
_NEAR_SONIC = 0.3
# Past this ratio of vapor to liquid density, the reduced pressure is above about 0.9.
_NEAR_CRITICAL = 0.4
_GAS_CONTROLS = 0.35


def report_condensing(
    condensing: CondensingStream, zones: Zones, resistances: ThermalResistances, calculation: Calculation
) -> None:
    """Cite and check the condensing methods. Call it once the stream's velocity and pressure drop are recorded."""
    state, stream = condensing.state, condensing.stream
    condensing.passage.report_inlet(state.flow, condensing.ends.inlet, calculation)
    check_two_phase_sources(state, calculation)
    correlated = resistances.clean is None and resistances.given_h["hot"] is None
    if selected := condensing.selected:
        selected.report(stream, "Condensing", correlated, calculation)
        condensing.model._report_parts(stream, not selected.film, not selected.friction, calculation)
    else:
        condensing.model.report(stream, calculation)
    check_two_phase_passage(condensing.passage, condensing.model, condensing.drops, calculation)
    _report_pressure(condensing, zones, calculation)
    if not correlated:
        return
    saturation, scale = state.medium.saturation, resistances.surface.scale("hot")
    assert saturation
    if condensing.has_gas_resistance:
        calculation.cite("Vapor film of a mixture: Silver (1947), and Bell and Ghaly (1973)")
        fraction = float(np.vdot(zones.area_fractions(), condensing.gas_fraction(zones.resistance / scale)))
        if fraction > _GAS_CONTROLS:
            calculation.warn(
                "gas-film",
                f"The vapor's own film is {fraction:.0%} of the resistance. Diffusion through it is only estimated, "
                "and a heavy vapor in a light gas can need half as much area again. Allow a wide margin.",
            )
    elif saturation.t_dew - saturation.t_bubble > 1:
        message = "The hand method leaves out the vapor film of a mixture, so its area is too small. Blank the method."
        calculation.warn("no-vapor-film", message)
    if condensing.superheated.any():
        wall = "dry" if condensing.model.uses_kern else "wet where it is below the dew point"
        calculation.assume(f"In the desuperheating zone the wall is {wall}.")
    if condensing.subcooled.any():
        calculation.assume("The subcooling zone runs full of condensate, which takes a loop seal or a level control.")
    if np.max(stream.vapor.density / stream.liquid.density) > _NEAR_CRITICAL:
        message = f"{state.medium.name} condenses near its critical point, where film correlations are much less sure."
        calculation.warn("near-critical", message)


def _report_pressure(condensing: CondensingStream, zones: Zones, calculation: Calculation) -> None:
    medium, values = condensing.state.medium, calculation.values
    assert medium.saturation
    drop, momentum = (float(np.asarray(values[f"hot.{name}"])) for name in ("pressure_drop", "rho_v2"))
    mean_difference, t_sat_drop = 1 / float(zones.weights.sum()), float(np.max(zones.t_sat_drop))
    if t_sat_drop:
        calculation.assume(
            f"The pressure drop lowers the condensing temperature by up to "
            f"{TEMPERATURE_DIFFERENCE.show(t_sat_drop, 2)}. "
            "No pressure is credited for the slowing of the vapor, or for static head."
        )
    else:
        # A table gives no dT/dP, so Trouton's rule is used for it.
        slope = float(pressure_slope(medium, np.array(medium.saturation.latent_heat)))
        uncounted = drop * (slope or medium.saturation.t_dew / (10.5 * (medium.pressure or np.inf)))
        if uncounted > _LARGE_UNCOUNTED_FALL * mean_difference:
            hint = "Blank the method" if condensing.model.uses_kern else "Export the table with its pressure falling"
            calculation.warn(
                "saturation-falls",
                f"The pressure drop lowers the condensing temperature by about "
                f"{TEMPERATURE_DIFFERENCE.show(uncounted, 2)}, which is not counted here. {hint} to count it.",
            )
    if t_sat_drop and medium.saturation.glides and condensing.state.h_out > 0:
        calculation.assume(
            "To condense as much as it would at its inlet pressure, the mixture leaves that much colder."
        )
    if t_sat_drop > _LARGE_FALL * mean_difference:
        calculation.warn(
            "saturation-falls",
            f"The pressure drop takes up to {TEMPERATURE_DIFFERENCE.show(t_sat_drop, 2)} from a mean difference of "
            f"{TEMPERATURE_DIFFERENCE.show(mean_difference, 3)}, so the area is only as sure as that drop.",
        )
    if medium.pressure and momentum > _NEAR_SONIC * medium.pressure:
        message = "The vapor enters at over half the speed of sound, where its pressure drop is much less sure."
        calculation.warn("compressible", message)
