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
]
