"""The checks on an element's functions alone: their space, their sum and their gradients."""

from collections.abc import Sequence
from operator import mul

from flint import fmpq

from femcheck.audit.inputs.cell import coordinate_names
from femcheck.audit.measurements import linear
from femcheck.audit.measurements.allowances import Evidence
from femcheck.audit.measurements.basis import probe_weights
from femcheck.audit.measurements.nearest_polynomials import Comparison
from femcheck.audit.measurements.tolerance import COARSE, Allowance, combine
from femcheck.audit.scalars import Rows, contrast, listing, size, spell
from femcheck.audit.statements.comparing import judge
from femcheck.audit.verdict.result import GRADIENTS, SPACE, SPAN, UNITY, Check, Violation


def lie_in_the_space(evidence: Evidence) -> Check:
    fit, sample, k = evidence.fit, evidence.sample, evidence.fit.basis.k
    comparison = fit.against_polynomials
    if comparison is None:
        count = len(set(sample.points))
        problem = (
            f"the table has {count} distinct points"
            if count <= fit.n
            else f"a nonzero polynomial of P{k} vanishes at all {count} points"
        )
        note = (
            f"{problem}: at least {fit.n + 1} are needed, spread over the cell "
            f"(--probe-points prints a good set of {len(probe_weights(fit.basis.d, k))})"
        )
        return Check(SPACE, "undecided", note)

    def violation(row: int, i: int) -> Violation:
        p = row + fit.first_free
        seen, due = fit.show(comparison.observed[row][i]), fit.show(comparison.expected[row][i])
        message = (
            f"{sample.function(i)} is not in P{k}: at {evidence.place(p)} it is "
            f"{contrast(seen, due)} as its values elsewhere imply"
        )
        return Violation(
            SPACE.number, message, i, None, fit.show_point(sample.points[p]), due, seen
        )

    return judge(evidence, SPACE, comparison, fit.on_residuals(evidence.on_values), violation)


def span_the_space(evidence: Evidence, coefficients: Rows) -> Check:
    """As many functions as the dimension span the space unless a combination of them is 0."""
    dependent = cancelling(coefficients, evidence.on_coefficients)
    if not dependent:
        return Check(SPAN, "holds")
    if max(allowance.reject for allowance in evidence.on_coefficients) > COARSE:
        return Check(SPAN, "undecided", "the digits do not show that the functions are free")
    *others, last = dependent
    relation = "a combination of functions" if others[1:] else "a multiple of function"
    message = (
        f"{evidence.sample.function(last)} is "
        + (f"{relation} {listing(others)}" if others else "zero")
        + f", so the functions do not span P{evidence.fit.basis.k}"
    )
    return Check.of(SPAN, [Violation(SPAN.number, message, last)])


def sum_to_one(evidence: Evidence) -> Check:
    fit, points = evidence.fit, evidence.sample.points
    sums = [[sum(row)] for row in fit.values]

    def violation(row: int, _: int) -> Violation:
        seen, due = fit.show(sums[row][0]), fit.show(1)
        message = f"at {evidence.place(row)} the functions sum to {contrast(seen, due)}"
        return Violation(UNITY.number, message, None, None, fit.show_point(points[row]), due, seen)

    return judge(evidence, UNITY, Comparison(sums, [[1]] * len(sums)), evidence.on_sums, violation)


def have_these_gradients(evidence: Evidence, coefficients: Rows) -> Check:
    """The given gradients against those of the polynomials that the values define."""
    fit, sample, cell = evidence.fit, evidence.sample, evidence.cell
    rows = [(p, axis) for p in range(len(sample.gradient_points)) for axis in range(cell.d)]
    weights = fit.numbers([cell.weights(x) for x in sample.gradient_points])
    derivatives = [fit.basis.derivatives(weights[p], cell.rates(axis)) for p, axis in rows]
    comparison = Comparison(
        fit.numbers([[gradient[axis] for gradient in sample.gradients[p]] for p, axis in rows]),
        linear.product(derivatives, coefficients),
    )
    sizes = linear.sizes(derivatives)
    scales = [
        max(*row, *map(size, cell.rates(axis))) for row, (_, axis) in zip(sizes, rows, strict=True)
    ]
    allowances = [
        carried.plus(evidence.noise.times(scale * (fit.basis.k + 1)))
        for carried, scale in zip(combine(sizes, evidence.on_coefficients), scales, strict=True)
    ]

    def lacks_the_jacobian(p: int, i: int) -> bool:
        """Whether the given gradient is the one in reference coordinates."""
        column = [row[i] for row in coefficients]
        given = fit.numbers([sample.gradients[p][i]])[0]
        due = []
        for axis in range(cell.d):
            rates = tuple(fmpq((j == axis + 1) - (j == 0)) for j in range(cell.d + 1))
            due.append(sum(map(mul, fit.basis.derivatives(weights[p], rates), column)))
        gap = max(size(x - y) for x, y in zip(given, due, strict=True))
        is_reference = cell.vertices == cell.reference(cell.d).vertices
        return not is_reference and gap < 1e-5 * max(map(size, due))

    def violation(row: int, i: int) -> Violation:
        p, axis = rows[row]
        seen, due = fit.show(comparison.observed[row][i]), fit.show(comparison.expected[row][i])
        point = fit.show_point(sample.gradient_points[p])
        message = (
            f"at {spell(point)} the derivative of {sample.function(i)} in "
            f"{coordinate_names(cell.d)[axis]} is {contrast(seen, due)}"
        )
        if lacks_the_jacobian(p, i):
            message += ": the gradient lacks the inverse Jacobian"
        return Violation(GRADIENTS.number, message, i, None, point, due, seen)

    return judge(evidence, GRADIENTS, comparison, allowances, violation, scales)


def cancelling(rows: Rows, allowances: Sequence[Allowance]) -> list[int]:
    """The columns of a combination that is zero to within the rows' allowances, if there is one."""
    weights = linear.weakest_combination(rows)
    if weights is None:
        return []
    total = sum(map(size, weights))
    for row, allowance in zip(rows, allowances, strict=True):
        if size(sum(map(mul, row, weights))) > total * allowance.accept:
            return []
    negligible = min(COARSE, max(allowance.accept for allowance in allowances) ** 0.5)
    return [i for i, weight in enumerate(weights) if size(weight) > negligible]
