"""Hypothesis, imported at the first draw: reading a check must not cost its import."""

import inspect
from collections.abc import Callable
from functools import cache, lru_cache, wraps
from importlib import import_module
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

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

__all__ = ["Draw", "Strategy", "composite", "st"]

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


def composite(
    build: Callable[Concatenate[Draw, Arguments], Value],
) -> Callable[Arguments, Strategy[Value]]:
    """`hypothesis.strategies.composite`, applied when the strategy is first asked for.

    A strategy of sizes alone is built once: validating one costs Hypothesis more than a draw.
    """
    definition = cache(lambda: st.composite(build))
    remembered = lru_cache(maxsize=256)(lambda *given, **named: definition()(*given, **named))

    @wraps(build)
    def strategy(*given: Arguments.args, **named: Arguments.kwargs) -> Strategy[Value]:
        plain = all(a is None or isinstance(a, int) for a in (*given, *named.values()))
        return (remembered if plain else definition())(*given, **named)

    signature = inspect.signature(build)
    strategy.__signature__ = signature.replace(parameters=list(signature.parameters.values())[1:])  # type: ignore[attr-defined]
    return strategy
