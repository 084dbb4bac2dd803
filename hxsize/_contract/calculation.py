"""The record that a plugin writes while it solves one case."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from hxsize._contract.results import Notice, Value

if TYPE_CHECKING:
    from hxsize._contract.correlation import Correlation
    from hxsize._contract.fluid import Fluid
    from hxsize._contract.property_profiles import UserFluid

_Value = TypeVar("_Value", bound=Value)


class Library(Protocol):
    """Where a calculation finds what the user and the plugins have named."""

    def user_fluid(self, name: str) -> UserFluid | None: ...

    def plugin_fluid(self, name: str) -> Fluid | None: ...

    def correlations(self, role: str) -> list[Correlation]: ...


class Calculation:
    """The record of one case: its values, warnings, assumptions and verdict.

    hxsize makes one for each case and passes it to the equipment's `solve`.

    Args:
        library: Where the fluids and correlations that plugins offer are found.

    Attributes:
        values: The resolved inputs and the answers so far, by dotted name, in SI.
        unknowns: The fields that the user marked with `?`.
        brief: Whether only the verdict and what leads to it are wanted, so that costly extras may be left out.
    """

    def __init__(self, library: Library, unknowns: frozenset[str] = frozenset(), brief: bool = False) -> None:
        self.values: dict[str, Any] = {}
        self.unknowns = unknowns
        self.brief = brief
        self._library = library
        self._warnings: dict[str, Notice] = {}
        self._assumptions: dict[str, None] = {}
        self._methods: dict[str, None] = {}
        self._pinned: dict[str, Value] = {}
        self._defaults: dict[str, Value] = {}
        self._tables: dict[str, list[dict[str, Value]]] = {}
        self._reasons: list[str] = []
        self._judged = False

    def record(self, values: Mapping[str, Value | None]) -> None:
        """Add answers to the result.

        Args:
            values: Values in SI, each under a name that the case or its answers declare. None is left out.
        """
        self.values.update({name: value for name, value in values.items() if value is not None})

    def tabulate(self, table: str, rows: Iterable[Mapping[str, Value | None]]) -> None:
        """Add a table, which gets a sheet in the results workbook.

        Args:
            table: The table's name.
            rows: Each row's values in SI, under declared names.
        """
        self._tables[table] = [{name: value for name, value in row.items() if value is not None} for row in rows]

    def warn(self, code: str, message: str) -> None:
        """Add a warning.

        Args:
            code: A short name for programs. Keep it the same from release to release.
            message: What is in doubt, and what to do about it.
        """
        self._warnings[message] = Notice(code=code, message=message)

    def assume(self, message: str) -> None:
        """List something that was taken for granted and affects the answer.

        Args:
            message: The assumption, as a sentence.
        """
        self._assumptions[message] = None

    def default(self, name: str, value: _Value, message: str) -> _Value:
        """Fill a blank field and list that as an assumption. The results workbook keeps the value as an input.

        Args:
            name: The field's dotted name.
            value: Its value, in SI.
            message: The assumption, as a sentence.

        Returns:
            The same value.
        """
        self._defaults[name] = value
        return self.derive(name, value, message)

    def derive(self, name: str, value: _Value, message: str) -> _Value:
        """Fill a blank field that follows from others. It stays blank in the results workbook, so it follows later
        edits.

        Args:
            name: The field's dotted name.
            value: Its value, in SI.
            message: The assumption, as a sentence.

        Returns:
            The same value.
        """
        self.assume(message)
        self.values[name] = value
        return value

    def pin(self, name: str, value: Value) -> None:
        """Set a field in the case that the results workbook keeps, so that a sized unit runs again as a rating.

        Args:
            name: The field's dotted name.
            value: Its value, in SI.
        """
        self._pinned[name] = value

    def cite(self, method: str) -> None:
        """Name a method or a source of data that the result rests on.

        Args:
            method: The citation, with no full stop.
        """
        self._methods[method] = None

    def meet(self) -> None:
        """Give the case a verdict, which is `meets` unless something falls short."""
        self._judged = True

    def fall_short(self, reason: str) -> None:
        """Make the verdict `fails`. In `simulate` and `fouling`, which have no verdict, this gives a warning.

        Args:
            reason: What falls short, and by how much.
        """
        self._judged = True
        self._reasons.append(reason)

    @property
    def falls_short(self) -> bool:
        """Whether anything has fallen short so far."""
        return bool(self._reasons)

    def correlations(self, role: str) -> list[Correlation]:
        """Find the correlations that plugins offer for a role.

        Args:
            role: Such as `"tube-nusselt"`. Name it in the `roles` of the field that selects one.

        Returns:
            The correlations, or an empty list.
        """
        return self._library.correlations(role)

    def keep(self, trial: Calculation) -> None:
        """Add all that a trial recorded to this record.

        Args:
            trial: A record that `trial` made.
        """
        for name in ("values", "_warnings", "_assumptions", "_methods", "_pinned", "_defaults", "_tables"):
            getattr(self, name).update(getattr(trial, name))
        self._reasons += trial._reasons
        self._judged |= trial._judged

    def trial(self, brief: bool = False) -> Calculation:
        """Start a blank record for the same case, for work whose notes should not reach the result.

        Args:
            brief: Whether costly extras may be left out.

        Returns:
            The new record.
        """
        return Calculation(self._library, self.unknowns, brief or self.brief)

    def _misuse(self, message: str) -> None:
        self.warn("plugin-misuse", f"{message} Report this to the plugin's maker.")

    def _warn_unconverged(self, unconverged: Mapping[str, float]) -> None:
        for quantity, error in unconverged.items():
            size = f" Its last error was {error:.1g}." if math.isfinite(error) else ""
            self.warn("not-converged", f"The iteration for {quantity} did not converge.{size} Check the result.")
