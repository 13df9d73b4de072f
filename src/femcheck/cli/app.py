"""The commands, gathered in the order in which `--help` lists them."""

from typing import Annotated

import typer

from femcheck import __version__
from femcheck.cli import (
    audit,
    element,
    findings,
    graph,
    init,
    latex,
    listing,
    mesh,
    report,
    rocq,
    run,
    show,
    studies,
    trying,
)
from femcheck.cli.help import make_plain

app = typer.Typer(
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"femcheck {__version__}")
        raise typer.Exit


@app.callback()
def femcheck(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version and exit."
        ),
    ] = False,
) -> None:
    """Check the statements of Inria report RR-9557, on Lagrange finite elements, by computing.

    To begin, see `femcheck list`, `femcheck show 1626` and `femcheck try 1550`.
    """


for module in (listing, show, trying, run, report, findings, graph, studies):
    app.add_typer(module.commands)
for module in (element, audit, mesh, rocq, init, latex):
    app.add_typer(module.commands)
make_plain(app)
