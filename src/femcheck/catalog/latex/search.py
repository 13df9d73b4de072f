"""Where the files that a document names are looked for."""

import os
import re
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from itertools import islice
from os.path import isdir
from pathlib import Path

MAX_FOLDERS = 5_000


def installed(name: str) -> Path | None:
    """A file of the TeX distribution, if there is one on this machine."""
    if re.fullmatch(r"\w[\w.+-]*", name):
        with suppress(OSError, subprocess.SubprocessError):
            found = subprocess.run(["kpsewhich", name], capture_output=True, timeout=10, check=True)
            path = Path(os.fsdecode(found.stdout.strip()))
            return path if path.is_absolute() else None
    return None


class SearchPath:
    """The folder of the main file, then those that TEXINPUTS lists.

    An entry that ends in `//` includes its subfolders. A relative one starts from the main file's
    folder, where TeX would run, or else from the current one. TeX's own packages are left out:
    their macros are standard LaTeX.
    """

    def __init__(self, home: Path) -> None:
        self.home = home

    @cached_property
    def folders(self) -> list[Path]:
        folders = [self.home]
        for entry in filter(None, os.environ.get("TEXINPUTS", "").split(os.pathsep)):
            written = os.path.expanduser(entry.removeprefix("!!"))  # noqa: PTH111 (never raises)
            top = self.home / written if isdir(self.home / written) else Path(written)  # noqa: PTH112
            below = islice(os.walk(top), MAX_FOLDERS) if entry.endswith("//") else ()
            folders += sorted({top, *(Path(folder) for folder, _, _ in below)})
        return [f for f in dict.fromkeys(folders) if f == self.home or "texmf-dist" not in f.parts]

    def find(self, *names: str, near: Path | None = None) -> Path | None:
        """The first file with one of these names. `near` is tried after the main file's folder."""
        folders: Iterable[Path] = (self.home, near or self.home, *self.folders[1:])
        return next(filter(os.path.isfile, (f / name for f in folders for name in names)), None)

    def may_read(self, path: Path) -> bool:
        """A document must not bring just any file of the user's into a catalog or a page."""
        real = path.resolve()
        return real.suffix == ".tex" or any(real.is_relative_to(f.resolve()) for f in self.folders)
