"""Read one cell as a field's value, in SI."""

import datetime
import math
import numbers
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from hxsize._base.names import key_of, listed
from hxsize._contract.schema import Entry
from hxsize._reading.limits import NUMBERS_IN_A_CELL
from hxsize._reading.rows import Style, Unreadable
from hxsize._registry.registry import installed
from hxsize._units.numbers import DecimalMark, ReadingError, split_number, tidy
from hxsize._units.quantity import Quantity, conversion

REFUSED = " (refused)"
"""Marks a kept entry that the unit of its new column would otherwise make readable."""

_BLANKS = {"", "-", "--"}
_FLAGS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)
_ERROR = re.compile(r" *#(?:REF!|DIV/0!|VALUE!|NAME\?|N/A|NUM!|NULL!) *")
_split_number = lru_cache(maxsize=4096)(split_number)


class Percent(NamedTuple):
    """A cell that holds a fraction and shows it as a percentage."""

    fraction: float


class Context(NamedTuple):
    """What a cell's value depends on, besides the cell."""

    style: Style
    atmosphere: float


def is_blank(cell: object) -> bool:
    if isinstance(cell, str):
        return len(cell.strip()) < 3 and tidy(cell) in _BLANKS
    if isinstance(cell, numbers.Number | datetime.date):
        return bool(cell != cell)  # NaN, or pandas' missing date.
    return cell is None or type(cell).__name__ == "NAType"


def as_text(cell: object) -> str:
    """The cell as a person would have typed it."""
    if isinstance(cell, Unreadable):
        return cell.text
    if isinstance(cell, Percent):
        return f"{cell.fraction * 100:.12g}%"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    if isinstance(cell, list | tuple):
        return "; ".join(map(as_text, cell))
    return str(cell).strip(" \t\r\n\xa0")


def read_cell(cell: Any, entry: Entry, unit: str | None, context: Context) -> Any:
    """`unit` is the header's, which one in the cell overrides. Raises ReadingError."""
    if type(cell) is float and entry.form == "number" and entry.quantity:
        return _number(cell, entry.quantity, unit, context)
    if isinstance(cell, Unreadable):
        raise ReadingError(cell.cause)
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        raise ReadingError(f"The cell shows the error {cell.strip()}. Correct its formula, or type the value.")
    if isinstance(cell, str) and cell.endswith(REFUSED):
        raise ReadingError("This entry could not be read in the file that it came from. Type it afresh, with its unit.")
    if entry.form == "text":
        if isinstance(cell, list | tuple | bytes) and not isinstance(cell, Percent):
            raise ReadingError(f"Text belongs here, not '{as_text(cell)}'. Type a single name.")
        return as_text(cell)
    if entry.form == "choice":
        return _choice(cell, entry, context)
    if entry.form == "date":
        return _date(cell)
    if entry.form == "flag":
        if key_of(as_text(cell)) not in _FLAGS:
            raise ReadingError(f"'{as_text(cell)}' is neither yes nor no. Type one of them.")
        return _FLAGS[key_of(as_text(cell))]
    assert entry.quantity
    if entry.form == "numbers":
        parts = cell.split(";") if isinstance(cell, str) else cell if isinstance(cell, Iterable) else [cell]
        if len(parts := list(parts)) > NUMBERS_IN_A_CELL:
            raise ReadingError(f"This list is longer than the limit of {NUMBERS_IN_A_CELL:,} numbers. Thin it out.")
        try:
            return [_number(part, entry.quantity, unit, context) for part in parts if not is_blank(part)]
        except ReadingError:
            if isinstance(cell, str) and ";" not in cell and len(re.findall(r"\d[\d.]*", cell)) > 2:
                raise ReadingError(f"'{cell}' cannot be read as a list. Put ; between its numbers.") from None
            raise
    value = _number(cell, entry.quantity, unit, context)
    if entry.form == "integer":
        if abs(value - round(value)) > 1e-9:
            raise ReadingError(f"{value:g} is not a whole number. Type a whole number.")
        return round(value)
    return value


def _number(cell: object, quantity: Quantity, unit: str | None, context: Context) -> float:
    number, own_unit = _number_and_unit(cell, context.style.decimal, quantity.base in ("", "m"))
    unit = own_unit or (None if unit in _BLANKS else unit)
    if unit is None:
        if quantity.rule == "fraction" and abs(number) > 1:
            raise ReadingError(f"{number:g} is more than a whole. Type it as {number:g}% or {number / 100:g}.")
        is_nothing = number == 0 and quantity.rule not in ("temperature", "pressure")
        if quantity.base and not context.style.bare_is_si and not is_nothing:
            raise ReadingError(
                f"{number:g} has no unit. Put one after the number or in the header, such as "
                f"{listed(dict.fromkeys((quantity.si, quantity.us)))}."
            )
        return number
    factor, offset, gauge = conversion(unit, quantity)
    value = number * factor + offset + (context.atmosphere if gauge else 0.0)
    if not math.isfinite(value):
        raise ReadingError(f"{number:g} {unit} is too large to be a real value. Check the exponent.")
    return value


def _number_and_unit(cell: object, decimal: DecimalMark, fractions: bool) -> tuple[float, str]:
    if type(cell) is float and abs(cell) < 1e300:
        return cell, ""
    if isinstance(cell, str):
        return _split_number(cell, decimal, fractions)
    if isinstance(cell, Percent):
        return cell.fraction * 100, "%"
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise ReadingError(
            f"This holds a date or time ({as_text(cell)}) where a number belongs. Excel turns an entry such as 3/4 "
            "into a date: format the cell as General and type a decimal."
        )
    if isinstance(cell, bool) or not isinstance(cell, numbers.Number) or isinstance(cell, complex):
        raise ReadingError(f"'{as_text(cell)}' is not a number. Type a number, or leave it blank.")
    if not abs(cell) < 1e300:  # type: ignore[arg-type]
        raise ReadingError("This is not a finite number. Type a real value, or leave it blank.")
    return float(cell), ""  # type: ignore[arg-type]


@cache
def _choices(entry: Entry) -> dict[str, object]:
    words = {str(choice): choice for choice in entry.choices} | dict(entry.declaration.words)
    return {key_of(word): choice for word, choice in words.items()}


def _choice(cell: object, entry: Entry, context: Context) -> object:
    text = as_text(cell)
    if entry.quantity and re.match(r"[-+]?\d", text):
        number = _number(cell, entry.quantity, None, context)
        if number in entry.choices:
            return entry.choices[entry.choices.index(number)]
    elif key_of(text) in _choices(entry):
        return _choices(entry)[key_of(text)]
    choices = installed().choices(entry)
    if offered := [choice for choice in choices[len(entry.choices) :] if key_of(str(choice)) == key_of(text)]:
        return offered[0]
    hint = " If it is a plugin's, check `hxsize plugins`." * bool(entry.declaration.roles)
    raise ReadingError(f"'{text}' is not one of the choices. Use {listed(choices)}.{hint}")


def _date(cell: object) -> datetime.date:
    if isinstance(cell, datetime.datetime):
        return cell.date()
    if isinstance(cell, datetime.date):
        return cell
    text = tidy(as_text(cell))
    forms = ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%m-%d-%Y")
    named = ("%d %b %Y", "%d-%b-%Y", "%d-%b-%y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y")
    day = re.sub(r"[ T]\d\d?:\d\d.*", "", text)
    found = set()
    for form in (*forms, *named):
        try:
            found.add(datetime.datetime.strptime(day, form).date())
        except ValueError:
            continue
    if len(found) == 1:
        return found.pop()
    cause = f"could be {listed(sorted(found))}" if found else "is not a date"
    raise ReadingError(f"'{text}' {cause}. Type it as year-month-day, such as 2026-03-31.")
