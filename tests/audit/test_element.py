import math
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest

from femcheck.audit import Element, audit, permutation
from femcheck.errors import InputError

P1 = Element([0.0, 1.0], [0.0, 1.0], lambda xs: [[1 - x, x] for x in xs])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            {"values": lambda xs: 1 / 0},
            r"values\(points\) raised ZeroDivisionError.*test_element.py",
        ),
        ({"values": lambda xs: sys.exit(3)}, "raised SystemExit"),
        ({"values": lambda xs: None}, "one entry per point, 28, and is None"),
        ({"values": lambda xs: [xs, xs]}, "one entry per point, 28, and has 2"),
        ({"values": lambda xs: [[x] for x in xs]}, r"\[0\] must have one entry per node, 2,"),
        ({"values": lambda xs: [[x, None] for x in xs]}, r"\[0\]\[1\] is None.*point 0 is 0"),
        ({"values": lambda xs: [[x, 1j] for x in xs]}, "1j, not a finite real"),
        ({"values": lambda xs: [[x, "1"] for x in xs]}, "not a finite real"),
        ({"values": [[1, 0]]}, "lacks the function"),
        ({"gradients": lambda xs: [[(1, 0), (1, 0)] for _ in xs]}, "one entry per axis, 1,"),
        ({"vertices": [(0, 0), (1, 0)]}, "dimension 2 has 3 vertices, not 2"),
        ({"vertices": [(0, 0), (1, 0), (0, 1), (1, 1)]}, "dimension 2 has 3 vertices, not 4"),
        ({"vertices": [(0, 0), (1, 0), (0,)]}, "one entry per coordinate, 2, and has 1"),
        ({"vertices": [0, math.inf]}, r"vertices\[1\] is inf"),
        ({"nodes": []}, "list of points"),
        ({"degree": -1}, "degree must be"),
    ],
)
def test_a_broken_element_gets_one_line(change, message):
    with pytest.raises(InputError, match=message):
        audit(replace(P1, **change))


def test_any_object_with_the_attributes_will_do():
    assert audit(SimpleNamespace(vertices=[0, 1], nodes=[0, 1], values=P1.values)).passes()
    with pytest.raises(InputError, match="lacks nodes, values"):
        audit(SimpleNamespace(vertices=[0, 1]))


def test_whole_coordinates_do_not_force_fractions_on_the_code():
    def values(xs):
        return [[1 - x, float.fromhex(x.hex())] for x in xs]

    assert audit(Element([0, 1], [0, 1], values)).passes()


@pytest.mark.parametrize(
    ("dtype", "bits"), [("int64", 53), ("float32", 24), ("float64", 53), ("longdouble", 53)]
)
def test_numpy_nodes_get_numpy_points(dtype, bits):
    np = pytest.importorskip("numpy")
    corners = np.array([[0, 0], [1, 0], [0, 1]], dtype)
    result = audit(Element(corners, corners, lambda x: np.column_stack([1 - x.sum(axis=1), x])))
    assert (result.verdict, result.precision) == ("conforms", f"{bits}-bit floats")


def test_the_permutation_takes_a_function_to_its_place_in_the_other(lagrange):
    element = lagrange(1, 2)
    turned = Element(
        element.vertices,
        [*element.nodes[1:], element.nodes[0]],
        lambda xs: [[*row[1:], row[0]] for row in element.values(xs)],
    )
    assert permutation(audit(element), audit(turned)) == (2, 0, 1)
    with pytest.raises(InputError, match="differ in dimension or degree"):
        permutation(audit(element), audit(P1))
