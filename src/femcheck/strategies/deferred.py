"""Hypothesis, imported at the first draw: reading a check must not cost its import."""

import inspect
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

from femcheck.prover.domains import Arbitrary, covers, drawing, remembering_sizes

if TYPE_CHECKING:
    from hypothesis import strategies as st
    from hypothesis.strategies import DrawFn as Draw
    from hypothesis.strategies import SearchStrategy as Strategy
else:

    class _Strategies:
        def __getattr__(self, name: str) -> Any:
            vars(self)[name] = getattr(import_module("hypothesis.strategies"), name)
            return vars(self)[name]

    class Strategy:
        """Stands for `hypothesis.strategies.SearchStrategy` in annotations."""

        def __class_getitem__(cls, item: object) -> type:
            return cls

    st, Draw = _Strategies(), Callable

__all__ = ["Arbitrary", "Draw", "Strategy", "composite", "covers", "st"]

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def composite(
    build: Callable[Concatenate[Draw, Arguments], Value],
) -> Callable[Arguments, Strategy[Value]]:
    """Like `hypothesis.strategies.composite`: `build` makes a value from what it draws."""

    @wraps(build)
    @remembering_sizes
    def strategy(*given: Any, **named: Any) -> Any:
        return drawing(build.__name__, lambda draw: build(draw, *given, **named))

    signature = inspect.signature(build)
    strategy.__signature__ = signature.replace(parameters=list(signature.parameters.values())[1:])  # type: ignore[attr-defined]
    return strategy
