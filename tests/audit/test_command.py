import json
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from femcheck.cli.audit import commands
from femcheck.errors import InputError

MODULE = """
from femcheck.audit import Element

print("loading")

def segment(k, vertices=((0,), (1,))):
    (a,), (b,) = vertices
    def values(points):
        return [[(b - x) / (b - a), (x - a) / (b - a)] for (x,) in points]
    return Element(vertices, vertices, values)

backwards = Element([0, 1], [1, 0], lambda xs: [[x, 1 - x] for x in xs])
swapped = Element([0, 1], [1, 0], lambda xs: [[1 - x, x] for x in xs])
flat = Element([1, 1], [1, 1], lambda xs: [[0, 1] for x in xs])
inner = Element([0, 4], [1, 3], lambda xs: [[(3 - x) / 2, (x - 1) / 2] for x in xs])
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command in this process, in a folder that holds the module `mine`."""
    (tmp_path / "mine.py").write_text(MODULE)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    app = typer.Typer()
    app.add_typer(commands)
    yield lambda line: CliRunner().invoke(app, ["audit", *line.split()], catch_exceptions=False)
    sys.modules.pop("mine", None)


@pytest.mark.parametrize(
    ("line", "verdict", "status"),
    [
        ("mine:segment -k 1", "conforms", 0),
        ("mine.py:segment -k 1 --vertices 2;7/2", "conforms", 0),
        ("mine:segment -k 1 --vertices 2;2", "fails", 1),
        ("mine:segment -k 2", "fails", 1),
        ("mine:swapped --accept-other-nodes", "fails", 1),
        ("mine:inner", "other-nodes", 1),
        ("mine:inner --accept-other-nodes", "other-nodes", 0),
    ],
)
def test_verdicts_and_exit_statuses(run, line, verdict, status):
    result = run(line + " --json")
    document = json.loads(result.stdout)
    assert (document["verdict"], result.exit_code) == (verdict, status)
    assert {"dimension", "degree", "order", "violations"} <= set(document)
    assert f"\n{verdict}: " in run(line).stdout


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--json", "name a library"),
        ("basics -d 2 -k 1", "did you mean basix"),
        ("basix -d 2", "give the dimension and the degree"),
        ("basix -k 1 --vertices 0;2", "own reference cell"),
        ("absent.csv", "cannot read absent.csv"),
        ("absent:element", "No module named 'absent'"),
        ("mine.py", "as in mine.py:my_element"),
        ("mine:absent", "defines no absent"),
        ("mine:segment", "needs its parameter k: give -k"),
        ("mine:inner -d 2", "dimension 1, not 2"),
        ("mine:inner --vertices 0;1", "parameter named vertices"),
        ("mine:inner --variant gll", "goes with a library"),
        ("mine:inner --mesh mine.py", "not valid JSON"),
        ("--probe-points -d 2", "needs the dimension and the degree"),
    ],
)
def test_bad_usage_names_its_cause(run, line, message):
    with pytest.raises(InputError, match=message):
        run(line)


def test_against_prints_the_permutation(run):
    line = "mine:backwards --against mine:segment"
    assert json.loads(run(line + " --json").stdout)["permutation"] == [1, 0]
    assert "permutation: 1 0" in run(line).stdout
    assert "There is no permutation" in run("mine:flat --against mine:backwards").stdout


def test_probe_points_make_a_table_that_conforms(run):
    header, *points = run("--probe-points -k 1 --vertices 2;4").stdout.split()
    rows = [f"{x},{2 - float(x) / 2:.6f},{float(x) / 2 - 1:.6f}" for x in points]
    Path("t.csv").write_text("\n".join([f"{header},a,b", *rows]))
    assert run("t.csv --vertices 2;4").exit_code == 0


def test_a_mesh_file_is_checked_for_continuity(run):
    mesh = {"points": [[0], [1], [2]], "cells": [[0, 1], [1, 2]], "unknowns": [[0, 1], [1, 2]]}
    Path("mesh.json").write_text(json.dumps(mesh))
    assert run("mine:segment -k 1 --mesh mesh.json").exit_code == 0
    (jump,) = json.loads(run("mine:backwards --mesh mesh.json --json").stdout)["violations"]
    assert (jump["number"], jump["cells"], jump["unknowns"]) == (1628, [0, 1], [0, 2])


def test_the_real_command_needs_no_numpy_and_finds_the_current_folder(run, tmp_path):
    script = "import sys; sys.modules['numpy'] = None; from femcheck.cli import main; main()"
    command = [sys.executable, "-I", "-c", script, "audit", "mine:backwards", "--json"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert (done.returncode, json.loads(done.stdout)["order"]) == (0, [[1], [0]])


def test_one_call_gives_a_test_per_statement(run, tmp_path):
    (tmp_path / "test_mine.py").write_text(
        "import mine\n"
        "from femcheck.audit import statement_tests\n"
        "test_good = statement_tests(mine.backwards)\n"
        "test_swapped = statement_tests(mine.swapped, accept_other_nodes=True)\n"
        "test_inner = statement_tests(mine.inner)\n"
        "test_accepted = statement_tests(mine.inner, accept_other_nodes=True)\n"
    )
    command = [sys.executable, "-m", "pytest", "-q", "-rf", "--disable-plugin-autoload"]
    output = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path).stdout
    failed = [line.split()[1].split("::")[1] for line in output.splitlines() if "FAILED" in line]
    assert failed == [
        "test_swapped[1430-duality]",
        "test_inner[1588-node-positions]",
        "test_inner[1605-nodes-per-face]",
    ]
    assert "3 failed, 31 passed, 10 skipped" in output
    assert "nodes 0 and 1 are swapped" in output
