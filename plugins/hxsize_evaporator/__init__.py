"""The multiple-effect evaporator."""

from hxsize.plugin import Correlation, Drawing, Equipment, Grid, Listing, hookimpl
from hxsize_evaporator._answers import Answers
from hxsize_evaporator._design_variables import design_variables
from hxsize_evaporator._diagram import draw
from hxsize_evaporator._effect_count import solve
from hxsize_evaporator._examples import EXAMPLES
from hxsize_evaporator._fields import Evaporator
from hxsize_evaporator._liquors import LIQUORS

__all__ = ["Evaporator"]

# fmt: off
_DATASHEET = (
    Listing("Train", (
        "effect_count", "arrangement", "liquor.solute", "feed.flow", "feed.solids", "feed.t_in", "feed.t_heated",
        "product.flow", "product.solids", "product.t_out", "evaporation", "steam.pressure", "steam.flow", "economy",
        "duty", "heat_lost", "area", "area_required", "overdesign", "feed.max_flow", "product.achievable_solids",
    )),
    Drawing("Flow diagram", draw),
    Grid("Effect", "effects", (
        "body", "pressure", "t_chest", "t_boil", "bpr", "head_rise", "driving_force", "heating_flow", "liquor_in",
        "liquor_out", "solids", "vapor_flow", "bleed", "flash_flow", "preheat_duty", "duty", "u", "u_basis", "fouling",
        "area", "tube_count",
    )),
    Listing("Auxiliaries", (
        "tubes.outer_diameter", "tubes.length", "condenser.duty", "cooling_water.flow", "cooling_water.t_in",
        "cooling_water.t_out", "preheat.steam_flow", "ejector.motive_pressure", "ejector.motive_flow",
        "ejector.entrainment_ratio", "ejector.pressure_ratio", "compressor.power", "compressor.pressure_ratio",
        "compressor.t_out", "purchase_cost", "yearly_cost",
    )),
)
# fmt: on


@hookimpl
def hxsize_equipment() -> list[Equipment]:
    return [
        Equipment(
            name="evaporator",
            description="A train of one to twelve effects that boils water off a liquor, in any order of feed.",
            case=Evaporator,
            answers=Answers,
            solve=solve,
            examples=EXAMPLES,
            headline={
                "size": ("area", "steam.flow", "economy", "effect_count", "duty"),
                "rate": ("overdesign", "feed.max_flow", "economy", "area", "duty"),
                "simulate": ("product.solids", "steam.flow", "economy", "duty"),
                "fouling": ("evaporation", "steam.flow", "economy", "duty"),
            },
            datasheet=_DATASHEET,
            also=("multiple-effect evaporator", "multi-effect evaporator", "evaporators"),
            levers=design_variables,
        )
    ]


@hookimpl
def hxsize_correlations() -> list[Correlation]:
    return list(LIQUORS)
