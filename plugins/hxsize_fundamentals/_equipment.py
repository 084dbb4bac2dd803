"""The eight calculations, as equipment types."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hxsize.plugin import Case, DesignVariable, Equipment, Group
from hxsize_fundamentals import (
    _condensation,
    _convection,
    _convection_fields,
    _fin,
    _heated_solid,
    _radiation,
    _radiation_fields,
    _transient,
    _two_phase,
    _wall,
    _wall_datasheet,
    _wall_fields,
)
from hxsize_fundamentals._examples import EXAMPLES
from hxsize_fundamentals._inputs import ForwardModel
from hxsize_fundamentals._solver import Solver


def _design_variables(case: _wall_fields.Wall, values: Mapping[str, Any]) -> Iterator[DesignVariable]:
    for number, layer in enumerate(case.layers, 1):
        if layer.thickness:
            yield DesignVariable("A thicker layer", f"layers.{number}.thickness", layer.thickness + 0.3)


def _equipment(
    name: str,
    description: str,
    models: tuple[type[Case], type[Group]],
    forward: ForwardModel,
    datasheet: Sequence[Any],
    headline: Sequence[str],
    *also: str,
) -> Equipment:
    return Equipment(
        name=name,
        description=description,
        case=models[0],
        answers=models[1],
        solve=lambda case, calculation: Solver(forward, case, calculation).solve(),
        examples=EXAMPLES[name],
        headline={"rate": headline, "size": ("found", *headline)},
        datasheet=datasheet,
        also=also,
        levers=_design_variables if models[0] is _wall_fields.Wall else None,
    )


EQUIPMENT = (
    _equipment(
        "wall",
        "Conduction through the layers of a plane, a cylinder or a sphere, and the insulation that a limit needs.",
        (_wall_fields.Wall, _wall_fields.WallAnswers),
        _wall.rate_wall,
        _wall_datasheet.DATASHEET,
        ("heat_flow", "t_surface"),
        "walls",
        "insulation",
        "lagging",
    ),
    _equipment(
        "heated-solid",
        "A slab, a cylinder or a sphere that makes heat evenly.",
        (_heated_solid.HeatedSolid, _heated_solid.HeatedSolidAnswers),
        _heated_solid.rate_heated_solid,
        _heated_solid.DATASHEET,
        ("t_center", "t_surface"),
    ),
    _equipment(
        "fin",
        "Pin, straight and annular fins, alone or on a pipe or a wall.",
        (_fin.Fin, _fin.FinAnswers),
        _fin.rate_fin,
        _fin.DATASHEET,
        ("heat_flow", "efficiency"),
        "fins",
    ),
    _equipment(
        "transient",
        "A solid that heats or cools: lumped, by the exact series, or semi-infinite.",
        (_transient.Transient, _transient.TransientAnswers),
        _transient.rate_transient,
        _transient.DATASHEET,
        ("t_final", "time"),
        "quench",
    ),
    _equipment(
        "convection",
        "A film coefficient in a tube or on a plate, a cylinder or a sphere: forced, natural or mixed.",
        (_convection_fields.Convection, _convection_fields.ConvectionAnswers),
        _convection.rate_convection,
        _convection_fields.DATASHEET,
        ("h", "heat_flow", "t_out"),
    ),
    _equipment(
        "film-condensation",
        "A film of condensate on a plate, a tube or a bank, from still vapor.",
        (_condensation.FilmCondensation, _condensation.FilmCondensationAnswers),
        _condensation.rate_film_condensation,
        _condensation.DATASHEET,
        ("h", "heat_flow", "condensate_flow"),
    ),
    _equipment(
        "two-phase-flow",
        "The Lockhart-Martinelli parameter, the void fraction and the friction gradient in a tube.",
        (_two_phase.TwoPhaseFlow, _two_phase.TwoPhaseFlowAnswers),
        _two_phase.rate_two_phase_flow,
        _two_phase.DATASHEET,
        ("martinelli", "void_fraction", "friction_gradient"),
    ),
    _equipment(
        "radiation",
        "Emission, exchange between gray surfaces through shields, view factors, and a thermocouple's error.",
        (_radiation_fields.Radiation, _radiation_fields.RadiationAnswers),
        _radiation.rate_radiation,
        _radiation_fields.DATASHEET,
        ("reading_error", "heat_flow", "total_heat_flow", "view_factor"),
    ),
)
