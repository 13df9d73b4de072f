"""Polynomials of one variable (sections 5.6 and 8.2).

They owe nothing to the polynomials of d variables, so that the lemmas "for d = 1, these coincide"
compare two separate constructions.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from femcheck.arithmetic import Matrix, Number, Scalar, Vector, cached, scalar, total
from femcheck.errors import require
from femcheck.theory.integers import all_distinct


@dataclass(frozen=True, init=False)
class Univariate:
    """The function x ↦ Σ a_α x^α, from a_0, a_1, … It mixes with numbers.

    >>> (Univariate([1, 1]) * Univariate([-1, 1]))(3)
    Fraction(8, 1)
    """

    coefficients: tuple[Scalar, ...]

    def __init__(self, coefficients: Iterable[Number | str]) -> None:
        a = [scalar(a_alpha) for a_alpha in coefficients]
        while a and not a[-1]:
            a.pop()
        object.__setattr__(self, "coefficients", tuple(a))

    @property
    def degree(self) -> float:
        """The largest exponent with a nonzero coefficient; −∞ for the zero polynomial."""
        return len(self.coefficients) - 1 if self.coefficients else -math.inf

    def __call__(self, x: Number) -> Scalar:
        value = scalar(0)
        for a in reversed(self.coefficients):
            value = value * x + a
        return value

    def __add__(self, other: Univariate) -> Univariate:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=0)
        return Univariate(a + b for a, b in pairs)

    def __rmul__(self, factor: Number) -> Univariate:
        return Univariate(factor * a for a in self.coefficients)

    def __mul__(self, other: Univariate) -> Univariate:
        a, b = self.coefficients, other.coefficients
        return Univariate(
            total(a[j] * b[n - j] for j in range(len(a)) if 0 <= n - j < len(b))
            for n in range(len(a) + len(b) - 1)
        )

    def after(self, inner: Univariate) -> Univariate:
        """The composition `self` ∘ `inner`."""
        result = Univariate([])
        for a in reversed(self.coefficients):
            result = result * inner + Univariate([a])
        return result

    def __repr__(self) -> str:
        return f"Univariate({[str(a) for a in self.coefficients]})"


def univariate_monomial(alpha: int) -> Univariate:
    """X^α (Definition 1416).

    >>> univariate_monomial(3)(2)
    Fraction(8, 1)
    """
    require(alpha >= 0, "an exponent is a natural number")
    return Univariate([0] * alpha + [1])


@dataclass(frozen=True)
class UnivariateSpace:
    """P^1_k, the span of 1, X, …, X^k (Definition 1417)."""

    k: int

    @property
    def basis(self) -> tuple[Univariate, ...]:
        return tuple(univariate_monomial(alpha) for alpha in range(self.k + 1))

    def __contains__(self, p: Univariate) -> bool:
        return not any(p.coefficients[self.k + 1 :])

    def coordinates(self, p: Univariate) -> Vector:
        """(a_0, …, a_k), for a member p."""
        require(p in self, "only a member of P^1_k has coordinates in it")
        return Vector(a for a, _ in zip_longest(p.coefficients, range(self.k + 1), fillvalue=0))


def rank_at(family: Sequence[Univariate], points: Sequence[Number]) -> int:
    """The rank of the values of a family at some points. If it is full, the family is free.

    >>> rank_at(UnivariateSpace(2).basis, [0, 1, 2]), rank_at(UnivariateSpace(2).basis, [0, 1, 1])
    (3, 2)
    """
    return Matrix([[p(x) for x in points] for p in family]).rank()


@cached
def lagrange_polynomials(a: tuple[Scalar, ...]) -> tuple[Univariate, ...]:
    """The Lagrange polynomials of distinct points a_0, …, a_k (Definition 1448).

    >>> lagrange_polynomials((scalar(0), scalar(2)))
    (Univariate(['1', '-1/2']), Univariate(['0', '1/2']))
    """
    require(all_distinct(a), "Lagrange polynomials need points without a double", definition=1448)

    def polynomial(i: int) -> Univariate:
        result = Univariate([1])
        for a_j in a[:i] + a[i + 1 :]:
            result = result * Univariate([-a_j / (a[i] - a_j), 1 / (a[i] - a_j)])
        return result

    return tuple(polynomial(i) for i in range(len(a)))
