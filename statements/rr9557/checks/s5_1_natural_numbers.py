"""Section 5.1: double inductions, binomial coefficients, and three maps between ranges."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from femcheck.engine import Case, at_least, each, lemma, let
from femcheck.theory.induction import grid, inductive_by_diagonal

Exceptions = frozenset[tuple[int, int]]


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
    inductive = inductive_by_diagonal(lambda i, j: (i, j) not in exceptions, m, n)
    case.implies("5.1", inductive, not exceptions)
    case.implies("the premises can be met", not exceptions, inductive)
