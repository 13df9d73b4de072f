"""Natural numbers (section 5.1): binomial coefficients and maps between ranges of indices.

A map defined on [0..n] is the tuple of its values, so that `pi[j]` is π(j).
"""

from collections.abc import Hashable, Iterable
from fractions import Fraction
from math import factorial
from typing import TypeAlias

from femcheck.arithmetic import distinct
from femcheck.errors import require

IndexMap: TypeAlias = tuple[int, ...]


def truncated_difference(n: int, p: int) -> int:
    """n − p in N, which is 0 when n < p (Remark 1361).

    >>> truncated_difference(5, 2), truncated_difference(2, 5)
    (3, 0)
    """
    return max(n - p, 0)


def binomial(n: int, p: int) -> Fraction:
    """Definition 1362. It is a quotient: that it is a natural number is Lemma 1364.

    >>> int(binomial(5, 2)), int(binomial(2, 5))
    (10, 0)
    """
    require(min(n, p) >= 0, "a binomial coefficient is one of natural numbers")
    return Fraction(factorial(n), factorial(p) * factorial(n - p)) if p <= n else Fraction()


def kronecker(i: int, j: int) -> int:
    """1 when i = j, and 0 otherwise."""
    return int(i == j)


def circular_permutation(d: int, i: int) -> IndexMap:
    """The rotation of [0..d] that sends d to i (Lemma 1366).

    >>> circular_permutation(3, 0)
    (1, 2, 3, 0)
    """
    require(0 <= i <= d, "a circular permutation needs i in [0..d]")
    return tuple(j + i + 1 if j < d - i else j - (d - i) for j in range(d + 1))


def transposition(d: int, i: int) -> IndexMap:
    """The exchange of i and d in [0..d] (Lemma 1367).

    >>> transposition(3, 1)
    (0, 3, 2, 1)
    """
    require(0 <= i <= d, "a transposition needs i in [0..d]")
    return tuple(d if j == i else i if j == d else j for j in range(d + 1))


def jump_enumeration(d: int, i: int) -> IndexMap:
    """The increasing map from [0..d] to [0..d+1] that skips i (Lemma 1368).

    >>> jump_enumeration(2, 1)
    (0, 2, 3)
    """
    require(d >= 0 and 0 <= i <= d + 1, "a jump enumeration needs i in [0..d+1]")
    return tuple(j if j < i else j + 1 for j in range(d + 1))


def all_distinct(family: Iterable[Hashable]) -> bool:
    """Whether a family has no double, that is, whether its indexing is injective."""
    members = list(family)
    return len(distinct(members)) == len(members)


def inverse_permutation(pi: IndexMap) -> IndexMap:
    """The inverse of a bijection of [0..d].

    >>> inverse_permutation((1, 2, 0))
    (2, 0, 1)
    """
    require(sorted(pi) == list(range(len(pi))), "only a permutation has an inverse")
    return tuple(pi.index(i) for i in range(len(pi)))
