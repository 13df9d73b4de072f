"""Finding statements by the names that people give them."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from unicodedata import normalize

from femcheck.catalog.model import Catalog, Statement
from femcheck.catalog.text import plain
from femcheck.errors import InputError

_NUMBER = r"[0-9]{1,18}"
_WRITTEN = re.compile(rf"([^\W\d_]*)[\s.~#_-]*((?:[A-Z]\.)?{_NUMBER}(?:\.{_NUMBER})*)")
_RANGE = re.compile(rf"({_NUMBER})\s*(?:--?|–|\.\.)\s*({_NUMBER})")
_SECTION = re.compile(r"(?:§|sec(?:tion)?\b|ch(?:ap(?:ter)?)?\b)?\.?\s*(\S+?)\.?", re.IGNORECASE)
_CONTRACTIONS = {"thm": "theorem", "rmk": "remark", "dfn": "definition", "defn": "definition"}


def find(catalog: Catalog, name: str | int) -> Statement:
    """The item named by its number, its label, or as in "Th 1626" or "lemma 1584"."""
    name = str(name).strip()
    if name in catalog.by_label:
        return catalog.by_label[name]
    if written := _WRITTEN.fullmatch(name):
        word, number = written[1].lower(), written[2]
        word = _CONTRACTIONS.get(word, word)
        for item in catalog.items:
            if word and str(item).lower().startswith(word) and item.short.lower() == number.lower():
                return item
        if number.isdecimal() and (numbered := catalog.by_number.get(int(number))):
            if numbered.kind.startswith(word):
                return numbered
            raise InputError(f"no statement {name!r}: {number} is {_described(numbered)}")
    raise InputError(f"no statement {name!r}{_advice(catalog, name)}")


def select(
    catalog: Catalog, names: Iterable[str | int] | None, with_dependencies: bool = False
) -> list[Statement]:
    """The items that statements, sections ("9.5") and ranges ("1588-1607") name, in order.

    No name at all selects everything.
    """
    groups = [_named(catalog, str(name).strip()) for name in names or ()] or [list(catalog.items)]
    chosen = {item.number for group in groups for item in group}
    pending = list(chosen) if with_dependencies else []
    while pending:
        new = set(catalog.by_number[pending.pop()].cites) - chosen
        chosen |= new
        pending += new
    return [item for item in catalog.items if item.number in chosen]


def _named(catalog: Catalog, name: str) -> list[Statement]:
    """A bare number is a statement's before it is a chapter's; "section 2" is never in doubt."""
    if name in catalog.by_label or name in map(str, catalog.by_number):
        return [find(catalog, name)]
    if bounds := _RANGE.fullmatch(name):
        first, last = int(bounds[1]), int(bounds[2])
        if first > last:
            raise InputError(f"the range {name} runs backwards: write {last}-{first}")
        if items := [item for item in catalog.items if first <= item.number <= last]:
            return items
        raise InputError(f"no statement in the range {name}{_extent(catalog)}")
    written = _SECTION.fullmatch(name)
    for section in catalog.sections:
        if name == section.label or (written and written[1] == section.number):
            prefix = f"{section.number}."
            if items := [item for item in catalog.items if f"{item.section}.".startswith(prefix)]:
                return items
            raise InputError(f"section {section.number} holds no numbered statement")
    if written and re.fullmatch(r"\d+(\.\d+)+", written[1]):
        numbers = sorted({item.section for item in catalog.items})
        nearest = ", ".join(get_close_matches(written[1], numbers, cutoff=0))
        raise InputError(f"no section {written[1]}; nearest: {nearest}")
    return [find(catalog, name)]


def _advice(catalog: Catalog, name: str) -> str:
    if (written := _WRITTEN.fullmatch(name)) and written[2].isdecimal():
        nearest = sorted(catalog.items, key=lambda item: abs(item.number - int(written[2])))[:1]
        extent = _extent(catalog)
    else:
        nearest, extent = _resembling(catalog, _folded(name[:200]))[:3], ""
    if not nearest:
        return f"{_extent(catalog)}; give a number or a label"
    return f"{extent}; nearest: {', '.join(map(_described, nearest))}"


def _resembling(catalog: Catalog, name: str) -> list[Statement]:
    """Items by likeness: a mistyped label, then a part of a label or name, then anything close."""
    known = {_folded(plain(item.name)): item for item in catalog.items if item.name}
    known |= {label.lower(): item for label, item in catalog.by_label.items()}
    holding = sorted((key for key in known if name and name in key), key=len)
    keys = get_close_matches(name, known, cutoff=0.85) + holding + get_close_matches(name, known)
    return list(dict.fromkeys(known[key] for key in keys))


def _folded(name: str) -> str:
    """As it would be typed: 𝒜 is a."""
    return normalize("NFKC", name).lower()


def _described(item: Statement) -> str:
    return f"{item} ({item.label})" if item.label else str(item)


def _extent(catalog: Catalog) -> str:
    numbers = catalog.by_number
    return f": numbers run from {min(numbers)} to {max(numbers)}" if numbers else ""
