import pytest

from femcheck.prover.explorer import explore


@pytest.fixture
def verdict():
    """verdict(program) is "proved", the values that refute it, or the reason why it is neither."""

    def judge(program, steps=100_000_000):
        found = explore(program, steps)
        if found.refutation:
            source = found.refutation.source()
            return [source.real() for _ in found.refutation.branch.reals]
        return found.doubt or "proved"

    return judge
