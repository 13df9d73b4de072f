"""Dropping one hypothesis at a time, to see whether the statement needs it."""

from femcheck.arithmetic import using
from femcheck.engine.case import Case, ClaimFailed
from femcheck.engine.cases import Counterexample, explore, rounds
from femcheck.engine.check import Check
from femcheck.engine.describe import sample_of
from femcheck.engine.settings import Settings
from femcheck.engine.studies import Weighing
from femcheck.engine.variables import Assumption, Values

MEANINGLESS = (ValueError, ArithmeticError, LookupError)
"""What evaluating a statement raises where it has no meaning; `Undefined` is a `ValueError`."""


def weigh(check: Check, number: int, settings: Settings) -> list[Weighing]:
    """A verdict on each hypothesis of a check. A counterexample outranks a meaningless case."""
    with using(settings.arithmetic, settings.digits):
        return [_without(dropped, check, number, settings) for dropped in check.hypotheses]


def _without(dropped: Assumption, check: Check, number: int, settings: Settings) -> Weighing:
    variables = {**check.variables, **dropped.otherwise}
    kept = [h for h in check.hypotheses if h is not dropped]
    meaningless: list[tuple[Values, Exception]] = []
    cases, shrinking = 0, False

    def visit(values: Values) -> None:
        nonlocal cases, shrinking
        try:
            if not dropped.holds_on(values) and all(h.holds_on(values) for h in kept):
                cases += not shrinking
                check.function(Case(), **values)
        except ClaimFailed:
            shrinking = True
            raise
        except MEANINGLESS as cause:
            meaningless.append((values, cause))

    for sizes, count, seed in rounds(variables, settings, check.key, lambda: bool(meaningless)):
        try:
            explore(variables, sizes, count, seed, visit)
        except Counterexample as found:
            if isinstance(found.cause, ClaimFailed):
                witness = sample_of(found.values)
                return Weighing(number, dropped.name, "needed", witness, str(found.cause), cases)
            if not isinstance(found.cause, MEANINGLESS):
                raise found.cause from None
            meaningless.append((sizes, found.cause))  # the variables themselves do not exist
    if meaningless:
        values, reason = meaningless[0]
        return Weighing(number, dropped.name, "ill-defined", sample_of(values), str(reason), cases)
    if not cases and dropped not in check.assumptions:
        empty = "below this size, some variable has no value"
        return Weighing(number, dropped.name, "ill-defined", None, empty, cases)
    return Weighing(number, dropped.name, "no-counterexample", None, None, cases)
