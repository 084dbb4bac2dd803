"""Whole datasheets for two-stream exchangers."""

from collections.abc import Callable, Iterable, Sequence

from hxsize.plugin import Comparison, Drawing, Form, InletOutletRow, Line, Listing, Part
from hxsize.toolkit._datasheets.calculation import channel_steps, charts, steps, zone_table
from hxsize.toolkit._datasheets.specification import Values, sides_of, specification

Lines = Callable[[Values], Sequence[Line]]

# fmt: off
_CHECKS = (
    "critical_flux", "critical_flux_share", "dry_out_share", "hot.flooding", "hot.temperature_fall", "cold.vapor_flow",
    "metal_temperature", "hot.rho_v2", "cold.rho_v2",
)
EXCHANGER_DATASHEET: tuple[Part, ...] = (
    Comparison("Process conditions", ("hot", "cold"), (
        "fluid", "flow", "pressure", InletOutletRow("Temperature", "t_in", "t_out"),
        InletOutletRow("Phase", "phase_in", "phase_out"),
        InletOutletRow("Vapor fraction", "quality_in", "quality_out"), "t_sat", "latent_heat", "fouling", "h",
        "pressure_drop", "max_pressure_drop", "design_pressure", "design_temperature",
    )),
    charts,
    zone_table,
    lambda result: steps(result.values),
)
"""The parts of a plain datasheet for any two-stream exchanger."""
# fmt: on


def tubular_datasheet(
    unit: Lines,
    construction: Lines,
    section: Drawing,
    outside: Lines | None = None,
    checks: Iterable[str] = (),
    more: Iterable[Part] = (),
) -> tuple[Part, ...]:
    """Lay out a specification sheet, and the calculation on a second page.

    Args:
        unit: A function from a result's values to the `Line`s that give the unit's size and type.
        construction: The same, for its construction.
        section: A drawing of its cross-section.
        outside: The same, for the calculation's steps outside the tubes. By default they are those of an annulus.
        checks: The names of further values to list among the checks.
        more: Further parts for the page of the calculation.

    Returns:
        The parts, for an `Equipment`'s `datasheet`.
    """

    def working(values: Values) -> Iterable[Part]:
        shell, tubes = sides_of(values)[0]
        around = outside(values) if outside else channel_steps(values, shell, "shell", "Annulus")
        return steps(values, [*channel_steps(values, tubes, "tubes", "Tubes"), *around])

    return (
        Form(
            "Heat exchanger specification sheet",
            [lambda result: specification(result.values, unit(result.values), construction(result.values))],
        ),
        charts,
        section,
        zone_table,
        lambda result: working(result.values),
        *more,
        Listing("Checks and estimates", (*_CHECKS, *checks, "purchase_cost", "yearly_cost", "binding_limit"), 3),
    )
