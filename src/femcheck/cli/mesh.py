"""`femcheck mesh`."""

import typer

commands = typer.Typer()
