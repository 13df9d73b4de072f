"""Mistakes in the reference points, the reference simplex and convex hulls."""

from femcheck.engine import Fault
from femcheck.theory import simplex

FAULTS = [
    Fault(
        "reference-origin-at-ones",
        "The first reference point is the family of ones instead of the family of zeros.",
        simplex.reference_vertices,
        "Vector(zero_index(d))",
        "Vector([1] * d)",
    ),
    Fault(
        "reference-sum-stops-early",
        "The sum that bounds the reference simplex leaves out the last coordinate.",
        simplex.ReferenceSimplex.__contains__,
        "total(x)",
        "total(x[:-1])",
    ),
    Fault(
        "hull-without-boundary",
        "A convex hull asks for positive weights, so it loses its boundary.",
        simplex.Hull.__contains__,
        "mu_i >= 0",
        "mu_i > 0",
    ),
    Fault(
        "hull-ignores-first-weight",
        "A convex hull tests the signs of the weights from 1 on, and not that of weight 0.",
        simplex.Hull.__contains__,
        "for mu_i in mu)",
        "for mu_i in mu[1:])",
    ),
    Fault(
        "ball-radius-over-d",
        "The radius of the inner ball takes the weights of the center to be 1/d, not 1/(d+1).",
        simplex.inner_ball,
        "len(v) * steepest",
        "(len(v) - 1) * steepest",
    ),
    Fault(
        "hull-with-a-tolerance",
        "A convex hull accepts weights down to −10⁻¹², as floating-point code often does.",
        simplex.Hull.__contains__,
        "mu_i >= 0",
        "mu_i * 10**12 >= -1",
    ),
    Fault(
        "reference-simplex-with-a-tolerance",
        "The coordinates of a point of the reference simplex may add up to 1 + 10⁻¹².",
        simplex.ReferenceSimplex.__contains__,
        "total(x) <= 1",
        "(total(x) - 1) * 10**12 <= 1",
    ),
]
