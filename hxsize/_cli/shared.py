"""What several commands do: load plugins, check and write an output, and stop with a message."""

import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import typer

from hxsize._reporting.terminal.printing import say

if TYPE_CHECKING:
    from hxsize._contract.equipment import Equipment

REFUSED, WRONG_CALL, FAILS, INTERRUPTED = 1, 2, 3, 130


def load_plugins(files: list[Path] | None) -> None:
    from hxsize._registry.loading import PluginError
    from hxsize._registry.registering import add
    from hxsize._registry.registry import installed

    # What a plugin prints must not get into the JSON.
    with redirect_stdout(sys.stderr):
        installed()
        for file in files or ():
            try:
                add(file)
            except PluginError as error:
                stop(str(error))


def warn(notices: list[str]) -> None:
    for notice in notices:
        say(notice, "yellow", stderr=True)


def find_equipment(name: str) -> "Equipment":
    from hxsize._registry.registry import installed

    return installed().find(name) or stop(installed().explain_missing(name))


def check_target(path: Path, *suffixes: str, source: Path | None = None) -> None:
    if source and path.exists() and source.exists() and path.samefile(source):
        stop(f"{path} is the input file, which is never changed. Give -o another name.")
    if path.suffix.lower() not in suffixes:
        stop(f"{path} cannot be the output. Give -o a name that ends in {' or '.join(suffixes)}.")
    if path.is_dir():
        stop(f"{path} is a folder. Give -o another name.")
    if not path.parent.is_dir():
        stop(f"There is no folder {path.parent}. Check the path.")


def write(path: Path, write: Callable[[Path], Path], stderr: bool = False) -> None:
    try:
        written = write(path)
    except OSError as error:
        stop(f"{path} cannot be written: {error.strerror}. Give -o a name in another folder.")
    if written != path:
        say(f"{path} is open in Excel or is read-only, so it was left as it is.", "yellow", stderr=stderr)
    say(f"Wrote {written}", stderr=stderr)


def stop(message: str) -> NoReturn:
    say(message, "red", stderr=True)
    raise typer.Exit(WRONG_CALL)
