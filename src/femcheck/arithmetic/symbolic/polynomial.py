"""Polynomials whose coefficients hold symbols, with the part of FLINT's interface that we use."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from operator import add

from flint import fmpq_mpoly

from femcheck.arithmetic.protocol import Exponent, Native, NativePolynomial
from femcheck.arithmetic.sparse import horner
from femcheck.arithmetic.symbolic.scalar import KEPT, Oracle, Poly, Symbolic, outlived, ratio_of


class SymbolicPolynomial:
    """Σ terms[α] X^α / den. No term is identically zero, but any may be zero at some values."""

    __slots__ = ("d", "den", "oracle", "terms")

    def __init__(
        self, d: int, terms: Iterable[tuple[Exponent, Poly]], den: Poly, oracle: Oracle
    ) -> None:
        sums: dict[Exponent, Poly] = {}
        for alpha, a in terms:
            sums[alpha] = sums[alpha] + a if alpha in sums else a
        nums = list(sums.values())
        if not den.is_one():
            _, (den, *nums) = oracle.ring.without_content([den, *nums])
        self.terms = {alpha: a for alpha, a in zip(sums, nums, strict=True) if a}
        self.d, self.den, self.oracle = d, den, oracle

    @classmethod
    def of(cls, d: int, terms: Mapping[Exponent, Native], oracle: Oracle) -> SymbolicPolynomial:
        nums, den = oracle.ring.over_one_denominator([ratio_of(a, oracle) for a in terms.values()])
        return cls(d, zip(terms, nums, strict=True), den, oracle)

    def _lift(self, other: NativePolynomial | Native) -> SymbolicPolynomial:
        if isinstance(other, SymbolicPolynomial | fmpq_mpoly):
            return _lifted(other, self.oracle)
        return SymbolicPolynomial.of(self.d, {(0,) * self.d: other}, self.oracle)

    def _like(self, terms: Iterable[tuple[Exponent, Poly]], den: Poly) -> SymbolicPolynomial:
        return SymbolicPolynomial(self.d, terms, den, self.oracle)

    def __add__(self, other: NativePolynomial | Native) -> SymbolicPolynomial:
        ring, q = self.oracle.ring, self._lift(other)
        factors, den = ring.over_one_denominator([(ring.one, self.den), (ring.one, q.den)])
        terms = (
            (alpha, ring.times(a, factor))
            for p, factor in zip((self, q), factors, strict=True)
            for alpha, a in p.terms.items()
        )
        return self._like(terms, den)

    def __neg__(self) -> SymbolicPolynomial:
        return self._like(((alpha, -a) for alpha, a in self.terms.items()), self.den)

    def __sub__(self, other: NativePolynomial | Native) -> SymbolicPolynomial:
        return self + -self._lift(other)

    def __mul__(self, other: NativePolynomial | Native) -> SymbolicPolynomial:
        times, q = self.oracle.ring.times, self._lift(other)
        terms = (
            (tuple(map(add, alpha, beta)), times(a, b))
            for beta, b in q.terms.items()
            for alpha, a in self.terms.items()
        )
        return self._like(terms, times(self.den, q.den))

    def __pow__(self, n: int) -> SymbolicPolynomial:
        return math.prod([self] * n, start=self._lift(1))

    def __eq__(self, other: object) -> bool:
        return not outlived(self, other) and (self - other).is_zero()

    def __call__(self, *x: Native) -> Native:
        """With x = n/m, it is a polynomial in n and m, over a power of m."""
        oracle, ring = self.oracle, self.oracle.ring
        n, m = ring.over_one_denominator([ratio_of(x_i, oracle) for x_i in x])
        degree = max(map(sum, self.terms), default=0)
        powers = [ring.one]
        for _ in range(degree):
            powers.append(ring.times(powers[-1], m))
        terms = {a: ring.times(c, powers[degree - sum(a)]) for a, c in self.terms.items()}
        num = horner(terms, n, ring.zero, ring.times)
        return Symbolic(*ring.reduced(num, ring.times(self.den, powers[-1])), oracle).lowered()

    def compose(self, *inner: NativePolynomial) -> SymbolicPolynomial:
        lifted = [self._lift(q) for q in inner]
        first, one = lifted[0], self.oracle.ring.one
        terms = {alpha: first._like([((0,) * first.d, a)], one) for alpha, a in self.terms.items()}
        whole = horner(terms, lifted, first._like([], one))
        return whole._like(whole.terms.items(), self.oracle.ring.times(whole.den, self.den))

    def derivative(self, i: int) -> SymbolicPolynomial:
        terms = (
            ((*alpha[:i], alpha[i] - 1, *alpha[i + 1 :]), a * alpha[i])
            for alpha, a in self.terms.items()
            if alpha[i]
        )
        return self._like(terms, self.den)

    def is_zero(self) -> bool:
        return self.oracle.all_zero(list(self.terms.values()))

    def monoms(self) -> list[Exponent]:
        """In FLINT's order, so that a loop over them runs as it does on numbers."""
        return sorted(self.terms, key=lambda alpha: (sum(alpha), alpha), reverse=True)

    def coeffs(self) -> list[Native]:
        ratios = (self.oracle.ring.reduced(self.terms[alpha], self.den) for alpha in self.monoms())
        return [Symbolic(*ratio, self.oracle).lowered() for ratio in ratios]


def _lifted(p: NativePolynomial, oracle: Oracle) -> SymbolicPolynomial:
    if not isinstance(p, SymbolicPolynomial):
        terms = {tuple(map(int, alpha)): a for alpha, a in p.terms()}
        return SymbolicPolynomial.of(p.context().nvars(), terms, oracle)
    if p.oracle is not oracle:
        raise oracle.give_up(KEPT)
    return p


def widened(p: NativePolynomial, operands: Sequence[Native]) -> NativePolynomial:
    """A polynomial of FLINT in the form that can meet these scalars or polynomials."""
    for operand in operands:
        if type(operand) in (Symbolic, SymbolicPolynomial):
            return _lifted(p, operand.oracle)
    return p
