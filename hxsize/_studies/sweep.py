"""Solve one case over a grid of its inputs."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from hxsize._base.names import suggestion
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import CaseError, Origin, Result, Typed
from hxsize._contract.schema import Entry, siblings
from hxsize._reading.cells import Context, read_cell
from hxsize._reading.files import FROM_PYTHON
from hxsize._reading.headers import bind
from hxsize._reading.rows import Row, Style, row_of
from hxsize._studies.variants import changed, displaced
from hxsize._units.numbers import ReadingError, split_number
from hxsize._units.quantity import STANDARD_ATMOSPHERE, WrongKindError, conversion

MOST_POINTS = 100_000
_Results = TypeVar("_Results", bound=Sequence[Result])


class Axis(NamedTuple):
    name: str
    entry: Entry
    settings: list[Any]


def read_axes(equipment: Equipment, origin: Origin, vary: Mapping[str, str | Iterable[Any]], steps: int) -> list[Axis]:
    """Read the inputs to vary and their ranges. Raises CaseError."""
    if not vary or not 2 <= steps <= MOST_POINTS:
        raise CaseError("invalid-input", "A sweep needs a field to vary, in two steps or more. Give both.")
    axes = [_axis(equipment, origin, header, wanted, steps) for header, wanted in vary.items()]
    if len({axis.name for axis in axes}) < len(axes):
        raise CaseError("invalid-input", "One field is varied twice. Keep one.")
    if (points := math.prod(len(axis.settings) for axis in axes)) > MOST_POINTS:
        raise CaseError(
            "invalid-input", f"That is {points:,} points, and the limit is {MOST_POINTS:,}. Use fewer steps."
        )
    return axes


def grid_rows(equipment: Equipment, origin: Origin, axes: Sequence[Axis]) -> tuple[list[Row], set[str]]:
    """A case for each point, with the last axis changing fastest, and the fields that had to be freed."""
    names = [axis.name for axis in axes]
    points = [dict(zip(names, settings, strict=True)) for settings in product(*(axis.settings for axis in axes))]
    freed = displaced(equipment, origin.given, points[len(points) // 2]) - set(names)
    rows = []
    for number, point in enumerate(points, 1):
        inputs = changed(origin.given | point, dict.fromkeys(freed))
        cells = {name: value.text if isinstance(value, Typed) else value for name, value in inputs.items()}
        cells |= {
            name: f"{inputs[name]:.15e} ± {size:.15e}" for name, size in origin.tolerances.items() if name in inputs
        }
        rows.append(row_of(cells, FROM_PYTHON, number))
    return rows, freed


def _axis(equipment: Equipment, origin: Origin, header: str, wanted: str | Iterable[Any], steps: int) -> Axis:
    binding = bind(equipment.case, header)
    if binding is None or not binding.fits or binding.name in ("tag", "equipment", "mode"):
        hint = suggestion(header, equipment._entries) if binding is None else ""
        message = f"'{header}' is not a field that can be varied.{hint} `hxsize describe {equipment.name}` lists them."
        raise CaseError("invalid-input", message)
    # Text is typed by a person, and needs its unit. Numbers come from a program.
    context = Context(
        Style(bare_is_si=not isinstance(wanted, str)), origin.given.get("atmosphere", STANDARD_ATMOSPHERE)
    )
    wanted, errors = wanted if isinstance(wanted, str) else list(wanted), []
    for entry in (binding.entry, *(each for each in siblings(equipment.case, binding.entry) if each.quantity)):
        name = binding.name[: binding.name.rfind(".") + 1] + entry.name.rpartition(".")[2]
        try:
            unit = (
                split_number(_parts(wanted)[-1])[1] if isinstance(wanted, str) and entry.form == "number" else ""
            ) or binding.unit
            return Axis(name, _in_unit(entry, unit), _settings(entry, wanted, unit, context, steps))
        except ReadingError as error:
            errors.append(error)
            if not isinstance(error, WrongKindError):
                break
    raise CaseError("invalid-input", str(errors[0]), binding.name)


def _parts(text: str) -> list[str]:
    return re.split(r"\.{2,3}" if ".." in text else r";|, ", text)


def _in_unit(entry: Entry, unit: str | None) -> Entry:
    """An axis is shown in the unit that it was typed in, so that its steps are round."""
    if not unit or entry.quantity is None or conversion(unit, entry.quantity).gauge:
        return entry
    return replace(entry, quantity=replace(entry.quantity, si=unit, metric=unit, us=unit))


def _settings(entry: Entry, wanted: str | list[Any], unit: str | None, context: Context, steps: int) -> list[Any]:
    is_range = isinstance(wanted, str) and ".." in wanted
    cells = _parts(wanted) if isinstance(wanted, str) else wanted
    if not cells or not all(str(cell).strip() for cell in cells) or (is_range and len(cells) != 2):
        raise ReadingError("Give a range such as 20..38 °C, or a list such as 1; 2; 4.")
    if is_range and entry.form not in ("number", "integer"):
        raise ReadingError("This field has no range. List its values, with ; between them.")
    values = [read_cell(cell, entry, unit, context) for cell in cells]
    if is_range:
        values = np.linspace(values[0], values[1], steps).tolist()
    return list(dict.fromkeys(map(round, values) if entry.form == "integer" else values))


class Sweep(NamedTuple, Generic[_Results]):
    base: Result
    equipment: Equipment
    axes: list[Axis]
    results: _Results
    """The last axis changes fastest."""

    def points(self) -> list[tuple[Any, ...]]:
        return list(product(*(axis.settings for axis in self.axes)))
