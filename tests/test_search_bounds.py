"""A search ends, and says so, when ratings keep contradicting its screen."""

import numpy as np

import hxsize
from hxsize.toolkit import Catalogue, Design, Screening
from hxsize.toolkit._search.branch_and_bound import Search
from random_cases import random_case


class Flattering(Catalogue):
    """All pass the screen, and none its rating."""

    cost_lower_bound = np.arange(1.0, 5001.0)

    def screen(self, families):
        return Screening(self.cost_lower_bound[families, None], {"area": 0.5})

    def rate_candidate(self, family, variant):
        return Design(self.cost_lower_bound[family], {"area": 2.0}, {}, {})


class Learning(Flattering):
    """Its first rating shows that only the dearest will do."""

    has_learnt = False

    def bound(self, families):
        return {"area": np.where(self.has_learnt & (families < 4999), 2.0, 0.5)[:, None]}

    def rate_candidate(self, family, variant):
        self.has_learnt = True
        return Design(self.cost_lower_bound[family], {"area": 0.9 if family == 4999 else 2.0}, {}, {})


def test_a_search_that_keeps_missing_gives_up():
    search = Search([Flattering()])
    assert (search.best(), search.is_cut_short, search.confirmed) == ([], True, 800)


def test_what_a_catalogue_learns_spares_the_ratings_that_are_waiting():
    search = Search([Learning()])
    assert ([design.objective for design in search.best()], search.is_cut_short) == ([5000], False)


def test_a_kettle_too_wide_to_build_does_not_meet():
    result = hxsize.solve(random_case(37))
    assert (result.values["shell.diameter"] > 4.5, result.verdict) == (True, "fails")
