"""Symfem builds the same shape functions by inverting a matrix in SymPy."""

from fractions import Fraction
from importlib.util import find_spec

import pytest
import sympy

from femcheck.arithmetic import Polynomial, Vector
from femcheck.theory.lagrange import lagrange_shape_functions, reference_element
from femcheck.theory.nodes import reference_nodes
from femcheck.theory.simplex import reference_vertices

CELLS = {1: "interval", 2: "triangle", 3: "tetrahedron"}
SIZES = [(d, k) for d, top in ((1, 8), (2, 5), (3, 3)) for k in range(top + 1)]


@pytest.mark.parametrize(("d", "k"), SIZES)
def test_shape_functions_equal_symfem_s(needs, monkeypatch, tmp_path, d, k):
    needs(find_spec("symfem"), "symfem")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    import symfem

    element = symfem.create_element(CELLS[d], "Lagrange", k)
    expected = {}
    for dof, function in zip(element.dofs, element.get_basis_functions(), strict=True):
        terms = sympy.Poly(function.as_sympy(), *symfem.symbols.x[:d]).as_dict()
        node = Vector(Fraction(str(x)) for x in dof.dof_point())
        expected[node] = Polynomial(d, {alpha: str(a) for alpha, a in terms.items()})

    nodes = reference_nodes(d, k).values()
    by_formula = lagrange_shape_functions(reference_vertices(d), k).values()
    by_definition = reference_element(d, k).shape_functions()
    assert [expected[node] for node in nodes] == list(by_formula) == list(by_definition)
