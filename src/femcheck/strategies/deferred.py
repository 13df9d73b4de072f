"""Hypothesis, imported at the first draw: reading a check must not cost its import."""

import inspect
from collections.abc import Callable
from functools import cache, wraps
from importlib import import_module
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

if TYPE_CHECKING:
    from hypothesis import strategies as st
    from hypothesis.strategies import DrawFn as Draw
    from hypothesis.strategies import SearchStrategy as Strategy
else:

    class _Strategies:
        def __getattr__(self, name: str) -> Any:
            return getattr(import_module("hypothesis.strategies"), name)

    class Strategy:
        """Stands for `hypothesis.strategies.SearchStrategy` in annotations."""

        def __class_getitem__(cls, item: object) -> type:
            return cls

    st, Draw = _Strategies(), Callable

__all__ = ["Draw", "Strategy", "composite", "st"]

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def composite(
    build: Callable[Concatenate[Draw, Arguments], Value],
) -> Callable[Arguments, Strategy[Value]]:
    """`hypothesis.strategies.composite`, applied when the strategy is first asked for."""
    definition = cache(lambda: st.composite(build))

    @wraps(build)
    def strategy(*arguments: Arguments.args, **options: Arguments.kwargs) -> Strategy[Value]:
        return definition()(*arguments, **options)

    signature = inspect.signature(build)
    strategy.__signature__ = signature.replace(parameters=list(signature.parameters.values())[1:])  # type: ignore[attr-defined]
    return strategy
