"""The catalogue search, against rating every candidate through the public API."""

import math
from itertools import product

import numpy as np
import pytest

import hxsize
from duties import FLUIDS, random_duty
from hxsize._contract.calculation import Calculation
from hxsize._execution.solving import Solver
from hxsize._reading.files import object_row
from hxsize._reading.validation import Parsed
from hxsize.toolkit import Catalogue, Design, Screening, Service, choose_design
from hxsize.toolkit._bundle.sizing.search import bundle_catalogues
from hxsize_shell_and_tube import ShellAndTube
from support import changed, codes, refusal, solved, values

DUTY = {
    "equipment": "shell-and-tube",
    "mode": "size",
    "hot.fluid": "Therminol 66",
    "hot.pressure": 5e5,
    "hot.flow": 12.0,
    "hot.t_in": 390.0,
    "hot.t_out": 345.0,
    "hot.fouling": 2e-4,
    "hot.max_pressure_drop": 40e3,
    "cold.fluid": "water",
    "cold.pressure": 5e5,
    "cold.t_in": 300.0,
    "cold.t_out": 315.0,
    "cold.fouling": 2e-4,
    "cold.max_pressure_drop": 50e3,
}
SMALL_CATALOGUE = {
    "tube_side": "cold",
    "shell.tema": "AES",
    "shell.max_diameter": 0.65,
    "shell.in_series": 1,
    "shell.in_parallel": 1,
    "tubes.outer_diameter": 0.01905,
    "tubes.pitch": 0.0254,
    "tubes.layout": 30,
    "tubes.passes": 2,
    "baffles.cut": 0.25,
}
DESIGN_WARNINGS = {"vibration", "acoustic-resonance", "impingement", "unsupported-span", "baffle-spacing", "low-f"}
DESIGN_WARNINGS |= {"high-velocity", "low-velocity", "poor-shell-flow"}


@pytest.mark.parametrize(
    ("rank_by", "value"), [("cost", "purchase_cost"), ("area", "area"), ("yearly-cost", "yearly_cost")]
)
def test_the_search_returns_what_rating_every_bundle_returns(rank_by, value):
    case = changed(DUTY, SMALL_CATALOGUE, rank_by=rank_by, hot__max_velocity=1.2, cold__max_velocity=2.5)
    model, calculation = Parsed(object_row(case, 1), ShellAndTube).model, Calculation(Solver())
    (catalogue,) = bundle_catalogues(model, Service(model, calculation), calculation)
    best = {}
    for family, variant in product(range(len(catalogue.cost_lower_bound)), range(catalogue.variants)):
        if fields := catalogue.fields(family, variant):
            result = solved(case, fields, mode="rate", margin=0.1)
            if result.verdict == "meets" and not codes(result) & DESIGN_WARNINGS:
                best[family] = min(result.values[value], best.get(family, math.inf))
    assert 3 < len(best) < len(catalogue.cost_lower_bound) / 2
    assert [design[value] for design in solved(case).tables["designs"]] == pytest.approx(
        sorted(best.values())[:10], 1e-3
    )


def test_the_search_returns_what_rating_every_bank_of_hairpins_returns():
    pipes = {
        "tubes.nps": 1.25,
        "shell.nps": 2.5,
        "tubes.length": 6.0,
        "shell.nozzle_in": 0.06,
        "shell.nozzle_out": 0.06,
    }
    case = changed(DUTY, pipes, equipment="double-pipe", hot__flow=1.5, tube_side="cold", cold__max_velocity=2.5)
    costs = {}
    for inner, outer, each in product((1, 2, 3, 4, 6, 8), (1, 2, 3, 4, 6, 8), range(1, 25)):
        if max(inner, outer) % min(inner, outer) == 0 and (count := each * max(inner, outer)) <= 40:
            result = solved(case, mode="rate", margin=0.1, hairpins=count, tubes__branches=inner, shell__branches=outer)
            if result.verdict == "meets" and not codes(result) & DESIGN_WARNINGS:
                costs.setdefault(count, result.values["purchase_cost"])
    found = [design["purchase_cost"] for design in solved(case).tables["designs"]]
    assert len(found) >= 3
    assert found[:3] == pytest.approx(sorted(costs.values())[:3], rel=1e-4)


def pytest_generate_tests(metafunc):
    if "seed" in metafunc.fixturenames:
        metafunc.parametrize("seed", range(metafunc.config.getoption("--duties")))


def test_a_random_duty_gets_a_design_that_rates_the_same_or_a_reason(seed, tmp_path):
    results = hxsize.run([random_duty(seed)], fluids=FLUIDS)
    (sized,) = results
    assert sized.error is None, sized.error
    if sized.verdict == "fails":
        assert "Relax" in " ".join(sized.reasons)
        return
    results.to_excel(tmp_path / "out.xlsx")
    (rated,) = hxsize.run(tmp_path / "out.xlsx")
    assert (rated.mode, rated.verdict) == ("rate", "meets")
    assert rated.values["overdesign"] == pytest.approx(sized.values["overdesign"], abs=1e-6)
    assert rated.values["overdesign"] >= 0.1 - 1e-6
    assert not codes(rated) & DESIGN_WARNINGS


@pytest.fixture(scope="module")
def sized():
    return solved(DUTY)


def test_ten_distinct_designs_in_order_each_with_its_binding_limit(sized):
    designs = sized.tables["designs"]
    costs = [design["purchase_cost"] for design in designs]
    assert [design["rank"] for design in designs] == list(range(1, 11))
    assert costs == sorted(costs)
    assert costs[0] == sized.values["purchase_cost"]
    assert len({tuple(v for n, v in design.items() if n.startswith(("shell", "tube"))) for design in designs}) == 10
    assert all(design["binding_limit"] for design in designs)
    assert "no pressure-vessel design" in " ".join(sized.assumptions)


def test_size_chooses_nozzles_and_counts_them(sized):
    found = sized.values
    assert found["shell.nozzle_drop"] > 0 < found["tubes.nozzle_drop"]
    assert found["shell.nozzle_rho_v2"] <= 2232
    assert min(found["baffles.inlet_spacing"], found["baffles.outlet_spacing"]) > found["shell.nozzle_in"]


@pytest.mark.parametrize(
    "fixed",
    [
        {"tube_side": "hot", "tubes.layout": 60, "tubes.passes": 4, "shell.tema": "AEU"},
        {"tubes.outer_diameter": 0.02, "tubes.thickness": 0.002, "tubes.length": 3.0, "baffles.cut": 0.3},
        {"shell.diameter": 0.5, "baffles.spacing": 0.18, "tubes.pitch": 0.026, "shell.nozzle_in": 0.15},
        {"tubes.count": 200, "baffles.count": 12, "method": "kern", "shell.in_parallel": 1},
        {"tubes.inner_diameter": 0.016, "tubes.tubesheet_thickness": 0.04, "baffles.inlet_spacing": 0.4},
        {"shell.nps": 18, "shell.schedule": "STD", "tubes.bwg": 16, "tubes.material": "316"},
        {"shell.bundle_diameter": 0.45, "shell.sealing_strips": 2, "shell.tema": "AET"},
        {"shell.bundle_diameter": 0.45, "shell.bundle_clearance": 0.02},
        {"shell.tema": "BFU"},
        {"shell.tema": "BJM"},
        {"shell.tema": "AXS"},
        {"arrangement": "parallel"},
    ],
    ids=str,
)
def test_a_field_that_is_filled_is_kept(fixed):
    result = solved(DUTY, fixed)
    assert result.verdict == "meets"
    assert {name: result.values[name] for name in fixed} == pytest.approx(fixed)


def test_maximum_sizes_and_velocity_limits_bound_the_search(sized):
    assert sized.values["tubes.length"] > 3
    found = values(DUTY, tubes__max_length=3.0, shell__max_diameter=0.4, cold__min_velocity=1.4, hot__max_velocity=0.6)
    assert found["tubes.length"] <= 3
    assert found["shell.diameter"] <= 0.4
    assert found["cold.velocity"] >= 1.4
    assert found["hot.velocity"] <= 0.6
    assert found["purchase_cost"] > sized.values["purchase_cost"]


def test_each_ranking_is_best_by_its_own_measure():
    by = {
        rank: values(DUTY, rank_by=rank, economics__electricity_price=0.3) for rank in ("cost", "area", "yearly-cost")
    }
    for rank, value in (("cost", "purchase_cost"), ("area", "area"), ("yearly-cost", "yearly_cost")):
        assert by[rank][value] == min(found[value] for found in by.values())
    assert by["yearly-cost"]["yearly_cost"] < by["cost"]["yearly_cost"]


def test_a_limit_that_fixed_geometry_puts_out_of_reach_is_a_warning():
    result = solved(DUTY, SMALL_CATALOGUE, shell__diameter=0.6, cold__min_velocity=2.5)
    assert result.verdict == "meets"
    assert {"limit-eased", "low-velocity"} <= codes(result)


def test_if_nothing_fits_the_nearest_is_shown_with_the_limit_to_relax():
    result = solved(DUTY, SMALL_CATALOGUE, cold__max_pressure_drop=100.0)
    assert result.verdict == "fails"
    assert "Relax the cold pressure drop" in result.reasons[0]
    assert result.values["overdesign"] >= 0.1
    assert result.values["binding_limit"] == "cold pressure drop"


def test_a_cross_that_fixed_shells_cannot_do_is_refused():
    assert "shells in series" in refusal(DUTY, SMALL_CATALOGUE, hot__t_out=310.0, cold__t_out=370.0).message


def test_thermal_expansion_moves_a_free_choice_off_fixed_tubesheets():
    hot_tubes = changed(
        DUTY, tube_side="hot", hot__t_in=560.0, hot__t_out=520.0, hot__h=5000.0, cold__h=None, cold__fouling=1e-3
    )
    chosen, fixed = solved(hot_tubes), solved(hot_tubes, shell__tema="BEM")
    assert (chosen.values["shell.tema"], fixed.values["shell.tema"]) == ("BEU", "BEM")
    assert "thermal-expansion" in codes(chosen) & codes(fixed)


class Boxes(Catalogue):
    """A box of each width and height, which must hold 30. The screen flatters them by 2%."""

    cost_lower_bound, variants = np.arange(1.0, 50.0), 4

    def screen(self, families):
        widths, heights = self.cost_lower_bound[families, None], np.arange(1.0, 5.0)
        return Screening(widths + 3 * heights, {"area": 29.4 / (widths * heights)})

    def rate_candidate(self, family, variant):
        width, height = family + 1.0, variant + 1.0
        return Design(
            width + 3 * height, {"area": 30 / (width * height)}, {"width": width}, {"cost": width + 3 * height}
        )


def test_a_catalogue_of_any_kind_can_be_searched():
    calculation = Calculation(Solver())
    choose_design([Boxes()], {"area"}, (), ["cost"], calculation)
    by_width = [min(w + 3 * h for h in range(1, 5) if w * h >= 30) for w in range(8, 50)]
    assert [row["cost"] for row in calculation._tables["designs"]] == sorted(by_width)[:10]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"tubes.count": 300, "shell.diameter": 0.4, "tubes.outer_diameter": 0.01905}, "tubes.count"),
        ({"tubes.count": 500, "shell.diameter": 0.3}, "tubes.count"),
        ({"tubes.outer_diameter": 0.019, "tubes.pitch": 0.018}, "tubes.pitch"),
        ({"tubes.length": 6.0, "tubes.max_length": 3.0}, "tubes.max_length"),
        ({"equipment": "double-pipe", "shell.nps": 3, "shell.max_diameter": 0.05}, "shell.max_diameter"),
        ({"equipment": "double-pipe", "fins.count": 200, "fins.height": 0.01, "tubes.nps": 1}, "fins.count"),
    ],
)
def test_fixed_fields_that_leave_nothing_to_build_are_named(changes, field):
    assert field in [problem.field for problem in refusal(DUTY, changes).problems]


def test_a_minimum_velocity_outranks_the_usual_maximum():
    result = solved(DUTY, tube_side="cold", cold__min_velocity=3.2, cold__max_pressure_drop=3e5)
    assert (result.verdict, result.values["cold.velocity"] >= 3.2) == ("meets", True)
    assert "hot.max_velocity" in " ".join(result.assumptions)


def test_a_search_that_fails_on_a_velocity_fails_again_from_its_workbook(tmp_path):
    results = hxsize.run(
        [changed(DUTY, equipment="double-pipe", hot__flow=1.0, hot__min_velocity=9.0, tubes__max_length=7.0)]
    )
    results.to_excel(tmp_path / "out.xlsx")
    (again,) = hxsize.run(tmp_path / "out.xlsx")
    assert (again.verdict, again.reasons) == ("fails", results[0].reasons)
    assert "hot minimum velocity" in again.reasons[0]


def test_a_limit_that_every_candidate_just_misses_does_not_rate_them_all():
    result = solved(DUTY, baffles__spacing=0.05, tube_side="hot", shell__tema="BEU", shell__max_diameter=0.25)
    assert "limit-eased" in codes(result)
    assert result.values["search.confirmed"] < 500
