"""Values and exceptions, turned into the text that results keep."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TypeAlias

from femcheck.arithmetic import Vector
from femcheck.engine.case import ClaimFailed
from femcheck.engine.replay import Gap
from femcheck.engine.results import Failure, Sample
from femcheck.engine.variables import Values

Notation: TypeAlias = Callable[[Sample, Values], Sample]
"""Adds to a sample the mathematical notation of its values, of which the engine knows nothing."""

_notation: ContextVar[Notation] = ContextVar("notation", default=lambda sample, _: sample)


@contextmanager
def writing_in(notation: Notation) -> Iterator[None]:
    """Complete with `notation` every sample that is made within the block."""
    token = _notation.set(notation)
    try:
        yield
    finally:
        _notation.reset(token)


def sample_of(values: Values) -> Sample:
    points = {name: found for name, value in values.items() if (found := coordinates(value))}
    sample = Sample({name: _text(value) for name, value in values.items()}, points)
    return _notation.get()(sample, values)


def _text(value: object) -> str:
    """`repr`, with a set in an order that does not depend on the process."""
    if isinstance(value, frozenset):
        return f"frozenset([{', '.join(sorted(map(_text, value)))}])"
    return repr(value)


def coordinates(value: object) -> tuple[tuple[str, ...], ...]:
    """Those of a real point or of a family of real points; nothing for any other value."""
    family = value if isinstance(value, tuple) else (value,)
    if not all(isinstance(x, Vector) and not x.field.characteristic for x in family):
        return ()
    return tuple(tuple(map(str, x)) for x in family)


def failure_of(cause: Exception, values: Values, number: int | None) -> Failure:
    sample = sample_of(values)
    if isinstance(cause, ClaimFailed):
        return Failure("claim", detail_of(cause), number, cause.claim, sample)
    if isinstance(cause, Gap):
        return Failure("gap", f"{cause}; no finding records this gap", number, None, sample)
    return Failure("exception", exception_text(cause), number, None, sample)


def detail_of(failed: ClaimFailed) -> str:
    """How a claim is false, with the sides of an equality in the notation that is in force."""
    sides = sample_of(dict(zip("ab", failed.sides, strict=False))).written
    texts = [side.text for side in sides.values()]
    return " differs from ".join(texts) if len(set(texts)) == 2 else failed.detail


def exception_text(cause: Exception) -> str:
    """The exception and the innermost places where it arose, outside the machinery of a run."""
    frames = [f for f in traceback.extract_tb(cause.__traceback__) if not _is_machinery(f.filename)]
    places = " < ".join(f"{Path(frame.filename).name}:{frame.lineno}" for frame in frames[:-4:-1])
    return f"{type(cause).__name__}: {cause}" + f" ({places})" * bool(places)


def _is_machinery(filename: str) -> bool:
    path, package = Path(filename), Path(__file__).parent.parent
    ours = any(path.is_relative_to(package / name) for name in ("engine", "prover", "trace"))
    return ours or ("hypothesis" in path.parts and "site-packages" in path.parts)
