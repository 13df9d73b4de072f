"""Sections 9.2.5 and 9.2.6: products by a double induction, and composition with affine maps."""

import math

from femcheck.arithmetic import Polynomial, Vector, product
from femcheck.engine import Case, assuming, at_least, hypothesis, lemma, let, probe
from femcheck.strategies import affine_maps, polynomials, polynomials_of_degree, st, vectors
from femcheck.theory.affine import AffineMap
from femcheck.theory.multi_indices import MultiIndex
from femcheck.theory.polynomials import P, compose, monomial
from rr9557.checks.s9_2_1_polynomial_spaces import any_vector, claim_product_in, power, q_in_Pld
from rr9557.vocabulary import in_Ckd, inner_point, p_in_Pkd

any_vector_of_Rl = probe(lambda l: vectors(l), lambda l: [inner_point(l)])

each_p_in_its_space = hypothesis(
    "each p_i in P^d_{k_i}",
    lambda d, k, p: all(p_i in P(d, k_i) for k_i, p_i in zip(k, p, strict=True)),
    p=lambda d, k: st.tuples(*[polynomials_of_degree(d, k_i + 1) for k_i in k]),
)


@lemma(1537, "l:prod-2-polynom-alt-proof")
@let(
    d=at_least(1),
    k=at_least(0),
    l=at_least(0),
    p=polynomials,
    q=lambda d, l: polynomials(d, l),
    x=any_vector,
)
@assuming(p_in_Pkd, q_in_Pld)
def product_adds_degrees_by_induction(
    case: Case, d: int, k: int, l: int, p: Polynomial, q: Polynomial, x: Vector
) -> None:
    r"""If $p \in \mathbb P^d_k$ and $q \in \mathbb P^d_l$, then $pq \in \mathbb P^d_{k+l}$. This is
    Lemma 1516 again, with another proof.
    """
    claim_product_in(case, P(d, k + l), p, q, x)


@lemma(1538, "l:prod-polynom")
@let(
    d=at_least(1),
    n=at_least(1),
    k=lambda n: st.tuples(*[st.integers(0, 3 if n <= 2 else 2 if n <= 4 else 1)] * n),
    p=lambda d, k: st.tuples(*[polynomials(d, k_i) for k_i in k]),
    x=any_vector,
)
@assuming(each_p_in_its_space)
def product_of_many_adds_degrees(
    case: Case, d: int, n: int, k: tuple[int, ...], p: tuple[Polynomial, ...], x: Vector
) -> None:
    r"""For $n \ge 1$ polynomials $p_i \in \mathbb P^d_{k_i}$, the product $p_1 \cdots p_n$ is in
    $\mathbb P^d_{k_1 + \dots + k_n}$.
    """
    whole = math.prod(p, start=Polynomial.constant(d, 1))
    case.equal("it is the product", whole(x), product(p_i(x) for p_i in p))
    case.claim("in the space", whole in P(d, sum(k)))


@lemma(1539, "l:aff-mapping-of-monom-is-Pkl")
@let(l=at_least(1), d=at_least(1), k=at_least(0), f=affine_maps, alpha=in_Ckd, y=any_vector_of_Rl)
def affine_composition_of_a_monomial_keeps_the_degree(
    case: Case, l: int, d: int, k: int, f: AffineMap, alpha: MultiIndex, y: Vector
) -> None:
    r"""For an affine map $f \colon \mathbb R^l \to \mathbb R^d$ and $\alpha \in \mathcal C^d_k$,
    $X^\alpha \circ f$ is in $\mathbb P^l_k$.
    """
    q = compose(monomial(alpha), f)
    case.equal("it is the composition", q(y), power(f(y), alpha))
    case.claim("in the space", q in P(l, k))


@lemma(1540, "l:aff-mapping-of-Pkd-is-Pkl")
@let(l=at_least(1), d=at_least(1), k=at_least(0), f=affine_maps, p=polynomials, y=any_vector_of_Rl)
@assuming(p_in_Pkd)
def affine_composition_keeps_the_degree(
    case: Case, l: int, d: int, k: int, f: AffineMap, p: Polynomial, y: Vector
) -> None:
    r"""For an affine map $f \colon \mathbb R^l \to \mathbb R^d$ and $p \in \mathbb P^d_k$,
    $p \circ f$ is in $\mathbb P^l_k$.
    """
    q = compose(p, f)
    case.equal("it is the composition", q(y), p(f(y)))
    case.claim("in the space", q in P(l, k))
