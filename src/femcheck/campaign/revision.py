"""Replacing a document's catalog by that of a revision, so that its checks and findings follow."""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from femcheck.catalog import store, wording
from femcheck.catalog.diff import compare, moved_mentions
from femcheck.catalog.latex import Reading
from femcheck.catalog.model import Catalog
from femcheck.catalog.numbering import GONE, number_in
from femcheck.engine import acceptance
from femcheck.engine.binding import mentions, numbering_of, record_name
from femcheck.engine.check import Check
from femcheck.engine.claims import declared_claims
from femcheck.engine.document import Document, open_folder
from femcheck.engine.finding import Finding
from femcheck.errors import InputError

_LINKS = "rocq/library.json"
_DECORATOR = re.compile(rb"^@(\w+\.)*(definition|lemma|theorem|remark|statement|passage)\(", re.M)


def replaced_catalog(path: Path) -> Catalog | None:
    """The catalog at `path`. Anything else that stands there is not ours to overwrite."""
    if not os.path.lexists(path):
        return None
    if not os.path.isfile(path):  # noqa: PTH113 (never raises)
        raise InputError(f"cannot write {path}: it is not a file")
    try:
        return store.load_catalog(path)
    except InputError as error:
        raise InputError(f"will not overwrite: {error}") from None


def revise(path: Path, old: Catalog | None, reading: Reading, keep_words: bool = False) -> None:
    """Store the catalog of `reading` at `path`, in place of `old`. No Python file is changed.

    Where checks stand beside it, two things are recorded first: the text that each new check was
    written for, and what the numbers that they mention stand for from now on.
    """
    new, folder = reading.catalog, path.parent
    is_document = path.name == store.FILE
    words = wording.stored_texts(folder) if is_document else {}
    renumbered = old.renumbered if old else {}
    if old and is_document and _has_checks(folder):
        moves = moved_mentions(old, new)
        if compare(old, new) or any(before != after for before, after in moves.items()):
            document = _opened(folder)
            renumbered = _carried_over(document, moves)
            if fresh := acceptance.new_checks(document):
                acceptance.accept(document, fresh)
    if words or keep_words:
        accepted = acceptance.accepted_fingerprints(folder).values()
        still_needed = {key: words[key] for key in accepted if key in words}
        wording.store_texts(folder, still_needed | wording.texts_of(reading))
    store.save_catalog(replace(new, renumbered=renumbered), path)


def _has_checks(folder: Path) -> bool:
    """A catalog may also lie among scripts that have nothing to do with it, and must not run."""
    if (folder / acceptance.FILE).exists() or (folder / wording.FILE).exists():
        return True
    for module in (*folder.glob("*.py"), *folder.glob("*/*.py")):
        with suppress(OSError):
            if _DECORATOR.search(module.read_bytes()):
                return True
    return False


def _opened(folder: Path) -> Document:
    document = open_folder(str(folder))
    try:
        _ = document.checks, document.written_findings
    except InputError as error:
        raise InputError(f"{error}; mend that first, so that the checks can follow") from None
    return document


def _carried_over(document: Document, moves: Mapping[str, str]) -> dict[str, dict[str, str]]:
    """`Catalog.renumbered` after `moves`."""
    catalog = document.catalog
    records = {_LINKS: _composed(_links(document), catalog.renumbered.get(_LINKS, {}), moves)}
    members: list[Check | Finding] = [*document.checks.values(), *document.stubs]
    for member in (*members, *document.written_findings):
        earlier, found = numbering_of(member, catalog).moves, mentions(member)
        if isinstance(member, Check):
            if not earlier and _is_ahead(member, moves):
                continue
            found |= _computed_names(member)
        records.setdefault(record_name(member), {}).update(_composed(found, earlier, moves))
    return {name: record for name, record in records.items() if record}


def _composed(
    written: Iterable[str], earlier: Mapping[str, str], moves: Mapping[str, str]
) -> dict[str, str]:
    record = {}
    for mention in sorted(written):
        last = earlier.get(mention, mention)
        now = last if last == GONE else moves.get(last, moves.get(last.rpartition(" ")[2], last))
        if number_in(now) != number_in(mention):
            record[mention] = now
    return record


def _is_ahead(check: Check, moves: Mapping[str, str]) -> bool:
    """Whether it was written for the revision before the import, and so has the new numbers."""
    if check.item is None:
        return not check.section
    old = {equation.number for equation in check.item.equations}
    new = {number_in(moves[f"({number})"]) for number in old}
    claimed = _claimed(check)
    return new <= claimed and not old <= claimed


def _claimed(check: Check) -> set[str | None]:
    return set(map(check.equation_of, declared_claims(check.function)))


def _computed_names(check: Check) -> set[str]:
    """Its item's equations that no literal name claims: it may put their numbers together."""
    if check.is_stub or not check.item:
        return set()
    literal = _claimed(check)
    written = {now: then for then, now in check.numbering.moves.items()}
    rest = (f"({e.number})" for e in check.item.equations if e.number not in literal)
    return {written.get(mention, mention) for mention in rest}


def _links(document: Document) -> set[str]:
    """The numbers in the document's list of links to a formalization."""
    path = document.folder / _LINKS
    text = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
    items = {f"#{number}" for number in re.findall(r'"number":\s*(\d+)', text)}
    return items | {f"({number})" for number in re.findall(r'"equation":\s*"([^"]+)"', text)}
