"""Words that the statements on Lagrange nodes, forms and elements share."""

from femcheck.arithmetic import Vector
from femcheck.strategies import Strategy, vertex_families
from femcheck.theory.affine import Points
from femcheck.theory.multi_indices import MultiIndex, face_indices, indices_up_to, length
from femcheck.theory.nodes import lagrange_nodes
from femcheck.theory.segment import Ends
from femcheck.theory.simplex import dimension_of


def segments() -> Strategy[Points]:
    """Any two points of R^1."""
    return vertex_families(1)


def ends(v: Points) -> Ends:
    """Two points of R^1, as the two numbers that chapter 8 takes."""
    return v[0][0], v[1][0]


def node_weights(k: int, alpha: MultiIndex) -> Vector:
    """(1 − |α|/k, α_1/k, …, α_d/k); for k = 0, the weights of the isobarycenter."""
    masses = [k - length(alpha), *alpha] if k >= 1 else [1] * (len(alpha) + 1)
    return Vector(masses) / sum(masses)


def face_nodes(v: Points, k: int, i: int) -> list[Vector]:
    """The nodes a_α for α in A^d_{k,i}."""
    a = lagrange_nodes(v, k)
    return [a[alpha] for alpha in face_indices(dimension_of(v), k, i)]


def two_indices(d: int, k: int) -> tuple[MultiIndex, ...]:
    """The α and β on which a proof is followed: the middle one of A^d_k, and the last."""
    A = indices_up_to(d, k)
    return A[(len(A) - 1) // 2], A[-1]


def two_nodes(v: Points, k: int) -> list[Vector]:
    """The nodes of `two_indices`."""
    return [lagrange_nodes(v, k)[alpha] for alpha in two_indices(dimension_of(v), k)]
