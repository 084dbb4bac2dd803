"""The fields and answers of a plate exchanger."""

from typing import Any

from hxsize import quantities as kinds
from hxsize.plugin import Group, field, group
from hxsize.toolkit import CostedAnswers, CostedCase


def _passes(side: str) -> Any:
    return field(f"{side} passes", None, "Default 1.", alone=(f"{side} passes",), ge=1, le=8)


class Plates(Group):
    count: int | None = field(
        "Count", None, "With the two at the ends, which pass no heat.", alone=("number of plates",), ge=3, le=2000
    )
    max_count: int | None = field("Most that fit", None, "In the frame.", ge=3, le=2000)
    width: float | None = field("Width", kinds.SHORT_LENGTH, "Between the gaskets.", ge=0.02, le=3)
    length: float | None = field(
        "Length", kinds.SHORT_LENGTH, "Of the corrugated part, between the ports.", ge=0.05, le=6
    )
    gap: float | None = field(
        "Gap", kinds.SHORT_LENGTH, "The plates' pitch less their thickness.", also=("pressing depth",), ge=5e-4, le=0.02
    )
    thickness: float | None = field("Thickness", kinds.SHORT_LENGTH, "Default 0.5 mm.", ge=1e-4, le=3e-3)
    chevron_angle: float | None = field(
        "Chevron angle",
        kinds.ANGLE,
        "From the direction of flow, so 60° is a hard plate. Some books measure from across it. Of a mix, the mean.",
        alone=("chevron angle",),
        ge=10,
        le=80,
    )
    enlargement: float | None = field(
        "Enlargement", kinds.NUMBER, "The corrugated area over the flat. Default 1.17.", ge=1, le=2
    )
    port_diameter: float | None = field(
        "Port diameter", kinds.SHORT_LENGTH, "If blank in rate, the ports lose nothing.", ge=5e-3, le=1
    )
    material: str | None = field("Material", None, "Default 316 stainless.")
    conductivity: float | None = field("Conductivity", kinds.CONDUCTIVITY, "Default that of the material.", gt=0)
    hot_passes: int | None = _passes("Hot")
    cold_passes: int | None = _passes("Cold")


class Plate(CostedCase):
    """A gasketed exchanger of chevron plates.

    It has the stream fields of every exchanger, and adds the plate pack. Numbers are in SI, except that the chevron
    angle is in degrees. `hxsize describe plate` lists every field and result. Pass the case to `hxsize.solve`.

    Examples:
        Balanced counterflow passes 2 × 4,000 × 30 W across a uniform 10 K. At U = 4,000 W/m²·K, that needs 6 m².

        >>> import hxsize
        >>> from hxsize_plate import Plate
        >>> case = Plate(
        ...     mode="size", u=4000,
        ...     hot={"flow": 2, "cp": 4000, "t_in": 340, "t_out": 310}, cold={"cp": 4000, "t_in": 300, "t_out": 330},
        ... )
        >>> round(hxsize.solve(case).values["area_required"], 2)
        6.0
    """

    plates: Plates = group("Plate", Plates, also=("pack",))


class PlateResults(Group):
    hydraulic_diameter: float | None = field(
        "Hydraulic diameter", kinds.SHORT_LENGTH, "Twice the gap over the enlargement."
    )
    pack_length: float | None = field("Pack length", kinds.SHORT_LENGTH, "Tightened.")
    hot_channel_drop: float | None = field("Hot channel loss", kinds.PRESSURE_DROP)
    cold_channel_drop: float | None = field("Cold channel loss", kinds.PRESSURE_DROP)
    hot_port_drop: float | None = field("Hot port loss", kinds.PRESSURE_DROP)
    cold_port_drop: float | None = field("Cold port loss", kinds.PRESSURE_DROP)


class PlateAnswers(CostedAnswers):
    plates: PlateResults = group("Plate", PlateResults)
