"""Arranging the steps of a worked example for its page."""

from collections.abc import Iterable, Mapping

from femcheck.trace.model import Citation, Step, Trace, Value

_LONGEST_VALUE = 40
_LONGEST_FORMULA = 60


def runs_of(steps: Iterable[Step]) -> list[list[Step]]:
    """The steps in order, each repeat of a claim with its first since the last citation."""
    runs: dict[tuple[object, ...], list[Step]] = {}
    citations = 0
    for step in steps:
        citations += step.kind == "citation"
        runs.setdefault((citations, step.kind, step.form, step.name), []).append(step)
    return list(runs.values())


def new_values(citation: Citation, example: Trace) -> dict[str, Value]:
    """The values of a citation that are not the example's own, if they fit beside its name."""
    return {
        name: value
        for name, value in citation.values.items()
        if value != example.values.get(name) and len(value.text) <= _LONGEST_VALUE
    }


def short_formula(formulas: Mapping[str, str], step: Step) -> str | None:
    """That of the equation that a claim states whole, without its range, if it fits on a line."""
    if step.name != step.equation:
        return None
    latex = formulas.get(step.name, "").partition(r" \qquad (")[0]
    return latex if len(latex) <= _LONGEST_FORMULA and r"\qquad" not in latex else None
