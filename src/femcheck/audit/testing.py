"""The audit as tests of the user's own pytest run."""

from collections.abc import Callable
from functools import cache
from typing import Any

from femcheck.audit.auditor import audit
from femcheck.audit.statements.sequence import topics
from femcheck.audit.verdict.result import ABOUT_NODES, Audit, Topic


def statement_tests(
    subject: Any, *, accept_other_nodes: bool = False, **options: Any
) -> Callable[..., None]:
    """A test per statement: write `test_p3 = statement_tests(my_element)` in a test module.

    `subject` and `options` are those of `audit`, which runs once, when the first test does.
    A check that the digits cannot decide fails, with the reason.
    """
    import pytest

    @cache
    def result() -> Audit:
        return audit(subject, **options)

    @pytest.mark.parametrize(
        "statement", topics(options.get("mesh")), ids=lambda topic: f"{topic.number}-{topic.name}"
    )
    def test(statement: Topic) -> None:
        check = result()[statement.name]
        if check.status == "holds":
            return
        if check.status == "skipped":
            pytest.skip(check.note)
        if accept_other_nodes and statement in ABOUT_NODES and result().verdict == "other-nodes":
            pytest.skip("other nodes are accepted")
        details = [violation.message for violation in check.violations] or [check.note]
        heading = f"{statement.statement} ({statement.claim}): {check.status}"
        pytest.fail("\n".join([heading, *details]), pytrace=False)

    return test
