"""Families of points, sound or flat, their faces, and points placed by their weights."""

from fractions import Fraction

from femcheck.arithmetic import Vector, absolute, combination, total
from femcheck.errors import require
from femcheck.strategies.deferred import Draw, Strategy, composite, st
from femcheck.strategies.linear import matrices, nonzero_scalars, vectors
from femcheck.theory.affine import Points
from femcheck.theory.faces import opposite_vertices, subfamily
from femcheck.theory.integers import IndexMap

SLIVER = Fraction(1, 10**4)
SCALES = (Fraction(1),) * 4 + (Fraction(10**6), Fraction(1, 10**6))


@composite
def point_families(draw: Draw, d: int, n: int, rank: int | None = None) -> Points:
    """n + 1 points of R^d that span an affine space of dimension `rank`, or of any.

    A third of them are huge or tiny, and one in six is a sliver: the last point is brought close
    to the isobarycenter of the others.
    """
    require(d >= 1 and n >= 0, "a family has at least one point, in a dimension d ≥ 1")
    origin = draw(vectors(d))
    v = [origin, *(origin + edge for edge in draw(matrices(d, n, rank=rank)).columns)]
    if n >= 1 and draw(st.integers(0, 5)) == 5:
        v[n] = combination([(1 - SLIVER) / n] * n + [SLIVER], v)
    scale = draw(st.sampled_from(SCALES))
    return tuple(scale * v_i for v_i in v)


def independent_families(d: int, n: int) -> Strategy[Points]:
    """n + 1 affinely independent points of R^d."""
    return point_families(d, n, rank=n)


def simplices(d: int) -> Strategy[Points]:
    """d + 1 affinely independent points of R^d, of either orientation."""
    return point_families(d, d, rank=d)


def vertex_families(d: int) -> Strategy[Points]:
    """Any d + 1 points of R^d: independent more often than not, and otherwise of any rank."""
    return point_families(d, d)


@composite
def flat_vertex_families(draw: Draw, d: int) -> Points:
    """d + 1 points of R^d that are not affinely independent, of every rank below d."""
    require(d >= 1, "vertices need d ≥ 1")
    return draw(point_families(d, d, rank=draw(st.integers(0, d - 1))))


@composite
def injective_maps(draw: Draw, l: int, d: int) -> IndexMap:
    """Injective maps from [0..l] to [0..d], which pick an l-face; they shrink to the identity."""
    require(0 <= l <= d, "an injective map from [0..l] to [0..d] needs l in [0..d]")
    unused = list(range(d + 1))
    return tuple(unused.pop(draw(st.integers(0, d - j))) for j in range(l + 1))


@composite
def convex_weights(draw: Draw, n: int) -> Vector:
    """n + 1 weights ≥ 0 of sum 1, of which some are often 0."""
    require(n >= 0, "there is at least one weight")
    masses = [draw(st.sampled_from((0, 1, 2, 3, 5, 11))) for _ in range(n + 1)]
    masses[draw(st.integers(0, n))] += 1
    return Vector(masses) / sum(masses)


@composite
def weights(draw: Draw, n: int) -> Vector:
    """n + 1 weights of sum 1: convex half the time, and otherwise of any sign."""
    require(n >= 0, "there is at least one weight")
    if not draw(st.booleans()):
        return draw(convex_weights(n))
    rest = draw(vectors(n))
    return Vector([1 - total(rest), *rest])


@composite
def points_around(draw: Draw, v: Points) -> Vector:
    """Points inside the hull of v, on its boundary, beside it in its affine space, or anywhere."""
    x = combination(draw(weights(len(v) - 1)), v)
    return x + draw(vectors(len(x))) if draw(st.integers(0, 3)) == 3 else x


@composite
def neighbours(draw: Draw, v: Points, i: int, j: int) -> Points:
    """Cells across face i of the cell v. That face is their face j, its vertices in any order."""
    l = len(v) - 2
    shared = subfamily(opposite_vertices(v, i), draw(injective_maps(l, l)))
    foot = combination(draw(weights(l)), shared)
    apex = foot + absolute(draw(nonzero_scalars())) * (foot - v[i])
    return (*shared[:j], apex, *shared[j:])
