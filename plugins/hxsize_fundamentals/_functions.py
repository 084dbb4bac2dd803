"""A typed Python function for each calculation. Each returns its inputs and results as attributes."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, TypeVar

import hxsize
from hxsize.plugin import Case, Group, nest
from hxsize_fundamentals._condensation import FilmCondensation, FilmCondensationAnswers
from hxsize_fundamentals._convection_fields import Convection, ConvectionAnswers
from hxsize_fundamentals._fin import Fin, FinAnswers
from hxsize_fundamentals._heated_solid import HeatedSolid, HeatedSolidAnswers
from hxsize_fundamentals._radiation_fields import Radiation, RadiationAnswers
from hxsize_fundamentals._transient import Transient, TransientAnswers
from hxsize_fundamentals._two_phase import TwoPhaseFlow, TwoPhaseFlowAnswers
from hxsize_fundamentals._wall_fields import Inside, Layer, LayerAnswers, Outside, SideAnswers, Wall, WallAnswers


class _Solved(Group):
    """A solved case. `result` holds the verdict, the warnings and the assumptions."""

    result: hxsize.Result


class _SolvedLayer(Layer, LayerAnswers): ...


class _SolvedInside(Inside, SideAnswers): ...


class _SolvedOutside(Outside, SideAnswers): ...


class SolvedWall(Wall, WallAnswers, _Solved):
    inside: _SolvedInside
    outside: _SolvedOutside
    layers: Sequence[_SolvedLayer] = ()


class SolvedHeatedSolid(HeatedSolid, HeatedSolidAnswers, _Solved): ...


class SolvedFin(Fin, FinAnswers, _Solved): ...


class SolvedTransient(Transient, TransientAnswers, _Solved): ...


class SolvedConvection(Convection, ConvectionAnswers, _Solved): ...


class SolvedFilmCondensation(FilmCondensation, FilmCondensationAnswers, _Solved): ...


class SolvedTwoPhaseFlow(TwoPhaseFlow, TwoPhaseFlowAnswers, _Solved): ...


class SolvedRadiation(Radiation, RadiationAnswers, _Solved): ...


_Fields = ParamSpec("_Fields")
_Answer = TypeVar("_Answer", bound=_Solved)


def _function(name: str, case: Callable[_Fields, Case], solved: type[_Answer], doc: str) -> Callable[_Fields, _Answer]:
    """Build a function whose keywords are the case's fields, so that none is declared twice."""

    def function(*_: _Fields.args, **fields: _Fields.kwargs) -> _Answer:
        if _:
            raise TypeError(f"{function.__name__}() takes its fields by name")
        result = hxsize.solve({"mode": "rate", **fields, "equipment": name})
        return solved.model_validate(nest(result.values) | {"result": result})

    model: Any = case
    parameters = [
        inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, annotation=info.annotation, default=_default(key, info))
        for key, info in model.model_fields.items()
    ]
    function.__name__ = function.__qualname__ = name.replace("-", "_")
    function.__module__, function.__doc__ = "hxsize_fundamentals", inspect.cleandoc(doc)
    function.__annotations__ = {item.name: item.annotation for item in parameters} | {"return": solved}
    vars(function)["__signature__"] = inspect.Signature(parameters, return_annotation=solved)
    return function


def _default(name: str, info: Any) -> object:
    return "rate" if name == "mode" else inspect.Parameter.empty if info.is_required() else None


wall = _function(
    "wall",
    Wall,
    SolvedWall,
    """Compute steady conduction through the layers of a plane wall, a cylinder or a sphere.

    Args:
        **fields: Give `shape`, `inside`, `outside` and `layers`, and `inner_diameter` in m unless the wall is plane.
            `hxsize describe wall` lists every field.

    Returns:
        The inputs and the results as attributes, in SI. They include `heat_flow` in W, `heat_flux` in W/m², `u` in
        W/m²·K and `t_surface` in K. The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        A layer 0.1 m thick with k = 0.04 W/m·K and an outside film of 10 W/m²·K passes 130 / (2.5 + 0.1) W/m².

        >>> from hxsize_fundamentals import Inside, Layer, Outside, wall
        >>> solved = wall(
        ...     shape="plane", inside=Inside(temperature=423.15), outside=Outside(temperature=293.15, h=10),
        ...     layers=[Layer(thickness=0.1, conductivity=0.04)],
        ... )
        >>> round(solved.heat_flux, 2), round(solved.t_surface, 2)
        (50.0, 298.15)
    """,
)

heated_solid = _function(
    "heated-solid",
    HeatedSolid,
    SolvedHeatedSolid,
    """Compute the temperatures in a slab, a long cylinder or a sphere with uniform heat generation.

    Args:
        **fields: Give `shape`, `thickness` or `diameter` in m, `conductivity` in W/m·K, `power` in W or `generation` in
            W/m³, and either `t_surface` in K or `h` in W/m²·K with `t_fluid` in K. `hxsize describe heated-solid` lists
            every field.

    Returns:
        The inputs and the results as attributes, in SI. They include `t_center`, `t_mean` and `t_surface` in K, and
        `heat_flux` in W/m². The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        The center of a rod is hotter than its surface by q·R²/(4k), which here is 25 K.

        >>> from hxsize_fundamentals import heated_solid
        >>> solved = heated_solid(shape="cylinder", diameter=0.02, conductivity=20, generation=2e7, t_surface=400)
        >>> round(solved.t_center, 2)
        425.0
    """,
)

fin = _function(
    "fin",
    Fin,
    SolvedFin,
    """Compute the heat flow from pin, straight or annular fins, alone or on a pipe or a wall.

    Args:
        **fields: Give `shape`, the fin's dimensions in m, `conductivity` in W/m·K, `h` in W/m²·K, and `t_base` and
            `t_fluid` in K. `hxsize describe fin` lists every field.

    Returns:
        The inputs and the results as attributes, in SI. They include `heat_flow` in W, `efficiency`, `effectiveness`,
        and `t_tip` in K. The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        This pin has m = √(4h/(k·D)) = 10 per metre and mL = 1, so its efficiency is tanh(1).

        >>> from hxsize_fundamentals import fin
        >>> solved = fin(
        ...     shape="pin", tip="insulated", diameter=0.01, height=0.1, conductivity=200, h=50, t_base=400, t_fluid=300
        ... )
        >>> round(solved.efficiency, 4)
        0.7616
    """,
)

transient = _function(
    "transient",
    Transient,
    SolvedTransient,
    """Compute the heating or cooling of a solid whose surroundings change suddenly.

    Args:
        **fields: Give `shape`, its size in m, its thermal properties, `t_initial` in K, `time` in s, and either `h` in
            W/m²·K with `t_fluid` in K or a fixed `t_surface` in K. `hxsize describe transient` lists every field.

    Returns:
        The inputs and the results as attributes, in SI. They include `t_final`, `t_center` and `t_mean` in K, and the
        `biot` and `fourier` numbers. The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        This ball has a time constant ρ·cp·D/(6h) of 400 s. It loses half its excess temperature in 400·ln 2 s.

        >>> from hxsize_fundamentals import transient
        >>> solved = transient(
        ...     mode="size", shape="sphere", diameter=0.012, density=8000, cp=500, conductivity=50, h=20,
        ...     t_initial=500, t_fluid=300, t_final=400,
        ... )
        >>> solved.found, round(solved.time, 1)
        ('time', 277.3)
    """,
)

convection = _function(
    "convection",
    Convection,
    SolvedConvection,
    """Compute a film coefficient in a tube or on a plate, a cylinder or a sphere: forced, natural or mixed.

    Args:
        **fields: Give `shape`, its dimensions in m, `fluid` or its properties, `t_fluid` and `t_surface` in K, and
            `velocity` in m/s unless the fluid is still. `hxsize describe convection` lists every field.

    Returns:
        The inputs and the results as attributes, in SI. They include `h` in W/m²·K, `nusselt`, `heat_flow` in W and,
        for a tube, `t_out` in K. The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        A laminar plate at Re = 40,000 and Pr = 1 has Nu = 0.664·√40,000 = 132.8, so h = 132.8 × 0.03 / 0.4.

        >>> from hxsize_fundamentals import convection
        >>> solved = convection(
        ...     shape="plate", length=0.4, velocity=2, t_fluid=300, t_surface=320,
        ...     density=1, viscosity=2e-5, conductivity=0.03, prandtl=1,
        ... )
        >>> round(solved.nusselt, 1), round(solved.h, 2)
        (132.8, 9.96)
    """,
)

film_condensation = _function(
    "film-condensation",
    FilmCondensation,
    SolvedFilmCondensation,
    """Compute the condensation of a still, saturated, pure vapor on a plate, a tube or a bank of tubes.

    Args:
        **fields: Give `shape`, its dimensions in m, `t_surface` in K, and either `fluid` with `pressure` in Pa or
            `t_sat` in K with the liquid's properties. `hxsize describe film-condensation` lists every field.

    Returns:
        The inputs and the results as attributes, in SI. They include the mean `h` in W/m²·K, `heat_flow` in W and
        `condensate_flow` in kg/s. The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        Nusselt's laminar film has h = 0.943·[g·ρ²·k³·λ/(μ·ΔT·L)]^¼, which here is 13.6 kW/m²·K.

        >>> from hxsize_fundamentals import film_condensation
        >>> solved = film_condensation(
        ...     shape="vertical-plate", correlation="nusselt", length=0.1, t_sat=373.15, t_surface=368.15,
        ...     density=960, viscosity=3e-4, conductivity=0.68, latent_heat=2.26e6,
        ... )
        >>> round(solved.h / 1000, 1)
        13.6
    """,
)

two_phase_flow = _function(
    "two-phase-flow",
    TwoPhaseFlow,
    SolvedTwoPhaseFlow,
    """Compute the void fraction and the friction gradient of liquid and vapor that flow together in a tube.

    Args:
        **fields: Give `quality`, the vapor's mass fraction, and either `fluid` with `pressure` in Pa or the density and
            viscosity of each phase. Friction also needs `diameter` in m and `flow` in kg/s. `hxsize describe
            two-phase-flow` lists every field.

    Returns:
        The inputs and the results as attributes, in SI. They include `void_fraction`, the Lockhart-Martinelli parameter
        `martinelli`, and `friction_gradient` in Pa/m. The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        With no slip, the void fraction is x / (x + (1 - x)·ρv/ρl), which here is 0.1 / 0.109.

        >>> from hxsize_fundamentals import two_phase_flow
        >>> solved = two_phase_flow(
        ...     correlation="homogeneous", quality=0.1,
        ...     density=1000, viscosity=2e-4, vapor_density=10, vapor_viscosity=1.5e-5,
        ... )
        >>> round(solved.void_fraction, 4)
        0.9174
    """,
)

radiation = _function(
    "radiation",
    Radiation,
    SolvedRadiation,
    """Compute the radiation from one gray surface, or between two through any number of shields.

    Args:
        **fields: Give `shape`, the surfaces `first` and `second`, any `shields`, and the dimensions in m that the shape
            needs. `hxsize describe radiation` lists every field.

    Returns:
        The inputs and the results as attributes, in SI. They include `heat_flow` in W, `heat_flux` in W/m² and
        `view_factor`. The attribute `result` holds the warnings and the assumptions.

    Raises:
        CaseError: An input is missing or impossible, or the result that is asked for cannot be reached.

    Examples:
        Two large plates exchange σ·(1000⁴ - 500⁴) / (1/0.5 + 1/0.5 - 1) W/m².

        >>> from hxsize_fundamentals import Emitter, radiation
        >>> solved = radiation(
        ...     shape="parallel-plates",
        ...     first=Emitter(temperature=1000, emissivity=0.5), second=Emitter(temperature=500, emissivity=0.5),
        ... )
        >>> round(solved.heat_flux)
        17720
    """,
)
