import pytest

from femcheck.engine.cases import explore


@pytest.fixture
def drawn():
    """`drawn(strategy, count)` lists what a run would draw."""

    def draw(strategy, count=80):
        values = []
        explore({"x": lambda: strategy}, {}, count, 0, lambda case: values.append(case["x"]))
        return values

    return draw
