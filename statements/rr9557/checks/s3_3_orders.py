"""Sections 3.3.2 to 3.3.7: the eight orders on multi-indices, and the sequences of the figures."""

from itertools import combinations

from femcheck.engine import Case, at_least, let, passage
from femcheck.theory.multi_indices import (
    MultiIndex,
    index_sum,
    indices_of_length,
    indices_up_to,
    length,
    zero_index,
)
from femcheck.theory.multi_indices import without_first as check
from femcheck.theory.multi_indices import without_last as tilde
from femcheck.theory.orders import (
    ORDERS,
    colex,
    grcolex,
    grevlex,
    grlex,
    grsymlex,
    is_increasing,
    lex,
    ordered,
    revlex,
    symlex,
)

from ..support.variables import in_Akd

for_every_pair = let(d=at_least(1), k=at_least(0), alpha=in_Akd, beta=in_Akd)

FIRST, LAST = 0, -1

SHORT = "for the multi-indices of length at most k, and not for all of N^d"


def smaller_at(difference: int, alpha: MultiIndex, beta: MultiIndex) -> bool:
    """Whether α_i < β_i at the FIRST, or the LAST, index where they differ."""
    smaller = [a < b for a, b in zip(alpha, beta, strict=True) if a != b]
    return bool(smaller) and smaller[difference]


def sequence(digits: str) -> list[MultiIndex]:
    """A printed sequence of multi-indices: "01 10" is (0, 1), (1, 0)."""
    return [tuple(map(int, word)) for word in digits.split()]


@passage("3.3.2", "monomial-orders")
@let(d=at_least(1), k=at_least(0, at_most=3))
def all_eight_are_monomial_orders(case: Case, d: int, k: int) -> None:
    r"""Each of the eight orders is a strict total order on $\mathcal A^d_k$ in which
    $\alpha < \beta$ implies $\alpha + \gamma < \beta + \gamma$. The further usual requirement,
    that $\mathbf 0$ comes first, holds for all but symlex and revlex.
    """
    case.within(SHORT)
    A = indices_up_to(d, k)
    for order in ORDERS.values():
        chain = ordered(A, order)
        case.claim("total and transitive", is_increasing(chain, order))
        case.claim("irreflexive", not any(order(alpha, alpha) for alpha in A))
        case.claim("asymmetric", not any(order(b, a) for a, b in combinations(chain, 2)))
        for gamma in A:
            shifted = [index_sum(alpha, gamma) for alpha in chain]
            case.claim("compatible with addition", is_increasing(shifted, order))
        if k >= 1:
            case.iff("zero comes first", chain[0] == zero_index(d), order not in (symlex, revlex))


@passage("3.3.3", "lex-orders")
@for_every_pair
def one_differing_component_decides(
    case: Case, d: int, k: int, alpha: MultiIndex, beta: MultiIndex
) -> None:
    r"""In lex, the first component where $\alpha$ and $\beta$ differ decides; in colex, the last.
    Symlex and revlex are these two backwards. For $d = 1$, lex is colex and symlex is revlex. For
    $d = 2$ and equal lengths, lex is revlex and colex is symlex.
    """
    case.within(SHORT)
    a, b = alpha, beta
    by_first = a[0] < b[0] or (a[0] == b[0] and d >= 2 and lex(check(a), check(b)))
    by_last = a[-1] < b[-1] or (a[-1] == b[-1] and d >= 2 and colex(tilde(a), tilde(b)))
    case.iff("3.1", lex(a, b), by_first, smaller_at(FIRST, a, b))
    case.iff("3.2", colex(a, b), by_last, smaller_at(LAST, a, b))
    case.iff("3.3", symlex(a, b), lex(b, a), smaller_at(FIRST, b, a))
    case.iff("3.4", revlex(a, b), colex(b, a), smaller_at(LAST, b, a))
    if d == 1:
        case.iff("lex is colex in dimension 1", lex(a, b), colex(a, b))
        case.iff("symlex is revlex in dimension 1", symlex(a, b), revlex(a, b))
    if d == 2 and length(a) == length(b):
        case.iff("lex is colex backwards, and revlex", lex(a, b), colex(b, a), revlex(a, b))
        case.iff("colex is symlex", colex(a, b), symlex(a, b))


@passage("3.3.3", "lex-sequences")
def lex_sequences_are_as_printed(case: Case) -> None:
    r"""The sequences under the figure list $\mathcal A^2_3$ in lex and colex, and $\mathcal C^2_3$
    in lex and revlex. Lex ignores the degree: it puts $(0, 8)$ before $(1, 2)$.
    """
    A, C = indices_up_to(2, 3), indices_of_length(2, 3)
    case.equal("lex", ordered(A, lex), sequence("00 01 02 03 10 11 12 20 21 30"))
    case.equal("colex", ordered(A, colex), sequence("00 10 20 30 01 11 21 02 12 03"))
    case.equal("symlex", ordered(A, symlex), ordered(A, lex)[::-1])
    case.equal("revlex", ordered(A, revlex), ordered(A, colex)[::-1])
    case.equal("the hypotenuse", ordered(C, lex), ordered(C, revlex), sequence("03 12 21 30"))
    case.claim("lex ignores the degree", lex((0, 8), (1, 2)) and length((0, 8)) > length((1, 2)))


@passage("3.3.4", "grlex-order")
@for_every_pair
def grlex_compares_lengths_then_lex(
    case: Case, d: int, k: int, alpha: MultiIndex, beta: MultiIndex
) -> None:
    r"""Grlex compares the lengths, then uses lex. Equivalently it compares the lengths, then the
    first components, then $\check\alpha$ and $\check\beta$ in grlex. The second step cannot be
    dropped: where it decides, $\check\alpha$ and $\check\beta$ are in the opposite order.
    """
    case.within(SHORT)
    a, b = alpha, beta
    shorter, level = length(a) < length(b), length(a) == length(b)
    by_first = level and a[0] < b[0]
    by_rest = level and a[0] == b[0] and d >= 2 and grlex(check(a), check(b))
    case.iff("3.5", grlex(a, b), shorter or (level and lex(a, b)))
    case.iff("3.6", grlex(a, b), shorter or by_first or by_rest)
    if level:
        case.iff("the first difference decides", grlex(a, b), smaller_at(FIRST, a, b))
    if case.when("the first components decide", by_first):
        case.claim("then d ≥ 2", d >= 2)
        case.claim("the rest is longer", length(check(b)) < length(check(a)))
        case.claim("and comes later", grlex(check(b), check(a)) and not grlex(check(a), check(b)))


@passage("3.3.5", "grcolex-order")
@for_every_pair
def grcolex_compares_lengths_then_colex(
    case: Case, d: int, k: int, alpha: MultiIndex, beta: MultiIndex
) -> None:
    r"""Grcolex compares the lengths, then uses colex. Equivalently it compares the lengths, then
    the last components, then $\tilde\alpha$ and $\tilde\beta$ in grcolex. As for grlex, the second
    step cannot be dropped.
    """
    case.within(SHORT)
    a, b = alpha, beta
    shorter, level = length(a) < length(b), length(a) == length(b)
    by_last = level and a[-1] < b[-1]
    by_rest = level and a[-1] == b[-1] and d >= 2 and grcolex(tilde(a), tilde(b))
    case.iff("3.7", grcolex(a, b), shorter or (level and colex(a, b)))
    case.iff("3.8", grcolex(a, b), shorter or by_last or by_rest)
    if level:
        case.iff("the last difference decides", grcolex(a, b), smaller_at(LAST, a, b))
    if case.when("the last components decide", by_last):
        case.claim("then d ≥ 2", d >= 2)
        case.claim("the rest comes later", not grcolex(tilde(a), tilde(b)))


@passage("3.3.6", "grsymlex-order")
@for_every_pair
def grsymlex_compares_lengths_then_symlex(
    case: Case, d: int, k: int, alpha: MultiIndex, beta: MultiIndex
) -> None:
    r"""Grsymlex compares the lengths, then uses symlex. Equivalently it compares the lengths, then
    the first components backwards, then $\check\alpha$ and $\check\beta$ in grsymlex; and the
    second step may be dropped.
    """
    case.within(SHORT)
    a, b = alpha, beta
    shorter, level = length(a) < length(b), length(a) == length(b)
    by_first = level and b[0] < a[0]
    by_rest = level and d >= 2 and grsymlex(check(a), check(b))
    case.iff("3.9", grsymlex(a, b), shorter or (level and symlex(a, b)))
    case.iff("3.10", grsymlex(a, b), shorter or by_first or (b[0] == a[0] and by_rest))
    case.iff("3.11", grsymlex(a, b), shorter or by_rest)
    if level:
        case.iff("the first difference decides", grsymlex(a, b), smaller_at(FIRST, b, a))
    if case.when("the first components decide", by_first):
        case.claim("then d ≥ 2", d >= 2)
        case.claim("the rest is shorter", length(check(a)) < length(check(b)))


@passage("3.3.7", "grevlex-order")
@for_every_pair
def grevlex_compares_lengths_then_revlex(
    case: Case, d: int, k: int, alpha: MultiIndex, beta: MultiIndex
) -> None:
    r"""Grevlex compares the lengths, then uses revlex. Equivalently it compares the lengths, then
    the last components backwards, then $\tilde\alpha$ and $\tilde\beta$ in grevlex; and the second
    step may be dropped.
    """
    case.within(SHORT)
    a, b = alpha, beta
    shorter, level = length(a) < length(b), length(a) == length(b)
    by_last = level and b[-1] < a[-1]
    by_rest = level and d >= 2 and grevlex(tilde(a), tilde(b))
    case.iff("3.12", grevlex(a, b), shorter or (level and revlex(a, b)))
    case.iff("3.13", grevlex(a, b), shorter or by_last or (b[-1] == a[-1] and by_rest))
    case.iff("3.14", grevlex(a, b), shorter or by_rest)
    if level:
        case.iff("the last difference decides", grevlex(a, b), smaller_at(LAST, b, a))
    if case.when("the last components decide", by_last):
        case.claim("then d ≥ 2", d >= 2)
        case.claim("the rest is shorter", length(tilde(a)) < length(tilde(b)))


@passage("3.3.7", "graded-orders-compared")
@let(d=at_least(1, up_to=3), k=at_least(0))
def graded_orders_part_in_dimension_three(case: Case, d: int, k: int) -> None:
    r"""Grcolex and grsymlex are one order for $d \le 2$, and so are grlex and grevlex. For
    $d \ge 3$ each two differ, which shows on $\mathcal A^d_k$ from $k = 2$ on.
    """
    case.within(SHORT)
    A, alike = sorted(indices_up_to(d, k)), d <= 2 or k <= 1
    case.iff("grcolex and grsymlex", ordered(A, grcolex) == ordered(A, grsymlex), alike)
    case.iff("grlex and grevlex", ordered(A, grlex) == ordered(A, grevlex), alike)


@passage("3.3.7", "graded-sequences")
def graded_sequences_are_as_printed(case: Case) -> None:
    r"""The sequences under the four figures of sections 3.3.4 to 3.3.7 list $\mathcal A^2_3$ and
    $\mathcal C^3_3$ in grlex, grcolex, grsymlex and grevlex.
    """
    A, C = sorted(indices_up_to(2, 3)), sorted(indices_of_length(3, 3))
    for order, triangle, face in (
        (grlex, "00 01 10 02 11 20 03 12 21 30", "003 012 021 030 102 111 120 201 210 300"),
        (grcolex, "00 10 01 20 11 02 30 21 12 03", "300 210 120 030 201 111 021 102 012 003"),
        (grsymlex, "00 10 01 20 11 02 30 21 12 03", "300 210 201 120 111 102 030 021 012 003"),
        (grevlex, "00 01 10 02 11 20 03 12 21 30", "003 012 102 021 111 201 030 120 210 300"),
    ):
        case.equal("in the triangle", ordered(A, order), sequence(triangle))
        case.equal("on the face of the tetrahedron", ordered(C, order), sequence(face))
