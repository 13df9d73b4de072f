import math
from fractions import Fraction
from itertools import product

import pytest

from femcheck.audit import Element, probe_points


def solve(rows, right):
    """Gauss–Jordan elimination in whatever numbers it is given."""
    rows = [[*row, *extra] for row, extra in zip(rows, right, strict=True)]
    n = len(rows)
    for j in range(n):
        rows[j:] = sorted(rows[j:], key=lambda row: -abs(row[j]))
        rows[j] = [x / rows[j][j] for x in rows[j]]
        for i in set(range(n)) - {j}:
            rows[i] = [x - rows[i][j] * y for x, y in zip(rows[i], rows[j], strict=True)]
    return [row[n:] for row in rows]


def make_lagrange(d, k, vertices=None, number=float, move=lambda x: x, hessians=False):
    """A user's element: monomials in reference coordinates, nodes in lexicographic order.

    `move` displaces the reference nodes, which gives a nodal element on other points.
    """
    vertices = vertices or [[int(i == j + 1) for j in range(d)] for i in range(d + 1)]
    origin, *others = vertices = [tuple(map(number, v)) for v in vertices]
    jacobian = [[v[axis] - origin[axis] for v in others] for axis in range(d)]
    powers = [alpha for alpha in product(range(k + 1), repeat=d) if sum(alpha) <= k]
    places = [
        move([number(a) / k if k else number(1) / (d + 1) for a in alpha]) for alpha in powers
    ]

    def identity(n):
        return [[number(int(i == j)) for j in range(n)] for i in range(n)]

    def dot(x, y):
        return sum(a * b for a, b in zip(x, y, strict=True))

    def monomials(x, *axes):
        return [
            number(math.prod(math.perm(a, axes.count(j)) for j, a in enumerate(alpha)))
            * math.prod(x[j] for j, a in enumerate(alpha) for _ in range(a - axes.count(j)))
            for alpha in powers
        ]

    inverse = solve(jacobian, identity(d))
    columns = list(zip(*solve(map(monomials, places), identity(len(powers))), strict=True))

    def at(point, *axes):
        step = [x - o for x, o in zip(point, origin, strict=True)]
        row = monomials([dot(line, step) for line in inverse], *axes)
        return [dot(row, column) for column in columns]

    def gradient(point, *axes):
        along = zip(*(at(point, axis, *axes) for axis in range(d)), strict=True)
        return [[dot(g, column) for column in zip(*inverse, strict=True)] for g in along]

    def hessian(point):
        along = zip(*(gradient(point, axis) for axis in range(d)), strict=True)
        columns = list(zip(*inverse, strict=True))
        return [[[dot(g, c) for c in columns] for g in zip(*h, strict=True)] for h in along]

    return Element(
        vertices,
        [tuple(o + dot(row, x) for o, row in zip(origin, jacobian, strict=True)) for x in places],
        lambda points: [at(point) for point in points],
        lambda points: [gradient(point) for point in points],
        hessians=(lambda points: [hessian(point) for point in points]) if hessians else None,
    )


@pytest.fixture(scope="session")
def lagrange():
    return make_lagrange


@pytest.fixture(scope="session")
def warp():
    """Moves the points of thirds to 3/10 and 7/10, and leaves the centroid of a triangle."""

    def move(x):
        thirds = [round(3 * c) for c in x]
        return x if thirds == [1, 1] else [type(x[0])((0, 3, 7, 10)[t]) / 10 for t in thirds]

    return move


@pytest.fixture
def tabulate(tmp_path):
    """tabulate(element, k, "%.6f") writes a table at the probe points and returns its path."""

    def write(element, k, form="%.17g", *, points=None, point_form=None):
        d = len(element.vertices) - 1
        points = probe_points(d, k, element.vertices) if points is None else points
        if form == "%s":
            points = [[Fraction(str(c)) for c in x] for x in points]
        names = [*(f"x{j + 1}" for j in range(d)), *(f"N{i}" for i in range(len(element.nodes)))]
        rows = [
            [*((point_form or form) % c for c in x), *(form % value for value in values)]
            for x, values in zip(points, element.values(points), strict=True)
        ]
        path = tmp_path / "table.csv"
        path.write_text("".join(",".join(row) + "\n" for row in [names, *rows]))
        return path

    return write
