"""Lagrange nodes and sub-vertices (section 9.6). The vertices may be flat."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import TypeAlias

from femcheck.arithmetic import Vector, cached, combination
from femcheck.errors import require
from femcheck.theory.affine import Points, edges_from, isobarycenter
from femcheck.theory.multi_indices import MultiIndex, indices_up_to, unit_index, zero_index
from femcheck.theory.simplex import dimension_of, reference_vertices

Nodes: TypeAlias = Mapping[MultiIndex, Vector]
"""A family of points indexed by multi-indices (Definition 1432)."""


@cached
def lagrange_nodes(v: Points, k: int) -> Nodes:
    """The nodes a_α of P^d_k, for α in A^d_k (Definition 1588).

    >>> lagrange_nodes(reference_vertices(2), 2)[1, 1]
    Vector(['1/2', '1/2'])
    """
    require(len(v) >= 2, "the Lagrange nodes need d ≥ 1", definition=1588)
    d = dimension_of(v)
    if k == 0:
        return MappingProxyType({zero_index(d): isobarycenter(v)})
    steps = [edge / k for edge in edges_from(v, 0)]
    return MappingProxyType(
        {alpha: v[0] + combination(alpha, steps) for alpha in indices_up_to(d, k)}
    )


def reference_nodes(d: int, k: int) -> Nodes:
    """The Lagrange nodes of the reference points (Lemma 1599)."""
    return lagrange_nodes(reference_vertices(d), k)


def sub_vertices(v: Points, k: int) -> Points:
    """v_0 and the nodes of index (k−1) e_i (Definition 1594).

    >>> sub_vertices(reference_vertices(1), 3)
    (Vector([0]), Vector(['2/3']))
    """
    require(k >= 1, "sub-vertices need k ≥ 1", definition=1594)
    a, d = lagrange_nodes(v, k), dimension_of(v)
    return (v[0], *(a[unit_index(d, i, times=k - 1)] for i in range(1, d + 1)))


def sub_nodes(v: Points, k: int) -> Nodes:
    """The nodes of P^d_{k−1} for the sub-vertices (Lemma 1598)."""
    return lagrange_nodes(sub_vertices(v, k), k - 1)
