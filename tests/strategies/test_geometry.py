from fractions import Fraction

import pytest
from hypothesis import Phase, find, given, settings

from femcheck.arithmetic import Matrix, Vector, total, using
from femcheck.errors import Undefined
from femcheck.strategies import (
    Arbitrary,
    convex_weights,
    flat_vertex_families,
    independent_families,
    injective_maps,
    point_families,
    points_around,
    simplices,
    st,
    vertex_families,
    weights,
)
from femcheck.strategies.geometry import neighbours
from femcheck.strategies.nodal import any_polynomial_beside
from femcheck.theory.affine import affinely_independent, barycentric_weights, flat_through
from femcheck.theory.mappings import geometric_matrix
from femcheck.theory.polynomials import P
from femcheck.theory.simplex import reference_vertices


def reaches(strategy, wanted):
    """The first value drawn that is wanted; raises if there is none."""
    return find(strategy, wanted, settings=settings(max_examples=1000, phases=[Phase.generate]))


def smallest(strategy, wanted=lambda _: True):
    return find(strategy, wanted, settings=settings(phases=[Phase.generate, Phase.shrink]))


def rank(v):
    return flat_through(v, 0).direction.dimension


def size(v):
    return max(abs(a) for row in geometric_matrix(v).rows for a in row)


def signs(mu):
    return "outside" if min(mu) < 0 else "boundary" if min(mu) == 0 else "inside"


@given(st.data(), st.integers(1, 4))
def test_families_are_what_their_names_say(data, d):
    n = data.draw(st.integers(0, d))
    sound, flat = data.draw(simplices(d)), data.draw(flat_vertex_families(d))
    some = data.draw(independent_families(d, n))
    assert [len(x) for x in sound + flat + some] == [d] * (2 * (d + 1) + n + 1)
    assert geometric_matrix(sound).determinant() != 0
    assert geometric_matrix(flat).determinant() == 0
    assert affinely_independent(some)
    assert rank(data.draw(point_families(d, d + 1, rank=n))) == n


@pytest.mark.parametrize(
    ("families", "wanted"),
    [*((vertex_families, r) for r in range(4)), *((flat_vertex_families, r) for r in range(3))],
)
def test_every_rank_is_reached(families, wanted):
    assert len(reaches(families(3), lambda v: rank(v) == wanted)) == 4


@pytest.mark.parametrize("d", [1, 2, 3])
@pytest.mark.parametrize("sign", [1, -1])
def test_both_orientations_are_reached(d, sign):
    assert reaches(simplices(d), lambda v: sign * geometric_matrix(v).determinant() > 0)


def test_slivers_are_reached():
    def last_vertex_is_close_to_the_middle_of_the_others(v):
        height, base = v[2] - (v[0] + v[1]) / 2, v[1] - v[0]
        return 10**7 * height.dot(height) < base.dot(base)

    assert reaches(simplices(2), last_vertex_is_close_to_the_middle_of_the_others)


def test_huge_and_tiny_scales_are_reached():
    assert reaches(simplices(2), lambda v: size(v) > 10**6)
    assert reaches(simplices(2), lambda v: size(v) < Fraction(1, 10**5))


def test_vertices_may_be_irrational_under_mpmath():
    with using("mpmath"):
        assert reaches(simplices(2), lambda v: any(4 * a * a in (2, 3, 5, 7) for a in v[0]))


@given(convex_weights(3), weights(3))
def test_weights_have_sum_one(convex, any_signs):
    assert (len(convex), len(any_signs)) == (4, 4)
    assert total(convex) == total(any_signs) == 1
    assert min(convex) >= 0


@pytest.mark.parametrize("place", ["inside", "boundary", "outside", "off its plane"])
def test_points_fall_all_around_a_face(place):
    face = reference_vertices(3)[1:]

    def place_of(x):
        mu = barycentric_weights(face, x)
        return "off its plane" if mu is None else signs(mu)

    assert len(reaches(points_around(face), lambda x: place_of(x) == place)) == 3


@given(st.data(), st.integers(1, 3))
def test_a_neighbour_shares_a_face_and_lies_across_it(data, d):
    v, i, j = data.draw(st.tuples(simplices(d), st.integers(0, d), st.integers(0, d)))
    w = data.draw(neighbours(v, i, j))
    assert set(w[:j] + w[j + 1 :]) == set(v[:i] + v[i + 1 :])
    assert barycentric_weights(v, w[j])[i] < 0


def test_injective_maps_are_all_the_injections():
    seen = set()

    @settings(max_examples=200)
    @given(injective_maps(1, 2))
    def collect(pi):
        seen.add(pi)

    collect()
    assert seen == {(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)}


@pytest.mark.parametrize("d", [1, 2, 3])
def test_values_shrink_to_the_reference(d):
    assert smallest(simplices(d)) == reference_vertices(d)
    assert smallest(vertex_families(d)) == reference_vertices(d)
    assert smallest(injective_maps(d, d)) == tuple(range(d + 1))
    assert smallest(points_around(reference_vertices(d))) == Vector.zero(d)


def test_a_counterexample_shrinks_to_the_nearest_plain_simplex():
    v = smallest(simplices(2), lambda v: not v[0].is_zero())
    assert tuple(v_i - v[0] for v_i in v) == reference_vertices(2)


@pytest.mark.parametrize(
    ("strategy", "cause"),
    [
        (lambda: flat_vertex_families(0), "d ≥ 1"),
        (lambda: point_families(2, -1), "at least one point"),
        (lambda: point_families(2, 1, rank=2), "cannot have rank 2"),
        (lambda: independent_families(2, 3), "cannot have rank 3"),
        (lambda: injective_maps(3, 2), "needs l in"),
        (lambda: convex_weights(-1), "at least one weight"),
        (lambda: weights(-1), "at least one weight"),
        (lambda: points_around(()), "at least one weight"),
    ],
)
def test_impossible_arguments_are_refused(strategy, cause):
    with pytest.raises(Undefined, match=cause):
        smallest(strategy())


class Given(Arbitrary):
    def __init__(self, reals):
        super().__init__()
        self.reals = iter(reals)

    def real(self):
        return next(self.reals)


@pytest.mark.parametrize(
    "points", [[(1, 2), (3, 5)], [(1, 2), (1, 5)], [(1, 2), (3, 2)], [(0, 0), (0, 0)], []]
)
def test_the_symbols_that_suit_a_hyperplane_leave_no_polynomial_out(points):
    w, space = [Vector(x) for x in points], P(2, 3)
    basis = [any_polynomial_beside(Given(e), 2, 3, w) for e in Matrix.identity(10).rows]
    assert Matrix([space.coordinates(p) for p in basis]).rank() == 10
