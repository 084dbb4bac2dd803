"""What comes out of a case: a result, or an error that says what to change."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, PrivateAttr, model_serializer, model_validator

Value = bool | int | float | str | list[float]


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Problem(_Record):
    """One thing that is wrong with a case, and where it is.

    Attributes:
        field: The dotted name of the field, if one is at fault.
        sheet: The worksheet, for a case from a workbook.
        cell: The cell, such as `C4`, for a case from a workbook or a CSV file.
        message: The cause, and what to change.
    """

    field: str | None = None
    sheet: str | None = None
    cell: str | None = None
    message: str

    def __str__(self) -> str:
        cell = f"{self.sheet}!{self.cell}" if self.sheet and self.cell else self.cell
        place = f"{cell} ({self.field})" if cell and self.field else cell or self.field
        return f"{place}: {self.message}" if place else self.message


class Refusal(_Record):
    """Why a case was not computed."""

    code: str
    message: str
    problems: list[Problem]


class Notice(_Record):
    """A warning on a computed case."""

    code: str
    message: str


class Change(_Record):
    """The change in one design variable at which a rating just meets its duty. A rating has confirmed it."""

    lever: str
    field: str
    before: Value
    after: Value
    changes: dict[str, Value | None]
    """What to set in the case, in SI. None blanks a field."""
    message: str


class CaseError(ValueError):
    """Raised for a case that cannot be computed. hxsize finds the cell of each field that it names.

    Args:
        code: A short name for programs, such as `"missing"`. Keep it the same from release to release.
        message: The cause, and what to change.
        *fields: The dotted names of the fields at fault.

    Attributes:
        problems: A `Problem` for each field.

    Examples:
        >>> print(CaseError("missing", "rate needs the height. Give it.", "height"))
        height: rate needs the height. Give it.
    """

    def __init__(self, code: str, message: str, *fields: str) -> None:
        super().__init__(code, message, *fields)
        self.code = code
        self.problems = [Problem(field=name, message=message) for name in fields or (None,)]

    @classmethod
    def of(cls, code: str, problems: Sequence[Problem]) -> Self:
        """Make an error with several problems, so that the user can correct them all at once.

        Args:
            code: A short name for programs.
            problems: Each field at fault, with its own message.

        Returns:
            The error, to raise.
        """
        error = cls(code, "")
        error.problems = list(problems)
        return error

    @property
    def message(self) -> str:
        """Every problem with its place. Places that share a cause share a line."""
        places: dict[str, list[str]] = {}
        for problem in self.problems:
            places.setdefault(problem.message, []).append(str(problem).removesuffix(problem.message)[:-2])
        return "\n".join(
            f"{', '.join(found)}: {message}" if any(found) else message for message, found in places.items()
        )

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Typed:
    """An entry that could not be read, kept as it was typed."""

    text: str


UNKNOWN = Typed("?")


@dataclass
class Origin:
    """What a results workbook needs in order to run the case again."""

    inputs: dict[str, Any] = field(default_factory=dict)
    """Fields in SI, or `Typed`."""
    carried: dict[str, Any] = field(default_factory=dict)
    """The user's own columns, by header."""
    tolerances: dict[str, float] = field(default_factory=dict)
    given: dict[str, Any] = field(default_factory=dict, compare=False)
    """The inputs before the calculation filled in its defaults, and what it had chosen."""
    chosen: dict[str, Any] = field(default_factory=dict, compare=False)
    find_changes: "Callable[[Result], list[Change]] | None" = field(default=None, compare=False)
    found_changes: list[Change] | None = field(default=None, compare=False)
    """Those found on first use stay here, so that looking at a result changes neither its JSON nor its equality."""


class Result(_Record):
    """The answer to one case.

    Attributes:
        tag: The item's name.
        equipment: The equipment type.
        mode: `size`, `rate`, `simulate` or `fouling`.
        scenario: The scenario, if the row has one.
        date: The date of the readings, as `2026-03-31`.
        verdict: `"meets"` or `"fails"`, or None where nothing was asked.
        reasons: Each thing that falls short, and by how much.
        values: The resolved inputs and the answers by their dotted names, in SI.
        tables: Further rows, such as the best designs of a search, in SI.
        warnings: Each has a `code` and a `message`.
        assumptions: Each default that affects the answer.
        methods: The correlations and data that the answer rests on.
        error: For a refused case, its `code`, `message` and `problems`.
    """

    tag: str
    equipment: str | None = None
    mode: str | None = None
    scenario: str | None = None
    date: str | None = None
    verdict: Literal["meets", "fails"] | None = None
    reasons: list[str] = []
    values: dict[str, Value] = {}
    tables: dict[str, list[dict[str, Value]]] = {}
    warnings: list[Notice] = []
    assumptions: list[str] = []
    methods: list[str] = []
    error: Refusal | None = None

    _origin: Origin | None = PrivateAttr(None)
    _changes: list[Change] | None = PrivateAttr(None)

    @property
    def remedies(self) -> list[Change]:
        """For a `rate` case that fails, the smallest change in each design variable that makes it meet.

        They are found on first use.
        """
        return self._found() if self.verdict == "fails" else []

    @property
    def headroom(self) -> list[Change]:
        """For a `rate` case that meets, how far each operating condition can change before it fails.

        They are found on first use.
        """
        return self._found() if self.verdict == "meets" else []

    def _found(self) -> list[Change]:
        if self._known is None and self._origin and self._origin.find_changes:
            self._origin.found_changes = self._origin.find_changes(self)
        return self._known or []

    @property
    def _known(self) -> list[Change] | None:
        return self._origin.found_changes if self._changes is None and self._origin else self._changes

    @model_serializer(mode="wrap")
    def _with_changes(self, plain: Callable[[Self], dict[str, Any]]) -> dict[str, Any]:
        """Add the remedies and headroom to the JSON. They are null if the run did not look for them."""
        fields, found = plain(self), self._changes
        for name, verdict in (("remedies", "fails"), ("headroom", "meets")) if "verdict" in fields else ():
            fields[name] = None if found is None else [c.model_dump() for c in found if self.verdict == verdict]
        return fields

    @model_validator(mode="wrap")
    @classmethod
    def _from_saved(cls, fields: Any, plain: Callable[[Any], Self]) -> Self:
        result = plain(fields)
        if isinstance(fields, dict) and fields.get("remedies") is not None:
            result._changes = [Change(**each) for each in (*fields["remedies"], *(fields.get("headroom") or ()))]
        return result
