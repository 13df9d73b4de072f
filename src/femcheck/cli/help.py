"""The layout of every `--help`: arguments and options under their plain names, with no types."""

from typing import Any

import typer
from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption


class PlainCommand(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", *(_usage(p) for p in self.params if isinstance(p, TyperArgument))]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        shown = [p for p in self.get_params(ctx) if not getattr(p, "hidden", False)]
        sections = {
            "Arguments": [(_name(p), _text(p)) for p in shown if isinstance(p, TyperArgument)],
            "Options": [(_flags(p), _text(p)) for p in shown if isinstance(p, TyperOption)],
        }
        for title, rows in sections.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows, col_max=24)


class PlainGroup(TyperGroup):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", "COMMAND ..."]

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """Each with its whole first paragraph, which would otherwise be cut to one line."""
        rows = [(name, (c.help or "").split("\n\n")[0]) for name, c in self.commands.items()]
        with formatter.section("Commands"):
            formatter.write_dl(rows)


def make_plain(group: typer.Typer) -> None:
    """Give this layout to all the commands of a group, and to those of the groups within it."""
    group.info.cls = PlainGroup
    for command in group.registered_commands:
        command.cls = PlainCommand
    for inner in group.registered_groups:
        if inner.typer_instance:
            make_plain(inner.typer_instance)


def _name(argument: TyperArgument) -> str:
    return (argument.metavar or str(argument.name).upper()).strip("[].")


def _usage(argument: TyperArgument) -> str:
    """A required list whose metavar has no dots is one name in several words, as in `Th 1626`."""
    if argument.required:
        return _name(argument) + "..." * (argument.metavar or "").endswith("...")
    return f"[{_name(argument)}{' ...' * (argument.nargs != 1)}]"


def _flags(option: TyperOption) -> str:
    flags = ", ".join(sorted(option.opts, key=len)) + "".join(
        f" / {o}" for o in option.secondary_opts
    )
    if option.is_flag:
        return flags
    return f"{flags} {option.metavar or str(option.name).upper()}"


def _text(parameter: TyperArgument | TyperOption) -> str:
    text, default = parameter.help or "", parameter.default
    if isinstance(parameter.show_default, str):
        default = parameter.show_default
    said = "default" in text.lower().replace("default,", "") or not parameter.show_default
    if isinstance(parameter, TyperOption) and parameter.required:
        return f"{text} Required."
    if said or default is None or isinstance(default, bool) or parameter.required:
        return text
    return f"{text} Default: {default}."
