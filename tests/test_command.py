import json
import subprocess
import sys

import openpyxl
import pytest

from support import GIVEN_U, changed, command, save, table


def test_run_prints_verdicts_and_writes_beside_the_input(tmp_path):
    path = save(tmp_path / "list.xlsx", Sheet=table(GIVEN_U, changed(GIVEN_U, tag="[bold]E-2", area="1 m2")))
    printed = command("run", path).stdout
    assert "meets" in printed
    assert "[bold]E-2" in printed
    assert "area is too small" in printed
    assert openpyxl.load_workbook(tmp_path / "list-results.xlsx").sheetnames[0] == "Summary"


def test_json_is_all_that_goes_to_standard_output(tmp_path):
    path = save(tmp_path / "list.xlsx", Sheet=table(changed(GIVEN_U, Notes="a notice")))
    assert json.loads(command("run", path, "--json").stdout)["results"][0]["verdict"] == "meets"
    assert list(tmp_path.iterdir()) == [path]
    assert json.loads(command("run", path, "--json", "-o", tmp_path / "out.xlsx").stdout)["format"] == 1
    assert (tmp_path / "out.xlsx").exists()


@pytest.mark.parametrize(
    ("area", "options", "status"),
    [
        ("10 m2", ["--strict"], 0),
        ("1 m2", [], 0),
        ("1 m2", ["--strict"], 3),
        ("wide", [], 1),
        ("1 m2", ["--units", "x"], 2),
    ],
)
def test_exit_status(tmp_path, area, options, status):
    path = save(tmp_path / "list.xlsx", Sheet=table(changed(GIVEN_U, area=area)))
    assert command("run", path, *options).exit_code == status


def test_a_wrong_call_says_what_to_change(tmp_path):
    path = save(tmp_path / "list.xlsx", Sheet=table(GIVEN_U))
    for arguments, cause in (
        (("run", tmp_path / "none.xlsx"), "cannot be opened"),
        (("run", path, "-o", path), "never changed"),
        (("run", path, "-o", tmp_path / "none" / "out.xlsx"), "no folder"),
        (("template", "-o", path), "--force"),
        (("describe", "shel-and-tube"), "Did you mean shell-and-tube"),
    ):
        outcome = command(*arguments)
        assert (outcome.exit_code, cause in outcome.stderr) == (2, True), outcome.stderr


def test_look_ups():
    assert "double-pipe" in command("plugins").stdout
    assert "baffles.spacing" in command("describe", "Shell & Tube").stdout
    assert "Therminol 66" in command("fluids", "therminol").stdout
    assert "30% by mass" in command("fluids", "MEG 30%").stdout


def test_look_ups_do_not_wait_for_heavy_libraries():
    program = (
        "import sys; from hxsize._cli.app import app; app(['describe', 'double-pipe'], standalone_mode=False);"
        "sys.exit(sorted({'CoolProp', 'pandas', 'pint', 'scipy', 'thermo', 'openpyxl'} & set(sys.modules)) or None)"
    )
    outcome = subprocess.run([sys.executable, "-X", "utf8", "-c", program], capture_output=True, check=False)
    assert outcome.returncode == 0, outcome.stderr
