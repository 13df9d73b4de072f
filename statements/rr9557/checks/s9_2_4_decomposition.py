"""Sections 9.2.4 to 9.2.6: dividing by the last variable, and what follows from it."""

from femcheck.arithmetic import Matrix, Polynomial, cached
from femcheck.engine import Case, assuming, at_least, lemma, let
from femcheck.strategies import polynomials
from femcheck.theory.nodes import reference_nodes
from femcheck.theory.polynomials import P, divide_by_last_variable, variable, with_one_more_variable
from rr9557.vocabulary import p_in_Pkd


@cached
def decomposition_is_unique(d: int, k: int) -> bool:
    """Whether (p_0, p_1) ↦ p_0 + X_d p_1 is injective, judged by the values of these functions."""
    images = [with_one_more_variable(p_0) for p_0 in P(d - 1, k).basis]
    images += [variable(d, d) * p_1 for p_1 in P(d, k - 1).basis]
    points = list(reference_nodes(d, k).values())
    return Matrix([image.values(points) for image in images]).rank() == len(images)


@lemma(1529, "l:decomp-Pkd")
@let(d=at_least(2), k=at_least(1), p=polynomials)
@assuming(p_in_Pkd)
def division_by_last_variable_is_unique(case: Case, d: int, k: int, p: Polynomial) -> None:
    r"""For $d \ge 2$ and $k \ge 1$, each $p \in \mathbb P^d_k$ is $\tilde p_0 + X_d\, p_1$ for
    exactly one pair $\tilde p_0 \in \mathbb P^{d-1}_k$, $p_1 \in \mathbb P^d_{k-1}$.
    """
    p_0, p_1 = divide_by_last_variable(p)
    case.claim("degrees", p_0 in P(d - 1, k) and p_1 in P(d, k - 1))
    case.equal("9.27", p, with_one_more_variable(p_0) + variable(d, d) * p_1)
    case.claim("unique", decomposition_is_unique(d, k))
