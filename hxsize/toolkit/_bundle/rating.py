"""Rate a tube bundle as it is given, and record its mechanical checks, cost and weight."""

from typing import Any

from hxsize.plugin import Calculation
from hxsize.quantities import AREA, TEMPERATURE
from hxsize.toolkit._bundle.fields import BundleCase
from hxsize.toolkit._bundle.kettle import record_kettle, with_kettle_diameters
from hxsize.toolkit._bundle.mechanical.checks import MechanicalChecks
from hxsize.toolkit._bundle.mechanical.cost_and_weight import FITTED_AREAS
from hxsize.toolkit._bundle.mechanical.vibration import report_vibration
from hxsize.toolkit._bundle.shell_side.flow import ShellFlow
from hxsize.toolkit._bundle.surface import bundle_surface
from hxsize.toolkit._bundle.tema import read_tema
from hxsize.toolkit._rating.modes import solve_exchanger
from hxsize.toolkit._search.costs import record_costs
from hxsize.toolkit._streams.fields import other_side
from hxsize.toolkit._thermal.surface import Surface
from hxsize.toolkit._tubes.tube_flow import TubeFlow

_HIGH_PRESSURE = 600.0  # psig


def rate_bundle(case: BundleCase, calculation: Calculation) -> Surface:
    """Solve a bundle as it is given, with no search. If its geometry is complete, check it mechanically and price it.

    Args:
        case: The case, in SI.
        calculation: The record of the case.

    Returns:
        The surface that was solved.
    """
    given, case = case, with_kettle_diameters(case, calculation) if case.cold_is_pool else case
    surface = bundle_surface(case, calculation)
    solve_exchanger(case, surface, calculation)
    if case.orientation is None and "zones.1.name" in calculation.values and surface.passages:
        calculation.default("orientation", "horizontal", "The unit is horizontal.")
    tubes, shell = (surface.passages.get(side) for side in (surface.tube_side, other_side(surface.tube_side)))
    if isinstance(tubes, TubeFlow) and isinstance(shell, ShellFlow) and surface.area:
        checks = MechanicalChecks.of(case, read_tema(case.shell.tema or "BEM"), surface.tube_side, calculation)
        if surface._is_pool:
            record_kettle(given, float(shell.shell.length), calculation)
        _record_mechanical(checks, shell, tubes, surface.area, calculation)
    return surface


def _record_mechanical(
    checks: MechanicalChecks, shell: ShellFlow, tubes: TubeFlow, area: float, calculation: Calculation
) -> None:
    values: dict[str, Any] = calculation.values
    shells = tubes.nozzles.in_series * tubes.nozzles.in_parallel
    vibration = {name: float(value) for name, value in checks.vibration(shell, tubes, values).items()}
    values |= vibration
    if fluid := checks.shell_fluid(values):
        report_vibration(vibration, fluid, tubes.u_tubes, calculation)
    values["purchase_cost"] = float(checks.cost(area, tubes.length, shells, values))
    values |= checks.weights(shell.shell, tubes, values)
    record_costs(checks.case, values, calculation)
    if not FITTED_AREAS[0] <= area / shells <= FITTED_AREAS[1]:
        calculation.assume(
            f"The cost is extrapolated: its fit covers {' to '.join(map(AREA.show, FITTED_AREAS))} a shell."
        )
    tube_psi, shell_psi = checks.gauge_psi(values)
    if tube_psi > max(shell_psi, _HIGH_PRESSURE):
        calculation.assume("The high tube-side pressure is not counted in the cost, nor checked against the tube wall.")
    expansion = checks.expansion(values)
    if expansion is not None and expansion > 1 and checks.tema.is_fixed:
        calculation.warn(
            "thermal-expansion",
            f"Thermal expansion rules out plain fixed tubesheets: the tubes average "
            f"{TEMPERATURE.show(values['metal_temperature'])} and the shell "
            f"{TEMPERATURE.show(values[f'{checks.shell_side}.mean_temperature'])}. "
            "It needs an expansion joint, U-tubes or a floating head.",
        )
