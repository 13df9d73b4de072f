"""The preconditions of auxiliary functions: no statement is about them, so no check claims them."""

import pytest

from femcheck.arithmetic import Matrix, Vector
from femcheck.errors import Undefined
from femcheck.theory.affine import affine_map, flat_through
from femcheck.theory.element import function_combination
from femcheck.theory.faces import zero_set
from femcheck.theory.integers import inverse_permutation
from femcheck.theory.multi_indices import index_sum
from femcheck.theory.polynomials import components, monomial, quotient
from femcheck.theory.tables import composed


def map_on_a_point():
    return affine_map(Vector([0]), Matrix([[1]])).restricted_to(flat_through([Vector([1])], 0))


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: components(map_on_a_point()), "whole space"),
        (lambda: composed({"a": 0}, {1: "b"}), "domain of g"),
        (lambda: function_combination([1, 2], [monomial((1,))]), "one coefficient"),
        (lambda: index_sum((1, 2), (1,)), "one dimension"),
        (lambda: inverse_permutation((0, 0)), "only a permutation"),
        (lambda: quotient(monomial((2,)), monomial((2,))), "degree 1"),
        (lambda: zero_set(monomial((2,))), "affine polynomial"),
    ],
)
def test_it_says_why_it_is_undefined(call, reason):
    with pytest.raises(Undefined, match=reason):
        call()
