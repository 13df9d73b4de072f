"""Polynomials and functions of one variable, points of R, and the ends of a segment."""

from dataclasses import dataclass
from itertools import accumulate

from femcheck.arithmetic import Scalar, absolute, distinct
from femcheck.errors import require
from femcheck.strategies.deferred import Arbitrary, Draw, Strategy, composite, covers, st
from femcheck.strategies.geometry import SCALES, weights
from femcheck.strategies.linear import nonzero_scalars, scalars, vectors
from femcheck.strategies.shapes import are_numbers, is_number
from femcheck.theory.segment import Ends
from femcheck.theory.univariate import Univariate


@covers(
    fits=lambda p, k: isinstance(p, Univariate),
    where=lambda p, k: len(p.coefficients) == k + 1,
    words=lambda k: f"a polynomial of one variable and of degree {k}",
)
@composite
def univariates_of_degree(draw: Draw, k: int) -> Univariate:
    """Polynomials of one variable and of degree exactly k."""
    return Univariate([*draw(vectors(k)), draw(nonzero_scalars())])


@covers(
    lambda draw, k: Univariate(draw(vectors(k + 1))),
    fits=lambda p, k: isinstance(p, Univariate),
    where=lambda p, k: len(p.coefficients) <= k + 1,
    words=lambda k: f"a polynomial of one variable and of degree at most {k}",
)
@composite
def univariates(draw: Draw, k: int) -> Univariate:
    """Members of P^1_k: zero, of every lower degree, and mostly of degree k."""
    require(k >= 0, "P^1_k needs k ≥ 0")
    degree = draw(st.sampled_from([-1, *range(k), *[k] * (k + 3)]))
    return Univariate([]) if degree < 0 else draw(univariates_of_degree(degree))


def _any_numbers(draw: Arbitrary, k: int) -> tuple[Scalar, ...]:
    first = draw.real()
    return (first, *(first + draw.real() for _ in range(k)))


@covers(
    _any_numbers,
    fits=lambda a, k: are_numbers(a, k + 1),
    where=lambda a, k: len(distinct(a)) == k + 1,
    words=lambda k: f"{k + 1} different numbers",
)
@composite
def distinct_numbers(draw: Draw, k: int) -> tuple[Scalar, ...]:
    """k + 1 numbers without a double, in any order. A third of the families are huge or tiny."""
    require(k >= 0, "a family has at least one number")
    gaps = [absolute(draw(nonzero_scalars())) for _ in range(k)]
    scale = draw(st.sampled_from(SCALES))
    a = [scale * a_i for a_i in accumulate(gaps, initial=draw(scalars()))]
    return tuple(a.pop(draw(st.integers(0, last))) for last in range(k, -1, -1))


@covers(
    _any_numbers,
    fits=lambda a, k: are_numbers(a, k + 1),
    where=lambda a, k: len(distinct(a)) <= k,
    words=lambda k: f"{k + 1} numbers, of which two are equal",
)
@composite
def numbers_with_a_double(draw: Draw, k: int) -> tuple[Scalar, ...]:
    """k + 1 numbers, of which two are equal."""
    require(k >= 1, "a double needs two numbers")
    a = draw(distinct_numbers(k - 1))
    double, place = draw(st.sampled_from(a)), draw(st.integers(0, k))
    return (*a[:place], double, *a[place:])


@covers(_any_numbers, fits=lambda a, k: are_numbers(a, k + 1), words=lambda k: f"{k + 1} numbers")
def any_numbers(k: int) -> Strategy[tuple[Scalar, ...]]:
    """k + 1 numbers, with a double or without."""
    return distinct_numbers(k) | numbers_with_a_double(k) if k else distinct_numbers(k)


@covers(
    fits=lambda v: are_numbers(v, 2),
    where=lambda v: v[0] != v[1],
    words=lambda: "2 different numbers",
)
def distinct_ends() -> Strategy[Ends]:
    """The ends of a proper segment, of either orientation."""
    return distinct_numbers(1).map(lambda a: (a[0], a[1]))


@covers(
    fits=lambda v: are_numbers(v, 2), where=lambda v: v[0] == v[1], words=lambda: "2 equal numbers"
)
def equal_ends() -> Strategy[Ends]:
    """The ends of a segment that is a single point."""
    return distinct_numbers(0).map(lambda a: (a[0], a[0]))


@covers(
    lambda draw: _any_numbers(draw, 1), fits=lambda v: are_numbers(v, 2), words=lambda: "2 numbers"
)
@composite
def any_ends(draw: Draw) -> Ends:
    """Any two numbers; they are equal one time in four."""
    return draw(equal_ends() if draw(st.integers(0, 3)) == 3 else distinct_ends())


@covers(lambda draw, v: v[0] + draw.real(), fits=is_number, words=lambda v: "a number")
@composite
def numbers_around(draw: Draw, v: Ends) -> Scalar:
    """Numbers between v_0 and v_1, at either end, beyond them, or anywhere."""
    mu = draw(weights(1))
    x = mu[0] * v[0] + mu[1] * v[1]
    return x + draw(scalars()) if draw(st.integers(0, 3)) == 3 else x


@dataclass(frozen=True)
class Kink:
    """x ↦ a x + |x − b| / (1 + x²): exact, and neither polynomial nor smooth."""

    a: Scalar
    b: Scalar

    def __call__(self, x: Scalar) -> Scalar:
        return self.a * x + absolute(x - self.b) / (1 + x * x)


@covers(lambda draw: draw.function(), fits=callable, words=lambda: "a function on R")
@composite
def univariate_functions(draw: Draw) -> Kink:
    """Functions from R to R, for the statements that hold of any function."""
    return Kink(draw(scalars()), draw(scalars()))
