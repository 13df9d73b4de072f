import pytest

from femcheck.catalog.latex import read_latex
from femcheck.engine.document import load_document

PAPER = r"""\documentclass{article}
\newcommand{\R}{\mathbb{R}}
\newtheorem{theorem}{Theorem}
\newtheorem{lemma}[theorem]{Lemma}
\newtheorem{definition}[theorem]{Definition}
\newtheorem{remark}[theorem]{Remark}
\title{Squares}
\begin{document}
\section{Squares in $\R$}\label{s:squares}
\begin{definition}[square]\label{d:square}
  The square of $x \in \R$ is
  \begin{equation}\label{e:square} s(x) = x x. \end{equation}
\end{definition}
\begin{remark} Cubes come later. \end{remark}
\begin{lemma}[carré positif]\label{l:sign}
  No square is negative.
\end{lemma}
\begin{proof} By Definition~\ref{d:square}. \end{proof}
\section{Means}
\begin{theorem}[two means]\label{t:means}
  \begin{equation}\label{e:means} 2 a b \le s(a) + s(b). \end{equation}
\end{theorem}
\begin{proof} Apply Lemma~\ref{l:sign} to $a - b$. \end{proof}
\end{document}
"""


@pytest.fixture(scope="session")
def paper():
    """A small document: definition 1, remark 2, lemma 3 (cites 1), theorem 4 (cites 3)."""
    return PAPER


@pytest.fixture(scope="session")
def catalog():
    return load_document("rr9557").catalog


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    """written(latex, name=content, …) saves main.tex and other .tex files in a new folder."""

    def write(latex, **others):
        folder = tmp_path_factory.mktemp("tex")
        for name, content in {"main": latex, **others}.items():
            data = content if isinstance(content, bytes) else content.encode()
            (folder / f"{name}.tex").write_bytes(data)
        return folder / "main.tex"

    return write


@pytest.fixture(scope="session")
def read(written):
    return lambda latex, **others: read_latex(written(latex, **others))
