import json
from itertools import pairwise
from xml.etree.ElementTree import fromstring

import networkx as nx
import pygraphviz
import pytest

SIZES = {
    "json": lambda text: tuple(len(part) for part in json.loads(text).values()),
    "graphml": lambda text: (len(graph := nx.parse_graphml(text)), len(graph.edges)),
    "dot": lambda text: (len(graph := pygraphviz.AGraph(string=text)), len(graph.edges())),
    "svg": lambda text: (text.count('class="node"'), text.count('class="edge"')),
}


@pytest.mark.parametrize(
    ("arguments", "size"),
    [
        ((), (226, 553)),
        (("--reduced",), (226, 395)),
        (("1363-1364", "--no-dependencies"), (1, 0)),
        (("1357",), (1, 0)),
    ],
)
def test_what_the_graph_holds(command, arguments, size):
    assert SIZES["json"](command("graph", *arguments)[1]) == size


def test_ids_are_numbers_unless_externals_are_asked_for(command):
    graph = json.loads(command("graph", "Th 1626")[1])
    assert [type(node["id"]) for node in graph["nodes"]] == [int] * 150
    assert {"source": 1626, "target": 1625} in graph["edges"]
    nodes = json.loads(command("graph", "--externals")[1])["nodes"]
    assert [node["kind"] for node in nodes if isinstance(node["id"], str)] == ["external"] * 19


@pytest.mark.parametrize("format", SIZES)
def test_formats_keep_names_as_text(command, written, paper, tmp_path, format):
    name = r'<b>"x" \&amp; \textbackslash N\textbackslash'
    command("import", written(paper.replace("two means", name)), "--out", tmp_path / "catalog.json")
    status, output, _ = command("graph", "--document", tmp_path, "--format", format)
    assert (status, SIZES[format](output)) == (0, (3, 2))
    if format in ("svg", "graphml"):
        assert '<b>"x" &amp; \\N\\' in "".join(fromstring(output).itertext())


def test_why_gives_a_chain_of_citations(command, catalog):
    status, output, _ = command("why", "Th 1626", "l:prop-binom-coef", "--json")
    chain = json.loads(output)
    assert (status, chain[0], chain[-1]) == (0, 1626, 1364)
    assert all(cited in catalog.by_number[number].cites for number, cited in pairwise(chain))


def test_why_without_a_chain(command):
    assert command("why", 1364, 1626, "--json")[:2] == (1, "[]\n")
    assert "femcheck why 1626 1364" in command("why", 1364, 1626)[1]


def test_impact(command, catalog):
    resting = {1625}
    for _ in catalog.items:
        resting |= {item.number for item in catalog.items if resting.intersection(item.cites)}
    assert json.loads(command("impact", 1625, "--json")[1]) == sorted(resting - {1625})
    assert "* Theorem 1626  unisolvence of P^d_k" in command("impact", 1625)[1]
    assert "Nothing rests on it." in command("impact", 1632)[1]


@pytest.mark.parametrize(
    "arguments", [("why", 1626, 7), ("impact", "x"), ("graph", "--json", "--format", "dot")]
)
def test_bad_usage_gets_one_line(command, arguments):
    status, output, errors = command(*arguments)
    assert (status, output, errors.count("\n")) == (2, "", 1)
