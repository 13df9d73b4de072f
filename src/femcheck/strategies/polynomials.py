"""Polynomials of d variables, and functions that are not polynomials."""

from dataclasses import dataclass

from femcheck.arithmetic import Polynomial, Scalar, Vector, absolute
from femcheck.strategies.deferred import Draw, composite, st
from femcheck.strategies.linear import nonzero_scalars, scalars, vectors
from femcheck.theory.multi_indices import indices_of_length
from femcheck.theory.polynomials import P, monomial


@composite
def polynomials_of_degree(draw: Draw, d: int, k: int) -> Polynomial:
    """Polynomials of d variables and of degree exactly k."""
    space = P(d, k)
    p = space.member(draw(vectors(len(space.exponents))))
    top = draw(st.sampled_from(indices_of_length(d, k)))
    return p if top in p.exponents else p + draw(nonzero_scalars()) * monomial(top)


@composite
def polynomials(draw: Draw, d: int, k: int) -> Polynomial:
    """Members of P^d_k: zero, of every lower degree, and mostly of degree k."""
    space = P(d, k)
    degree = draw(st.sampled_from([-1, *range(k), *[k] * (2 * k + 5)]))
    if degree < 0:
        return space.member(Vector.zero(len(space.exponents)))
    return draw(polynomials_of_degree(d, degree))


@dataclass(frozen=True)
class Wave:
    """x ↦ c + a·x + |b·x − 1| / (1 + x·x): exact, and in general neither polynomial nor smooth."""

    c: Scalar
    a: Vector
    b: Vector

    def __call__(self, x: Vector) -> Scalar:
        return self.c + self.a.dot(x) + absolute(self.b.dot(x) - 1) / (1 + x.dot(x))


@composite
def functions(draw: Draw, d: int) -> Wave:
    """Functions from R^d to R, for the statements that hold of any function."""
    return Wave(draw(scalars()), draw(vectors(d)), draw(vectors(d)))
