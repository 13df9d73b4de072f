"""Mistakes in the affine Lagrange polynomials and the geometric mapping."""

from femcheck.engine import Fault
from femcheck.theory import mappings

FAULTS = [
    Fault(
        "first-reference-polynomial-sign",
        "The first reference polynomial adds the coordinates instead of subtracting them.",
        mappings.reference_polynomials,
        "1 - polynomial_sum",
        "1 + polynomial_sum",
    ),
    Fault(
        "transposed-geometric-matrix",
        "The edges of the simplex are the rows of its matrix instead of the columns.",
        mappings.geometric_matrix,
        "from_columns",
        "from_rows",
    ),
    Fault(
        "geometric-mapping-without-first-vertex",
        "The geometric mapping sums over i in [1..d], and leaves out the term of v_0.",
        mappings.blend,
        "for L in reference_polynomials(len(x))], w)",
        "for L in reference_polynomials(len(x))[1:]], w[1:])",
    ),
    Fault(
        "lagrange-polynomials-composed-forwards",
        "The Lagrange polynomials compose with the geometric mapping instead of its inverse.",
        mappings.affine_lagrange_polynomials,
        "inverse_geometric_mapping(v)",
        "geometric_mapping(v)",
    ),
    Fault(
        "barycentric-coordinates-from-columns",
        "The barycentric coordinates are the columns of the inverse matrix instead of its rows.",
        mappings.barycentric_coordinates,
        "inverse().rows",
        "inverse().columns",
    ),
]
