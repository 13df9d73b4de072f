"""Signs that some of the columns taken for functions hold something else."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from femcheck.audit.inputs.table.columns import Columns, Roles, fits
from femcheck.audit.inputs.table.names import family
from femcheck.audit.scalars import listing

_MOST_SEARCHED = 300  # columns, among which every run of neighbours is tried


def doubt(columns: Columns, roles: Roles, *, is_unnamed: bool) -> str:
    """The plainest such sign, or "". Names of one family, such as N1 to N6, are believed."""
    functions = roles.functions
    families = defaultdict(list)
    for j in functions:
        families[family(columns.plain[j])].append(j)
    numbered = [members for key, members in families.items() if "#" in key]

    def spelled(chosen: Sequence[int]) -> str:
        return listing([repr(columns.grid.names[j][:40]) for j in chosen])

    def besides(chosen: Sequence[int]) -> str:
        others = [j for j in functions if j not in chosen]
        return f", and femcheck cannot tell what is in {spelled(others)}" if others else ""

    if not columns.sum_to_one(functions):
        for j in (*roles.ignored, *roles.derivatives) if len(functions) < _MOST_SEARCHED else ():
            if roles.ignored.get(j) != "as asked" and columns.sum_to_one([*functions, j]):
                return f"the functions sum to 1 only with {spelled([j])}, which is not named as one"
    if numbered == [functions] and not is_unnamed:
        return ""
    for run in (*numbered, *_runs(roles, is_unnamed)) if columns.grid.rows[1:] else ():
        if run != functions and len(run) > 1 and columns.sum_to_one(run):
            ends = f"{spelled(run[:1])} to {spelled(run[-1:])}"
            return f"{ends} sum to 1 as shape functions do{besides(run)}"
    if not is_unnamed and columns.sum_to_one(functions):
        return ""
    if (
        not is_unnamed
        and len(numbered) == 1
        and numbered[0][1:]
        and fits(roles.d, len(numbered[0]))
    ):
        return f"{spelled(numbered[0])} are named as the functions{besides(numbered[0])}"
    if fits(roles.d, len(functions)):
        return ""
    return (
        f"{len(functions)} columns are left for the functions ({spelled(functions)}), "
        f"and no P_k in dimension {roles.d} has that many"
    )


def _runs(roles: Roles, is_unnamed: bool) -> Iterator[list[int]]:
    """Neighbouring columns that could be the functions. Without names, the dimension may be off."""
    every = sorted([*roles.coordinates, *roles.functions]) if is_unnamed else roles.functions
    shortest = 2 if len(every) <= _MOST_SEARCHED else len(every) - 5
    for start in range(min(len(every), roles.d + 5)):
        for end in range(len(every), start + shortest - 1, -1):
            if fits(roles.d, end - start) or (is_unnamed and end == len(every)):
                yield every[start:end]
