"""Whether a value has the type and the sizes that a strategy gives."""

from typing import Any

from femcheck.arithmetic import Matrix, Number, Polynomial, Vector
from femcheck.theory.affine import AffineSubspace
from femcheck.theory.linear import Subspace


def is_number(x: object, *_: object, **__: object) -> bool:
    return isinstance(x, Number)


def is_vector(x: object, n: int, *_: object, **__: object) -> bool:
    return isinstance(x, Vector) and len(x) == n


def is_matrix(A: object, height: int, width: int, *_: object, **__: object) -> bool:
    return isinstance(A, Matrix) and (A.height, A.width) == (height, width)


def is_subspace(E: object, n: int, *_: object, **__: object) -> bool:
    return isinstance(E, Subspace) and E.n == n


def is_affine_subspace(A: object, n: int) -> bool:
    return isinstance(A, AffineSubspace) and is_vector(A.origin, n) and A.direction.n == n


def is_polynomial(p: object, d: int, *_: object, **__: object) -> bool:
    return isinstance(p, Polynomial) and p.d == d


def is_family(v: Any, count: int) -> bool:
    return isinstance(v, tuple | list) and len(v) == count


def are_points(v: Any, count: int, d: int) -> bool:
    return is_family(v, count) and all(is_vector(x, d) for x in v)


def are_numbers(a: Any, count: int) -> bool:
    return is_family(a, count) and all(map(is_number, a))
