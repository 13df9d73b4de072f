"""Section 9.2.4: dividing by the last variable, and the isomorphisms that follow."""

from femcheck.arithmetic import Matrix, Polynomial, Scalar, Vector, cached
from femcheck.engine import Case, assuming, at_least, lemma, let, probe, remark
from femcheck.strategies import polynomials, vectors
from femcheck.theory.polynomials import (
    P,
    coefficient_of_last_variable,
    divide_by_last_variable,
    polynomial_sum,
    rank_of_functions,
    variable,
    with_one_more_variable,
)
from femcheck.theory.univariate import Univariate, UnivariateSpace
from rr9557.checks.s9_2_1_polynomial_spaces import any_factor, any_member, any_vector
from rr9557.checks.s9_2_3_derivatives import dimension
from rr9557.vocabulary import inner_point, p_in_Pkd

any_constant = probe(lambda d: polynomials(d, 0), lambda d: [Polynomial.constant(d, 1)])


def xi(p: Polynomial) -> Polynomial:
    """ξ^d: the same constant, as a function of d − 1 variables."""
    return coefficient_of_last_variable(p, 0)


def matrix_of_xi(d: int) -> Matrix:
    """The matrix of ξ^d in the bases of monomials."""
    return Matrix([P(d - 1, 0).coordinates(xi(p)) for p in P(d, 0).basis]).transpose()


def recomposed(p_0: Polynomial, p_1: Polynomial) -> Polynomial:
    """p_0 + X_d p_1, where p_0 has d − 1 variables."""
    return with_one_more_variable(p_0) + variable(p_1.d, p_1.d) * p_1


def expanded(r: list[Polynomial]) -> Polynomial:
    """Σ r_i X_d^i, where each r_i has d − 1 variables."""
    d = r[0].d + 1
    terms = [with_one_more_variable(r_i) * variable(d, d) ** i for i, r_i in enumerate(r)]
    return polynomial_sum(d, terms)


@cached
def matrix_of_zeta(d: int, k: int) -> Matrix:
    """The matrix of ζ^d_k: p ↦ (p_0, p_1) in the bases of monomials."""
    first, second = P(d - 1, k).exponents, P(d, k - 1).exponents
    pairs = map(divide_by_last_variable, P(d, k).basis)
    columns = [[*p_0.coefficients(first), *p_1.coefficients(second)] for p_0, p_1 in pairs]
    return Matrix(columns).transpose()


@cached
def decomposition_is_unique(d: int, k: int) -> bool:
    """Whether (p_0, p_1) ↦ p_0 + X_d p_1 is injective, judged by the values of these functions."""
    images = [with_one_more_variable(p_0) for p_0 in P(d - 1, k).basis]
    images += [variable(d, d) * p_1 for p_1 in P(d, k - 1).basis]
    return rank_of_functions(tuple(images)) == len(images)


@cached
def expansion_is_unique(d: int, k: int) -> bool:
    """Whether (r_0, …, r_k) ↦ Σ r_i X_d^i is injective, judged in the same way."""
    images = tuple(
        with_one_more_variable(r_i) * variable(d, d) ** i
        for i in range(k + 1)
        for r_i in P(d - 1, k - i).basis
    )
    return rank_of_functions(images) == len(images)


@lemma(1526, "l:isom-P0d-P0dm1")
@let(d=at_least(2), p=any_constant, x=any_vector)
def constants_lose_a_variable(case: Case, d: int, p: Polynomial, x: Vector) -> None:
    r"""For $d \ge 2$, let $\xi^d$ send a constant of $d$ variables to the same constant of $d - 1$
    variables. Then $\xi^d(p)(\tilde x) = p(x)$, and $\xi^d$ is an isomorphism from $\mathbb P^d_0$
    onto $\mathbb P^{d-1}_0$.
    """
    case.equal("the same values", xi(p)(x[:-1]), p(x))
    A = matrix_of_xi(d)
    case.equal("linear", P(d - 1, 0).coordinates(xi(p)), A @ P(d, 0).coordinates(p))
    case.equal("bijective", A.rank(), dimension(d, 0), dimension(d - 1, 0))


@remark(1527)
@let(d=at_least(2), k=at_least(1), p=polynomials, x=any_vector)
def first_variable_divides_as_well(case: Case, d: int, k: int, p: Polynomial, x: Vector) -> None:
    r"""The first variable can be taken out like the last:
    $p(x) = \check p_0(x_2, \dots, x_d) + x_1\, p_1(x)$, with $\check p_0 \in \mathbb P^{d-1}_k$ and
    $p_1 \in \mathbb P^d_{k-1}$.
    """
    X = [variable(d, i) for i in range(1, d + 1)]
    p_0, turned = divide_by_last_variable(p.substitute([X[-1], *X[:-1]]))
    p_1 = turned.substitute([*X[1:], X[0]])
    case.claim("degrees", p_0 in P(d - 1, k) and p_1 in P(d, k - 1))
    case.equal("the decomposition", p(x), p_0(x[1:]) + x[0] * p_1(x))


@lemma(1529, "l:decomp-Pkd")
@let(d=at_least(2), k=at_least(1), p=polynomials, x=any_vector)
@assuming(p_in_Pkd)
def division_by_last_variable_is_unique(
    case: Case, d: int, k: int, p: Polynomial, x: Vector
) -> None:
    r"""For $d \ge 2$ and $k \ge 1$, each $p \in \mathbb P^d_k$ is $\tilde p_0 + X_d\, p_1$ for
    exactly one pair $\tilde p_0 \in \mathbb P^{d-1}_k$, $p_1 \in \mathbb P^d_{k-1}$.
    """
    p_0, p_1 = divide_by_last_variable(p)
    case.claim("degrees", p_0 in P(d - 1, k) and p_1 in P(d, k - 1))
    case.equal("9.27", p(x), p_0(x[:-1]) + x[-1] * p_1(x))
    case.equal("9.27: as polynomials", p, recomposed(p_0, p_1))
    case.claim("unique", decomposition_is_unique(d, k))


@remark(1530, "r:isom-dim-Pkd")
@let(d=at_least(2), k=at_least(1))
def dimensions_follow_pascals_rule(case: Case, d: int, k: int) -> None:
    r"""$\dim \mathbb P^d_k = \dim \mathbb P^{d-1}_k + \dim \mathbb P^d_{k-1}$."""
    case.equal("they add up", dimension(d, k), dimension(d - 1, k) + dimension(d, k - 1))


@lemma(1531, "l:isom-Pkd-Pkdm1xPkm1d")
@let(d=at_least(2), k=at_least(1), p=any_member, q=any_member, a=any_factor, b=any_factor)
def division_is_an_isomorphism(
    case: Case, d: int, k: int, p: Polynomial, q: Polynomial, a: Scalar, b: Scalar
) -> None:
    r"""For $d \ge 2$ and $k \ge 1$, the map $\zeta^d_k \colon p \mapsto (\tilde p_0, p_1)$, where
    $p = \tilde p_0 + X_d\, p_1$, is an isomorphism from $\mathbb P^d_k$ onto
    $\mathbb P^{d-1}_k \times \mathbb P^d_{k-1}$.
    """
    zeta = divide_by_last_variable
    (p_0, p_1), (q_0, q_1) = zeta(p), zeta(q)
    case.claim("into the product", p_0 in P(d - 1, k) and p_1 in P(d, k - 1))
    case.equal("linear", zeta(a * p + b * q), (a * p_0 + b * q_0, a * p_1 + b * q_1))
    case.equal("its inverse", zeta(recomposed(p_0, q_1)), (p_0, q_1))
    rank = matrix_of_zeta(d, k).rank()
    case.equal("bijective", rank, dimension(d, k), dimension(d - 1, k) + dimension(d, k - 1))


@lemma(1533, "l:Pkd-nondecr-d")
@let(
    d=at_least(1),
    k=at_least(0),
    p=polynomials,
    x=probe(lambda d: vectors(d + 1), lambda d: [inner_point(d + 1)]),
)
@assuming(p_in_Pkd)
def spaces_grow_with_the_dimension(case: Case, d: int, k: int, p: Polynomial, x: Vector) -> None:
    r"""If $p \in \mathbb P^d_k$, the function $(x, x_{d+1}) \mapsto p(x)$ is in
    $\mathbb P^{d+1}_k$.
    """
    extended = with_one_more_variable(p)
    case.equal("it ignores the last variable", extended(x), p(x[:-1]))
    case.claim("in the space", extended in P(d + 1, k))


@lemma(1534, "l:Pkd-as-pol-xd")
@let(d=at_least(2), k=at_least(0), p=polynomials, x=any_vector)
@assuming(p_in_Pkd)
def polynomial_expands_in_the_last_variable(
    case: Case, d: int, k: int, p: Polynomial, x: Vector
) -> None:
    r"""For $d \ge 2$, each $p \in \mathbb P^d_k$ is $\sum_{i=0}^k \tilde r_i X_d^i$ for exactly one
    family with $\tilde r_i \in \mathbb P^{d-1}_{k-i}$. So with $\tilde x$ fixed,
    $x_d \mapsto p(\tilde x, x_d)$ is in $\mathbb P^1_k$.
    """
    r = [coefficient_of_last_variable(p, i) for i in range(k + 1)]
    case.claim("degrees", all(r[i] in P(d - 1, k - i) for i in range(k + 1)))
    case.equal("9.28: as polynomials", p, expanded(r))
    case.claim("unique", expansion_is_unique(d, k))
    section = Univariate(r_i(x[:-1]) for r_i in r)
    for x_d in (x[-1], *range(k + 1)):
        case.equal("9.28", p(Vector([*x[:-1], x_d])), section(x_d))
    case.claim("univariate in x_d", section in UnivariateSpace(k))


@remark(1535)
@let(d=at_least(2), k=at_least(0), p=polynomials)
def expansion_follows_horners_rule(case: Case, d: int, k: int, p: Polynomial) -> None:
    r"""With the coefficients of Lemma 1534,
    $p = \tilde r_0 + X_d (\tilde r_1 + X_d (\dots + X_d\, \tilde r_k))$.
    """
    nested = Polynomial(d, {})
    for i in reversed(range(k + 1)):
        nested = recomposed(coefficient_of_last_variable(p, i), nested)
    case.equal("Horner's rule", p, nested)
