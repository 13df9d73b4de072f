"""Derivatives of polynomials from their values alone, to hold the formal derivative against."""

import itertools
import math

from femcheck.arithmetic import Matrix, Polynomial, Scalar, Vector, cached, product
from femcheck.theory.multi_indices import MultiIndex


@cached
def stencil(order: int, k: int) -> Vector:
    """The weights w for which Σ w_j f(j) is a derivative of f at 0, for each f in P^1_k.

    >>> stencil(2, 2)
    Vector([1, -2, 1])
    """
    n = max(order, k) if order else 0
    powers = Matrix([[j**m for j in range(n + 1)] for m in range(n + 1)])
    return math.factorial(order) * powers.inverse().columns[order]


def finite_difference(beta: MultiIndex, p: Polynomial, k: int, x: Vector) -> Scalar:
    """∂^β p(x), exactly if p is in P^d_k."""
    stencils = [stencil(order, k) for order in beta]
    steps = itertools.product(*(range(len(w)) for w in stencils))
    weights = Vector(map(product, itertools.product(*stencils)))
    return weights.dot(p.values([x + Vector(step) for step in steps]))
