"""How soon a command answers, and what the plugin costs a pytest run that does not use it."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Figure, python

REPEATS = 11


def _median(*arguments: object, cwd: Path) -> float:
    return statistics.median(python(*arguments, cwd=cwd).seconds for _ in range(REPEATS))


def commands() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for command in ("--help", "show 1626"):
            time = _median("-m", "femcheck", *command.split(), cwd=Path(folder))
            yield Figure(f"`femcheck {command}`", f"{time:.2f} s", "< 0.5 s", time < 0.5)


def unrelated_pytest_run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "test_other.py").write_text("def test_sum():\n    assert 1 + 1 == 2\n")
        with_plugin = _median("-m", "pytest", cwd=folder)
        without = _median("-m", "pytest", "-p", "no:femcheck", cwd=folder)
    yield Figure(
        "An unrelated pytest run, with the plugin against without",
        f"{with_plugin:.2f} s / {without:.2f} s = {with_plugin / without:.2f}",
        "about 1",
        with_plugin <= 1.1 * without,
    )
