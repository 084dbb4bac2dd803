"""A kind of quantity, and how a unit converts to it."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple, get_args

from hxsize._base.names import listed
from hxsize._units.expressions import pint_factor, plain_spelling, readings
from hxsize._units.numbers import ReadingError, tidy
from hxsize._units.vocabulary import SCALE_ZEROS

UnitSystem = Literal["si", "metric", "us"]
Rule = Literal["plain", "milli", "temperature", "pressure", "drop", "fraction", "angle", "inches"]
STANDARD_ATMOSPHERE = 101325.0

_SYSTEM: ContextVar[UnitSystem] = ContextVar("unit system", default="si")
# The "ga" of inHgA is mercury's and absolute, and not gauge.
_DATUM = re.compile(r"(.+?)[ .,_-]*\(?(g|e|(?<!h)ga|gauge|gage|ü|a|abs|absolute|d|diff|vac|vacuum)\.?\)?")
_PERCENT = {"%", "percent", "pct", "wt%", "wt %", "mass%", "mass %"}
_MARKS = {
    "plain": {"bwg", "no", "no.", "nos", "nos.", "pcs", "number", "pairs"},
    "angle": {"°", "deg", "degree", "degrees"},
    "inches": {'"', "''", "in", "inch", "inches"},
}


class WrongKindError(ReadingError):
    """A real unit, of another kind of quantity."""


class Conversion(NamedTuple):
    """SI = typed × factor + offset, plus the atmosphere for a gauge pressure."""

    factor: float
    offset: float = 0.0
    gauge: bool = False


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of quantity, which decides the units that a field accepts and is shown in.

    Attributes:
        name: The kind in words, for messages.
        base: The SI unit that calculations use. It is empty for a plain number.
        si: The unit shown in SI reports.
        metric: The unit shown in metric reports.
        us: The unit shown in US reports.
        rule: How units are read where the dimension alone does not settle it.

    Examples:
        >>> torque = Quantity("torque", "N·m", "kN·m", "kgf·m", "lbf·ft")
        >>> torque.show(2500.0)
        '2.5 kN·m'
    """

    name: str
    base: str
    si: str
    metric: str
    us: str
    rule: Rule = "plain"

    def unit(self, system: UnitSystem | None = None) -> str:
        """Name the unit that values are shown in.

        Args:
            system: `"si"`, `"metric"` or `"us"`. By default, that of the current run.

        Returns:
            The unit, as text.
        """
        return str(getattr(self, system or _SYSTEM.get()))

    def to_shown(self, value: float, system: UnitSystem | None = None) -> float:
        """Convert a value for display.

        Args:
            value: In SI.
            system: `"si"`, `"metric"` or `"us"`. By default, that of the current run.

        Returns:
            The value in the unit that `unit` names.
        """
        factor, offset, _ = conversion(self.unit(system), self)
        return (value - offset) / factor

    def show(self, value: float, digits: int = 4) -> str:
        """Word a value for a message, in the units of the current run.

        Args:
            value: In SI.
            digits: The significant digits. A temperature always has one decimal.

        Returns:
            The number and its unit, such as `"85 °C"`.
        """
        shown, unit = self.to_shown(value), self.unit()
        if self.rule == "temperature":
            return f"{round(shown, 1) + 0.0:g} {unit}"
        return f"{readable(shown, digits)}{'' if unit in ('', '%', '°') else ' '}{unit}"


def readable(number: float, digits: int = 4) -> str:
    """A number to a few significant digits, with an exponent only where it is extreme."""
    if not math.isfinite(number) or not 1e-6 <= abs(number) < 1e12:
        return f"{number:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(number))))
    text = f"{number:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def check_system(system: str) -> None:
    if system not in get_args(UnitSystem):
        raise ValueError(f"units must be 'si', 'metric' or 'us', not {system!r}")


@contextmanager
def showing(system: UnitSystem) -> Iterator[None]:
    """Write messages in this system's units."""
    token = _SYSTEM.set(system)
    try:
        yield
    finally:
        _SYSTEM.reset(token)


@lru_cache(maxsize=4096)
def conversion(unit: str, quantity: Quantity) -> Conversion:
    """How to turn a number in this unit into the quantity's SI value."""
    if not quantity.base:
        return _dimensionless(unit, quantity)
    spelling = plain_spelling(unit)
    try:
        if factor := _outside_vocabulary(unit, quantity):
            return Conversion(factor)
        found = _dimensional(spelling, quantity)
        is_unit = bool(found or readings(spelling)) or spelling in _PERCENT
    except ReadingError as error:
        raise ReadingError(f"'{unit}' {error}") from None
    if found:
        return found
    usual = listed(dict.fromkeys((quantity.si, quantity.metric, quantity.us)))
    if is_unit:
        raise WrongKindError(f"'{unit}' is not a unit of {quantity.name}. Use one such as {usual}.")
    raise ReadingError(f"'{unit}' is not a known unit. For {quantity.name}, use one such as {usual}.")


def _outside_vocabulary(unit: str, quantity: Quantity) -> float | None:
    """A plugin's own kind may use units that the vocabulary lacks, such as volts. pint reads those as spelled."""
    declared = quantity.base, quantity.si, quantity.metric, quantity.us
    if readings(plain_spelling(quantity.base)) and (
        unit not in declared or _dimensional(plain_spelling(unit), quantity)
    ):
        return None
    return pint_factor(unit, quantity.base)


def _dimensionless(unit: str, quantity: Quantity) -> Conversion:
    spelling = tidy(unit).casefold()
    if quantity.rule == "fraction" and spelling in _PERCENT:
        return Conversion(0.01)
    own = ("", "-", tidy(quantity.si).casefold().replace("²", "2"))
    if spelling.replace("$", "usd").replace("²", "2") in own or spelling in _MARKS.get(quantity.rule, ()):
        return Conversion(1.0)
    hint = "Type it as 25% or 0.25." if quantity.rule == "fraction" else "Type the number alone."
    if quantity.si.startswith("USD"):
        hint = f"Type it in {quantity.si}."
    raise WrongKindError(f"'{unit}' is not a unit of {quantity.name}. {hint}")


def _dimensional(spelling: str, quantity: Quantity) -> Conversion | None:
    factor = _factor(spelling, quantity)
    if quantity.rule == "temperature":
        zero = SCALE_ZEROS.get(spelling.strip(". "))
        return None if factor is None or zero is None else Conversion(factor, zero * factor)
    if factor is not None:
        return Conversion(factor)
    marked = _DATUM.fullmatch(spelling) if quantity.rule in ("pressure", "drop") else None
    if marked is None or (factor := _factor(marked[1], quantity)) is None:
        return None
    datum = marked[2]
    if quantity.rule == "drop":
        # A difference is the same whichever datum both pressures were read against.
        return None if datum.startswith("v") else Conversion(factor)
    if datum.startswith("d"):
        return None
    return Conversion(-factor if datum.startswith("v") else factor, gauge=not datum.startswith("a"))


def _factor(spelling: str, quantity: Quantity) -> float | None:
    for base, reading in product(
        readings(plain_spelling(quantity.base))[:1], readings(spelling, quantity.rule == "milli")
    ):
        if reading.dimension == base.dimension:
            return reading.factor / base.factor
    return None
