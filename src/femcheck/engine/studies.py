"""The stored output of `femcheck faults` and `femcheck hypotheses`, which ships with a document."""

from dataclasses import asdict, dataclass, replace
from typing import Literal

from femcheck.engine.document import Document
from femcheck.engine.results import Sample
from femcheck.files import write_json
from femcheck.records import read_record

FORMAT = 1


@dataclass(frozen=True)
class Catch:
    """The numbered items, and the passages by label, of which a fault makes a claim false."""

    fault: str
    summary: str
    caught_by: tuple[int, ...]
    passages: tuple[str, ...] = ()


@dataclass(frozen=True)
class Weighing:
    """What becomes of a statement without one hypothesis.

    `witness` is the counterexample, or the values without a meaning, and `reason` what went wrong
    there. `cases` is the number of cases that violated the hypothesis and no other.
    """

    number: int
    hypothesis: str
    verdict: Literal["needed", "ill-defined", "no-counterexample"]
    witness: Sample | None
    reason: str | None
    cases: int


@dataclass(frozen=True)
class _Catches:
    faults: tuple[Catch, ...]
    numbers: dict[str, int]


@dataclass(frozen=True)
class _Weighings:
    hypotheses: tuple[Weighing, ...]
    numbers: dict[str, int]


def stored_catches(document: Document) -> tuple[Catch, ...]:
    """Under the catalog's present numbers."""
    path = document.folder / "faults.json"
    if not path.exists():
        return ()
    stored = read_record(path, FORMAT, _Catches, "a study of faults")
    now = _renumbering(document, stored.numbers)
    return tuple(
        replace(catch, caught_by=tuple(now[n] for n in catch.caught_by if n in now))
        for catch in stored.faults
    )


def stored_weighings(document: Document) -> tuple[Weighing, ...]:
    """Under the catalog's present numbers."""
    path = document.folder / "hypotheses.json"
    if not path.exists():
        return ()
    stored = read_record(path, FORMAT, _Weighings, "a study of hypotheses")
    now = _renumbering(document, stored.numbers)
    return tuple(replace(w, number=now[w.number]) for w in stored.hypotheses if w.number in now)


def store_catches(document: Document, catches: tuple[Catch, ...]) -> None:
    stored_catches(document)  # refuses a file of that name that is someone else's
    write_json(
        document.folder / "faults.json", FORMAT, asdict(_Catches(catches, _numbers(document)))
    )


def store_weighings(document: Document, weighings: tuple[Weighing, ...]) -> None:
    stored_weighings(document)  # likewise
    stored = _Weighings(weighings, _numbers(document))
    write_json(document.folder / "hypotheses.json", FORMAT, asdict(stored))


def _numbers(document: Document) -> dict[str, int]:
    return {key: item.number for key, c in document.checks.items() if (item := document.item_of(c))}


def _renumbering(document: Document, then: dict[str, int]) -> dict[int, int]:
    """From a check's number when the study was stored to its number now."""
    return {then[key]: number for key, number in _numbers(document).items() if key in then}
