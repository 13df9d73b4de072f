"""How soon a command answers, and what the plugin costs a pytest run that does not use it."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import Figure, fastest, femcheck, python

REPEATS = 11


def commands() -> Iterator[Figure]:
    lines = "--help", "show 1626"
    usages = fastest(REPEATS, *(partial(femcheck, *line.split()) for line in lines))
    for line, usage in zip(lines, usages, strict=True):
        yield Figure(f"`femcheck {line}`", f"{usage.seconds:.2f} s", "< 0.5 s", usage.seconds < 0.5)


def unrelated_pytest_run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "test_other.py").write_text("def test_sum():\n    assert 1 + 1 == 2\n")
        run = partial(python, "-m", "pytest", cwd=folder)
        usages = fastest(REPEATS, run, partial(run, "-p", "no:femcheck"))
    with_plugin, without = (usage.seconds for usage in usages)
    yield Figure(
        "An unrelated pytest run, with the plugin against without",
        f"{with_plugin:.2f} s / {without:.2f} s = {with_plugin / without:.2f}",
        "about 1",
        with_plugin <= 1.1 * without,
    )
