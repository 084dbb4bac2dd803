"""Find the installed plugins. Each is loaded on its own, so that a broken one stops no other."""

from collections.abc import Callable
from functools import cache, partial
from importlib.metadata import EntryPoint, entry_points

from hxsize._base.debug import show_traceback
from hxsize._base.names import key_of, listed, suggestion
from hxsize._contract.equipment import Equipment
from hxsize._contract.fluid import Fluid
from hxsize._contract.schema import Entry, entries
from hxsize._registry.guards import GuardedFluid
from hxsize._registry.loading import Plugin, PluginError, check_requirement, described, gather
from hxsize._registry.unused_offers import unused_offers


class Registry:
    """The plugins in use, and what they offer by name."""

    def __init__(self) -> None:
        self.plugins: list[Plugin] = []
        self._index()

    def load_installed(self) -> None:
        """Add every entry point of the group `hxsize`. pluggy's own loader stops at the first failure."""

        def turn(point: EntryPoint) -> tuple[bool, str, str]:
            # The built-ins go first, so that no other plugin can take a name from them.
            return not point.dist or point.dist.name != "hxsize", point.name, point.value

        for point in sorted(entry_points(group="hxsize"), key=turn):
            self.add(point.name, partial(_load, point), f"{point.dist.name} {point.dist.version}" if point.dist else "")

    def add(self, name: str, load: Callable[[], object], package: str = "") -> Plugin:
        """Add the module or object that `load` gives. A faulty one adds nothing but its failure."""
        try:
            plugin = gather(name, load(), package)
            self._check_unclaimed(plugin)
        except (Exception, SystemExit) as error:
            show_traceback(error)
            plugin = Plugin(name, package, failure=described(error))
        self.plugins.append(plugin)
        self._index()
        return plugin

    def remove(self, plugin: Plugin) -> None:
        self.plugins = [other for other in self.plugins if other is not plugin]
        self._index()

    def find(self, name: str) -> Equipment | None:
        """The equipment type with this name, however it is spelled."""
        return self._spellings.get(key_of(name))

    def owner(self, equipment: Equipment) -> Plugin:
        return next(plugin for plugin in self.plugins if equipment in plugin.equipment)

    def explain_missing(self, name: str | None) -> str:
        """Why a name finds no equipment type, and what to use instead."""
        names = [equipment.name for equipment in self.equipment]
        cause = (
            f"'{name}' is not an equipment type.{suggestion(name, names)}" if name else "No equipment type is given."
        )
        return " ".join([cause, f"Use {listed(names)}." if names else "Install a plugin.", *self.failures()])

    def failures(self) -> list[str]:
        """A sentence for each plugin that could not be loaded."""
        return [failure_of(plugin) for plugin in self.plugins if plugin.failure]

    def notices(self) -> list[str]:
        """The failures, and a sentence for each thing that a plugin offers to no effect."""
        return [
            *self.failures(),
            *(text for plugin in self.plugins if not plugin.is_built_in for text in self.unused(plugin)),
        ]

    def unused(self, plugin: Plugin) -> list[str]:
        """A sentence for each thing that this plugin offers to no effect."""
        return [f"In the plugin {plugin.name}, {text}" for text in unused_offers(plugin, self.plugins)]

    def choices(self, entry: Entry) -> list[object]:
        """A field's own choices, then the correlations that plugins offer for its roles."""
        offered = (item.name for item in self.correlations if item.role in entry.declaration.roles)
        return list(dict.fromkeys((*entry.choices, *offered)))

    def _index(self) -> None:
        self.equipment = [item for plugin in self.plugins for item in plugin.equipment]
        self._spellings = {key_of(name): item for item in self.equipment for name in (item.name, *item.also)}
        self.fluids: dict[str, Fluid] = {
            key_of(fluid.name): GuardedFluid(fluid, plugin.name) for plugin in self.plugins for fluid in plugin.fluids
        }
        # A role of a plugin's own may return several values, but those that the built-in equipment reads return one.
        built_in = (item for plugin in self.plugins if plugin.is_built_in for item in plugin.equipment)
        roles = {role for item in built_in for entry in entries(item.case).values() for role in entry.declaration.roles}
        self.correlations = [
            item if plugin.is_built_in else item._guarded(plugin.name, single_valued=item.role in roles)
            for plugin in self.plugins
            for item in plugin.correlations
        ]

    def _check_unclaimed(self, plugin: Plugin) -> None:
        owners = {key: other.name for other in self.plugins for key, _ in other.claims()}
        for key, words in plugin.claims():
            if key in owners:
                raise PluginError(f"{words} is already taken by the plugin {owners[key]}")
            owners[key] = plugin.name


@cache
def installed() -> Registry:
    """The registry of this process: the plugins installed in its environment, and those registered since."""
    registry = Registry()
    registry.load_installed()
    return registry


def failure_of(plugin: Plugin) -> str:
    hint = "Update or uninstall it." if plugin.package else "Correct it, or leave it out."
    return f"The plugin {plugin.name} could not be loaded ({plugin.failure}). {hint}"


def _load(point: EntryPoint) -> object:
    if point.dist and point.dist.name != "hxsize":
        check_requirement(point.dist.requires or ())
    return point.load()
