"""The finite element triple and its shape functions (chapter 6)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add, mul
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from femcheck.arithmetic import Matrix, Number, Scalar, Vector, cached, monomial_rank
from femcheck.errors import require
from femcheck.theory.polynomials import P
from femcheck.theory.simplex import Polyhedron, has_interior

Function = TypeVar("Function", covariant=True)
Point = TypeVar("Point")
Form: TypeAlias = Callable[[Any], Scalar]

_rank_at_nodes = cached(monomial_rank)


class FunctionSpace(Protocol[Function]):
    """A finite-dimensional space of functions that can be added and scaled, given by a basis."""

    @property
    def basis(self) -> tuple[Function, ...]: ...


@dataclass(frozen=True)
class Evaluation(Generic[Point]):
    """The linear form f ↦ f(node)."""

    node: Point

    def __call__(self, f: Callable[[Point], Scalar]) -> Scalar:
        return f(self.node)


def function_combination(coefficients: Sequence[Number] | Vector, functions: Sequence[Any]) -> Any:
    """Σ a_i f_i, for at least one function."""
    require(len(coefficients) == len(functions), "each function takes one coefficient")
    return reduce(add, map(mul, coefficients, functions))


@dataclass(frozen=True)
class Triple(Generic[Function]):
    """(K, P, Σ), which may or may not be a finite element (Definition 1424)."""

    geometry: Polyhedron
    space: FunctionSpace[Function]
    forms: tuple[Form, ...]

    def degrees_of_freedom(self, p: object) -> Vector:
        """φ_Σ(p)."""
        return Vector(sigma(p) for sigma in self.forms)

    def matrix(self) -> Matrix:
        """The matrix of φ_Σ in the basis of P."""
        columns = [self.degrees_of_freedom(p) for p in self.space.basis]
        return Matrix.from_columns(columns, len(self.forms))

    def rank(self) -> int:
        """The rank of φ_Σ. That of evaluations on P^d_k comes straight from the nodes."""
        nodes = tuple(sigma.node for sigma in self.forms if isinstance(sigma, Evaluation))
        if isinstance(self.space, P) and len(nodes) == len(self.forms):
            return _rank_at_nodes(nodes, self.space.exponents)
        return self.matrix().rank()

    def is_injective(self) -> bool:
        """Whether φ_Σ is injective."""
        return self.rank() == len(self.space.basis)

    def is_unisolvent(self) -> bool:
        """Whether φ_Σ is bijective."""
        return len(self.space.basis) == len(self.forms) == self.rank()

    def is_finite_element(self) -> bool:
        """Whether K has an interior, P is not {0}, and φ_Σ is bijective."""
        return has_interior(self.geometry) and bool(self.space.basis) and self.is_unisolvent()

    def shape_functions(self) -> tuple[Function, ...]:
        """The basis of P whose dual basis is Σ (Definition 1430)."""
        require(
            self.is_finite_element(), "only a finite element has shape functions", definition=1430
        )
        inverse = self.matrix().inverse()
        return tuple(function_combination(a, self.space.basis) for a in inverse.columns)
