"""Timing a function or a process, and the row that reports it."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Figure:
    what: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "yes", False: "**no**", None: ""}[self.met]
        return f"| {self.what} | {self.measured} | {self.target} | {verdict} |"


@dataclass(frozen=True)
class Usage:
    """Wall time, the peak memory of the largest process, and what was printed."""

    seconds: float
    megabytes: float
    output: str


def seconds(function: Callable[[], object]) -> float:
    start = time.perf_counter()
    function()
    return time.perf_counter() - start


def python(*arguments: object, cwd: Path | None = None, env: Mapping[str, str] = {}) -> Usage:
    """Run a new interpreter, which must succeed."""
    command = [sys.executable, *map(str, arguments)]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=cwd, env=os.environ | dict(env), stdout=output, stderr=errors
        )
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            raise RuntimeError(f"{command} failed:\n{output.read()}{errors.read()}")
        unit = 2**20 if sys.platform == "darwin" else 2**10
        return Usage(elapsed, usage.ru_maxrss / unit, output.read())


def femcheck(*arguments: object, cwd: Path | None = None) -> Usage:
    return python("-m", "femcheck", *arguments, cwd=cwd)
