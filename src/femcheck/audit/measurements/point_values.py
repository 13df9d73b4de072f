"""The values of an element or a table at points, in the one form that the statements judge."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from femcheck.audit.inputs.cell import Cell
from femcheck.audit.inputs.element import Reader, blaming, in_form_of
from femcheck.audit.inputs.table import Table
from femcheck.audit.measurements.basis import Basis, scattered_weights
from femcheck.audit.measurements.tolerance import Precision
from femcheck.audit.scalars import Point, Rows, rough, spell
from femcheck.errors import InputError

SCATTERED = 24
"""Besides the nodes, an element is evaluated at this many points in general position."""
_FAR = 10**6  # cell widths


@dataclass(frozen=True)
class Sample:
    """`values[p][i]` is function i at `points[p]`.

    A table has `lines` and `names`. An element has `nodes`, the `nodal_values` there, and
    perhaps `gradients` at `gradient_points`; its first points are the Lagrange nodes.
    """

    cell: Cell
    basis: Basis
    points: Sequence[Point]
    values: Rows
    lines: Sequence[int] = ()
    names: Sequence[str] = ()
    nodes: Sequence[Point] = ()
    nodal_values: Rows = ()
    gradient_points: Sequence[Point] = ()
    gradients: Sequence[Rows] = field(default=(), repr=False)

    def function(self, i: int) -> str:
        return f"function {i}" + (f" ({self.names[i]})" if self.names else "")


def sample_element(
    element: Any, cell: Cell, k: int, nodes: Sequence[Point], geometry: Reader
) -> tuple[Sample, Precision]:
    """Evaluate an element, whose vertices and nodes `geometry` has read."""
    basis, results = Basis(cell.d, k), Reader()
    types = set(geometry.types)

    def call(method: str, points: Sequence[Point], *inner: tuple[int, str]) -> list[Any]:
        given = in_form_of(element.nodes, types, points)
        geometry.points(given, "points", cell.d)
        with blaming(f"{method}(points)"):
            answer = getattr(element, method)(given)
        rows = results.entries(answer, f"{method}(points)", len(points), "point")
        table = []
        for p, row in enumerate(rows):
            try:
                shape = [(len(nodes), "node"), *inner]
                table.append(results.array(row, f"{method}(points)[{p}]", shape))
            except InputError as error:
                place = spell(tuple(map(rough, points[p]))).strip("()")
                raise InputError(f"{error} (point {p} is {place})") from None
        return table

    scattered = [cell.point(w) for w in scattered_weights(cell.d, SCATTERED)]
    points = [*map(cell.point, basis.nodes), *scattered]
    try:
        values = call("values", [*points, *nodes])
    except InputError:
        if geometry.unit or Fraction in types:
            raise
        types = {float}  # whole coordinates do not show whether the code takes fractions
        values = call("values", [*points, *nodes])
    corners = [*scattered[: SCATTERED // 3], *cell.vertices]
    has_gradients = getattr(element, "gradients", None) is not None
    sample = Sample(
        cell,
        basis,
        points,
        values[: len(points)],
        nodes=nodes,
        nodal_values=values[len(points) :],
        gradient_points=corners,
        gradients=call("gradients", corners, (cell.d, "axis")) if has_gradients else (),
    )
    unit = results.effective_unit
    coarsest = max(unit, geometry.unit)
    blur = 2 * coarsest * cell.reach
    description = f"{round(-math.log2(coarsest))}-bit floats" if coarsest else "exact"
    precision = Precision(description, unit, coarsest, (), [blur] * len(points), blur)
    return sample, precision


def sample_table(table: Table, cell: Cell, k: int) -> Sample:
    points = [tuple(entry.value for entry in row) for row in table.points]
    for line, x in zip(table.lines, points, strict=True):
        if max(map(abs, cell.weights(x))) > _FAR:
            raise InputError(
                f"{table.name}, line {line}: the point is far outside the cell; "
                "are the vertices right?"
            )
    values = [[entry.value for entry in row] for row in table.values]
    return Sample(cell, Basis(cell.d, k), points, values, table.lines, table.functions)
