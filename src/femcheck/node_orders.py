"""The orders in which file formats and libraries list the Lagrange nodes of a simplex.

An order is the list of the nodes' multi-indices (Definition 1588), so it is a permutation of A^d_k.
`audit` compares an element with these orders, and `mesh` reads cells in them.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import TypeAlias

from femcheck.theory.multi_indices import MultiIndex, indices_up_to, length

Order: TypeAlias = Sequence[MultiIndex]
Weights: TypeAlias = tuple[int, ...]
"""k times the barycentric coordinates of a node: its multi-index, preceded by k − |α|."""
Faces: TypeAlias = Sequence[Sequence[int]]

GMSH, VTK, ABAQUS, REPORT = "Gmsh", "VTK", "Abaqus", "RR-9557"

_TRIANGLE_EDGES = ((0, 1), (1, 2), (2, 0))
_GMSH_TETRAHEDRON = (
    *(*_TRIANGLE_EDGES, (3, 0), (3, 2), (3, 1)),
    *((0, 2, 1), (0, 1, 3), (0, 3, 2), (3, 1, 2)),
)
_VTK_TETRAHEDRON = (
    *(*_TRIANGLE_EDGES, (0, 3), (1, 3), (2, 3)),
    *((0, 1, 3), (2, 3, 1), (0, 3, 2), (0, 2, 1)),
)


def weights(k: int, alpha: MultiIndex) -> Weights:
    return (k - length(alpha), *alpha)


def _lexicographic(d: int, k: int) -> Order:
    """Row by row, the first coordinate running fastest."""
    return sorted(indices_up_to(d, k), key=lambda alpha: alpha[::-1])


def _face_by_face(d: int, k: int, faces: Faces, inside: Callable[[int, int], Order]) -> Order:
    """The vertices, the nodes inside each of `faces`, and those inside the cell.

    The nodes inside an l-face are those of a smaller simplex, of degree k − l − 1.
    """

    def nodes_inside(face: Sequence[int]) -> Iterator[MultiIndex]:
        l = len(face) - 1
        if k > l:
            for beta in (inside if l > 1 else _lexicographic)(l, k - l - 1):
                on_face = dict(zip(face, weights(k - l - 1, beta), strict=True))
                yield tuple(on_face.get(i, -1) + 1 for i in range(1, d + 1))

    if k == 0:
        return indices_up_to(d, 0)
    vertices = [(i,) for i in range(d + 1)]
    return [alpha for face in (*vertices, *faces, range(d + 1)) for alpha in nodes_inside(face)]


def _nested(tetrahedron: Faces, d: int, k: int) -> Order:
    faces = ((), _TRIANGLE_EDGES, tetrahedron)[d - 1]
    return _face_by_face(d, k, faces, partial(_nested, tetrahedron))


def _abaqus(d: int, k: int) -> Order:
    return _lexicographic(d, k) if d == 1 else _nested(_VTK_TETRAHEDRON, d, k)


def _ideas(d: int, k: int) -> Order:
    """Around the base, then up the edges to the apex."""
    nodes = _nested(_VTK_TETRAHEDRON, d, k)
    walk = ((0, 2, 1), (0, 3, 1, 4, 2, 5), (0, 4, 1, 5, 2, 6, 7, 8, 9, 3))[d - 1]
    return [nodes[i] for i in walk] if k == 2 else nodes


def _basix(d: int, k: int) -> Order:
    faces = [face for l in range(1, d) for face in [*combinations(range(d + 1), l + 1)][::-1]]
    return _face_by_face(d, k, faces, _lexicographic)


_ORDERS: dict[str, Callable[[int, int], Order]] = {
    GMSH: partial(_nested, _GMSH_TETRAHEDRON),
    VTK: partial(_nested, _VTK_TETRAHEDRON),
    ABAQUS: _abaqus,
    "Basix": _basix,
    "I-DEAS": _ideas,
    "lexicographic": _lexicographic,
    REPORT: indices_up_to,
}
CONVENTIONS = tuple(_ORDERS)
_UP_TO_QUADRATIC = (ABAQUS, "I-DEAS")


def conventions(d: int, k: int) -> list[str]:
    """The names of the conventions that have cells of dimension d and degree k."""
    names = [name for name in CONVENTIONS if k <= 2 or name not in _UP_TO_QUADRATIC]
    return names if d <= 3 else ["lexicographic", REPORT]


def node_order(convention: str, d: int, k: int) -> Order:
    """The multi-index of each node in turn.

    >>> node_order(VTK, 2, 2)
    [(0, 0), (2, 0), (0, 2), (1, 0), (1, 1), (0, 1)]
    """
    return list(_ORDERS[convention](d, k))
