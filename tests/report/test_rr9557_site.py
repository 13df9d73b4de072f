"""The whole site of RR-9557, read as files."""

import json
import re
from urllib.parse import unquote

import pytest

from femcheck.engine.document import load_document


@pytest.fixture(scope="module")
def site(rr9557_site, parse):
    return {path.name: parse(path) for path in rr9557_site.glob("*.html")}


def test_no_link_is_broken_and_none_leaves_the_folder(site, rr9557_site):
    files = {path.name for path in rr9557_site.iterdir()}
    index = (rr9557_site / "search-index.js").read_text()
    links = {(name, link) for name, page in site.items() for link in page.links}
    links |= {("search", row[0]) for row in json.loads(index[index.index("[") : -2])}
    for name, link in links:
        target, _, anchor = link.partition("#")
        assert (target or name) in files or link.startswith("data:"), (name, link)
        if anchor and target not in ("graph.html", "matrix.html"):  # their scripts read it
            assert unquote(anchor) in site[target or name].ids, (name, link)


def test_every_page_has_its_landmarks_and_no_id_twice(site):
    for name, page in site.items():
        tags = [tag for tag, _ in page.tags]
        assert [tags.count(tag) for tag in ("h1", "main", "header", "footer")] == [1] * 4, name
        assert len(page.ids) == len(set(page.ids)), name


def test_every_item_has_a_page_and_every_formula_is_typeset(site):
    assert {f"{item.number}.html" for item in load_document().catalog.items} <= site.keys()
    for name, page in site.items():
        assert not [a for _, a in page.tags if a.get("class") == "untypeset"], name


def test_the_cone_of_unisolvence_holds_all_that_it_rests_on(site):
    assert sum("data-node" in a for _, a in site["1626-cone.html"].tags) == 149 + 1


def test_a_definition_shows_its_theory_and_its_picture(site):
    assert "def lagrange_nodes(" in site["1588.html"].text
    assert sum(a.get("class") == "drawing" for _, a in site["1588.html"].tags) >= 3


def test_the_findings_say_who_made_them(site, rr9557_site):
    assert "Language models" in site["findings.html"].text
    assert "Language models" in (rr9557_site / "findings.md").read_text(encoding="utf-8")


def test_the_letter_takes_the_sections_in_order(rr9557_site):
    letter = (rr9557_site / "findings.md").read_text(encoding="utf-8")
    misprints = letter.partition("## Misprint")[2].partition("\n## ")[0]
    chapters = re.findall(r"### F\d+\. (?:Section|Chapter) (\d+)", misprints)
    assert len(set(chapters)) > 2
    assert chapters == sorted(chapters, key=int)


def test_the_site_stays_small(rr9557_site):
    assert sum(path.stat().st_size for path in rr9557_site.iterdir()) < 15_000_000


def test_the_known_links_are_called_partial(site):
    assert "Partial. No Coq or Rocq tree was read. These 11 links" in site["rocq.html"].text
    assert "T_geom_am From a partial list" in site["1550.html"].text
