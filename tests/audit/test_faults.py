"""The kinds of fault that people report, each in every form that it takes."""

import json
import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import mpmath
import pytest

from femcheck.audit import Element, audit

SIZES = [(1, 1), (1, 4), (2, 1), (2, 2), (2, 3), (3, 2)]
numbers = pytest.mark.parametrize("number", [float, Fraction])


def failing(result):
    return {check.topic.name for check in result.checks if check.status == "fails"}


def with_values(element, change):
    def values(points):
        return [change(x, row) for x, row in zip(points, element.values(points), strict=True)]

    return replace(element, values=values, gradients=None)


@numbers
@pytest.mark.parametrize(("d", "k"), [(1, 0), (3, 0), (4, 2), *SIZES])
def test_the_lagrange_element_conforms_and_its_order_is_found(lagrange, d, k, number):
    element = lagrange(d, k, number=number)
    result = audit(element)
    assert (result.verdict, result.dimension, result.degree) == ("conforms", d, k)
    assert result.order == tuple(tuple(round(k * c) for c in x) for x in element.nodes)
    assert (result.tolerance == 0) == (number is Fraction)
    assert result["gradients"].status == "holds"


@pytest.mark.parametrize(("i", "j"), list(combinations(range(10), 2))[::4])
def test_nodes_swapped_in_the_node_table_are_named(lagrange, i, j):
    element = lagrange(3, 2)
    nodes = list(element.nodes)
    nodes[i], nodes[j] = nodes[j], nodes[i]
    result = audit(replace(element, nodes=nodes))
    assert (result.verdict, failing(result)) == ("fails", {"duality"})
    assert {(v.number, v.function) for v in result.violations} == {(1430, i), (1430, j)}
    assert f"nodes {i} and {j} are swapped" in result.reason


@numbers
@pytest.mark.parametrize("node", range(6))
@pytest.mark.parametrize("step", ["1/10", "1/1000000000"])
def test_a_wrong_entry_in_the_node_table_is_named(lagrange, node, step, number):
    element = lagrange(2, 2, number=number)
    nodes = list(element.nodes)
    nodes[node] = (nodes[node][0] + number(Fraction(step)), nodes[node][1])
    result = audit(replace(element, nodes=nodes))
    assert result.verdict == "fails"
    assert {v.node for v in result["duality"].violations} == {node}
    assert [v.node for v in result["node-positions"].violations] == [node]


def test_a_repeated_node_breaks_unisolvence(lagrange):
    element = lagrange(2, 2)
    result = audit(replace(element, nodes=[*element.nodes[:5], element.nodes[2]]))
    (violation,) = result["unisolvence"].violations
    assert (violation.number, violation.node) == (1424, 5)
    assert "from that at node 2," in violation.message


@numbers
def test_six_nodes_on_a_circle_break_unisolvence(lagrange, number):
    circle = [(5, 0), (4, 3), (3, 4), (0, 5), (-3, 4), (-4, -3)]
    nodes = [(number(x) / 7, number(y) / 7) for x, y in circle]
    assert "unisolvence" in failing(audit(replace(lagrange(2, 2, number=number), nodes=nodes)))


def test_slopes_of_one_on_a_segment_of_length_two():
    element = Element(
        [0, 2],
        [0, 2],
        lambda xs: [[1 - x / 2, x / 2] for x in xs],
        lambda xs: [[-1, 1] for _ in xs],
    )
    result = audit(element)
    assert (result.verdict, failing(result)) == ("fails", {"gradients"})
    first = result.violations[0]
    assert (first.number, first.function, first.expected, first.observed) == (1556, 0, "-1/2", "-1")
    assert "lacks the inverse Jacobian" in result.reason


@pytest.mark.parametrize("k", [1, 2, 3])
@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
@pytest.mark.parametrize("mistake", ["no Jacobian", "no transpose", "scaled"])
def test_wrong_gradients_fail_at_any_degree_and_scale(lagrange, k, scale, mistake):
    element = lagrange(2, k, [(0, 0), (2 * scale, 0), (scale, scale)])

    def wrong(x, y):
        u, v = 2 * scale * x, scale * (x + y)
        return {
            "no Jacobian": (u, v),
            "no transpose": ((u - v) / (2 * scale), v / scale),
            "scaled": (x * (1 + 1e-9), y),
        }[mistake]

    def gradients(points):
        return [[wrong(*g) for g in row] for row in element.gradients(points)]

    result = audit(replace(element, gradients=gradients))
    assert failing(result) == {"gradients"}
    assert ("lacks the inverse Jacobian" in result.reason) == (mistake == "no Jacobian")
    assert ("Jacobian is transposed" in result.reason) == (mistake == "no transpose")


@numbers
def test_a_basis_from_x_and_its_square_is_not_p1(number):
    ends = [number(1), number(2)]
    element = Element(ends, ends, lambda xs: [[2 * x - x * x, (x * x - x) / 2] for x in xs])
    result = audit(element)
    assert failing(result) == {"space", "partition-of-unity"}
    assert result["duality"].status == "holds"
    assert "is not in P1" in result.reason


@pytest.mark.parametrize(("d", "k"), SIZES)
def test_a_term_that_vanishes_at_every_node_and_keeps_the_sum_is_seen(lagrange, d, k):
    def change(x, row):
        extra = 1e-7 * math.sin(math.pi * k * x[0])
        return [row[0] + extra, row[1] - extra, *row[2:]]

    result = audit(with_values(lagrange(d, k), change))
    assert failing(result) == {"space"}
    assert {v.function for v in result.violations} == {0, 1}


@numbers
def test_a_repeated_function_does_not_span(lagrange, number):
    result = audit(with_values(lagrange(2, 2, number=number), lambda _, row: [*row[:5], row[1]]))
    assert "function 5 is a multiple of function 1," in result["span"].violations[0].message
    assert result.order[5] is None


def test_the_bernstein_basis_spans_but_is_not_dual(lagrange):
    bernstein = with_values(
        lagrange(1, 2), lambda x, _: [(1 - x[0]) ** 2, 2 * x[0] * (1 - x[0]), x[0] ** 2]
    )
    assert failing(audit(bernstein)) == {"duality"}


@pytest.mark.parametrize("d", [1, 2, 3])
def test_a_node_of_degree_zero_at_a_vertex_is_another_node(lagrange, d):
    result = audit(replace(lagrange(d, 0), nodes=[(0.0,) * d]))
    assert result.verdict == "other-nodes"
    (violation,) = result.violations
    assert (violation.number, violation.expected) == (1588, pytest.approx((1 / (d + 1),) * d))
    assert not result.passes()
    assert result.passes(accept_other_nodes=True)


@numbers
def test_warped_nodes_fail_only_their_positions(lagrange, warp, number):
    result = audit(lagrange(2, 3, number=number, move=warp))
    assert (result.verdict, failing(result)) == ("other-nodes", {"node-positions"})
    assert len(result.violations) == 6
    assert result.order == audit(lagrange(2, 3)).order


def test_interior_nodes_are_other_nodes_that_leave_the_faces_undetermined(lagrange):
    result = audit(lagrange(2, 2, move=lambda x: [0.1 + 0.7 * c for c in x]))
    assert result.verdict == "other-nodes"
    assert {v.number for v in result.violations} == {1588, 1605, 1628}


@pytest.mark.parametrize(
    "vertices",
    [
        [(0, 0), (1, 1), (2, 2)],
        [(0.5, 0.5), (0.5, 0.5), (0.0, 1.0)],
        [(3,), (3,)],
        [(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0)],
    ],
)
def test_a_flat_cell_fails_before_any_evaluation(vertices):
    result = audit(Element(vertices, vertices, lambda points: 1 / 0))
    assert (result.verdict, [v.number for v in result.violations]) == ("fails", [1411])


def test_a_cell_that_is_flat_but_for_rounding_is_inconclusive():
    vertices = [(0.0, 0.0), (0.1, 0.7), (0.3, 2.1)]
    assert audit(Element(vertices, vertices, lambda points: 1 / 0)).verdict == "inconclusive"


def test_a_wrong_count_fails_lemma_1525(lagrange):
    element = lagrange(2, 3)
    (violation,) = audit(replace(element, nodes=element.nodes[:9])).violations
    assert (violation.number, violation.expected, violation.observed) == (1525, "10", "9")
    assert failing(audit(element, degree=2)) == {"count"}


@pytest.mark.parametrize("function", range(10))
@pytest.mark.parametrize("power", [(0, 0), (2, 1)])
def test_a_coefficient_of_p3_wrong_by_a_millionth_fails(lagrange, tabulate, function, power):
    def change(x, row):
        row[function] += 1e-6 * x[0] ** power[0] * x[1] ** power[1]
        return row

    element = with_values(lagrange(2, 3), change)
    for result in audit(element), audit(tabulate(element, 3)):
        assert result.verdict == "fails"
        assert {v.function for v in result["duality"].violations} == {function}


def test_exact_input_has_no_tolerance_at_all(lagrange, tabulate):
    def change(x, row):
        return [row[0] + x[0] * Fraction(1, 10**400), *row[1:]]

    element = with_values(lagrange(2, 2, number=Fraction), change)
    assert audit(element).verdict == audit(tabulate(element, 2, "%s")).verdict == "fails"


def test_functions_of_the_wrong_size_are_still_polynomials(lagrange):
    result = audit(with_values(lagrange(2, 3), lambda _, row: [1e9 * x for x in row]))
    assert failing(result) == {"duality", "partition-of-unity"}


SPOILERS = {
    "it has the wrong sign": lambda x, row, i: -row[i],
    "it is 2 times what it should be": lambda x, row, i: 2 * row[i],
    "is zero": lambda x, row, i: 0.0,
    "is not in P": lambda x, row, i: row[i] + math.sin(20 * x[0]) / 10,
    "": lambda x, row, i: row[i] + row[i - 1],
}


@pytest.mark.parametrize("form", ["%.17g", "%.6f"])
@pytest.mark.parametrize("said", SPOILERS)
@pytest.mark.parametrize(("d", "k", "i"), [(1, 1, 0), (1, 4, 2), (2, 2, 0), (2, 3, 5), (3, 2, 9)])
def test_the_one_wrong_function_of_a_table_is_named(lagrange, tabulate, d, k, i, said, form):
    def change(x, row):
        return [*row[:i], SPOILERS[said](x, row, i), *row[i + 1 :]]

    result = audit(tabulate(with_values(lagrange(d, k), change), k, form))
    assert result.verdict == "fails"
    assert {v.column for v in result.violations} - {None} == {f"N{i}"}
    assert f"(N{i})" in result.reason
    assert said in result.reason
    assert all(v.node is None for v in result.violations)


def test_two_wrong_functions_are_both_named(lagrange, tabulate):
    wrong = with_values(lagrange(2, 3), lambda _, row: [-row[0], *row[1:9], 3 * row[9]])
    assert {v.function for v in audit(tabulate(wrong, 3))["duality"].violations} == {0, 9}


@pytest.mark.parametrize("i", [0, 4, 9])
def test_a_wrong_function_on_other_nodes_is_named(lagrange, tabulate, warp, i):
    wrong = with_values(lagrange(2, 3, move=warp), lambda _, r: [*r[:i], -r[i], *r[i + 1 :]])
    result = audit(tabulate(wrong, 3))
    assert [v.function for v in result["duality"].violations] == [i]
    assert result.reason.endswith("wrong sign")


@pytest.mark.parametrize(
    ("said", "basis"),
    [
        ("Bernstein", lambda a, b, c: [a * a, b * b, c * c, 2 * a * b, 2 * b * c, 2 * a * c]),
        ("hierarchical", lambda a, b, c: [a, b, c, 4 * a * b, 4 * b * c, 4 * a * c]),
        ("hierarchical", lambda a, b, c: [a, b, c, -a * b, -b * c, -a * c]),
        ("monomials", lambda a, b, c: [1.0, b, c, b * b, b * c, c * c]),
        ("there are no points", lambda a, b, c: [1.0, b - a, 3 * c - 1, a * b, b * c, a * c]),
    ],
)
def test_a_basis_that_is_not_nodal_is_called_so(lagrange, tabulate, said, basis):
    element = with_values(lagrange(2, 2), lambda x, _: basis(1 - sum(x), *x))
    for subject in element, tabulate(element, 2, "%.6f"):
        result = audit(subject)
        assert result.verdict == "fails"
        assert "a basis of P2 that is not nodal" in result.reason
        assert said in result.reason
        assert {v.function for v in result.violations} == {None}


def test_declared_nodes_that_are_a_permutation_of_the_true_ones(lagrange):
    element = lagrange(2, 2)
    result = audit(replace(element, nodes=[element.nodes[j] for j in (0, 2, 3, 1, 4, 5)]))
    assert "permutation of the true ones" in result.reason
    assert result.reason.endswith("nodes 1, 2, 3 belong to functions 2, 3, 1")


def test_a_misplaced_node_is_told_where_it_belongs(lagrange):
    element = lagrange(2, 2)
    result = audit(replace(element, nodes=[element.nodes[0], (0.1, 0.5), *element.nodes[2:]]))
    assert result.reason.endswith("with node 1 at (0, 0.5)")


@numbers
@pytest.mark.parametrize(("d", "k"), [(1, 3), (2, 1), (2, 3), (3, 2)])
def test_second_derivatives_of_an_element(lagrange, d, k, number):
    cell = [[(i + 2 * j) % 3 + 4 * (i == j + 1) for j in range(d)] for i in range(d + 1)]
    element = lagrange(d, k, cell, number=number, hessians=True)
    assert audit(element)["second-derivatives"].status == "holds"

    def hessians(points):
        rows = element.hessians(points)
        rows[-1][1][0][-1] += number(1) / 10**8
        return rows

    result = audit(replace(element, hessians=hessians))
    assert (failing(result), result.violations[0].function) == ({"second-derivatives"}, 1)


@pytest.mark.parametrize("bad", [math.nan, -math.inf, Decimal("NaN"), mpmath.nan])
def test_a_nan_from_the_element_is_a_verdict(bad):
    def values(xs):
        return [[1 - x, x if x else bad] for x in xs]

    good = Element([0.0, 1.0], [0.0, 1.0], lambda xs: [[1 - x, x] for x in xs])
    for element, number in [
        (replace(good, values=values), 1505),
        (replace(good, gradients=lambda xs: [[-1, bad] for _ in xs]), 1556),
        (replace(good, nodes=[0.0, bad]), 1424),
    ]:
        result = audit(element)
        assert result.verdict == "fails"
        assert [(v.number, v.function) for v in result.violations] == [(number, 1)]
        json.dumps(result.as_json(), allow_nan=False)
