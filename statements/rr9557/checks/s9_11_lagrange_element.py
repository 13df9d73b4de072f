"""Section 9.11: the Lagrange finite element, on any simplex and on the reference one."""

from femcheck.arithmetic import Matrix, Polynomial, Vector
from femcheck.engine import Case, assuming, at_least, lemma, let, reaching, theorem
from femcheck.strategies import points_around, simplices
from femcheck.theory.affine import Points
from femcheck.theory.element import Triple
from femcheck.theory.lagrange import (
    lagrange_element,
    lagrange_forms,
    lagrange_shape_functions,
    reference_element,
    reference_forms,
)
from femcheck.theory.nodes import lagrange_nodes
from femcheck.theory.polynomials import P
from femcheck.theory.segment import reference_segment_element, segment_element
from femcheck.theory.simplex import ReferenceSimplex, has_interior, reference_vertices, simplex
from femcheck.theory.univariate import Univariate

from ..support.nodes import ends, segments
from ..support.variables import independent
from .s7_simplices import (
    reference_points_are_affinely_independent,
    simplex_of_reference_points_is_the_reference_simplex,
)
from .s8_3_reference_segment import reference_segment_is_a_finite_element
from .s8_4_current_segment import segment_is_a_finite_element
from .s9_2_3_derivatives import dimension_is_a_binomial
from .s9_3_geometric_mapping import simplex_has_an_interior
from .s9_6_3_reference_and_face_nodes import (
    reference_nodes_are_barycenters_of_reference_vertices,
)
from .s9_7_linear_forms import (
    degree_zero_is_unisolvent,
    forms_in_dimension_one_are_segment_forms,
    reference_forms_in_dimension_one_are_segment_forms,
)
from .s9_10_unisolvence import lagrange_element_is_unisolvent


def claim_finite_element(case: Case, element: Triple[Polynomial]) -> None:
    case.claim("K has an interior", has_interior(element.geometry))
    case.claim("P is not {0}", any(not p.is_zero() for p in element.space.basis))
    case.claim("a finite element", element.is_finite_element())


def claim_same_element(
    case: Case, here: Triple[Polynomial], there: Triple[Univariate], x: Vector
) -> None:
    case.equal("same vertices", here.geometry.vertices, there.geometry.vertices)
    case.iff("same cell", x in here.geometry, x in there.geometry)
    values = [p(x) for p in here.space.basis], [p(x[0]) for p in there.space.basis]
    case.equal("same space", *values)
    case.equal("same forms", here.matrix(), there.matrix())
    nodes = here.degrees_of_freedom(lambda y: y[0]), there.degrees_of_freedom(lambda t: t)
    case.equal("same nodes", *nodes)  # for k = 0, the space cannot tell two nodes apart


@theorem(1629, "t:Pkd-lag-fe")
@let(d=at_least(1), k=at_least(0), v=simplices)
@assuming(independent)
def lagrange_element_is_a_finite_element(case: Case, d: int, k: int, v: Points) -> None:
    r"""For affinely independent vertices and any $k \ge 0$, the simplex $K$, the space
    $\mathbb P^d_k$ and the evaluations at the Lagrange nodes make a finite element: the Lagrange
    element of degree $k$. So it has shape functions, each equal to 1 at its node and to 0 at the
    others.
    """
    element = lagrange_element(v, k)
    claim_finite_element(case, element)
    case.equal(
        "the triple", element, Triple(simplex(v), P(d, k), (*lagrange_forms(v, k).values(),))
    )

    a, shape_functions = lagrange_nodes(v, k), lagrange_shape_functions(v, k)
    nodes = list(a.values())
    case.show("nodes", a)
    case.show("shape functions", shape_functions)
    case.claim("shape functions are in P", all(p in P(d, k) for p in shape_functions.values()))
    values = Matrix([shape_functions[alpha].values(nodes) for alpha in a])
    case.equal("shape functions are dual to the nodes", values, Matrix.identity(len(nodes)))


@lagrange_element_is_a_finite_element.proof
def by_its_three_conditions(case: Case, d: int, k: int, v: Points) -> None:
    case.cite(simplex_has_an_interior, d=d, v=v)
    case.cite(dimension_is_a_binomial, d=d, k=k)
    if k == 0:
        case.cite(degree_zero_is_unisolvent, d=d, v=v)
    else:
        case.cite(lagrange_element_is_unisolvent, d=d, k=k, v=v)


@lemma(1630, "l:Pkd-lag-fe-for-d-eq-1-is-Pk1-lag-fe")
@let(k=at_least(0, up_to=6), v=segments, x=points_around)
def element_in_dimension_one_is_the_segment_element(
    case: Case, k: int, v: Points, x: Vector
) -> None:
    r"""For $d = 1$, the Lagrange triple of two points has the cell, the space and the forms that
    chapter 8 gives them.
    """
    case.within("as corrected: it compares triples, which are finite elements only if v_0 ≠ v_1")
    claim_same_element(case, lagrange_element(v, k), segment_element(ends(v), k), x)


@element_in_dimension_one_is_the_segment_element.proof
def since_the_forms_coincide(case: Case, k: int, v: Points, x: Vector) -> None:
    case.cite(lagrange_element_is_a_finite_element, d=1, k=k, v=v)
    case.cite(forms_in_dimension_one_are_segment_forms, k=k, v=v)
    case.cite(segment_is_a_finite_element, k=k, v=ends(v))


@theorem(1631, "t:Pkd-lag-fe-ref")
@let(d=at_least(1), k=at_least(0))
@reaching({"d": 3, "k": 8}, {"d": 6, "k": 4})
def reference_element_is_a_finite_element(case: Case, d: int, k: int) -> None:
    r"""For any $k \ge 0$, the reference simplex $\hat K$, the space $\mathbb P^d_k$ and the
    reference forms make a finite element: the reference Lagrange element of degree $k$.
    """
    element = reference_element(d, k)
    claim_finite_element(case, element)
    forms = tuple(reference_forms(d, k).values())
    case.equal("the triple", element, Triple(ReferenceSimplex(d), P(d, k), forms))


@reference_element_is_a_finite_element.proof
def as_the_element_of_the_reference_vertices(case: Case, d: int, k: int) -> None:
    case.cite(reference_points_are_affinely_independent, d=d)
    case.cite(simplex_of_reference_points_is_the_reference_simplex, d=d)
    case.cite(reference_nodes_are_barycenters_of_reference_vertices, d=d, k=k)
    v_hat = reference_vertices(d)
    case.equal("the forms", reference_forms(d, k), lagrange_forms(v_hat, k))
    case.cite(lagrange_element_is_a_finite_element, d=d, k=k, v=v_hat)


@lemma(1632, "l:Pkd-lag-fe-ref-for-d-eq-1-is-Pk1-lag-fe-ref")
@let(k=at_least(0, up_to=6), x=lambda: points_around(reference_vertices(1)))
def reference_element_in_dimension_one_is_the_segment_element(
    case: Case, k: int, x: Vector
) -> None:
    r"""For $d = 1$, the reference Lagrange element has the cell, the space and the forms of the
    reference element of chapter 8.
    """
    claim_same_element(case, reference_element(1, k), reference_segment_element(k), x)


@reference_element_in_dimension_one_is_the_segment_element.proof
def since_the_reference_forms_coincide(case: Case, k: int, x: Vector) -> None:
    case.cite(reference_element_is_a_finite_element, d=1, k=k)
    case.cite(reference_forms_in_dimension_one_are_segment_forms, k=k)
    case.cite(reference_segment_is_a_finite_element, k=k)
