"""Ask one plugin what it offers, and check that the offers are sound."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import pluggy

from hxsize._base.names import key_of
from hxsize._base.version import API_VERSION, __version__
from hxsize._contract import hooks
from hxsize._contract.correlation import Correlation
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case, Group
from hxsize._contract.fluid import Fluid


class PluginError(ValueError):
    """Raised for a plugin that cannot be used. The message gives the cause and what to change."""


@dataclass
class Plugin:
    """One plugin: what it adds, or why it could not be loaded."""

    name: str
    package: str
    equipment: list[Equipment] = field(default_factory=list)
    fluids: list[Fluid] = field(default_factory=list)
    correlations: list[Correlation] = field(default_factory=list)
    checks: list[pluggy.HookImpl] = field(default_factory=list)
    failure: str | None = None
    source: object = None
    """The module or object that has its hooks."""

    @property
    def is_built_in(self) -> bool:
        return self.package.partition(" ")[0] == "hxsize"

    def claims(self) -> Iterator[tuple[tuple[str, str], str]]:
        """Yield each name that the plugin takes, as a key that no other plugin may have and a description."""
        for equipment in self.equipment:
            for key, name in {key_of(name): name for name in (*equipment.also, equipment.name)}.items():
                yield ("equipment", key), f"the equipment name '{name}'"
        for fluid in self.fluids:
            yield ("fluid", key_of(fluid.name)), f"the fluid name '{fluid.name}'"
        for item in self.correlations:
            yield (f"correlation {item.role}", key_of(item.name)), f"the {item.role} name '{item.name}'"


def gather(name: str, source: object, package: str) -> Plugin:
    """Call the plugin's hooks and check what they return. Raises PluginError, or whatever a hook raises."""
    needed = getattr(source, "HXSIZE_API", 1)
    if needed not in range(1, API_VERSION + 1):
        raise PluginError(
            f"it needs version {needed!r} of the plugin API, and hxsize {__version__} has version {API_VERSION}"
        )
    # A manager of its own, so that whatever goes wrong is known to be this plugin's.
    manager = pluggy.PluginManager("hxsize")
    manager.add_hookspecs(hooks)
    manager.register(source, name)
    manager.check_pending()
    if not manager.get_hookcallers(source):
        raise PluginError("it has no function marked @hookimpl, so it adds nothing")
    plugin = Plugin(
        name,
        package,
        _offered(manager.hook.hxsize_equipment(), Equipment),
        _offered(manager.hook.hxsize_fluids(), Fluid),
        _offered(manager.hook.hxsize_correlations(), Correlation),
        manager.hook.hxsize_check.get_hookimpls(),
        source=source,
    )
    for equipment in plugin.equipment:
        _check_equipment(equipment)
    for fluid in plugin.fluids:
        if not isinstance(getattr(fluid, "source", None), str):
            raise PluginError(f"the fluid '{fluid.name}' has no source, which results must cite")
    return plugin


def check_requirement(requirements: Iterable[str]) -> None:
    """pip only warns when it leaves a package with a version of hxsize that the package has ruled out."""
    for text in requirements:
        if text.lower().startswith("hxsize"):
            from packaging.requirements import Requirement

            wanted = Requirement(text)
            if key_of(wanted.name) == "hxsize" and not wanted.marker and __version__ not in wanted.specifier:
                raise PluginError(f"it needs hxsize{wanted.specifier}, and this is {__version__}")


def described(error: BaseException) -> str:
    return str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"


def _offered(answers: Iterable[Any], expected: type) -> list[Any]:
    items = [
        item
        for answer in answers
        for item in (answer if isinstance(answer, Iterable) and not isinstance(answer, str) else [answer])
    ]
    for item in items:
        if not isinstance(item, expected):
            raise PluginError(f"a hook returned {type(item).__name__} in place of {expected.__name__}")
        name = getattr(item, "name", None)
        if not isinstance(name, str) or not key_of(name):
            raise PluginError(f"one {expected.__name__} has no name")
    return items


def _check_equipment(equipment: Equipment) -> None:
    def is_list_of(items: object, kind: Any) -> bool:
        return isinstance(items, list | tuple) and all(isinstance(item, kind) for item in items)

    needs = {
        "case must be a class that extends Case": isinstance(equipment.case, type) and issubclass(equipment.case, Case),
        "answers must be a class that extends Group": isinstance(equipment.answers, type)
        and issubclass(equipment.answers, Group),
        "solve must be a function": callable(equipment.solve),
        "levers must be a function": equipment.levers is None or callable(equipment.levers),
        "description must be text": isinstance(equipment.description, str),
        "examples must be a list of mappings": is_list_of(equipment.examples, Mapping),
        "also must be a list of names": is_list_of(equipment.also, str),
        "headline must map each mode to a list of names": isinstance(equipment.headline, Mapping)
        and all(is_list_of(names, str) for names in equipment.headline.values()),
    }
    for need, is_met in needs.items():
        if not is_met:
            raise PluginError(f"in the equipment '{equipment.name}', {need}")
    equipment._entry("tag")  # Reads every declaration, so that a faulty one fails now.
