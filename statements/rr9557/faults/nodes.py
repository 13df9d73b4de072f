"""Mistakes in the Lagrange nodes, the linear forms and the element."""

from femcheck.engine import Fault
from femcheck.theory import lagrange, nodes

FAULTS = [
    Fault(
        "nodes-over-k-plus-one",
        "The nodes are at α/(k+1), so they fall short of the last face.",
        nodes.lagrange_nodes,
        "edge / k",
        "edge / (k + 1)",
    ),
    Fault(
        "nodes-without-origin",
        "The nodes are measured from 0 instead of from v_0.",
        nodes.lagrange_nodes,
        "v[0] + combination",
        "combination",
    ),
    Fault(
        "nodes-from-vertices",
        "The nodes step along the vertices v_i instead of along the edges v_i − v_0.",
        nodes.lagrange_nodes,
        "edges_from(v, 0)",
        "v[1:]",
    ),
    Fault(
        "nodes-miss-last-layer",
        "The nodes stop at length k − 1, as in a loop with a strict bound.",
        nodes.lagrange_nodes,
        "indices_up_to(d, k)",
        "indices_up_to(d, k - 1)",
    ),
    Fault(
        "constant-node-at-vertex",
        "The node of degree 0 is v_0 instead of the isobarycenter.",
        nodes.lagrange_nodes,
        "isobarycenter(v)",
        "v[0]",
    ),
    Fault(
        "constant-element-on-all-vertices",
        "Degree 0 gets the nodes of degree 1, to avoid dividing by k.",
        lagrange.lagrange_element,
        "lagrange_forms(v, k)",
        "lagrange_forms(v, max(k, 1))",
    ),
    Fault(
        "constant-element-without-node",
        "Degree 0 gets no node, since there is no edge to divide.",
        nodes.lagrange_nodes,
        "{zero_index(d): isobarycenter(v)}",
        "{}",
    ),
    Fault(
        "sub-vertices-at-vertices",
        "The sub-vertices have index k e_i instead of (k−1) e_i.",
        nodes.sub_vertices,
        "times=k - 1",
        "times=k",
    ),
    Fault(
        "sub-vertices-two-steps-short",
        "The sub-vertices have index (k−2) e_i, counting the nodes of an edge from 1.",
        nodes.sub_vertices,
        "times=k - 1",
        "times=k - 2",
    ),
    Fault(
        "forms-at-reference-nodes",
        "The forms of any cell evaluate at the reference nodes.",
        lagrange.lagrange_forms,
        "lagrange_nodes(v, k)",
        "reference_nodes(dimension_of(v), k)",
    ),
    Fault(
        "reference-forms-of-next-degree",
        "The reference forms take k for the number of inner nodes of an edge.",
        lagrange.reference_forms,
        "reference_nodes(d, k)",
        "reference_nodes(d, k + 1)",
    ),
    Fault(
        "shape-functions-not-normalized",
        "The product formula for the shape functions lacks its factorials.",
        lagrange.lagrange_shape_functions,
        " * Fraction(1, j + 1)",
        "",
    ),
]
