"""The stored output of `femcheck faults` and `femcheck hypotheses`, which ships with a document."""

from dataclasses import asdict, dataclass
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


@dataclass(frozen=True)
class _Weighings:
    hypotheses: tuple[Weighing, ...]


def stored_catches(document: Document) -> tuple[Catch, ...]:
    path = document.folder / "faults.json"
    return read_record(path, FORMAT, _Catches, "a fault study").faults if path.exists() else ()


def stored_weighings(document: Document) -> tuple[Weighing, ...]:
    path = document.folder / "hypotheses.json"
    if not path.exists():
        return ()
    return read_record(path, FORMAT, _Weighings, "a study of hypotheses").hypotheses


def store_catches(document: Document, catches: tuple[Catch, ...]) -> None:
    stored_catches(document)  # refuses a file of that name that is someone else's
    write_json(document.folder / "faults.json", FORMAT, asdict(_Catches(catches)))


def store_weighings(document: Document, weighings: tuple[Weighing, ...]) -> None:
    stored_weighings(document)  # likewise
    write_json(document.folder / "hypotheses.json", FORMAT, asdict(_Weighings(weighings)))
