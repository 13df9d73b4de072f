"""Graphs as SVG whose nodes are links. An arrow goes from a statement to a proof that cites it."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from html import escape
from itertools import starmap

import networkx as nx
from markupsafe import Markup

from femcheck.report.entries import Entry
from femcheck.report.layout import Layout, curve, lay_out, packed
from femcheck.report.trace import Division, Trace
from femcheck.report.words import readable

Edge = tuple[int, int]

_COLUMN = 840 + 520j
_SCREEN = 1450 + 800j
_MOST_NAMED = 24
_MOST_ROUTED = 80
_LINE_HEIGHT = 13
_CORNERS = {"def": 0, "thm": 3}
_ARROWHEAD = (
    '<marker id="tip" viewBox="0 -3 6 6" markerWidth="6" markerHeight="6" orient="auto"'
    ' markerUnits="userSpaceOnUse"><path d="M0-2.6 5.5 0 0 2.6z"/></marker>'
)
_ROCQ_MARKS = {"ready": "▷", "admitted": "□"}


@dataclass(frozen=True)
class Node:
    key: str
    page: str
    title: str
    heading: str
    classes: str
    lines: tuple[str, ...] = ()
    """Its name, under the heading."""
    mark: str = ""
    """What the Rocq layer shows in its corner."""

    @cached_property
    def size(self) -> complex:
        lines = self.lines
        width = max([6 * len(self.heading) + 18, *(5.4 * len(line) + 18 for line in lines)])
        return complex(2 * round(width / 2), 22 + _LINE_HEIGHT * len(lines) + 3 * bool(lines))


class Graphs:
    """`rocq` gives the numbers of statements a state on the Rocq layer."""

    def __init__(self, trace: Trace, rocq: Mapping[int, str]) -> None:
        self.trace, self.rocq = trace, rocq

    def neighbourhood(self, entry: Entry) -> Markup | None:
        cited = [citation.target for citation in self.trace.cites(entry)]
        citing = [citation.source for citation in self.trace.cited_by(entry)]
        if not cited + citing:
            return None
        return self._of([*cited, entry, *citing], f"Around {entry}", entry, _COLUMN)

    def cone(self, entry: Entry) -> Markup | None:
        """All that it rests on; None if its neighbourhood shows that already."""
        below = self.trace.below(entry)
        if len(below) == len(self.trace.cites(entry)):
            return None
        return self._of([*below, entry], f"All that {entry} rests on", entry, _SCREEN)

    def whole(self) -> Markup:
        trace = self.trace
        shown = [e for e in trace.entries if e.is_statement or trace.cites(e) or trace.cited_by(e)]
        return self._of(shown, "All the statements", None, _SCREEN)

    def sections(self) -> Markup:
        """The sections, and the chapters that have statements outside any."""
        trace = self.trace
        home = {entry: trace.trail(entry)[:2][-1] for entry in trace.statements}
        divisions = list(dict.fromkeys(home.values()))
        edges = {
            (divisions.index(home[citation.target]), divisions.index(division))
            for entry, division in home.items()
            for citation in trace.cites(entry)
            if home.get(citation.target, division) is not division
        }
        nodes = [_section_node(d, [e for e in home if home[e] is d]) for d in divisions]
        direct, _ = _reduced(sorted(edges))
        layout = lay_out([node.size for node in nodes], direct, across=False)
        return _svg(nodes, layout, [], "How the sections rest on one another")

    def _of(self, entries: list[Entry], title: str, centre: Entry | None, room: complex) -> Markup:
        """With the statements' names if they fit in `room`, and with their numbers otherwise."""
        place = {entry.number: i for i, entry in enumerate(entries)}
        direct, implied = _reduced(
            [
                (place[cited], i)
                for i, entry in enumerate(entries)
                for cited in (entry.item.cites if entry.item else ())
                if cited in place
            ]
        )
        nodes = [self._node(entry, entry is centre) for entry in entries]
        if len(nodes) <= _MOST_NAMED:
            names = [_wrapped(entry.name, columns=21, most=3) for entry in entries]
            named = [replace(node, lines=name) for node, name in zip(nodes, names, strict=True)]
            layout = lay_out([node.size for node in named], direct, across=True)
            if layout.size.real <= room.real and layout.size.imag <= room.imag:
                return _svg(named, layout, implied, title)
        layout = lay_out([node.size for node in nodes], direct, across=True)
        if len(nodes) > _MOST_ROUTED:
            layout = packed(layout, nodes[0].size)
        return _svg(nodes, layout, implied, title)

    def _node(self, entry: Entry, is_centre: bool) -> Node:
        name = f": {readable(entry.name)}" if entry.name else ""
        state = entry.state.word + ", blocked" * entry.is_blocked
        rocq = self.rocq.get(entry.item.number) if entry.item else None
        return Node(
            key=str(entry.number),
            page=entry.page,
            title=f"{entry}{name} ({state}{f'; Rocq: {rocq}' if rocq else ''})",
            heading=f"{entry.state.glyph} {entry.short}",
            classes=entry.classes + " centre" * is_centre,
            mark=_ROCQ_MARKS.get(rocq, "■") if rocq else "",
        )


def _section_node(division: Division, statements: list[Entry]) -> Node:
    number, title = division.section.number, readable(division.section.title)
    holding = sum(entry.holds for entry in statements)
    tones = ("bad", "warn", "quiet", "good")
    state = min((entry.state for entry in statements), key=lambda s: tones.index(s.tone))
    glyph = "✓" if holding == len(statements) else state.glyph
    return Node(
        key=number,
        page=f"sections.html#s{number}",
        title=f"{number} {title} ({holding} of {len(statements)} hold)",
        heading=f"§{number}  {glyph} {holding}/{len(statements)}",
        classes=f"lem {state.tone}" + " blocked" * all(entry.is_blocked for entry in statements),
        lines=_wrapped(division.section.title, columns=34, most=1),
    )


@cache
def _wrapped(name: str, columns: int, most: int) -> tuple[str, ...]:
    return tuple(textwrap.wrap(readable(name), columns, max_lines=most, placeholder=" …"))


def _reduced(edges: list[Edge]) -> tuple[list[Edge], list[Edge]]:
    """The edges of the transitive reduction, and the others. Sections may form a cycle."""
    graph: nx.DiGraph[int] = nx.DiGraph(edges)
    if not nx.is_directed_acyclic_graph(graph):
        return edges, []
    kept = nx.transitive_reduction(graph).edges
    return [edge for edge in edges if edge in kept], [edge for edge in edges if edge not in kept]


def _svg(nodes: Sequence[Node], layout: Layout, implied: list[Edge], title: str) -> Markup:
    """By f-strings, with each text escaped: a template takes seconds over all the graphs."""

    def path(edge: Edge, points: list[complex]) -> str:
        ends = escape(" ".join(nodes[end].key for end in edge))
        return f'<path data-edge="{ends}" d="M{_pairs(points[:1])}C{_pairs(points[1:])}"/>'

    def shortcut(tail: int, head: int) -> str:
        start = layout.centres[tail] + nodes[tail].size.real / 2
        return path((tail, head), curve(start, layout.centres[head] - nodes[head].size.real / 2))

    width, height = round(layout.size.real), round(layout.size.imag)
    return Markup(
        f'<svg class="graph" role="group" aria-label="{escape(title)}" width="{width}"'
        f' height="{height}" viewBox="0 0 {width} {height}" style="--width:{width}px">{_ARROWHEAD}'
        f'<g class="edges implied">{"".join(starmap(shortcut, implied))}</g>'
        f'<g class="edges">{"".join(starmap(path, layout.curves.items()))}</g>'
        f"{''.join(map(_box, nodes, layout.centres))}</svg>"
    )


def _box(node: Node, centre: complex) -> str:
    width, height, middle = int(node.size.real), int(node.size.imag), int(node.size.real / 2)
    texts = [f'<text x="{middle}" y="15">{escape(node.heading)}</text>']
    texts += [
        f'<text class="name" x="{middle}" y="{16 + _LINE_HEIGHT * i}">{escape(line)}</text>'
        for i, line in enumerate(node.lines, 1)
    ]
    texts += [f'<text class="mark" x="{width}" y="5">{node.mark}</text>'] if node.mark else []
    corner = _CORNERS.get(node.classes.split()[0], 11)
    return (
        f'<a href="{escape(node.page)}" class="{node.classes}" data-node="{escape(node.key)}"'
        f' transform="translate({_pairs([centre - node.size / 2])})">'
        f"<title>{escape(node.title)}</title>"
        f'<rect width="{width}" height="{height}" rx="{corner}"/>{"".join(texts)}</a>'
    )


def _pairs(points: Sequence[complex]) -> str:
    return " ".join(f"{point.real:.0f},{point.imag:.0f}" for point in points)
