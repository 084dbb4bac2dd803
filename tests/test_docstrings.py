"""Every public name has a docstring that gives its arguments and its result, and every example runs."""

import ast
import dataclasses
import doctest
import importlib
import inspect
import re
from functools import cached_property
from pathlib import Path

import griffe
import pytest

from hxsize.plugin import Correlation
from public_surface import BUILT_INS, MODULES, public_names

ROOT = Path(__file__).parents[1]
PUBLIC = [*MODULES, *(f"hxsize_{name}" for name in BUILT_INS)]
SOURCES = {
    ".".join(path.relative_to(home).with_suffix("").parts).removesuffix(".__init__"): path
    for home, pattern in ((ROOT, "hxsize/**/*.py"), (ROOT / "plugins", "hxsize_*/*.py"))
    for path in sorted(home.glob(pattern))
    if ">>> " in path.read_text(encoding="utf-8")
}


def gaps_of_function(function):
    text, signature = inspect.getdoc(function) or "", inspect.signature(inspect.unwrap(function))
    # A function whose keywords are a case's fields describes them together.
    named = [name for name in signature.parameters if name not in ("self", "cls") and "**fields:" not in text]
    gaps = [name for name in named if not re.search(rf"^\s+\**{name}:", text, re.MULTILINE)]
    gives = signature.return_annotation not in (None, "None")
    return gaps + ["its result"] * (gives and not re.search(r"^Returns:|^Return ", text, re.MULTILINE))


def gaps_of_class(cls):
    text = " ".join(base.__doc__ or "" for base in cls.__mro__)
    fields = [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    gaps = [name for name in getattr(cls, "_fields", fields) if not re.search(rf"^\s+{name}:", text, re.MULTILINE)]
    for name, member in vars(cls).items():
        if name.startswith(("_", "model_")):
            continue
        if isinstance(member, property | cached_property):
            gaps += [name] * (not any(getattr(base, name, None).__doc__ for base in cls.__mro__ if hasattr(base, name)))
        elif inspect.isroutine(method := getattr(cls, name)) and callable(method):
            # An override is described by its parent, and an alias by its new name.
            described = next(getattr(base, name) for base in reversed(cls.__mro__) if hasattr(base, name))
            gaps += [f"{name}: {gap}" for gap in gaps_of_function(described)]
            gaps += [name] * (not inspect.getdoc(described))
    return gaps


@pytest.mark.parametrize("module", PUBLIC)
def test_every_public_name_is_described(module):
    loaded, static, gaps = (
        importlib.import_module(module),
        griffe.load(module, search_paths=[ROOT, ROOT / "plugins"]),
        {},
    )
    for name in public_names(loaded):
        item = getattr(loaded, name)
        gaps[name] = [] if static[name].docstring or (inspect.isfunction(item) and item.__doc__) else ["a docstring"]
        if inspect.isclass(item):
            gaps[name] += gaps_of_class(item)
        elif inspect.isfunction(item) or isinstance(item, Correlation):
            gaps[name] += gaps_of_function(getattr(item, "function", item))
    assert not {name: found for name, found in gaps.items() if found}


def test_a_missing_argument_and_result_are_noticed():
    def area(diameter: float, length: float) -> float:
        """Find it.

        Args:
            diameter: In m.
        """

    assert gaps_of_function(area) == ["length", "its result"]


@pytest.mark.parametrize("module", SOURCES)
def test_the_examples_run(module):
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    names = vars(importlib.import_module(module))
    for node in ast.walk(ast.parse(SOURCES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Constant) and ">>> " in str(node.value):
            runner.run(doctest.DocTestParser().get_doctest(node.value, dict(names), module, None, 0))
    assert runner.tries
    assert not runner.failures
