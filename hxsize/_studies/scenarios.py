"""Further scenarios and readings of one tag, which take what they leave blank from its first row."""

from collections.abc import Sequence

from hxsize._base.names import listed
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case
from hxsize._contract.results import UNKNOWN, CaseError, Origin, Typed
from hxsize._contract.schema import label_of
from hxsize._execution.solving import Read
from hxsize._reading.files import common_fields
from hxsize._reading.headers import bind
from hxsize._reading.rows import Row
from hxsize._studies.variants import displaced, other_forms

_TELLING = {"scenario", "date"}
_OWN = {*_TELLING, "tag", "remarks"}


def link(rows: Sequence[Row]) -> None:
    """Point each row that has a scenario or a date to the first row of its tag."""
    headers = {column.header for row in rows for column in row.columns}
    if not any((binding := bind(Case, header)) and binding.name in _TELLING for header in headers):
        return
    firsts: dict[str, Row] = {}
    for row in rows:
        typed = common_fields(row)
        if "tag" in typed and (first := firsts.setdefault(typed["tag"].casefold(), row)) is not row:
            row.first = first if _TELLING & typed.keys() and not row.repeats else None


def not_taken(equipment: Equipment, own: Origin, first: Origin) -> list[str]:
    """Return the first row's fields that a complete row lacks, and whose absence makes its verdict optimistic."""
    return [
        name
        for name, value in first.inputs.items()
        if value
        and (forms := {name, *other_forms(equipment, name)}).isdisjoint(own.given)
        and any((entry := equipment._entry(form)) and entry.declaration.decisive for form in forms)
    ]


def inherit(read: Read, equipment: Equipment, first: Origin, where: str) -> None:
    """Fill the row's blanks. Raises CaseError if the first row has a cell that could not be read."""
    own = read.parsed.origin.inputs
    mode = own.get("mode", first.inputs.get("mode"))
    if "date" in own and "mode" not in own and mode != "fouling":
        raise CaseError("missing", "A dated row must say its mode. For plant readings, that is fouling.", "mode")
    offered = {
        name: value
        for name, value in first.inputs.items()
        if name not in own
        and name not in _OWN
        and (entry := equipment._entry(name))
        and not (mode == "fouling" and entry.declaration.measured)
        and not (name == "confidence" and (mode not in ("size", "rate") or "margin" in own))
        and not (name == "margin" and "confidence" in own)
    }
    if unread := [name for name, value in offered.items() if isinstance(value, Typed) and value != UNKNOWN]:
        message = f"This row takes {listed(unread, 'and')} from {where}, where it cannot be read. Correct it there."
        raise CaseError("invalid-input", message, "tag")
    changes = {name: value for name, value in own.items() if name == "mode" or name not in Case.model_fields}
    for name in displaced(equipment, first.inputs, changes):
        offered.pop(name, None)
    read.parsed.fill(offered, first.tolerances)
    readings = [
        label_of(entry, name).lower()
        for name, value in offered.items()
        if (entry := equipment._entry(name)) and entry.declaration.measured and value != UNKNOWN
    ]
    among = f", among them the {listed(readings, 'and')}" if readings else ""
    read.assumptions += [f"Blank fields are those of {where}{among}."] * bool(offered)
