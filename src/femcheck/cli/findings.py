"""`femcheck findings`: the defects found in a document."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import typer

from femcheck.cli.options import (
    DEFAULT_DOCUMENT,
    DocumentOption,
    JsonOption,
    SelectionArgument,
    bold,
    print_json,
    wrapped,
)

if TYPE_CHECKING:
    from femcheck.engine.document import Document
    from femcheck.engine.finding import Finding

commands = typer.Typer()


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
        print_json([finding_facts(loaded, finding) for finding in chosen])
        return
    for finding in chosen:
        print("\n".join(finding_lines(loaded, finding)), end="\n\n")
    counts = Counter(finding.kind for finding in chosen)
    kinds = ", ".join(f"{counts[kind]} {kind}" for kind in FINDING_KINDS if counts[kind])
    print(f"{len(chosen)} in all: {kinds}." if chosen else "No finding.")


def finding_facts(document: "Document", finding: "Finding") -> dict[str, Any]:
    texts = ("key", "kind", "place", "summary", "witness", "correction", "consequence")
    facts = {name: getattr(finding, name) for name in (*texts, "amends", "executable")}
    return {"number": document.number_of(finding), **facts}


def finding_lines(document: "Document", finding: "Finding") -> Iterator[str]:
    from femcheck.catalog.text import plain

    item = document.catalog.by_number.get(document.number_of(finding) or 0)
    yield bold(
        f"{finding.key}, {f'{item}, ' if item else ''}{plain(finding.place)}: {finding.kind}"
    )
    yield wrapped(plain(finding.summary), 2)
    for part in ("witness", "correction", "consequence"):
        yield wrapped(f"{part.capitalize()}: {plain(getattr(finding, part))}", 2)
