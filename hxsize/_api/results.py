"""The results of a run, and the files that they are written to."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, overload

from hxsize._base.version import FORMAT
from hxsize._contract.results import Origin, Result
from hxsize._registry.registry import installed
from hxsize._units.quantity import UnitSystem, check_system, showing

if TYPE_CHECKING:
    import pandas as pd

Progress = Callable[[int, int], None]
"""Is told how many are done, and of how many."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a run. `results` has every finished case, and the others as refused with the code `interrupted`."""

    def __init__(self, results: Results) -> None:
        super().__init__()
        self.results = results


class Results(Sequence[Result]):
    """The results of a run, in the order of its cases."""

    def __init__(self, results: Iterable[Result] = ()) -> None:
        self._results = list(results)
        self.notices: list[str] = []
        """Remarks on the run as a whole, such as columns that no field knows."""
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
        """A row for each case: its identity, verdict and messages, then its values in SI."""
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
        """The results as `hxsize run --json` prints them."""
        import json

        return json.dumps({"format": FORMAT, "results": [result.model_dump() for result in self]}, indent=1)

    def to_excel(
        self,
        path: str | os.PathLike[str],
        units: UnitSystem | None = None,
        *,
        datasheets: bool | None = None,
        progress: Progress | None = None,
    ) -> Path:
        """Write the results workbook, by default in the units of the run, and return where it went.

        That is beside the path if Excel holds it open. The run's input is never replaced. `datasheets` is for all or
        none; by default, a run of up to 200 cases has them.
        """
        from hxsize._reporting.excel.book import save_book
        from hxsize._reporting.excel.workbook import Run, write_results

        run = Run(self._results, self._fluids, self.notices)
        target, system = self._target(path, units)
        return save_book(target, system, lambda book: write_results(book, run, installed(), datasheets, progress))

    def to_csv(self, path: str | os.PathLike[str], units: UnitSystem | None = None) -> Path:
        """As `to_excel`, for the summary alone. Text that a spreadsheet would run gets an apostrophe before it."""
        from hxsize._reporting.excel.book import Book
        from hxsize._reporting.excel.saving import save
        from hxsize._reporting.excel.summary import write_csv

        target, system = self._target(path, units)
        types = [installed().find(result.equipment or "") for result in self]
        with showing(system):
            return save(target, lambda file: write_csv(file, Book(None, system), self._results, types))

    def _target(self, path: str | os.PathLike[str], units: UnitSystem | None) -> tuple[Path, UnitSystem]:
        check_system(units or self._units)
        target = Path(path)
        if self._input and target.exists() and self._input.exists() and target.samefile(self._input):
            raise ValueError(f"{target} is the input file, which is never changed. Choose another name.")
        return target, units or self._units
