"""`hxsize run`: solve a file, print the verdicts and write the results."""

import sys
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from pathlib import Path

import typer

from hxsize._api.results import Interrupted, Results
from hxsize._api.running import find_all_changes, run
from hxsize._cli.shared import FAILS, INTERRUPTED, REFUSED, load_plugins, stop, warn, write
from hxsize._cli.watching import progress_bar, saves
from hxsize._reading.rows import InputError
from hxsize._registry.registry import installed
from hxsize._reporting.excel.workbook import MOST_DATASHEETS, with_datasheets
from hxsize._reporting.terminal.printing import say
from hxsize._reporting.terminal.results import print_results
from hxsize._units.quantity import UnitSystem, showing


@dataclass
class Run:
    file: Path
    target: Path | None
    units: UnitSystem
    json: bool
    strict: bool
    jobs: int
    datasheets: bool | None
    encoding: str | None
    confidence: bool
    remedies: bool | None
    plugins: list[Path] | None

    def watch(self) -> None:
        with suppress(KeyboardInterrupt):
            for _ in saves(self.file):
                with suppress(typer.Exit):  # The next save may correct it.
                    if self.once() == INTERRUPTED:
                        return
                say(f"Watching {self.file}. Save it to run again, or press Ctrl-C to stop.", stderr=True)

    def once(self) -> int:
        """Run the file once, and return the exit status."""
        load_plugins(self.plugins)
        try:
            results, status = self._solve(), 0
        except InputError as error:
            stop(str(error))
        except Interrupted as stopped:
            results, status = stopped.results, INTERRUPTED
            results.notices.append("The run was stopped. Every finished case is kept, and Cases has the others too.")
        warn(results.notices)
        if self.json:
            print(results.to_json(), flush=True)
        else:
            with showing(self.units):
                print_results(results, installed(), headroom=bool(self.remedies))
        if self.target:
            self._save(results, self.target)
        fails = self.strict and any(result.verdict == "fails" for result in results)
        return status or (REFUSED if any(result.error for result in results) else FAILS * fails)

    @property
    def _is_workbook(self) -> bool:
        return self.target is not None and self.target.suffix.lower() == ".xlsx"

    def _solve(self) -> Results:
        # What a plugin prints must not get into the JSON.
        with progress_bar("Solving") as progress, redirect_stdout(sys.stderr):
            results = run(
                self.file,
                self.jobs,
                units=self.units,
                encoding=self.encoding,
                progress=progress,
                confidence=self.confidence,
                remedies=False if self.remedies is False else None,
            )
        shown = with_datasheets(results, self.datasheets) if self._is_workbook else []
        with progress_bar("Finding remedies") as progress, redirect_stdout(sys.stderr):
            find_all_changes(results, range(len(results)) if self.remedies else shown, self.jobs, progress)
        return results

    def _save(self, results: Results, target: Path) -> None:
        def to_excel(path: Path) -> Path:
            with progress_bar("Writing datasheets") as progress:
                return results.to_excel(path, datasheets=self.datasheets, progress=progress)

        write(target, to_excel if self._is_workbook else results.to_csv, self.json)
        if self.datasheets is None and len(results) > MOST_DATASHEETS and self._is_workbook:
            hint = "Add --datasheets for all, or put yes in a datasheet column for some."
            say(f"Past {MOST_DATASHEETS} cases, datasheets are written only on request. {hint}", stderr=self.json)
