"""Mistakes in the polynomials of several variables."""

from femcheck.arithmetic import Polynomial
from femcheck.engine import Fault
from femcheck.theory import polynomials
from femcheck.theory.polynomials import P

TRUNCATED_PRODUCT = """whole = self._combined(mul, other)
    factors = [self, other] if isinstance(other, Polynomial) else [self]
    highest = max((sum(alpha) for p in factors for alpha in p.exponents), default=0)
    limit = max(highest, max(map(sum, whole.exponents), default=0) - 1)
    return Polynomial(self.d, {a: c for a, c in whole.terms.items() if sum(a) <= limit})"""

FAULTS = [
    Fault(
        "product-drops-its-top-degree",
        "A product of two polynomials, neither constant, loses its terms of highest degree.",
        Polynomial.__mul__,
        "return self._combined(mul, other)",
        TRUNCATED_PRODUCT,
    ),
    Fault(
        "monomial-reads-its-exponent-backwards",
        "The first component of a monomial's exponent goes to the last variable.",
        polynomials.monomial,
        "{alpha: 1}",
        "{alpha[::-1]: 1}",
    ),
    Fault(
        "degree-bounded-in-each-variable",
        "The space bounds the degree in each variable, as on a cube, instead of the total degree.",
        P.exponents,
        "indices_up_to(self.d, self.k)",
        "tuple(a for a in indices_up_to(self.d, self.d * self.k) if max(a) <= self.k)",
    ),
    Fault(
        "members-have-degree-exactly-k",
        "Only the polynomials of degree exactly k count as members of the space of degree k.",
        P.__contains__,
        "p.lies_within(self.exponents)",
        "degree(p) == self.k",
    ),
    Fault(
        "degree-is-the-largest-power",
        "The degree is the largest power of one variable instead of the largest total.",
        polynomials.degree,
        "highest(length,",
        "highest(max,",
    ),
    Fault(
        "zero-has-degree-minus-one",
        "The zero polynomial has degree −1 instead of −∞.",
        polynomials.degree,
        "-math.inf",
        "-1",
    ),
    Fault(
        "degree-ignores-tiny-coefficients",
        "The degree takes a coefficient below 10⁻⁴⁰ for zero, as floating-point code would.",
        polynomials.degree,
        "p.highest(length, default=-math.inf)",
        "max((length(b) for b, a in p.terms.items() if abs(a) * 10**40 >= 1), default=-math.inf)",
    ),
    Fault(
        "vanishing-tested-at-one-point",
        "A polynomial counts as zero on a subspace if it is zero at one unremarkable point of it.",
        polynomials.vanishes_on,
        "compose(p, parametrization).is_zero()",
        "p(parametrization(Vector(range(3719, 9999, 577))[: subspace.direction.dimension] / 9973))"
        " == 0",
    ),
    Fault(
        "derivative-taken-once",
        "A partial derivative is taken at most once along each variable, whatever its order.",
        polynomials.partial_derivative,
        "range(order)",
        "range(min(order, 1))",
    ),
    Fault(
        "empty-sum-is-one",
        "A sum of polynomials starts from 1, as a product does.",
        polynomials.polynomial_sum,
        "Polynomial(d, {})",
        "Polynomial.constant(d, 1)",
    ),
    Fault(
        "new-variable-comes-first",
        "A polynomial gains its new variable in the first place instead of the last.",
        polynomials.with_one_more_variable,
        "(*alpha, 0)",
        "(0, *alpha)",
    ),
    Fault(
        "powers-of-last-variable-count-from-one",
        "The coefficient of a power of the last variable is taken from the next power.",
        polynomials.coefficient_of_last_variable,
        "alpha[-1] == i",
        "alpha[-1] == i + 1",
    ),
    Fault(
        "composition-drops-the-translation",
        "A polynomial is composed with the linear part of an affine map only.",
        polynomials.components,
        "f(Vector.zero(l))",
        "f.linear @ Vector.zero(l)",
    ),
]
