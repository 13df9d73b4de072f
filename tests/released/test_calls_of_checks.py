"""Each check of RR-9557 can still be called with the keywords that it took in commit 2ab7bc8.

variables.json lists them: the `variables` of each of `load_document().checks` in that commit.
"""

import json
from pathlib import Path

import pytest

from femcheck.engine.cases import explore
from femcheck.engine.document import load_document
from femcheck.engine.settings import EFFORTS

RELEASED = json.loads((Path(__file__).parent / "variables.json").read_text())


def some_cases(check):
    """A few values that meet the hypotheses, at the sizes nearest to 2 that have any."""
    cases = []
    grid = EFFORTS["quick"].grid(check.sizes)
    for sizes in sorted(grid, key=lambda sizes: sum(abs(n - 2) for n in sizes.values())):
        explore(check.variables, sizes, 2, 0, lambda values: cases.append(dict(values)))
        if admitted := [values for values in cases if not check.first_violated(values)]:
            return admitted[-2:]
    pytest.fail(f"no values meet the hypotheses of {check}")


@pytest.mark.parametrize("label", RELEASED)
def test_a_check_takes_its_released_keywords(label):
    check = load_document().checks[label]
    for values in some_cases(check):
        check(**{name: values[name] for name in RELEASED[label].split()})
