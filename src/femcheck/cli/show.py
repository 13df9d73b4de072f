"""`femcheck show` and `femcheck findings`: what is known of a statement, without a run."""

import shutil
import sys
import textwrap
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

import typer

from femcheck.cli.options import (
    DEFAULT_DOCUMENT,
    DocumentOption,
    JsonOption,
    SelectionArgument,
    print_json,
)

if TYPE_CHECKING:
    from femcheck.catalog.model import Statement
    from femcheck.engine.document import Document
    from femcheck.engine.finding import Finding

commands = typer.Typer()


@commands.command()
def show(
    statement: Annotated[
        list[str], typer.Argument(metavar="STATEMENT", help='1626, a label, or "Th 1626".')
    ],
    document: DocumentOption = DEFAULT_DOCUMENT,
    as_json: JsonOption = False,
) -> None:
    """Show a statement with its hypotheses, citations and findings."""
    from femcheck.catalog.select import find
    from femcheck.engine.document import load_document

    loaded = load_document(document)
    item = find(loaded.catalog, " ".join(statement))
    facts = _facts(loaded, item)
    if as_json:
        print_json(facts)
    else:
        print("\n".join(_page(loaded, item, facts)))


@commands.command()
def findings(
    selection: SelectionArgument = None,
    document: DocumentOption = DEFAULT_DOCUMENT,
    as_json: JsonOption = False,
) -> None:
    """List the defects found in the report."""
    from femcheck.campaign.subjects import selected
    from femcheck.engine.document import load_document
    from femcheck.engine.finding import FINDING_KINDS

    loaded = load_document(document)
    items, passages = selected(loaded, selection or ())
    named = {*(item.number for item in items), *passages}
    chosen = [f for f in loaded.findings if not selection or named & {f.about, loaded.number_of(f)}]
    if as_json:
        print_json([_finding_facts(loaded, finding) for finding in chosen])
        return
    for finding in chosen:
        print("\n".join(_finding_lines(loaded, finding)), end="\n\n")
    counts = Counter(finding.kind for finding in chosen)
    kinds = ", ".join(f"{counts[kind]} {kind}" for kind in FINDING_KINDS if counts[kind])
    print(f"{len(chosen)} in all: {kinds}." if chosen else "No finding.")


def _facts(document: "Document", item: "Statement") -> dict[str, Any]:
    from femcheck.engine.acceptance import stale_checks
    from femcheck.engine.studies import stored_weighings

    check = document.check_of(item)
    verdicts = {
        w.hypothesis: w.verdict for w in stored_weighings(document) if w.number == item.number
    }
    names = [hypothesis.name for hypothesis in check.hypotheses] if check else []
    return {
        "number": item.number,
        "label": item.label,
        "kind": item.kind,
        "name": item.name,
        "section": item.section,
        "restatement": check.restatement if check else None,
        "stale": check in stale_checks(document),
        "equations": [equation.number for equation in item.equations],
        "hypotheses": [{"hypothesis": name, "verdict": verdicts.get(name)} for name in names],
        "cites": item.cites,
        "external": item.external,
        "cited_by": document.catalog.cited_by(item.number),
        "findings": [_finding_facts(document, f) for f in document.findings_about(item.number)],
    }


def _finding_facts(document: "Document", finding: "Finding") -> dict[str, Any]:
    texts = ("key", "kind", "place", "summary", "witness", "correction", "consequence")
    facts = {name: getattr(finding, name) for name in (*texts, "amends", "executable")}
    return {"number": document.number_of(finding), **facts}


def _page(document: "Document", item: "Statement", facts: dict[str, Any]) -> Iterator[str]:
    from femcheck.catalog.text import plain
    from femcheck.engine.results import Run

    def named(number: int) -> str:
        other = document.catalog.by_number[number]
        return f"{other!s:15}  {plain(other.name)}".rstrip()

    yield _bold(f"{item}: {plain(item.name)}" if item.name else str(item))
    equations = " ".join(f"({number})" for number in facts["equations"])
    yield "  ".join(filter(None, [item.label, f"section {item.section}", equations]))
    yield ""
    yield _wrapped(plain(facts["restatement"] or "It has no check."), "")
    if facts["stale"]:
        accept = Run(document=document.name).accept_command(item.number)
        yield f"\nStale: written for other text. Compare, then `{accept}`."

    width = max((len(h["hypothesis"]) for h in facts["hypotheses"]), default=0)
    lists = {
        "Hypotheses, with the stored verdict on dropping each": [
            f"{h['hypothesis']:{width}}  {h['verdict'] or 'not weighed'}"
            for h in facts["hypotheses"]
        ],
        "Cites": [*map(named, item.cites), *item.external],
        "Cited by": [*map(named, facts["cited_by"])],
    }
    for title, lines in lists.items():
        if lines:
            yield from ("", _bold(title), *(f"  {line}" for line in lines))
    for finding in document.findings_about(item.number):
        yield from ("", *_finding_lines(document, finding))


def _finding_lines(document: "Document", finding: "Finding") -> Iterator[str]:
    from femcheck.catalog.text import plain

    item = document.catalog.by_number.get(document.number_of(finding) or 0)
    yield _bold(f"{f'{item}, ' if item else ''}{plain(finding.place)}: {finding.kind}")
    yield _wrapped(plain(finding.summary), "  ")
    for part in ("witness", "correction", "consequence"):
        yield _wrapped(f"{part.capitalize()}: {plain(getattr(finding, part))}", "  ")


def _bold(text: str) -> str:
    return typer.style(text, bold=True) if sys.stdout.isatty() else text


def _wrapped(text: str, indent: str) -> str:
    width = min(shutil.get_terminal_size().columns, 100)
    return textwrap.fill(
        " ".join(text.split()), width, initial_indent=indent, subsequent_indent=indent
    )
