"""The specification sheet of tubular equipment, with the items that a vendor expects of a TEMA sheet."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hxsize import quantities as kinds
from hxsize._contract.property_profiles import PROPERTIES
from hxsize.plugin import Comparison, Figure, InletOutletRow, Line, Listing, Part
from hxsize.toolkit._streams.fields import Stream, other_side

Values = Mapping[str, Any]
BLANK = Figure(None)
_PLACES = ("in", "out")
_KINDS = (kinds.HEAT_CAPACITY, kinds.DENSITY, kinds.VISCOSITY, kinds.CONDUCTIVITY)
_VAPOR_FRACTIONS = {"liquid": 0.0, "vapor": 1.0}


def line(label: str, *sources: str | Figure) -> Line:
    return Line(label, sources or (BLANK,))


def sides_of(values: Values) -> tuple[tuple[str, str], tuple[str, str] | None]:
    """Return the shell-side and tube-side streams, and their column headings if it is known which is which."""
    if tube_side := values.get("tube_side"):
        return (other_side(tube_side), tube_side), ("Shell side", "Tube side")
    return ("hot", "cold"), None


def specification(values: Values, unit: Sequence[Line], construction: Sequence[Line]) -> Iterator[Part]:
    sides, headings = sides_of(values)
    named = [line(name.title(), name) for name in ("client", "location", "service", "scenario", "job")]
    yield Listing("Item", (*named, line("Item", "tag"), line("Revision", "revision"), line("Date", "date")))
    yield Listing("Size and type", unit)
    yield Comparison("Performance of one unit", sides, list(_performance(values, sides)), headings)
    yield Listing(
        "Heat transfer",
        (
            *(line("Heat exchanged", "duty"), line("Corrected MTD", "mtd"), line("Overdesign", "overdesign")),
            *(line("Service U", "u_required"), line("Fouled U", "u_dirty"), line("Clean U", "u_clean")),
        ),
    )
    own = ("design_pressure", "test_pressure", "design_temperature", "corrosion_allowance")
    yield Comparison(
        "Construction of one shell",
        sides,
        (
            *own,
            *_connections(by_part=headings is not None),
        ),
        headings,
    )
    yield Listing("Tubes, shell and materials", construction)


def _connections(by_part: bool) -> Iterator[Line]:
    """Yield the nozzle lines. They have no column until it is known which stream is in the tubes."""
    for label, name in (
        ("Inlet nozzle bore", "nozzle_in"),
        ("Outlet nozzle bore", "nozzle_out"),
        ("ρv² in the inlet nozzle", "nozzle_rho_v2"),
    ):
        yield Line(label, [f"shell.{name}", f"tubes.{name}"] if by_part else [BLANK, BLANK])


def _performance(values: Values, sides: tuple[str, str]) -> Iterator[str | InletOutletRow | Line]:
    ends = [(side, end) for side in sides for end in _PLACES]
    fractions = [_vapor_fraction(values, side, end) for side, end in ends]
    yield "fluid"
    yield Line("Total flow", [f"{side}.flow" for side in sides])
    for label, is_vapor in (("Vapor flow", True), ("Liquid flow", False)):
        parts = (None if quality is None else quality if is_vapor else 1 - quality for quality in fractions)
        flows = (part * values[f"{side}.flow"] if part else None for part, (side, _) in zip(parts, ends, strict=True))
        yield Line(label, [Figure(flow, kinds.MASS_FLOW) for flow in flows])
    yield InletOutletRow("Phase", "phase_in", "phase_out")
    yield InletOutletRow("Temperature", "t_in", "t_out")
    if any(f"{side}.{name}" in values for side in sides for name in ("t_sat", "dew_point", "bubble_point")):
        for label, name in (("Dew point", "dew_point"), ("Bubble point", "bubble_point")):
            yield Line(label, [f"{s}.{name}" if f"{s}.{name}" in values else f"{s}.t_sat" for s in sides])
    # A stream of one phase has one set of properties. Only one that is both at an end needs two.
    wet = [quality is not None and 0 < quality < 1 for quality in fractions]
    for phase in ("liquid", "vapor") if any(wet) else ("",):
        for name, quantity in zip(PROPERTIES, _KINDS, strict=True):
            label = f"{phase} {Stream.model_fields[name].title}".strip().capitalize()
            found = [
                values.get(
                    f"{side}.wet_{end}let.{'vapor_' * (phase == 'vapor')}{name}" if both else f"{side}.{name}_{end}"
                )
                if both or not phase or (phase == "vapor") == (quality == 1)
                else None
                for (side, end), quality, both in zip(ends, fractions, wet, strict=True)
            ]
            yield Line(label, [Figure(each, quantity) for each in found])
    yield from ("molar_mass", "latent_heat", "pressure", "velocity")
    for label, name in (
        ("Pressure drop, allowed", "max_pressure_drop"),
        ("Pressure drop, calculated", "pressure_drop"),
    ):
        yield Line(label, [f"{side}.{name}" for side in sides])
    yield "fouling"


def _vapor_fraction(values: Values, side: str, end: str) -> float | None:
    """Return the vapor fraction at one end, or None if the phase is unknown or is neither liquid nor vapor."""
    quality: float | None = values.get(f"{side}.quality_{end}")
    return _VAPOR_FRACTIONS.get(values.get(f"{side}.phase_{end}", "")) if quality is None else quality


def size_line(values: Values) -> Line:
    """TEMA's designation: the shell's bore and the tubes' length, in millimetres or in inches."""
    sizes = [values.get(name) for name in ("shell.diameter", "tubes.length")]
    if None in sizes:
        return line("Size")
    bore, length = (kinds.SHORT_LENGTH.to_shown(size) for size in sizes if size)
    return line("Size", Figure(f"{bore:.{int(bore < 20)}f} × {length:.0f} {kinds.SHORT_LENGTH.unit()}"))


def tube_lines(values: Values) -> list[Line]:
    outer, inner = values.get("tubes.outer_diameter"), values.get("tubes.inner_diameter")
    return [
        line("Number of tubes", "tubes.count"),
        line("Tube outside diameter", "tubes.outer_diameter"),
        line("Tube wall", Figure((outer - inner) / 2 if outer and inner else None, kinds.SHORT_LENGTH)),
        line("Tube length", "tubes.length"),
        line("Tube material", "tubes.material"),
    ]
