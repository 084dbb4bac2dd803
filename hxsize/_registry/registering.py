"""Plugins that are not installed: a single file, or objects from a notebook."""

import os
import sys
import warnings
from collections.abc import Mapping
from functools import partial
from hashlib import sha256
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import NamedTuple

from hxsize._contract.correlation import Correlation
from hxsize._contract.equipment import Equipment
from hxsize._contract.fluid import Fluid
from hxsize._contract.hooks import hookimpl
from hxsize._registry.loading import Plugin, PluginError
from hxsize._registry.registry import failure_of, installed

_HOOKS = {Equipment: "hxsize_equipment", Fluid: "hxsize_fluids", Correlation: "hxsize_correlations"}


class Script(NamedTuple):
    """A file as it was when it was read, so that every process runs the same code."""

    path: Path
    code: bytes


_registered: dict[str, tuple[object, Plugin]] = {}
_unpacked = b""


def register(plugin: object, name: str | None = None) -> None:
    """Use a plugin that is not installed, in this process and in its workers.

    Args:
        plugin: The path of a Python file, a module or an object with hooks, one hook, or one `Equipment`, `Fluid` or
            `Correlation`.
        name: The name to list it by. It replaces a plugin that was registered under the same name.

    Raises:
        PluginError: If the plugin cannot be loaded.
    """
    added = add(plugin, name)
    if added.failure:
        remove(added.name)
        raise PluginError(failure_of(added))
    for message in installed().unused(added):
        warnings.warn(message, UserWarning, stacklevel=2)


def add(source: object, name: str | None = None) -> Plugin:
    """As `register`, but a plugin that fails stays on record, so that each run names it."""
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        try:
            source, name = Script(path.absolute(), path.read_bytes()), name or str(path)
        except OSError as error:
            raise PluginError(f"The plugin {path} cannot be opened: {error.strerror}. Check its name.") from None
    name = name or str(getattr(source, "name", None) or getattr(source, "__name__", type(source).__name__))
    remove(name)
    plugin = installed().add(name, partial(_hooks_of, source))
    _registered[name] = source, plugin
    return plugin


def remove(name: str) -> None:
    if name in _registered:
        installed().remove(_registered.pop(name)[1])


def packed() -> bytes:
    """The registered plugins, for another process. cloudpickle carries what a notebook defined, as pickle cannot."""
    sources = {name: source for name, (source, plugin) in _registered.items() if plugin in installed().plugins}
    if not sources:
        return b""
    import cloudpickle

    return bytes(cloudpickle.dumps(sources))


def unpack(package: bytes) -> None:
    """In a worker, make the registered plugins those that were packed."""
    global _unpacked
    if package != _unpacked:
        import pickle

        sources: Mapping[str, object] = pickle.loads(package) if package else {}
        for name in list(_registered):
            remove(name)
        for name, source in sources.items():
            add(source, name)
        _unpacked = package


def _hooks_of(source: object) -> object:
    if isinstance(source, Script):
        # A name of its own, so that a file called fluids.py hides no library.
        module = ModuleType(f"hxsize_script_{sha256(bytes(source.path)).hexdigest()[:12]}")
        module.__file__ = str(source.path)
        sys.modules[module.__name__] = module
        exec(compile(source.code, source.path, "exec", dont_inherit=True), vars(module))
        return module
    for kind, hook in _HOOKS.items():
        if isinstance(source, kind):
            return SimpleNamespace(**{hook: hookimpl(lambda: [source])})
    if callable(source) and (called := getattr(source, "__name__", "")).startswith("hxsize_"):
        return SimpleNamespace(**{called: source if hasattr(source, "hxsize_impl") else hookimpl(source)})
    return source
