"""An equipment type, as a plugin offers it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from hxsize._contract.calculation import Calculation
from hxsize._contract.datasheet_parts import Part
from hxsize._contract.design_variables import DesignVariables
from hxsize._contract.fields import Case, Group
from hxsize._contract.schema import Entry, entries, generic_name
from hxsize._contract.study_results import StudyResults


@dataclass(frozen=True, eq=False, kw_only=True)
class Equipment:
    """All that the core needs in order to read, solve and report one type of equipment."""

    name: str
    description: str
    case: type[Case]
    answers: type[Group]
    """Declares each value that `solve` records, beyond the fields of the case."""
    solve: Callable[[Any, Calculation], None]
    examples: Sequence[Mapping[str, Any]] = ()
    """Cases that run as they stand, for `hxsize template`."""
    headline: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For each mode, the values that `Summary` shows. The terminal shows the first three.

    A value named `found` holds the name of the one that the case was solved for, and is shown as that.
    """
    datasheet: Sequence[Part] = ()
    """Left empty, the datasheet lists the inputs and then the answers."""
    also: Sequence[str] = ()
    """Other spellings of the name."""
    levers: DesignVariables | None = None
    """What could be changed, for remedies and headroom."""

    @cached_property
    def _entries(self) -> Mapping[str, Entry]:
        return {**entries(StudyResults), **entries(self.answers), **entries(self.case)}

    @cached_property
    def _numbers(self) -> frozenset[str]:
        return frozenset(name for name, entry in self._entries.items() if entry.form == "number")

    def _entry(self, name: str) -> Entry | None:
        return self._entries.get(name) or self._entries.get(generic_name(name))
