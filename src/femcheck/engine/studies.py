"""The stored output of `femcheck faults` and `femcheck hypotheses`, which ships with a document."""

from dataclasses import asdict, dataclass, replace
from typing import Literal, TypeAlias

from femcheck.catalog.numbering import without_numbers
from femcheck.engine.document import Document
from femcheck.engine.results import Sample
from femcheck.files import write_json
from femcheck.records import read_record

FORMAT = 1

Verdict: TypeAlias = Literal["needed", "ill-defined", "no-counterexample", "not-tried"]


@dataclass(frozen=True)
class Catch:
    """The numbered items, and the passages by label, of which a fault makes a claim false."""

    fault: str
    summary: str
    caught_by: tuple[int, ...]
    passages: tuple[str, ...] = ()
    by_proof: bool = False
    """Whether every sampled case missed it, so that the prover alone caught it."""


@dataclass(frozen=True)
class Weighing:
    """What becomes of a statement without one hypothesis. `engine.verdicts` puts it in words.

    `witness` is the counterexample, or the values on which the check stopped, and `reason` says
    what went wrong there. For a `no-counterexample`, `reason` says why a proof did not close.
    `cases` counts the different cases that violated the hypothesis and no other.
    """

    number: int
    hypothesis: str
    verdict: Verdict
    witness: Sample | None
    reason: str | None
    cases: int
    definition: int | None = None
    """For `ill-defined`, the number of the item that excludes the values."""
    strength: str | None = None
    """For `no-counterexample`: "proved" if it was proved without the hypothesis, or "sampled"."""
    sizes: tuple[dict[str, int], ...] = ()
    """The combinations of sizes at which it was proved."""
    scope: str | None = None
    """What that proof leaves out, such as the fields other than the reals."""

    @property
    def is_outdated(self) -> bool:
        """Whether it lacks what its verdict now requires, as in a study by the first release."""
        if self.verdict == "ill-defined":
            return self.definition is None
        return self.verdict == "no-counterexample" and self.strength is None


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
    moved = (
        replace(w, number=now[w.number], definition=now.get(w.definition or 0))
        for w in stored.hypotheses
        if w.number in now
    )
    return tuple(replace(w, hypothesis=_present_name(document, w)) for w in moved)


def store_catches(document: Document, catches: tuple[Catch, ...]) -> None:
    stored_catches(document)  # refuses a file of that name that is someone else's
    write_json(
        document.folder / "faults.json", FORMAT, asdict(_Catches(catches, _numbers(document)))
    )


def store_weighings(document: Document, weighings: tuple[Weighing, ...]) -> None:
    stored_weighings(document)  # likewise
    named = {w.definition for w in weighings}
    excluding = {label: n for label, n in _labels(document).items() if n in named}
    stored = _Weighings(weighings, _numbers(document) | excluding)
    write_json(document.folder / "hypotheses.json", FORMAT, asdict(stored))


def _present_name(document: Document, weighing: Weighing) -> str:
    """The name of a hypothesis may mention an equation or an item that has been renumbered."""
    check = document.check_of(document.catalog.by_number[weighing.number])
    names = [hypothesis.name for hypothesis in check.assumptions] if check else []
    alike = [
        name for name in names if without_numbers(name) == without_numbers(weighing.hypothesis)
    ]
    return alike[0] if len(alike) == 1 else weighing.hypothesis


def _numbers(document: Document) -> dict[str, int]:
    return {key: item.number for key, c in document.checks.items() if (item := document.item_of(c))}


def _labels(document: Document) -> dict[str, int]:
    return {label: item.number for label, item in document.catalog.by_label.items()}


def _renumbering(document: Document, then: dict[str, int]) -> dict[int, int]:
    """From an item's number when the study was stored to its number now."""
    now = _labels(document) | _numbers(document)
    return {then[key]: number for key, number in now.items() if key in then}
