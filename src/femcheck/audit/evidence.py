"""A fit under one reading of its precision: the allowances, and the judging of a comparison."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property

from femcheck.audit.fit import Comparison, Fit
from femcheck.audit.result import MAX_VIOLATIONS, Check, Topic, Violation, spell
from femcheck.audit.tolerance import (
    BLURRED,
    COARSE,
    NOTHING,
    Allowance,
    Precision,
    typical_rounding,
)


class Evidence:
    def __init__(self, fit: Fit, precision: Precision) -> None:
        self.fit, self.precision = fit, precision
        self.sample, self.cell = fit.sample, fit.sample.cell
        self.overridden = precision.tolerance is not None
        nothing = [0.0] * len(fit.values)
        self._printed = precision.values or nothing
        self._from_digits = [
            value + slope * blur
            for value, slope, blur in zip(
                self._printed, fit.slopes, precision.points or nothing, strict=True
            )
        ]

    @cached_property
    def noise(self) -> Allowance:
        """The allowance for the audited code's own arithmetic."""
        fit = self.fit
        if fit.exact:
            return NOTHING
        k, polynomials, duals = fit.basis.k, fit.against_polynomials, fit.against_duals
        typical = unexplained = math.inf
        if polynomials:
            digits = fit.on_residuals([Allowance(x, x) for x in self._from_digits])
            unexplained = polynomials.typical([allowance.accept for allowance in digits])
            typical = typical_rounding(k, polynomials.typical(), duals.typical() if duals else 1)
            if duals and duals.typical() <= typical:
                offset = duals.typical(self._node_drifts or self._from_digits)
                unexplained = max(unexplained, offset)
        return self.precision.arithmetic(k, self.cell.reach, typical, unexplained)

    @cached_property
    def on_values(self) -> list[Allowance]:
        return list(map(self._allowance, self._from_digits, self.fit.heights))

    @cached_property
    def on_coefficients(self) -> list[Allowance]:
        return self.fit.on_coefficients(self.on_values)

    @property
    def on_nodal_values(self) -> list[Allowance]:
        return [self._allowance(drift, 1) for drift in self._node_drifts]

    @property
    def on_sums(self) -> list[Allowance]:
        """A sum of all the functions is 1 wherever the point is, so its rounding is no excuse."""
        rows = map(self._allowance, self._printed, self.fit.heights)
        return [allowance.times(self.fit.n) for allowance in rows]

    @property
    def on_declared_nodes(self) -> Allowance:
        if self.overridden:
            return self.noise
        blur = (self.fit.basis.k + 2) * self.precision.nodes
        return Allowance(blur, 4 * blur)

    @cached_property
    def blurred(self) -> str:
        """Why the coefficients are too uncertain to judge by, or "" if they are not."""
        worst = max(allowance.accept for allowance in self.on_coefficients)
        if self.overridden or worst < BLURRED:
            return ""
        given = max(allowance.accept for allowance in self.on_values)
        if given > COARSE:
            return self.too_few_digits(given)
        return (
            f"these points magnify an uncertainty of {given:.1e} in the values to {worst:.1e} at "
            f"the nodes: at least {self.fit.n + 1} points are needed, spread over the cell "
            "(--probe-points prints a good set)"
        )

    def too_few_digits(self, uncertainty: float) -> str:
        return (
            f"with {self.precision.description} on this cell the values are known only to "
            f"{uncertainty:.1e}: give more digits, or a tolerance"
        )

    def judge(
        self,
        topic: Topic,
        comparison: Comparison,
        allowances: Sequence[Allowance],
        violation: Callable[[int, int], Violation],
        scales: Sequence[float] = (),
    ) -> Check:
        """Hold each row, whose entries are of size `scales`, to its allowance.

        A failure is reported once a column, by `violation(row, column)` where it is largest.
        """
        error = tolerance = 0.0
        doubt = ""
        worst: dict[int, tuple[float, int]] = {}
        scales = scales or [1.0] * len(allowances)
        rows = zip(comparison.gaps, allowances, scales, strict=True)
        for row, (gaps, (accept, reject), scale) in enumerate(rows):
            allowance = Allowance(
                accept if self.overridden else min(accept, COARSE * scale), reject
            )
            gap = max(gaps)
            error, tolerance = max(error, gap / scale), max(tolerance, allowance.accept / scale)
            if allowance.status(gap) == "undecided":
                doubt = (
                    f"{topic.statement}: an error of {gap:.1e} is more than the "
                    f"{allowance.accept:.1e} accepted with {self.precision.description}, yet "
                    f"rounding could explain up to {reject:.1e}: give more digits, or a tolerance"
                )
            elif gap > reject:
                for column in (i for i, x in enumerate(gaps) if x > reject):
                    worst[column] = max(worst.get(column, (0, 0)), (gaps[column] / scale, -row))
        columns = sorted(worst, key=lambda i: (-worst[i][0], i))[:MAX_VIOLATIONS]
        violations = tuple(violation(-worst[i][1], i) for i in columns)
        if violations:
            return Check(topic, "fails", "", error, tolerance, violations)
        return Check(topic, "undecided" if doubt else "holds", doubt, error, tolerance)

    def place(self, row: int) -> str:
        """A sample point, for a message."""
        line = f", line {self.sample.lines[row]}" if self.sample.lines else ""
        return spell(self.fit.show_point(self.sample.points[row])) + line

    @cached_property
    def _node_drifts(self) -> list[float]:
        slopes = self.fit.steepness([self.cell.weights(x) for x in self.sample.nodes])
        return [slope * self.precision.nodes for slope in slopes]

    def _allowance(self, from_digits: float, height: float) -> Allowance:
        if self.overridden:
            return self.noise
        return Allowance(from_digits, 2 * from_digits).plus(self.noise.times(height))
