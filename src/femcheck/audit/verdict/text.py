"""An audit for the terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from femcheck.audit.scalars import MultiIndex
from femcheck.audit.verdict.result import Audit, Check

_WIDTH = 100


def describe(result: Audit) -> Iterator[str]:
    yield f"{result.name}: P{result.degree} in dimension {result.dimension}, {result.precision}"
    yield ""
    for check in result.checks:
        topic = check.topic
        line = f"{check.status:<10}{topic.statement:<17}{topic.claim:<42}{_measure(check)}"
        yield line.rstrip()
        for violation in check.violations:
            yield f"{'':<10}- {violation.message}"
    yield ""
    if result.order:
        yield _wrapped("order: ", [_index(alpha) for alpha in result.order])
    yield f"{result.verdict}: {result.reason}"
    if result.passes(accept_other_nodes=True):
        yield "This is evidence from finitely many points, not a proof."


def describe_permutation(
    first: Audit, second: Audit, places: Sequence[int] | None
) -> Iterator[str]:
    yield ""
    if places is None:
        yield f"There is no permutation to {second.name}: {first.name} has no node order."
        return
    moved = sum(i != place for i, place in enumerate(places))
    yield (
        f"Function i of {first.name} is function permutation[i] of {second.name} "
        f"({second.verdict}); {moved} of {len(places)} positions differ."
    )
    yield _wrapped("permutation: ", [str(place) for place in places])


def _measure(check: Check) -> str:
    if check.status == "skipped":
        return f"({check.note})"
    return f"error {check.error:.1e}, tolerance {check.tolerance:.1e}" if check.tolerance else ""


def _index(alpha: MultiIndex | None) -> str:
    return "?" if alpha is None else f"({','.join(map(str, alpha))})"


def _wrapped(label: str, words: Sequence[str]) -> str:
    return textwrap.fill(label + " ".join(words), _WIDTH, subsequent_indent=" " * len(label))
