"""The specification sheet, the page of the calculation, and the sheets around them."""

import math
import shutil
import subprocess
from importlib.metadata import version

import numpy as np
import openpyxl
import pytest
from scipy.spatial.distance import pdist

import hxsize
from hxsize.toolkit._datasheets.tube_layout import tube_centres
from support import BUILT, CONDENSER, GIVEN_U, changed, needs_libreoffice, resaved, sheet_lines

RATED = changed(BUILT, mode="rate", hot__t_out=330.0, job="J-7", revision="B", hot__design_pressure=1e6)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    results = hxsize.run([RATED, CONDENSER, GIVEN_U, changed(GIVEN_U, tag="E-4", u="wrong")])
    path = results.to_excel(tmp_path_factory.mktemp("sheets") / "out.xlsx")
    return path, openpyxl.load_workbook(path)


def test_the_specification_has_what_was_given_and_leaves_the_rest_blank(written):
    lines = sheet_lines(written[1]["E-2"])
    assert (lines["Job"], lines["Revision"], lines["Client"], lines["Gaskets"]) == (["J-7"], ["B"], [], [])
    assert lines["Heat exchanged"] == [pytest.approx(12 * 2.3 * 70)]
    assert lines["Surface of the unit"] == [pytest.approx(220 * math.pi * 0.02 * 4)]
    assert lines["Temperature"] == pytest.approx([126.85, 56.85, 26.85, 26.85 + 12 * 2300 * 70 / 20 / 4180])
    assert (lines["Design pressure"], lines["Design temperature"]) == ([pytest.approx(1000)], [])


def test_a_checker_can_follow_the_steps_by_hand(written):
    lines = sheet_lines(written[1]["E-2"])

    def step(start):
        (value,) = next(values for label, values in lines.items() if label.startswith(start))
        return value

    ideal = math.prod(step(f"Shell: {name}") for name in ("Jc", "Jl", "Jb", "Js", "Jr", "ideal h", "wall correction"))
    assert step("Shell: h =") == pytest.approx(ideal)
    assert step("Tubes: h =") == pytest.approx(step("Tubes: Nu") * 0.62 / 0.016)
    assert 1 / step("Clean U =") == pytest.approx(1 / step("Shell: h =") + step("Wall, Rw") + 1.25 / step("Tubes: h ="))
    assert step("Area required =") == pytest.approx(step("UA required") / step("Fouled U ="))
    assert any("Gnielinski" in label and "Range: Reynolds" in label for label in lines)


def test_the_charts_are_native_and_the_layout_is_drawn(written):
    sheet = written[1]["E-3"]
    assert [type(chart).__name__ for chart in sheet._charts] == ["ScatterChart", "BarChart"]
    assert len(sheet._images) == 1
    assert {"desuperheating", "condensing"} <= sheet_lines(sheet).keys()


def test_the_summary_has_filters_colours_and_links_and_the_versions_are_kept(written):
    summary = written[1]["Summary"]
    assert summary.auto_filter.ref.startswith("A1:")
    assert [cell.hyperlink and cell.hyperlink.location for cell in summary["A"][1:]] == [
        *(f"'E-{number}'!A1" for number in (2, 3, 1)),
        None,
    ]
    verdicts = next(column for column in summary.columns if column[0].value == "Verdict")[1:]
    assert len({cell.fill.fgColor.rgb for cell in verdicts}) == len({cell.value for cell in verdicts}) == 3
    about = dict(written[1]["About"].values)
    assert (about["hxsize"], about["CoolProp"]) == (hxsize.__version__, version("CoolProp"))
    assert hxsize.__version__ in about["Plugin condenser"]


@pytest.mark.parametrize("layout", [30, 45, 60, 90])
@pytest.mark.parametrize("passes", [1, 2, 6])
def test_drawn_tubes_keep_their_pitch_inside_the_bundle(layout, passes):
    centres, has_lanes = tube_centres(180, 0.23, 0.025, layout, passes)
    assert (len(centres), has_lanes) == (180, True)
    assert pdist(centres).min() == pytest.approx(0.025)
    assert np.hypot(*centres.T).max() <= 0.23 + 1e-9


@needs_libreoffice
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_a_tubular_unit_prints_on_two_pages_with_no_number_cut_off(written):
    (printed,) = resaved([written[0]], "pdf")
    text = subprocess.run(["pdftotext", printed, "-"], capture_output=True, check=True).stdout.decode()
    assert "###" not in text
    assert sum("Thermal calculation only" in page for page in text.split("\f")) == 2 * 3
