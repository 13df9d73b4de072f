"""Findings in section 5.6 and chapter 8: polynomials of one variable, and the segment."""

from femcheck.engine import Finding

from ..checks import s5_6_univariate_polynomials as univariate
from ..checks import s8_4_current_segment as segment

FINDINGS = [
    Finding(
        key="1420-dimension-presupposed",
        serial=29,
        kind="citation",
        about=univariate.univariate_space_has_dimension_k_plus_one,
        place="proof",
        summary="The proof cites Lemma 1376, which is about a space whose dimension is known. "
        "Here the dimension is what is being proved, and the other references are enough.",
        witness=r"For any $k$, applying it with $n = k + 1$ needs $\dim \mathbb P^1_k = k + 1$.",
        correction=r"Drop the citation. The monomials generate $\mathbb P^1_k$ by Definition 1417 "
        r"and are free by Lemma 1419, so they are a basis, as in the proof of Lemma 1524.",
        consequence="The lemma is true, and nothing that rests on it is affected.",
        revised="Formerly listed as a misprint, but it is about what the proof cites.",
    ),
    Finding(
        key="1467-no-step-in-degree-zero",
        serial=31,
        kind="note",
        about=segment.segment_nodes_are_monotone,
        place="statement, second paragraph",
        summary=r"The sign of $h$ is given in a lemma about every $k \in \mathbb N$. The reader "
        r"understands $k \ge 1$, since (8.17) defines $h = (v_1 - v_0) / k$ only then.",
        witness=r"For $k = 0$ and $v = (0, 1)$ there is no $h$. Where division by zero gives $0$, "
        r"as in Coq, the claim $h > 0$ is false.",
        correction=r"In a formal version, state the sign of $h$ for $k \ge 1$. The rest holds for "
        "every $k$.",
        consequence="No result is affected: later proofs use only that the nodes are distinct.",
        revised="Withdrawn as a misprint, since the text is right as any reader takes it.",
    ),
]
