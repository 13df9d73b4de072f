"""Hypothesis strategies for the report's objects, in the current arithmetic.

Values are built to satisfy their description, never filtered, and shrink towards the plainest:
`simplices(d)` to the reference simplex, `polynomials(d, k)` to zero. Each also declares, with
`covers`, the whole set that it samples: that set is what a proof is about.
"""

from femcheck.strategies.deferred import Arbitrary, Draw, Strategy, composite, covers, st
from femcheck.strategies.geometry import (
    convex_weights,
    flat_vertex_families,
    independent_families,
    injective_maps,
    point_families,
    points_around,
    simplices,
    vertex_families,
    weights,
)
from femcheck.strategies.linear import (
    affine_maps,
    invertible_matrices,
    matrices,
    members,
    nonzero_scalars,
    scalars,
    subspaces,
    vectors,
)
from femcheck.strategies.nodal import (
    polynomials_often_zero_at,
    polynomials_often_zero_on,
    polynomials_zero_at,
)
from femcheck.strategies.polynomials import (
    Wave,
    functions,
    polynomials,
    polynomials_of_degree,
)

__all__ = [
    "Arbitrary",
    "Draw",
    "Strategy",
    "Wave",
    "affine_maps",
    "composite",
    "convex_weights",
    "covers",
    "flat_vertex_families",
    "functions",
    "independent_families",
    "injective_maps",
    "invertible_matrices",
    "matrices",
    "members",
    "nonzero_scalars",
    "point_families",
    "points_around",
    "polynomials",
    "polynomials_of_degree",
    "polynomials_often_zero_at",
    "polynomials_often_zero_on",
    "polynomials_zero_at",
    "scalars",
    "simplices",
    "st",
    "subspaces",
    "vectors",
    "vertex_families",
    "weights",
]
