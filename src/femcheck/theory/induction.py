"""The premises of the two double inductions (section 5.1), read on a grid [0..m] × [0..n]."""

from collections.abc import Callable
from itertools import product
from typing import TypeAlias

Predicate: TypeAlias = Callable[[int, int], bool]


def grid(m: int, n: int) -> list[tuple[int, int]]:
    """[0..m] × [0..n]."""
    return list(product(range(m + 1), range(n + 1)))


def rectangle_below(m: int, n: int) -> list[tuple[int, int]]:
    """[0..m] × [0..n] without (m, n): where a strong induction hypothesis holds (Lemma 1360)."""
    return [point for point in grid(m, n) if point != (m, n)]


def inductive_by_diagonal(holds: Predicate, m: int, n: int) -> bool:
    """Whether it holds on both axes, and wherever it holds left and below (Lemma 1358).

    >>> inductive_by_diagonal(lambda i, j: (i, j) != (1, 1), 2, 2)
    False
    """
    on_axes = all(holds(i, 0) for i in range(m + 1)) and all(holds(0, j) for j in range(n + 1))
    steps = grid(m - 1, n - 1)
    return on_axes and all(
        holds(i + 1, j + 1) for i, j in steps if holds(i, j + 1) and holds(i + 1, j)
    )


def strongly_inductive(holds: Predicate, m: int, n: int) -> bool:
    """Whether it holds wherever it holds on the rest of the rectangle below (Lemma 1360)."""
    return all(
        holds(*corner)
        for corner in grid(m, n)
        if all(holds(*point) for point in rectangle_below(*corner))
    )
