"""Every function and method of the theory."""

import ast
import inspect
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from types import FunctionType

from femcheck import theory


def theory_functions() -> Iterator[tuple[str, FunctionType, ast.FunctionDef]]:
    """Each with its place in the theory, such as "affine.AffineMap.inverse", and its source."""
    for found in pkgutil.iter_modules(theory.__path__):
        module = import_module(f"{theory.__name__}.{found.name}")
        for function, definition in _functions(module, ast.parse(inspect.getsource(module))):
            yield f"{found.name}.{function.__qualname__}", function, definition


def _functions(
    owner: object, tree: ast.Module | ast.ClassDef
) -> Iterator[tuple[FunctionType, ast.FunctionDef]]:
    """The functions and methods that have a body, which those of a protocol do not."""
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            yield from _functions(vars(owner)[node.name], node)
        elif isinstance(node, ast.FunctionDef) and ast.unparse(node.body[-1]) != "...":
            member = vars(owner)[node.name]
            yield inspect.unwrap(getattr(member, "fget", member)), node
