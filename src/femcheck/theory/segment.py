"""The Lagrange element on a segment (chapter 8), from that chapter's own definitions.

Points are numbers, `v` is the pair (v_0, v_1), and a family of index i in [0..k] is a tuple.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from femcheck.arithmetic import Scalar, Vector
from femcheck.errors import require
from femcheck.theory.affine import Points
from femcheck.theory.element import Evaluation, Triple
from femcheck.theory.univariate import Univariate, UnivariateSpace, lagrange_polynomials

Ends: TypeAlias = tuple[Scalar, Scalar]


@dataclass(frozen=True)
class Segment:
    """The numbers between v_0 and v_1, as points of R^1."""

    ends: Ends

    @property
    def vertices(self) -> Points:
        return tuple(Vector([end]) for end in self.ends)

    def __contains__(self, x: Vector) -> bool:
        return min(self.ends) <= x[0] <= max(self.ends)


def segment_indices(k: int) -> range:
    """A^1_k (Definition 1445)."""
    return range(k + 1)


def reference_segment_nodes(k: int) -> tuple[Scalar, ...]:
    """The midpoint of [0, 1] for k = 0, and the multiples of 1/k otherwise (Definition 1453).

    >>> print(*reference_segment_nodes(2))
    0 1/2 1
    """
    if k == 0:
        return (Fraction(1, 2),)
    h = Fraction(1, k)
    return tuple(i * h for i in segment_indices(k))


def reference_segment_polynomials(k: int) -> tuple[Univariate, ...]:
    """The Lagrange polynomials of the reference nodes (Lemma 1455)."""
    return lagrange_polynomials(reference_segment_nodes(k))


def reference_segment_forms(k: int) -> tuple[Evaluation[Scalar], ...]:
    """The evaluations at the reference nodes (Definition 1456)."""
    return tuple(Evaluation(node) for node in reference_segment_nodes(k))


def reference_segment_element(k: int) -> Triple[Univariate]:
    """[0, 1], P^1_k and the reference forms (Theorem 1460)."""
    unit = Segment((Fraction(0), Fraction(1)))
    return Triple(unit, UnivariateSpace(k), reference_segment_forms(k))


def segment_mapping(v: Ends) -> Univariate:
    """x ↦ (v_1 − v_0) x + v_0 (Definition 1461)."""
    return Univariate([v[0], v[1] - v[0]])


def inverse_segment_mapping(v: Ends) -> Univariate:
    """The inverse of `segment_mapping`, for v_0 ≠ v_1 (Lemma 1462)."""
    require(v[0] != v[1], "the mapping onto a single point has no inverse", definition=1462)
    return 1 / (v[1] - v[0]) * Univariate([-v[0], 1])


def segment_step(v: Ends, k: int) -> Scalar:
    """h, the signed distance from one node to the next, for k ≥ 1 (Definition 1465)."""
    require(k >= 1, "the step h between nodes needs k ≥ 1", definition=1465)
    return (v[1] - v[0]) / k


def segment_nodes(v: Ends, k: int) -> tuple[Scalar, ...]:
    """The midpoint for k = 0, and k + 1 equally spaced points otherwise (Definition 1465).

    >>> print(*segment_nodes((Fraction(4), Fraction(1)), 3))
    4 3 2 1
    """
    if k == 0:
        return ((v[0] + v[1]) / 2,)
    h = segment_step(v, k)
    return tuple(v[0] + i * h for i in segment_indices(k))


def segment_polynomials(v: Ends, k: int) -> tuple[Univariate, ...]:
    """The Lagrange polynomials of the nodes (Lemma 1469)."""
    return lagrange_polynomials(segment_nodes(v, k))


def segment_forms(v: Ends, k: int) -> tuple[Evaluation[Scalar], ...]:
    """The evaluations at the nodes (Definition 1472)."""
    return tuple(Evaluation(node) for node in segment_nodes(v, k))


def segment_element(v: Ends, k: int) -> Triple[Univariate]:
    """The segment, P^1_k and the Lagrange forms (Theorem 1478).

    >>> segment_element((Fraction(0), Fraction(2)), 1).shape_functions()
    (Univariate(['1', '-1/2']), Univariate(['0', '1/2']))
    """
    return Triple(Segment(v), UnivariateSpace(k), segment_forms(v, k))
