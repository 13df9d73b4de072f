"""What it means to drop a hypothesis: which ones are dropped, and which values then come in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any, TypeVar, cast

from femcheck.arithmetic import Matrix, Scalar, Vector
from femcheck.engine.check import Check
from femcheck.engine.variables import Assumption, Each, Size, Variable, bound, strategy_of
from femcheck.prover.domains import Arbitrary, Domain, domain_of, drawing

Restriction = TypeVar("Restriction", Size, Assumption)


@dataclass(frozen=True)
class _UnprintedSize(Size):
    pass


@dataclass(frozen=True)
class _UnprintedAssumption(Assumption):
    def dropped_with(self, **otherwise: Variable) -> Assumption:
        return self


def unprinted(restriction: Restriction) -> Restriction:
    """Mark a hypothesis, or the lower bound of a size, that the paper's text does not print.

    It binds the check and its citations like any other, but `femcheck hypotheses` leaves it out.
    """
    kind = _UnprintedSize if isinstance(restriction, Size) else _UnprintedAssumption
    return cast(Restriction, kind(*(getattr(restriction, f.name) for f in fields(restriction))))


def printed_hypotheses(check: Check) -> list[Assumption]:
    """The hypotheses of a check, without those that are marked `unprinted`."""
    ours = {bound(n, s).name for n, s in check.sizes.items() if isinstance(s, _UnprintedSize)}
    ours |= {h.name for h in check.assumptions if isinstance(h, _UnprintedAssumption)}
    return [h for h in check.hypotheses if h.name not in ours]


@dataclass(frozen=True)
class _AllValues(Each):
    pass


def all_of(domain: Callable[..., Any]) -> Each:
    """Like `each`, for a keyword of `hypothesis`: no other value makes the hypothesis false."""
    return _AllValues(domain)


def leaves_none_out(variable: Variable) -> bool:
    """Whether a keyword of `hypothesis` is known to give every value that it could."""
    return isinstance(variable, Size | _AllValues)


def unrestricted(variable: Variable) -> Variable:
    """A variable that takes every value of the same shape: any number, vector, matrix or tuple.

    The prover gives up on a value of another kind: it cannot range over all polynomials.
    """

    def strategy(**values: Any) -> object:
        def build(draw: Arbitrary) -> object:
            if isinstance(variable, Size | Each):
                raise draw.give_up(_TOO_MANY)
            usual = strategy_of(variable, values)
            domain = domain_of(usual)
            return _any_like(domain.build(draw) if domain else draw(usual), draw)

        return drawing("unrestricted", lambda draw: None, Domain(build))

    return strategy


_TOO_MANY = "only some of the values that make the hypothesis false can be tried"


def _any_like(value: object, draw: Arbitrary) -> Any:
    if isinstance(value, Scalar):
        return draw.real()
    if isinstance(value, Vector) and not value.field.characteristic:
        return Vector([draw.real() for _ in value])
    if isinstance(value, Matrix) and not value.field.characteristic:
        return Matrix.from_rows([_any_like(row, draw) for row in value.rows], value.width)
    if type(value) is not tuple:
        raise draw.give_up(_TOO_MANY)
    parts = [_any_like(part, draw) for part in value]
    if all(isinstance(x, Vector) and len(x) == len(parts[0]) for x in parts):
        return (*parts[:1], *(parts[0] + edge for edge in parts[1:]))  # short expressions
    return tuple(parts)


def widened(
    variables: Mapping[str, Variable], dropped: Assumption
) -> Mapping[str, Variable] | None:
    """The variables over all values that may violate a hypothesis; None if its keywords do that."""
    narrow = [name for name, v in dropped.otherwise.items() if not leaves_none_out(v)]
    if not narrow:
        return None
    return {**variables, **dropped.otherwise, **{n: unrestricted(variables[n]) for n in narrow}}
