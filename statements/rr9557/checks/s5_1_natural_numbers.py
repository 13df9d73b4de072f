"""Section 5.1: double inductions, binomial coefficients, and three maps between ranges."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import combinations, product
from math import factorial

from femcheck.arithmetic import Vector
from femcheck.engine import Case, at_least, definition, each, lemma, let, remark
from femcheck.theory.induction import (
    grid,
    inductive_by_diagonal,
    rectangle_below,
    strongly_inductive,
)
from femcheck.theory.integers import (
    all_distinct,
    binomial,
    circular_permutation,
    inverse_permutation,
    jump_enumeration,
    transposition,
    truncated_difference,
)
from femcheck.theory.multi_indices import index_sum, ones_index, unit_index, zero_index

from ..support.brute_force import refuses
from ..support.variables import in_0_d

Exceptions = frozenset[tuple[int, int]]

natural = at_least(0, up_to=8)

ON_A_GRID = "for the predicates on the finite grid [0..m] × [0..n], and not on all of N²"


@dataclass(frozen=True)
class GridSubsets:
    """Every subset of [0..m] × [0..n]: the places where a predicate is false."""

    m: int
    n: int

    def __iter__(self) -> Iterator[Exceptions]:
        points = grid(self.m, self.n)
        for size in range(len(points) + 1):
            yield from map(frozenset, combinations(points, size))

    def __contains__(self, exceptions: Exceptions) -> bool:
        return exceptions <= set(grid(self.m, self.n))


@lemma(1358, "l:double-induction-by-diagonal")
@let(m=at_least(0, at_most=2), n=at_least(0, at_most=2), exceptions=each(GridSubsets))
def diagonal_induction_reaches_everywhere(
    case: Case, m: int, n: int, exceptions: Exceptions
) -> None:
    r"""A predicate on $\mathbb N^2$ is always true if it is true on both axes and passes from
    $(m, n+1)$ and $(m+1, n)$ together to $(m+1, n+1)$. Every predicate on a small grid is tried.
    """
    case.within(ON_A_GRID)
    holds = {point: point not in exceptions for point in grid(m, n)}
    inductive = inductive_by_diagonal(lambda i, j: holds[i, j], m, n)
    case.implies("5.1", inductive, not exceptions)
    case.implies("the premises can be met", not exceptions, inductive)


@diagonal_induction_reaches_everywhere.proof
def by_induction_on_m_then_on_n(case: Case, m: int, n: int, exceptions: Exceptions) -> None:
    P = {point: point not in exceptions for point in grid(m, n)}
    Q = [all(P[i, j] for j in range(n + 1)) for i in range(m + 1)]
    H_0, H_1 = all(P[i, 0] for i in range(m + 1)), all(P[0, j] for j in range(n + 1))
    H_2 = all(P[i + 1, j + 1] for i, j in grid(m - 1, n - 1) if P[i, j + 1] and P[i + 1, j])
    premises = inductive_by_diagonal(lambda i, j: P[i, j], m, n)
    case.iff("the hypotheses are H_0, H_1 and H_2", premises, H_0 and H_1 and H_2)
    case.implies("Q(0), by H_1", H_1, Q[0])
    for i in range(m):
        case.implies("P(m+1, 0), by H_0", H_0, P[i + 1, 0])
        for j in range(n):
            known = Q[i] and P[i + 1, j]
            case.implies("P(m+1, n+1), by Q(m) and H_2", known and H_2, P[i + 1, j + 1])
        case.implies("Q(m+1), by induction on n", Q[i] and H_0 and H_2, Q[i + 1])
    case.implies("every Q(m), by induction on m", premises, all(Q))


@remark(1359)
@let(m=at_least(0), n=at_least(0))
def strong_induction_needs_no_base_case(case: Case, m: int, n: int) -> None:
    r"""A strong induction needs no base case, since nothing lies below $0$. The pairs other than
    $(m, n)$ with $m_1 \le m$ and $n_1 \le n$ are those with $m_1 < m$ and $n_1 \le n$, and those
    with $m_1 = m$ and $n_1 < n$.
    """
    case.within("the base case is shown for one predicate, which is false at the origin alone")
    case.iff("nothing is below the origin", not rectangle_below(m, n), (m, n) == (0, 0))
    case.claim(
        "the step covers the base case",
        not strongly_inductive(lambda i, j: (i, j) != (0, 0), m, n),
    )
    earlier_rows, same_row = product(range(m), range(n + 1)), product([m], range(n))
    case.equal("the condition reformulated", set(rectangle_below(m, n)), {*earlier_rows, *same_row})


@lemma(1360, "l:strong-double-induction")
@let(m=at_least(0, at_most=2), n=at_least(0, at_most=2), exceptions=each(GridSubsets))
def strong_induction_reaches_everywhere(case: Case, m: int, n: int, exceptions: Exceptions) -> None:
    r"""A predicate on $\mathbb N^2$ is always true if it is true at $(m, n)$ whenever it is true
    on the rest of $[0..m] \times [0..n]$. Every predicate on a small grid is tried.
    """
    case.within(ON_A_GRID)
    inductive = strongly_inductive(lambda i, j: (i, j) not in exceptions, m, n)
    case.implies("5.2", inductive, not exceptions)
    case.implies("the premise can be met", not exceptions, inductive)


@strong_induction_reaches_everywhere.proof
def by_two_strong_inductions(case: Case, m: int, n: int, exceptions: Exceptions) -> None:
    P = {point: point not in exceptions for point in grid(m, n)}
    Q = [all(P[i, j] for j in range(n + 1)) for i in range(m + 1)]
    premise = strongly_inductive(lambda i, j: P[i, j], m, n)
    for i in range(m + 1):
        H_1 = all(Q[:i])
        for j in range(n + 1):
            H_2 = all(P[i, n_1] for n_1 in range(j))
            for m_1, n_1 in rectangle_below(i, j):
                if m_1 < i:
                    case.implies("case m_1 < m, by H_1", H_1, P[m_1, n_1])
                else:
                    case.claim("case m_1 = m: then n_1 < n", m_1 == i and n_1 < j)
                    case.implies("case m_1 = m, by H_2", H_2, P[m_1, n_1])
            case.implies("P(m, n), by the hypothesis", premise and H_1 and H_2, P[i, j])
        case.implies("Q(m), by strong induction on n", premise and H_1, Q[i])


@remark(1361)
@let(n=natural, p=natural)
def subtraction_stops_at_zero(case: Case, n: int, p: int) -> None:
    r"""Subtraction stays in $\mathbb N$: $n - p$ is $0$ when $n < p$."""
    case.implies("zero when n < p", n < p, truncated_difference(n, p) == 0)
    case.iff("the usual difference otherwise", p <= n, truncated_difference(n, p) + p == n)


@definition(1362, "d:binom-coef")
@let(n=natural, p=natural)
def binomial_is_a_quotient_of_factorials(case: Case, n: int, p: int) -> None:
    r"""$\binom np = \frac{n!}{p!\,(n-p)!}$ when $p \le n$, and $\binom np = 0$ otherwise."""
    if p <= n:
        case.equal("5.3", binomial(n, p) * factorial(p) * factorial(n - p), factorial(n))
    else:
        case.equal("5.3: beyond n", binomial(n, p), 0)
    case.equal("it counts subsets", binomial(n, p), len(list(combinations(range(n), p))))
    case.claim("of natural numbers only", refuses(binomial, (-1, p), (n, -1)))


def euclidean_binomial(n: int, p: int) -> int:
    """The formula with factorials, with the subtraction and the division of N."""
    return factorial(n) // (factorial(p) * factorial(truncated_difference(n, p)))


@remark(1363)
@let(n=natural, p=natural)
def euclidean_division_extends_the_formula(case: Case, n: int, p: int) -> None:
    r"""With Euclidean division, $\frac{n!}{p!\,(n-p)!}$ is $\binom np$ for $n < p$ too, since
    $n! < p!$ there, except at $(n, p) = (0, 1)$. In $\mathbb N$, $\binom{0-1}p = \binom 0p$.
    """
    regular = (n, p) != (0, 1)
    case.iff("the formula extends", regular, euclidean_binomial(n, p) == binomial(n, p))
    case.implies("n! < p!", n < p and regular, factorial(n) < factorial(p))
    case.equal("the row above row 0", binomial(truncated_difference(0, 1), p), binomial(0, p))


@lemma(1364, "l:prop-binom-coef")
@let(n=natural, p=natural)
def binomial_identities(case: Case, n: int, p: int) -> None:
    r"""$\binom np$ is a natural number, and $\binom n0 = \binom nn = 1$. For $n \ge 1$,
    $\binom n1 = \binom n{n-1} = n$. For $p \le n$, $\binom n{n-p} = \binom np$. For $p \ge 1$,
    $$\sum_{j=0}^n \binom{j+p-1}{p-1} = \binom{n+p}p,$$ and, unless $(n, p) = (0, 1)$,
    $\binom np = \binom{n-1}{p-1} + \binom{n-1}p$, with the subtraction of $\mathbb N$.
    """
    case.equal("5.4", binomial(n, 0), binomial(n, n), 1)
    if n >= 1:
        case.equal("5.5", binomial(n, 1), binomial(n, n - 1), n)
    if p <= n:
        case.equal("5.6", binomial(n, n - p), binomial(n, p))
    if (n != 0 or p != 1) and p != 0:
        above = truncated_difference(n, 1)
        case.equal("5.7", binomial(n, p), binomial(above, p - 1) + binomial(above, p))
    if p >= 1:
        case.equal("5.8", sum(binomial(j + p - 1, p - 1) for j in range(n + 1)), binomial(n + p, p))
    case.claim("5.9", binomial(n, p).denominator == 1 and binomial(n, p) >= 0)


@binomial_identities.proof
def by_pascals_rule_and_induction(case: Case, n: int, p: int) -> None:
    above = truncated_difference(n, 1)
    if 1 <= p < n:
        case.equal(
            "5.7: over a common denominator",
            binomial(n - 1, p - 1) + binomial(n - 1, p),
            Fraction(factorial(n - 1) * (p + (n - p)), factorial(p) * factorial(n - p)),
        )
    elif 1 <= p == n:
        case.equal("5.7: case p = n", (binomial(above, p - 1), binomial(above, p)), (1, 0))
    elif p >= 2:
        case.equal("5.7: case n < p", binomial(n, p), binomial(above, p - 1), binomial(above, p), 0)

    if p >= 1 and n == 0:
        case.equal("5.8: the first term", binomial(p - 1, p - 1), binomial(p, p))
    elif p >= 1:
        case.cite(binomial_identities, n=n - 1, p=p)
        last_step = binomial(n - 1 + p, p) + binomial(n - 1 + p, p - 1)
        case.equal("5.8: the sum gains its last term", last_step, binomial(n + p, p))

    if (n, p) == (0, 1):
        case.equal("5.9: case n = 0 and p = 1", binomial(n, p), 0)
    elif p == 0:
        case.equal("5.9: case p = 0", binomial(n, p), 1)
    else:  # as printed, this case takes in n = 0, where row n − 1 is row n itself
        case.cite(binomial_identities, n=above, p=p - 1)
        case.cite(binomial_identities, n=above, p=p)


@definition(1365, "d:canon-fam")
@let(d=at_least(1, up_to=8))
def canonical_families(case: Case, d: int) -> None:
    r"""In $\mathbb N^d$ and in $\mathbb R^d$, $\mathbf 0$ and $\mathbf 1$ are the constant
    families, and $(e_i)_j = \delta_{ij}$ for $i, j \in [1..d]$.
    """
    e = [unit_index(d, i) for i in range(1, d + 1)]
    case.equal("the family 0", list(zero_index(d)), [0] * d)
    case.equal("the family 1", ones_index(d), reduce(index_sum, e, zero_index(d)))
    case.equal("the family 0 of R^d", Vector(zero_index(d)), Vector.zero(d))
    for i, e_i in enumerate(e, start=1):
        case.equal("the family e_i", list(e_i), [0] * (i - 1) + [1] + [0] * (d - i))
        case.equal("the family e_i of R^d", Vector(e_i), Vector.unit(d, i - 1))
        for k in range(3):
            case.equal("its multiples", Vector(unit_index(d, i, times=k)), k * Vector(e_i))
    case.claim("no other e_i in N^d", refuses(unit_index, (d, 0), (d, d + 1), (d, 1, -1)))


@lemma(1366, "l:circ-permut")
@let(d=natural, i=in_0_d)
def circular_permutation_is_bijective(case: Case, d: int, i: int) -> None:
    r"""For $i \in [0..d]$, let $c_i(j) = j + i + 1$ if $j < d - i$, and $j - (d - i)$ otherwise.
    It is a bijection of $[0..d]$ with $c_i(d) = i$ and $c_i^{-1}(i) = d$, and $c_d$ is the
    identity.
    """
    c, identity = circular_permutation(d, i), list(range(d + 1))
    case.equal("5.10", list(c), [(j + i + 1) % (d + 1) for j in identity])
    case.equal("bijective", sorted(c), identity)
    case.equal("d goes to i", c[d], i)
    case.equal("i comes from d", inverse_permutation(c)[i], d)
    case.equal("c_d is the identity", list(circular_permutation(d, d)), identity)
    case.claim("for no other i", refuses(circular_permutation, (d, -1), (d, d + 1)))


@circular_permutation_is_bijective.proof
def by_two_increasing_pieces(case: Case, d: int, i: int) -> None:
    c = circular_permutation(d, i)
    case.equal("from [0..d-i-1] onto [i+1..d]", c[: d - i], tuple(range(i + 1, d + 1)))
    case.equal("from [d-i..d] onto [0..i]", c[d - i :], tuple(range(i + 1)))


@lemma(1367, "l:trsp")
@let(d=natural, i=in_0_d)
def transposition_is_involutive(case: Case, d: int, i: int) -> None:
    r"""For $i \in [0..d]$, the map $\tau_i$ that exchanges $i$ and $d$ and fixes the rest is an
    involution, so a bijection of $[0..d]$, and $\tau_d$ is the identity.
    """
    tau, identity = transposition(d, i), list(range(d + 1))
    case.equal("5.11", list(tau), [{i: d, d: i}.get(j, j) for j in identity])
    case.equal("involutive", [tau[tau[j]] for j in identity], identity)
    case.equal("bijective", sorted(tau), identity)
    case.equal("τ_d is the identity", list(transposition(d, d)), identity)
    case.claim("for no other i", refuses(transposition, (d, -1), (d, d + 1)))


@transposition_is_involutive.proof
def since_it_is_its_own_inverse(case: Case, d: int, i: int) -> None:
    tau = transposition(d, i)
    case.claim("it stays in [0..d]", set(tau) <= set(range(d + 1)))
    case.equal("its inverse", inverse_permutation(tau), tau)


@lemma(1368, "l:jump-enum")
@let(d=natural, i=each(lambda d: range(d + 2)))
def jump_enumeration_skips_one_index(case: Case, d: int, i: int) -> None:
    r"""For $i \in [0..d+1]$, let $\theta_i(j) = j$ if $j < i$, and $j + 1$ otherwise. It is
    injective on $[0..d]$, with image $[0..d+1] \setminus \{i\}$. In particular
    $\theta_0(j) = j + 1$ and $\theta_{d+1}(j) = j$.
    """
    theta = jump_enumeration(d, i)
    case.equal("5.12", theta, (*range(i), *range(i + 1, d + 2)))
    case.claim("injective", all_distinct(theta))
    case.equal("its image", set(theta), set(range(d + 2)) - {i})
    case.equal("θ_0 shifts", jump_enumeration(d, 0), tuple(j + 1 for j in range(d + 1)))
    case.equal("θ_(d+1) is the identity", jump_enumeration(d, d + 1), tuple(range(d + 1)))
    case.claim("for no other d or i", refuses(jump_enumeration, (-1, 0), (d, -1), (d, d + 2)))


@jump_enumeration_skips_one_index.proof
def on_each_side_of_the_jump(case: Case, d: int, i: int) -> None:
    theta = jump_enumeration(d, i)
    case.equal("the image of [0..i−1]", set(theta[:i]), set(range(i)))
    case.equal("the image of [i..d]", set(theta[i:]), set(range(i + 1, d + 2)))
