"""Multi-indices (section 9.1): the sets A^d_k and C^d_k, their slices and the maps between them.

A multi-index is a tuple, so the report's α_i is `alpha[i - 1]`. Sets are listed in the grsymlex
order, the one in which the Coq library numbers them. Dimension 0 has the empty multi-index alone,
which agrees with the extension in Lemma 1498.
"""

import math
from operator import add
from typing import TypeAlias

from femcheck.arithmetic import cached
from femcheck.errors import require
from femcheck.theory.integers import kronecker

MultiIndex: TypeAlias = tuple[int, ...]


def zero_index(d: int) -> MultiIndex:
    """The family 0 of N^d (Definition 1365)."""
    return (0,) * d


def ones_index(d: int) -> MultiIndex:
    """The family 1 of N^d (Definition 1365)."""
    return (1,) * d


def unit_index(d: int, i: int, times: int = 1) -> MultiIndex:
    """The family e_i of N^d (Definition 1365), or a multiple of it.

    >>> unit_index(3, 2, times=4)
    (0, 4, 0)
    """
    require(1 <= i <= d and times >= 0, "a multiple of e_i needs i in [1..d] and a natural factor")
    return tuple(times * kronecker(i, j) for j in range(1, d + 1))


def index_sum(alpha: MultiIndex, beta: MultiIndex) -> MultiIndex:
    """α + β."""
    require(len(alpha) == len(beta), "α + β needs multi-indices of one dimension")
    return tuple(map(add, alpha, beta))


def length(alpha: MultiIndex) -> int:
    """|α| (Definition 1480)."""
    return sum(alpha)


def index_factorial(alpha: MultiIndex) -> int:
    """α! (Definition 1482).

    >>> index_factorial((2, 0, 3))
    12
    """
    return math.prod(math.factorial(a) for a in alpha)


def index_kronecker(alpha: MultiIndex, beta: MultiIndex) -> int:
    """δ_αβ (Definition 1484)."""
    require(len(alpha) == len(beta), "δ_αβ needs multi-indices of one dimension")
    return math.prod(map(kronecker, alpha, beta))


@cached
def indices_up_to(d: int, k: int) -> tuple[MultiIndex, ...]:
    """A^d_k, the multi-indices of length at most k (Definition 1486).

    >>> indices_up_to(2, 2)
    ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))
    """
    require(min(d, k) >= 0, "A^d_k needs natural numbers d and k", definition=1486)
    family: list[MultiIndex] = [()]
    for _ in range(d):
        family = [(*alpha, a) for alpha in family for a in range(k - length(alpha), -1, -1)]
    return tuple(sorted(family, key=length))


@cached
def indices_of_length(d: int, k: int) -> tuple[MultiIndex, ...]:
    """C^d_k, the multi-indices of length k (Definition 1486).

    >>> indices_of_length(2, 2)
    ((2, 0), (1, 1), (0, 2))
    """
    return tuple(alpha for alpha in indices_up_to(d, k) if length(alpha) == k)


def face_indices(d: int, k: int, i: int) -> tuple[MultiIndex, ...]:
    """A^d_{k,i}: those of A^d_k with α_i = 0 (Definition 1486), and C^d_k for i = 0 (Lemma 1628).

    >>> face_indices(2, 2, 1)
    ((0, 0), (0, 1), (0, 2))
    """
    require(0 <= i <= d, "A^d_{k,i} needs i in [0..d]")
    if i == 0:
        return indices_of_length(d, k)
    return tuple(alpha for alpha in indices_up_to(d, k) if alpha[i - 1] == 0)


def without_first(alpha: MultiIndex) -> MultiIndex:
    """The last d − 1 components, which the report marks with a check (Remark 1490)."""
    return alpha[1:]


def without_last(alpha: MultiIndex) -> MultiIndex:
    """The first d − 1 components, which the report marks with a tilde (Remark 1490)."""
    return alpha[:-1]


def vertical_slice(d: int, k: int, i: int) -> tuple[MultiIndex, ...]:
    """The slice of C^d_k whose first component is i (Definition 1491).

    >>> vertical_slice(3, 3, 1)
    ((1, 2, 0), (1, 1, 1), (1, 0, 2))
    """
    require(d >= 2 and 0 <= i <= k, "a slice needs d ≥ 2 and i in [0..k]", definition=1491)
    return tuple((i, *rest) for rest in indices_of_length(d - 1, k - i))


def horizontal_slice(d: int, k: int, i: int) -> tuple[MultiIndex, ...]:
    """The slice of C^d_k whose last component is i (Definition 1491)."""
    require(d >= 2 and 0 <= i <= k, "a slice needs d ≥ 2 and i in [0..k]", definition=1491)
    return tuple((*rest, i) for rest in indices_of_length(d - 1, k - i))


def face_index(k: int, i: int, alpha: MultiIndex) -> MultiIndex:
    """f^d_{k,i}, from A^{d-1}_k to A^d_{k,i} (Lemma 1500 for i = 0, Lemma 1501 otherwise).

    >>> face_index(3, 0, (0, 2)), face_index(3, 2, (1, 2))
    ((1, 0, 2), (1, 0, 2))
    """
    if i == 0:
        return (k - length(alpha), *alpha)
    return (*alpha[: i - 1], 0, *alpha[i - 1 :])


def completed_at_end(k: int, alpha: MultiIndex) -> MultiIndex:
    """The twin of f^d_{k,0} that puts the missing length last (Lemma 1500).

    >>> completed_at_end(3, (0, 2))
    (0, 2, 1)
    """
    return (*alpha, k - length(alpha))
