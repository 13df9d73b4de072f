"""From an element or a table to its audit."""

import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flint import ctx

from femcheck.audit.inputs.cell import Cell, nearest_degree, require_size
from femcheck.audit.inputs.element import Reader, blaming
from femcheck.audit.inputs.mesh import Mesh
from femcheck.audit.inputs.table import Table, read_table
from femcheck.audit.measurements.allowances import Evidence
from femcheck.audit.measurements.basis import probe_weights
from femcheck.audit.measurements.linear import SPARE_BITS
from femcheck.audit.measurements.nearest_polynomials import Fit
from femcheck.audit.measurements.point_values import sample_element, sample_table
from femcheck.audit.measurements.printed_digits import Printed
from femcheck.audit.measurements.tolerance import Precision
from femcheck.audit.scalars import DOUBLE, MultiIndex, rough
from femcheck.audit.statements.sequence import completed, examine, nondegenerate, preliminaries
from femcheck.audit.verdict.exact_or_rounded import Readings
from femcheck.audit.verdict.result import Audit, Check
from femcheck.errors import InputError


def audit(
    subject: Any,
    *,
    degree: int | None = None,
    vertices: Any = None,
    mesh: Mesh | None = None,
    tolerance: float | None = None,
) -> Audit:
    """Judge an element (see `Element`), or the table at a path, against the report.

    The degree follows from the number of functions unless it is given. `vertices` are those of a
    table's cell. With a `mesh`, continuity is checked as well. `tolerance` is the error allowed
    in a value, in place of the one that follows from the input's precision.

    >>> from femcheck.audit import Element
    >>> def values(points):
    ...     return [[x / 2, 1 - x / 2] for x in points]
    >>> result = audit(Element(vertices=[0, 2], nodes=[2, 0], values=values))
    >>> result.verdict, result.order, result.precision
    ('conforms', ((1,), (0,)), 'exact')
    """
    if tolerance is not None and not 1e-270 <= tolerance < 1:
        raise InputError(f"the tolerance must be above 0 and below 1, not {tolerance}")
    if isinstance(subject, str | os.PathLike):
        return _audit_table(read_table(Path(subject)), degree, vertices, mesh, tolerance)
    if vertices is not None:
        raise InputError("vertices go with a table: an element declares its own")
    return _audit_element(subject, degree, mesh, tolerance)


def permutation(first: Audit, second: Audit) -> tuple[int, ...]:
    """For each function of the first element, its place in the second."""
    if (first.dimension, first.degree) != (second.dimension, second.degree):
        raise InputError(f"{first.name} and {second.name} differ in dimension or degree")
    for result in (first, second):
        if not result.has_order:
            raise InputError(f"{result.name} has no node order to compare: {result.reason}")
    places = {alpha: i for i, alpha in enumerate(second.order)}
    return tuple(places[alpha] for alpha in first.order)


def probe_points(d: int, k: int, vertices: Any = None) -> list[tuple[float, ...]]:
    """Good points at which to tabulate an element, on the reference cell by default."""
    require_size(d, k)
    cell = _cell(d, vertices)
    if cell.flat:
        raise InputError(nondegenerate(cell, 0).violations[0].message)
    return [tuple(map(rough, cell.point(w))) for w in probe_weights(d, k)]


def audit_of_flat_cell(name: str, vertices: Any, k: int | None, mesh: Mesh | None) -> Audit | None:
    """The audit of any element on these vertices, if they are flat."""
    if vertices and (cell := _cell(len(vertices) - 1, vertices)).flat:
        return _Case(name, cell, k or 0, [nondegenerate(cell, 0)], mesh).result()
    return None


@dataclass(frozen=True)
class _Case:
    """What is known of a subject before any of its values is judged."""

    name: str
    cell: Cell
    k: int
    first_checks: list[Check]
    mesh: Mesh | None

    @property
    def can_proceed(self) -> bool:
        return all(check.status == "holds" for check in self.first_checks)

    def result(
        self,
        precision: str = "not examined",
        checks: Iterable[Check] = (),
        order: tuple[MultiIndex | None, ...] = (),
    ) -> Audit:
        vertices = tuple(tuple(map(rough, v)) for v in self.cell.vertices)
        every = completed([*self.first_checks, *checks], self.mesh)
        return Audit(self.name, self.cell.d, self.k, vertices, precision, every, order)

    def judge(self, fit: Fit, precision: Precision) -> Audit:
        order = tuple(None if j is None else fit.basis.indices[j] for j in fit.order)
        checks = examine(Evidence(fit, precision), self.mesh)
        return self.result(precision.description, checks, order if fit.coefficients else ())


def _audit_element(
    element: Any, degree: int | None, mesh: Mesh | None, tolerance: float | None
) -> Audit:
    with blaming("the element"):
        missing = [key for key in ("vertices", "nodes", "values") if not hasattr(element, key)]
        if missing or not callable(element.values):
            raise InputError(
                "an element has vertices, nodes and a function values(points), and this "
                f"{type(element).__name__} lacks {', '.join(missing) or 'the function'}"
            )
        geometry = Reader()
        cell = Cell(geometry.simplex(element.vertices))
        nodes = geometry.points(element.nodes, "nodes", cell.d)
        degree = getattr(element, "degree", None) if degree is None else degree
        k = nearest_degree(cell.d, len(nodes)) if degree is None else int(degree)
        name = str(getattr(element, "name", "") or type(element).__name__)
    case = _Case(name, cell, k, preliminaries(cell, geometry.unit, k, len(nodes)), mesh)
    if not case.can_proceed:
        return case.result()
    sample, precision = sample_element(element, cell, k, nodes, geometry)
    precision = _overridden(precision, tolerance)
    with _bits_for(precision):
        return case.judge(Fit(sample, exact=precision.exact), precision)


def _audit_table(
    table: Table, degree: int | None, vertices: Any, mesh: Mesh | None, tolerance: float | None
) -> Audit:
    cell, count = _cell(len(table.points[0]), vertices), len(table.functions)
    k = nearest_degree(cell.d, count) if degree is None else degree
    case = _Case(table.name, cell, k, preliminaries(cell, 0, k, count), mesh)
    if not case.can_proceed:
        return case.result()
    printed = Printed(table, cell)
    readings = Readings(sample_table(table, cell, k), printed, case.judge)
    precision = _overridden(printed.with_exact_points, tolerance)
    with _bits_for(precision):
        return readings.fairest() if tolerance is None else readings.under(precision)


def _cell(d: int, vertices: Any) -> Cell:
    require_size(d, 0)
    if vertices is None:
        return Cell.reference(d)
    cell = Cell(Reader().simplex(vertices))
    if cell.d != d:
        raise InputError(f"the vertices are in dimension {cell.d}, not {d}")
    return cell


def _overridden(precision: Precision, tolerance: float | None) -> Precision:
    if tolerance is None:
        return precision
    return Precision(f"a given tolerance of {tolerance:g}", tolerance=tolerance)


@contextmanager
def _bits_for(precision: Precision) -> Iterator[None]:
    finest = min(filter(None, (precision.unit, precision.tolerance, DOUBLE)))
    with ctx.workprec(SPARE_BITS - round(math.log2(finest))):
        yield
