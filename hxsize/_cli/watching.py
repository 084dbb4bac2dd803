"""Tell when a file has been saved, and show how far a long run has come."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

_POLL_SECONDS = 0.25
_PATIENCE_SECONDS, _REDRAW_SECONDS = 1.0, 0.1


def saves(path: Path) -> Iterator[None]:
    """Yield at once, and then after each save. A program saves in steps, so wait until the file stops changing."""
    seen = _stamp(path)
    while True:
        yield
        last, now = seen, _stamp(path)
        while now is None or now == seen or now != last:
            time.sleep(_POLL_SECONDS)
            last, now = now, _stamp(path)
        seen = now


def _stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        found = path.stat()
    except OSError:
        return None  # Excel removes the file for a moment.
    return found.st_mtime_ns, found.st_size, found.st_ino


@contextmanager
def progress_bar(doing: str) -> Iterator[Callable[[int, int], None]]:
    """Show progress on standard error, if that is a terminal and the work takes more than a moment."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console, started = Console(stderr=True), time.monotonic()
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=console, transient=True, redirect_stdout=False, auto_refresh=False)
    task, drawn = bar.add_task(doing), started

    def advance(done: int, total: int) -> None:
        nonlocal drawn
        now = time.monotonic()
        if console.is_terminal and now - started > _PATIENCE_SECONDS and now - drawn > _REDRAW_SECONDS:
            drawn = now
            bar.start()
            bar.update(task, completed=done, total=total, refresh=True)

    try:
        yield advance
    finally:
        if drawn > started:
            bar.stop()
