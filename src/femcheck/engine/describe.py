"""Values and exceptions, turned into the text that results keep."""

import traceback
from pathlib import Path

from femcheck.arithmetic import Vector
from femcheck.engine.case import ClaimFailed
from femcheck.engine.replay import Gap
from femcheck.engine.results import Failure, Sample
from femcheck.engine.variables import Values


def sample_of(values: Values) -> Sample:
    points = {name: found for name, value in values.items() if (found := _coordinates(value))}
    return Sample({name: _text(value) for name, value in values.items()}, points)


def _text(value: object) -> str:
    """`repr`, with a set in an order that does not depend on the process."""
    if isinstance(value, frozenset):
        return f"frozenset([{', '.join(sorted(map(_text, value)))}])"
    return repr(value)


def _coordinates(value: object) -> tuple[tuple[str, ...], ...]:
    family = value if isinstance(value, tuple) else (value,)
    if not all(isinstance(x, Vector) and not x.field.characteristic for x in family):
        return ()
    return tuple(tuple(map(str, x)) for x in family)


def failure_of(cause: Exception, values: Values, number: int | None) -> Failure:
    sample = sample_of(values)
    if isinstance(cause, ClaimFailed):
        return Failure("claim", cause.detail, number, cause.claim, sample)
    if isinstance(cause, Gap):
        return Failure("gap", f"{cause}; no finding records this gap", number, None, sample)
    return Failure("exception", exception_text(cause), number, None, sample)


def exception_text(cause: Exception) -> str:
    """The exception and the innermost places where it arose, without any machine's folders."""
    frames = traceback.extract_tb(cause.__traceback__)[:-4:-1]
    places = " < ".join(f"{Path(frame.filename).name}:{frame.lineno}" for frame in frames)
    return f"{type(cause).__name__}: {cause} ({places})"
