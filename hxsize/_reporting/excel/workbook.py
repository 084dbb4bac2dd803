"""The results workbook: `Summary`, a datasheet for each case, and the inputs to run it again."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from hxsize._base.version import FORMAT, __version__
from hxsize._contract.fields import Case
from hxsize._contract.results import Origin, Result
from hxsize._contract.schema import entries
from hxsize._fluids.user_table import FluidRow
from hxsize._reading.rows import FORMAT_PROPERTY
from hxsize._registry.registry import Registry
from hxsize._reporting.document.summary import full_tag
from hxsize._reporting.excel.about import write_about
from hxsize._reporting.excel.book import Book
from hxsize._reporting.excel.datasheet import write_datasheet
from hxsize._reporting.excel.inputs import write_inputs
from hxsize._reporting.excel.summary import write_summary
from hxsize._reporting.excel.tables import write_tables

MOST_DATASHEETS = 200
"""In a run of more cases, they are written only on request."""


class Run(NamedTuple):
    results: Sequence[Result]
    fluids: Sequence[Origin]
    notices: Sequence[str]


def with_datasheets(results: Sequence[Result], datasheets: bool | None) -> list[int]:
    """Return the indices of the results that get a datasheet."""
    usual = len(results) <= MOST_DATASHEETS
    return [
        place
        for place, result in enumerate(results)
        if not result.error and (result.values.get("datasheet", usual) if datasheets is None else datasheets)
    ]


def write_results(
    book: Book, run: Run, registry: Registry, datasheets: bool | None, progress: Callable[[int, int], None] | None
) -> None:
    results = run.results
    types = [registry.find(result.equipment or "") for result in results]
    book.workbook.set_custom_property(FORMAT_PROPERTY, FORMAT)
    book.workbook.set_properties({"comments": f"Written by hxsize {__version__}"})
    wanted = {place: equipment for place in with_datasheets(results, datasheets) if (equipment := types[place])}
    for place in wanted:
        results[place]._found()  # Summary shows the remedies too, and comes first.
    names = {place: book.sheet_name(full_tag(results[place])) for place in wanted}
    write_summary(book, book.workbook.add_worksheet("Summary"), results, types, list(map(names.get, range(len(types)))))
    for done, (place, equipment) in enumerate(wanted.items(), 1):
        write_datasheet(book, names[place], results[place], equipment)
        if progress:
            progress(done, len(wanted))
    write_tables(book, [results[place] for place in wanted], list(wanted.values()))
    declared = [entries(equipment.case if equipment else Case) for equipment in types]
    write_inputs(book, "Cases", _distinct_origins(results), declared)
    if run.fluids:
        write_inputs(book, "Fluids", run.fluids, [entries(FluidRow)] * len(run.fluids))
    write_about(book, registry, run.notices)


def _distinct_origins(results: Sequence[Result]) -> list[Origin]:
    """Cases from Python may share a tag, which a workbook's may not, so each repeat gets a scenario."""
    origins, seen = [], dict[tuple[str, str, str | None], int]()
    for result in results:
        origin = result._origin or Origin({"tag": result.tag})
        identity = result.tag.casefold(), (result.scenario or "").casefold(), result.date
        seen[identity] = copy = seen.get(identity, 0) + 1
        if copy > 1 and not result.error:
            origin = replace(origin, inputs=origin.inputs | {"scenario": f"{result.scenario or 'run'} {copy}"})
        origins.append(origin)
    return origins
