"""The changes that can make a plate pack meet its duty."""

from collections.abc import Iterator, Mapping
from typing import Any

from hxsize.plugin import DesignVariable
from hxsize.toolkit import exchanger_design_variables
from hxsize_plate._fields import Plate


def design_variables(case: Plate, values: Mapping[str, Any]) -> Iterator[DesignVariable]:
    yield from exchanger_design_variables(case, values)
    plates = case.plates
    if plates.count and not case.area:
        yield DesignVariable(
            "More plates", "plates.count", max(plates.max_count or min(4 * plates.count, 2000), plates.count)
        )
    if plates.chevron_angle:
        yield DesignVariable("Harder plates", "plates.chevron_angle", max(65.0, plates.chevron_angle))
        yield DesignVariable("Softer plates", "plates.chevron_angle", min(25.0, plates.chevron_angle))
    others = sorted({1, 2, 3, 4} - {plates.hot_passes or 1}, key=lambda passes: abs(passes - (plates.hot_passes or 1)))
    yield DesignVariable(
        "Other passes", "plates.hot_passes", others, lambda n: {"plates.hot_passes": n, "plates.cold_passes": n}
    )
