"""The two promises: programs written against commit 2ab7bc8 work, and what it stored opens whole.

Every JSON file in this folder was written by that commit, and the link map was read by it.
"""

import json
import runpy
import shutil
from dataclasses import asdict
from pathlib import Path
from types import SimpleNamespace

import pytest

from femcheck.engine.acceptance import stale_checks
from femcheck.engine.document import load_document
from femcheck.engine.results import load_results
from femcheck.engine.studies import stored_catches, stored_weighings
from femcheck.rocq import formalization

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "surface.json").read_text())
surface = SimpleNamespace(**runpy.run_path(str(HERE / "surface.py")))


def accepts_the_same_calls(old, new):
    """Old parameters keep their names, places and defaults. New ones have a default."""
    before, now = old.split(), new.split()
    positional = [p.rstrip("=") for p in before if not p.startswith("*")]
    if [p.rstrip("=") for p in now[: len(positional)]] != positional:
        return False
    optional = {p.removeprefix("*:").rstrip("="): p.endswith("=") for p in now}
    was = {p.removeprefix("*:").rstrip("="): p.endswith("=") for p in before}
    kept = all(name in optional and optional[name] >= default for name, default in was.items())
    return kept and all(name in was or name[0] == "*" or optional[name] for name in optional)


@pytest.mark.parametrize(
    ("new", "accepted"),
    [("a b= c=", True), ("a= b=", True), ("a b", False), ("b= a", False), ("a b= *:c", False)],
)
def test_signatures_are_compared_as_a_caller_would(new, accepted):
    assert accepts_the_same_calls("a b=", new) == accepted


def test_public_names_keep_their_signatures():
    now = {name: surface.signature(surface.resolve(name)) for name in RELEASED["names"]}
    callables = {name: old for name, old in RELEASED["names"].items() if old is not None}
    assert {
        n: now[n] for n, old in callables.items() if not accepts_the_same_calls(old, now[n])
    } == {}


def test_flags_stay():
    assert set(RELEASED["flags"]) - set(surface.flags()) == set()


@pytest.mark.parametrize("command", RELEASED["keys"])
def test_json_keys_stay(command):
    assert set(RELEASED["keys"][command]) - set(surface.json_keys(command)) == set()


def restricted(value, stored):
    """The value without the keys that were added since."""
    if isinstance(stored, dict):
        return {key: restricted(value[key], stored[key]) for key in stored if key != "format"}
    if isinstance(stored, list):
        return [restricted(*pair) for pair in zip(value, stored, strict=True)]
    return value


def assert_whole(opened, path, key=None):
    stored = json.loads(path.read_text())
    assert stored.pop("format") == 1
    stored = stored[key] if key else stored
    assert restricted(opened, stored) == stored


@pytest.mark.parametrize("path", sorted(HERE.glob("runs/*.json")), ids=lambda path: path.name)
def test_results_open_whole_claim_no_proof_and_give_pages(path, femcheck, tmp_path):
    results = load_results(path)
    assert_whole(asdict(results), path)
    assert results.strengths()["proved"] == results.proof_size == 0
    femcheck("report", path, "--out", tmp_path, cwd=HERE)
    assert (tmp_path / "html/index.html").is_file()


@pytest.fixture
def paper(tmp_path):
    return load_document(str(shutil.copytree(HERE / "paper", tmp_path / "paper")))


def test_the_catalog_accepted_texts_and_studies_open_whole(paper):
    assert_whole(asdict(paper.catalog), HERE / "paper/catalog.json")
    assert stale_checks(paper) == []
    assert_whole([*map(asdict, stored_catches(paper))], HERE / "paper/faults.json", "faults")
    weighings = [*map(asdict, stored_weighings(paper))]
    assert_whole(weighings, HERE / "paper/hypotheses.json", "hypotheses")


def test_the_link_map_opens(paper):
    links = formalization(paper, HERE / "coq").links
    assert {(link.number, link.declaration) for link in links} == {(1, "midpoint"), (2, "mean")}


def test_the_document_runs_as_it_did_and_its_paper_reads_as_it_did(paper, femcheck, tmp_path):
    assert femcheck("diff", HERE / "paper.tex", "--document", paper.folder).returncode == 0
    assert femcheck("run", "--document", paper.folder, cwd=tmp_path).returncode == 0
    then, now = map(load_results, (HERE / "runs/paper.json", tmp_path / "reports/results.json"))
    assert [r.status for r in now.everything] == [r.status for r in then.everything]
    assert now.by_number[4].strength(2) == "proved"
