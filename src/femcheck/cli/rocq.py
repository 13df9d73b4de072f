"""`rocq scan` and `rocq export`: the companion to a formalization in Coq or Rocq."""

import re
import shlex
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from femcheck.cli.options import (
    DEFAULT_DOCUMENT,
    DocumentOption,
    JsonOption,
    parse_vertices,
    print_json,
)
from femcheck.errors import InputError

if TYPE_CHECKING:
    from femcheck.rocq import Formalization

SHOWN = 10
MAX_DIMENSION = 20

rocq = typer.Typer()
commands = typer.Typer()
commands.add_typer(rocq, name="rocq", help="Link a Coq or Rocq tree; write certificates for Coq.")


@rocq.command()
def scan(
    tree: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of .v files.")],
    map_file: Annotated[
        Path | None,
        typer.Option(
            "--map", metavar="FILE", help="More links, read in place of DIR/femcheck-links.txt."
        ),
    ] = None,
    show_all: Annotated[
        bool, typer.Option("--all", help=f"List all that is ready, not the first {SHOWN}.")
    ] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 on a problem.")] = False,
    as_json: JsonOption = False,
    document: DocumentOption = DEFAULT_DOCUMENT,
) -> None:
    """Link declarations to the statements that they cite, and list what to prove next.

    The sources are read, never compiled.
    """
    from femcheck.engine.document import load_document
    from femcheck.rocq import formalization

    found = formalization(load_document(document), tree, map_file)
    if as_json:
        print_json(_as_json(found))
    else:
        _print_links(found)
        _print_ready(found, len(found.ready) if show_all else SHOWN)
        _print_summary(found)
    raise typer.Exit(1 if strict and found.problems else 0)


@rocq.command()
def export(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write the project.")],
    dimensions: Annotated[
        str | None,
        typer.Option("-d", "--dimension", metavar="D|D-D", help="Dimensions.  [default: 1-3]"),
    ] = None,
    degrees: Annotated[
        str, typer.Option("-k", "--degree", metavar="K|K-K", help="Degrees.")
    ] = "0-3",
    vertices: Annotated[
        str | None,
        typer.Option(metavar='"0,0;1,0;0,1"', help="A simplex in place of the reference ones."),
    ] = None,
    as_json: JsonOption = False,
    document: DocumentOption = DEFAULT_DOCUMENT,
) -> None:
    """Write a Coq project that checks femcheck's values and refutes what is false as printed.

    It needs Coq's standard library alone, and holds no axiom.
    """
    from femcheck.engine.document import load_document
    from femcheck.rocq import export as certificates
    from femcheck.theory.simplex import reference_vertices

    ds, ks = _span("-d", dimensions or "1-3", least=1), _span("-k", degrees, least=0)
    if ds[-1] > MAX_DIMENSION:
        raise InputError(f"-d {dimensions} is too large: the limit is {MAX_DIMENSION}")
    if vertices is None:
        simplices = [reference_vertices(d) for d in ds]
    else:
        simplices = [parse_vertices(vertices)]
        if dimensions and list(ds) != [d := len(simplices[0]) - 1]:
            raise InputError(f"-d {dimensions} contradicts --vertices, whose dimension is {d}")
    written = certificates.export(load_document(document), folder, simplices, ks)
    if as_json:
        print_json(asdict(written))
        return
    print(f"Wrote {', '.join(written.files)} in {folder}.")
    for key in written.refuted:
        print(f"  refuted: {key}")
    for key, reason in written.unrefuted.items():
        print(f"  not refuted: {key} ({reason or 'the document has no Coq text for it'})")
    print("Coq has not checked it yet:")
    print(f"  cd {shlex.quote(str(folder))} && coq_makefile -f _CoqProject -o CoqMakefile", end="")
    print(" && make -f CoqMakefile")


def _span(option: str, text: str, least: int) -> range:
    bounds = re.fullmatch(r"([0-9]{1,3})(?:\s*(?:-|–|\.\.)\s*([0-9]{1,3}))?", text.strip())
    if not bounds or not least <= int(bounds[1]) <= int(bounds[2] or bounds[1]):
        raise InputError(f"{option} takes a number in {least}-999, or such a range: got {text!r}")
    return range(int(bounds[1]), int(bounds[2] or bounds[1]) + 1)


def _as_json(found: "Formalization") -> dict[str, object]:
    return {
        "links": [asdict(link) for link in found.links],
        "ready": [entry.number for entry in found.ready],
        "ready_details": [
            {
                "number": entry.number,
                "unblocks": entry.unblocks,
                "findings": [
                    {"key": finding.key, "kind": finding.kind, "summary": finding.summary}
                    for finding in entry.findings
                ],
            }
            for entry in found.ready
        ],
        "instances": [asdict(link) for link in found.instances],
        "problems": [asdict(problem) for problem in found.problems],
    }


def _print_links(found: "Formalization") -> None:
    items = found.document.catalog.by_number
    cited = [
        f"{items[link.number]}{f' ({link.equation})' if link.equation else ''}"
        for link in found.links
    ]
    typer.secho("Links" if cited else "No links: no declaration formalizes a statement.", bold=True)
    left = max(map(len, cited), default=0)
    middle = max((len(link.declaration) for link in found.links), default=0)
    for name, link in zip(cited, found.links, strict=True):
        print(
            f"  {name:{left}}  {link.state:8}  {link.declaration:{middle}}  {link.file}:{link.line}"
        )


def _print_ready(found: "Formalization", count: int) -> None:
    from femcheck.catalog.text import plain, titled

    if found.ready:
        typer.secho(
            "\nReady to formalize, with the number of statements that each unblocks", bold=True
        )
    for entry in found.ready[:count]:
        print(f"  {entry.unblocks:3}  {titled(found.document.catalog.by_number[entry.number])}")
        for finding in entry.findings:
            typer.secho(f"       ! {finding.kind}: {plain(finding.summary)}", fg="yellow")
    if rest := found.ready[count:]:
        print(
            f"  and {len(rest)} more, {sum(bool(e.findings) for e in rest)} with findings (--all)"
        )


def _print_summary(found: "Formalization") -> None:
    from femcheck.catalog.text import counted

    if found.problems:
        typer.secho("\nProblems", bold=True)
    for problem in found.problems:
        print(f"  {problem}")
    states = [found.state(item.number) for item in found.document.catalog.statements]
    counts = ", ".join(f"{states.count(s)} {s}" for s in ("proved", "defined", "admitted"))
    print(f"\nOf {counted(len(states), 'statement')}: {counts}. Nothing was compiled.")
    if found.instances:
        print(f"Instances and counterexamples, which do not count: {len(found.instances)}.")
