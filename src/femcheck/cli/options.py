"""Options and output that several commands share."""

import json
import re
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from femcheck.errors import InputError

if TYPE_CHECKING:
    from femcheck.theory.affine import Points

DEFAULT_DOCUMENT = "rr9557"

DocumentOption = Annotated[
    str,
    typer.Option(
        "--document", metavar="NAME|DIR", help="An installed document, or the folder of your own."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON document, nothing else.")]
SourceOption = Annotated[
    Path | None,
    typer.Option(
        "--source", metavar="TEX", exists=True, dir_okay=False, help="Typeset your LaTeX."
    ),
]
RocqOption = Annotated[
    Path | None,
    typer.Option("--rocq", metavar="DIR", exists=True, file_okay=False, help="Link your Coq tree."),
]
SelectionArgument = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[SELECTION]...",
        help='Statements (1626, t:unisolvence-Pkd, "Th 1626"), sections (9.5), ranges (1588-1607).',
        show_default=False,
    ),
]


def print_json(document: object) -> None:
    print(json.dumps(document, indent=1, ensure_ascii=False))


def parse_vertices(text: str) -> "Points":
    """Read "0,0;1,0;0,1": d + 1 points of R^d, in integers, fractions or decimals."""
    from femcheck.arithmetic import Vector

    rows = [row.split(",") for row in text.strip().strip(";").split(";")]
    d = len(rows) - 1
    if d < 1 or any(len(row) != d for row in rows):
        sizes = ", ".join(str(len(row)) for row in rows)
        raise InputError(
            f'--vertices takes d + 1 points of d coordinates, as in "0,0;1,0;0,1": '
            f"got {len(rows)} with {sizes}"
        )
    return tuple(Vector(map(_coordinate, row)) for row in rows)


def _coordinate(text: str) -> Fraction:
    if re.search(r"[eE][-+]?0*[1-9]\d{3}", text.replace("_", "")):
        raise InputError(f"--vertices: the exponent of {text.strip()!r} is too large")
    try:
        return Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise InputError(f"--vertices: {text.strip()!r} is not a number") from None
