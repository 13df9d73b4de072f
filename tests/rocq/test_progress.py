"""Warnings, the order of definitions, and what remains for a goal."""

import json
from dataclasses import replace

import pytest

from femcheck.catalog import Catalog, Statement, save_catalog
from femcheck.catalog.graph import below
from femcheck.catalog.model import Equation
from femcheck.engine.document import load_document
from femcheck.errors import InputError
from femcheck.rocq import formalization, listing
from femcheck.rocq.library import prerequisites

SOURCE = "Definition defined := 0.\nLemma proved : True. exact I. Qed.\nAxiom admitted : False.\n"
FINDINGS = """
from femcheck.engine import Finding
texts = dict(place="", witness="", correction="", consequence="")
gap = Finding(key="gap", kind="proof-gap", about=3, summary="Step $2$ is missing.", **texts)
slip = Finding(key="slip", kind="misprint", about=3, summary="A stray symbol.", **texts)
note = Finding(key="note", kind="note", about=3, summary="Say more.", **texts)
"""


@pytest.fixture
def scan(tmp_path):
    """A paper in which 2.2 uses 2.1, 2.3 cites 2.2, 2.4 cites 2.3, and 2.6 cites 2.4 and 2.5."""

    def run(*links, library=None, renumbered=None):
        kinds = ["definition"] * 2 + ["lemma"] * 3 + ["theorem", "remark"]
        cites = {3: (2,), 4: (3,), 6: (4, 5)}
        items = [
            Statement(n, kind, f"l{n}", "", "2", "2", "", printed=f"{kind.title()} 2.{n}")
            for n, kind in enumerate(kinds, 1)
        ]
        items = [replace(item, cites=cites.get(item.number, ())) for item in items]
        items[2] = replace(items[2], equations=(Equation("e", "8"),))
        moves = {"rocq/library.json": renumbered} if renumbered else {}
        save_catalog(Catalog("Ours", (), tuple(items), moves), tmp_path / "catalog.json")
        (tmp_path / "findings.py").write_text(FINDINGS)
        (tmp_path / "rocq").mkdir()
        content = {"format": 1, **(library or {"uses": {"l2": ["l1"]}})}
        (tmp_path / "rocq/library.json").write_text(json.dumps(content))
        (tmp_path / "A.v").write_text(SOURCE)
        (tmp_path / "femcheck-links.txt").write_text("\n".join(["format 1", *links]))
        return formalization(load_document(str(tmp_path)), tmp_path)

    return run


def test_a_definition_alone_does_not_formalize_a_lemma(scan):
    found = scan("2.1 defined", "2.5 defined", "2.6 defined", "2.6 proved")
    assert [found.state(n) for n in (1, 5, 6)] == ["defined", "unproved", "proved"]
    assert found.formalized == {1, 6}
    assert 5 in [entry.number for entry in found.ready]
    assert [*map(str, found.warnings)] == [
        "A.v:1: Lemma 2.5 is not formalized: only a definition, defined, cites it.",
        "A.v:2: Theorem 2.6 is formalized, but it cites what is not: "
        "Lemma 2.4, Lemma 2.5 (unproved).",
    ]


def test_a_gap_is_worth_a_warning_and_a_misprint_is_not(scan):
    assert [*map(str, scan("2.2 defined", "2.3 proved").warnings)] == [
        "A.v:1: Definition 2.2 is formalized, but it uses what is not: Definition 2.1.",
        "A.v:2: Lemma 2.3 is formalized, but see F1 proof-gap (reading only): Step 2 is missing.",
    ]


def test_what_is_admitted_gets_no_warning(scan):
    assert scan("2.3 admitted").warnings == ()


@pytest.mark.parametrize(("links", "ready"), [((), [1, 5]), (("2.1 defined",), [2, 5])])
def test_a_definition_waits_for_those_that_it_uses(scan, links, ready):
    assert [entry.number for entry in scan(*links).ready] == ready


@pytest.mark.parametrize(
    ("links", "steps"),
    [
        ((), "1 2 3 4 5 6"),
        (("2.4 proved",), "1? 2? 3? 5 6"),
        (("2.4 proved", "2.2 admitted"), "1 2 3? 5 6"),
        (("2.6 proved", "2.5 admitted"), "1? 2? 3? 4? 5"),
        (tuple(f"2.{n} proved" for n in range(1, 7)), ""),
    ],
)
def test_what_remains_for_a_goal(scan, links, steps):
    assert " ".join(f"{s.number}{'?' * s.optional}" for s in scan(*links).remaining(6)) == steps


def test_a_step_comes_after_what_it_uses_even_if_that_is_printed_later(scan):
    found = scan("2.2 defined", library={"uses": {"l2": ["l5"]}})
    assert [step.number for step in found.remaining(4)] == [5, 3, 4]


def test_a_remark_is_no_goal(scan):
    with pytest.raises(InputError, match=r"Remark 2\.7 is a remark"):
        scan().remaining(7)


@pytest.mark.parametrize(
    ("uses", "message"),
    [
        ({"l2": ["l1x"]}, "names 'l1x', which no statement has as its label; nearest: l1"),
        ({"l2": ["l3"]}, "a cycle: Definition 2.2 → Lemma 2.3 → Definition 2.2"),
    ],
)
def test_a_wrong_list_of_uses_is_a_problem(scan, uses, message):
    found = scan(library={"uses": uses})
    assert [message in problem.message for problem in found.problems] == [True]
    assert [step.number for step in found.remaining(3)] == [2, 3]


def test_known_links_follow_a_renumbering(scan):
    links = [{"number": 2, "declaration": "a", "equation": "7"}, {"number": 9, "declaration": "b"}]
    found = scan(library={"links": links}, renumbered={"#2": "#3", "(7)": "(8)", "#9": ""})
    known = formalization(found.document, None).links
    assert [(link.number, link.equation) for link in known] == [(3, "8")]


def test_the_steps_to_unisolvence_can_be_followed(tmp_path):
    (tmp_path / "A.v").write_text(SOURCE)
    document = load_document()
    needs, complaints = prerequisites(document)
    order = [step.number for step in formalization(document, tmp_path).remaining(1626)]
    assert not complaints
    assert all(needs[number] <= {*order[:rank]} for rank, number in enumerate(order))
    assert {*order} == {1626, *below(document.catalog, 1626)}
    assert {1486, 1503} <= needs[1505]


def test_the_listing_of_a_goal_uses_the_printed_numbers(scan):
    found = scan("2.1 defined", "2.3 admitted", "2.5 defined")
    assert [line.text for line in listing.lines(found, 4, None)][:-1] == [
        "To formalize for Lemma 2.4, in this order: 3 of 4 statements",
        "    1  Definition 2.2  l2  [ready]",
        "    2  Lemma 2.3  l3  [admitted]",
        "       ! F1 proof-gap (reading only): Step 2 is missing.",
        "       ! F3 note (reading only): Say more.",
        "    3  Lemma 2.4  l4",
    ]


def test_the_command_with_a_goal(scan, femcheck, tmp_path):
    scan("2.3 proved")
    run = femcheck(
        "rocq", "scan", ".", "--document=.", "--goal=2.4", "--json", "--strict", cwd=tmp_path
    )
    printed = json.loads(run.stdout)
    assert (run.returncode, printed["goal"], printed["names"]["4"]) == (0, 4, "Lemma 2.4")
    assert printed["formalized"] == [3]
    assert printed["remaining"][1] == {
        "number": 2,
        "waits_for": [1],
        "optional": True,
        "findings": [],
        "state": None,
    }
    assert [
        (w["kind"], w["finding"] and w["finding"]["id"], w["missing"]) for w in printed["warnings"]
    ] == [
        ("finding", "F1", []),
        ("missing", None, [2]),
    ]
