"""The strategies of multi-indices and of finite functions reach their corner cases."""

import pytest
from hypothesis import find, given, settings

from femcheck.strategies.discrete import (
    multi_indices,
    multi_indices_near,
    tables,
    tables_often_onto,
)

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=200)
ALPHA = (1, 2, 3)


@pytest.mark.parametrize(
    ("strategy", "wanted", "plainest"),
    [
        (multi_indices(3), lambda alpha: True, (0, 0, 0)),
        (multi_indices(2), lambda alpha: min(alpha) >= 2, (2, 2)),
        (multi_indices_near(ALPHA), lambda beta: True, ALPHA),
        (multi_indices_near(ALPHA), lambda beta: beta[:2] == (1, 2) and beta != ALPHA, (1, 2, 0)),
        (multi_indices_near(ALPHA), lambda beta: beta == (2, 1, 3), (2, 1, 3)),
        (tables(0, []), lambda f: True, {}),
        (tables(2, [7, 8]), lambda f: True, {0: 7, 1: 7}),
        (tables_often_onto(2, [7, 8]), lambda f: True, {0: 7, 1: 8}),
        (tables_often_onto(2, [7]), lambda f: True, {0: 7, 1: 7}),
    ],
)
def test_corner_case_is_reached(strategy, wanted, plainest):
    assert find(strategy, wanted, settings=SEEDED) == plainest


@settings(SEEDED, max_examples=30)
@given(tables_often_onto(4, [7, 8, 9]))
def test_surjections_are_onto(f):
    assert set(f.values()) == {7, 8, 9}
