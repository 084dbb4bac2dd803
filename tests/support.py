"""Cases and helpers that several test files share."""

import shutil
import subprocess

import openpyxl
import pytest
from typer.testing import CliRunner

import hxsize
from hxsize._cli.app import app
from hxsize._contract.schema import nest

GIVEN_U = {
    "tag": "E-1",
    "equipment": "double-pipe",
    "mode": "rate",
    "u": "500 W/m2K",
    "area": "10 m2",
    "hot.fluid": "oil",
    "hot.cp": "2 kJ/kg K",
    "hot.flow": "2 kg/s",
    "hot.t_in": "100 °C",
    "hot.t_out": "60 °C",
    "cold.fluid": "coolant",
    "cold.cp": "4 kJ/kg K",
    "cold.t_in": "20 °C",
    "cold.t_out": "40 °C",
}
"""160 kW, with 2 kg/s of coolant and a log mean of 20 / ln 1.5."""

BUILT = {
    "tag": "E-2",
    "equipment": "shell-and-tube",
    "mode": "simulate",
    "tube_side": "cold",
    "hot.fluid": "oil",
    "hot.flow": 12.0,
    "hot.t_in": 400.0,
    "hot.cp": 2300.0,
    "hot.density": 800.0,
    "hot.viscosity": 1e-3,
    "hot.conductivity": 0.13,
    "cold.fluid": "coolant",
    "cold.flow": 20.0,
    "cold.t_in": 300.0,
    "cold.cp": 4180.0,
    "cold.density": 995.0,
    "cold.viscosity": 7e-4,
    "cold.conductivity": 0.62,
    "shell.diameter": 0.5,
    "tubes.count": 220,
    "tubes.outer_diameter": 0.02,
    "tubes.inner_diameter": 0.016,
    "tubes.length": 4.0,
    "tubes.pitch": 0.025,
    "tubes.layout": 90,
    "tubes.passes": 2,
    "tubes.conductivity": 50.0,
    "baffles.spacing": 0.2,
    "baffles.cut": 0.25,
}
"""Constant properties, so that every coefficient can be worked out by hand."""

CONDENSER = {
    "tag": "E-3",
    "equipment": "condenser",
    "mode": "rate",
    "hot.fluid": "propane",
    "hot.flow": 5.0,
    "hot.pressure": 17e5,
    "hot.t_in": 343.15,
    "hot.quality_out": 0,
    "cold.fluid": "water",
    "cold.t_in": 300.0,
    "cold.t_out": 308.0,
    "cold.fouling": 2e-4,
    "shell.diameter": 0.75,
    "tubes.count": 600,
    "tubes.outer_diameter": 0.02,
    "tubes.inner_diameter": 0.016,
    "tubes.length": 5.0,
    "tubes.passes": 2,
    "baffles.spacing": 0.4,
    "baffles.cut": 0.35,
}
"""Propane with 20 K of superheat, in a horizontal E shell."""


def changed(case, changes=None, **more):
    """The case with other values; None blanks a field, and `hot__flow` stands for `hot.flow`."""
    merged = case | (changes or {}) | {name.replace("__", "."): value for name, value in more.items()}
    return {name: value for name, value in merged.items() if value is not None}


def looked_up(side, fluid, pressure=None):
    """The changes that make a stream take its properties from its name."""
    blanks = {f"{side}.{name}": None for name in ("cp", "density", "viscosity", "conductivity")}
    return blanks | {f"{side}.fluid": fluid, f"{side}.pressure": pressure}


def solved(case, changes=None, **more):
    return hxsize.solve(changed(case, changes, **more))


def values(case, changes=None, **more):
    return solved(case, changes, **more).values


def refusal(case, changes=None, **more):
    with pytest.raises(hxsize.CaseError) as caught:
        solved(case, changes, **more)
    assert caught.value.code != "internal-error", caught.value
    return caught.value


def codes(result):
    return {warning.code for warning in result.warnings}


def numbers(result):
    return {name: value for name, value in result.values.items() if isinstance(value, int | float)}


def zones(found):
    """Each zone's values, by their last names."""
    listed = nest({name: value for name, value in found.items() if name.startswith("zones.")})
    return listed["zones"]


def save(path, **sheets):
    """A workbook with a list of rows for each sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    book.save(path)
    return path


def table(*cases):
    """A header row and a row for each case."""
    headers = list(dict.fromkeys(name for case in cases for name in case))
    return [headers, *([case.get(name) for name in headers] for case in cases)]


def command(*arguments):
    outcome = CliRunner().invoke(app, [str(argument) for argument in arguments])
    assert outcome.exception is None or isinstance(outcome.exception, SystemExit), outcome.exception
    return outcome


def sheet_lines(sheet):
    """A datasheet's values by the label before them. Units are left out, and a label's first line counts."""
    lines = {}
    for row in sheet.iter_rows(max_col=12):
        found = None
        for cell in (cell for cell in row if cell.value is not None):
            is_unit = cell.font.color is not None and cell.font.color.rgb == "FF5B6673"
            if found is None or (cell.alignment.indent and isinstance(cell.value, str) and cell.column == 7):
                found = []
                lines.setdefault(str(cell.value), found)
            elif not is_unit:
                found.append(cell.value)
    return lines


needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def resaved(paths, kind):
    """The files as LibreOffice saves them."""
    folder = paths[0].parent / "resaved"
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder, *paths],
        capture_output=True,
        check=True,
        timeout=300,
    )
    return [folder / f"{path.stem}.{kind}" for path in paths]
