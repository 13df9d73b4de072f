"""The errors that femcheck raises on purpose."""


class InputError(ValueError):
    """Bad usage or input. The command line prints its one-line message and exits with 2."""


class Undefined(ValueError):
    """An object was asked for where its definition gives it no meaning."""


def require(condition: object, reason: str) -> None:
    """State a precondition of a definition: raise `Undefined` unless it holds."""
    if not condition:
        raise Undefined(reason)
