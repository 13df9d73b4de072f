"""The claims that a function's source declares, so that one never reached can be missed."""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cache

from femcheck.engine.case import SIDES_NEEDED, Claims

EQUATION = re.compile(r"(?:[A-Z]\.)?\d+(?:\.\d+)*[a-z]?(?=$|:)")


def equation_of(claim: str) -> str | None:
    """The equation that a claim states, if its name starts with one.

    >>> equation_of("9.40: onto"), equation_of("2 is even")
    ('9.40', None)
    """
    match = EQUATION.match(claim)
    return match[0] if match else None


@cache
def declared_claims(function: Claims) -> dict[str, str]:
    """The form of each claim, by name, in `function` and in those to which it hands its case."""
    return dict(_declared(function, set()))


def _declared(function: Claims, seen: set[Claims]) -> Iterator[tuple[str, str]]:
    seen.add(function)
    try:
        tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, SyntaxError):  # typed at a prompt, or a lambda inside an expression
        return
    case = next(iter(inspect.signature(function).parameters))
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        match call.func, call.args:
            case ast.Attribute(ast.Name(owner), form), [ast.Constant(str(name)), *_]:
                if owner == case and form in SIDES_NEEDED:
                    yield name, form
            case ast.Name(callee), [ast.Name(first), *_] if first == case:
                helper = function.__globals__.get(callee)
                if inspect.isfunction(helper) and helper not in seen:
                    yield from _declared(helper, seen)
