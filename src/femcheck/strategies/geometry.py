"""Families of points, sound or flat, their faces, and points placed by their weights."""

from fractions import Fraction
from itertools import combinations, permutations

from femcheck.arithmetic import Matrix, Vector, absolute, combination, total
from femcheck.errors import require
from femcheck.strategies.deferred import Arbitrary, Draw, Strategy, composite, covers, st
from femcheck.strategies.linear import matrices, nonzero_scalars, vectors
from femcheck.strategies.shapes import are_numbers, are_points, is_vector
from femcheck.theory.affine import Points
from femcheck.theory.faces import opposite_vertices, subfamily
from femcheck.theory.integers import IndexMap

SLIVER = Fraction(1, 10**4)
SCALES = (Fraction(1),) * 4 + (Fraction(10**6), Fraction(1, 10**6))


def _rank(v: Points) -> int:
    return Matrix([x - v[0] for x in v[1:]]).rank()


def _any_family(draw: Arbitrary, d: int, n: int, rank: int | None = None) -> Points:
    """The symbols are v_0 and the edges from it, on which most expressions are short."""
    require(n >= 0, "a family has at least one point")
    origin = draw(vectors(d))
    return (origin, *(origin + draw(vectors(d)) for _ in range(n)))


@covers(
    _any_family,
    fits=lambda v, d, n, rank=None: are_points(v, n + 1, d),
    where=lambda v, d, n, rank=None: rank is None or _rank(v) == rank,
    words=lambda d, n, rank=None: (
        f"{n + 1} points of R^{d}"
        + ("" if rank is None else f" that span a space of dimension {rank}")
    ),
)
@composite
def point_families(draw: Draw, d: int, n: int, rank: int | None = None) -> Points:
    """n + 1 points of R^d that span an affine space of dimension `rank`, or of any.

    A third of them are huge or tiny, and one in six is a sliver: the last point is brought close
    to the isobarycenter of the others.
    """
    require(n >= 0, "a family has at least one point")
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


@covers(
    lambda draw, d: _any_family(draw, d, d),
    fits=lambda v, d: are_points(v, d + 1, d),
    where=lambda v, d: _rank(v) < d,
    words=lambda d: f"{d + 1} points of R^{d} that are affinely dependent",
)
@composite
def flat_vertex_families(draw: Draw, d: int) -> Points:
    """d + 1 points of R^d that are not affinely independent, of every rank below d."""
    require(d >= 1, "vertices need d ≥ 1")
    return draw(point_families(d, d, rank=draw(st.integers(0, d - 1))))


@covers(
    lambda draw, l, d: draw.choice(permutations(range(d + 1), l + 1)),
    fits=lambda pi, l, d: are_numbers(pi, l + 1),
    where=lambda pi, l, d: len(set(pi) & set(range(d + 1))) == l + 1,
    words=lambda l, d: f"{l + 1} different integers from 0 to {d}",
)
@composite
def injective_maps(draw: Draw, l: int, d: int) -> IndexMap:
    """Injective maps from [0..l] to [0..d], which pick an l-face; they shrink to the identity."""
    require(0 <= l <= d, "an injective map from [0..l] to [0..d] needs l in [0..d]")
    unused = list(range(d + 1))
    return tuple(unused.pop(draw(st.integers(0, d - j))) for j in range(l + 1))


def _any_weights(draw: Arbitrary, n: int) -> Vector:
    rest = draw(vectors(n))
    return Vector([1 - total(rest), *rest])


@covers(
    _any_weights,
    fits=lambda mu, n: is_vector(mu, n + 1),
    where=lambda mu, n: total(mu) == 1 and all(mu_i >= 0 for mu_i in mu),
    words=lambda n: f"{n + 1} weights of sum 1, none negative",
)
@composite
def convex_weights(draw: Draw, n: int) -> Vector:
    """n + 1 weights ≥ 0 of sum 1, of which some are often 0."""
    require(n >= 0, "there is at least one weight")
    masses = [draw(st.sampled_from((0, 1, 2, 3, 5, 11))) for _ in range(n + 1)]
    masses[draw(st.integers(0, n))] += 1
    return Vector(masses) / sum(masses)


@covers(
    _any_weights,
    fits=lambda mu, n: is_vector(mu, n + 1),
    where=lambda mu, n: total(mu) == 1,
    words=lambda n: f"{n + 1} weights of sum 1",
)
@composite
def weights(draw: Draw, n: int) -> Vector:
    """n + 1 weights of sum 1: convex half the time, and otherwise of any sign."""
    require(n >= 0, "there is at least one weight")
    if not draw(st.booleans()):
        return draw(convex_weights(n))
    rest = draw(vectors(n))
    return Vector([1 - total(rest), *rest])


def any_point_around(draw: Arbitrary, v: Points) -> Vector:
    """Any point. In the affine space of v, its symbols are weights: their signs are then plain."""
    frame = v
    if (rank := _rank(v)) < len(v) - 1:
        frame = next(w for w in combinations(v, rank + 1) if _rank(w) == rank)
    if rank == len(v[0]) or draw.choice([True, False]):
        return combination(_any_weights(draw, rank), frame)
    x = v[0] + draw(vectors(len(v[0])))
    draw.assume(_rank((*frame, x)) > rank)
    return x


@covers(
    any_point_around,
    fits=lambda x, v: is_vector(x, len(v[0])),
    words=lambda v: f"a point of R^{len(v[0])}",
)
@composite
def points_around(draw: Draw, v: Points) -> Vector:
    """Points inside the hull of v, on its boundary, beside it in its affine space, or anywhere."""
    x = combination(draw(weights(len(v) - 1)), v)
    return x + draw(vectors(len(x))) if draw(st.integers(0, 3)) == 3 else x


def share_a_face(v: Points, i: int, w: Points, j: int) -> bool:
    """Whether face i of v and face j of w have the same vertices."""
    face, other = opposite_vertices(v, i), opposite_vertices(w, j)
    return all(x in other for x in face) and all(x in face for x in other)


def _lies_across(w: Points, v: Points, i: int, j: int) -> bool:
    face = opposite_vertices(v, i)
    here, there = (Matrix([x - apex for x in face]).determinant() for apex in (v[i], w[j]))
    return share_a_face(v, i, w, j) and (here == 0 or there / here < 0)


@covers(
    fits=lambda w, v, i, j: are_points(w, len(v), len(v[0])),
    where=_lies_across,
    words=lambda v, i, j: f"a cell across face {i} of v, which is its face {j}",
)
@composite
def neighbours(draw: Draw, v: Points, i: int, j: int) -> Points:
    """Cells across face i of the cell v. That face is their face j, its vertices in any order."""
    l = len(v) - 2
    shared = subfamily(opposite_vertices(v, i), draw(injective_maps(l, l)))
    foot = combination(draw(weights(l)), shared)
    apex = foot + absolute(draw(nonzero_scalars())) * (foot - v[i])
    return (*shared[:j], apex, *shared[j:])
