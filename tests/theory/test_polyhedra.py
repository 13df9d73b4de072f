"""Interiors and finite elements on convex polyhedra other than simplices."""

from dataclasses import dataclass
from itertools import product

import pytest

from femcheck.arithmetic import Vector
from femcheck.theory.element import Evaluation, Triple
from femcheck.theory.polynomials import monomial
from femcheck.theory.simplex import Hull, ball_corners, has_interior, inner_ball


@dataclass(frozen=True)
class Space:
    basis: tuple


def hull(points):
    return Hull(tuple(map(Vector, points)))


@pytest.mark.parametrize("d", [2, 3])
def test_the_multilinear_element_on_the_cube_is_a_finite_element(d):
    corners = list(product((0, 1), repeat=d))
    cube = hull(corners)
    forms = tuple(map(Evaluation, cube.vertices))
    element = Triple(cube, Space(tuple(map(monomial, corners))), forms)
    assert element.is_finite_element()
    assert element.shape_functions()[-1] == monomial((1,) * d)


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ([(0, 0), (1, 0), (2, 0), (0, 1)], True),
        ([(0, 0), (0, 0), (1, 0), (0, 1)], True),
        ([(0, 0), (1, 1), (2, 2), (3, 3)], False),
        ([(0, 0), (1, 1)], False),
        ([(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)], False),
    ],
)
def test_a_hull_has_an_interior_when_it_spans_the_space(points, expected):
    assert has_interior(hull(points)) is expected


@pytest.mark.parametrize("scale", [1, 100, "1/100"])
def test_the_inner_ball_just_fits_at_every_scale(scale):
    K = Hull(tuple(Vector([scale])[0] * Vector(x) for x in [(0, 0), (5, 1), (2, 3)]))
    center, radius = inner_ball(K.vertices)
    assert all(x in K for x in ball_corners(center, radius))
    assert not all(x in K for x in ball_corners(center, radius * 101 / 100))
