"""The tutorial, and the package that `new-plugin` writes."""

import tomllib
from pathlib import Path

import openpyxl
import pytest

from support import command, sheet_lines
from tutorial import follow

FOLDER = Path(__file__).parents[1] / "docs" / "extending"
PAGE = (FOLDER / "equipment.md").read_text(encoding="utf-8")


def test_following_the_tutorial_ends_in_datasheets(tmp_path, monkeypatch):
    def install(*arguments):
        """As pip would, but for these processes alone. CI follows the page with pip itself."""
        project = tomllib.loads((tmp_path / "hxsize-coil" / "pyproject.toml").read_text())["project"]
        (record := tmp_path / "hxsize-coil" / "src" / "hxsize_coil-0.1.0.dist-info").mkdir()
        (record / "METADATA").write_text(f"Name: {project['name']}\nVersion: {project['version']}\n")
        points = (f"{name} = {module}" for name, module in project["entry-points"]["hxsize"].items())
        (record / "entry_points.txt").write_text("\n".join(["[hxsize]", *points]))
        monkeypatch.setenv("PYTHONPATH", str(record.parent))
        return ""

    monkeypatch.chdir(tmp_path)
    printed = "".join(follow(PAGE, install))
    assert "the duty needs 1.33 m" in printed
    assert "2 passed" in printed
    assert sheet_lines(openpyxl.load_workbook("vessels-results.xlsx")["R-2"])["Height"][0] == pytest.approx(1.4)
    assert sheet_lines(openpyxl.load_workbook("coils-results.xlsx")["X-1"])["Pipe length"][0] == 20
    assert len(Path("hxsize-coil/src/hxsize_coil/__init__.py").read_text(encoding="utf-8").splitlines()) < 60


@pytest.mark.parametrize("name", ["passage", "shell-side-method", "correlations", "fluid", "design-rule"])
def test_a_page_for_plugin_authors_prints_what_it_shows(name, tmp_path, monkeypatch):
    page = (FOLDER / f"{name}.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONWARNINGS", "error::UserWarning")
    assert "```text" in page
    assert all(follow(page))


@pytest.mark.parametrize(
    ("name", "cause"), [("../up", "cannot name"), ("my unit", "cannot name"), ("hairpin", "taken"), ("mine", "exists")]
)
def test_a_name_that_will_not_do_writes_nothing(tmp_path, monkeypatch, name, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "hxsize-mine").mkdir()
    outcome = command("new-plugin", name)
    assert (outcome.exit_code, cause in outcome.stderr) == (2, True)
    assert [path.name for path in tmp_path.rglob("*")] == ["hxsize-mine"]
