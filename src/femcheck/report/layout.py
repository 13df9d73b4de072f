"""Placing boxes and the arrows between them, by Graphviz's `dot`."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import redirect_stderr
from dataclasses import dataclass
from io import StringIO

from pygraphviz import AGraph

_POINTS_PER_INCH = 72
_MARGIN = 8
_ARROWHEAD = 5
_PACKED_GAP = 3
_SCREEN_SHAPE = 2.2
_MOST_POLISHED = 400
_HASTY = "splines=line; nslimit=0.05; mclimit=0.1; remincross=false;"
"""Without these, the time of `dot` grows much faster than the graph."""


@dataclass(frozen=True)
class Layout:
    """In pixels from the top left corner; a point is a complex number."""

    size: complex
    centres: list[complex]
    curves: dict[tuple[int, int], list[complex]]
    """The control points of each edge's cubic curve, which leaves room for an arrowhead."""


def lay_out(sizes: Sequence[complex], edges: Sequence[tuple[int, int]], across: bool) -> Layout:
    """Edges join positions in `sizes`, and go from left to right if `across`, or else downwards."""
    lines = [
        "rankdir=LR; ranksep=0.42;" if across else "ranksep=0.22;",
        "nodesep=0.13; mclimit=0.5;",
        _HASTY if len(sizes) > _MOST_POLISHED else "",
        f'node [shape=box, fixedsize=true, label=""]; edge [arrowsize={_ARROWHEAD / 10}];',
        *(
            f"{i} [width={box.real / _POINTS_PER_INCH}, height={box.imag / _POINTS_PER_INCH}];"
            for i, box in enumerate(sizes)
        ),
        *(f"{tail} -> {head};" for tail, head in edges),
    ]
    with redirect_stderr(StringIO()):  # pygraphviz warns that a large graph may be slow
        drawn = AGraph(string=f"digraph {{{' '.join(lines)}}}").draw(format="plain", prog="dot")
    (_, _, *extent), *rows = (line.split() for line in drawn.decode().splitlines())
    width, height = (float(inches) * _POINTS_PER_INCH + 2 * _MARGIN for inches in extent)

    def point(x: str, y: str) -> complex:
        return complex(float(x), -float(y)) * _POINTS_PER_INCH + complex(_MARGIN, height - _MARGIN)

    centres, curves = [0j] * len(sizes), {}
    for row in rows:
        match row:
            case ["node", i, x, y, *_]:
                centres[int(i)] = point(x, y)
            case ["edge", tail, head, count, *rest]:
                xy = rest[: 2 * int(count)]
                curves[int(tail), int(head)] = list(map(point, xy[::2], xy[1::2]))
    return Layout(complex(width, height), centres, curves)


def packed(layout: Layout, box: complex) -> Layout:
    """A layout across in the shape of a screen: its columns of boxes closed up, in their order.

    `dot` leaves room for every edge to pass between the boxes. Here edges go behind them.
    """
    columns: defaultdict[int, list[int]] = defaultdict(list)
    for i, centre in sorted(enumerate(layout.centres), key=lambda pair: pair[1].imag):
        columns[round(centre.real)].append(i)
    pitch = box.imag + _PACKED_GAP
    height = max(layout.size.real / _SCREEN_SHAPE, pitch * max(map(len, columns.values())))
    if height >= layout.size.imag:
        return layout
    centres = list(layout.centres)
    for column in columns.values():
        y = -pitch / 2
        for rank, i in enumerate(column):
            lowest = height - pitch * (len(column) - rank - 0.5)
            y = min(max(centres[i].imag * height / layout.size.imag, y + pitch), lowest)
            centres[i] = complex(centres[i].real, y + _MARGIN)
    half = box.real / 2
    curves = {(a, b): curve(centres[a] + half, centres[b] - half) for a, b in layout.curves}
    return Layout(complex(layout.size.real, height + 2 * _MARGIN), centres, curves)


def curve(start: complex, end: complex) -> list[complex]:
    """From the right side of one box to the left side of another, arching over those between."""
    end -= _ARROWHEAD
    reach = (end - start).real
    bend = complex(max(0.45 * reach, 14), -0.05 * max(reach - 40, 0))
    return [start, start + bend, end - bend.conjugate(), end]
