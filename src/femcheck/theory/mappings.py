"""Affine Lagrange polynomials, the geometric mapping, barycentric coordinates (sections 9.3, 9.4).

Each follows its own definition: the mapping from the reference polynomials, the current
polynomials by composing with its inverse, and the coordinates by solving.
"""

from femcheck.arithmetic import Matrix, Polynomial, Vector, cached, combination
from femcheck.errors import require
from femcheck.theory.affine import (
    AffineMap,
    Points,
    affine_interpolant,
    affinely_independent,
    edges_from,
    homogeneous_matrix,
    whole_affine_space,
)
from femcheck.theory.polynomials import P, compose, polynomial_sum, variable
from femcheck.theory.simplex import dimension_of


@cached
def reference_polynomials(d: int) -> tuple[Polynomial, ...]:
    """The reference Lagrange polynomials of P^d_1, for i in [0..d] (Definition 1541).

    >>> print(*reference_polynomials(2), sep="; ")
    1 - x1 - x2; x1; x2
    """
    require(d >= 1, "the reference Lagrange polynomials need d ≥ 1", definition=1541)
    x = [variable(d, i) for i in range(1, d + 1)]
    return (1 - polynomial_sum(d, x), *x)


def blend(w: Points, x: Vector) -> Vector:
    """Σ L_j(x) w_j, with the reference polynomials L_j: the formula of (9.36) and (9.65)."""
    return combination([L(x) for L in reference_polynomials(len(x))], w)


@cached
def geometric_mapping(v: Points) -> AffineMap:
    """The map from the reference simplex to the simplex of v (Definition 1547).

    >>> geometric_mapping((Vector([1]), Vector([5])))(Vector(["1/2"]))
    Vector([3])
    """
    require(len(v) >= 2, "the geometric mapping needs d ≥ 1", definition=1547)
    return affine_interpolant(lambda x: blend(v, x), whole_affine_space(dimension_of(v)))


@cached
def inverse_geometric_mapping(v: Points) -> AffineMap:
    """The inverse of `geometric_mapping`, for affinely independent vertices (Lemma 1550)."""
    reason = "the geometric mapping has an inverse only for affinely independent vertices"
    require(affinely_independent(v), reason, definition=1550)
    return geometric_mapping(v).inverse()


def geometric_matrix(v: Points) -> Matrix:
    """The matrix with the columns v_i − v_0 (Lemma 1550)."""
    return Matrix.from_columns(edges_from(v, 0), len(v[0]))


@cached
def affine_lagrange_polynomials(v: Points) -> tuple[Polynomial, ...]:
    """The Lagrange polynomials of P^d_1 for the vertices v, for i in [0..d] (Lemma 1552)."""
    reason = "the Lagrange polynomials of a simplex need affinely independent vertices"
    require(affinely_independent(v), reason, definition=1552)
    inverse = inverse_geometric_mapping(v)
    return tuple(compose(L, inverse) for L in reference_polynomials(dimension_of(v)))


@cached
def barycentric_coordinates(v: Points) -> tuple[Polynomial, ...]:
    """λ_0, …, λ_d as functions of x: the solution of Σ λ_i = 1, Σ λ_i v_i = x (Lemma 1559).

    >>> print(*barycentric_coordinates((Vector([0]), Vector([2]))), sep="; ")
    1 - 1/2*x1; 1/2*x1
    """
    reason = "barycentric coordinates need d ≥ 1 and affinely independent vertices"
    require(len(v) >= 2 and affinely_independent(v), reason, definition=1559)
    space = P(dimension_of(v), 1)
    return tuple(space.member(row) for row in homogeneous_matrix(v).inverse().rows)
