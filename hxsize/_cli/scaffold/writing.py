"""Write a new plugin package from the templates beside this file."""

import re
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from string import Template

from hxsize._base.version import API_VERSION, __version__
from hxsize._registry.registry import installed

_LONGEST_NAME = 31  # Excel's limit on the length of a sheet name.
_FILES = {
    "pyproject.toml": "pyproject.toml",
    "README.md": "README.md",
    "src/$module/__init__.py": "equipment.py",
    "tests/test_$module.py": "tests.py",
}


def write_package(name: str, parent: Path) -> Path:
    """Write the package. Raise ValueError, with the cause and what to change, if the name cannot be used."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(?:[-_][A-Za-z0-9]+)*", name) or len(name) > _LONGEST_NAME:
        raise ValueError(
            f"'{name}' cannot name a package. Use up to {_LONGEST_NAME} letters, digits and single hyphens, with a "
            "letter first, such as spiral-coil."
        )
    folder, module = parent / f"hxsize-{name}", f"hxsize_{name.lower().replace('-', '_')}"
    if folder.exists():
        raise ValueError(f"{folder} exists, and is left as it is. Choose another name, or move it.")
    if installed().find(name) or find_spec(module):
        raise ValueError(f"The name '{name}' is already taken: see `hxsize plugins`. Choose another.")
    words = {"name": name, "module": module, "version": __version__, "api": API_VERSION}
    for target, template in _FILES.items():
        path = folder / Template(target).substitute(words)
        path.parent.mkdir(parents=True, exist_ok=True)
        text = files(__package__).joinpath(f"{template}.in").read_text(encoding="utf-8")
        path.write_text(Template(text).substitute(words), encoding="utf-8")
    (folder / "src" / module / "py.typed").touch()
    return folder
