"""The gasketed plate exchanger."""

from hxsize import toolkit
from hxsize.plugin import Calculation, Equipment, Listing, hookimpl
from hxsize_plate._design_variables import design_variables
from hxsize_plate._fields import Plate, PlateAnswers, PlateResults, Plates
from hxsize_plate._rating import rate
from hxsize_plate._sizing import size

__all__ = ["Plate"]
HXSIZE_API = 1

_HOT = {"fluid": "water", "flow": "40 m3/h", "t_in": "60 °C", "t_out": "38 °C", "max_pressure_drop": "70 kPa"}
_COLD = {"fluid": "cooling water", "t_in": "30 °C", "t_out": "45 °C", "max_pressure_drop": "70 kPa"}
_DUTY = {"hot": _HOT | {"fouling": "3e-5 m2K/W"}, "cold": _COLD | {"fouling": "5e-5 m2K/W"}}
_PACK = {
    "count": 101,
    "width": "0.4 m",
    "length": "1.1 m",
    "gap": "3 mm",
    "chevron_angle": 60,
    "port_diameter": "100 mm",
}
_EXAMPLES = (
    {"tag": "PHE-1", "service": "Closed-loop cooler", "mode": "rate", "plates": _PACK, **_DUTY},
    {"tag": "PHE-2", "service": "Closed-loop cooler, new", "mode": "size", **_DUTY},
)
_SHOWN = (
    *(f"plates.{name}" for model in (Plates, PlateResults) for name in model.model_fields),
    *(f"{side}.{name}" for side in ("hot", "cold") for name in ("nusselt", "wall_correction", "friction_factor")),
    *("purchase_cost", "yearly_cost", "binding_limit"),
)


def _solve(case: Plate, calculation: Calculation) -> None:
    if service := toolkit.service_to_search(case, calculation):
        case = size(case, service, calculation)
    rate(case, calculation)


@hookimpl
def hxsize_equipment() -> list[Equipment]:
    return [
        Equipment(
            name="plate",
            description="A gasketed exchanger of chevron plates, for streams in one phase: sized, rated or simulated.",
            case=Plate,
            answers=PlateAnswers,
            solve=_solve,
            examples=_EXAMPLES,
            headline=toolkit.EXCHANGER_HEADLINE,
            datasheet=(Listing("Plate pack", _SHOWN, across=3), *toolkit.EXCHANGER_DATASHEET),
            also=("PHE", "plate and frame", "gasketed plate"),
            levers=design_variables,
        )
    ]
