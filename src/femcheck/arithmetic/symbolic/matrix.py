"""Gaussian elimination on symbols.

It first runs as if no pivot could vanish, and then asks once about their product, which is a minor
of the matrix. Where that minor is not zero, the rank and the reduced form are those just found.
Where it is zero, the elimination runs again and asks about each pivot.
"""

from dataclasses import dataclass
from operator import mul

from femcheck.arithmetic.protocol import Native, Rows
from femcheck.arithmetic.symbolic.scalar import Oracle, Poly, Symbolic, ratio_of


@dataclass(frozen=True)
class _Row:
    """A row is `scale` times `entries`, which are polynomials without a common divisor."""

    scale: Symbolic
    entries: list[Poly]

    def cleared(self, top: list[Poly], column: int) -> "_Row":
        """The row, less the multiple of `top` that makes its entry in `column` zero."""
        if not self.entries[column]:
            return self
        ring = self.scale.oracle.ring
        theirs, ours = ring.reduced(self.entries[column], top[column])
        pairs = zip(self.entries, top, strict=True)
        entries = [ring.times(ours, a) - ring.times(theirs, b) if a or b else a for a, b in pairs]
        return _primitive(self.scale.scaled(ring.one, ours), entries)


@dataclass(frozen=True)
class _Pivot:
    column: int
    row: _Row
    swaps: int

    @property
    def value(self) -> Symbolic:
        return self.row.scale.scaled(self.row.entries[self.column], self.row.scale.oracle.ring.one)


def _primitive(scale: Symbolic, entries: list[Poly]) -> _Row:
    common, entries = scale.oracle.ring.without_content(entries)
    return _Row(scale.scaled(common, scale.oracle.ring.one), entries)


def _eliminated(rows: Rows, oracle: Oracle, asking: bool) -> list[_Pivot]:
    ring, rest, pivots = oracle.ring, [], []
    for row in rows:
        entries, den = ring.over_one_denominator([ratio_of(a, oracle) for a in row])
        rest.append(_primitive(Symbolic(*ring.reduced(ring.one, den), oracle), entries))
    for column in range(len(rows[0])):
        filled = [i for i, row in enumerate(rest) if row.entries[column]]
        for i in sorted(filled, key=lambda i: _weight(rest[i], column)):
            pivot = _Pivot(column, rest[i], i)
            if not asking or pivot.value:
                del rest[i]
                rest = [row.cleared(pivot.row.entries, column) for row in rest]
                pivots.append(pivot)
                break
            entries = rest[i].entries
            rest[i] = _Row(rest[i].scale, [*entries[:column], ring.zero, *entries[column + 1 :]])
    return pivots


def _weight(row: _Row, column: int) -> tuple[int, ...]:
    """Small pivots keep the expressions small, and constant ones raise no question."""
    entry, scale = row.entries[column], row.scale.num
    degree = int(entry.total_degree() + scale.total_degree())
    return len(entry) * len(scale), degree, sum(map(len, row.entries))


def _pivots(rows: Rows, oracle: Oracle) -> list[_Pivot]:
    pivots = _eliminated(rows, oracle, asking=False)
    parts = [(p.row.scale.num, p.row.scale.den) for p in pivots]
    parts += [(p.row.entries[p.column], oracle.ring.one) for p in pivots]
    return _eliminated(rows, oracle, asking=True) if oracle.product_is_zero(parts) else pivots


def rank(rows: Rows, oracle: Oracle) -> int:
    return len(_pivots(rows, oracle))


def echelon(rows: Rows, oracle: Oracle) -> Rows:
    reduced: list[tuple[int, _Row]] = []
    for pivot in _pivots(rows, oracle):
        reduced = [(j, row.cleared(pivot.row.entries, pivot.column)) for j, row in reduced]
        reduced.append((pivot.column, pivot.row))
    return [
        [Symbolic(*oracle.ring.reduced(a, row.entries[j]), oracle).lowered() for a in row.entries]
        for j, row in reduced
    ]


def determinant(rows: Rows, oracle: Oracle) -> Native:
    """It asks nothing: the product of the pivots, in lowest terms, is the determinant anywhere."""
    pivots, ring = _eliminated(rows, oracle, asking=False), oracle.ring
    value = Symbolic(ring.one if len(pivots) == len(rows) else ring.zero, ring.one, oracle)
    for pivot in pivots:
        value *= -pivot.value if pivot.swaps % 2 else pivot.value
    return value.lowered()


def multiply(left: Rows, right: Rows) -> Rows:
    columns = list(zip(*right, strict=True))
    return [[sum(map(mul, row, column)) for column in columns] for row in left]
