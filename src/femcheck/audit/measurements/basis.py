"""The Lagrange basis that every function is expressed in, and the points at which to compare."""

import math
import random
from collections.abc import Sequence
from operator import mul

from flint import arb, fmpq

from femcheck.arithmetic import using
from femcheck.audit.inputs.cell import rationals
from femcheck.audit.scalars import MultiIndex, Number, Point, size
from femcheck.theory.multi_indices import indices_up_to
from femcheck.theory.nodes import reference_nodes

_NUDGE = 2.0**-60


class Basis:
    """The values of `theory.lagrange.lagrange_shape_functions`, from the weights of a point.

    Their product form is kept unexpanded: it costs d products a value, on fmpq and arb alike.
    """

    def __init__(self, d: int, k: int) -> None:
        self.d, self.k = d, k
        self.indices: Sequence[MultiIndex] = indices_up_to(d, k)
        self.exponents = [(k - sum(alpha), *alpha) for alpha in self.indices]
        with using("flint"):
            nodes = reference_nodes(d, k)
            self.nodes = [_with_first_weight(rationals(nodes[alpha])) for alpha in self.indices]
        self.rough_nodes = [[float(w) for w in node] for node in self.nodes]

    def values(self, weights: Point) -> list[Number]:
        return self._products([self._ladder(w)[0] for w in weights])

    def derivatives(self, weights: Point, rates: Point) -> list[Number]:
        """The derivatives along the direction in which the weights change at `rates`."""
        ladders = [self._ladder(w) for w in weights]
        terms = [
            self._products([ladder[i == j] for j, ladder in enumerate(ladders)])
            for i in range(self.d + 1)
        ]
        return [sum(map(mul, rates, column)) for column in zip(*terms, strict=True)]

    def steepness(self, weights: Point) -> float:
        """The most that a value moves when every weight moves by a small step, over that step."""
        values = self.values(tuple(arb(w) + arb(0, _NUDGE) for w in weights))
        return size(max(value.rad() for value in values)) / _NUDGE

    def _ladder(self, weight: Number) -> tuple[list[Number], list[Number]]:
        """Π_{j<a} (kλ − j)/(j + 1) for a = 0, …, k, and their derivatives in λ."""
        values, slopes = [type(weight)(1)], [type(weight)(0)]
        for j in range(self.k):
            factor = self.k * weight - j
            slopes.append((slopes[j] * factor + self.k * values[j]) / (j + 1))
            values.append(values[j] * factor / (j + 1))
        return values, slopes

    def _products(self, ladders: Sequence[Sequence[Number]]) -> list[Number]:
        row = [ladders[0][exponent[0]] for exponent in self.exponents]
        for i in range(1, self.d + 1):
            ladder = ladders[i]
            row = [x * ladder[e[i]] for x, e in zip(row, self.exponents, strict=True)]
        return row


def probe_weights(d: int, k: int) -> list[Point]:
    """Interior points that determine a polynomial of degree k + 1, and determine it well.

    They are a lattice drawn towards the boundary as Chebyshev's points are, and have four
    decimals, so that printing does not move them.
    """
    m = max(k + 1, 3 if d <= 3 else 1)
    pull = [1 - math.cos(math.pi * (a + 0.5) / (m + 1)) for a in range(m + 1)]
    points = []
    for alpha in indices_up_to(d, m):
        total = pull[m - sum(alpha)] + sum(pull[a] for a in alpha)
        points.append(tuple(fmpq(round(10**4 * pull[a] / total), 10**4) for a in alpha))
    return [_with_first_weight(x) for x in points]


def scattered_weights(d: int, count: int) -> list[Point]:
    """Interior points in general position, the same at every run."""
    draw, prime = random.Random(d), 1009
    cuts = [[0, *sorted(draw.sample(range(1, prime), d)), prime] for _ in range(count)]
    return [tuple(fmpq(c[i + 1] - c[i], prime) for i in range(d + 1)) for c in cuts]


def _with_first_weight(x: Point) -> Point:
    return (1 - sum(x), *x)
