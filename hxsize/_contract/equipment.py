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
    """All that hxsize needs in order to read, solve and report one type of equipment.

    Attributes:
        name: The name that a case gives in its `equipment` field.
        description: One sentence, for `hxsize plugins`.
        case: The class that declares the input fields.
        answers: The class that declares each further value that `solve` records.
        solve: `solve(case, calculation)` records the answers, in SI, or raises `CaseError`.
        examples: Cases that run as they stand, for `hxsize template` and the contract suite.
        headline: For each mode, the values that the summary shows. The terminal shows the first three. A value named
            `found` holds the name of the one that the case was solved for, and is shown as that.
        datasheet: The parts of the datasheet. If there are none, it lists the inputs and then the answers.
        also: Other spellings of the name.
        levers: A function from a rated case and its values to the `DesignVariable`s that remedies may move.
    """

    name: str
    description: str
    case: type[Case]
    answers: type[Group]
    solve: Callable[[Any, Calculation], None]
    examples: Sequence[Mapping[str, Any]] = ()
    headline: Mapping[str, Sequence[str]] = field(default_factory=dict)
    datasheet: Sequence[Part] = ()
    also: Sequence[str] = ()
    levers: DesignVariables | None = None

    @cached_property
    def _entries(self) -> Mapping[str, Entry]:
        return {**entries(StudyResults), **entries(self.answers), **entries(self.case)}

    @cached_property
    def _numbers(self) -> frozenset[str]:
        return frozenset(name for name, entry in self._entries.items() if entry.form == "number")

    def _entry(self, name: str) -> Entry | None:
        return self._entries.get(name) or self._entries.get(generic_name(name))
