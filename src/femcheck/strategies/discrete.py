"""Multi-indices, and functions between small finite sets."""

from collections.abc import Collection

from femcheck.strategies.deferred import Draw, Strategy, composite, st
from femcheck.theory.multi_indices import MultiIndex

_LARGEST_COMPONENT = 5
_LARGEST_SET = 4


def multi_indices(d: int) -> Strategy[MultiIndex]:
    """Elements of N^d, with small components."""
    return st.tuples(*[st.integers(0, _LARGEST_COMPONENT)] * d)


def multi_indices_near(alpha: MultiIndex) -> Strategy[MultiIndex]:
    """α itself, α with some components changed, or its components in another order."""
    changed = st.tuples(*[st.just(a) | st.integers(0, _LARGEST_COMPONENT) for a in alpha])
    return st.just(alpha) | changed | st.permutations(alpha).map(tuple)


@composite
def tables_into(draw: Draw, values: Collection[int]) -> dict[int, int]:
    """Functions from some [0..n−1], perhaps empty, to `values`."""
    if not values:
        return {}
    return dict(enumerate(draw(st.lists(st.sampled_from(list(values)), max_size=_LARGEST_SET))))


@composite
def tables_onto(draw: Draw, values: Collection[int]) -> dict[int, int]:
    """Surjections from some [0..n−1] to `values`, injective or not."""
    repeated = draw(tables_into(values)).values()
    return dict(enumerate(draw(st.permutations([*values, *repeated]))))
