"""From a statement's name and some values to its trace."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import replace
from unicodedata import normalize

from femcheck.arithmetic import using
from femcheck.catalog.select import find
from femcheck.engine.check import Check
from femcheck.engine.describe import writing_in
from femcheck.engine.document import Document
from femcheck.engine.results import Result, Run
from femcheck.engine.runner import run_check
from femcheck.engine.serials import serials
from femcheck.engine.variables import Assumption
from femcheck.errors import InputError
from femcheck.trace.choosing import chosen_case
from femcheck.trace.following import REPEATS, Follower
from femcheck.trace.model import Trace
from femcheck.trace.notation import notation
from femcheck.trace.words import spelled


def tried(
    document: Document,
    check: Check,
    given: Mapping[str, object],
    run: Run,
    *,
    without: Iterable[str] = (),
    proof: bool = False,
    every_step: bool = False,
) -> Trace:
    """The trace of a check under the arithmetic and the fault of `run`."""
    dropped = [_hypothesis_named(check, name) for name in dict.fromkeys(without)]
    given = {name if name in check.variables else spelled(name): v for name, v in given.items()}
    follower = Follower(document, run, None if every_step else REPEATS)
    fault = document.fault(run.fault).made() if run.fault else nullcontext()
    with using(run.arithmetic, run.digits):
        case = chosen_case(document, check, given, dropped)
        values = {name: case.values[name] for name in check.variables if name in case.values}
        with fault:
            trace = follower.trace(
                check, values, dropped=dropped, proof=proof, missing=case.missing
            )
    if case.stray and trace.verdict in ("fails", "undefined") and not run.fault:
        raise InputError(case.stray)  # the check was not written for such a value
    notes = tuple(_notes(document, check, run, proof))
    if case.stray:
        notes += (f"A run never draws such values: {case.stray}.",)
    chosen = tuple(name for name in trace.values if name not in given)
    return replace(trace, chosen=chosen, notes=notes)


def run_and_illustrate(document: Document, check: Check, run: Run) -> Result:
    """A check's result, with its values in mathematical notation and with its worked example."""
    with writing_in(notation):
        result = run_check(document, check, run)
    exact = replace(run, arithmetic="flint") if run.arithmetic == "mpmath" else run
    try:
        return replace(result, example=tried(document, check, {}, exact, proof=True))
    except Exception:  # the result stands without it, and `femcheck try` tells the cause
        return result


def check_named(document: Document, name: str) -> Check:
    """The check of a statement, or that of a passage by its label."""
    if name in document.checks:
        return document.checks[name]
    item = find(document.catalog, name)
    if check := document.check_of(item):
        return check
    why = "makes no claim that can be tested" if item.kind == "remark" else "has no check yet"
    raise InputError(f"{item} {why}, so there is nothing to try")


def _hypothesis_named(check: Check, name: str) -> Assumption:
    """By its whole name, or by a part that no other has; >= may stand for ≥."""
    wanted = _folded(name)
    found = [h for h in check.hypotheses if _folded(h.name) == wanted]
    found = found or [h for h in check.hypotheses if wanted and wanted in _folded(h.name)]
    if len(found) == 1:
        return found[0]
    names = ", ".join(f'"{hypothesis.name}"' for hypothesis in found or check.hypotheses)
    if found:
        raise InputError(f"{name!r} may be any of these hypotheses of {check}: {names}")
    raise InputError(f"{check} has no hypothesis {name!r}; its hypotheses: {names or 'none'}")


def _folded(name: str) -> str:
    for symbol, keys in {"≥": ">=", "≤": "<=", "≠": "!=", "−": "-"}.items():
        name = name.replace(symbol, keys)
    return re.sub(r"\s", "", spelled(normalize("NFKC", name)))


def _notes(document: Document, check: Check, run: Run, proof: bool) -> Iterator[str]:
    for finding in document.findings_about(check):
        if finding.amends:
            name = f"F{serials(document)[finding]}"
            yield f"This is the statement as finding {name} corrects it, not as printed."
    if proof and not check.proof_function:
        yield "It has no proof that femcheck follows."
    for cited, reason in check.unreplayed.items() if proof else ():
        why = check.numbering.text(reason).rstrip(".")
        yield f"The proof also cites {cited}, which is not applied here: {why}."
    if run.fault:
        yield f"The deliberate mistake “{run.fault}” is in force."
