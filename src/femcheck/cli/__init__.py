"""The `femcheck` command. Each module holds a few commands and imports what they need late."""

import sys

from femcheck.errors import InputError


def main() -> None:
    """Exit with 0 if all is well, 1 if something does not hold, 2 on bad usage or input."""
    from femcheck.cli.app import app

    try:
        app(prog_name="femcheck")
    except InputError as error:
        print(f"femcheck: {error}", file=sys.stderr)
        sys.exit(2)
