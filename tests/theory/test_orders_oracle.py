"""The orders that SymPy also defines agree with its own, on every pair of multi-indices."""

from itertools import product

import pytest
from sympy.polys.orderings import monomial_key

from femcheck.theory.orders import ORDERS, ordered


def box(d):
    """Components up to 2 give ties in length and in each position."""
    return list(product(range(3), repeat=d))


@pytest.mark.parametrize("d", [1, 2, 3, 4])
@pytest.mark.parametrize(
    ("ours", "theirs"),
    [("lex", "lex"), ("grlex", "grlex"), ("grevlex", "grevlex"), ("symlex", "ilex")],
)
def test_order_agrees_with_sympy(ours, theirs, d):
    order, key = ORDERS[ours], monomial_key(theirs)
    for alpha, beta in product(box(d), repeat=2):
        assert order(alpha, beta) == (key(alpha) < key(beta)), (alpha, beta)
    assert ordered(box(d), order) == sorted(box(d), key=key)
