"""Section 9.3: the affine Lagrange polynomials and the geometric mapping."""

from femcheck.arithmetic import Vector, combination, total
from femcheck.engine import Case, assuming, at_least, lemma, let
from femcheck.strategies import simplices, vertex_families
from femcheck.theory.affine import Points, affinely_independent, edges_from
from femcheck.theory.mappings import (
    affine_lagrange_polynomials,
    blend,
    geometric_mapping,
    geometric_matrix,
    inverse_geometric_mapping,
    reference_polynomials,
)
from femcheck.theory.polynomials import compose
from femcheck.theory.simplex import ReferenceSimplex, reference_vertices, simplex
from rr9557.vocabulary import any_point, in_0_d, independent


@lemma(1550, "l:prop-geo-mapping")
@let(d=at_least(1), v=vertex_families, x=any_point)
def geometric_mapping_is_affine_onto_the_simplex(case: Case, d: int, v: Points, x: Vector) -> None:
    r"""With $A$ the matrix of columns $v_i - v_0$, the geometric mapping is the affine map
    $\varphi(\hat x) = v_0 + A \hat x$. From any vertex $v_j$ it reads
    $v_j + \sum_{i \ne j} \hat{\mathcal L}_i(\hat x)(v_i - v_j)$. It sends $\hat v_i$ to $v_i$ and
    $\hat K$ onto $K$. For affinely independent vertices it has the affine inverse
    $x \mapsto A^{-1}(x - v_0)$, which sends $v_i$ to $\hat v_i$.
    """
    phi, A, v_hat = geometric_mapping(v), geometric_matrix(v), reference_vertices(d)
    y, L = phi(x), [L_i(x) for L_i in reference_polynomials(d)]
    case.equal("affine", blend(v, x), y)
    for j in range(d + 1):
        case.equal("9.37", y, v[j] + combination(L[:j] + L[j + 1 :], edges_from(v, j)))
    case.equal("9.38", y, v[0] + combination(x, edges_from(v, 0)), v[0] + A @ x)
    case.equal("9.39", tuple(map(phi, v_hat)), v)

    mu, inside = [1 - total(x), *x], x in ReferenceSimplex(d)
    y_inside = y in simplex(v)
    case.implies("9.40: into", inside, y_inside)
    case.implies("9.40: onto", all(m >= 0 for m in mu), inside and y == combination(mu, v))

    if case.when("independent vertices", affinely_independent(v)):
        inverse, A_inverse = inverse_geometric_mapping(v), A.inverse()
        case.iff("9.40: nothing else is sent there", inside, y_inside)
        case.equal("bijective", inverse(y), phi(inverse(x)), x)
        case.equal("9.41", inverse(x), A_inverse @ (x - v[0]))
        case.equal("9.42", tuple(map(inverse, v)), v_hat)


@lemma(1552, "l:lag-pol-P1d")
@let(d=at_least(1), v=simplices, i=in_0_d)
@assuming(independent)
def lagrange_polynomial_pulls_back_to_the_reference(case: Case, d: int, v: Points, i: int) -> None:
    r"""For affinely independent vertices, $\mathcal L_i = \hat{\mathcal L}_i \circ \varphi^{-1}$
    has a meaning, and $\mathcal L_i \circ \varphi = \hat{\mathcal L}_i$.
    """
    L_i = affine_lagrange_polynomials(v)[i]
    case.equal("pulls back", compose(L_i, geometric_mapping(v)), reference_polynomials(d)[i])


@lagrange_polynomial_pulls_back_to_the_reference.proof
def since_the_mapping_is_bijective(case: Case, d: int, v: Points, i: int) -> None:
    case.cite(geometric_mapping_is_affine_onto_the_simplex, d=d, v=v)
