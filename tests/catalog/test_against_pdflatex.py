"""The numbers that the reader counts, against those that pdflatex prints."""

import shutil
import subprocess

import pytest

from femcheck.catalog.latex import read_latex
from femcheck.catalog.latex.auxiliary import printed_numbers

OWN = r"""\newtheorem{theorem}{Theorem}[section] \newtheorem{lemma}[theorem]{Lemma}
\newtheorem{definition}{Definition} \newtheorem{extra}{Extra}[subsection]"""
SPRINGER = r"\spnewtheorem{extra}{Extra}[section]{\bfseries}{\itshape}"
ELSEVIER = r"""\newtheorem{theorem}{Theorem}[section] \newtheorem{lemma}[theorem]{Lemma}
\newdefinition{definition}{Definition} \newdefinition{extra}[theorem]{Extra}"""
SHARED = r"\newtheorem{extra}[theorem]{Extra}"
THMTOOLS = r"""\usepackage{amsthm,thmtools} \declaretheorem[within=section]{theorem}
\declaretheorem[sibling=theorem]{lemma} \declaretheorem[name={Def.}]{definition}
\numberwithin{equation}{subsection} \declaretheorem[numberlike=equation]{extra}"""
NTHEOREM = r"""\usepackage[standard]{ntheorem} \renewtheorem{lemma}[theorem]{Lemma}
\theoremnumbering{Alph} \newtheorem{extra}{Extra}[section]"""
FORMATS = rf"""{OWN} \makeatletter \@addtoreset{{equation}}{{section}} \let\c@definition\c@equation
\def\theequation{{\thesection-\@roman\c@equation}} \makeatother
\renewcommand\thedefinition{{D\arabic{{definition}}}}
\renewcommand\thesection{{\Roman{{section}}}}"""

PAPERS = {
    "article-formats": ("{article}", FORMATS),
    "article-thmtools": ("{article}", THMTOOLS),
    "article-ntheorem": ("{article}", NTHEOREM),
    "book": ("{book}", OWN),
    "amsart": ("{amsart}", OWN + r"\numberwithin{equation}{section}"),
    "amsbook": ("{amsbook}", OWN),
    "llncs": ("{llncs}", SPRINGER),
    "llncs-same": ("[envcountsame,envcountsect]{llncs}", SPRINGER),
    "llncs-reset": ("[envcountreset]{llncs}", SHARED),
    "elsarticle": ("{elsarticle}", ELSEVIER),
    "cas-sc": ("{cas-sc}", r"\usepackage{natbib}" + ELSEVIER),
    "acmart": ("{acmart}", r"\newtheorem{extra}{Extra}"),
    "IEEEtran": ("{IEEEtran}", OWN),
    "IEEEtran-amsthm": ("{IEEEtran}", r"\usepackage{amsthm}" + OWN),
    "revtex": ("{revtex4-2}", OWN),
    "smfbook": ("{smfbook}", OWN),
    "memoir": ("{memoir}", OWN),
    "article-secnumdepth": ("{article}", OWN + r"\setcounter{secnumdepth}{1}"),
}


def paper(document_class, preamble):
    """Three times the same run of statements and equations, the last in an appendix."""
    part = r"""\section{S}\label{s:#}\subsection{T}
    \begin{definition}\label{d:#} x \begin{equation}\label{e:#} x \end{equation}\end{definition}
    \begin{lemma} x \end{lemma} \begin{lemma}\label{l:#} x \end{lemma}
    \begin{extra}\label{x:#} x \end{extra}
    \begin{theorem}\label{é [#]} x \begin{align} x \\ x \notag \\ x \label{a:#} \end{align}
    \begin{subequations}\begin{gather} x \\ x \label{g:#} \end{gather}\end{subequations}
    \end{theorem}"""
    book = "book" in document_class or "memoir" in document_class
    parts = [r"\chapter{C}" * book + part.replace("#", name) for name in "123"]
    front = r"\frontmatter\chapter{Preface}\mainmatter" * (book and "ams" not in document_class)
    appendix = r"\appendices" if "IEEE" in document_class else r"\appendix"
    return (
        rf"\documentclass{document_class}\usepackage{{amsmath}}{preamble}\begin{{document}}"
        rf"{front}{parts[0]}{parts[1]}{appendix}{parts[2]}\end{{document}}"
    )


@pytest.fixture
def compiled(needs, tmp_path):
    """compiled(latex) is what pdflatex prints for each label. The reader is not shown its files."""
    needs(shutil.which("pdflatex"), "pdflatex")

    def run(latex):
        (tmp_path / "main.tex").write_text(latex, encoding="utf-8")
        command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "main"]
        log = subprocess.run(command, cwd=tmp_path, capture_output=True).stdout.decode("latin-1")
        needs("' not found." not in log, f"more of TeX Live: {log[-600:]}")
        assert "\n!" not in log, log[-1500:]
        return {k: v for k, v in printed_numbers(tmp_path / "main.aux").items() if k[1] in ": "}

    return run


@pytest.mark.parametrize("name", PAPERS)
def test_the_numbers_are_those_of_pdflatex(name, compiled, read, written):
    latex = paper(*PAPERS[name])
    printed, reading = compiled(latex), read(latex)
    assert len(printed) == 24
    assert reading.outline.numbers == printed
    assert reading.warnings == []
    if name.startswith("llncs"):  # under another name, all must be learnt from the class file
        installed = subprocess.check_output(["kpsewhich", "llncs.cls"], text=True).strip()
        path = written(latex.replace("{llncs}", "{unheard}"))
        shutil.copy(installed, path.with_name("unheard.cls"))
        assert read_latex(path).outline.numbers == printed


@pytest.mark.parametrize("name", ["aomart", "mnras", "sageep"])
def test_another_class_is_learnt_from_the_distribution(name, compiled, read):
    latex = paper(f"{{{name}}}", OWN)
    printed, reading = compiled(latex), read(latex)
    numbered = {label: number for label, number in printed.items() if label[0] != "s"}
    assert len(numbered) == 21
    assert numbered.items() <= reading.outline.numbers.items()
    assert ["cannot be sure" in warning for warning in reading.warnings] == [True]
