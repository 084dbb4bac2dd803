"""A case's inputs, with a record of which ones a calculation reads. The solver finds the unknown from that record."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from hxsize.plugin import Calculation, CaseError, Correlation
from hxsize.toolkit import key_of, listed


class BlankError(Exception):
    """The calculation needs a field that is blank."""

    def __init__(self, name: str, instead: str) -> None:
        self.name, self.instead = name, instead


class Inputs:
    """The filled fields of a case, by dotted name and in SI.

    Attributes:
        atmosphere: The ambient pressure, in Pa.
        read: The names that the calculation has used as inputs.
        margins: For each limit, the fraction by which the result is inside it. It is negative outside.
        residual: An energy imbalance that the solver brings to zero if the case gives no result to match.
    """

    def __init__(self, fields: Mapping[str, Any], atmosphere: float, calculation: Calculation) -> None:
        self._fields, self.atmosphere, self._calculation = fields, atmosphere, calculation
        self.read: set[str] = set()
        self.margins: dict[str, float] = {}
        self.residual: float | None = None

    def has(self, *names: str) -> bool:
        """Return whether any of these fields is filled, without marking it as read."""
        return any(name in self._fields for name in names)

    def get(self, name: str) -> float | None:
        self.read.add(name)
        return self._fields.get(name)

    def any(self, name: str) -> Any:
        """Read a field that holds a word, a flag or a list."""
        return self.get(name)

    def require(self, name: str, instead: str = "") -> float:
        """Read a field that must be filled. `instead` names an alternative for the error message."""
        value = self.get(name)
        if value is None:
            raise BlankError(name, instead)
        return value

    def default(self, name: str, value: Any, message: str) -> Any:
        found = self.get(name)
        return self._calculation.derive(name, value, message) if found is None else found

    def extent(self, name: str, *totals: str) -> float:
        """Read an area or a length. A blank one is 1 m² or 1 m, unless a total that depends on it is given."""
        if self.has("heat_flow", *totals):
            return self.require(name)
        unit = "square metre" if name == "area" else "metre"
        return float(self.default(name, 1.0, f"No {name} is given, so totals are for one {unit}."))

    def result(self, name: str) -> float:
        """Return a number that the calculation has recorded."""
        found = self._calculation.values[name]
        assert isinstance(found, int | float)
        return float(found)

    def one_of(self, *names: str) -> str | None:
        """Return the name of whichever alternative is filled, and refuse a case that fills more than one."""
        filled = [name for name in names if name in self._fields]
        if len(filled) > 1:
            raise CaseError("conflict", f"{' and '.join(filled)} say the same thing. Keep one.", *filled)
        return next(iter(filled), None)

    def count(self, items: str) -> int:
        """Return the number of items in a list, such as `layers`."""
        prefix = f"{items}."
        return max(
            (int(name[len(prefix) :].split(".")[0]) for name in self._fields if name.startswith(prefix)), default=0
        )

    def limit(self, name: str, margin: float, reason: str) -> None:
        """Judge the result against the limit in the field `name`. A negative `margin` makes the verdict `fails`."""
        self.margins[name] = margin
        self._calculation.meet()
        # A design that was solved onto its limit must not fail by rounding.
        if margin < -1e-7:
            self._calculation.fall_short(reason)


ForwardModel = Callable[[Inputs, Calculation], None]


def named_correlation(inputs: Inputs, offered: Sequence[Correlation]) -> Correlation | None:
    """Return the correlation that the case names, or None if it names none."""
    name = inputs.any("correlation")
    found = next((item for item in offered if key_of(item.name) == key_of(name or "")), None)
    if name and found is None:
        names = listed(dict.fromkeys(item.name for item in offered))
        raise CaseError(
            "unknown-correlation", f"'{name}' is not a correlation for this case. Use {names}.", "correlation"
        )
    return found
