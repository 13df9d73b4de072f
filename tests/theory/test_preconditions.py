"""What no check claims: the preconditions of auxiliary functions, and the item that each names."""

import pytest

from femcheck.arithmetic import Matrix, Vector
from femcheck.errors import Undefined
from femcheck.theory import faces, mappings, nodes, polynomials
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


POINT, FLAT, SEGMENT = (Vector([]),), (Vector([1]), Vector([1])), (Vector([0]), Vector([1]))


@pytest.mark.parametrize(
    ("function", "arguments", "item"),
    [
        (polynomials.monomial, [()], 1503),
        (polynomials.P, [0, 1], 1505),
        (polynomials.polynomial_sum, [0, []], 1505),
        (polynomials.coefficient_of_last_variable, [monomial((1,)), 0], 1505),
        (mappings.reference_polynomials, [0], 1541),
        (mappings.geometric_mapping, [POINT], 1547),
        (mappings.inverse_geometric_mapping, [FLAT], 1550),
        (mappings.affine_lagrange_polynomials, [FLAT], 1552),
        (mappings.barycentric_coordinates, [FLAT], 1559),
        (mappings.barycentric_coordinates, [POINT], 1559),
        (faces.face_hyperplane, [POINT, 0], 1562),
        (faces.face_hyperplane, [SEGMENT, 2], 1562),
        (faces.face_mapping, [SEGMENT, (0,)], 1578),
        (nodes.lagrange_nodes, [POINT, 1], 1588),
        (nodes.sub_vertices, [SEGMENT, 0], 1594),
    ],
)
def test_it_names_the_item_of_the_report_that_excludes_the_values(function, arguments, item):
    with pytest.raises(Undefined) as refusal:
        function(*arguments)
    assert refusal.value.definition == item
