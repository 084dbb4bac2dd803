"""The `hxsize` command. Each command imports what it needs, so that the light ones start at once."""

import io
import os
import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated, Literal

import typer

from hxsize._base.debug import DEBUG_VARIABLE
from hxsize._base.version import __version__
from hxsize._cli.shared import REFUSED, check_target, find_equipment, load_plugins, stop, warn, write
from hxsize._reporting.terminal.printing import print_table, say

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
_Units = Annotated[Literal["si", "metric", "us"], typer.Option(case_sensitive=False, help="The units to write in.")]

_Json = Annotated[bool, typer.Option("--json", help="Print JSON, and write a workbook only with -o.")]
_Jobs = Annotated[int, typer.Option(min=1, help="How many processes to solve in.")]
_Plugins = Annotated[
    list[Path] | None, typer.Option("--plugin", help="A Python file to use as a plugin. It may be given again.")
]


def _turn_on_debugging(context: typer.Context, asked: bool) -> None:
    if asked and not os.environ.get(DEBUG_VARIABLE):
        os.environ[DEBUG_VARIABLE] = "1"
        context.call_on_close(lambda: os.environ.pop(DEBUG_VARIABLE))


_Debug = Annotated[
    bool, typer.Option("--debug", callback=_turn_on_debugging, help="Print the traceback of any fault in the code.")
]


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows code page has no ρ.
    app(prog_name="hxsize")


def _print_version(asked: bool) -> None:
    if asked:
        print(f"hxsize {__version__}")
        raise typer.Exit


@app.callback()
def _commands(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
    debug: _Debug = False,
) -> None:
    """Size and rate process heat-transfer equipment from a workbook."""


@app.command()
def run(
    file: Annotated[Path, typer.Argument(help="A workbook, or a CSV, TOML or JSON file of cases.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Default: FILE-results.xlsx. A .csv holds the summary.")
    ] = None,
    units: _Units = "si",
    json: _Json = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 3 if a verdict is fails.")] = False,
    jobs: _Jobs = 1,
    watch: Annotated[bool, typer.Option("--watch", help="Run again each time that the file is saved.")] = False,
    datasheets: Annotated[bool | None, typer.Option(help="For all cases or none. Default: up to 200 cases.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Of a text file, if its letters are read wrongly.")] = None,
    confidence: Annotated[bool, typer.Option("--confidence", help="Add the probability of meeting.")] = False,
    remedies: Annotated[
        bool | None, typer.Option(help="With the headroom. Default: for cases with a datasheet.")
    ] = None,
    plugin: _Plugins = None,
    debug: _Debug = False,
) -> None:
    """Solve every case in a file, print the verdicts and write the results workbook."""
    from hxsize._cli.run_command import Run

    target = output or (None if json or not file.name else file.with_name(f"{file.stem}-results.xlsx"))
    if target:
        check_target(target, ".xlsx", ".csv", source=file)
    command = Run(file, target, units, json, strict, jobs, datasheets, encoding, confidence, remedies, plugin)
    if watch and file.exists():
        command.watch()
    else:
        raise typer.Exit(command.once())


@app.command()
def sweep(
    file: Annotated[Path, typer.Argument(help="A file of cases.")],
    tag: Annotated[str, typer.Argument(help="The case to vary.")],
    vary: Annotated[
        list[str], typer.Option(help='cold.t_in="20..38 °C", or tubes.passes="1; 2; 4". It may be given again.')
    ],
    steps: Annotated[int, typer.Option(min=2, help="The points in each range.")] = 10,
    scenario: Annotated[str | None, typer.Option(help="Default: the tag's first row.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Default: FILE-sweep.xlsx.")] = None,
    units: _Units = "si",
    json: _Json = False,
    jobs: _Jobs = 1,
    plugin: _Plugins = None,
    debug: _Debug = False,
) -> None:
    """Solve one case over ranges of its inputs, and write a table, charts and, for two inputs, a map."""
    from hxsize._api.sweeping import run_sweep
    from hxsize._cli.watching import progress_bar
    from hxsize._contract.results import CaseError
    from hxsize._reading.rows import InputError
    from hxsize._reporting.excel.book import save_book
    from hxsize._reporting.excel.sweep import write_sweep
    from hxsize._reporting.terminal.results import print_sweep
    from hxsize._units.quantity import showing

    target = output or (None if json or not file.name else file.with_name(f"{file.stem}-sweep.xlsx"))
    if target:
        check_target(target, ".xlsx", source=file)
    ranges = {name.strip(): wanted.strip(" \"'") for name, _, wanted in (each.partition("=") for each in vary)}
    if len(ranges) < len(vary) or not all(ranges.values()):
        stop('Give each --vary a field of its own and a range, as in --vary cold.t_in="20..38 °C".')
    load_plugins(plugin)
    try:
        with progress_bar("Solving") as progress, redirect_stdout(sys.stderr), showing(units):
            found = run_sweep(file, tag, ranges, scenario, steps, jobs, None, units, progress)
    except (InputError, CaseError) as error:
        stop(str(error))
    warn(found.results.notices)
    with showing(units):
        if json:
            print(found.results.to_json())
        else:
            print_sweep(found, units)
    if target:
        write(target, lambda path: save_book(path, units, lambda book: write_sweep(book, found)), stderr=json)
    raise typer.Exit(REFUSED * any(result.error for result in found.results))


@app.command()
def template(
    equipment: Annotated[list[str] | None, typer.Argument(help="The equipment types. Default: all.")] = None,
    output: Annotated[Path, typer.Option("--output", "-o", help="The workbook to write.")] = Path("cases.xlsx"),
    units: _Units = "si",
    force: Annotated[bool, typer.Option("--force", help="Replace the file if there is one.")] = False,
    plugin: _Plugins = None,
    debug: _Debug = False,
) -> None:
    """Write an input workbook whose example rows run as they stand."""
    from hxsize._registry.registry import installed
    from hxsize._reporting.excel.template import write_template

    load_plugins(plugin)
    chosen = list(dict.fromkeys(map(find_equipment, equipment))) if equipment else installed().equipment
    check_target(output, ".xlsx")
    if output.exists() and output.stat().st_size and not force:
        stop(f"{output} exists and may hold your cases. Give -o another name, or add --force to replace it.")
    write(output, lambda path: write_template(path, chosen, units))
    warn(installed().notices())


@app.command()
def plugins(plugin: _Plugins = None, debug: _Debug = False) -> None:
    """List the installed plugins and what each adds."""
    from hxsize._registry.registry import installed
    from hxsize._reporting.terminal.plugin_listing import print_plugins

    load_plugins(plugin)
    print_plugins(installed())


@app.command()
def describe(
    equipment: Annotated[str, typer.Argument(help="An equipment type.")], plugin: _Plugins = None, debug: _Debug = False
) -> None:
    """List an equipment type's input fields and results."""
    from hxsize._registry.registry import installed
    from hxsize._reporting.terminal.plugin_listing import print_fields

    load_plugins(plugin)
    print_fields(find_equipment(equipment), installed())


@app.command()
def fluids(
    text: Annotated[str, typer.Argument(help="Part of a name, or a name to try out.")] = "",
    plugin: _Plugins = None,
    debug: _Debug = False,
) -> None:
    """List the fluids that can be named, or show how a name is read."""
    from hxsize._fluids.listing import list_fluids, read_as
    from hxsize._registry.registry import installed

    load_plugins(plugin)
    if rows := list_fluids(text, installed().fluids.values()):
        print_table(("Fluid", "Kind", "Also"), rows)
        say("\nA mixture states its basis: methane 90, ethane 10 mol%. Other pure chemicals come from thermo.")
    else:
        say(read_as(text))


@app.command()
def new_plugin(
    name: Annotated[str, typer.Argument(help="The name of the new equipment type.")], debug: _Debug = False
) -> None:
    """Write a working plugin package into ./hxsize-NAME."""
    from hxsize._cli.scaffold.writing import write_package

    try:
        folder = write_package(name, Path())
    except ValueError as error:
        stop(str(error))
    except OSError as error:
        stop(f"The package cannot be written here: {error.strerror}. Go to another folder.")
    say(f'Wrote {folder}. To install and test it:\n  pip install -e "./{folder}[test]"\n  pytest {folder}')
