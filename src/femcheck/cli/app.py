"""The commands, gathered in the order in which `--help` lists them."""

import typer

from femcheck.cli import audit, element, graph, latex, mesh, report, rocq, run, show, studies

app = typer.Typer(
    help="Inria report RR-9557 made executable. A passing check is evidence, not proof.",
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for module in (run, report, show, graph, studies, element, audit, mesh, rocq, latex):
    app.add_typer(module.commands)
