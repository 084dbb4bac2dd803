"""The examples in the docstrings of the equipment plugins' public names."""

import doctest

import pytest

import hxsize_condenser
import hxsize_evaporator
import hxsize_fundamentals
import hxsize_reboiler

DOCUMENTED = [
    *(getattr(hxsize_fundamentals, name) for name in hxsize_fundamentals.__all__ if name.islower()),
    hxsize_condenser.Condenser,
    hxsize_evaporator.Evaporator,
    hxsize_reboiler.Reboiler,
]


@pytest.mark.parametrize("item", DOCUMENTED, ids=lambda item: item.__name__)
def test_the_example_gives_what_it_shows(item):
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(item.__doc__, {}, item.__name__, None, 0))
    assert outcome.attempted
    assert not outcome.failed
