"""Findings on chapter 6, the finite element triple, and on the proofs that apply it."""

from femcheck.arithmetic import Vector
from femcheck.engine import Finding
from femcheck.theory.element import Evaluation, Triple
from femcheck.theory.polynomials import P
from femcheck.theory.simplex import simplex

from ..checks import s6_finite_element as element
from ..checks.s8_3_reference_segment import reference_segment_is_unisolvent
from ..checks.s8_4_current_segment import segment_is_unisolvent
from ..checks.s9_7_linear_forms import degree_one_is_unisolvent, degree_zero_is_unisolvent
from ..checks.s9_10_unisolvence import lagrange_element_is_unisolvent


def constants_on_a_point() -> Triple[object]:
    zero = Vector([0])
    return Triple(simplex((zero, zero)), P(1, 0), (Evaluation(zero),))


UNCITED_HYPOTHESES = [
    Finding(
        key=f"{check.written_number}-hypotheses-of-1426-not-cited",
        serial=serial,
        kind="citation",
        about=check,
        place="proof",
        group="Each proof of unisolvence ends with Lemma 1426, which asks that $K$ have an "
        "interior and that the forms be linear.",
        summary="The proof cites neither fact.",
        witness="Any values. Both hypotheses are true; only their justification is missing.",
        correction=f"Cite Lemmas {lemmas}.",
        consequence="The result is true, and nothing that rests on it is affected.",
    )
    for serial, check, lemmas in (
        (61, reference_segment_is_unisolvent, "1452 and 1457"),
        (62, segment_is_unisolvent, "1463 and 1473"),
        (63, degree_zero_is_unisolvent, "1557 and 1610"),
        (64, degree_one_is_unisolvent, "1557 and 1610"),
        (65, lagrange_element_is_unisolvent, "1557 and 1610"),
    )
]
FINDINGS = [
    Finding(
        key="1424-functions-on-the-cell",
        serial=59,
        kind="note",
        about=element.finite_element_is_a_unisolvent_triple,
        place="the space of functions",
        headline=r"$P$ holds functions on $K$, while $\mathbb P^d_k$ holds functions on "
        r"$\mathbb R^d$.",
        summary="The definition and Lemma 1426 take for $P$ a space of functions on $K$. The "
        r"Lagrange triples give it $\mathbb P^d_k$, whose elements are functions on $\mathbb R^d$ "
        "(Definition 1505). As is usual, a polynomial is identified with its restriction to $K$. "
        "No statement makes this step, and a proof assistant will ask for it.",
        witness="Theorems 1478 and 1629 are about such triples. The forms of Definition 1608 "
        r"also act on functions on $\mathbb R^d$.",
        correction=r"Take for $P$ a space of functions on $\mathbb R^d$, as section 1.3.2 and our "
        "checks do. Or restrict the polynomials, and show that the nodes lie in $K$ and that a "
        "polynomial which vanishes on $K$ is zero.",
        consequence="The theorems hold either way, since $K$ has an interior.",
    ),
    Finding(
        key="1426-any-geometry",
        serial=49,
        kind="unneeded-hypothesis",
        about=element.injectivity_implies_unisolvence,
        place="statement",
        summary=r"Unisolvence is the bijectivity of $\varphi_\Sigma$, and the proof is linear "
        r"algebra on $P$ alone. It needs neither an interior for $K$ nor $q \in \{1, d\}$, and "
        r"$P \ne \{0\}$ follows from $\dim P \ge n_{sh} \ge 1$.",
        witness=r"With $K = \{0\}$ in $\mathbb R$, the constants and the value at $0$ are "
        "unisolvent.",
        correction="State the lemma for any space $P$ of finite dimension.",
        consequence="None: the lemma is true as printed. The proofs that apply it would have "
        "less to cite.",
        values=lambda: {"d": 1, "triple": constants_on_a_point()},
        dropped="K nontrivial",
    ),
]
