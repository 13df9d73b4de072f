"""The arithmetic in which new values are built, and the caches that depend on it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import TypeVar, cast

from femcheck.arithmetic.generic import FractionArithmetic, PrimeField, RealArithmetic
from femcheck.arithmetic.protocol import Arithmetic
from femcheck.errors import InputError

ARITHMETICS = ("flint", "fraction", "mpmath")
DEFAULT_DIGITS = 50

Function = TypeVar("Function", bound=Callable[..., object])

_chosen: list[Arithmetic] = []
_cache_clearers: list[Callable[[], None]] = []


def current() -> Arithmetic:
    """The arithmetic of the innermost `using` block; outside any, `flint`."""
    return _chosen[-1] if _chosen else _named("flint", DEFAULT_DIGITS)


@contextmanager
def using(name: str, digits: int = DEFAULT_DIGITS) -> Iterator[Arithmetic]:
    """Build values in another arithmetic, in the whole process, for the length of a block."""
    _chosen.append(_named(name, digits if name == "mpmath" else DEFAULT_DIGITS))
    clear_caches()
    try:
        yield _chosen[-1]
    finally:
        _chosen.pop()
        clear_caches()


@cache
def _named(name: str, digits: int) -> Arithmetic:
    if name == "flint":
        from femcheck.arithmetic.fast import FlintArithmetic

        return FlintArithmetic()
    if name == "fraction":
        return FractionArithmetic()
    if name == "mpmath":
        return RealArithmetic(digits)
    raise InputError(f"unknown arithmetic {name!r}: choose {', '.join(ARITHMETICS)}")


@cache
def finite_field(p: int) -> Arithmetic:
    """The field with a prime number `p` of elements, for `Vector` and `Matrix`."""
    if p < 2 or any(p % n == 0 for n in range(2, int(p**0.5) + 1)):
        raise InputError(f"{p} is not a prime")
    return PrimeField(p)


def cached(function: Function) -> Function:
    """Remember a pure function's latest results, until the arithmetic or a definition changes."""
    remembering = lru_cache(maxsize=256)(function)
    _cache_clearers.append(remembering.cache_clear)
    return cast(Function, remembering)


def clear_caches() -> None:
    for clear in _cache_clearers:
        clear()
