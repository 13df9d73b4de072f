"""Chapters 1 to 3, apart from the orders: what the overview states outside any numbered item."""

from itertools import product

from femcheck.arithmetic import Matrix, Polynomial, Vector, combination, total
from femcheck.engine import Case, assuming, at_least, hypothesis, let, passage
from femcheck.strategies import polynomials, polynomials_of_degree, vertex_families
from femcheck.theory.affine import Points, edges_from, whole_affine_space
from femcheck.theory.mappings import geometric_mapping
from femcheck.theory.multi_indices import (
    horizontal_slice,
    indices_of_length,
    indices_up_to,
    length,
    without_last,
)
from femcheck.theory.nodes import lagrange_nodes, reference_nodes, sub_vertices
from femcheck.theory.polynomials import P, monomial, variable, with_one_more_variable
from femcheck.theory.simplex import has_interior, reference_vertices, simplex

from ..support.brute_force import is_affine
from ..support.placed_points import point_near_v
from ..support.variables import any_point
from .s7_simplices import exhibit_an_open_set_or_a_hyperplane


def tensor_monomials(d: int, k: int) -> set[Polynomial]:
    """The basis of Q^d_k: degree at most k in each variable."""
    return {monomial(beta) for beta in product(range(k + 1), repeat=d)}


@passage("1.3", "total-and-partial-degree")
@let(d=at_least(1), k=at_least(0))
def total_degree_bounds_each_degree(case: Case, d: int, k: int) -> None:
    r"""$P^d_k$ lies in $Q^d_k$, the space of degree at most $k$ in each variable. They are equal
    for $d = 1$, and for $k = 0$; otherwise the inclusion is strict.
    """
    total_degree, each_degree = set(P(d, k).basis), tensor_monomials(d, k)
    case.claim("included", total_degree <= each_degree)
    case.iff("strictly", total_degree < each_degree, d >= 2 and k >= 1)


@passage("1.3.3", "mapping-in-the-introduction")
@let(d=at_least(1), v=vertex_families, x=any_point, y=point_near_v)
def geometric_mapping_blends_the_vertices(
    case: Case, d: int, v: Points, x: Vector, y: Vector
) -> None:
    r"""The geometric mapping sends $\hat x$ to
    $(1 - \sum_{j=1}^d \hat x_j)\, v_0 + \sum_{i=1}^d \hat x_i v_i$, and is affine. The simplex of
    the $v_i$ has an interior exactly when they are affinely independent.
    """
    case.equal("the mapping", geometric_mapping(v)(x), combination([1 - total(x), *x], v))
    case.claim("affine", is_affine(geometric_mapping(v), whole_affine_space(d)))
    solid = exhibit_an_open_set_or_a_hyperplane(case, v, y)
    independent = Matrix(edges_from(v, 0)).determinant() != 0
    case.iff("nondegenerate", solid, has_interior(simplex(v)), independent)


@passage("1.3.3", "vertices-are-nodes")
@let(d=at_least(1), k=at_least(1), v=vertex_families)
def vertices_are_among_the_nodes(case: Case, d: int, k: int, v: Points) -> None:
    r"""For $k \ge 1$, every vertex of the simplex is a Lagrange node."""
    nodes = list(lagrange_nodes(v, k).values())
    case.claim("each vertex is a node", all(v_i in nodes for v_i in v))


@passage("3.1", "sketch-of-unisolvence")
@let(d=at_least(1), k=at_least(2))
def induction_leaves_the_reference_simplex(case: Case, d: int, k: int) -> None:
    r"""The sub-vertices keep $v_0$, and move the opposite face to the nearest parallel layer of
    nodes. So those of the reference simplex span another simplex, and the induction needs every
    simplex.
    """
    v, a = reference_vertices(d), reference_nodes(d, k)
    smaller = sub_vertices(v, k)
    layer = {total(a[alpha]) for alpha in indices_of_length(d, k - 1)}
    case.equal("v_0 stays", smaller[0], v[0])
    case.equal("the others lie in the nearest layer", {total(w) for w in smaller[1:]}, layer)
    case.claim("it is another simplex", set(smaller) != set(v))


def top_layer_divided(d: int, k: int, p: Polynomial) -> tuple[Polynomial, Polynomial, Polynomial]:
    """r, the terms of p of degree k + 1, then r_0 and r_1, built from the horizontal slices."""
    top, flat = indices_of_length(d, k + 1), horizontal_slice(d, k + 1, 0)
    raised = [alpha for i in range(1, k + 2) for alpha in horizontal_slice(d, k + 1, i)]
    lowered = [(*without_last(alpha), alpha[-1] - 1) for alpha in raised]
    return (
        Polynomial.from_coefficients(d, top, p.coefficients(top)),
        Polynomial.from_coefficients(d - 1, [*map(without_last, flat)], p.coefficients(flat)),
        Polynomial.from_coefficients(d, lowered, p.coefficients(raised)),
    )


@passage("3.2", "sketch-of-division")
@let(d=at_least(2), k=at_least(1), p=lambda d, k: polynomials(d, k + 1))
@assuming(
    hypothesis(
        "p in P^d_(k+1)",
        lambda d, k, p: p in P(d, k + 1),
        p=lambda d, k: polynomials_of_degree(d, k + 2),
    )
)
def top_layer_divides_by_the_last_variable(case: Case, d: int, k: int, p: Polynomial) -> None:
    r"""Let $r$ gather the terms of degree $k + 1$ of $p \in P^d_{k+1}$, so that $p - r \in P^d_k$.
    Its horizontal slices give $\tilde r_0 \in P^{d-1}_{k+1}$ and $r_1 \in P^d_k$ with
    $r = \tilde r_0 + X_d r_1$.
    """
    r, r_0, r_1 = top_layer_divided(d, k, p)
    case.claim("the degrees", p - r in P(d, k) and r_0 in P(d - 1, k + 1) and r_1 in P(d, k))
    case.equal("the division", r, with_one_more_variable(r_0) + variable(d, d) * r_1)


@passage("3.3.1", "nodes-and-multi-indices")
@let(d=at_least(1), k=at_least(1), v=vertex_families)
def multi_indices_locate_the_nodes(case: Case, d: int, k: int, v: Points) -> None:
    r"""For $k \ge 1$, the node $a_\alpha$ is the barycenter of the vertices with the weights
    $(k - |\alpha|, \alpha_1, \dots, \alpha_d) / k$, and the reference node is $\alpha / k$.
    """
    a, reference = lagrange_nodes(v, k), reference_nodes(d, k)
    for alpha in indices_up_to(d, k):
        weights = Vector([k - length(alpha), *alpha]) / k
        case.equal("a barycenter", (combination(weights, v), total(weights)), (a[alpha], 1))
        case.equal("the reference node", reference[alpha], Vector(alpha) / k)
