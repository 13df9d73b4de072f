"""meshio's readers, made quiet, and their cells as `Group`s."""

import io
import re
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from meshio._common import num_nodes_per_cell
from meshio._mesh import topological_dimension

from femcheck.errors import InputError
from femcheck.mesh.input.cells import Group, degree
from femcheck.mesh.input.conventions import GMSH, VTK

_SIMPLEX = re.compile(r"(line|triangle|tetra)\d*|VTK_LAGRANGE_(CURVE|TRIANGLE|TETRAHEDRON)")
_FORGOTTEN_TYPES = {"pixel": (2, 4), "triangle7": (2, 7), "wedge15": (3, 15), "pyramid13": (3, 13)}
"""meshio names these, then fails for want of their dimension or their number of nodes."""

DAMAGED = "the file is truncated or damaged"


@contextmanager
def _quietly() -> Iterator[None]:
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def read_with(reader: Callable[[str], Any], source: Path | bytes, format: str) -> Any:
    """A `meshio.Mesh`. On a bad file, meshio raises whatever its parser happens to run into."""
    if isinstance(source, bytes):
        with tempfile.TemporaryDirectory() as folder:  # NumPy reads from real files only
            (copy := Path(folder, "mesh")).write_bytes(source)
            return read_with(reader, copy, format)
    for name, (d, nodes) in _FORGOTTEN_TYPES.items():
        topological_dimension.setdefault(name, d)
        num_nodes_per_cell.setdefault(name, nodes)
    try:
        with _quietly():
            return reader(str(source))
    except ImportError as error:
        raise InputError(f"meshio needs {error.name} for it: pip install {error.name}") from None
    except Exception as error:
        detail = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
        reason = f"{DAMAGED}, or it holds what meshio does not know"
        raise InputError(f"meshio cannot read it as {format}: {reason} ({detail:.100})") from None


def groups_of(mesh: Any) -> list[Group]:
    """meshio has VTK's order of nodes, but leaves Gmsh's to the types that only Gmsh has."""
    groups = []
    for block in mesh.cells:
        count = len(block.data)
        if (
            count
            and _SIMPLEX.fullmatch(block.type)
            and (k := degree(block.dim, block.data.shape[1]))
        ):
            convention = GMSH if k > 2 and block.type.startswith(("tri", "tetra")) else VTK
            groups.append(Group(block.type, block.dim, count, block.data, convention))
        else:
            groups.append(Group(block.type, block.dim, count))
    return groups
