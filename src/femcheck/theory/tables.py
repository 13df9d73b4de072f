"""Functions between finite sets, with their images and their kernels in a monoid (section 5.2).

A function is the table of its values, so that its domain is the set of its keys.
"""

from collections.abc import Iterable, Mapping
from typing import TypeVar

from femcheck.errors import require

X = TypeVar("X")
Y = TypeVar("Y")
Z = TypeVar("Z")


def composed(g: Mapping[Y, Z], f: Mapping[X, Y]) -> dict[X, Z]:
    """g ∘ f.

    >>> composed({"a": 0, "b": 7}, {1: "b"})
    {1: 7}
    """
    require(all(y in g for y in f.values()), "g ∘ f needs the values of f in the domain of g")
    return {x: g[y] for x, y in f.items()}


def image_of(f: Mapping[X, Y], subset: Iterable[X]) -> set[Y]:
    """The values of f on a subset of its domain."""
    return {f[x] for x in subset}


def kernel_of(g: Mapping[X, Y], neutral: Y) -> set[X]:
    """Where g, whose values lie in a monoid, takes the neutral element.

    >>> kernel_of({"a": 0, "b": 7}, neutral=0)
    {'a'}
    """
    return {x for x, y in g.items() if y == neutral}
