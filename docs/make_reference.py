"""Write reference.md from the fields' declarations and the toolkit's tables."""

from pathlib import Path

from hxsize._contract.schema import entries
from hxsize._contract.study_results import StudyResults
from hxsize._fluids.user_table import FluidRow
from hxsize._registry.registry import installed
from hxsize._reporting.terminal.plugin_listing import field_rows
from hxsize.plugin import Case
from hxsize.quantities import ZERO_CELSIUS
from hxsize.toolkit import BundleAnswers, BundleCase, ExchangerAnswers, ExchangerCase
from hxsize.toolkit._streams.fouling import SERVICES, THOUSANDTH
from hxsize.toolkit._tubes.alloys import ALLOYS
from hxsize_fundamentals._examples import EXAMPLES
from hxsize_fundamentals._materials import INSULANTS


def table(title, headers, rows, lead=""):
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (headers, ["---"] * len(headers), *rows)]
    return "\n\n".join(filter(None, (f"## {title}", lead, "\n".join(lines))))


def fields(title, model, shared=None, lead=""):
    declared = entries(model)
    own = [entry for name, entry in declared.items() if not (name.startswith("cold.") and f"hot{name[4:]}" in declared)]
    rows = [(f"`{name}`", *rest) for name, *rest in field_rows(own) if not shared or name not in entries(shared)]
    return table(title, ("Name", "Such as", "Meaning"), rows, lead) if rows else ""


def reference():
    parts = [
        "# Reference\n\nWritten by `docs/make_reference.py`. `hxsize describe EQUIPMENT` prints the same fields.",
        fields("Fields of every exchanger", ExchangerCase, lead="Each `hot.` name has a `cold.` twin."),
        fields("Results of every exchanger", ExchangerAnswers, lead="Coefficients are on the outside area."),
    ]
    parts.append(fields("More fields of shell-and-tube, condenser and reboiler", BundleCase, ExchangerCase))
    parts.append(fields("More results of shell-and-tube, condenser and reboiler", BundleAnswers, ExchangerAnswers))
    for name in ("condenser", "reboiler", "double-pipe"):
        equipment = installed().find(name)
        is_bundle = issubclass(equipment.case, BundleCase)
        parts.append(fields(f"More fields of {name}", equipment.case, BundleCase if is_bundle else ExchangerCase))
        shared = BundleAnswers if is_bundle else ExchangerAnswers
        parts.append(fields(f"More results of {name}", equipment.answers, shared))
    for equipment in map(installed().find, ("evaporator", *EXAMPLES)):
        parts.append(fields(f"Fields of {equipment.name}", equipment.case, Case))
        parts.append(fields(f"Results of {equipment.name}", equipment.answers))
    parts.append(fields("Results of the studies", StudyResults))
    parts.append(fields("Columns of the Fluids sheet", FluidRow))
    fouling = [(", ".join(names), " or ".join(f"{f * THOUSANDTH:.6f}" for f in row)) for names, row in SERVICES.items()]
    warm = "The second figure is for water above 52 °C or a hot inlet above 115 °C. Water is faster than 0.9 m/s."
    alloys = [
        (
            a.name,
            a.conductivity,
            a.density,
            round(a.modulus / 1e9),
            f"{a.expansion * 1e6:.1f}",
            a.priced_as,
            ", ".join(a.also),
        )
        for a in ALLOYS
    ]
    insulants = [
        (
            item.name,
            ", ".join(
                f"{k:.3f} at {t - ZERO_CELSIUS:.0f}"
                for t, k in zip(item.temperatures, item.conductivities, strict=True)
            ),
            " to ".join(f"{t - ZERO_CELSIUS:.0f}" for t in item.service),
            ", ".join(item.also),
        )
        for item in INSULANTS
    ]
    parts += [
        table("Insulants", ("Material", "W/m·K at °C, before the allowance", "Service, °C", "Also"), insulants),
        table("Typical fouling", ("Service", "m²·K/W"), fouling, warm),
        table("Tube alloys", ("Material", "W/m·K", "kg/m³", "GPa", "µm/m·K", "Priced as", "Also"), alloys),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("reference.md").write_text(reference(), encoding="utf-8")
