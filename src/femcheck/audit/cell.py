"""The audited cell, and the Lagrange basis that every function is expressed in."""

import math
import random
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from operator import mul

from flint import arb, fmpq

from femcheck.arithmetic import Vector, using
from femcheck.audit.linear import Number, size
from femcheck.audit.result import MultiIndex
from femcheck.errors import InputError
from femcheck.theory.affine import affinely_independent
from femcheck.theory.mappings import barycentric_coordinates
from femcheck.theory.multi_indices import indices_up_to, unit_index, zero_index
from femcheck.theory.nodes import reference_nodes

Point = tuple[Number, ...]

MAX_DIMENSION = 12
MAX_FUNCTIONS = 1000
MAX_DEGREE = 100
_NUDGE = 2.0**-60


def require_size(d: int, k: int) -> int:
    """The dimension of P^d_k (Lemma 1525), if it is one that can be audited."""
    if not 1 <= d <= MAX_DIMENSION:
        raise InputError(f"the dimension must be from 1 to {MAX_DIMENSION}, not {d}")
    if not 0 <= k <= MAX_DEGREE:
        raise InputError(f"the degree must be from 0 to {MAX_DEGREE}, not {k}")
    if (n := math.comb(k + d, d)) > MAX_FUNCTIONS:
        raise InputError(f"P{k} in dimension {d} has {n} functions: the limit is {MAX_FUNCTIONS}")
    return n


def nearest_degree(d: int, count: int) -> int:
    """The degree whose space has the dimension nearest to `count`."""
    return min(
        range(min(count, 2 * MAX_FUNCTIONS) + 1), key=lambda k: abs(math.comb(k + d, d) - count)
    )


class Cell:
    """A simplex with rational vertices. Its barycentric coordinates are called weights."""

    def __init__(self, vertices: Sequence[Point]) -> None:
        self.vertices = tuple(vertices)
        self.d = d = len(vertices) - 1
        monomials = [zero_index(d), *(unit_index(d, i) for i in range(1, d + 1))]
        with using("flint"):
            v = tuple(Vector(Fraction(int(c.p), int(c.q)) for c in x) for x in vertices)
            self.flat = not affinely_independent(v)
            coordinates = () if self.flat else barycentric_coordinates(v)
            self._forms = [_rationals(f.coefficients(monomials)) for f in coordinates]

    @classmethod
    def reference(cls, d: int) -> "Cell":
        return cls([tuple(fmpq(i == j + 1) for j in range(d)) for i in range(d + 1)])

    def weights(self, x: Point) -> Point:
        return tuple(form[0] + sum(map(mul, form[1:], x)) for form in self._forms)

    def point(self, weights: Point) -> Point:
        return tuple(sum(map(mul, weights, axis)) for axis in zip(*self.vertices, strict=True))

    def rates(self, axis: int) -> Point:
        """The derivative of each weight along a coordinate axis (Lemma 1556)."""
        return tuple(form[axis + 1] for form in self._forms)

    def blur(self, errors: Sequence[Number]) -> float:
        """How far a weight can move when the coordinates are off by `errors`."""
        return max(size(sum(map(mul, map(abs, form[1:]), errors))) for form in self._forms)

    @cached_property
    def reach(self) -> float:
        """The weights' condition number: d on the reference cell, large on a far or thin one."""
        return max(1, self.blur([max(map(abs, axis)) for axis in zip(*self.vertices, strict=True)]))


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
            self.nodes = [_with_first_weight(_rationals(nodes[alpha])) for alpha in self.indices]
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


def _rationals(entries: Iterable[Number]) -> Point:
    return tuple(fmpq(x.numerator, x.denominator) for x in entries)
