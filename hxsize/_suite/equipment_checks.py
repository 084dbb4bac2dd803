"""What every equipment type must do, tried on its own examples."""

import json
import math
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import get_args

from hxsize._api.results import Results
from hxsize._api.running import run
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Mode
from hxsize._contract.results import CaseError, Result
from hxsize._contract.schema import entries
from hxsize._reporting.document.datasheet import FAULT, LEFT_OUT
from hxsize._reporting.excel.template import write_template
from hxsize._studies.variants import displaced, origin_of
from hxsize._suite.energy_balance import Balance, faults_of_balance


def faults_of_equipment(equipment: Equipment, balance: Balance | None) -> Iterator[str]:
    yield from _declarations(equipment)
    if not equipment.examples:
        yield "It has no examples, so nothing shows that it works. Give at least one."
        return
    results = run([{**case, "equipment": equipment.name} for case in equipment.examples])
    yield from (f"The example {r.tag} is refused: {r.error.message}" for r in results if r.error)
    if any(result.error for result in results):
        return
    for result, saved in zip(results, json.loads(results.to_json())["results"], strict=True):
        yield from faults_of_balance(result, balance)
        # These are no faults, since a plugin that passed with one release must pass with the next.
        for warning in result.warnings:
            if warning.code == "plugin-misuse":
                warnings.warn(f"In {result.tag}: {warning.message}", UserWarning, stacklevel=1)
        if Result.model_validate(saved).model_dump() != result.model_dump():
            yield f"The result of {result.tag} does not survive JSON."
        try:
            displaced(equipment, given := origin_of(result).given, given)
        except CaseError as error:
            yield error.message
        if result.mode == "rate" and result.verdict is None and "overdesign" in result.values:
            yield f"{result.tag} has an overdesign and no verdict. Call calculation.meet or fall_short."
    with TemporaryDirectory() as folder:
        yield from _workbook(results, Path(folder))
        yield from _template(equipment, results, Path(folder))


def _declarations(equipment: Equipment) -> Iterator[str]:
    for entry in (*entries(equipment.case).values(), *entries(equipment.answers).values()):
        if not entry.is_described:
            yield f"{entry.name} has no label or description. Declare it with field()."
        if entry.form in ("number", "numbers") and entry.declaration.quantity is None:
            yield f"{entry.name} has no quantity. Give it one, or NUMBER if it is a plain number."
    if not equipment.description.strip():
        yield "It has no description."
    yield from (
        f"The headline has '{mode}', which is no mode." for mode in equipment.headline if mode not in get_args(Mode)
    )


def _workbook(results: Results, folder: Path) -> Iterator[str]:
    from openpyxl import load_workbook

    path = results.to_excel(folder / "results.xlsx", "us", datasheets=True)
    book = load_workbook(path, read_only=True)
    try:
        cells = [cell for sheet in book for row in sheet.values for cell in row]
    finally:
        book.close()
    yield from (cell for cell in cells if isinstance(cell, str) and cell.startswith(FAULT))
    for cell in {cell for cell in cells if isinstance(cell, str) and LEFT_OUT in cell}:
        warnings.warn(cell.removeprefix("• "), UserWarning, stacklevel=1)
    for first, again in zip(results, run(path, remedies=True), strict=True):
        yield from (warning.message for warning in again.warnings if warning.code == "levers-failed")
        if again.error:
            yield f"{first.tag} is refused when its results workbook is run: {again.error.message}"
        elif first.mode == "size" and first.verdict == "meets" and (again.mode, again.verdict) != ("rate", "meets"):
            cause = " ".join(again.reasons) or "Pin the mode rate and what was found, with calculation.pin."
            yield f"{first.tag} was sized, and does not rate as meets. {cause}"
        elif changed := _differences(first, again, 1e-5, whole=first.mode == again.mode):
            yield f"{first.tag} changes when its results workbook is run: {', '.join(changed[:5])}."


def _template(equipment: Equipment, results: Sequence[Result], folder: Path) -> Iterator[str]:
    for first, again in zip(results, run(write_template(folder / "cases.xlsx", [equipment], "si")), strict=True):
        if again.error:
            yield f"{first.tag} is refused in the template: {again.error.message}"
        elif again.verdict != first.verdict:
            yield f"{first.tag} has another verdict in the template, which rounds to six digits."


def _differences(first: Result, again: Result, tolerance: float, whole: bool) -> list[str]:
    """Yield the values that differ.

    Unless `whole`, the second result may lack some, as a rating lacks those of a search.
    """
    changed = ["verdict"] * (first.verdict is not None and first.verdict != again.verdict)
    for name, value in first.values.items():
        other = again.values.get(name)
        if other is None:
            changed += [name] * whole
        elif isinstance(value, float) and isinstance(other, int | float):
            changed += [name] * (not math.isclose(value, other, rel_tol=tolerance, abs_tol=1e-9))
    return changed
