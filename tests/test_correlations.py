"""Each correlation against the ht and fluids libraries, a limit, or a figure worked by hand."""

import fluids
import ht
import numpy as np
import pytest

from hxsize.toolkit import churchill, gnielinski, sieder_tate
from hxsize.toolkit._correlations.ideal_bank import bank_colburn, bank_friction

REYNOLDS = np.geomspace(1, 1e5, 4000)


def test_gnielinski():
    friction = (1.8 * np.log10(5e4) - 1.5) ** -2
    assert gnielinski(5e4, 5.0, 0.0) == pytest.approx(ht.turbulent_Gnielinski(5e4, 5, friction))
    assert gnielinski(1e-3, 5.0, 1e-6) == pytest.approx(3.66, rel=1e-3)
    # Hausen's fit and Baehr and Stephan's are independent of the one used.
    assert gnielinski(500, 500.0, 0.004) == pytest.approx(ht.laminar_entry_thermal_Hausen(500, 500, 5, 0.02), rel=0.1)
    assert gnielinski(1500, 5.0, 0.01) == pytest.approx(ht.laminar_entry_Baehr_Stephan(1500, 5, 2, 0.02), rel=0.05)


def test_sieder_tate():
    laminar, turbulent = ht.laminar_entry_Seider_Tate(2100, 50, 5, 0.02), ht.turbulent_Sieder_Tate(1e4, 50)
    found = sieder_tate(np.array([2100, 6050, 1e4]), 50.0, 0.004)
    assert found == pytest.approx([laminar, (laminar + turbulent) / 2, turbulent])


@pytest.mark.parametrize("reynolds", [0.01, 500, 3000, 1e5, 1e7])
def test_churchill(reynolds):
    assert churchill(reynolds, 1e-4) == pytest.approx(fluids.Churchill_1977(reynolds, 1e-4))


def test_ideal_bank_matches_the_handbook_example():
    assert bank_colburn(20695, 1.3, 30) == pytest.approx(0.0068, rel=0.005)
    assert bank_friction(20695, 1.3, 30) == pytest.approx(0.11, rel=0.005)


@pytest.mark.parametrize(
    ("layout", "across", "along"), [(30, 1, 0.866), (45, 1.414, 0.707), (60, 1.732, 0.5), (90, 1, 1)]
)
@pytest.mark.parametrize("reynolds", [50, 500, 5000, 50000])
def test_ideal_bank_is_near_the_esdu_correlation(layout, across, along, reynolds):
    nusselt = ht.Nu_ESDU_73031(reynolds, 5, 20, along * 1.25, across * 1.25 + 1e-9 * (layout != 90))
    assert bank_colburn(reynolds, 1.25, layout) * reynolds * 5 ** (1 / 3) == pytest.approx(nusselt, rel=0.25)


@pytest.mark.parametrize("layout", [30, 45, 60, 90])
@pytest.mark.parametrize("function", [bank_colburn, bank_friction])
def test_ideal_bank_has_no_step_between_its_bands(function, layout):
    slopes = np.diff(np.log(function(REYNOLDS, 1.25, layout))) / np.diff(np.log(REYNOLDS))
    assert -1.1 < slopes.min() <= slopes.max() < 0.1


@pytest.mark.parametrize("function", [gnielinski, sieder_tate])
def test_tube_coefficient_rises_with_no_step(function):
    steps = np.diff(np.log(function(REYNOLDS, 20.0, 0.004)))
    assert 0 <= steps.min() <= steps.max() < 0.025


def test_an_array_of_layouts_gives_what_each_gives_alone():
    layouts = np.array([30, 45, 60, 90])
    assert bank_friction(800, 1.3, layouts) == pytest.approx(
        [float(bank_friction(800, 1.3, layout)) for layout in layouts]
    )
