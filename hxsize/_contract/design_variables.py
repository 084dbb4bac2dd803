"""A lever: one thing about a unit or its service that could be changed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from hxsize._base.aliases import renamed_fields

Changes = Mapping[str, Any]
"""Fields to set, in SI. None blanks one."""


@renamed_fields(reach="limit")
class DesignVariable(NamedTuple):
    """For a unit that fails, the core finds the least move that makes it meet."""

    label: str
    name: str
    """The value that moves, from where the result has it."""
    limit: float | Sequence[Any]
    """The furthest that it may go; or the choices for it, the nearest first."""
    changes: Callable[[Any], Changes] | None = None
    """What to set in the case for a setting, if that is more than the field `name`."""
    headroom: bool = False
    """Whether it strains the unit. For one that meets, the core then finds how far it can go."""
    start: Any = 0
    """Where it stands, if the result does not have it."""


DesignVariables = Callable[[Any, Mapping[str, Any]], Iterable[DesignVariable]]
"""From a rated case and its values, the levers that apply to it."""
