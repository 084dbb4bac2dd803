"""Cells that mean more than the value that they hold, in any kind of workbook."""

import re
from functools import lru_cache

from hxsize._reading.cells import Percent
from hxsize._reading.rows import Unreadable

_UNIT_FORMAT = re.compile(r'(?:[#0,.?]+|General)((?:\s|"[^"]*"|\\.|[°²³])+)(?:;.*)?', re.IGNORECASE)


def formatted(value: float, number_format: str) -> object:
    """A format such as 0.0 "t/h" shows a unit in the cell, and what the user sees is what counts."""
    unit = _unit_of(number_format)
    return Percent(value) if unit is None else with_unit(value, unit)


def with_unit(value: float, unit: str) -> object:
    return f"{value!r} {unit}" if unit else value


@lru_cache(maxsize=256)
def _unit_of(number_format: str) -> str | None:
    """None for a percentage."""
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return None
    shown = _UNIT_FORMAT.fullmatch(number_format)
    unit = re.sub(r'["\\]', "", shown[1]).strip() if shown else ""
    return unit if re.search("[a-zA-Z%]", unit) else ""


def broken(error: str) -> Unreadable:
    return Unreadable(error, f"The cell shows the error {error}. Correct its formula, or type the value.")


def uncalculated(formula: str) -> Unreadable:
    return Unreadable(
        formula, "This formula has no saved value. Open the file in Excel and save it, or type the value."
    )


def trimmed(cells: list[object]) -> list[object]:
    while cells and cells[-1] is None:
        cells.pop()
    return cells
