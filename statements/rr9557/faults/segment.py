"""Mistakes in the polynomials of one variable and in the element on a segment."""

from femcheck.engine import Fault
from femcheck.theory import integers, segment, univariate
from femcheck.theory.element import Evaluation
from femcheck.theory.univariate import Univariate, UnivariateSpace

FAULTS = [
    Fault(
        "univariate-coefficients-read-backwards",
        "Horner's rule starts from the constant term, so the coefficients are read backwards.",
        Univariate.__call__,
        "reversed(self.coefficients)",
        "self.coefficients",
    ),
    Fault(
        "univariate-product-drops-its-top-degree",
        "A product of polynomials of one variable stops one power too early.",
        Univariate.__mul__,
        "len(a) + len(b) - 1",
        "len(a) + len(b) - 2",
    ),
    Fault(
        "univariate-space-stops-short",
        "The monomials that span the polynomials of degree at most k stop at degree k − 1.",
        UnivariateSpace.basis,
        "range(self.k + 1)",
        "range(self.k)",
    ),
    Fault(
        "doubles-sought-among-neighbours",
        "A family is taken to have no double when each member differs from the next.",
        integers.all_distinct,
        "len(distinct(members)) == len(members)",
        "all(a != b for a, b in zip(members, members[1:]))",
    ),
    Fault(
        "lagrange-denominator-reversed",
        "Each factor of a Lagrange polynomial is divided by a_j − a_i instead of a_i − a_j.",
        univariate.lagrange_polynomials,
        "[-a_j / (a[i] - a_j), 1 / (a[i] - a_j)]",
        "[-a_j / (a_j - a[i]), 1 / (a_j - a[i])]",
    ),
    Fault(
        "segment-indices-stop-short",
        "The indices of the nodes of a segment leave out k.",
        segment.segment_indices,
        "range(k + 1)",
        "range(k)",
    ),
    Fault(
        "segment-step-counts-the-nodes",
        "The length of the segment is divided by the k + 1 nodes instead of the k intervals.",
        segment.segment_step,
        "/ k",
        "/ (k + 1)",
    ),
    Fault(
        "segment-mapping-ignores-orientation",
        "The geometric mapping of a segment scales by its length, whichever end comes first.",
        segment.segment_mapping,
        "v[1] - v[0]",
        "abs(v[1] - v[0])",
    ),
    Fault(
        "segment-is-open",
        "A segment does not hold its ends.",
        segment.Segment.__contains__,
        "<= x[0] <=",
        "< x[0] <",
    ),
    Fault(
        "nodal-value-passes-through-a-float",
        "The value of a function at a node is rounded to a floating-point number.",
        Evaluation.__call__,
        "f(self.node)",
        "Vector([str(float(f(self.node)))])[0]",
    ),
    Fault(
        "reference-segment-forms-run-backwards",
        "The reference forms of the segment are numbered from its far end.",
        segment.reference_segment_forms,
        "Evaluation(node)",
        "Evaluation(1 - node)",
    ),
    Fault(
        "segment-forms-at-reference-nodes",
        "The forms of every segment evaluate at the nodes of the reference segment.",
        segment.segment_forms,
        "segment_nodes(v, k)",
        "reference_segment_nodes(k)",
    ),
    Fault(
        "short-segment-has-no-inverse",
        "A segment shorter than 10⁻¹² is taken for a point, whose mapping has no inverse.",
        segment.inverse_segment_mapping,
        "v[0] != v[1]",
        "abs(v[0] - v[1]) > Fraction(1, 10**12)",
    ),
    Fault(
        "tiny-coefficients-do-not-count",
        "Coefficients below 10⁻¹² do not keep a polynomial of one variable out of P^1_k.",
        UnivariateSpace.__contains__,
        "any(p.coefficients[self.k + 1 :])",
        "any(abs(a) * 10**12 >= 1 for a in p.coefficients[self.k + 1 :])",
    ),
]
