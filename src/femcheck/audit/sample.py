"""The evidence on an element: its values at points, and how precisely they are known."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from flint import fmpq

from femcheck.audit.cell import Basis, Cell, Point, scattered_weights
from femcheck.audit.element import Reader, blaming, in_form_of
from femcheck.audit.linear import Number, Rows, rough, size
from femcheck.audit.result import spell
from femcheck.audit.table import Entry, Table
from femcheck.audit.tolerance import DOUBLE, SINGLE, Precision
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


class Digits(NamedTuple):
    """The format of printed numbers, which the longest show: 0.5 beside 0.333333 is 0.500000."""

    significant: int
    last: int

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Digits | None":
        """None if nothing was rounded: integers, or fractions with a few short decimals."""
        entries = list(entries)
        decimals = [(e.digits, e.last) for e in entries if e.digits]
        if all(last == 0 for _, last in decimals):
            return None
        digits = cls(max(n for n, _ in decimals), min(last for _, last in decimals))
        has_fractions = any(entry.digits is None for entry in entries)
        return None if has_fractions and digits.significant < 4 else digits

    def place(self, entry: Entry) -> int:
        """The power of ten at which an entry was rounded."""
        if not entry.digits:
            return self.last
        return max(self.last, entry.last + entry.digits - self.significant)


class Printed:
    """The ways to read the digits of a table."""

    def __init__(self, table: Table, cell: Cell) -> None:
        self.table, self.cell = table, cell
        self._values = Digits.of(entry for row in table.values for entry in row)
        self._points = Digits.of(entry for row in table.points for entry in row)

    @cached_property
    def with_exact_points(self) -> Precision:
        """The values were rounded, and the points are as written."""
        if not (digits := self._values):
            return Precision()
        entries = [entry for row in self.table.values for entry in row]
        worst = SINGLE if all(_fits(entry, 24) for entry in entries) else DOUBLE
        unit = DOUBLE
        if digits.significant > 17 and not all(_fits(entry, 53) for entry in entries):
            unit = 10.0 ** -min(digits.significant - 1, 270)
        errors = [size(_half(max(map(digits.place, row)))) for row in self.table.values]
        single = worst == SINGLE and all(_fits(e, 24) for row in self.table.points for e in row)
        blur = 2 * (SINGLE if single else unit) * self.cell.reach
        description = f"{digits.significant}-digit values"
        return Precision(description, unit, worst, errors, [blur] * len(errors))

    @cached_property
    def with_rounded_points(self) -> Precision:
        """The coordinates were rounded too, and so perhaps were those of the vertices."""
        finer, digits = self.with_exact_points, self._points
        if not digits:
            return finer
        twice = 1 if all(c.q == 1 for v in self.cell.vertices for c in v) else 2
        blurs = [
            twice * self.cell.blur([_half(digits.place(entry)) for entry in row])
            + max(finer.points[:1], default=0)
            for row in self.table.points
        ]
        description = f"{finer.description} at {digits.significant}-digit points"
        return Precision(description, finer.unit, finer.worst_unit, finer.values, blurs)


def _half(place: int) -> Number:
    return fmpq(10) ** place / 2


def _fits(entry: Entry, bits: int) -> bool:
    """Whether the entry is what a binary float of that many bits prints as."""
    if not entry.digits:
        return True
    mantissa, exponent = math.frexp(float(entry.value))
    nearest = round(mantissa * 2**bits) * fmpq(2) ** (exponent - bits)
    return bool(abs(nearest - entry.value) <= _half(entry.last))
