"""Placing boxes and the arrows between them, by Graphviz's `dot`."""

from collections.abc import Sequence
from dataclasses import dataclass

from pygraphviz import AGraph

_POINTS_PER_INCH = 72
_MARGIN = 8
_ARROWHEAD = 5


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
        f"rankdir={'LR' if across else 'TB'}; ranksep=0.42; nodesep=0.13; mclimit=0.5;",
        f'node [shape=box, fixedsize=true, label=""]; edge [arrowsize={_ARROWHEAD / 10}];',
        *(
            f"{i} [width={box.real / _POINTS_PER_INCH}, height={box.imag / _POINTS_PER_INCH}];"
            for i, box in enumerate(sizes)
        ),
        *(f"{tail} -> {head};" for tail, head in edges),
    ]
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
