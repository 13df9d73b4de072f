import sys

import pytest

from femcheck.cli import main
from femcheck.engine.document import load_document


@pytest.fixture
def command(monkeypatch, capsys):
    """command(*arguments) runs femcheck in this process, which forgets the folders it has read."""

    def run(*arguments):
        load_document.cache_clear()
        monkeypatch.setattr(sys, "argv", ["femcheck", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code or 0, *capsys.readouterr()

    return run
