"""Sketches of cases, the figures of RR-9557, and the packing of large graphs."""

import shutil
from itertools import combinations
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given
from hypothesis import strategies as st

from femcheck.engine.document import load_document
from femcheck.engine.results import Sample
from femcheck.report.drawing import Figure
from femcheck.report.layout import lay_out, packed
from femcheck.report.pictures import sketch
from rr9557 import figures


def drawn(**points):
    svg = sketch(Sample({}, points))
    return svg and fromstring(svg)


def centres(svg):
    return [(float(dot.get("cx")), float(dot.get("cy"))) for dot in svg.iter("circle")]


def test_a_triangle_is_drawn_to_scale_and_the_right_way_up():
    svg = drawn(v=(("0", "0"), ("2", "0"), ("0", "1")), x=(("1", "1/2"),))
    at = dict(zip((text.text for text in svg.iter("text")), centres(svg), strict=True))
    (x0, y0), (x1, y1), (x2, y2) = at["v₀"], at["v₁"], at["v₂"]
    assert (y1, x2) == (y0, x0)
    assert x1 - x0 == pytest.approx(2 * (y0 - y2), abs=0.3)
    assert at["x"] == pytest.approx(((x1 + x2) / 2, (y1 + y2) / 2), abs=0.2)


def test_points_that_coincide_share_a_label():
    svg = drawn(v=(("1", "2", "3"),) * 2)
    assert [text.text for text in svg.iter("text")] == ["v₀, v₁"]


@pytest.mark.parametrize(
    "family",
    [(), ((),), (("1",),), (("1",) * 4,) * 5, (("1",), ("1", "2")), (("1e999",), ("1/0",), ("x",))],
)
def test_what_cannot_be_drawn_is_left_out(family):
    assert drawn(v=family) is None


coordinates = st.fractions().map(str) | st.floats(-1e50, 1e50).map(str)


@given(st.integers(1, 3).flatmap(lambda d: st.lists(st.tuples(*[coordinates] * d), min_size=2)))
def test_every_point_falls_inside_its_picture(family):
    svg = drawn(v=tuple(family[:6]))
    width, height = float(svg.get("width")), float(svg.get("height"))
    assert all(0 < x < width and 0 < y < height for x, y in centres(svg))


def test_the_nodes_drawn_are_as_many_as_the_dimension():
    panels = [fromstring(scene.svg("")) for scene in figures.nodes_in_each_dimension.scenes()]
    assert [len(set(centres(svg))) for svg in panels] == [4, 10, 20]


def test_each_figure_is_about_something_that_exists():
    document = load_document("rr9557")
    places = {*document.catalog.by_label, *document.checks}
    places |= {check.section for check in document.checks.values()}
    about = {name for f in vars(figures).values() if isinstance(f, Figure) for name in f.about}
    assert about
    assert about <= places


def test_packing_makes_a_graph_lower_and_keeps_its_boxes_apart():
    box, edges = 56 + 22j, [(i, j) for i in range(30) for j in (i + 7, 2 * i + 11) if j < 40]
    loose = lay_out([box] * 40, edges, across=True)
    tight = packed(loose, box)
    assert tight.size.imag < loose.size.imag
    assert all(0 < centre.imag < tight.size.imag for centre in tight.centres)
    for a, b in combinations(tight.centres, 2):
        assert abs((a - b).real) >= box.real or abs((a - b).imag) >= box.imag


def test_the_manuals_figure_shows_on_its_page(tmp_path, pages, run, bare):
    manual = (Path(__file__).parents[2] / "docs/report.md").read_text(encoding="utf-8")
    folder = shutil.copytree(bare.folder, tmp_path / "illustrated")
    (folder / "figures.py").write_text(manual.split("```python")[1].split("```")[0])
    document = load_document(str(folder))
    site = pages(run(document), document)
    assert [tag for tag, _ in site["1"].tags].count("circle") == 1 + 4 + 9
    assert "circle" not in [tag for tag, _ in site["3"].tags]
    assert "1.html" in site["figures"].links
