"""Options and output that several commands share."""

import json
from typing import Annotated

import typer

DEFAULT_DOCUMENT = "rr9557"

DocumentOption = Annotated[
    str,
    typer.Option(
        "--document", metavar="NAME|DIR", help="An installed document, or the folder of your own."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON document, nothing else.")]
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
