"""Scalars, vectors, matrices of every rank, subspaces and affine maps.

`field` is a `finite_field`, or None for the current arithmetic.
"""

from fractions import Fraction
from functools import cache

from femcheck.arithmetic import Arithmetic, Matrix, Real, Scalar, Vector, current, finite_field
from femcheck.errors import require
from femcheck.strategies.deferred import Draw, Strategy, composite, st
from femcheck.theory.affine import AffineMap, AffineSubspace, affine_map
from femcheck.theory.linear import Subspace, span

_MAGNITUDES = "1 2 3 1/2 4 5 1/3 2/3 3/2 7 1/4 5/3 9/7 11/4 17 2/13 100"
_ROOTS = (2, 3, 5, 7, 11, 13)
_MOST_POINTS = 16
"""The size up to which a space over a finite field is worth listing."""


@cache
def _table(field: Arithmetic, with_zero: bool) -> Vector:
    """The scalars to choose from, the plainest first. Zero is an eighth of them, or more."""
    if field.characteristic:
        return Vector(range(0 if with_zero else 1, field.characteristic), field)
    magnitudes: list[Scalar] = [Fraction(text) for text in _MAGNITUDES.split()]
    if isinstance(field.one, Real):
        magnitudes += [(n * field.one).sqrt() / 2 for n in _ROOTS]
    nonzero = [signed for x in magnitudes for signed in (x, -x)]
    return Vector([0] * (len(nonzero) // 6 if with_zero else 0) + nonzero, field)


def _draw_vector(draw: Draw, n: int, field: Arithmetic | None, with_zero: bool = True) -> Vector:
    table = _table(field or current(), with_zero)
    position = st.integers(0, len(table) - 1)
    return Vector.wrap([table.native[draw(position)] for _ in range(n)], table.field)


def fields(*dimensions: int) -> Strategy[Arithmetic]:
    """The current arithmetic, or a finite field K for which each K^n is small enough to list."""
    small = [finite_field(p) for p in (2, 3) if p ** max(dimensions) <= _MOST_POINTS]
    return st.sampled_from([current(), current(), *small])


def scalars(field: Arithmetic | None = None) -> Strategy[Scalar]:
    """Small rationals of both signs, often zero; under `mpmath`, square roots too."""
    return st.sampled_from(_table(field or current(), True).entries)


def nonzero_scalars(field: Arithmetic | None = None) -> Strategy[Scalar]:
    """`scalars` without zero."""
    return st.sampled_from(_table(field or current(), False).entries)


@composite
def vectors(draw: Draw, n: int, field: Arithmetic | None = None) -> Vector:
    """Elements of K^n."""
    require(n >= 0, "a vector has a natural number of entries")
    return _draw_vector(draw, n, field)


@composite
def invertible_matrices(draw: Draw, n: int, field: Arithmetic | None = None) -> Matrix:
    """Products L U with shuffled rows, of either orientation; they shrink to the identity."""
    field = field or current()
    diagonal = _draw_vector(draw, n, field, with_zero=False).native
    lower, upper = [], []
    for i in range(n):
        others = _draw_vector(draw, n - 1, field).native
        lower.append([*others[:i], field.one, *[field.zero] * (n - 1 - i)])
        upper.append([*[field.zero] * i, diagonal[i], *others[i:]])
    for i in range(n - 1):
        j = draw(st.integers(i, n - 1))
        lower[i], lower[j] = lower[j], lower[i]
    return Matrix.wrap(lower, n, field) @ Matrix.wrap(upper, n, field)


@composite
def matrices(
    draw: Draw, height: int, width: int, field: Arithmetic | None = None, rank: int | None = None
) -> Matrix:
    """Matrices of the given rank; without one, of full rank half the time, else of any."""
    full = min(height, width)
    if rank is None:
        rank = full - draw(st.sampled_from([0] * full + list(range(full + 1))))
    require(0 <= rank <= full, f"a {height} × {width} matrix cannot have rank {rank}")
    left = draw(invertible_matrices(height, field))
    injection = Matrix.from_columns(left.columns[:rank], height, field)
    if rank == width:
        return injection
    right = draw(invertible_matrices(width, field))
    return injection @ Matrix.from_rows(right.rows[:rank], width, field)


@composite
def subspaces(draw: Draw, n: int, field: Arithmetic | None = None) -> Subspace:
    """Vector subspaces of K^n, of every dimension from 0 to n."""
    dimension = draw(st.integers(0, n))
    rows = draw(invertible_matrices(n, field)).rows[:dimension]
    return Subspace(Matrix.from_rows(rows, n, field).echelon())


@composite
def members(draw: Draw, subspace: Subspace) -> Vector:
    """Vectors of a subspace."""
    return subspace.echelon.transpose() @ _draw_vector(draw, subspace.dimension, subspace.field)


@composite
def affine_maps(draw: Draw, l: int, d: int, field: Arithmetic | None = None) -> AffineMap:
    """Affine maps from K^l to K^d, of every rank."""
    return affine_map(_draw_vector(draw, d, field), draw(matrices(d, l, field)))


@composite
def linear_maps(draw: Draw, p: int, q: int) -> Matrix:
    """Linear maps from K^p to K^q, of every rank, over any of `fields`."""
    return draw(matrices(q, p, draw(fields(p, q))))


@composite
def points_of(draw: Draw, subspace: AffineSubspace) -> Vector:
    """Points of an affine subspace."""
    return subspace.origin + draw(members(subspace.direction))


@composite
def points_near(draw: Draw, subspace: AffineSubspace) -> Vector:
    """Points of an affine subspace half the time, and otherwise of the surrounding space."""
    anywhere = vectors(subspace.direction.n, subspace.direction.field)
    return draw(anywhere if draw(st.booleans()) else points_of(subspace))


@composite
def subspaces_of(draw: Draw, subspace: Subspace) -> Subspace:
    """Vector subspaces of a subspace, of every dimension."""
    coordinates = draw(subspaces(subspace.dimension, subspace.field))
    return Subspace((coordinates.echelon @ subspace.echelon).echelon())


@composite
def subspaces_around(draw: Draw, subspace: Subspace) -> Subspace:
    """Vector subspaces that hold a subspace, and are often equal to it."""
    n, field = subspace.n, subspace.field
    more = [draw(vectors(n, field)) for _ in range(draw(st.sampled_from((0, 0, 1, 2))))]
    return span([*subspace.basis, *more], n, field)


@composite
def affine_subspaces_near(draw: Draw, subspace: AffineSubspace) -> AffineSubspace:
    """Affine subspaces that equal one, lie in it, hold it, are parallel to it, or are unrelated."""
    direction = subspace.direction
    unrelated = subspaces(direction.n, direction.field)
    kinds = [subspaces_around(direction)] * 2 + [subspaces_of(direction), unrelated]
    return AffineSubspace(draw(points_near(subspace)), draw(draw(st.sampled_from(kinds))))
