"""Sections 9.10 and 9.11: unisolvence of P^d_k, and the Lagrange finite element."""

from femcheck.arithmetic import Polynomial
from femcheck.engine import Case, assuming, at_least, lemma, let
from femcheck.strategies import polynomials_often_zero_on, simplices
from femcheck.theory.affine import Points
from femcheck.theory.faces import face_hyperplane, opposite_vertices
from femcheck.theory.lagrange import lagrange_element
from femcheck.theory.mappings import barycentric_coordinates
from femcheck.theory.polynomials import P, exact_quotient, vanishes_on
from rr9557.vocabulary import in_0_d, independent, p_in_Pkd


@lemma(1623, "l:factor-zero-pol-hyperpl-Pkd")
@let(
    d=at_least(1),
    k=at_least(1),
    v=simplices,
    i=in_0_d,
    p=lambda v, i, k: polynomials_often_zero_on(opposite_vertices(v, i), k),
)
@assuming(independent, p_in_Pkd)
def zero_on_face_iff_barycentric_divides(
    case: Case, d: int, k: int, v: Points, i: int, p: Polynomial
) -> None:
    r"""$p \in \mathbb P^d_k$ vanishes on $\mathcal H_i$ exactly when $\lambda_i$ divides it."""
    q = exact_quotient(p, barycentric_coordinates(v)[i])
    case.iff("9.102", vanishes_on(p, face_hyperplane(v, i)), q is not None and q in P(d, k - 1))


@lemma(1625, "l:lag-lin-forms-Pkd-inj")
@let(d=at_least(1), k=at_least(1), v=simplices)
@assuming(independent)
def nodal_values_determine_polynomial(case: Case, d: int, k: int, v: Points) -> None:
    r"""Injective."""
    case.claim("injective", lagrange_element(v, k).is_injective())
