"""Write a file whole or not at all, and beside one that a spreadsheet program holds open."""

import os
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import BinaryIO


def save(path: Path, write: Callable[[BinaryIO], None]) -> Path:
    """Returns where it went. The draft is swapped in, so that a failure leaves what was there."""
    draft = path.with_name(f".hxsize-{os.getpid()}-{id(write):x}.tmp")
    try:
        with draft.open("wb") as file:
            write(file)
            file.flush()
            os.fsync(file.fileno())
        if not _is_held(path):
            try:
                return draft.replace(path)
            except PermissionError:
                if not path.exists():
                    raise
        others = (path.with_stem(f"{path.stem} ({copy})") for copy in count(2))
        return draft.replace(next(other for other in others if not other.exists()))
    finally:
        draft.unlink(missing_ok=True)


def _is_held(path: Path) -> bool:
    """Only Windows refuses to replace an open file. Elsewhere, Excel's and LibreOffice's lock files tell."""
    if not path.exists():
        return False
    locks = (f"~${path.name}", f".~lock.{path.name}#")
    return not path.stat().st_mode & 0o200 or any(os.path.lexists(path.with_name(lock)) for lock in locks)
