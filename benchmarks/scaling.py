"""Ten times the cases, and ten times the document."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Figure, Usage, femcheck, python

MORE_CASES = """
import dataclasses, sys, time
from femcheck.engine.document import load_document
from femcheck.engine.cases import draws_data
from femcheck.engine.runner import run_check
from femcheck.engine.settings import EFFORTS, Settings

EFFORTS["default"] = dataclasses.replace(EFFORTS["default"], cases=int(sys.argv[1]))
document = load_document()
checks = [check for check in document.checks.values() if draws_data(check.variables)][::20]
start = time.perf_counter()
cases = sum(run_check(document, check, Settings()).cases for check in checks)
print(cases, time.perf_counter() - start)
"""
CHAPTER = 50
LEMMA = r"""
\begin{{lemma}}[number {n}]\label{{l:{n}}}
  For all $x$, \begin{{equation}}\label{{e:{n}}} (x + {n})^2 \ge 0. \end{{equation}}
\end{{lemma}}
\begin{{proof}} By {citations}. \end{{proof}}
"""
CHECK = '''
@lemma({n}, "l:{n}")
@let(x=lambda: st.integers(-99, 99))
def check_{n}(case, x):
    r"""$(x + {n})^2 \\ge 0$."""
    case.claim("{n}", (x + {n}) ** 2 >= 0)
'''


def ten_times_the_cases() -> Iterator[Figure]:
    few, many = (python("-c", MORE_CASES, cases) for cases in (180, 1920))
    (n, t), (more, longer) = (map(float, usage.output.split()) for usage in (few, many))
    yield Figure(
        f"{more / n:.1f} times the cases, on every twentieth check that draws data",
        f"{longer:.0f} s / {t:.1f} s = {longer / t:.1f}",
        "about 10",
        longer / t <= 1.2 * more / n,
    )
    yield _memory("Its memory", few, many)


def _memory(what: str, small: Usage, large: Usage) -> Figure:
    ratio = large.megabytes / small.megabytes
    measured = f"{large.megabytes:.0f} MB / {small.megabytes:.0f} MB = {ratio:.2f}"
    return Figure(what, measured, "flat", ratio <= 1.25)


def ten_times_the_document() -> Iterator[Figure]:
    short, long = _from_latex_to_pages(250), _from_latex_to_pages(2500)
    for step in short:
        ratio = long[step].seconds / short[step].seconds
        yield Figure(
            f"`{step}` on 2,500 statements, against 250",
            f"{long[step].seconds:.1f} s / {short[step].seconds:.1f} s = {ratio:.1f}; "
            f"{long[step].megabytes:.0f} MB against {short[step].megabytes:.0f} MB",
            "about 10",
            ratio <= 12,
        )


def _from_latex_to_pages(size: int) -> dict[str, Usage]:
    """A made-up document: each lemma cites two of its chapter, and at times one of the first."""
    rng = random.Random(0)
    with tempfile.TemporaryDirectory() as name:
        folder, latex = Path(name), ""
        (folder / "made").mkdir()
        for first in range(1, size, CHAPTER):
            latex += f"\\section{{From {first}}}"
            numbers = range(first, first + CHAPTER)
            for n in numbers:
                cited = rng.sample(range(first, n), min(2, n - first))
                cited += [rng.randint(1, CHAPTER)] * (first > 1 and n % 2)
                latex += LEMMA.format(n=n, citations=", ".join(f"\\ref{{l:{c}}}" for c in cited))
            imports = "from femcheck.engine import lemma, let\nfrom femcheck.strategies import st\n"
            checks = "".join(CHECK.format(n=n) for n in numbers)
            (folder / f"made/from_{first}.py").write_text(imports + checks)
        preamble = r"\documentclass{article}\newtheorem{lemma}{Lemma}\begin{document}"
        (folder / "made.tex").write_text(preamble + latex + r"\end{document}")

        steps = {"import": femcheck("import", "made.tex", "--out", "made/catalog.json", cwd=folder)}
        femcheck("accept", "--document", "made", cwd=folder)
        options = "--document", "made", "--effort", "quick", "--jobs", 1, "--no-report"
        steps["run"] = femcheck("run", *options, cwd=folder)
        steps["report"] = femcheck("report", "reports/results.json", cwd=folder)
        return steps
