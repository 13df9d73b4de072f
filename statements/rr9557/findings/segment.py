"""Findings in section 5.6 and chapter 8: polynomials of one variable, and the segment."""

from fractions import Fraction

from femcheck.engine import Case, Finding
from femcheck.theory.segment import Ends, segment_step

from ..checks import s5_6_univariate_polynomials as univariate
from ..checks import s8_4_current_segment as segment


def step_has_a_sign_for_every_degree(case: Case, k: int, v: Ends) -> None:
    case.implies("h > 0", v[0] < v[1], segment_step(v, k) > 0)


FINDINGS = [
    Finding(
        key="1420-dimension-presupposed",
        kind="misprint",
        about=univariate.univariate_space_has_dimension_k_plus_one,
        place="proof",
        summary=r"The reference to Lemma 1376 is one too many. That lemma is about a space whose "
        r"dimension is known, and here the dimension is what is being proved. The other "
        r"references are enough.",
        witness=r"For any $k$, applying it with $n = k + 1$ needs $\dim \mathbb P^1_k = k + 1$.",
        correction=r"Drop the citation. The monomials generate $\mathbb P^1_k$ by Definition 1417 "
        r"and are free by Lemma 1419, so they are a basis, as in the proof of Lemma 1524.",
        consequence="The lemma is true, and nothing that rests on it is affected.",
    ),
    Finding(
        key="1467-no-step-in-degree-zero",
        kind="misprint",
        about=segment.segment_nodes_are_monotone,
        place="statement, second paragraph",
        summary=r"The lemma gives the sign of $h$ for every $k \in \mathbb N$, but (8.17) defines "
        r"$h = (v_1 - v_0) / k$ only for $k \ge 1$, which is plainly the case meant.",
        witness=r"For $k = 0$ and $v = (0, 1)$ there is no $h$. Where division by zero gives $0$, "
        r"as in Coq, the claim $h > 0$ is false.",
        correction=r"State the sign of $h$ for $k \ge 1$ only. The rest holds for every $k$.",
        consequence="No result is affected: later proofs use only that the nodes are distinct.",
        values=lambda: {"k": 0, "v": (Fraction(0), Fraction(1))},
        printed=step_has_a_sign_for_every_degree,
    ),
]
