"""Section 3.3.8: three conditions on an order, of which grsymlex alone meets all."""

from collections.abc import Callable
from functools import partial

from femcheck.engine import Case, at_least, let, passage
from femcheck.theory.multi_indices import (
    MultiIndex,
    completed_at_end,
    face_index,
    indices_of_length,
    indices_up_to,
    unit_index,
    zero_index,
)
from femcheck.theory.orders import (
    ORDERS,
    Order,
    grcolex,
    grevlex,
    grlex,
    grsymlex,
    is_increasing,
    ordered,
)

GRADED = (grlex, grcolex, grsymlex, grevlex)


def follows_the_degree(order: Order, d: int, k: int) -> bool:
    """Condition (i): A^d_k comes before C^d_{k+1}."""
    return all(order(a, b) for a in indices_up_to(d, k) for b in indices_of_length(d, k + 1))


def is_kept_by(f: Callable[[MultiIndex], MultiIndex], order: Order, d: int, k: int) -> bool:
    """Whether f is increasing on A^{d-1}_k."""
    return is_increasing(map(f, ordered(indices_up_to(d - 1, k), order)), order)


def follows_the_dimension(order: Order, d: int, k: int) -> bool:
    """Condition (ii): f_0 or its twin is increasing, and so is each other f_i."""
    f = [is_kept_by(partial(face_index, k, i), order, d, k) for i in range(d + 1)]
    return (f[0] or is_kept_by(partial(completed_at_end, k), order, d, k)) and all(f[1:])


def follows_the_vertices(order: Order, d: int, k: int) -> bool:
    """Condition (iii): 0 < k e_1 < … < k e_d."""
    vertices = [zero_index(d), *(unit_index(d, i, times=k) for i in range(1, d + 1))]
    return is_increasing(vertices, order)


@passage("3.3.8", "grsymlex-is-chosen")
@let(d=at_least(1), k=at_least(1))
def grsymlex_meets_the_three_conditions(case: Case, d: int, k: int) -> None:
    r"""Grsymlex (i) puts $\mathcal A^d_k$ before $\mathcal C^d_{k+1}$, (ii) makes $f^d_{k,i}$
    increasing for every $i \in [0..d]$, and (iii) has $\mathbf 0 < k e_1 < \dots < k e_d$. It is
    the order in which femcheck lists $\mathcal A^d_k$.
    """
    case.claim("condition (i)", follows_the_degree(grsymlex, d, k))
    case.claim("condition (ii)", follows_the_dimension(grsymlex, d, k))
    case.claim("with f_0", is_kept_by(partial(face_index, k, 0), grsymlex, d, k))
    case.claim("condition (iii)", follows_the_vertices(grsymlex, d, k))
    A = indices_up_to(d, k)
    case.claim("A^d_k is listed in it", is_increasing(A, grsymlex))
    case.equal("and in no other way", ordered(A[::-1], grsymlex), list(A))


@passage("3.3.8", "other-orders-are-rejected")
@let(d=at_least(2, up_to=3), k=at_least(1, up_to=3))
def every_other_order_fails_a_condition(case: Case, d: int, k: int) -> None:
    r"""For $d \ge 2$, the graded orders meet (i) and the other four do not. Every graded order has
    $\mathbf 0 < k e_1$. Grcolex meets (iii); grlex and grevlex do not. Grevlex meets (ii), with
    $\tilde f^d_{k,0}$; grlex and grcolex do not, once $d \ge 3$ and $k \ge 2$.
    """
    for order in ORDERS.values():
        case.iff("condition (i)", follows_the_degree(order, d, k), order in GRADED)
    for order in GRADED:
        case.claim("the origin is first", order(zero_index(d), unit_index(d, 1, times=k)))
        case.iff("condition (iii)", follows_the_vertices(order, d, k), order in (grcolex, grsymlex))
    case.claim("grevlex meets (ii)", follows_the_dimension(grevlex, d, k))
    case.claim("with the twin of f_0", is_kept_by(partial(completed_at_end, k), grevlex, d, k))
    for order in grlex, grcolex:
        case.iff("the others fail (ii)", not follows_the_dimension(order, d, k), d >= 3 and k >= 2)


@passage("3.3.8", "counterexamples-to-the-conditions")
def counterexamples_are_as_printed(case: Case) -> None:
    r"""At $d = k = 3$, $f^3_{3,0}$ and $\tilde f^3_{3,0}$ both reverse $(1,0) < (0,2)$ in grlex,
    and $(0,1) < (2,0)$ in grcolex. At $d = 2$, grlex and grevlex put the vertex of index $(3,0)$
    after that of index $(0,3)$.
    """
    f, twin = partial(face_index, 3, 0), partial(completed_at_end, 3)
    for order, alpha, beta, by_f, by_twin in (
        (grlex, (1, 0), (0, 2), [(1, 0, 2), (2, 1, 0)], [(0, 2, 1), (1, 0, 2)]),
        (grcolex, (0, 1), (2, 0), [(1, 2, 0), (2, 0, 1)], [(2, 0, 1), (0, 1, 2)]),
    ):
        case.claim("α < β", order(alpha, beta))
        case.equal("their images by f_0", [f(beta), f(alpha)], by_f)
        case.equal("their images by its twin", [twin(beta), twin(alpha)], by_twin)
        case.claim("both reverse them", order(*by_f) and order(*by_twin))
    case.claim("v_2 comes before v_1", grlex((0, 3), (3, 0)) and grevlex((0, 3), (3, 0)))
