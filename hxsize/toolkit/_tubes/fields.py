"""The input fields and results of tubes and pipes."""

from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Group, field
from hxsize.toolkit._correlations.boiling import NUCLEATE
from hxsize.toolkit._correlations.tube_flow import TUBE_NUSSELT
from hxsize.toolkit._search.costs import CostedCase
from hxsize.toolkit._thermal.two_phase.selection import BOILING, CONDENSATION, FRICTION


def dimension(label: str, description: str = "", *also: str, low: float = 1e-4, high: float = 20) -> Any:
    """Declare a diameter, a thickness or a gap."""
    return field(label, kinds.SHORT_LENGTH, description, also=also, ge=low, le=high)


def nozzle(end: str) -> Any:
    return dimension(f"{end} nozzle", "The inside diameter. Its loss counts only if it is given.", f"{end} nozzle size")


class Pipe(Group):
    """A part that may be given as a standard pipe."""

    nps: float | None = field(
        "Nominal pipe size",
        kinds.PIPE_SIZE,
        "In place of the diameters, such as 1 1/4.",
        also=("pipe size",),
        gt=0,
    )
    schedule: str | None = field("Schedule", None, "With a nominal pipe size: 40, 80, 10S, STD, XS.", also=("sch",))


class TubeWall(Pipe):
    """A tube's size and metal."""

    outer_diameter: float | None = dimension("Outside diameter", "", "od", high=2)
    inner_diameter: float | None = dimension("Inside diameter", "Or give the thickness or the gauge.", "id", high=2)
    thickness: float | None = dimension("Wall thickness", "", "wall", "thk", low=1e-5, high=0.2)
    bwg: int | None = field(
        "BWG", None, "The wall's Birmingham wire gauge.", also=("gauge", "gage"), alone=("bwg",), ge=1, le=36
    )
    material: str | None = field(
        "Material", None, "An alloy, such as 316 stainless. Default carbon steel.", also=("moc",)
    )
    conductivity: float | None = field(
        "Metal conductivity",
        kinds.CONDUCTIVITY,
        "Replaces the material's.",
        also=("thermal conductivity", "k"),
        gt=0,
    )
    wall_resistance: float | None = field(
        "Wall resistance", kinds.RESISTANCE, "On the outside area. Replaces the one computed.", ge=0, le=1
    )


class TubeRun(TubeWall):
    """The fields of tubes that a stream runs through: their size, wall, metal, roughness and nozzles."""

    max_length: float | None = field("Maximum length", kinds.LENGTH, "It bounds the search in size.", ge=0.3, le=100)
    roughness: float | None = dimension(
        "Roughness", "Default 0.0015 mm in a bundle, and 0.046 mm in hairpins.", low=0, high=0.005
    )
    correlation: str | None = field(
        "Correlation", None, "The name of another tube-side film correlation.", roles=(TUBE_NUSSELT,)
    )
    nozzle_in: float | None = nozzle("Inlet")
    nozzle_out: float | None = nozzle("Outlet")


class OuterPipe(Pipe):
    """The fields of the pipe or shell around the tubes."""

    diameter: float | None = dimension("Inside diameter", "", "id", low=0.005)
    max_diameter: float | None = dimension("Maximum diameter", "Inside. It bounds the search in size.", low=0.01)
    material: str | None = field("Material", None, "For the cost and the weight. Default carbon steel.", also=("moc",))
    nozzle_in: float | None = nozzle("Inlet")
    nozzle_out: float | None = nozzle("Outlet")


class TubularCase(CostedCase):
    """The fields of any exchanger with tubes, which select the correlations for a change of phase."""

    condensing_method: str | None = field(
        "Condensing method",
        None,
        "A plugin's correlation for the condensate film, in place of the built-in one.",
        also=("condensing correlation", "condensation method"),
        roles=tuple(CONDENSATION.values()),
    )
    boiling: Literal["mostinski", "cooper", "gorenflo"] | str | None = field(
        "Boiling correlation",
        None,
        "For nucleate boiling. Default mostinski in a shell, and Forster and Zuber's in tubes. A plugin may offer "
        "others, or a correlation for the whole boiling coefficient.",
        also=("boiling method", "nucleate boiling"),
        roles=(NUCLEATE, *BOILING.values()),
    )
    two_phase_friction: str | None = field(
        "Two-phase friction",
        None,
        "A plugin's correlation for the two-phase pressure drop, in place of the built-in one.",
        also=("two-phase friction method",),
        roles=tuple(FRICTION.values()),
    )


def drop_field(label: str) -> Any:
    return field(label, kinds.PRESSURE_DROP, "Its part of the pressure drop.")


def nozzle_momentum_field() -> Any:
    return field("Inlet nozzle ρv²", kinds.MOMENTUM_FLUX)


class FlowLosses(Group):
    """The parts of the pressure drop through tubes or an annulus, for an equipment's answers."""

    friction_drop: float | None = drop_field("Friction loss")
    return_drop: float | None = drop_field("Return loss")
    nozzle_drop: float | None = drop_field("Nozzle loss")
    nozzle_rho_v2: float | None = nozzle_momentum_field()
