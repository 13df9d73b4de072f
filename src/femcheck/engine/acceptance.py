"""Which text each check was written for. A check whose text has changed since is stale."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass

from femcheck.catalog.model import Statement
from femcheck.engine.check import Check
from femcheck.engine.document import Document
from femcheck.files import write_json
from femcheck.records import read_record

FORMAT = 1
FILE = "accepted.json"


@dataclass(frozen=True)
class Text:
    """A check names equations by number, so their numbers are part of what it was written for."""

    fingerprint: str
    equations: tuple[str, ...]


@dataclass(frozen=True)
class Accepted:
    texts: dict[str, Text]


def _text(item: Statement) -> Text:
    return Text(item.fingerprint, tuple(equation.number for equation in item.equations))


def _accepted(document: Document) -> dict[str, Text]:
    path = document.folder / FILE
    if not path.exists():
        return {}
    return read_record(path, FORMAT, Accepted, "a list of accepted checks").texts


def stale_checks(document: Document) -> list[Check]:
    """The checks that were never accepted for the text now in the catalog."""
    accepted = _accepted(document)
    return [
        check
        for key, check in document.checks.items()
        if (item := document.item_of(check)) and accepted.get(key) != _text(item)
    ]


def orphan_checks(document: Document) -> list[Check]:
    """The checks of items that the catalog does not have."""
    return [c for c in document.checks.values() if c.number and not document.item_of(c)]


def accept(document: Document, checks: Iterable[Check]) -> None:
    """Record that these checks state the text now in the catalog."""
    texts = _accepted(document)
    texts |= {check.key: _text(item) for check in checks if (item := document.item_of(check))}
    write_json(document.folder / FILE, FORMAT, asdict(Accepted(dict(sorted(texts.items())))))
