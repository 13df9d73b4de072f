"""Whether a numbering of the unknowns makes piecewise polynomials continuous (Remark 1627)."""

import json
import operator
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from pathlib import Path
from typing import Any

from femcheck.audit.cell import Point
from femcheck.audit.element import Reader, dimension_of_points
from femcheck.audit.evidence import Evidence
from femcheck.audit.functions import listing
from femcheck.audit.linear import Number, Rows, rough, size
from femcheck.audit.result import CONTINUITY, Check, Violation, spell
from femcheck.audit.table import read_text
from femcheck.errors import InputError

FORMAT = 1


@dataclass(frozen=True)
class Mesh:
    """`cells[c]` lists the points that are the element's vertices on cell c, in their order.

    `unknowns[c][i]` is the global unknown of function i on that cell. Points and cells are
    counted from `first_index`; the unknowns are any integers.
    """

    points: Any
    cells: Any
    unknowns: Any
    first_index: int = 0

    @property
    def shape(self) -> tuple[int, int]:
        """The dimension of the cells, and the number of unknowns on each."""
        cells, unknowns = _integers(self.cells, "cells"), _integers(self.unknowns, "unknowns")
        if len(cells) != len(unknowns):
            raise InputError(f"the mesh has {len(cells)} cells and unknowns for {len(unknowns)}")
        return len(cells[0]) - 1, len(unknowns[0])


def read_mesh(path: Path) -> Mesh:
    """Read a JSON object whose keys are the fields of `Mesh`."""
    text = read_text(path)
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid JSON: {error}") from None
    keys = ("points", "cells", "unknowns")
    if not isinstance(content, dict) or not all(key in content for key in keys):
        raise InputError(f'{path} must be a JSON object with "points", "cells" and "unknowns"')
    if content.get("format", FORMAT) != FORMAT:
        raise InputError(f"{path} has format {content['format']!r:.20}: femcheck reads {FORMAT}")
    points, cells, unknowns = (content[key] for key in keys)
    return Mesh(points, cells, unknowns, content.get("first_index", 0))


def does_not_jump(evidence: Evidence, coefficients: Rows, mesh: Mesh) -> Check:
    """Compare the two traces of every global basis function on every inner face.

    A trace is a polynomial of degree k, so by Lemma 1628 the face's Lagrange nodes decide.
    """
    fit, allowances = evidence.fit, evidence.on_coefficients
    basis, first = fit.basis, mesh.first_index
    if (shape := mesh.shape) != (basis.d, fit.n):
        raise InputError(
            f"a cell of the mesh has {shape[0] + 1} vertices and {shape[1]} unknowns, "
            f"and the element has {basis.d + 1} and {fit.n}"
        )
    points, cells = _geometry(mesh)
    unknowns = _integers(mesh.unknowns, "unknowns")
    support = [
        [(i, x) for i, x in enumerate(row) if size(x) > allowance.accept]
        for row, allowance in zip(coefficients, allowances, strict=True)
    ]

    @cache
    def nodes_on(corners: tuple[int, ...]) -> list[int]:
        """The Lagrange nodes of the face with these local vertices, in an order set by theirs."""
        keys = {tuple(e[c] for c in corners): j for j, e in enumerate(basis.exponents)}
        return [keys[key] for key in sorted(keys) if sum(key) == basis.k]

    violations, shared, doubtful = [], 0, False
    for face, pair in _inner_faces(cells, first):
        shared += 1
        local = [tuple(cells[c].index(v) for v in face) for c in pair]
        at_fault: set[int] = set()
        largest = (0.0, 0)
        for here, there in zip(nodes_on(local[0]), nodes_on(local[1]), strict=True):
            jumps: dict[int, Number] = defaultdict(int)
            for sign, c, j in ((1, pair[0], here), (-1, pair[1], there)):
                for i, x in support[j]:
                    jumps[unknowns[c][i]] += sign * x
            allowance = allowances[here].plus(allowances[there])
            for unknown, jump in jumps.items():
                status = allowance.status(size(jump))
                doubtful |= status == "undecided"
                if status == "fails":
                    at_fault.add(unknown)
                    largest = max(largest, (size(jump), here))
        if at_fault:
            weights = [basis.nodes[largest[1]][c] for c in local[0]]
            where = _mean([points[v] for v in face], weights)
            names = tuple(v + first for v in face), (pair[0] + first, pair[1] + first)
            violations.append(_violation(*names, sorted(at_fault), where, largest[0]))
    if not shared:
        return Check(CONTINUITY, "undecided", "no two cells of the mesh share a face")
    if doubtful and not violations:
        return Check(CONTINUITY, "undecided", "the digits do not tell a jump from rounding")
    return Check.of(CONTINUITY, violations)


def _violation(
    face: tuple[int, ...], cells: tuple[int, int], unknowns: list[int], x: Point, jump: float
) -> Violation:
    point = tuple(map(rough, x))
    message = (
        f"across the face [{listing(face)}] between cells {cells[0]} and {cells[1]}, the "
        f"functions of unknowns {listing(unknowns)} jump, by {jump:.3g} at {spell(point)}"
    )
    number = CONTINUITY.number
    return Violation(number, message, None, None, point, 0.0, jump, face, cells, tuple(unknowns))


def _mean(points: Sequence[Point], weights: Sequence[Number]) -> Point:
    axes = zip(*points, strict=True)
    return tuple(sum(map(operator.mul, weights, axis)) / sum(weights) for axis in axes)


def _geometry(mesh: Mesh) -> tuple[list[Point], list[list[int]]]:
    """The points, and the cells counted from 0. Points at the same place become the first one."""
    first = mesh.first_index
    if type(first) is not int or first not in (0, 1):
        raise InputError(f"the mesh's first_index must be 0 or 1, not {first!r:.20}")
    points = Reader().points(mesh.points, "the mesh's points", dimension_of_points(mesh.points))
    earliest: dict[Point, int] = {}
    merged = [earliest.setdefault(x, i) for i, x in enumerate(points)]
    cells = []
    for c, cell in enumerate(_integers(mesh.cells, "cells"), start=first):
        if not all(0 <= v - first < len(points) for v in cell):
            raise InputError(
                f"cell {c} is {cell}, and the points are numbered from {first} to "
                f"{len(points) - 1 + first} (first_index says where the numbers start)"
            )
        cells.append([merged[v - first] for v in cell])
        if len(set(cells[-1])) < len(cell):
            raise InputError(f"cell {c} is {cell}: two of its vertices coincide")
    return points, cells


def _inner_faces(
    cells: Sequence[Sequence[int]], first: int
) -> Iterator[tuple[tuple[int, ...], list[int]]]:
    sides = defaultdict(list)
    for c, cell in enumerate(cells):
        for face in combinations(sorted(cell), len(cell) - 1):
            sides[face].append(c)
    for face, around in sides.items():
        if len(around) > 2:
            vertices, owners = (listing([i + first for i in x]) for x in (face, around))
            raise InputError(f"the face [{vertices}] belongs to more than two cells: {owners}")
        if len(around) == 2:
            yield face, around


def _integers(rows: Any, what: str) -> list[list[int]]:
    try:
        table = [[operator.index(x) for x in row] for row in rows]
    except TypeError:
        table = []
    if not table or not table[0]:
        raise InputError(f"the mesh's {what} must be lists of integers, one for each cell")
    for c, row in enumerate(table):
        if len(row) != len(table[0]):
            raise InputError(f"{what}[{c}] has {len(row)} entries, and {what}[0] {len(table[0])}")
    return table
