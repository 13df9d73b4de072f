"""What a document knows of its formalization: the file `rocq/library.json` in its folder."""

from dataclasses import dataclass, field

from femcheck.engine.document import Document
from femcheck.errors import InputError
from femcheck.records import read_record

FORMAT = 1
FOLDER = "rocq"


@dataclass(frozen=True)
class KnownLink:
    number: int
    declaration: str
    equation: str | None = None


@dataclass(frozen=True)
class Library:
    """`key` is how comments name the document, and `links` were seen without the sources.

    `not_arithmetical` tells, by key, why Coq cannot refute a `false-as-printed` finding.
    """

    key: str | None = None
    links: tuple[KnownLink, ...] = ()
    not_arithmetical: dict[str, str] = field(default_factory=dict)


def library_of(document: Document) -> Library:
    """Empty for a document that has no such file."""
    path = document.folder / FOLDER / "library.json"
    if not path.exists():
        return Library()
    library = read_record(path, FORMAT, Library, "a description of a Coq library")
    if unknown := {link.number for link in library.links} - document.catalog.by_number.keys():
        raise InputError(f"{path} links statement {min(unknown)}, which the catalog does not hold")
    return library
