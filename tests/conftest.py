import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def needs():
    """needs(found, what) skips the test for want of `what`, except in CI, where it fails."""

    def check(found, what):
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
        return found

    return check


@pytest.fixture(scope="session")
def report_tex(needs):
    """The report's LaTeX, which the project may not hold."""
    path = Path(os.environ.get("RR9557_TEX", ROOT.parent / "shared/report/rr9557v1.tex"))
    needs(path.is_file(), "the report's LaTeX: set RR9557_TEX to its path")
    return path


@pytest.fixture(scope="session")
def femcheck():
    """femcheck(*arguments, cwd=…) runs the real command and returns the finished process."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "femcheck", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, **options)

    return run
