"""Who cites whom, according to the proofs and to the appendices that list their citations."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from femcheck.catalog.latex.expand import Expansion
from femcheck.catalog.latex.outline import Outline, Proof, Reference
from femcheck.errors import InputError

# From (index of the citing item, index of the cited one) to the offset where it is written.
Edges = dict[tuple[int, int], int]

_ENTRY_BOUNDARY = re.compile(r"\\item(?![A-Za-z])|\\end\{description\}")
_DIRECT = re.compile(r"cites\s+explicitly|has\s+no\s+explicit\s+citation")
_DUAL = re.compile(r"(is|are)\s+explicitly\s+cited\s+in\s+the\s+proof\s+of")


@dataclass
class Citations:
    """Proofs, edges and external labels, by the index of their item."""

    proofs: dict[int, list[Proof]] = field(default_factory=dict)
    edges: Edges = field(default_factory=dict)
    external: dict[int, set[str]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def citations(expansion: Expansion, outline: Outline) -> Citations:
    return _Resolver(expansion, outline).run()


class _Resolver:
    def __init__(self, expansion: Expansion, outline: Outline) -> None:
        self.expansion, self.outline = expansion, outline
        by_start = {item.start: index for index, item in enumerate(outline.items)}
        self.index = {label: by_start[start] for label, start in outline.aliases.items()}
        self.found = Citations()

    def run(self) -> Citations:
        for proof in self.outline.proofs:
            named = (self.index[label] for label in proof.proves if label in self.index)
            if (owner := next(named, proof.follows)) is not None:
                self.found.proofs.setdefault(owner, []).append(proof)
        direct, dual = self._appendices()
        proved = self._from_proofs(by_name_only=direct is not None)
        accounts = {"the proof": proved, "the citation appendix": direct, "the dual appendix": dual}
        self._compare({name: edges for name, edges in accounts.items() if edges is not None})
        self.found.edges = (direct or {}) | proved
        self._refuse_cycles()
        self._report_dangling()
        return self.found

    def _is_external(self, label: str) -> bool:
        prefixes = self.outline.external_prefixes
        return label not in self.outline.labels and any(re.match(p, label) for p in prefixes)

    def _from_proofs(self, by_name_only: bool) -> Edges:
        r"""`\uses` settles what a statement cites; failing that, the references in its proof do.

        A document that lists its citations cites by number and name, and only mentions by number.
        """
        edges: Edges = {}
        for index, item in enumerate(self.outline.items):
            proofs = self.found.proofs.get(index, [])
            cited = [reference for proof in proofs for reference in proof.references]
            if by_name_only:
                cited = [r for r in cited if r.command in ("nameref", "thref", "uses")]
            declared = [r for r in cited if r.command == "uses"]
            for reference in (declared or cited) + [
                r for r in item.references if r.command == "uses"
            ]:
                target = self.index.get(reference.label)
                if self._is_external(reference.label):
                    self.found.external.setdefault(index, set()).add(reference.label)
                elif target is not None and (target != index or reference.command == "uses"):
                    edges.setdefault((index, target), reference.offset)
        return edges

    def _appendices(self) -> tuple[Edges | None, Edges | None]:
        """The edges in lists of "The proof of A cites explicitly: B, C", and in their duals."""
        text, references = self.expansion.text, self.outline.references
        offsets = [reference.offset for reference in references]
        bounds = [found.start() for found in _ENTRY_BOUNDARY.finditer(text)]
        lists: dict[re.Pattern[str], Edges] = {}
        for start, end in pairwise(bounds):
            for phrase in (_DIRECT, _DUAL) if text.startswith(r"\item[", start) else ():
                if words := phrase.search(text, start, end):
                    first, middle, last = (
                        bisect_left(offsets, x) for x in (start, words.end(), end)
                    )
                    edges = lists.setdefault(phrase, {})
                    for head in list(self._known(references[first:middle]))[:1]:
                        for other, offset in self._known(references[middle:last]).items():
                            edges[(head, other) if phrase is _DIRECT else (other, head)] = offset
        return lists.get(_DIRECT), lists.get(_DUAL)

    def _known(self, references: list[Reference]) -> dict[int, int]:
        return {self.index[r.label]: r.offset for r in references if r.label in self.index}

    def _name(self, index: int) -> str:
        item = self.outline.items[index]
        return item.label or f"{item.style.heading} {item.printed}"

    def _compare(self, accounts: dict[str, Edges]) -> None:
        every = {edge: at for edges in reversed(accounts.values()) for edge, at in edges.items()}
        for edge, offset in sorted(every.items()):
            if lacking := [name for name, edges in accounts.items() if edge not in edges]:
                having = [name for name in accounts if name not in lacking]
                self.found.problems.append(
                    f"{self.expansion.place(offset)}: {self._name(edge[0])} cites "
                    f"{self._name(edge[1])} in {' and '.join(having)}, "
                    f"but not in {' or '.join(lacking)}"
                )

    def _refuse_cycles(self) -> None:
        sorter: TopologicalSorter[int] = TopologicalSorter()
        for source, target in self.found.edges:
            sorter.add(source, target)
        try:
            sorter.prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
            place = self.expansion.place(self.found.edges[cycle[0], cycle[1]])
            names = " → ".join(map(self._name, cycle))
            raise InputError(f"{place}: the citations form a cycle, {names}") from None

    def _report_dangling(self) -> None:
        """In a statement or a proof, a dangling reference may be a lost citation."""
        outline = self.outline
        inside = {r for passage in (*outline.items, *outline.proofs) for r in passage.references}
        said: set[str] = set()
        for reference in outline.references:
            if reference.label not in outline.labels and not self._is_external(reference.label):
                place = self.expansion.place(reference.offset)
                message = f"{place}: dangling reference to {reference.label}"
                if message not in said:
                    said.add(message)
                    (self.found.problems if reference in inside else self.found.warnings).append(
                        message
                    )
