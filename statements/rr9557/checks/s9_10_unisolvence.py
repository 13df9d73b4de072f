"""Section 9.10: factoring out a face, and the unisolvence of P^d_k on the cell and on a face."""

from femcheck.arithmetic import Polynomial, Scalar, Vector, absolute
from femcheck.engine import Case, assuming, at_least, lemma, let, probe, reaching, remark, theorem
from femcheck.strategies import (
    Strategy,
    nonzero_scalars,
    polynomials,
    polynomials_often_zero_at,
    polynomials_often_zero_on,
    polynomials_zero_at,
    simplices,
    st,
)
from femcheck.theory.affine import Points, isobarycenter
from femcheck.theory.faces import (
    face_hyperplane,
    face_mapping,
    opposite_vertices,
    reference_hyperplane,
    subfamily,
)
from femcheck.theory.integers import IndexMap, transposition
from femcheck.theory.lagrange import lagrange_element
from femcheck.theory.mappings import barycentric_coordinates, reference_polynomials
from femcheck.theory.multi_indices import face_indices
from femcheck.theory.nodes import lagrange_nodes
from femcheck.theory.polynomials import P, compose, exact_quotient, vanishes_on
from femcheck.theory.simplex import reference_vertices
from rr9557.vocabulary import in_0_d, independent, p_in_Pkd


def face_nodes(d: int, k: int, v: Points, i: int) -> list[Vector]:
    """The nodes a_α for α in A^d_{k,i}."""
    return [lagrange_nodes(v, k)[alpha] for alpha in face_indices(d, k, i)]


def often_zero_on_face(k: int, v: Points, i: int) -> Strategy[Polynomial]:
    return polynomials_often_zero_on(opposite_vertices(v, i), k)


def often_zero_on_last_reference_face(d: int, k: int) -> Strategy[Polynomial]:
    return often_zero_on_face(k, reference_vertices(d), d)


def divides_within(divisor: Polynomial, p: Polynomial, space: P) -> bool:
    """Whether p = divisor · q for some q in the space."""
    q = exact_quotient(p, divisor)
    return q is not None and q in space and divisor * q == p


@lemma(1621, "l:factor-zero-pol-last-ref-hyperpl")
@let(d=at_least(1), k=at_least(1), p=often_zero_on_last_reference_face)
@assuming(p_in_Pkd.dropped_with(p=lambda d, k: often_zero_on_last_reference_face(d, k + 1)))
def zero_on_last_hyperplane_iff_divisible(case: Case, d: int, k: int, p: Polynomial) -> None:
    r"""For $k \ge 1$, a polynomial $\hat p \in \mathbb P^d_k$ vanishes on the reference hyperplane
    $\hat{\mathcal H}_d$ exactly when $\hat p = \hat{\mathcal L}_d\, \hat q$ for some
    $\hat q \in \mathbb P^d_{k-1}$.
    """
    zero_on_face = vanishes_on(p, reference_hyperplane(d, d))
    case.iff("9.101", zero_on_face, divides_within(reference_polynomials(d)[d], p, P(d, k - 1)))


@remark(1622)
@let(d=at_least(1), k=at_least(1), v=simplices, i=in_0_d, p=often_zero_on_face)
@assuming(independent)
def transposition_also_brings_a_face_last(
    case: Case, d: int, k: int, v: Points, i: int, p: Polynomial
) -> None:
    r"""Exchanging $i$ and $d$ would do as well as the circular permutation in the next proof: its
    mapping also takes $\hat{\mathcal H}_d$ to $\mathcal H_i$, and $\lambda_i$ back to
    $\hat{\mathcal L}_d$.
    """
    tau = transposition(d, i)
    case.equal("it sends d to i, injectively", (tau[d], sorted(tau)), (i, list(range(d + 1))))
    phi = face_mapping(v, tau)
    lambda_i = barycentric_coordinates(v)[i]
    case.equal("λ_i pulls back", compose(lambda_i, phi), reference_polynomials(d)[d])
    zero_on_last = vanishes_on(compose(p, phi), reference_hyperplane(d, d))
    case.iff("the face comes last", vanishes_on(p, face_hyperplane(v, i)), zero_on_last)


@lemma(1623, "l:factor-zero-pol-hyperpl-Pkd")
@let(d=at_least(1), k=at_least(1), v=simplices, i=in_0_d, p=often_zero_on_face)
@assuming(independent, p_in_Pkd.dropped_with(p=lambda k, v, i: often_zero_on_face(k + 1, v, i)))
def zero_on_face_iff_barycentric_divides(
    case: Case, d: int, k: int, v: Points, i: int, p: Polynomial
) -> None:
    r"""For $k \ge 1$ and affinely independent vertices, $p \in \mathbb P^d_k$ vanishes on the face
    hyperplane $\mathcal H_i$ exactly when $p = \lambda_i\, q$ for some $q \in \mathbb P^d_{k-1}$.
    """
    zero_on_face = vanishes_on(p, face_hyperplane(v, i))
    case.iff("9.102", zero_on_face, divides_within(barycentric_coordinates(v)[i], p, P(d, k - 1)))


zero_at_first_face_nodes = probe(
    lambda d, k, v: polynomials_zero_at(d, k, face_nodes(d, k, v, 0)), lambda d: [Polynomial(d, {})]
)
"""The proof's p is zero at every node, hence zero. To give its steps something to work on, this
one is zero only where the first step needs it."""


@lemma(1625, "l:lag-lin-forms-Pkd-inj")
@let(d=at_least(1), k=at_least(1), v=simplices, p=zero_at_first_face_nodes)
@assuming(independent)
def nodal_values_determine_a_polynomial(
    case: Case, d: int, k: int, v: Points, p: Polynomial
) -> None:
    r"""For $k \ge 1$ and affinely independent vertices, $\phi_\Sigma$ is injective: the only
    $p \in \mathbb P^d_k$ that is zero at every node is $p = 0$.
    """
    element = lagrange_element(v, k)
    case.claim("injective", element.is_injective())
    in_kernel = p in P(d, k) and element.degrees_of_freedom(p).is_zero()
    case.iff("zero kernel", in_kernel, p.is_zero())


@theorem(1626, "t:unisolvence-Pkd")
@let(d=at_least(1), k=at_least(1), v=simplices)
@assuming(independent)
@reaching({"d": 3, "k": 8}, {"d": 6, "k": 4}, {"d": 6, "k": 8})
def lagrange_element_is_unisolvent(case: Case, d: int, k: int, v: Points) -> None:
    r"""For $k \ge 1$ and affinely independent vertices, the map
    $p \mapsto \bigl(p(a_\alpha)\bigr)_{\alpha \in \mathcal A^d_k}$ is a bijection on
    $\mathbb P^d_k$: whatever values are given at the Lagrange nodes, one polynomial takes them, and
    no other.
    """
    case.claim("unisolvent", lagrange_element(v, k).is_unisolvent())


@remark(1627)
@let(
    d=at_least(2),
    k=at_least(1),
    v=simplices,
    i=in_0_d,
    depth=nonzero_scalars,
    pi=lambda d: st.permutations(range(d + 1)).map(tuple),
    p=polynomials,
    jump=lambda d, k, v, i: polynomials_often_zero_at(d, k, face_nodes(d, k, v, i)),
)
@assuming(independent)
def equal_face_values_make_a_function_continuous(
    case: Case,
    d: int,
    k: int,
    v: Points,
    i: int,
    depth: Scalar,
    pi: IndexMap,
    p: Polynomial,
    jump: Polynomial,
) -> None:
    r"""Let two cells share a face, each with its own numbering of the vertices. They have the same
    nodes on that face, and a function that is in $\mathbb P^d_k$ on each is continuous across it
    as soon as its two polynomials agree at these nodes.
    """
    shared = opposite_vertices(v, i)
    center = isobarycenter(shared)
    apex = center + absolute(depth) * (center - v[i])
    neighbour, j = subfamily((apex, *shared), pi), pi.index(0)
    nodes = face_nodes(d, k, neighbour, j)
    case.equal("the same nodes", set(nodes), set(face_nodes(d, k, v, i)))

    q = p + jump
    continuous = vanishes_on(p - q, face_hyperplane(neighbour, j))
    case.iff("continuous", p.values(nodes) == q.values(nodes), continuous)


def often_zero_at_face_nodes(d: int, k: int, v: Points, i: int) -> Strategy[Polynomial]:
    return polynomials_often_zero_at(d, k, face_nodes(d, k, v, i))


@lemma(1628, "l:face-unisolvence-Pkd")
@let(d=at_least(2), k=at_least(1), v=simplices, i=in_0_d, p=often_zero_at_face_nodes)
@assuming(
    independent,
    p_in_Pkd.dropped_with(
        p=lambda d, k, v, i: polynomials_zero_at(d, k + 1, face_nodes(d, k, v, i))
    ),
)
def zero_at_face_nodes_iff_zero_on_face(
    case: Case, d: int, k: int, v: Points, i: int, p: Polynomial
) -> None:
    r"""Take $d \ge 2$, $k \ge 1$ and affinely independent vertices, and write
    $\mathcal A^d_{k,0}$ for $\mathcal C^d_k$. A polynomial $p \in \mathbb P^d_k$ is zero at the
    nodes of index in $\mathcal A^d_{k,i}$ exactly when it is zero on all of $\mathcal H_i$.
    """
    zero_at_nodes = p.values(face_nodes(d, k, v, i)).is_zero()
    case.iff("9.103", zero_at_nodes, vanishes_on(p, face_hyperplane(v, i)))
