"""Papers in the classes of journals: with the class file, without it, and with LaTeX's numbers."""

import os
from pathlib import Path

import pytest

from femcheck.catalog.latex import read_latex
from femcheck.errors import InputError

PAPERS = Path(__file__).with_name("papers")


def item(environment, label=None, text="x"):
    named = rf"\label{{{label}}}" if label else ""
    return rf"\begin{{{environment}}}{named} {text} \end{{{environment}}}" + "\n"


def headings(reading):
    return ", ".join(map(str, reading.catalog.items))


def equations(reading):
    return [e.number for statement in reading.catalog.items for e in statement.equations]


def said(reading):
    return [os.path.basename(warning) for warning in reading.warnings]  # noqa: PTH119


BODY = r"\section{A}\section{B}" + item("theorem", "t") + item("lemma")
BODY += item("lemma", "l", item("equation", "e"))


@pytest.fixture
def beside(written):
    """beside(latex, {name: content}) reads a paper with these files in its folder."""

    def read(latex, files):
        path = written(latex)
        for name, content in files.items():
            (path.parent / name).parent.mkdir(exist_ok=True)
            (path.parent / name).write_text(content, encoding="utf-8")
        return read_latex(path)

    return read


@pytest.mark.parametrize(
    ("name", "expected", "numbers"),
    [
        ("siam", "Definition 2.1, Lemma 2.2, Example 2.3, Claim 2.4, Theorem 2.5", ["2.1"]),
        ("llncs", "Definition 1, Lemma 1, Example 1, Property 1, Theorem 1", []),
    ],
)
def test_a_class_declares_its_own_theorems(name, expected, numbers):
    reading = read_latex(PAPERS / f"{name}.tex")
    assert (headings(reading), equations(reading)) == (expected, numbers)
    assert [statement.cites for statement in reading.catalog.items] == [(), (), (), (1,), (4,)]
    assert reading.warnings == reading.problems == []


@pytest.mark.parametrize(
    ("document_class", "numbers"),
    [
        ("{siamltex}", "2.1 2.2 2.3 2.1"),
        ("[onethmnum, oneeqnum]{styles/siamonline190516}", "1 2 3 1"),
        ("{svjour3}", "1 1 2 1"),
        ("[envcountsect]{svjour3}", "2.1 2.1 2.2 1"),
        (r"[envcountchap,envcountsame]{svmono}\chapter{C}", "1.1 1.2 1.3 1.1"),
        (r"{svmono}\chapter{C}\stepcounter{lemma}\chapter{D}", "1 1 2 2.1"),
        ("{lipics-v2021}", "1 2 3 1"),
        ("[numberwithinsect]{lipics-v2021}", "2.1 2.2 2.3 1"),
    ],
)
def test_classes_that_tex_live_lacks(read, document_class, numbers):
    reading = read(rf"\documentclass{document_class}" + BODY)
    assert [i.short for i in reading.catalog.items] + equations(reading) == numbers.split()
    assert reading.warnings == []


JOURNAL = r"""
\newif\if@plain \DeclareOption{plain}{\@plaintrue} \DeclareOption{flat}{\let\flat\relax}
\ProcessOptions \LoadClass{article} \def\diag{\mathrm{diag}}
\if@plain \newtheorem{theorem}{Theorem} \else \newtheorem{theorem}{Theorem}[section] \fi
\newcommand\newresult[2]{\newtheorem{#1}[theorem]{#2}} \newresult{lemma}{Lemma}
\ifx\flat\relax \else \@addtoreset{equation}{section}
  \def\theequation{\thesection.\@arabic\c@equation} \fi
\@ifundefined{lemma}{\newtheorem{lemma}{Wrong}}{}
\g@addto@macro\later{\def\thetheorem{never}}
\def\appendix{\def\theequation{\thesection\arabic{equation}}}
"""


@pytest.mark.parametrize(
    ("options", "expected", "numbers"),
    [
        ("", "Theorem 2.1, Lemma 2.2, Lemma 2.3, Fact A.1", ["2.1", "A1"]),
        ("plain,flat", "Theorem 1, Lemma 2, Lemma 3, Fact 4", ["1", "A2"]),
    ],
)
def test_a_class_file_is_learnt_from(beside, options, expected, numbers):
    last = r"\appendix\section{C}" + item("fact", text=item("equation", "f"))
    latex = rf"\documentclass[{options}]{{journal}}\newresult{{fact}}{{Fact}}" + BODY + last
    reading = beside(latex, {"journal.cls": JOURNAL})
    assert (headings(reading), equations(reading)) == (expected, numbers)
    assert ["cannot be sure how the class journal" in line for line in said(reading)] == [True]


def test_neither_a_class_nor_a_format_changes_a_fingerprint(read, beside):
    latex = r"\documentclass{journal}" + item("lemma", text=r"$\diag$ \def\theequation{A}")
    (alone,) = read(item("lemma", text=r"$\diag$")).catalog.items
    (found,) = beside(latex, {"journal.cls": JOURNAL}).catalog.items
    assert found.fingerprint == alone.fingerprint


def test_the_file_of_a_known_class_adds_its_own_environments(beside):
    latex = r"\documentclass{siamart}\section{A}" + item("lemma") + item("fact")
    assert headings(beside(latex, {"siamart.cls": r"\newsiamthm{fact}{Fact}"})) == (
        "Lemma 1.1, Fact 1.2"
    )


def test_a_class_that_cannot_be_followed_is_a_warning(beside):
    looping = r"\def\a{\newtheorem{lemma}{Lemma}\a}\a"
    warning, _ = said(beside(r"\documentclass{x}" + item("lemma"), {"x.cls": looping}))
    assert warning.startswith("x.cls: read only in part")


def test_an_unknown_class_is_said_once(read):
    (warning,) = said(read(r"\documentclass{journal}" + BODY))
    assert warning.startswith("main.tex:1: femcheck cannot be sure how the class journal numbers")


@pytest.mark.parametrize(
    ("preamble", "cause"),
    [
        (r"\documentclass{journal}\newtheorem{lemma}{Lemma}", "cannot be sure"),
        (r"\usepackage[showonlyrefs]{mathtools}", "only the equations that are referred to"),
        (r"\mathtoolsset{showonlyrefs = true}", "only the equations that are referred to"),
        (r"\usepackage{autonum}", "only the equations that are referred to"),
    ],
)
def test_numbers_that_may_be_wrong_are_never_given_in_silence(read, preamble, cause):
    (warning,) = said(read(preamble + item("lemma", text=item("equation", "e"))))
    assert cause in warning


def test_springer_nature_numbers_the_equations_of_appendices_apart(read):
    lemmas = [item("lemma", text=item("equation", label)) for label in "abc"]
    appendices = r"\begin{appendices}\section{A}%s\section{B}%s\end{appendices}"
    reading = read(r"\documentclass{sn-jnl}" + lemmas[0] + appendices % (lemmas[1], lemmas[2]))
    assert equations(reading) == ["1", "A1", "B2"]


def test_texinputs(beside, monkeypatch, tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep/journal.cls").write_text(JOURNAL)
    (tmp_path / "deep/mine.sty").write_text(r"\newtheorem{fact}{Fact}")
    monkeypatch.setenv("TEXINPUTS", os.pathsep.join([f"{tmp_path}//", "parts", ""]))
    latex = r"\documentclass{journal}\usepackage{mine}\input{body}" + item("fact")
    reading = beside(latex, {"parts/body.tex": BODY})
    assert headings(reading) == "Theorem 2.1, Lemma 2.2, Lemma 2.3, Fact 1"


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"{\def\thelemma{A}" + item("lemma") + "}", "Lemma A, Lemma 2"),
        (
            r"\newtheorem{inner}{Theorem}\newenvironment{named}[1]"
            r"{\renewcommand\theinner{#1}\inner}{\endinner}\begin{named}{B}\end{named}",
            "Theorem B, Lemma 1",
        ),
        (r"\newtheorem{t}{\protect\theoremname}" + item("t"), "Theorem 1, Lemma 1"),
        (r"\theoremstyle{nonumberplain}\newtheorem{t}{Theorem}" + item("t"), "Lemma 1"),
        (r"\newmdtheoremenv[x=y]{t}[lemma]{Fact}" + item("t"), "Fact 1, Lemma 2"),
        (
            r"\newtcbtheorem[use counter=lemma]{t}{Fact}{}{f}\begin{t}{Name}{a}\end{t}\ref{f:a}",
            "Fact 1, Lemma 2",
        ),
    ],
)
def test_other_ways_to_declare(read, latex, expected):
    reading = read(latex + item("lemma"))
    assert (headings(reading), reading.warnings) == (expected, [])


def test_a_paper_without_known_statements_says_why(read):
    with pytest.raises(
        InputError, match=r"no numbered.*the environment thm looks like a statement"
    ):
        read(item("thm"))


def aux(**numbers):
    return "".join(rf"\newlabel{{{k}}}{{{{{v}}}{{1}}{{}}{{x.1}}{{}}}}" for k, v in numbers.items())


def test_the_aux_file_gives_the_numbers_even_of_items_without_a_label(beside):
    files = {
        "main.aux": aux(t=r"\M@TitleReference {IV.1}{Title}") + r"\@input{part.aux}",
        "part.aux": aux(l="IV.3", e=r"{\textup {7a}}"),
    }
    reading = beside(r"\documentclass{journal}" + BODY, files)
    assert headings(reading) == "Theorem IV.1, Lemma IV.2, Lemma IV.3"
    assert (equations(reading), reading.warnings) == (["7a"], [])


def test_an_accented_label_in_an_old_aux_file(beside):
    files = {"main.aux": r"\newlabel{parit\IeC {\'e}}{{7}{1}}"}
    assert headings(beside(item("lemma", "parité"), files)) == "Lemma 7"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (aux(t="7"), "it does not have the label l"),
        (aux(l="7", t="8"), "it has the labels t and l in another order"),
        (r"\newlabel{t}{{7", "a brace is never closed"),
    ],
)
def test_the_aux_file_of_another_version_is_not_used(beside, content, cause):
    reading = beside(BODY, {"main.aux": content})
    assert headings(reading) == "Theorem 1, Lemma 1, Lemma 2"
    assert said(reading) == [f"main.aux: not used, since {cause}; run LaTeX again"]


@pytest.mark.parametrize(("number", "warnings"), [("2", 0), ("5", 1)])
def test_an_older_aux_file_is_mentioned_if_it_matters(written, number, warnings):
    path = written(BODY)
    path.with_suffix(".aux").write_text(aux(t="1", l=number, e="1"))
    os.utime(path.with_suffix(".aux"), (0, 0))
    reading = read_latex(path)
    assert reading.catalog.by_label["l"].short == number
    assert ["older than the LaTeX" in warning for warning in reading.warnings] == [True] * warnings
