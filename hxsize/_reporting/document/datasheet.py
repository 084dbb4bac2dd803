"""What a case's datasheet says: any forms, the calculation, and the studies, each on a page of its own."""

from collections.abc import Iterable, Sequence

from hxsize._base.debug import show_traceback
from hxsize._base.names import listed
from hxsize._base.version import __version__
from hxsize._contract.datasheet_parts import Form, Listing, Part
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case
from hxsize._contract.results import Result
from hxsize._contract.schema import entries, generic_name
from hxsize._registry.registry import installed
from hxsize._registry.unused_offers import is_standard
from hxsize._reporting.document.blocks import BlockBuilder, expanded
from hxsize._reporting.document.model import Block, Datasheet, Page, Text, TextRole
from hxsize._reporting.document.study_results import study_parts, study_sentences
from hxsize._reporting.document.summary import outcome, solved_for
from hxsize._units.quantity import UnitSystem, showing

FAULT = "The datasheet's layout failed"
LEFT_OUT = "The datasheet's layout names"
DISCLAIMER = "Thermal calculation only; not a pressure-vessel design."


def build_datasheet(result: Result, equipment: Equipment, units: UnitSystem) -> Datasheet:
    try:
        return _datasheet(result, equipment, units, equipment.datasheet or _plain_layout(result, equipment), "")
    except Exception as error:  # A plugin's layout must not cost the user the results.
        return fallback_datasheet(result, equipment, units, error)


def fallback_datasheet(result: Result, equipment: Equipment, units: UnitSystem, error: Exception) -> Datasheet:
    """A plain list of inputs and results, for a layout that failed."""
    show_traceback(error)
    fault = f"{FAULT} for {equipment.name} ({type(error).__name__}: {error}), so this is a plain list."
    return _datasheet(result, equipment, units, _plain_layout(result, equipment), fault)


def _plain_layout(result: Result, equipment: Equipment) -> list[Listing]:
    names = [name for name in result.values if name not in Case.model_fields]
    given = [name for name in names if generic_name(name) in entries(equipment.case)]
    return [Listing("Inputs", given), Listing("Results", [name for name in names if name not in given])]


def _datasheet(
    result: Result, equipment: Equipment, units: UnitSystem, layout: Sequence[Part], fault: str
) -> Datasheet:
    with showing(units):
        parts = list(expanded(layout, result))
        on_form, builder = BlockBuilder(result, equipment, units, form=True), BlockBuilder(result, equipment, units)
        forms = [
            Page(kind="form", title=part.title, blocks=[*on_form.blocks(part.parts), *_form_remarks(result)])
            for part in parts
            if isinstance(part, Form)
        ]
        body = list(builder.blocks(part for part in parts if not isinstance(part, Form)))
        calculation = [
            *_text("found", [solved_for(result, equipment)]),
            *_text("reasons", [fault, *result.reasons]),
            *_text("studies", study_sentences(result)),
            *_text("remedies", (change.message for change in result.remedies)),
            *_text("headroom", (change.message for change in result.headroom)),
            *_text("warnings", [*(each.message for each in result.warnings), _left_out(builder, on_form)]),
            *_text("remarks", [] if forms else [result.values.get("remarks")]),
            *body,
            *_text("assumptions", result.assumptions),
            *_text("methods", (f"{method}." for method in result.methods)),
        ]
        pages = [*forms, Page(kind="calculation", title=result.tag, blocks=calculation)]
        if studies := list(builder.blocks(study_parts(result, equipment))):
            blocks = [*_text("studies", study_sentences(result)), *studies]
            pages.append(Page(kind="studies", title=result.tag, blocks=blocks))
    details = [result.values.get("service"), result.scenario, result.date]
    details += [f"{name} {result.values[name]}" for name in ("job", "revision") if name in result.values]
    return {
        "tag": result.tag,
        "subtitle": " · ".join(str(item) for item in details if item),
        "equipment": equipment.name,
        "mode": result.mode or "",
        "outcome": outcome(result),
        "units": units,
        "footer": f"{DISCLAIMER} hxsize {__version__}",
        "pages": pages,
    }


_TITLES = {
    "remedies": "What would fix it: any one of these, each confirmed by a rating",
    "headroom": "Headroom, one at a time",
    "warnings": "Warnings",
    "remarks": "Remarks",
    "assumptions": "Assumptions",
    "methods": "Methods, sources and ranges",
}


def _text(role: TextRole, paragraphs: Iterable[object]) -> list[Block]:
    """A block of text, or none if there is nothing to say."""
    filled = [str(paragraph) for paragraph in paragraphs if paragraph]
    return [Text(type="text", title=_TITLES.get(role, ""), role=role, paragraphs=filled)] if filled else []


def _form_remarks(result: Result) -> list[Block]:
    # The specification sheet may be sent without its calculation page, so it carries the warnings too.
    doubts = ["The thermal check FAILS."] * (result.verdict == "fails")
    doubts += [f"Warnings: {len(result.warnings)}."] * bool(result.warnings)
    caution = [" ".join([*doubts, "See the calculation on the next page."])] * bool(doubts)
    return [
        Text(type="text", title="Remarks", role="caution", paragraphs=caution),
        Text(type="text", title="", role="remarks", paragraphs=[str(result.values.get("remarks", ""))]),
    ]


def _left_out(*builders: BlockBuilder) -> str | None:
    undeclared = sorted({name for each in builders for name in each.undeclared})
    names = [name for name in undeclared if not is_standard(name, installed().plugins)]
    return f"{LEFT_OUT} {listed(names, 'and')}, which the equipment does not declare." if names else None
