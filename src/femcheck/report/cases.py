"""The cases of a result as a table over its first two sizes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from femcheck.engine.results import Cell


@dataclass(frozen=True)
class CaseTable:
    """With one size there is one row, whose value is None. Further sizes are `summed` over."""

    across: str
    down: str | None
    summed: tuple[str, ...]
    columns: list[int]
    rows: dict[int | None, list[int]]


def case_table(grid: Sequence[Cell]) -> CaseTable | None:
    """
    >>> case_table([Cell({"d": 1, "k": 0}, 5), Cell({"d": 2, "k": 1}, 7)]).rows
    {1: [5, 0], 2: [0, 7]}
    """
    names = list(grid[0].sizes) if grid else []
    if not names:
        return None
    down, across = names[0] if names[1:] else None, names[:2][-1]
    counts: Counter[tuple[int | None, int]] = Counter()
    for cell in grid:
        counts[cell.sizes.get(down or ""), cell.sizes.get(across, 0)] += cell.cases
    columns = sorted({column for _, column in counts})
    values = sorted({row for row, _ in counts}, key=lambda row: row or 0)
    rows = {row: [counts[row, column] for column in columns] for row in values}
    return CaseTable(across, down, tuple(names[2:]), columns, rows)
