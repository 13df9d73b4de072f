"""Points whose place is known by construction, against which the report's sets are held."""

from collections.abc import Iterator

from femcheck.arithmetic import Matrix, Vector, absolute, combination, total
from femcheck.engine import probe
from femcheck.strategies import points_around, weights
from femcheck.theory.affine import Points, affinely_independent, edges_from, isobarycenter
from femcheck.theory.simplex import reference_vertices

from .variables import inner_point


def inner_weights(n: int) -> Vector:
    """n + 1 positive weights of sum 1, all different."""
    return Vector(range(1, n + 2)) / sum(range(n + 2))


weights_0_d = probe(lambda d: weights(d), lambda d: [inner_weights(d)])
"""Weights of sum 1 and of any signs, for the vertices of a simplex."""

hyperface_weights = probe(lambda d: weights(d - 1), lambda d: [inner_weights(d - 1)])
weights_0_l = probe(lambda l: weights(l), lambda l: [inner_weights(l)])

point_near_v = probe(points_around, lambda d, v: [combination(inner_weights(d), v)])
"""A point of R^d: inside the simplex of v, on its boundary, or outside."""

point_of_Rl = probe(lambda l: points_around(reference_vertices(l)), lambda l: [inner_point(l)])


def reference_weights(x: Vector) -> Vector:
    """(1 − Σ x_i, x_1, …, x_d): the weights of sum 1 that place x among the reference points."""
    return Vector([1 - total(x), *x])


def nonnegative(mu: Vector) -> bool:
    return all(mu_i >= 0 for mu_i in mu)


def placed_by_flat(w: Points, mu: Vector) -> Iterator[tuple[Vector, bool]]:
    """Points, each with whether it is a barycenter of w.

    They are the barycenter of weights `mu`, and its shifts in each direction orthogonal to w.
    """
    x = combination(mu, w)
    yield x, True
    for normal in Matrix.from_rows(edges_from(w, 0), len(x)).nullspace():
        yield x + normal, False


def placed_by_hull(w: Points, mu: Vector) -> Iterator[tuple[Vector, bool]]:
    """Points, each with whether it is a convex combination of w, which may be dependent.

    Independent points give a barycenter one family of weights, so a negative weight puts it
    outside. In any family, so does a step beyond the point that is farthest from the center.
    """
    masses = Vector(map(absolute, mu))
    yield from placed_by_flat(w, masses / total(masses))
    if masses != mu and affinely_independent(w):
        yield combination(mu, w), False
    center = isobarycenter(w)
    reach = max((w_j - center for w_j in w), key=lambda u: u.dot(u))
    if not reach.is_zero():
        yield center + reach + reach / 1000, False
