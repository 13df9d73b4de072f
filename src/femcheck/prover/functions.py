"""An arbitrary real function, as the prover holds it and as a counterexample shows it."""

from collections.abc import Callable
from dataclasses import dataclass

from femcheck.arithmetic import Number, Scalar, Vector, scalar

Argument = Vector | Number


@dataclass(frozen=True, eq=False)
class UnknownFunction:
    """Its value at each new argument is a new symbol."""

    value_at: Callable[[Argument], Scalar]

    def __call__(self, x: Argument) -> Scalar:
        return self.value_at(x)


@dataclass(frozen=True)
class Tabulated:
    """The function with these values at these arguments, and with the value 0 elsewhere.

    >>> f = Tabulated(((Vector([1, 2]), 5),))
    >>> print(f(Vector([1, 2])), f(Vector([0, 0])))
    5 0
    """

    table: tuple[tuple[Argument, Number], ...]

    def __call__(self, x: Argument) -> Scalar:
        return scalar(next((value for argument, value in self.table if argument == x), 0))
