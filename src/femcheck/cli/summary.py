"""What `femcheck run` shows: progress while it goes, then the causes, the counts and the path."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.text import Text

from femcheck.catalog.text import counted
from femcheck.engine.acceptance import orphan_checks
from femcheck.engine.document import Document
from femcheck.engine.explain import explain, listed
from femcheck.engine.results import EVIDENCE_NOT_PROOF, Result, Results

MOST_CAUSES = 5
LOG_STEPS = 10


@contextmanager
def progress(total: int) -> Iterator[Callable[[object], None]]:
    """A bar on a terminal, and a few lines in a log; both on standard error."""
    stream = sys.stderr
    console = Console(file=stream)
    columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    bar = Progress(
        *columns,
        TextColumn("{task.description}", markup=False),
        console=console,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
        disable=not console.is_terminal,
    )
    task = bar.add_task("starting", total=total)

    def advance(latest: object) -> None:
        bar.update(task, advance=1, description=str(latest))
        done = int(bar.tasks[0].completed)
        if bar.disable and total > 2 * LOG_STEPS and done * LOG_STEPS % total < LOG_STEPS:
            print(f"{done}/{total}", file=stream, flush=True)

    if bar.disable:
        yield advance
    else:
        with bar:
            yield advance


def print_summary(results: Results, document: Document, seconds: float, path: Path) -> None:
    console = Console(soft_wrap=True, highlight=False)
    causes = results.causes()
    for cause in causes[:MOST_CAUSES]:
        heading, *details = explain(cause, results.run, document.catalog)
        console.print(Text(heading, "bold red"), Text("\n".join(details) + "\n"), sep="\n")
    for line in _notes(results, document, causes):
        console.print(Text(line, "yellow"))

    run = results.run
    counts = ", ".join(f"{count} {status}" for status, count in results.counts().items())
    scope = f" of {len(document.catalog.statements)} (partial run)" if run.partial else ""
    tally = f"{counted(len(results.statements), 'statement')}{scope}" + f": {counts}" * bool(counts)
    if results.supplements:
        holding = sum(result.holds for result in results.supplements)
        tally += f"; {holding} of {len(results.supplements)} remarks and passages hold"
    console.print(Text(tally, "bold green" if results.is_well else "bold red"))
    work = [
        counted(sum(result.cases for result in results.everything), "case"),
        counted(sum(len(result.replayed) for result in results.everything), "citation")
        + " replayed",
        counted(sum(len(result.reproduced) for result in results.everything), "finding")
        + " reproduced",
    ]
    fault = f", under the fault {run.fault}" if run.fault else ""
    how = f"{run.effort} effort, {run.arithmetic}, seed {run.seed}{fault}"
    console.print(Text(f"{', '.join(work)} in {seconds:.0f} s ({how})"))
    console.print(Text(EVIDENCE_NOT_PROOF, "dim"))
    console.print(Text(f"{'Report' if path.suffix == '.html' else 'Results'}: {path}"))


def _notes(results: Results, document: Document, causes: list[Result]) -> Iterator[str]:
    """One line for each group of results that gets no paragraph of its own."""
    rest = [result for result in results.everything if result not in causes]
    wrong = [result for result in rest if result.is_wrong]
    groups = {
        "Also wrong, though all below them holds": causes[MOST_CAUSES:],
        "Also wrong, but resting on these": [r for r in wrong if r.blocked_by],
        "Remarks and passages that are wrong too": [r for r in wrong if not r.blocked_by],
        "Not checked": [r for r in rest if r.status == "unchecked"],
        f"Stale, written for other text (compare, then `{results.run.accept_command()}`)": [
            r for r in rest if r.stale
        ],
    }
    for title, group in groups.items():
        if group:
            yield f"{title}: {listed([result.number or result.label for result in group])}"
    if orphans := orphan_checks(document):
        yield f"Not run, since the catalog has no such item: {listed([c.key for c in orphans])}"
