"""`import` and `diff`: from LaTeX to a catalog, and a revision against the catalog."""

import os
import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from femcheck.cli.options import DEFAULT_DOCUMENT, DocumentOption, JsonOption, print_json
from femcheck.errors import InputError

if TYPE_CHECKING:
    from femcheck.catalog.diff import Change, Difference
    from femcheck.catalog.latex import Reading
    from femcheck.catalog.model import Catalog

commands = typer.Typer()

TexArgument = Annotated[Path, typer.Argument(metavar="TEX", help="The document's main LaTeX file.")]
FirstNumberOption = Annotated[
    int | None,
    typer.Option(
        min=0,
        max=10**9,
        metavar="N",
        help="The number of the first item. Default: the document's own if it sets its counter, "
        "else that of the catalog it revises, else 1.",
    ),
]

_MOST_MESSAGES = 20


@commands.command("import")
def import_(
    tex: TexArgument,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The catalog to write or replace.")],
    first_number: FirstNumberOption = None,
    as_json: JsonOption = False,
) -> None:
    """Read a LaTeX document into a catalog.

    Exits with 1 if its citations are in doubt; the catalog is written all the same.
    """
    from femcheck.catalog.diff import compare
    from femcheck.catalog.latex import read_latex
    from femcheck.catalog.model import Catalog
    from femcheck.catalog.store import save_catalog

    old = _replaced(out)
    reading = read_latex(tex, first_number, _first_number(old))
    difference = compare(old or Catalog("", (), ()), reading.catalog)
    save_catalog(reading.catalog, out)
    _tell_doubts(reading)
    if as_json:
        print_json(_as_json(difference, reading))
    else:
        print(f"Wrote {out}: {_contents(reading.catalog)}.")
        if old:
            print(f"Against the catalog that it replaces: {_totals(difference)}.")
    raise typer.Exit(1 if reading.problems else 0)


@commands.command()
def diff(
    tex: TexArgument,
    first_number: FirstNumberOption = None,
    as_json: JsonOption = False,
    document: DocumentOption = DEFAULT_DOCUMENT,
) -> None:
    """Compare a revision of the LaTeX with the catalog.

    Exits with 1 if they differ, or if the revision's citations are in doubt.
    """
    from femcheck.catalog.diff import compare
    from femcheck.catalog.latex import read_latex
    from femcheck.engine.document import load_document

    old = load_document(document).catalog
    reading = read_latex(tex, first_number, _first_number(old))
    difference = compare(old, reading.catalog)
    _tell_doubts(reading)
    if as_json:
        print_json(_as_json(difference, reading))
    else:
        _print_difference(difference)
    raise typer.Exit(1 if difference or reading.problems else 0)


def _replaced(out: Path) -> "Catalog | None":
    """The catalog at `out`. Anything else that stands there is not ours to overwrite."""
    from femcheck.catalog.store import load_catalog

    if not os.path.lexists(out):
        return None
    if not os.path.isfile(out):  # noqa: PTH113 (never raises)
        raise InputError(f"cannot write {out}: it is not a file")
    try:
        return load_catalog(out)
    except InputError as error:
        raise InputError(f"will not overwrite: {error}") from None


def _first_number(catalog: "Catalog | None") -> int:
    return min(catalog.by_number, default=1) if catalog else 1


def _tell_doubts(reading: "Reading") -> None:
    for kind, messages in (("warning", reading.warnings), ("problem", reading.problems)):
        for message in messages[:_MOST_MESSAGES]:
            print(f"{kind}: {message}", file=sys.stderr)
        if rest := messages[_MOST_MESSAGES:]:
            print(f"{kind}: and {len(rest)} more, which --json lists", file=sys.stderr)


def _contents(catalog: "Catalog") -> str:
    from femcheck.catalog.model import KINDS
    from femcheck.catalog.text import counted

    items = catalog.items
    count = Counter(item.kind for item in items)
    kinds = ", ".join(counted(count[kind], kind) for kind in KINDS if count[kind])
    citations = counted(sum(len(item.cites) for item in items), "citation")
    return f"{kinds}, numbered {items[0].number} to {items[-1].number}; {citations}"


def _totals(difference: "Difference") -> str:
    from femcheck.catalog.text import counted

    totals = (
        counted(len(found), "renumbered equation")
        if name == "renumbered_equations"
        else f"{len(found):,} {name}"
        for name, found in vars(difference).items()
        if found
    )
    return ", ".join(totals) or "no change"


def _as_json(difference: "Difference", reading: "Reading") -> dict[str, object]:
    from femcheck.catalog.diff import key

    return {
        "added": [key(item) for item in difference.added],
        "removed": [key(item) for item in difference.removed],
        "changed": [key(change.new) for change in difference.changed],
        "renumbered": [key(change.new) for change in difference.renumbered],
        "affected": [key(item) for item in difference.affected],
        "aspects": {key(change.new): change.aspects for change in difference.changed},
        "citations": {
            key(change.new): {"added": change.gained, "removed": change.lost}
            for change in difference.changed
            if change.gained or change.lost
        },
        "numbers": {key(c.new): (c.old.number, c.new.number) for c in difference.renumbered},
        "equations": difference.renumbered_equations,
        "problems": reading.problems,
        "warnings": reading.warnings,
    }


def _print_difference(difference: "Difference") -> None:
    from femcheck.catalog.text import titled

    parts = {
        "Added": [titled(item) for item in difference.added],
        "Removed (old numbers)": [titled(item) for item in difference.removed],
        "Changed": [line for change in difference.changed for line in _change_lines(change)],
        "Renumbered": _shifts(difference.renumbered) + _equation_shifts(difference),
        "Affected downstream": [titled(item) for item in difference.affected],
    }
    for heading, lines in parts.items():
        if lines:
            typer.secho(heading, bold=True)
            print(*(f"  {line}" for line in lines), sep="\n", end="\n\n")
    print(f"{_totals(difference).capitalize()}.")


def _change_lines(change: "Change") -> list[str]:
    from femcheck.catalog.text import plain, titled

    old = change.old
    former = {"kind": old.kind, "name": plain(old.name), "label": old.label}
    aspects = (f"{a} (was {former[a] or 'none'})" if a in former else a for a in change.aspects)
    return [
        titled(change.new),
        f"    differs in: {', '.join(aspects)}",
        *(f"    now cites {label}" for label in change.gained),
        *(f"    no longer cites {label}" for label in change.lost),
    ]


def _shifts(changes: "tuple[Change, ...]") -> list[str]:
    """One line for each run of items that move together."""
    runs: list[list[Change]] = []
    for change in changes:
        last = runs[-1][-1] if runs else None
        steps = last and (change.old.number - last.old.number, change.new.number - last.new.number)
        if steps == (1, 1):
            runs[-1].append(change)
        else:
            runs.append([change])
    return [
        f"{first.old} to {rest[-1].old} → {first.new} to {rest[-1].new}"
        if rest
        else f"{first.old} → {first.new}"
        for first, *rest in runs
    ]


def _equation_shifts(difference: "Difference") -> list[str]:
    moves = [f"({old}) → ({new})" for old, new in difference.renumbered_equations.values()]
    return [", ".join(moves if len(moves) < 5 else (*moves[:2], "…", moves[-1]))] if moves else []
