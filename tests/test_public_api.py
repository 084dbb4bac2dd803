"""What is public, and who may import what."""

import ast
import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PUBLIC = {"hxsize", "hxsize.plugin", "hxsize.quantities", "hxsize.testing", "hxsize.toolkit"}
PLUGINS = sorted([*ROOT.glob("plugins/hxsize_*"), *ROOT.glob("plugins/*/src/hxsize_*")])


def nodes(folder):
    for path in folder.rglob("*.py"):
        yield from ((path, node) for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def imported(node):
    if isinstance(node, ast.Import):
        return [(alias.name, None) for alias in node.names]
    return [(node.module or "", alias.name) for alias in node.names] if isinstance(node, ast.ImportFrom) else []


@pytest.mark.parametrize("module", sorted(PUBLIC - {"hxsize.quantities"}))
def test_the_manual_lists_every_public_name_and_no_other(module):
    page = (ROOT / "docs" / "reference" / "api.md").read_text(encoding="utf-8")
    section = page.partition(f"## [{module}]")[2].partition("## ")[0]
    assert set(re.findall(r"`(\w+)`", section)) == set(importlib.import_module(module).__all__)


@pytest.mark.parametrize("module", [*sorted(PUBLIC), *(path.name for path in ROOT.glob("plugins/hxsize_*"))])
def test_the_manual_is_built_from_each_public_modules_docstrings(module):
    assert any(f"::: {module}\n" in page.read_text(encoding="utf-8") for page in ROOT.glob("docs/reference/api/*.md"))


def test_imports_run_one_way():
    """The contracts are in pyproject.toml."""
    lint = "from importlinter.cli import lint_imports; raise SystemExit(lint_imports(no_cache=True))"
    done = subprocess.run([sys.executable, "-c", lint], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout
    assert "0 broken" in done.stdout


def test_no_other_module_of_the_core_looks_public():
    found = {f"hxsize.{path.stem}" for path in ROOT.glob("hxsize/[a-z]*") if path.name != "py.typed"}
    assert found == PUBLIC - {"hxsize"}
    assert not list(ROOT.glob("hxsize/toolkit/[a-z]*"))


def test_the_core_imports_no_plugin_and_does_not_single_one_out():
    assert not [
        path for path, node in nodes(ROOT / "hxsize") for module, _ in imported(node) if module[:7] == "hxsize_"
    ]
    core = " ".join(path.read_text(encoding="utf-8") for path in (ROOT / "hxsize").rglob("*.py"))
    core = re.sub(r">>> .*", "", core)  # A docstring's example has to name some equipment.
    assert not re.findall(r"(?i)shell.and.tube|double.pipe", core)


@pytest.mark.parametrize("folder", PLUGINS, ids=lambda folder: folder.name)
def test_a_plugin_uses_no_other_and_nothing_private(folder):
    assert (folder / "py.typed").exists()
    for path, node in nodes(folder):
        for module, name in imported(node):
            if module.startswith("hxsize") and module.partition(".")[0] != folder.name:
                assert module in PUBLIC, path
                assert not (name or "").startswith("_"), path
        if isinstance(node, ast.Attribute) and re.match("_(?!_|replace|fields|asdict)", node.attr):
            owner = ast.unparse(node.value)
            assert owner in ("self", "cls", "super()"), f"{path}: {owner}.{node.attr}"
