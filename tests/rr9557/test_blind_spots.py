"""The search for checks that stay green on wrong answers. `make mutation` runs it on all."""

from importlib import import_module
from pathlib import Path

import pytest

from femcheck.engine import at_least, lemma, let
from femcheck.engine.document import load_document
from femcheck.strategies import points_around, simplices
from femcheck.theory.simplex import simplex

ANY_HULL = "simplex.Hull.__contains__ is always true"


@pytest.fixture
def survey(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2])
    return import_module("benchmarks.mutation.blind_spots").survey


def test_a_claim_that_asks_one_routine_twice_is_found(survey):
    @lemma(1, "l:reversed")
    @let(d=at_least(1), v=simplices, x=points_around)
    def order_does_not_matter(case, d, v, x):
        """The order of the vertices does not change a simplex."""
        case.iff("same points", x in simplex(v), x in simplex(v[::-1]))

    assert survey([order_does_not_matter]).blind[ANY_HULL] == [1]


@pytest.mark.parametrize(
    ("number", "routine"),
    [
        (1426, "element.Triple.rank is always full"),
        (1574, ANY_HULL),
        (1576, ANY_HULL),
        (1616, "affine.affinely_independent is always true"),
        (1622, "polynomials.vanishes_on is always true"),
    ],
)
def test_a_check_notices_a_wrong_routine(survey, number, routine):
    document = load_document("rr9557")
    check = document.check_of(document.catalog.by_number[number])
    assert survey([check]).noticed[routine] == [number]
