"""The bytes of an input file, from a path or from an open file, and the kind of file that they are."""

import os
import re
from pathlib import Path
from typing import IO, Any, NamedTuple

from hxsize._reading import limits
from hxsize._reading.rows import InputError

WORKBOOKS, DELIMITED, DOCUMENTS = (
    (".xlsx", ".xlsm", ".xltx", ".xls", ".ods"),
    (".csv", ".tsv", ".txt"),
    (".toml", ".json"),
)
_SUFFIXES = (*WORKBOOKS, *DELIMITED, *DOCUMENTS)
_TOML = re.compile(r"^\s*(?:\[\[?\s*(?:cases?|fluids?)\b[\w. ]*\]|[\w.\"]+\s*=\s*[\"'\[])", re.MULTILINE)


class InputFile(NamedTuple):
    name: str
    data: bytes
    suffix: str | None
    """None if its name does not tell its kind."""
    is_decoded: bool = False
    """Whether it was open for text, so that `data` is known to be UTF-8."""


def from_path(path: Path) -> InputFile:
    try:
        limits.check_bytes(path.stat().st_size, path.name)
        if path.suffix.lower() not in _SUFFIXES:
            raise InputError(
                f"{path.name} is not a kind of file that can be read. Save it as .xlsx, .csv, .toml or .json."
            )
        return InputFile(path.name, path.read_bytes(), path.suffix.lower())
    except OSError as error:
        raise InputError(f"{path} cannot be opened: {error.strerror}. Check its name and folder.") from None


def from_file(file: IO[Any]) -> InputFile:
    """The whole file is read, wherever its position is, since one that was just written stands at its end."""
    path, chunks, size = path_of(file), [], 0
    name, suffix = (path.name, path.suffix.lower()) if path else ("The file", None)
    try:
        if getattr(file, "seekable", bool)():
            file.seek(0)
        while chunk := file.read(limits.MEGABYTE):
            chunks.append(chunk)
            limits.check_bytes(size := size + len(chunk), name)
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{name} cannot be read ({error}). Open it with 'rb'.") from None
    is_text = bool(chunks) and isinstance(chunks[0], str)
    data = "".join(chunks).encode(errors="replace") if is_text else b"".join(chunks)
    return InputFile(name, data, suffix if suffix in _SUFFIXES else None, is_text)


def path_of(file: object) -> Path | None:
    """The path that a file was opened by, if it has one."""
    name = getattr(file, "name", None)
    return Path(name) if isinstance(name, str | os.PathLike) and name else None


def suffix_of(text: str) -> str:
    """Tell JSON, TOML and delimited text apart by their content."""
    if re.match(r"\s*(?:\{|\[\s*[{\]])", text):
        return ".json"
    return ".toml" if _TOML.search(text) and not re.match(r'"?sep=', text) else ".csv"
