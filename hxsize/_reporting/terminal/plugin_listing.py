"""Print what the plugins offer. This imports none of the solver, so that these commands start quickly."""

from collections.abc import Iterable

from hxsize._contract.equipment import Equipment
from hxsize._contract.schema import Entry, entries
from hxsize._registry.registry import Registry
from hxsize._reporting.terminal.printing import Styled, print_table, say


def print_plugins(registry: Registry) -> None:
    rows = []
    for plugin in registry.plugins:
        offers = [
            *(f"equipment {item.name}: {item.description}" for item in plugin.equipment),
            *(f"fluid {item.name}" for item in plugin.fluids),
            *(f"correlation {item.name} ({item.role})" for item in plugin.correlations),
            *(["design checks"] if plugin.checks else []),
            *(f"warning: {text}" for text in registry.unused(plugin)),
        ]
        failure = Styled(f"not loaded: {plugin.failure}", "red") if plugin.failure else None
        rows.append((plugin.name, plugin.package, failure or "\n".join(offers)))
    print_table(("Plugin", "Package", "Adds"), rows)


def field_rows(declared: Iterable[Entry], registry: Registry | None = None) -> list[tuple[str, str, str]]:
    """Each field's name, what it takes, and its meaning. With a `registry`, the choices include its plugins'."""
    rows = []
    for entry in declared:
        takes = entry.quantity.si or entry.form if entry.quantity else entry.form
        meaning = f"{entry.full_label}." + ("" if entry.description == f"{entry.label}." else f" {entry.description}")
        choices = registry.choices(entry) if registry else entry.choices
        rows.append((entry.name, ", ".join(map(str, choices)) or takes, meaning + " Required." * entry.required))
    return rows


def print_fields(equipment: Equipment, registry: Registry) -> None:
    say(f"{equipment.name}: {equipment.description}\n")
    print_table(("Field", "Takes", "Meaning"), field_rows(entries(equipment.case).values(), registry), "Inputs")
    say("")
    print_table(("Value", "Shown in", "Meaning"), field_rows(entries(equipment.answers).values()), "Results")
