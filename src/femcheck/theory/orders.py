"""The eight orders on multi-indices of section 3.3. Each function tells whether α < β."""

from collections.abc import Callable, Iterable
from functools import cmp_to_key
from itertools import combinations
from typing import TypeAlias

from femcheck.theory.multi_indices import MultiIndex, length, without_first, without_last

Order: TypeAlias = Callable[[MultiIndex, MultiIndex], bool]


def lex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """The first component decides, then the others.

    >>> lex((0, 8), (1, 2))
    True
    """
    if alpha[0] == beta[0]:
        return len(alpha) >= 2 and lex(without_first(alpha), without_first(beta))
    return alpha[0] < beta[0]


def colex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """The last component decides, then the others."""
    if alpha[-1] == beta[-1]:
        return len(alpha) >= 2 and colex(without_last(alpha), without_last(beta))
    return alpha[-1] < beta[-1]


def symlex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """`lex`, backwards."""
    return lex(beta, alpha)


def revlex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """`colex`, backwards."""
    return colex(beta, alpha)


def _graded(order: Order, alpha: MultiIndex, beta: MultiIndex) -> bool:
    return length(alpha) < length(beta) or (length(alpha) == length(beta) and order(alpha, beta))


def grlex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """By length, then `lex`."""
    return _graded(lex, alpha, beta)


def grcolex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """By length, then `colex`."""
    return _graded(colex, alpha, beta)


def grsymlex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """By length, then `symlex`: the order of the Coq library, and of femcheck."""
    return _graded(symlex, alpha, beta)


def grevlex(alpha: MultiIndex, beta: MultiIndex) -> bool:
    """By length, then `revlex`."""
    return _graded(revlex, alpha, beta)


ORDERS: dict[str, Order] = {
    order.__name__: order
    for order in (lex, colex, symlex, revlex, grlex, grcolex, grsymlex, grevlex)
}


def is_increasing(family: Iterable[MultiIndex], order: Order) -> bool:
    """Whether each member of a sequence is below all those that follow it.

    >>> is_increasing([(0, 2), (1, 0)], lex), is_increasing([(0, 2), (1, 0)], grlex)
    (True, False)
    """
    return all(order(alpha, beta) for alpha, beta in combinations(family, 2))


def ordered(family: Iterable[MultiIndex], order: Order) -> list[MultiIndex]:
    """The family, increasing for `order`.

    >>> ordered([(1, 0), (0, 2), (0, 1)], grlex)
    [(0, 1), (1, 0), (0, 2)]
    """

    def compare(alpha: MultiIndex, beta: MultiIndex) -> int:
        return order(beta, alpha) - order(alpha, beta)

    return sorted(family, key=cmp_to_key(compare))
