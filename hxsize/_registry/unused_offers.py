"""Find what a plugin offers that nothing will ever use. The plugin is loaded all the same."""

from collections.abc import Iterator, Sequence
from typing import get_args

from hxsize._base.names import key_of, listed, suggestion
from hxsize._contract import hooks
from hxsize._contract.fields import Mode
from hxsize._contract.schema import entries
from hxsize._registry.loading import Plugin


def unused_offers(plugin: Plugin, plugins: Sequence[Plugin]) -> Iterator[str]:
    """Yield a sentence for each, worded to follow "In the plugin NAME,". `plugins` are all that are in use."""
    for name in vars(hooks):
        hook = getattr(plugin.source, name, None) if name.startswith("hxsize_") else None
        if callable(hook) and not hasattr(hook, "hxsize_impl"):
            yield f"{name} is never called. Mark it @hookimpl."
    yield from _correlations(plugin, plugins)
    for equipment in plugin.equipment:
        for mode, names in equipment.headline.items():
            if mode not in get_args(Mode):
                yield f"the headline of {equipment.name} has '{mode}', which is not a mode."
            if unknown := [name for name in names if not equipment._entry(name) and not is_standard(name, plugins)]:
                yield f"the headline of {equipment.name} names {listed(unknown, 'and')}, which it does not declare."


def is_standard(name: str, plugins: Sequence[Plugin]) -> bool:
    """Whether a built-in type declares this value. The toolkit's shared layouts name some that not every type has."""
    return any(item._entry(name) for plugin in plugins if plugin.is_built_in for item in plugin.equipment)


def _correlations(plugin: Plugin, plugins: Sequence[Plugin]) -> Iterator[str]:
    if not plugin.correlations:
        return
    fields = [entry for each in plugins for item in each.equipment for entry in entries(item.case).values()]
    roles = sorted({role for entry in fields for role in entry.declaration.roles})
    for item in plugin.correlations:
        selecting = [entry for entry in fields if item.role in entry.declaration.roles]
        if not selecting:
            hint = suggestion(item.role, roles) or f" The roles that are read: {listed(roles or ['none'], 'and')}."
            yield (
                f"no field reads the role '{item.role}' of the correlation {item.name}, so no case can select it."
                f"{hint} Equipment that looks a role up names it in the `roles` of a field."
            )
        for entry in selecting:
            if key_of(item.name) in map(key_of, map(str, (*entry.choices, *entry.declaration.words))):
                yield f"the correlation {item.name} is hidden by the built-in {entry.name} of that name. Rename it."
                break
