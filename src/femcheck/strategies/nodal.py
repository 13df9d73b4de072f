"""Polynomials that vanish at given points, found by solving and so owing nothing to a lemma."""

from collections.abc import Sequence

from femcheck.arithmetic import Matrix, Polynomial, Vector, combination, monomial_matrix
from femcheck.strategies.deferred import Arbitrary, Draw, Strategy, composite, covers, st
from femcheck.strategies.linear import vectors
from femcheck.strategies.polynomials import (
    any_polynomial,
    has_degree_at_most,
    member_of_P,
    polynomials,
)
from femcheck.strategies.shapes import is_polynomial
from femcheck.theory.affine import Points
from femcheck.theory.multi_indices import indices_of_length
from femcheck.theory.polynomials import P


@covers(
    fits=is_polynomial,
    where=lambda p, d, k, points: has_degree_at_most(p, d, k) and p.values(points).is_zero(),
    words=lambda d, k, points: f"{member_of_P(d, k)} that is zero at its {len(points)} points",
)
@composite
def polynomials_zero_at(draw: Draw, d: int, k: int, points: Sequence[Vector]) -> Polynomial:
    """Any member of P^d_k that is zero at all the points."""
    space = P(d, k)
    solutions = monomial_matrix(points, space.exponents).nullspace()
    basis = Matrix.from_columns(solutions, len(space.exponents))
    return space.member(basis @ draw(vectors(len(solutions))))


def any_polynomial_beside(draw: Arbitrary, d: int, k: int, points: Sequence[Vector]) -> Polynomial:
    """Any member of P^d_k, in symbols that suit the hyperplane of the points if they span one.

    Where its equation is x_j = a(x), with a affine in the other variables, the symbols are the
    coefficients on the monomials in those variables and in x_j − a(x). That is a triangular change
    of basis, so no polynomial is left out.
    """
    p = any_polynomial(draw, d, k)
    equations = Matrix.from_rows([Vector([1, *x]) for x in points], d + 1).nullspace()
    if len(equations) != 1:
        return p
    (equation,) = equations
    exponents = [tuple(int(i == j) for i in range(d)) for j in range(-1, d)]
    variables = [Polynomial(d, {alpha: 1}) for alpha in exponents[1:]]
    j = next(j for j in reversed(range(d)) if equation[j + 1] != 0)
    variables[j] = Polynomial.from_coefficients(d, exponents, equation)
    return p.substitute(variables)


@covers(any_polynomial_beside, fits=is_polynomial, where=has_degree_at_most, words=member_of_P)
@composite
def polynomials_often_zero_at(draw: Draw, d: int, k: int, points: Sequence[Vector]) -> Polynomial:
    """Members of P^d_k that are zero at all the points, at all but one, or wherever they like."""
    kind = draw(st.sampled_from(["all", "all", "all but one", "unrelated"]))
    if kind == "unrelated":
        return draw(polynomials(d, k))
    spared = draw(st.integers(0, len(points) - 1)) if kind == "all but one" else None
    return draw(polynomials_zero_at(d, k, [x for j, x in enumerate(points) if j != spared]))


@covers(
    lambda draw, w, k: any_polynomial_beside(draw, len(w[0]), k, w),
    fits=lambda p, w, k: is_polynomial(p, len(w[0])),
    where=lambda p, w, k: has_degree_at_most(p, len(w[0]), k),
    words=lambda w, k: member_of_P(len(w[0]), k),
)
def polynomials_often_zero_on(w: Points, k: int) -> Strategy[Polynomial]:
    """Members of P^d_k that vanish on the affine space of the points w about half the time.

    They are zero on a lattice of that space, or nearly. None is built as a multiple of one of its
    equations, which would take for granted that there are no others (Lemma 1623).
    """
    steps = max(k, 1)
    lattice = [combination(alpha, w) / steps for alpha in indices_of_length(len(w), steps)]
    return polynomials_often_zero_at(len(w[0]), k, lattice)
