"""Findings in chapter 7 and in sections 9.3 to 9.5: simplices, geometric mappings and faces."""

from femcheck.arithmetic import Matrix, Polynomial, Vector, total
from femcheck.engine import Case, Finding
from femcheck.errors import require
from femcheck.theory.affine import Points, affinely_independent, homogeneous_matrix
from femcheck.theory.faces import face, face_hyperplane, face_space, hyperface, hyperface_mapping
from femcheck.theory.integers import jump_enumeration
from femcheck.theory.mappings import reference_polynomials
from femcheck.theory.multi_indices import indices_up_to
from femcheck.theory.nodes import reference_nodes
from femcheck.theory.polynomials import polynomial_sum, variable
from femcheck.theory.simplex import reference_vertices

from ..checks.s7_simplices import (
    reference_simplex_has_an_interior,
)
from ..checks.s9_3_geometric_mapping import (
    geometric_mapping_is_affine_onto_the_simplex,
    geometric_mapping_sends_hyperfaces_to_hyperfaces,
    lagrange_polynomials_of_reference_points_are_the_reference_ones,
    simplex_has_an_interior,
)
from ..checks.s9_4_barycentric_coordinates import (
    barycentric_coordinates_are_lagrange_polynomials,
)
from ..checks.s9_5_1_hyperplanes import face_hyperplane_is_the_image_of_the_reference_one
from ..checks.s9_5_2_faces import (
    face_space_is_affine_from_any_of_its_vertices,
    face_that_skips_a_vertex_is_its_hyperface,
)
from ..checks.s9_5_3_face_mappings import (
    face_mapping_is_affine_onto_the_face,
    face_mapping_of_the_identity_is_the_geometric_mapping,
)
from ..checks.s9_5_4_hyperface_and_permuted_mappings import (
    hyperface_mapping_carries_the_nodes_of_a_triangle,
    hyperface_mapping_is_affine_onto_the_hyperplane,
)

UNAFFECTED = "No statement is affected."


def _coordinates_summed_from(case: Case, d: int, first: int) -> None:
    center = Vector([1] * d) / (2 * d)
    case.claim("below 1", total(variable(d, i)(center) for i in range(first, d + 1)) < 1)


def _first_polynomial_as_a_complement(case: Case, d: int, first: int) -> None:
    L = reference_polynomials(d)
    case.equal("complement", L[0], Polynomial.constant(d, 1) - polynomial_sum(d, L[first:]))


def _hyperface_mapping_lands_in(case: Case, v: Points, i: int, n: int) -> None:
    case.equal("dimension of its values", len(hyperface_mapping(v, i).constant), n)


def _weights_are_determined_by(case: Case, conditions: Matrix) -> None:
    case.equal("one family of weights", conditions.nullspace(), ())


def _reference_vertex_lies_in(case: Case, l: int, n: int) -> None:
    case.equal("dimension", len(reference_vertices(l)[0]), n)


def _hyperface_mapping_exists(case: Case, v: Points, i: int) -> None:
    case.equal("onto the hyperplane", hyperface_mapping(v, i).range(), face_hyperplane(v, i))


def _hyperplane_of_a_segment_is_the_other_end(case: Case, v: Points, i: int) -> None:
    case.equal("a constant map is onto it", face_hyperplane(v, i).frame, (v[1 - i],))


def _vertex_has_its_image(case: Case, d: int, v: Points, i: int, j: int) -> None:
    v_hat = reference_vertices(d - 1)
    require(j < len(v_hat), f"R^{d - 1} has no reference vertex {j}")
    case.equal("9.74", hyperface_mapping(v, i)(v_hat[j]), v[j] if j < i else v[j + 1])


def _triangle_nodes_are_indexed_by(case: Case, d: int, k: int) -> None:
    case.equal("indices", tuple(reference_nodes(2, 3)), indices_up_to(d, k))


def _triangle() -> dict[str, object]:
    return {"d": 2, "v": reference_vertices(2), "i": 0}


def _faces_agree_on_flat_vertices(case: Case, v: Points) -> None:
    case.claim("flat", not affinely_independent(v))
    theta = jump_enumeration(0, 0)
    sets = face_hyperplane(v, 0), face_space(v, theta), hyperface(v, 0), face(v, theta)
    for x in (v[0], Vector([1])):
        case.equal("all four are {v_0}", {x in points for points in sets}, {x == v[0]})


def _formula_covers_the_last_face(case: Case, v: Points, x: Vector) -> None:
    case.equal("i = d", hyperface_mapping(v, 2)(x), v[0] + x[0] * (v[1] - v[0]))


FINDINGS = [
    Finding(
        key="1439-sum-from-zero",
        kind="misprint",
        about=reference_simplex_has_an_interior,
        place="proof",
        summary=r"The sum of the coordinates of $\hat x$ has lost its index, and starts at 0.",
        witness=r"$d = 1$: a point has no coordinate $\hat x_0$.",
        correction=r"Write $\sum_{i=1}^d \hat x_i < 1$.",
        consequence=UNAFFECTED,
        values=lambda: {"d": 1},
        printed=lambda case, d: _coordinates_summed_from(case, d, 0),
        corrected=lambda case, d: _coordinates_summed_from(case, d, 1),
    ),
    Finding(
        key="1546-codomain-of-the-hyperface-mapping",
        kind="misprint",
        about=geometric_mapping_sends_hyperfaces_to_hyperfaces,
        place="remark",
        summary=r"The hyperface mapping is announced as going from $\mathbb R^{d-1}$ to "
        r"$\mathbb R$. Its values are points of $\mathbb R^d$.",
        witness="$d = 2$: it maps a segment onto an edge of a triangle.",
        correction=r"Write $\mathbb R^{d-1} \to \mathbb R^d$, as Lemma 1584 does.",
        consequence=UNAFFECTED,
        values=_triangle,
        printed=lambda case, v, i: _hyperface_mapping_lands_in(case, v, i, 1),
        corrected=lambda case, d, v, i: _hyperface_mapping_lands_in(case, v, i, d),
    ),
    Finding(
        key="1550-sum-includes-the-first-polynomial",
        kind="misprint",
        about=geometric_mapping_is_affine_onto_the_simplex,
        place="proof of (9.40), first inclusion",
        summary=r"$\hat{\mathcal L}_0$ is written as $1 - \sum_{i=0}^d \hat{\mathcal L}_i$, "
        "which is 0 by (9.33).",
        witness=r"$d = 1$, $\hat x = 0$: $\hat{\mathcal L}_0(\hat x) = 1$.",
        correction="Start the sum at $i = 1$.",
        consequence=UNAFFECTED,
        values=lambda: {"d": 1},
        printed=lambda case, d: _first_polynomial_as_a_complement(case, d, 0),
        corrected=lambda case, d: _first_polynomial_as_a_complement(case, d, 1),
    ),
    Finding(
        key="1553-independence-not-cited",
        kind="proof-gap",
        about=lagrange_polynomials_of_reference_points_are_the_reference_ones,
        place="proof; also that of Lemma 1599",
        summary="The proof applies Lemma 1552 to the reference points. That lemma needs them to be "
        "affinely independent, and nothing that the proof cites says so. The proof of Lemma 1599 "
        "applies Lemma 1591 in the same way.",
        witness="Any $d$. The hypothesis is true; only its justification is missing.",
        correction="Cite Lemma 1436 in both, as the proof of Lemma 1564 does.",
        consequence="Both lemmas are true, and nothing that rests on them is affected.",
    ),
    Finding(
        key="1557-image-of-a-nonempty-set",
        kind="misprint",
        about=simplex_has_an_interior,
        place="proof",
        summary=r"That $U = \varphi(\hat U)$ is not empty is put down to the contrapositive of "
        r"$\varphi(\emptyset) = \emptyset$. This gives the other direction, from "
        r"$U \ne \emptyset$ to $\hat U \ne \emptyset$.",
        witness=r"The step starts from $\hat U \ne \emptyset$.",
        correction="Use that the image of a nonempty set is nonempty.",
        consequence=UNAFFECTED,
    ),
    Finding(
        key="1560-sum-of-the-weights",
        kind="proof-gap",
        about=barycentric_coordinates_are_lagrange_polynomials,
        place="proof, (iii)",
        summary=r"From $\sum_i \lambda_i(x) v_i = \sum_i \mathcal L_i(x) v_i$, the proof concludes "
        "by uniqueness in (9.50). That holds among weights of sum 1, and the proof does not show "
        r"that the $\mathcal L_i(x)$ have sum 1.",
        witness="$d = 1$, $v = (0, 1)$: the weights $(1, 0)$ and $(0, 0)$ both give $x = 0$.",
        correction="Cite (9.33) of Lemma 1543, as the proof of Lemma 1586 does at the same step.",
        consequence="The lemma is true, and nothing that rests on it is affected.",
        values=lambda: {"v": reference_vertices(1)},
        printed=lambda case, v: _weights_are_determined_by(case, Matrix.from_columns(v, 1)),
        corrected=lambda case, v: _weights_are_determined_by(case, homogeneous_matrix(v)),
    ),
    Finding(
        key="1565-independence-unneeded",
        kind="unneeded-hypothesis",
        about=face_hyperplane_is_the_image_of_the_reference_one,
        place="statement",
        summary=r"$\mathcal H_i = \varphi(\hat{\mathcal H}_i)$ holds for any vertices. Both sides "
        r"are the barycenters of the $v_j$ with $j \ne i$, since $\varphi$ is affine and sends "
        r"$\hat v_j$ to $v_j$. The printed proof does not use independence.",
        witness="$d = 1$, $v_0 = v_1 = 0$: both sides are $\\{0\\}$.",
        correction="Take any $d + 1$ points, as Definitions 1547 and 1562 do.",
        consequence="The lemma is true as printed; it can be stated more generally at no cost.",
        values=lambda: {
            "d": 1,
            "v": (Vector([0]), Vector([0])),
            "i": 0,
            "mu": Vector([1]),
            "x": Vector([0]),
        },
        dropped="v affinely independent",
    ),
    Finding(
        key="1569-injectivity-unneeded",
        kind="unneeded-hypothesis",
        about=face_space_is_affine_from_any_of_its_vertices,
        place="statement; also Lemmas 1573, 1581 and 1582",
        summary=r"The formulas of Definitions 1568, 1572 and 1578 have a meaning for any map "
        r"$\pi$. A repeated index only repeats a point, which these lemmas already allow. So "
        r"Lemmas 1569, 1573, 1582 and (9.66) to (9.70) do not need $\pi$ to be injective.",
        witness=r"$d = l = 1$, $\pi = (0, 0)$: both sides of (9.63) are $\{v_0\}$.",
        correction=r"Define the faces and their mappings for any $\pi$, and assume injectivity "
        "only in Lemmas 1570, 1574, 1586 and the last part of Lemma 1581.",
        consequence="The lemmas are true as printed; a formal proof can carry one hypothesis less.",
        values=lambda: {
            "d": 1,
            "v": reference_vertices(1),
            "l": 1,
            "pi": (0, 0),
            "i": 0,
            "mu": Vector([0, 1]),
            "x": Vector([0]),
        },
        dropped="π injective",
    ),
    Finding(
        key="1576-independence-unneeded",
        kind="unneeded-hypothesis",
        about=face_that_skips_a_vertex_is_its_hyperface,
        place="statement, second part",
        summary=r"$\mathcal H_i = \mathcal F_{\theta_i}$ and $H_i = F_{\theta_i}$ hold for any "
        "vertices. The first is (9.56), which assumes no independence, and the second compares "
        "two definitions.",
        witness="$d = 1$, $v_0 = v_1 = 0$: all four sets are $\\{0\\}$.",
        correction="Drop the condition of affine independence.",
        consequence="The lemma is true as printed; it can be stated more generally at no cost.",
        values=lambda: {"v": (Vector([0]), Vector([0]))},
        corrected=_faces_agree_on_flat_vertices,
    ),
    Finding(
        key="1579-identity-of-the-indices",
        kind="misprint",
        about=face_mapping_of_the_identity_is_the_geometric_mapping,
        place="statement; also the proof of Lemma 1583",
        summary=r"The map $\pi$ that picks the vertices is taken to be the identity of "
        r"$\mathbb R^d$. Definition 1578 asks for a map from $[0..d]$ to $[0..d]$.",
        witness=r"$d = 2$: the identity of $\mathbb R^2$ has no value at the index 0.",
        correction=r"Write $\mathrm{Id}_{[0..d]}$ in both places.",
        consequence=UNAFFECTED,
    ),
    Finding(
        key="1581-space-of-the-reference-vertex",
        kind="misprint",
        about=face_mapping_is_affine_onto_the_face,
        place="statement, (9.68)",
        summary=r"$\hat v^l_j$ is called a reference vertex in $\mathbb R^{l-1}$. The mapping is "
        r"defined on $\mathbb R^l$.",
        witness=r"$l = 1$: the reference vertices 0 and 1 lie in $\mathbb R$, not in "
        r"$\mathbb R^0$.",
        correction=r"Write $\mathbb R^l$.",
        consequence=UNAFFECTED,
        values=lambda: {"l": 1},
        printed=lambda case, l: _reference_vertex_lies_in(case, l, l - 1),
        corrected=lambda case, l: _reference_vertex_lies_in(case, l, l),
    ),
    Finding(
        key="1584-dimension-one",
        kind="ill-formed",
        about=hyperface_mapping_is_affine_onto_the_hyperplane,
        place="statement",
        summary="The lemma allows $d = 1$, where its mapping is an $l$-face mapping with $l = 0$. "
        r"Definition 1578 and Lemma 1581, on which the proof rests, need $l \ge 1$, and Remark "
        "1577 excludes $l = 0$ on purpose.",
        witness=r"$d = 1$, $v = (0, 1)$, $i = 0$: $\varphi_{\theta_0}$ is not defined.",
        correction=r"Assume $d \ge 2$, as Lemma 1585 does. Or define the 0-face mapping as the "
        r"constant map from $\mathbb R^0$ to the vertex, for which the lemma holds.",
        consequence=r"None: Lemmas 1607, 1625 and 1628 apply it only with $d \ge 2$, so the main "
        "theorems stand.",
        amends=True,
        values=lambda: {"d": 1, "v": reference_vertices(1), "i": 0},
        printed=_hyperface_mapping_exists,
        corrected=_hyperplane_of_a_segment_is_the_other_end,
    ),
    Finding(
        key="1584-last-face-left-out",
        kind="misprint",
        about=hyperface_mapping_is_affine_onto_the_hyperplane,
        place="statement, (9.73)",
        summary=r"The formula is given for $i \in [1..d-1]$, so the face $i = d$ has none. It "
        "holds there too, with an empty second sum.",
        witness=r"$d = i = 2$: $\varphi_{\theta_2}(\hat x) = v_0 + \hat x_1 (v_1 - v_0)$.",
        correction=r"Write $i \in [1..d]$.",
        consequence="Nothing printed is false, and no later proof uses (9.73).",
        values=lambda: {"v": reference_vertices(2), "x": Vector(["1/3"])},
        corrected=_formula_covers_the_last_face,
    ),
    Finding(
        key="1584-one-vertex-too-many",
        kind="ill-formed",
        about=hyperface_mapping_is_affine_onto_the_hyperplane,
        place="statement, (9.74)",
        summary=r"The index $j$ runs to $d$, but the reference vertices of $\mathbb R^{d-1}$ stop "
        "at $j = d - 1$, and there is no $v_{d+1}$.",
        witness=r"$d = j = 2$: $\mathbb R$ has the reference vertices $\hat v_0$ and $\hat v_1$.",
        correction=r"Write $j \in [0..d-1]$.",
        consequence=r"None: Lemma 1607 uses the equation for $j \le d - 1$ only.",
        amends=True,
        values=_triangle,
        printed=lambda case, d, v, i: _vertex_has_its_image(case, d, v, i, d),
        corrected=lambda case, d, v, i: _vertex_has_its_image(case, d, v, i, d - 1),
    ),
    Finding(
        key="9.5.4-caption-swaps-d-and-k",
        kind="misprint",
        about=hyperface_mapping_carries_the_nodes_of_a_triangle,
        place="section 9.5.4, caption of the figure of the hyperface mapping",
        summary=r"The pairs $(i, j)$ are taken in $\mathcal A^3_2$, whose elements are triples. "
        "The index of their image ends in $i.j$.",
        witness=r"$(3, 0)$ indexes a node of the triangle, and is not in $\mathcal A^3_2$.",
        correction=r"Write $a_{(3-(i+j), i, j)}$ and $(i, j) \in \mathcal A^2_3$.",
        consequence=UNAFFECTED,
        values=lambda: {"d": 2, "k": 3},
        printed=lambda case, d, k: _triangle_nodes_are_indexed_by(case, k, d),
        corrected=_triangle_nodes_are_indexed_by,
    ),
]
