"""A wall's datasheet, with a section through its layers."""

from collections.abc import Iterator, Mapping
from typing import Any

from hxsize.plugin import Arrow, Block, Caption, Comparison, Drawing, Grid, Listing
from hxsize.quantities import SHORT_LENGTH, TEMPERATURE
from hxsize_fundamentals._fields import HEAT_FLOW

_WIDTH, _HEIGHT, _MAX_LAYERS = 8.0, 5.0, 10


def _section(values: Mapping[str, Any]) -> Iterator[Block | Arrow | Caption]:
    count = sum(name.startswith("surfaces.") for name in values) - 1
    if not 0 < count <= _MAX_LAYERS:
        return
    for number in range(1, count + 1):
        name = str(values.get(f"layers.{number}.material", f"Layer {number}"))[:28].replace(" ", "\n", 1)
        text = f"{name}\n{SHORT_LENGTH.show(values[f'layers.{number}.thickness'], 3)}"
        yield Block(((number - 1) * _WIDTH, 1.5), _WIDTH, _HEIGHT, text.replace("Layer\n", "Layer "))
    for number in range(count + 1):
        yield Caption((number * _WIDTH, 0.0), TEMPERATURE.show(values[f"surfaces.{number + 1}.temperature"]), "center")
    outward, end = values["heat_flow"] >= 0, count * _WIDTH
    inside, outside = (TEMPERATURE.show(values[f"{side}.temperature"]) for side in ("inside", "outside"))
    yield Caption((-2.0, 3.0), f"Inside\n{inside}", "right", "hot" if outward else "cold")
    yield Caption((end + 2, 3.0), f"Outside\n{outside}", "left", "cold" if outward else "hot")
    yield Arrow([(0.0, _HEIGHT + 2.3), (end, _HEIGHT + 2.3)][:: 1 if outward else -1], "hot")
    yield Caption((end / 2, _HEIGHT + 2.8), HEAT_FLOW.show(abs(values["heat_flow"])), "center", "hot")


# fmt: off
DATASHEET = (
    Listing("Result", (
        "stock_thickness", "heat_flow", "max_heat_flow", "heat_per_length", "heat_flux", "max_heat_flux", "u",
        "t_surface", "max_surface_temperature", "critical_radius",
    )),
    Drawing("Section, not to scale", _section),
    Listing("Wall", ("shape", "orientation", "area", "height", "length", "inner_diameter", "outer_diameter",
                     "insulant_allowance")),
    Comparison("Conditions", ("inside", "outside"), (
        "temperature", "h", "wind", "emissivity", "h_convection", "h_radiation", "h_total", "humidity", "dew_point",
    )),
    Grid("Layer", "layers", (
        "material", "thickness", "conductivity", "conductivity_polynomial_celsius", "mean_conductivity", "resistance",
        "contact_resistance", "t_inner", "t_outer",
    )),
    Listing("Parts side by side", ("layers.#.parts.#.share", "layers.#.parts.#.conductivity")),
)
# fmt: on
