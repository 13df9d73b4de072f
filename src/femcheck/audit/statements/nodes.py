"""The checks that involve the nodes, whether they are declared or recovered from a table."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from femcheck.audit.measurements import linear
from femcheck.audit.measurements.allowances import Evidence
from femcheck.audit.measurements.nearest_polynomials import Comparison
from femcheck.audit.measurements.tolerance import COARSE, NOTHING, Allowance, combine
from femcheck.audit.scalars import Number, Point, Rows, contrast, listing, rough, size, spell
from femcheck.audit.statements.comparing import judge
from femcheck.audit.statements.functions import cancelling
from femcheck.audit.verdict.result import (
    DUALITY,
    FACE_NODES,
    FACES,
    POSITIONS,
    UNISOLVENCE,
    Check,
    Violation,
)
from femcheck.theory.multi_indices import face_indices

_CLEARLY = 10  # how much better other nodes must explain a table than the Lagrange nodes do


class Nodes(NamedTuple):
    """The weights of each function's node, and the allowance on them."""

    weights: Sequence[Point]
    allowance: Allowance


def declared(evidence: Evidence) -> tuple[Check, Nodes]:
    """The duality of an element to the nodes that it declares."""
    fit, sample = evidence.fit, evidence.sample
    weights = fit.numbers([evidence.cell.weights(x) for x in sample.nodes])
    assert fit.against_duals
    check = _dual_to(evidence, weights, fit.against_duals, evidence.on_nodal_values)
    return _if_decisive(evidence, check), Nodes(weights, evidence.on_declared_nodes)


def recovered(evidence: Evidence, coefficients: Rows | None) -> tuple[Check, Nodes | None]:
    """The duality of a table to the Lagrange nodes, or else to the only others that it can have.

    `coefficients` is None if the functions are no polynomials.
    """
    fit, direct = evidence.fit, evidence.fit.against_duals
    check = Check(DUALITY, "skipped", "the functions have no nodes to recover")
    if direct:
        check = _if_decisive(evidence, _equal_to_the_basis(evidence, direct))
        if check.status == "holds":
            places = [place for place in fit.order if place is not None]
            return check, Nodes(fit.numbers([fit.basis.nodes[j] for j in places]), NOTHING)
    inverse = coefficients and fit.basis.k and linear.solve(coefficients, fit.identity())
    if not coefficients or not inverse or (direct and check.status == "undecided"):
        return check, None

    # A nodal basis reproduces x, so Σ_i φ_i(a_α) node_i = a_α for every Lagrange node a_α.
    free = linear.product(inverse, fit.numbers([node[1:] for node in fit.basis.nodes]))
    weights = [(1 - sum(x), *x) for x in free]
    reference = [fit.basis.values(w) for w in weights]
    comparison = Comparison(linear.product(reference, coefficients), fit.identity())
    if direct and _CLEARLY * comparison.largest > direct.largest:
        uncertainty = max(allowance.accept for allowance in evidence.on_coefficients)
        if comparison.largest > uncertainty or uncertainty <= COARSE or evidence.overridden:
            return check, None
        note = (
            "these are not the Lagrange shape functions, but the table cannot tell whether they "
            "are dual to other nodes: give more digits, or use --probe-points"
        )
        return Check(DUALITY, "undecided", note), None
    total = sum(map(sum, linear.sizes(free)))
    blurs = [a.times(total) for a in combine(linear.sizes(inverse), evidence.on_coefficients)]
    carried = combine(linear.sizes(reference), evidence.on_coefficients)
    allowances = [
        allowance.plus(blur.times(slope))
        for allowance, blur, slope in zip(carried, blurs, fit.steepness(weights), strict=True)
    ]
    check = _dual_to(evidence, weights, comparison, allowances)
    if check.status != "holds":
        return check, None
    shift = max(size(_offset(evidence, w)[1]) for w in weights)
    blur = min(max(blurs).accept, shift / _CLEARLY)
    return check, Nodes(weights, Allowance(blur, blur))


def are_unisolvent(evidence: Evidence, nodes: Nodes) -> Check:
    """They are unless a combination of the values at the nodes is 0 on all of P_k."""
    fit = evidence.fit
    vandermonde = linear.transpose([fit.basis.values(w) for w in nodes.weights])
    allowance = nodes.allowance.times(max(fit.steepness(nodes.weights)))
    dependent = cancelling(vandermonde, [allowance] * fit.n)
    if not dependent:
        return Check(UNISOLVENCE, "holds")
    if allowance.reject > COARSE:
        return Check(UNISOLVENCE, "undecided", evidence.too_few_digits(allowance.reject))
    *others, last = dependent
    point = fit.show_point(evidence.cell.point(nodes.weights[last]))
    message = (
        f"on P{fit.basis.k} the value at node {last} {spell(point)} follows from "
        f"{'those at nodes' if others[1:] else 'that at node'} {listing(others)}, "
        "so the nodes are not unisolvent"
    )
    return Check.of(UNISOLVENCE, [Violation(UNISOLVENCE.number, message, last, last, point)])


def are_the_lagrange_nodes(evidence: Evidence, nodes: Nodes) -> Check:
    fit, cell = evidence.fit, evidence.cell
    nearest, offsets = zip(*(_offset(evidence, w) for w in nodes.weights), strict=True)

    def violation(_: int, i: int) -> Violation:
        seen = fit.show_point(cell.point(nodes.weights[i]))
        due = fit.show_point(cell.point(fit.basis.nodes[nearest[i]]))
        message = f"node {i} is at {contrast(seen, due)}, the nearest Lagrange node"
        if min(map(rough, nodes.weights[i])) < -COARSE:
            message += "; it lies outside the cell: are the vertices right?"
        return Violation(POSITIONS.number, message, i, i, seen, due, seen)

    comparison = Comparison([offsets], [[0] * fit.n])
    return judge(evidence, POSITIONS, comparison, [nodes.allowance], violation)


def fill_the_faces(evidence: Evidence, nodes: Nodes) -> Check:
    d, k = evidence.cell.d, evidence.fit.basis.k
    violations = []
    for face in range(d + 1):
        due, seen = len(face_indices(d, k, face)), len(_on_face(nodes, face))
        if seen != due:
            message = f"the face opposite vertex {face} holds {seen} nodes, not {due}"
            found = Violation(FACE_NODES.number, message, expected=str(due), observed=str(seen))
            violations.append(replace(found, face=_vertices_of(d, face)))
    return Check.of(FACE_NODES, violations)


def determine_the_faces(evidence: Evidence, nodes: Nodes, coefficients: Rows) -> Check:
    """A function whose node is off a face is 0 at that face's nodes: it must be 0 on the face."""
    fit, cell = evidence.fit, evidence.cell
    faces = [_on_face(nodes, face) for face in range(cell.d + 1)]
    rows = [
        (face, j)
        for face in range(cell.d + 1)
        for j, exponent in enumerate(fit.basis.exponents)
        if exponent[face] == 0
    ]
    comparison = Comparison(
        [coefficients[j] for _, j in rows],
        [[x if i in faces[face] else 0 for i, x in enumerate(coefficients[j])] for face, j in rows],
    )

    def violation(row: int, i: int) -> Violation:
        face, j = rows[row]
        point, seen = fit.show_point(cell.point(fit.basis.nodes[j])), fit.show(coefficients[j][i])
        message = (
            f"{evidence.sample.function(i)} has its node off the face opposite vertex {face}, "
            f"yet at {spell(point)} on that face it is {contrast(seen, fit.show(0))}"
        )
        vertices = _vertices_of(cell.d, face)
        return Violation(FACES.number, message, i, None, point, fit.show(0), seen, vertices)

    allowances = [evidence.on_coefficients[j] for _, j in rows]
    return judge(evidence, FACES, comparison, allowances, violation)


def _dual_to(
    evidence: Evidence,
    weights: Sequence[Point],
    comparison: Comparison,
    allowances: Sequence[Allowance],
) -> Check:
    fit = evidence.fit

    def is_one(j: int, i: int) -> bool:
        return size(comparison.observed[j][i] - 1) <= min(allowances[j].reject, COARSE)

    def violation(j: int, i: int) -> Violation:
        point = fit.show_point(evidence.cell.point(weights[j]))
        seen, due = fit.show(comparison.observed[j][i]), fit.show(int(i == j))
        name = evidence.sample.function(i)
        message = f"at node {j} {spell(point)}, {name} is {contrast(seen, due)}"
        for other in range(fit.n):
            if other != i and is_one(other, i) and is_one(i, other):
                message += f": nodes {min(i, other)} and {max(i, other)} are swapped"
        return Violation(DUALITY.number, message, i, j, point, due, seen)

    return judge(evidence, DUALITY, comparison, allowances, violation)


def _equal_to_the_basis(evidence: Evidence, comparison: Comparison) -> Check:
    fit, sample = evidence.fit, evidence.sample

    def violation(p: int, i: int) -> Violation:
        seen, due = fit.show(comparison.observed[p][i]), fit.show(comparison.expected[p][i])
        message = (
            f"at {evidence.place(p)}, {sample.function(i)} is {contrast(seen, due)}, the value of "
            f"the shape function {fit.basis.indices[fit.order[i] or 0]}"
        )
        point = fit.show_point(sample.points[p])
        return Violation(DUALITY.number, message, i, None, point, due, seen)

    return judge(evidence, DUALITY, comparison, evidence.on_values, violation)


def _if_decisive(evidence: Evidence, check: Check) -> Check:
    """Agreement counts only if the digits could have shown a disagreement."""
    uncertainty = max(allowance.accept for allowance in evidence.on_values)
    if check.status == "holds" and uncertainty > COARSE and not evidence.overridden:
        return replace(check, status="undecided", note=evidence.too_few_digits(uncertainty))
    return check


def _offset(evidence: Evidence, weights: Point) -> tuple[int, Number]:
    """The place of the nearest Lagrange node, and the largest difference in a weight."""
    basis = evidence.fit.basis
    here = [rough(w) for w in weights]
    j = min(range(len(basis.nodes)), key=lambda j: math.dist(here, basis.rough_nodes[j]))
    return j, max((x - y for x, y in zip(weights, basis.nodes[j], strict=True)), key=size)


def _on_face(nodes: Nodes, face: int) -> set[int]:
    return {i for i, w in enumerate(nodes.weights) if size(w[face]) <= nodes.allowance.reject}


def _vertices_of(d: int, face: int) -> tuple[int, ...]:
    return tuple(i for i in range(d + 1) if i != face)
