"""The results of a run, and the files that they are written to."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, cast, overload

from hxsize._base.version import FORMAT
from hxsize._contract.results import Origin, Result
from hxsize._reading.sources import path_of
from hxsize._registry.registry import installed
from hxsize._units.quantity import UnitSystem, check_system, showing

if TYPE_CHECKING:
    import pandas as pd

Destination = str | os.PathLike[str] | IO[bytes]
Progress = Callable[[int, int], None]
"""Is told how many are done, and of how many."""


class Interrupted(KeyboardInterrupt):
    """Raised when Ctrl-C stops a run.

    Attributes:
        results: Every finished case. The others are there too, refused with the code `interrupted`.
    """

    def __init__(self, results: Results) -> None:
        super().__init__()
        self.results = results


class Results(Sequence[Result]):
    """The results of a run, as a sequence in the order of its cases.

    Args:
        results: The results to hold.

    Attributes:
        notices: Remarks on the run as a whole, such as columns that no field knows.
    """

    def __init__(self, results: Iterable[Result] = ()) -> None:
        self._results = list(results)
        self.notices: list[str] = []
        self._fluids: list[Origin] = []
        self._units: UnitSystem = "si"
        self._input: Path | None = None

    @overload
    def __getitem__(self, index: int) -> Result: ...

    @overload
    def __getitem__(self, index: slice) -> Results: ...

    def __getitem__(self, index: int | slice) -> Result | Results:
        if not isinstance(index, slice):
            return self._results[index]
        part = Results()
        vars(part).update(vars(self), _results=self._results[index])
        return part

    def __iter__(self) -> Iterator[Result]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        return f"<Results of {len(self)} cases>"

    def to_frame(self) -> pd.DataFrame:
        """Return a DataFrame with a row for each case: its identity, verdict and messages, then its values in SI."""
        import pandas as pd

        return pd.DataFrame(
            [
                {name: getattr(result, name) for name in ("tag", "equipment", "mode", "scenario", "date", "verdict")}
                | {
                    "reasons": "\n".join(result.reasons),
                    "warnings": "\n".join(warning.message for warning in result.warnings),
                    "error": result.error.message if result.error else None,
                }
                | result.values
                for result in self
            ]
        )

    def to_json(self) -> str:
        """Return the results as the JSON text that `hxsize run --json` prints, in SI."""
        import json

        return json.dumps({"format": FORMAT, "results": [result.model_dump() for result in self]}, indent=1)

    @overload
    def to_excel(
        self,
        path: str | os.PathLike[str],
        units: UnitSystem | None = ...,
        *,
        datasheets: bool | None = ...,
        progress: Progress | None = ...,
    ) -> Path: ...
    @overload
    def to_excel(
        self,
        path: IO[bytes],
        units: UnitSystem | None = ...,
        *,
        datasheets: bool | None = ...,
        progress: Progress | None = ...,
    ) -> None: ...
    def to_excel(
        self,
        path: Destination,
        units: UnitSystem | None = None,
        *,
        datasheets: bool | None = None,
        progress: Progress | None = None,
    ) -> Path | None:
        """Write the results workbook: a summary, a datasheet for each case, and the inputs to run it again.

        Args:
            path: Where to write it, or a binary file that is open for writing. The file is left open.
            units: `"si"`, `"metric"` or `"us"`. By default, those of the run.
            datasheets: True for all cases and False for none. By default, a run of up to 200 cases has them.
            progress: Called with the number of datasheets written and their total.

        Returns:
            The path written, which is beside `path` if Excel holds that open. None for a file object.

        Raises:
            ValueError: If `path` is the run's input file, which is never replaced.
        """
        from hxsize._reporting.excel.book import write_book
        from hxsize._reporting.excel.workbook import Run, write_results

        check_system(system := units or self._units)
        run = Run(self._results, self._fluids, self.notices)
        fill = partial(write_results, run=run, registry=installed(), datasheets=datasheets, progress=progress)
        return self._write(path, lambda file: write_book(file, system, fill))

    @overload
    def to_csv(self, path: str | os.PathLike[str], units: UnitSystem | None = ...) -> Path: ...
    @overload
    def to_csv(self, path: IO[bytes], units: UnitSystem | None = ...) -> None: ...
    def to_csv(self, path: Destination, units: UnitSystem | None = None) -> Path | None:
        """Write the summary alone, as UTF-8 CSV. Text that a spreadsheet would run gets an apostrophe before it.

        Args:
            path: Where to write it, or a binary file that is open for writing.
            units: `"si"`, `"metric"` or `"us"`. By default, those of the run.

        Returns:
            The path written, or None for a file object.
        """
        from hxsize._reporting.excel.book import Book
        from hxsize._reporting.excel.summary import write_csv

        check_system(system := units or self._units)
        types = [installed().find(result.equipment or "") for result in self]
        with showing(system):
            return self._write(path, lambda file: write_csv(file, Book(None, system), self._results, types))

    def _write(self, path: Destination, write: Callable[[IO[bytes]], None]) -> Path | None:
        from hxsize._reporting.excel.saving import save

        is_path = isinstance(path, str | os.PathLike)
        target = Path(path) if isinstance(path, str | os.PathLike) else path_of(path)
        if target and self._input and target.exists() and self._input.exists() and target.samefile(self._input):
            raise ValueError(f"{target} is the input file, which is never changed. Choose another name.")
        if is_path and target:
            return save(target, write)
        if isinstance(path, io.TextIOBase):
            raise TypeError("The file is open for text. Open it with 'wb', or use io.BytesIO.")
        # A draft, so that a failure writes nothing and the file need not be seekable.
        write(draft := io.BytesIO())
        cast("IO[bytes]", path).write(draft.getvalue())
        return None
