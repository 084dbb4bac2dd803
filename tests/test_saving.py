"""Output is written whole, never over what is in use, and again on each save of a watched file."""

import csv
import io
import os

import openpyxl
import pytest

import hxsize
from hxsize._cli import watching
from hxsize._reporting.excel.saving import save as save_whole
from support import GIVEN_U, changed, command, save, table


def test_a_failure_leaves_what_was_there(tmp_path):
    def write(file):
        file.write(b"half")
        raise OSError("the disk is full")

    (tmp_path / "out.xlsx").write_bytes(b"earlier")
    with pytest.raises(OSError, match="full"):
        save_whole(tmp_path / "out.xlsx", write)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"out.xlsx": b"earlier"}


@pytest.mark.parametrize("holder", ["~$list-results.xlsx", ".~lock.list-results.xlsx#", "Windows"])
def test_an_open_output_is_written_beside(tmp_path, monkeypatch, holder):
    path, held, replace = save(tmp_path / "list.xlsx", Sheet=table(GIVEN_U)), tmp_path / "list-results.xlsx", os.replace
    held.write_bytes(b"open")

    def refusing(source, target):
        if os.fspath(target) == os.fspath(held):
            raise PermissionError(13, "in use")
        replace(source, target)

    if holder == "Windows":
        monkeypatch.setattr(os, "replace", refusing)
    else:
        (tmp_path / holder).touch()
    outcome = command("run", path)
    assert (outcome.exit_code, held.read_bytes()) == (0, b"open")
    assert "open in Excel" in outcome.stdout
    assert hxsize.run(tmp_path / "list-results (2).xlsx")[0].verdict == "meets"


def test_a_csv_holds_numbers_and_nothing_that_would_run(tmp_path):
    hxsize.run([changed(GIVEN_U, tag="=1+1", service="@x\x1b", area=1.0)]).to_csv(tmp_path / "out.csv")
    (row,) = csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig")))
    assert (row["Tag"], row["Service"].strip(), row["Verdict"]) == ("'=1+1", "'@x", "fails")
    assert float(row["Overdesign [%]"]) == pytest.approx(100 * (1.5414 / 10 - 1), abs=0.01)


def test_the_terminal_gets_no_control_codes(tmp_path):
    (tmp_path / "a.csv").write_text("\n".join(map(";".join, table(changed(GIVEN_U, tag="\x1b[2Jx")))), "utf-8")
    assert "?[2Jx" in command("run", tmp_path / "a.csv").stdout


def test_past_200_cases_datasheets_are_written_on_request(tmp_path):
    cases = [changed(GIVEN_U, tag=f"E-{number}", datasheet="yes" if number == 7 else None) for number in range(201)]
    path = save(tmp_path / "list.xlsx", Sheet=table(*cases))
    assert "only on request" in command("run", path).stdout
    names = openpyxl.load_workbook(tmp_path / "list-results.xlsx", read_only=True).sheetnames
    assert [name for name in names if name.startswith("E-")] == ["E-7"]


def test_watch_runs_on_each_save_and_outlives_a_broken_one(tmp_path, monkeypatch):
    path = save(tmp_path / "list.xlsx", Sheet=table(GIVEN_U))
    # Each wait of the watcher is the user's turn. A save is taken up only after it has lain still for one.
    turns = iter(
        [
            *(lambda: path.write_bytes(b"PK\x03\x04 half saved"), dict),
            *(path.unlink, lambda: save(path, Sheet=table(changed(GIVEN_U, area="1 m2"))), dict, dict, dict),
        ]
    )

    def wait(_):
        if (turn := next(turns, None)) is None:
            raise KeyboardInterrupt
        turn()

    monkeypatch.setattr(watching.time, "sleep", wait)
    outcome = command("run", path, "--watch")
    assert (outcome.exit_code, outcome.stderr.count("Watching"), outcome.stdout.count("Wrote")) == (0, 3, 2)
    assert "cannot be read" in outcome.stderr
    assert hxsize.run(tmp_path / "list-results.xlsx")[0].verdict == "fails"


@pytest.mark.parametrize(("terminal", "patience", "shown"), [("1", -1, True), ("1", 1e9, False), ("0", -1, False)])
def test_the_progress_bar_is_for_long_runs_on_a_terminal(monkeypatch, capsys, terminal, patience, shown):
    monkeypatch.setenv("TTY_COMPATIBLE", terminal)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(watching, "_PATIENCE_SECONDS", patience)
    monkeypatch.setattr(watching, "_REDRAW_SECONDS", -1)
    with watching.progress_bar("Solving") as progress:
        hxsize.run([GIVEN_U] * 3, progress=progress)
    assert ("3/3" in capsys.readouterr().err) == shown
