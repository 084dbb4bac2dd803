"""Show an SI value in the units of a report, with sensible digits."""

import datetime
import math
from typing import Any

from hxsize._contract.schema import Entry
from hxsize._reporting.document.model import Value
from hxsize._units.quantity import UnitSystem
from hxsize.quantities import NUMBER, Quantity

GENERAL, _EXPONENT = "General", "0.00E+00"


def shown(quantity: Quantity | None, value: Any, units: UnitSystem) -> tuple[Any, str]:
    """Return the value in these units, and its number pattern."""
    if value is None or isinstance(value, str | bool | datetime.date):
        return ("yes" if value else "no") if isinstance(value, bool) else value, GENERAL
    quantity = quantity or NUMBER
    if isinstance(value, list):
        return "; ".join(f"{quantity.to_shown(item, units):.6g}" for item in value), GENERAL
    number = quantity.to_shown(value, units)
    if (isinstance(value, int) and not quantity.base and quantity.rule != "fraction") or number == 0:
        return number, "#,##0"
    if quantity.rule in ("temperature", "fraction"):
        return number, "0.0"
    if quantity.rule == "inches":
        return number, GENERAL
    decimals = 3 - math.floor(math.log10(abs(number)))
    decimals -= abs(number) < 0.1
    return number, _EXPONENT if not -9 < decimals < 8 else "#,##0" + "." * (decimals > 0) + "0" * decimals


def plain_value(quantity: Quantity | None, value: Any, units: UnitSystem) -> Value:
    """Return the value as a datasheet holds it."""
    converted, pattern = shown(quantity, value, units)
    if converted is None or isinstance(converted, str | datetime.date):
        converted = None if converted is None else str(converted)
        text = converted or ""
    else:
        converted, decimals = float(converted), len(pattern.partition(".")[2])
        style = {GENERAL: "g", _EXPONENT: ".2E"}.get(pattern, f"{',' * (',' in pattern)}.{decimals}f")
        text = format(converted, style)
    return {"value": converted, "unit": quantity.unit(units) if quantity else "", "text": text, "format": pattern}


def with_unit(label: str, entry: Entry, units: UnitSystem) -> str:
    """Return a column's header."""
    unit = entry.quantity.unit(units) if entry.quantity else ""
    return f"{label} [{unit}]" if unit else label
