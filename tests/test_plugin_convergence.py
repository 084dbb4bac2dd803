"""Each iteration in a built-in plugin converges or says so, and each correlation has all its ranges checked."""

import pytest

import hxsize
from hxsize_evaporator import _equations, _liquors
from hxsize_evaporator import _roots as evaporator_roots
from hxsize_evaporator._examples import EXAMPLES as TRAINS
from hxsize_fundamentals import _radiation, _roots, _series, _solver, _tube
from hxsize_fundamentals._examples import EXAMPLES
from hxsize_reboiler import _solving
from hxsize_reboiler._examples import EXAMPLES as REBOILERS


def example(equipment, number):
    return EXAMPLES[equipment][number] | {"equipment": equipment}


def run(case):
    _series._terms.cache_clear()
    (result,) = hxsize.run([case])
    return result


def messages(result, code):
    return " ".join(warning.message for warning in result.warnings if warning.code == code)


WATER = {"equipment": "convection", "mode": "rate", "fluid": "water", "t_fluid": 293.0, "velocity": 1.5}
TUBE = WATER | {"shape": "tube", "diameter": 0.02, "length": 2.0}
QUENCH = example("transient", 0) | {"mode": "rate", "time": 300, "t_final": None}
CAUSTIC = TRAINS[0] | {"equipment": "evaporator"}
SUGAR = TRAINS[1] | {"equipment": "evaporator", "effect_count": 3}
SUBCOOLED = REBOILERS[0] | {"equipment": "reboiler", "cold.t_in": "115 °C"}
DESIGN = SUBCOOLED | {"mode": "size", "tubes.count": None, "shell.diameter": None}
REFUSED = {
    "wall": (example("wall", 0), _roots, "no-convergence", "the heat flow"),
    "tube outlet": (TUBE | {"t_surface": 360.0}, _roots, "no-convergence", "the outlet temperature"),
    "tube under a flux": (TUBE | {"heat_flux": 1e5}, _tube, "unreachable", "Under this flux"),
    "eigenvalues": (QUENCH, _series, "no-convergence", "the eigenvalues"),
    "the one blank": (example("fin", 1), _solver, "no-convergence", "height"),
    "boiling-point rise": (SUGAR, _liquors, "no-convergence", "the boiling-point rise"),
    "mixed product": (SUGAR | {"arrangement": "parallel"}, evaporator_roots, "no-convergence", "the product's"),
}
WARNED = {
    "shields": (example("radiation", 0), _radiation, "the shields' temperatures"),
    "boil-up in rate": (SUBCOOLED, _solving, "the boil-up"),
    "boil-up in size": (DESIGN, _solving, "the boil-up"),
}


@pytest.mark.parametrize(("case", "module", "code", "words"), REFUSED.values(), ids=REFUSED)
def test_an_iteration_that_runs_out_of_steps_refuses_the_case(case, module, code, words, monkeypatch):
    assert run(case).error is None
    monkeypatch.setattr(module, "_MAX_STEPS", 1)
    error = run(case).error
    assert error.code == code
    assert words in error.message


@pytest.mark.parametrize(("case", "module", "words"), WARNED.values(), ids=WARNED)
def test_an_iteration_that_runs_out_of_steps_warns(case, module, words, monkeypatch):
    converged = run(case)
    assert (converged.error, messages(converged, "not-converged")) == (None, "")
    monkeypatch.setattr(module, "_MAX_STEPS", 1)
    assert words in messages(run(case), "not-converged")


def test_a_reboiler_whose_boil_up_is_iterated_is_sized_to_a_given_margin():
    result = run(DESIGN | {"margin": 0.2})
    assert (result.error, result.verdict) == (None, "meets")
    assert result.values["overdesign"] >= 0.2


def test_a_sized_reboiler_whose_rating_keeps_falling_short_fails(monkeypatch):
    def short_when_rated(case, calculation, solve=_solving.solve_bundle):
        built = solve(case, calculation)
        if case.mode == "rate":
            calculation.fall_short("Too small.")
        return built

    monkeypatch.setattr(_solving, "solve_bundle", short_when_rated)
    result = run(DESIGN)
    assert result.verdict == "fails"
    assert "falls short when it is rated" in " ".join(result.reasons)


@pytest.mark.parametrize("mode", ["size", "rate", "simulate"])
def test_a_train_whose_equations_are_not_solved_is_refused(mode, monkeypatch):
    assert run(CAUSTIC | {"mode": mode}).error is None
    monkeypatch.setattr(_equations, "_METHODS", ())
    assert run(CAUSTIC | {"mode": mode}).error.code == "no-convergence"


def test_a_verdict_that_rests_on_unsolved_equations_is_warned_of(monkeypatch):
    case = CAUSTIC | {"steam.pressure": "0.5 bar"}
    converged = run(case)
    assert (converged.verdict, messages(converged, "not-converged")) == ("fails", "")
    monkeypatch.setattr(_equations, "_METHODS", ())
    result = run(case)
    assert result.verdict == "fails"
    assert "the train's balances" in messages(result, "not-converged")


@pytest.mark.parametrize(
    ("function", "name", "words"),
    [("simulate", "product.achievable_solids", "the solids achievable"), ("capacity", "feed.max_flow", "the capacity")],
)
def test_a_rating_says_why_a_figure_is_left_out(function, name, words, monkeypatch):
    assert name in run(CAUSTIC).values
    solve = getattr(_equations, function)
    monkeypatch.setattr(_equations, function, lambda *arguments: solve(*arguments)._replace(converged=False))
    result = run(CAUSTIC)
    assert name not in result.values
    assert words in messages(result, "not-converged")


CORRELATIONS = {
    "tube": ("gnielinski", "sieder-tate", "dittus-boelter", "petukhov", "laminar"),
    "plate": ("pohlhausen", "whitaker"),
    "cylinder": ("churchill-bernstein", "hilpert"),
    "sphere": ("whitaker", "churchill"),
    "vertical-plate": ("churchill-chu", "churchill-chu-laminar"),
    "horizontal-plate": ("mcadams",),
    "horizontal-cylinder": ("churchill-chu",),
}


@pytest.mark.parametrize("velocity", [0.01, 5.0])
@pytest.mark.parametrize(("shape", "name"), [(shape, name) for shape, names in CORRELATIONS.items() for name in names])
def test_every_film_correlation_has_its_ranges_checked(shape, name, velocity):
    sizes = {"diameter": 0.02, "length": 1.0, "width": 1.0, "t_surface": 320.0}
    result = run(WATER | sizes | {"shape": shape, "correlation": name, "velocity": velocity})
    assert (result.error, messages(result, "plugin-misuse")) == (None, "")


@pytest.mark.parametrize(("velocity", "is_warned"), [(0.1, False), (100.0, True)])
def test_the_prandtl_range_of_a_plate_applies_only_once_it_is_turbulent(velocity, is_warned):
    oil = {"fluid": None, "kinematic_viscosity": 1e-4, "conductivity": 0.14, "prandtl": 1000.0}
    result = run(WATER | oil | {"shape": "plate", "length": 1.0, "t_surface": 320.0, "velocity": velocity})
    assert ("Prandtl" in messages(result, "out-of-range")) == is_warned


@pytest.mark.parametrize("liquor", [{"liquor.bpr": 2}, {"liquor.bpr_solids": [0.1, 0.7], "liquor.bpr_table": [1, 6]}])
def test_a_liquor_of_the_users_own_has_its_ranges_checked(liquor):
    result = run(SUGAR | {"liquor.solute": None} | liquor)
    assert (result.error, messages(result, "plugin-misuse")) == (None, "")
