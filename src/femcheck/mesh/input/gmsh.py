"""Gmsh's files. meshio reads the nodes and the elements, and the elements' ids are added here."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

import meshio
import numpy as np
from numpy.typing import NDArray

from femcheck.errors import InputError
from femcheck.mesh.input.cells import Listing, listed, places
from femcheck.mesh.input.through_meshio import DAMAGED, groups_of, read_with
from femcheck.node_orders import GMSH, VTK

Shapes: TypeAlias = Sequence[tuple[int, int]]
"""The number of elements of each block, and their number of nodes."""

_FORMAT = re.compile(rb"\s*(\d(?:\.\d)?)\s+([01])\s+([48])")
_TWO_NUMBERS = re.compile(rb"\s*\d+ +\d+[ \r]*\n")
_PARAMETRIC = "meshio cannot read parametric nodes: save it again with Mesh.SaveParametric = 0"


class _Layout(NamedTuple):
    version: float
    binary: bool
    word: int


def read_gmsh(content: bytes) -> Listing:
    """meshio gets only the essentials: it stumbles on partitions and on some physical groups."""
    if b"$ParametricNodes" in content:
        raise InputError(_PARAMETRIC)
    sections = {name: _section(content, name) for name in (b"MeshFormat", b"Nodes", b"Elements")}
    layout = _layout(sections[b"MeshFormat"], sections[b"Nodes"])
    if not layout.binary:
        sections = {name: re.sub(rb"\n\s*\n", b"\n", body) for name, body in sections.items()}
        sections[b"MeshFormat"] = b"%.1f 0 %d\n" % (layout.version, layout.word)
    essentials = b"".join(b"$%s\n%s$End%s\n" % (n, body, n) for n, body in sections.items())
    try:
        mesh = read_with(meshio.gmsh.read, essentials, "Gmsh")
    except InputError as error:
        raise (InputError(_PARAMETRIC) if "parametric" in str(error) else error) from None

    ids = _ids(sections[b"Elements"], [block.data.shape for block in mesh.cells], layout)
    physical = mesh.cell_data.get("gmsh:physical") if layout.version < 3 else None
    groups = []
    for i, group in enumerate(groups_of(mesh)):
        nodes = group.nodes
        if group.type == "tetra10" and nodes is not None:  # the one simplex that meshio reorders
            nodes = listed(nodes[:, places(VTK, 3, 2)], GMSH, 3, 2)
        sets = physical[i] if physical else None
        groups.append(replace(group, nodes=nodes, convention=GMSH, ids=ids[i], sets=sets))
    return Listing("Gmsh", mesh.points, groups)


def _layout(header: bytes, nodes: bytes) -> _Layout:
    if not (words := _FORMAT.match(header)):
        raise InputError(f"its $MeshFormat section gives no version: {DAMAGED}")
    version = float(words[1])
    if words[1] == b"4" and not _TWO_NUMBERS.match(nodes):  # Gmsh means 4.0 by this, others 4.1
        version = 4.1
    return _Layout(version, words[2] == b"1", int(words[3]))


def _section(content: bytes, name: bytes) -> bytes:
    if not (start := re.search(rb"\$%s[ \t\r]*\n" % name, content)):
        raise InputError(f"it has no ${name.decode()} section: it is truncated, or holds no mesh")
    end = content.find(b"$End" + name, start.end())
    if end < 0:
        raise InputError(f"it is truncated: ${name.decode()} is not closed by $End{name.decode()}")
    if content.find(b"$End" + name, end + 1) >= 0:
        raise InputError(f"it has several ${name.decode()} sections: save it again with Gmsh")
    return content[start.end() : end].rstrip(b" \t")


def _ids(body: bytes, shapes: Shapes, layout: _Layout) -> Sequence[NDArray[np.int64] | None]:
    """Each layout of $Elements yields a table for each block: the ids, then the nodes."""
    if layout.version < 3:
        walk = _old_binary(body, shapes) if layout.binary else _old_text(body, shapes)
    elif not layout.binary:
        walk = _text(body, shapes, short_header=layout.version == 4)
    elif layout.version > 4:
        walk = _binary(body, shapes, layout.word)
    else:
        return [None] * len(shapes)
    try:
        tables = list(walk)
    except (ValueError, IndexError):
        raise InputError(f"an element has too few or too many numbers: {DAMAGED}") from None
    if any((table[:, 1:] < 1).any() for table in tables):  # meshio takes another node in silence
        raise InputError("it has a node numbered 0, and Gmsh's numbers start from 1")
    return [table[:, 0].astype(np.int64) for table in tables]


def _text(body: bytes, shapes: Shapes, short_header: bool) -> Iterator[NDArray[Any]]:
    numbers, at = np.fromstring(body, dtype=np.int64, sep=" "), 2 if short_header else 4
    for count, width in shapes:
        start, at = at + 4, at + 4 + count * (1 + width)
        yield numbers[start:at].reshape(count, 1 + width)
    if at != len(numbers):
        raise ValueError


def _binary(body: bytes, shapes: Shapes, size: int) -> Iterator[NDArray[Any]]:
    at = 4 * size
    for count, width in shapes:
        table = np.frombuffer(body, f"u{size}", count * (1 + width), at + 12 + size)
        at += 12 + size + table.nbytes
        yield table.reshape(count, 1 + width)


def _old_text(body: bytes, shapes: Shapes) -> Iterator[NDArray[Any]]:
    rows = map(bytes.split, body.splitlines()[1:])
    for count, width in shapes:
        kept = [row[0] + b" " + b" ".join(row[3 + int(row[2]) :]) for row in islice(rows, count)]
        yield np.fromstring(b" ".join(kept), dtype=np.int64, sep=" ").reshape(count, 1 + width)
    if any(rows):
        raise ValueError


def _old_binary(body: bytes, shapes: Shapes) -> Iterator[NDArray[Any]]:
    at = body.index(b"\n") + 1
    for count, width in shapes:
        runs = []
        while count > 0:
            _, length, tags = np.frombuffer(body, "i4", 3, at).tolist()
            run = np.frombuffer(body, "i4", length * (1 + tags + width), at + 12)
            runs.append(run.reshape(length, -1)[:, [0, *range(-width, 0)]])
            at, count = at + 12 + run.nbytes, count - length
        yield np.concatenate(runs)
