"""What a document tells the pages beside its catalog, in an optional `pages.toml`."""

import tomllib
from dataclasses import dataclass, field, fields

from femcheck.catalog.model import Statement
from femcheck.engine.document import Document
from femcheck.errors import InputError
from femcheck.records import to_record


@dataclass(frozen=True)
class Symbol:
    """A piece of notation. It has this meaning from the item `defined` on, and as far as `until`.

    Both are labels. An index that `latex` leaves out may be anything or absent, and the
    index `*` may be anything.
    """

    latex: str
    meaning: str
    defined: str
    until: str | None = None


@dataclass(frozen=True)
class Presentation:
    name: str = ""
    authors: str = ""
    edition: str = ""
    address: str = ""
    credit: str = ""
    """Who wrote the checks."""
    sizes: str = "The sizes of a statement are its whole-number parameters."
    """A sentence that tells a newcomer what the sizes are."""
    symbols: tuple[Symbol, ...] = ()
    undrawn: tuple[str, ...] = ()
    """The variables that hold numbers in a row, such as weights, and are no points."""
    equations: dict[str, str] = field(default_factory=dict)
    """The formula of each numbered equation, by its label."""

    def formulas_of(self, item: Statement) -> dict[str, str]:
        """Those of an item's equations that have a formula, by their numbers."""
        known = (equation for equation in item.equations if equation.label in self.equations)
        return {equation.number: self.equations[equation.label] for equation in known}


def presentation_of(document: Document) -> Presentation:
    path = document.folder / "pages.toml"
    if not path.exists():
        return Presentation()
    try:
        content = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        presentation = to_record(Presentation, content)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot read {path}: {error}") from None
    known = [key.name for key in fields(Presentation)]
    if unknown := [key for key in content if key not in known]:
        raise InputError(f"{path} has the unknown key {unknown[0]!r}: use {', '.join(known)}")
    if presentation.address and not presentation.address.startswith(("https://", "http://")):
        raise InputError(f"in {path}, the address must start with https:// or http://")
    return presentation
