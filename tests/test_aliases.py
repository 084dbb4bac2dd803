"""Code written with a released name works as it did, whether it calls, reads, sets or overrides that name."""

from dataclasses import dataclass

import numpy as np
import pytest

from hxsize import plugin, toolkit
from hxsize.toolkit._search.branch_and_bound import Search

WATER = toolkit.Properties(*np.array([[350.0], [4200.0], [970.0], [3.6e-4], [0.67]]))


def test_a_renamed_field_is_given_read_and_replaced_by_its_old_name():
    lever = plugin.Lever(label="More area", name="area", reach=40.0)
    assert (lever.reach, lever.limit, lever._replace(reach=50.0).limit) == (40.0, 40.0, 50.0)
    design = toolkit.Design(objective=1.0, usage={"area": 0.9}, fields={}, values={})
    assert design.usage == design.constraint_ratios == toolkit.Screening(1.0, usage={"area": 0.9}).usage
    assert toolkit.Mounting(by_hand=True).uses_kern


def test_a_renamed_argument_is_taken():
    film = toolkit.horizontal_film
    assert film(WATER, 0.3, 2.3e6, 0.02, across=16.0) == pytest.approx(film(WATER, 0.3, 2.3e6, 0.02, 1.0) / 2)


class Widths(toolkit.Catalogue):
    """Only those from 3 up are large enough."""

    def screen(self, families):
        return toolkit.Screening(self.floor[families, None], usage={"area": 3 / self.floor[families, None]})

    def confirm(self, family, variant):
        return toolkit.Design(self.floor[family], {"area": 3 / self.floor[family]}, {}, {})


class OnTheClass(Widths):
    floor = np.arange(1.0, 6.0)


class OnTheInstance(Widths):
    def __init__(self):
        self.floor = np.arange(1.0, 6.0)


class AsAProperty(Widths):
    @property
    def floor(self):
        return np.arange(1.0, 6.0)


@dataclass(frozen=True)
class AsAField(Widths):
    floor: np.ndarray


@pytest.mark.parametrize("catalogue", [OnTheClass(), OnTheInstance(), AsAProperty(), AsAField(np.arange(1.0, 6.0))])
def test_a_catalogue_with_the_old_names_is_searched(catalogue):
    assert [design.objective for design in Search([catalogue]).best()] == [3.0, 4.0, 5.0]


def test_an_override_by_the_old_name_is_called_and_can_call_its_parent():
    class Halved(toolkit.ByHand):
        by_hand = False

        def crowding(self, share):
            return super().crowding(share) / 2

    assert Halved(span=1.0).loading_correction(0.125) == pytest.approx(0.25)
    assert (Halved(span=1.0).uses_kern, toolkit.ByHand(span=1.0).by_hand, toolkit.ByHand.by_hand) == (False, True, True)


def test_a_case_that_overrides_released_is_asked():
    class Tank(toolkit.ExchangerCase):
        def released(self, changes):
            return {*super().released(changes), "area"}

    assert Tank(mode="rate").fields_to_clear({"u": 500.0}) == {"u_clean", "area"}
