import json
import os
import re
import shlex
from xml.etree import ElementTree

import pytest
import typer
from typer.testing import CliRunner

from femcheck import __version__
from femcheck.cli.app import app

CP1252 = os.environ | {"PYTHONIOENCODING": "cp1252"}


def invoke(line):
    return CliRunner().invoke(app, shlex.split(line), prog_name="femcheck", catch_exceptions=False)


def commands(group=None, path=""):
    for name, command in (group or typer.main.get_command(app)).commands.items():
        yield f"{path}{name}", command
        if hasattr(command, "commands"):
            yield from commands(command, f"{name} ")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(("name", "command"), list(commands()), ids=list(dict(commands())))
def test_help_is_plain_and_whole(name, command):
    shown = invoke(f"{name} --help").stdout
    assert not re.search(r"<\w+[\[>]|\[\[|\]\.\.\.|\{[A-Z]|x>=|\[default|\[required", shown), shown
    for parameter in command.params:
        assert parameter.help, parameter.name
        assert parameter.metavar or parameter.is_flag, parameter.name
    listing = invoke(f"{name.rpartition(' ')[0]} --help").stdout
    assert not re.search(rf"^  {name.split()[-1]} .*\.\.\.$", listing, re.MULTILINE)


def test_version():
    assert invoke("--version").stdout == f"femcheck {__version__}\n"


def test_list_selects_by_section_kind_and_words():
    def numbers(options):
        return [item["number"] for item in json.loads(invoke(f"list {options} --json").stdout)]

    assert numbers("9.10 --kind theorems") == numbers("--search 'T:UNISOLVENCE-PKD'") == [1626]
    assert invoke("list").stdout.endswith("41 definitions, 180 lemmas, 5 theorems, 50 remarks.\n")


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("tr", ["try"]),
        ("show t:unisolvence-Pk", ["t:unisolvence-Pkd"]),
        ("try 1550 ", ["d=", "v=", "x="]),
        ("try 1626 --without v", ["v affinely independent"]),
        ("findings --kind m", ["misprint"]),
        ("list --kind t", ["theorem"]),
    ],
)
def test_completion(line, offered):
    words = f"femcheck {line}"
    shell = {"COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
    shell["_FEMCHECK_COMPLETE"] = "complete_bash"
    assert CliRunner().invoke(app, prog_name="femcheck", env=shell).stdout.splitlines() == offered


def test_machine_readable_output_is_utf8_on_any_stream(femcheck):
    def output(*arguments, encoding="utf-8"):
        return femcheck(*arguments, env=CP1252, encoding=encoding).stdout

    assert json.loads(output("show", 1626, "--json"))["hypotheses"][0]["hypothesis"] == "d ≥ 1"
    graph = output("graph", 1496, "--format", "graphml")
    assert "𝒞" in "".join(ElementTree.fromstring(graph).itertext())
    assert "d >= 1" in output("show", 1626, encoding="cp1252")


@pytest.mark.parametrize(
    ("values", "verdict", "status"),
    [
        ("k=1", "holds", 0),
        ("'v=0;0'", "hypothesis-fails", 1),
        ("'v=0;0' --without independent", "fails", 1),
    ],
)
def test_try_exits_with_0_only_if_it_holds(values, verdict, status):
    run = invoke(f"try Th 1626 {values} --proof --json")
    trace = json.loads(run.stdout)
    assert (trace["verdict"], run.exit_code) == (verdict, status)
    assert trace["steps"][0]["name"] == "d ≥ 1"
    again = json.loads(invoke(f"{trace['command'].removeprefix('femcheck')} --json").stdout)
    assert (again["values"], again["steps"]) == (trace["values"], trace["steps"])


def test_try_refuses_what_it_cannot_read(femcheck):
    run = femcheck("try", 1529, "p=1", "-", "x1")
    assert (run.returncode, run.stdout) == (2, "")
    assert "put a value with spaces in quotes" in run.stderr


def test_an_equation_names_its_statement():
    assert json.loads(invoke("show '(9.39)' --json").stdout)["number"] == 1550


def test_show_says_what_was_corrected_here_and_below():
    assert "In our words, corrected" in invoke("show 1584").stdout
    shown = json.loads(invoke("show 1626 --json").stdout)
    assert {1517, 1584} <= set(shown["corrected_below"])
    assert (shown["corrected"], shown["status"], shown["strength"]) == (False, None, None)


def test_show_gives_the_latest_status_and_each_counterexample(toy, femcheck):
    document = toy("""
        @lemma(1, "l:1")
        @let(n=at_least(1))
        def positive(case, n):
            case.equal("its sign", min(n, 1), 1)
    """).name
    femcheck("run", "--document", document, "--no-report", "--jobs", 1)
    femcheck("hypotheses", "--document", document, "--save", "--jobs", 1)
    shown = invoke(f"show 1 --document {document}").stdout
    assert "It passed: exhaustive for 1 ≤ n" in shown
    assert "n ≥ 1: false without it" in shown
    line = re.search("To follow it: femcheck (.*)", shown)[1]
    assert "✗ its sign: 0 ≠ 1" in invoke(line).stdout


@pytest.mark.parametrize("command", ["list", "impact", "graph", "why 1626"])
def test_a_finding_names_its_statement(command):
    assert invoke(f"{command} F14").stdout == invoke(f"{command} 1621").stdout != ""


def test_trying_a_gap_follows_the_proof_on_its_witness():
    assert re.search(r"d = 1\n.*a known gap \(finding F14\)", invoke("try F14").stdout, re.S)
