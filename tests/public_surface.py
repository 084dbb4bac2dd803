"""List everything that a program or a plugin can depend on: names, arguments, fields, result keys and flags.

`python tests/public_surface.py > tests/releases/surface-N.json` records a release. A recorded file is never rewritten.
"""

import dataclasses
import importlib
import inspect
import json
import re

import typer
from pydantic import BaseModel

from hxsize._cli.app import app
from hxsize._contract import hooks
from hxsize._contract.results import Change, Notice, Problem, Refusal, Result
from hxsize._contract.schema import entries
from hxsize._registry.registry import installed

MODULES = ("hxsize", "hxsize.plugin", "hxsize.quantities", "hxsize.testing", "hxsize.toolkit")
BUILT_INS = ("condenser", "double_pipe", "evaporator", "fundamentals", "reboiler", "shell_and_tube")


def public_names(module):
    return getattr(module, "__all__", None) or [name for name in vars(module) if not name.startswith("_")]


def arguments(function):
    """Each argument as `name`, with `*` before a keyword-only one and `=` after one that may be left out."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = {"KEYWORD_ONLY": "*", "VAR_POSITIONAL": "...", "VAR_KEYWORD": "**"}
    return " ".join(marks.get(p.kind.name, "") + p.name + "=" * (p.default is not p.empty) for p in parameters)


def members(cls):
    """The attributes and methods that hxsize's own classes give this one. A method maps to its arguments."""
    found = {}
    for base in reversed(cls.__mro__):
        if base.__module__.startswith("hxsize"):
            found |= dict.fromkeys([*getattr(base, "__annotations__", {}), *vars(base)])
            source = inspect.getsource(base) if "__init__" in vars(base) else ""
            found |= dict.fromkeys(re.findall(r"self\.(\w+)(?=[^=\n(]* = )", source))
    return {
        name: arguments(member) if inspect.isroutine(member := getattr(cls, name, None)) and callable(member) else None
        for name in found
        if not name.startswith(("_", "model_"))
    }


def describe(item):
    if not inspect.isclass(item):
        is_function = inspect.isroutine(item) and item.__module__.startswith("hxsize")
        function = item if is_function else getattr(item, "function", None)
        return {"arguments": arguments(function)} if function else {}
    found = {"members": members(item), "abstract": sorted(getattr(item, "__abstractmethods__", ()))}
    if issubclass(item, tuple):
        found["length"] = len(item._fields)
    if not issubclass(item, BaseModel) and (dataclasses.is_dataclass(item) or not inspect.isabstract(item)):
        found["arguments"] = arguments(item)
    return found


def fields(declared):
    """Each field's form and SI unit, then any choices."""
    return {
        name: " | ".join([entry.form, entry.quantity.base if entry.quantity else "", *map(str, entry.choices)])
        for name, entry in declared.items()
    }


def surface():
    modules = [importlib.import_module(name) for name in (*MODULES, *(f"hxsize_{name}" for name in BUILT_INS))]
    built_in = [item for plugin in installed().plugins if plugin.is_built_in for item in plugin.equipment]
    return {
        "names": {
            f"{module.__name__}.{name}": describe(getattr(module, name))
            for module in modules
            for name in public_names(module)
        },
        "json": {model.__name__: list(model.model_fields) for model in (Result, Refusal, Problem, Notice, Change)},
        "hooks": {name: arguments(hook) for name, hook in vars(hooks).items() if name.startswith("hxsize_")},
        "inputs": {item.name: fields(entries(item.case)) for item in built_in},
        "results": {item.name: sorted(item._entries.keys() - entries(item.case).keys()) for item in built_in},
        "commands": {
            name: [flag for option in command.params for flag in (*option.opts, *option.secondary_opts)]
            for name, command in typer.main.get_command(app).commands.items()
        },
    }


if __name__ == "__main__":
    parts = (
        f'"{part}": {{\n' + ",\n".join(f"{json.dumps(name)}: {json.dumps(item)}" for name, item in items.items()) + "}"
        for part, items in surface().items()
    )
    print("{" + ",\n".join(parts) + "}")
