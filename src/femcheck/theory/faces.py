"""Face hyperplanes, l-faces and the mappings onto them (section 9.5).

`pi` is an injective map from [0..l] to [0..d] that picks the vertices of a face.
"""

from dataclasses import dataclass

from femcheck.arithmetic import Matrix, Polynomial, Vector, cached
from femcheck.errors import Undefined, require
from femcheck.theory.affine import (
    AffineMap,
    AffineSubspace,
    Points,
    affine_interpolant,
    barycentric_weights,
    flat_through,
    whole_affine_space,
)
from femcheck.theory.integers import IndexMap, jump_enumeration
from femcheck.theory.linear import kernel, whole_space
from femcheck.theory.mappings import blend
from femcheck.theory.polynomials import P
from femcheck.theory.simplex import Hull, dimension_of, reference_vertices


@dataclass(frozen=True)
class Barycenters:
    """The combinations of some points whose weights have sum 1, whatever their signs."""

    vertices: Points

    def __contains__(self, x: Vector) -> bool:
        return barycentric_weights(self.vertices, x) is not None


def opposite_vertices(v: Points, i: int) -> Points:
    """The vertices other than v_i."""
    require(len(v) >= 2, "a face opposite a vertex needs d ≥ 1", definition=1562)
    require(0 <= i <= dimension_of(v), "a face is opposite a vertex i in [0..d]", definition=1562)
    return v[:i] + v[i + 1 :]


@cached
def face_hyperplane(v: Points, i: int) -> AffineSubspace:
    """The affine subspace through the vertices other than v_i (Definition 1562).

    Its origin is v_1 for i = 0, and v_0 otherwise. With flat vertices it may be no hyperplane.

    >>> Vector([2, -1]) in face_hyperplane(reference_vertices(2), 0)
    True
    """
    return flat_through(opposite_vertices(v, i), 0)


def reference_hyperplane(d: int, i: int) -> AffineSubspace:
    """The face hyperplane of the reference points (Definition 1562)."""
    return face_hyperplane(reference_vertices(d), i)


def zero_set(p: Polynomial) -> AffineSubspace:
    """What the report writes ker p, for a polynomial of P^d_1 (Lemma 1563).

    >>> zero_set(Polynomial(2, {(1, 0): 3})) == reference_hyperplane(2, 1)
    True
    """
    space = P(p.d, 1)
    require(p in space, "only the zeros of an affine polynomial are an affine subspace")
    a = p.coefficients(space.exponents)
    slope = Matrix([a[1:]])
    origin = slope.solve(-a[:1])
    if origin is None:
        raise Undefined("a nonzero constant vanishes nowhere")
    return AffineSubspace(origin, kernel(slope, whole_space(p.d)))


def hyperface(v: Points, i: int) -> Hull:
    """The face opposite v_i (Definition 1566)."""
    return Hull(opposite_vertices(v, i))


def subfamily(v: Points, pi: IndexMap) -> Points:
    """(v_π(0), …, v_π(l)) (Lemma 1414)."""
    return tuple(v[j] for j in pi)


def face_space(v: Points, pi: IndexMap) -> Barycenters:
    """The l-face affine space (Definition 1568)."""
    return Barycenters(subfamily(v, pi))


def face(v: Points, pi: IndexMap) -> Hull:
    """The l-face (Definition 1572).

    >>> Vector(["1/2", 0]) in face(reference_vertices(2), (0, 1))
    True
    """
    return Hull(subfamily(v, pi))


@cached
def face_mapping(v: Points, pi: IndexMap) -> AffineMap:
    """The map from the reference simplex of R^l to the l-face, for l ≥ 1 (Definition 1578).

    >>> face_mapping(reference_vertices(2), (1, 2))(Vector(["1/4"]))
    Vector(['3/4', '1/4'])
    """
    require(len(pi) >= 2, "the geometric l-face mapping needs l ≥ 1", definition=1578)
    return affine_interpolant(lambda x: blend(subfamily(v, pi), x), whole_affine_space(len(pi) - 1))


def hyperface_mapping(v: Points, i: int) -> AffineMap:
    """The (d−1)-face mapping onto the face opposite v_i, for d ≥ 2 (Lemma 1584)."""
    return face_mapping(v, jump_enumeration(dimension_of(v) - 1, i))
