"""How far a document is formalized, and what can be proved next."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import networkx as nx

from femcheck.catalog.graph import citation_graph
from femcheck.engine.document import Document
from femcheck.engine.finding import Finding
from femcheck.rocq.declarations import State
from femcheck.rocq.library import library_of
from femcheck.rocq.scan import Link, Problem, Scan

_PRECEDENCE: tuple[State, ...] = ("admitted", "proved", "defined")


@dataclass(frozen=True)
class Ready:
    """A statement that is not formalized, while all that its proof cites is.

    `unblocks` counts the statements that wait for it, directly or through others that wait.
    `findings` are those about the statement or its proof.
    """

    number: int
    unblocks: int
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Formalization:
    """`partial` means that no tree was read: the links are the few that the document knows.

    `instances` are declarations about a special case or a counterexample. They count for nothing.
    """

    document: Document
    links: tuple[Link, ...]
    partial: bool
    instances: tuple[Link, ...] = ()
    problems: tuple[Problem, ...] = ()

    def state(self, number: int) -> State | None:
        """Admitted as soon as one of its links is. None without a link whose state is known."""
        states = {link.state for link in self.links if link.number == number}
        return next((state for state in _PRECEDENCE if state in states), None)

    @cached_property
    def formalized(self) -> frozenset[int]:
        """The statements that have a link, and none that is admitted."""
        admitted = {link.number for link in self.links if link.state == "admitted"}
        return frozenset(link.number for link in self.links) - admitted

    @cached_property
    def ready(self) -> tuple[Ready, ...]:
        """Those that unblock most come first, then the document's order decides."""
        catalog = self.document.catalog
        waiting = citation_graph(catalog)
        waiting.remove_nodes_from(
            {*waiting} - {item.number for item in catalog.statements} | self.formalized
        )
        ready = [
            Ready(n, len(nx.ancestors(waiting, n)), tuple(self.document.findings_about(n)))
            for n in waiting
            if not waiting[n]
        ]
        return tuple(sorted(ready, key=lambda entry: (-entry.unblocks, entry.number)))


def formalization(
    document: Document, tree: Path | None, map_file: Path | None = None
) -> Formalization:
    """Scan `tree`, with `map_file` in place of its own map; without a tree, the known links.

    >>> from femcheck.engine.document import load_document
    >>> known = formalization(load_document(), None)
    >>> known.partial, known.links[0].number, known.links[0].declaration
    (True, 1424, 'FE')
    """
    library = library_of(document)
    if tree is None:
        known = (Link(link.number, link.equation, link.declaration) for link in library.links)
        return Formalization(document, _in_order(known), partial=True)
    scan = Scan(document.catalog, library.key, tree, map_file)
    problems = tuple(dict.fromkeys(scan.problems))
    return Formalization(
        document, _in_order(scan.links), False, _in_order(scan.instances), problems
    )


def _in_order(links: Iterable[Link]) -> tuple[Link, ...]:
    return tuple(sorted(dict.fromkeys(links), key=lambda link: link.number))
