"""Declare a field once; validation, templates, `describe` and datasheets all read the declaration."""

import datetime
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Literal, get_args

from pydantic import BaseModel, ConfigDict, Field

from hxsize._base.aliases import renamed_members
from hxsize._contract.misuse import warn_of_misuse
from hxsize._units.quantity import Rule
from hxsize.quantities import FRACTION, PRESSURE, Quantity

Mode = Literal["size", "rate", "simulate", "fouling"]


@dataclass(frozen=True, eq=False)
class Declaration:
    """What `field` knows beyond pydantic's own title, description and bounds."""

    quantity: Quantity | None
    also: tuple[str, ...]
    otherwise: tuple[str, ...]
    words: Mapping[str, object]
    alone: tuple[str, ...] = ()
    decisive: bool = False
    measured: bool = False
    roles: tuple[str, ...] = ()

    def __call__(self, schema: dict[str, Any]) -> None:
        """Put the unit in pydantic's JSON schema."""
        if self.quantity:
            schema["unit"] = self.quantity.base


def field(
    label: str,
    quantity: Quantity | None = None,
    description: str = "",
    *,
    default: Any = None,
    also: tuple[str, ...] = (),
    alone: tuple[str, ...] = (),
    decisive: bool = False,
    measured: bool = False,
    otherwise: tuple[str, ...] = (),
    words: Mapping[str, object] | None = None,
    roles: tuple[str, ...] = (),
    gt: float | None = None,
    ge: float | None = None,
    lt: float | None = None,
    le: float | None = None,
) -> Any:
    """Declare a field of a case or of its answers. Validation, templates and datasheets all read the declaration.

    Args:
        label: Its name in words, such as `"Inlet temperature"`.
        quantity: Its kind of quantity, from `hxsize.quantities`. None is for text, choices and counts.
        description: What it means, for `hxsize describe` and the template.
        default: Its value when blank, in SI. `...` makes it required.
        also: Other spellings of its header.
        alone: Spellings that need no group's name before them.
        decisive: Whether leaving it blank flatters the verdict. Its name with no group is then refused.
        measured: Whether it is a plant reading, which a row in `fouling` mode never takes from another row.
        otherwise: Fields of the same group that take an entry which this one cannot, such as a volume flow in a column
            of flows.
        words: Text that people type, and the value that each stands for.
        roles: The roles of the correlations that it selects by name.
        gt: It must be above this, in SI.
        ge: It must be at least this.
        lt: It must be below this.
        le: It must be at most this.

    Returns:
        A pydantic field.

    Examples:
        >>> from hxsize import quantities
        >>> class Tank(Case):
        ...     height: float | None = field("Height", quantities.LENGTH, "Of the straight side.", gt=0)
        >>> Tank(mode="rate", height=3.0).height
        3.0
    """
    if quantity is not None and quantity.rule not in get_args(Rule):
        warn_of_misuse(f"The quantity of the field '{label}' has the rule {quantity.rule!r}, which is ignored.")
    return Field(
        default,
        title=label,
        description=description or f"{label}.",
        json_schema_extra=Declaration(quantity, also, otherwise, words or {}, alone, decisive, measured, roles),
        gt=gt,
        ge=ge,
        lt=lt,
        le=le,
    )


class Group(BaseModel):
    """Fields that belong together. A group inside another gives dotted names, such as `hot.flow`."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def group(label: str, model: type[Group], *, also: tuple[str, ...] = ()) -> Any:
    """Declare a group of fields inside a case or its answers.

    Args:
        label: The word that leads its fields' labels, such as `"Hot"`.
        model: The class that declares them. All must be allowed to be blank.
        also: Other spellings of its name.

    Returns:
        A pydantic field.
    """
    return Field(default_factory=model, title=label, json_schema_extra=Declaration(None, also, (), {}))


@renamed_members(released="fields_to_clear")
class Case(Group):
    """The fields that every case has. Each equipment type's case extends it."""

    tag: str = field(
        "Tag",
        None,
        "The item's name.",
        default="",
        also=("tag no", "tag number", "item", "item no", "equipment no", "equipment tag", "exchanger"),
    )
    equipment: str = field(
        "Equipment",
        None,
        "The equipment type, as `hxsize plugins` lists it.",
        default="",
        also=("equipment type", "exchanger type"),
    )
    mode: Mode = field(
        "Mode",
        None,
        "The question: size the equipment, rate it against a duty, simulate its outlets, or find its fouling.",
        default=...,
        words={
            "sizing": "size",
            "design": "size",
            "rating": "rate",
            "check": "rate",
            "simulation": "simulate",
        },
    )
    service: str | None = field("Service", None, "What the item does.")
    scenario: str | None = field("Scenario", None, "Tells apart rows with one tag: summer, turndown.")
    date: datetime.date | None = field("Date", None, "The day of the readings, as 2026-03-31.")
    confidence: float | None = field(
        "Confidence",
        FRACTION,
        "The least probability of meeting that will do. In size, it takes the place of a margin.",
        ge=0.5,
        le=0.99,
    )
    scatter: str | None = field(
        "Scatter",
        None,
        "Replaces that of correlations, by name or role: `gnielinski 5%; bank-colburn 15%`, or `all 0%`.",
    )
    job: str | None = field("Job", None, "For the datasheet.", also=("job no", "project", "project no"))
    client: str | None = field("Client", None, "For the datasheet.", also=("customer",))
    location: str | None = field("Location", None, "For the datasheet.", also=("plant location",))
    revision: str | None = field("Revision", None, "For the datasheet.", also=("rev", "rev no"))
    remarks: str | None = field("Remarks", None, "For the datasheet.", also=("remark",))
    datasheet: bool | None = field("Datasheet", None, "Whether to write one. Default yes, in a run of up to 200 cases.")
    atmosphere: float | None = field(
        "Atmosphere",
        PRESSURE,
        "What gauge pressures are measured from. Default 1 atm.",
        also=("atmospheric pressure", "barometric pressure"),
        ge=30e3,
        le=150e3,
    )

    def fields_to_clear(self, changes: Mapping[str, Any]) -> Collection[str]:
        """Say which fields to blank so that the case does not contradict itself once others are changed.

        Tolerances, sweeps and scenarios all ask this. An exchanger frees an outlet here, so that its heat balance can
        close.

        Args:
            changes: The dotted fields that are about to be set, in SI.

        Returns:
            The dotted names of the fields to blank.
        """
        return ()
