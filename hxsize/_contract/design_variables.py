"""A design variable: one thing about a unit or its service that could be changed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from hxsize._base.aliases import renamed_fields

Changes = Mapping[str, Any]
"""Fields to set, in SI. None blanks one."""


@renamed_fields(reach="limit")
class DesignVariable(NamedTuple):
    """One thing about a unit or its service that could be changed. Results call it a lever.

    For a unit that fails, hxsize finds the least change that makes it meet its duty.

    Attributes:
        label: The name of the remedy, such as `"Longer tubes"`.
        name: The dotted name of the value that moves. It starts from where the result has it.
        limit: The furthest that it may go, in SI; or a list of choices, the nearest first.
        changes: A function from a setting to the fields to set, in SI, where more than `name` must change. None blanks
            a field.
        headroom: Whether it loads the unit more. For a unit that meets its duty, hxsize then finds how far it can go.
        start: Its present value, if the result does not have it.
    """

    label: str
    name: str
    limit: float | Sequence[Any]
    changes: Callable[[Any], Changes] | None = None
    headroom: bool = False
    start: Any = 0


DesignVariables = Callable[[Any, Mapping[str, Any]], Iterable[DesignVariable]]
"""From a rated case and its values, the levers that apply to it."""
