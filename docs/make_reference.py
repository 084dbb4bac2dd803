"""Write reference/fields.md and reference/tables.md from the code: `python docs/make_reference.py`."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from hxsize._contract.schema import entries
from hxsize._contract.study_results import StudyResults
from hxsize._fluids.user_table import FluidRow
from hxsize._registry.registry import installed
from hxsize._reporting.terminal.plugin_listing import field_rows
from hxsize.plugin import Case, Group
from hxsize.quantities import ZERO_CELSIUS
from hxsize.toolkit import BundleAnswers, BundleCase, ExchangerAnswers, ExchangerCase
from hxsize.toolkit._streams.fouling import SERVICES, THOUSANDTH
from hxsize.toolkit._tubes.alloys import ALLOYS
from hxsize_fundamentals._examples import EXAMPLES
from hxsize_fundamentals._materials import INSULANTS

FOLDER = Path(__file__).with_name("reference")
GENERATED = "<!-- Written by docs/make_reference.py. Edit the code that it reads, and not this page. -->"

FIELDS_LEAD = """\
# Fields

This page lists every input that a case can give and every value that a result can hold. `hxsize describe EQUIPMENT`
prints the same list for one equipment type, including a type from a plugin that you have installed.

A name is both the column header in a workbook and the key in Python or JSON. [Input files](input-files.md) gives the
other ways to spell a header. A `#` in a name stands for a number that counts from 1, as in `effects.2.area`.

The second column of each table shows the kind of value. For a quantity it shows one possible unit, and you may type
any other unit of the same kind. In Python and JSON, a plain number is in SI, with temperatures in K, angles in
degrees and fractions in place of percentages. A result holds the inputs as well as the values listed as results."""

TABLES_LEAD = """\
# Data tables

These are the values that hxsize uses when a case names a fouling service, an alloy or an insulant in place of a
number. They are typical values, so give your own where you have them. [Sources](../methods/sources.md) says where
they come from."""

FOULING_LEAD = """\
## Fouling resistances

Type a service in `hot.fouling` or `cold.fouling` to use its resistance. These are the usual design allowances for
tubular exchangers, and those for water assume a velocity above 0.9 m/s. The figure for warm service applies if the
stream itself gets hotter than 52 °C, or if the hot stream enters above 115 °C."""

ALLOYS_LEAD = """\
## Alloys

Type any of an alloy's names in a `material` field. The values are for about 100 °C where the source gave that, and
for room temperature otherwise. The cost correlation knows only a few metals, so each alloy is priced as the nearest
of them."""

INSULANTS_LEAD = """\
## Insulants

Type any of an insulant's names in the `material` field of a wall's layer. The conductivities are typical of new, dry
material, and hxsize adds `insulant_allowance` to them, which is 15% by default. The conductivity is constant below
the first temperature, and is extrapolated along a straight line above the last. A layer that leaves its service range
gives the verdict `fails`."""


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (headers, ["---"] * len(headers), *rows))


def field_table(model: type[Group], listed_above: type[Group] | None = None) -> str:
    """Tabulate a model's fields, less those listed above and each `cold.` field that has a `hot.` twin."""
    declared, left_out = entries(model), entries(listed_above) if listed_above else {}
    own = [
        entry
        for name, entry in declared.items()
        if name not in left_out and not (name.startswith("cold.") and f"hot{name[4:]}" in declared)
    ]
    rows = [(f"`{name}`", *rest) for name, *rest in field_rows(own)]
    return table(("Name", "Unit or choices", "Meaning"), rows) if rows else ""


def section(title: str, lead: str, inputs: str, results: str) -> Iterator[str]:
    yield from (f"## {title}", lead)
    for heading, body in (("Inputs", inputs), ("Results", results)):
        yield from (f"### {heading}", body) if body else ()


def equipment_section(name: str, lead: str, case: type[Case], answers: type[Group] | None = None) -> Iterator[str]:
    equipment = installed().find(name)
    tables = field_table(equipment.case, case), field_table(equipment.answers, answers)
    return section(f"`{name}`", lead, *tables)


def fields_page() -> str:
    parts = [
        FIELDS_LEAD,
        GENERATED,
        "## Every case",
        "These inputs identify a case and say what to do with it. Every equipment type has them.",
        field_table(Case),
        *section(
            "Every exchanger",
            "The types `shell-and-tube`, `condenser`, `reboiler` and `double-pipe` all have these fields. Each name "
            "that starts with `hot.` has a twin for the cold stream that starts with `cold.`. The coefficients in a "
            "result are based on the outside area.",
            field_table(ExchangerCase, Case),
            field_table(ExchangerAnswers),
        ),
        *section(
            "`shell-and-tube`",
            "These fields describe the shell and its tube bundle, and are in addition to those of every exchanger. "
            "The types `condenser` and `reboiler` have them too.",
            field_table(BundleCase, ExchangerCase),
            field_table(BundleAnswers, ExchangerAnswers),
        ),
    ]
    for name in ("condenser", "reboiler"):
        lead = f"A {name} has every field of `shell-and-tube`, and these as well."
        parts += equipment_section(name, lead, BundleCase, BundleAnswers)
    lead = "A double-pipe exchanger has the fields of every exchanger, and these for its pipes, fins and hairpins."
    parts += equipment_section("double-pipe", lead, ExchangerCase, ExchangerAnswers)
    lead = "An evaporator has no hot and cold streams. Its effects are numbered from the one that live steam heats."
    parts += equipment_section("evaporator", lead, Case)
    for name in EXAMPLES:
        description = installed().find(name).description
        lead = (
            f"This type covers {description[0].lower()}{description[1:]} Its modes are `rate` and `size`. An input "
            "that is described as a result is calculated in `rate`. In `size`, you give it and leave another blank."
        )
        parts += equipment_section(name, lead, Case)
    parts += [
        "## Results of the studies",
        "A result holds these values only if a study was run on it, such as a confidence study or a fouling trend.",
        field_table(StudyResults),
        "## Columns of the Fluids sheet",
        "Each row of the Fluids sheet gives the properties of one of your own fluids at one temperature. "
        "[Use your own fluid data](../how-to/own-fluid.md) shows how to fill it in.",
        field_table(FluidRow),
    ]
    return "\n\n".join(parts) + "\n"


def tables_page() -> str:
    fouling = [
        (", ".join(names), f"{figures[0] * THOUSANDTH:.6f}", f"{figures[-1] * THOUSANDTH:.6f}")
        for names, figures in SERVICES.items()
    ]
    alloys = [
        (
            *(alloy.name, alloy.conductivity, alloy.density, round(alloy.modulus / 1e9)),
            *(f"{alloy.expansion * 1e6:.1f}", alloy.priced_as, ", ".join(alloy.also)),
        )
        for alloy in ALLOYS
    ]
    alloy_headers = ("Conductivity, W/m·K", "Density, kg/m³", "Elastic modulus, GPa", "Expansion, µm/m·K")
    insulants = [
        (
            insulant.name,
            ", ".join(
                f"{k:.3f} at {t - ZERO_CELSIUS:.0f} °C"
                for t, k in zip(insulant.temperatures, insulant.conductivities, strict=True)
            ),
            " to ".join(f"{t - ZERO_CELSIUS:.0f}" for t in insulant.service),
            ", ".join(insulant.also),
        )
        for insulant in INSULANTS
    ]
    parts = [
        *(TABLES_LEAD, GENERATED),
        *(FOULING_LEAD, table(("Service", "Resistance, m²·K/W", "In warm service, m²·K/W"), fouling)),
        *(ALLOYS_LEAD, table(("Alloy", *alloy_headers, "Priced as", "Other names"), alloys)),
        *(INSULANTS_LEAD, table(("Insulant", "Conductivity, W/m·K", "Service range, °C", "Other names"), insulants)),
    ]
    return "\n\n".join(parts) + "\n"


PAGES = {FOLDER / "fields.md": fields_page, FOLDER / "tables.md": tables_page}

if __name__ == "__main__":
    for path, write in PAGES.items():
        path.write_text(write(), encoding="utf-8")
