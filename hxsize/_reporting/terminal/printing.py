"""Print lines and tables on a terminal. The rich library lays a table out a hundred times more slowly."""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

import typer
from rich.cells import cell_len

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_GAP, _NARROWEST, _WIDTH_OF_A_PIPE = "   ", 8, 200


class Styled(NamedTuple):
    text: str
    style: str = ""
    """A colour, or bold, or both."""


def say(text: str, style: str = "", stderr: bool = False) -> None:
    typer.echo(_coloured(_harmless(text), style), err=stderr)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]], title: str | None = None) -> None:
    styled = [[cell if isinstance(cell, Styled) else Styled(str(cell)) for cell in row] for row in rows]
    table = [
        [Styled(_harmless(text), style) for text, style in row]
        for row in [[Styled(h, "bold") for h in headers], *styled]
    ]
    widths = _fitted(
        [max(_width(line) for row in table for line in row[place].text.split("\n")) for place in range(len(headers))]
    )
    lines = [_harmless(title)] if title else []
    for row in table:
        for parts in zip_longest(*map(_wrapped, row, widths), fillvalue=""):
            cells = (
                _coloured(part, cell.style) + " " * (width - _width(part))
                for part, cell, width in zip(parts, row, widths, strict=True)
            )
            lines.append(_GAP.join(cells).rstrip())
        if row is table[0]:
            lines.append("─" * (sum(widths) + len(_GAP) * (len(widths) - 1)))
    typer.echo("\n".join(lines))


def _fitted(widths: list[int]) -> list[int]:
    """Return column widths that fit the terminal, by narrowing the widest columns first."""
    whole = shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDTH_OF_A_PIPE
    room, widest = whole - len(_GAP) * (len(widths) - 1), min(max(widths), whole)
    while widest > _NARROWEST and sum(min(width, widest) for width in widths) > room:
        widest -= 1
    return [min(width, widest) for width in widths]


def _wrapped(cell: Styled, width: int) -> list[str]:
    lines = cell.text.split("\n")
    return [
        part
        for line in lines
        for part in ([line] if len(line) <= width else textwrap.wrap(line, width, break_on_hyphens=False))
    ]


def _width(text: str) -> int:
    return len(text) if text.isascii() else cell_len(text)


def _harmless(text: str) -> str:
    """The user's text must not reach the terminal as control codes."""
    return _CONTROLS.sub("?", text)


def _coloured(text: str, style: str) -> str:
    if not style or not text or "NO_COLOR" in os.environ:
        return text
    return typer.style(text, fg=style.removeprefix("bold").strip() or None, bold=style.startswith("bold"))
