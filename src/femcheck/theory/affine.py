"""Affine algebra (sections 5.4 and 5.5): subspaces, maps, barycenters and independence."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from femcheck.arithmetic import Arithmetic, Matrix, Vector, cached, combination
from femcheck.errors import Undefined, require
from femcheck.theory.linear import Subspace, image, is_free, span, whole_space

Points: TypeAlias = tuple[Vector, ...]
"""A family (v_0, …, v_n) of points (Definition 1365)."""
Map: TypeAlias = Callable[[Vector], Vector]
"""Any function from points to points."""


@dataclass(frozen=True, eq=False)
class AffineSubspace:
    """The set x_0 + E' (Definition 1379). `==` and `<=` compare sets, whatever their origins.

    >>> Vector([3, 1]) in AffineSubspace(Vector([0, 1]), span([Vector([1, 0])], 2))
    True
    """

    origin: Vector
    direction: Subspace

    @property
    def frame(self) -> Points:
        """Affinely independent points of the set, of which all others are barycenters."""
        return (self.origin, *(self.origin + u for u in self.direction.basis))

    def __contains__(self, x: Vector) -> bool:
        return x - self.origin in self.direction

    def __le__(self, other: AffineSubspace) -> bool:
        return all(x in other for x in self.frame)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AffineSubspace) and self <= other and other <= self

    def __hash__(self) -> int:
        return hash(self.direction)


@cached
def whole_affine_space(n: int, field: Arithmetic | None = None) -> AffineSubspace:
    """K^n with origin 0."""
    return AffineSubspace(Vector.zero(n, field), whole_space(n, field))


@dataclass(frozen=True, eq=False)
class AffineMap:
    """f = c + φ on an affine subspace, with that subspace's origin (Definition 1388).

    Only the restriction of `linear` to the domain's direction matters. `==` compares functions.

    >>> f = affine_map(Vector([1]), Matrix([[2]]))
    >>> f(Vector([3])), f.inverse()(Vector([7]))
    (Vector([7]), Vector([3]))
    """

    constant: Vector
    linear: Matrix
    domain: AffineSubspace

    def __call__(self, x: Vector) -> Vector:
        u = x - self.domain.origin
        require(
            u in self.domain.direction,
            "an affine map has no value outside its domain",
            definition=1388,
        )
        return self.constant + self.linear @ u

    def __eq__(self, other: object) -> bool:
        if not (isinstance(other, AffineMap) and self.domain == other.domain):
            return False
        return all(self(x) == other(x) for x in self.domain.frame)

    def __hash__(self) -> int:
        return hash(self.domain)

    def restricted_to(self, subspace: AffineSubspace) -> AffineMap:
        """The affine submap on `subspace`, with its origin (Lemma 1398)."""
        require(subspace <= self.domain, "a map is restricted to a part of its domain")
        return AffineMap(self(subspace.origin), self.linear, subspace)

    def after(self, f: AffineMap) -> AffineMap:
        """The composition `self` ∘ f (Lemma 1403)."""
        require(f.range() <= self.domain, "a map comes after one whose values are in its domain")
        return AffineMap(self(f.constant), self.linear @ f.linear, f.domain)

    def range(self) -> AffineSubspace:
        """The set of its values (Lemma 1393)."""
        return AffineSubspace(self.constant, image(self.linear, self.domain.direction))

    def inverse(self) -> AffineMap:
        """The inverse of an injective map, defined on its range (Lemma 1409)."""
        basis = self.domain.direction.echelon
        backwards = (basis @ self.linear.transpose()).solve(basis)
        if backwards is None:
            raise Undefined("an affine map that is not injective has no inverse")
        return AffineMap(self.domain.origin, backwards.transpose(), self.range())


def affine_map(constant: Vector, linear: Matrix) -> AffineMap:
    """x ↦ c + A x on the whole space."""
    return AffineMap(constant, linear, whole_affine_space(linear.width, linear.field))


def affine_interpolant(f: Map, domain: AffineSubspace) -> AffineMap:
    """The one affine map on `domain` that agrees with f on its frame: f itself, if f is affine.

    >>> affine_interpolant(lambda x: x[0] * x, whole_affine_space(1))(Vector([3]))
    Vector([3])
    """
    c, *values = map(f, domain.frame)
    steps = Matrix.from_rows([y - c for y in values], len(c))
    transposed = domain.direction.echelon.solve(steps)
    assert transposed is not None  # the rows of a basis are free
    return AffineMap(c, transposed.transpose(), domain)


def isobarycenter(v: Sequence[Vector]) -> Vector:
    """The mean of the points (Definition 1401).

    >>> isobarycenter([Vector([0]), Vector([1])])
    Vector(['1/2'])
    """
    return combination([1] * len(v), v) / len(v)


def edges_from(v: Sequence[Vector], j: int) -> Points:
    """The vectors v_i − v_j, for i ≠ j."""
    return tuple(v_i - v[j] for i, v_i in enumerate(v) if i != j)


def flat_through(v: Sequence[Vector], j: int) -> AffineSubspace:
    """v_j + Span(v_i − v_j), for i ≠ j (Lemma 1387)."""
    return AffineSubspace(v[j], span(edges_from(v, j), len(v[j]), v[j].field))


@cached
def homogeneous_matrix(v: Points) -> Matrix:
    """The matrix that sends weights μ to (Σ μ_i, Σ μ_i v_i)."""
    return Matrix.from_columns([homogeneous(v_i) for v_i in v], len(v[0]) + 1)


def homogeneous(x: Vector) -> Vector:
    """(1, x)."""
    return Vector.wrap([x.field.one, *x.native], x.field)


def barycentric_weights(v: Points, x: Vector) -> Vector | None:
    """Weights of sum 1 with Σ μ_i v_i = x, found by solving; None if there are none.

    >>> barycentric_weights((Vector([0]), Vector([4])), Vector([1]))
    Vector(['3/4', '1/4'])
    """
    return homogeneous_matrix(v).solve(homogeneous(x))


@cached
def affinely_independent(v: Points) -> bool:
    """Whether the edges from v_0 are free (Definition 1411).

    >>> affinely_independent((Vector([0, 0]), Vector([1, 1]), Vector([2, 2])))
    False
    """
    return is_free(edges_from(v, 0))
