"""The three arithmetics against one another, and against SymPy."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from femcheck.arithmetic import (
    ARITHMETICS,
    Matrix,
    Polynomial,
    Vector,
    finite_field,
    monomial_matrix,
    monomial_rank,
    using,
)
from femcheck.arithmetic.fast import PRIME
from femcheck.errors import Undefined

entries = st.builds(Fraction, st.integers(-2, 2), st.integers(1, 3))
sizes = st.integers(1, 4)
terms = st.dictionaries(st.tuples(st.integers(0, 2), st.integers(0, 2)), entries, max_size=4)
each_arithmetic = pytest.mark.parametrize("name", ARITHMETICS)


@st.composite
def tables(draw):
    width = draw(sizes)
    return draw(st.lists(st.lists(entries, min_size=width, max_size=width), min_size=1, max_size=4))


@each_arithmetic
@given(rows=tables())
def test_linear_algebra(name, rows):
    expected = sympy.Matrix(rows)
    with using(name):
        A = Matrix(rows)
        assert A.rank() == expected.rank() == A.width - len(A.nullspace())
        assert all((A @ x).is_zero() for x in A.nullspace())
        b = Vector.unit(A.height, 0)
        solvable = expected.row_join(sympy.eye(A.height)[:, 0]).rank() == expected.rank()
        assert A @ A.solve(b) == b if solvable else A.solve(b) is None
        if A.height == A.width:
            assert A.determinant() == Fraction(str(expected.det()))
            assert not A.determinant() or A @ A.inverse() == Matrix.identity(A.height)


@each_arithmetic
@given(a=terms, b=terms, x=st.tuples(entries, entries))
def test_polynomials(name, a, b, x):
    def compute():
        p, q = Polynomial(2, a), Polynomial(2, b)
        r = (p * q - q**2 + 1).substitute([q, p + 2]).derivative(1)
        return r.terms, r(Vector(x))

    with using("fraction"):
        expected = compute()
    with using(name):
        assert compute() == expected


@each_arithmetic
def test_values_print_as_they_are_typed(name):
    names = {
        "Matrix": Matrix,
        "Polynomial": Polynomial,
        "Vector": Vector,
        "finite_field": finite_field,
    }
    with using(name):
        for value in (
            Vector([1, "-1/4"]),
            Vector([4], finite_field(3)),
            Matrix([[1, "1/2"]]),
            Matrix.from_rows([], 2),
            Polynomial(2, {(1, 0): "3/8"}),
        ):
            assert eval(repr(value), names) == value


@pytest.mark.parametrize("step", [PRIME, Fraction(1, PRIME)])
def test_a_rank_that_drops_modulo_the_prime_is_still_exact(step):
    points, exponents = [Vector([0]), Vector([step]), Vector([1])], [(0,), (1,), (2,)]
    assert monomial_rank(points, exponents) == monomial_matrix(points, exponents).rank() == 3
    assert monomial_rank([*points[:2], points[0]], exponents) == 2


@pytest.mark.parametrize("scale", [Fraction(1, 10**400), 1, 10**400])
def test_equality_under_mpmath_is_the_same_at_every_scale(scale):
    with using("mpmath", digits=30) as reals:
        root = reals.native(2).sqrt() * scale
        assert root * root == 2 * scale * scale
        assert root < root * (1 + Fraction(1, 10**28))
        assert root == root * (1 + Fraction(1, 10**33))


@each_arithmetic
def test_a_float_is_refused_wherever_it_enters(name):
    with using(name):
        x, p = Vector([1]), Polynomial.constant(1, 1)
        for mistake in (lambda: Vector([0.1]), lambda: 0.1 * x, lambda: x / 0.1, lambda: p + 0.1):
            with pytest.raises(TypeError, match="Fraction"):
                mistake()


def test_a_constant_is_its_value_and_digits_are_only_for_mpmath():
    assert {Polynomial.constant(2, 3), Polynomial(1, {})} == {3, 0}
    with using("flint", digits=30):
        x = Vector([1])
    assert x == Vector([1])


def test_mistakes_are_refused():
    with pytest.raises(Undefined, match="not negative"):
        Polynomial(1, {(-1,): 1})
    with pytest.raises(Undefined, match="one of its positions"):
        Vector.unit(2, 5)
    with pytest.raises(TypeError, match="over flint and finite_field"):
        Vector([1]) + Vector([1], finite_field(2))
    with pytest.raises(Undefined, match="sizes 1 and 2"):
        Vector([1]) + Vector([1, 2])
    with pytest.raises(Undefined, match="singular"):
        Matrix([[1, 2], [2, 4]]).inverse()
