"""Gmsh's files. meshio reads the nodes and the elements, and the elements' ids are added here."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import meshio
import numpy as np
from numpy.typing import NDArray

from femcheck.errors import InputError
from femcheck.mesh.input.cells import Listing
from femcheck.mesh.input.conventions import GMSH, VTK, listed, places
from femcheck.mesh.input.through_meshio import DAMAGED, groups_of, read_with

HEADER = re.compile(rb"^\$MeshFormat\s+(\d)(\.\d)?\s+([01])\s+([48])", re.MULTILINE)
_SHORT_START = re.compile(rb"\s*\d+ +\d+[ \r]*\n")
_NODE_ZERO = "it has a node numbered 0, and Gmsh's numbers start from 1"


def read_gmsh(content: bytes) -> Listing:
    if not (header := HEADER.search(content)):
        raise InputError(f"its $MeshFormat section gives no version: {DAMAGED}")
    old, binary = header[1] == b"2", header[3] == b"1"
    # meshio stumbles on partitions, and on physical groups that leave some elements out.
    sections = {name: _section(content, name) for name in (b"MeshFormat", b"Nodes", b"Elements")}
    if not binary:
        sections = {name: re.sub(rb"\n\s*\n", b"\n", body) for name, body in sections.items()}
    first_of_4 = (
        header[1] == b"4" and header[2] in (None, b".0") and _SHORT_START.match(sections[b"Nodes"])
    )
    if first_of_4:  # Gmsh calls version 4.0 "4", which meshio takes for 4.1
        sections[b"MeshFormat"] = b"4.0 0 %s\n" % header[4]
    essentials = b"".join(b"$%s\n%s$End%s\n" % (n, body, n) for n, body in sections.items())
    mesh = read_with(meshio.gmsh.read, essentials, "Gmsh")

    shapes, elements = [block.data.shape for block in mesh.cells], sections[b"Elements"]
    if not binary:
        tables = _old_text(elements, shapes) if old else _text(elements, shapes, bool(first_of_4))
    elif old:
        tables = _old_binary(elements, shapes)
    elif header[2] != b".0":
        tables = _binary(elements, shapes, int(header[4]))
    else:
        tables = None
    try:
        ids = [None] * len(shapes) if tables is None else list(map(_ids, tables))
    except InputError:
        raise
    except (ValueError, IndexError):
        raise InputError(f"an element has too few or too many numbers: {DAMAGED}") from None

    groups, physical = [], mesh.cell_data.get("gmsh:physical") if old else None
    for i, group in enumerate(groups_of(mesh)):
        nodes = group.nodes
        if group.type == "tetra10" and nodes is not None:  # the one simplex that meshio reorders
            nodes = listed(nodes[:, places(VTK, 3, 2)], GMSH, 3, 2)
        sets = physical[i] if physical else None
        groups.append(replace(group, nodes=nodes, convention=GMSH, ids=ids[i], sets=sets))
    return Listing("Gmsh", mesh.points, groups)


def _section(content: bytes, name: bytes) -> bytes:
    if not (start := re.search(rb"\$%s[ \t\r]*\n" % name, content)):
        raise InputError(f"it has no ${name.decode()} section: it is truncated, or holds no mesh")
    end = content.find(b"$End" + name, start.end())
    if end < 0:
        raise InputError(f"it is truncated: ${name.decode()} is not closed by $End{name.decode()}")
    if content.find(b"$End" + name, end + 1) >= 0:
        raise InputError(f"it has several ${name.decode()} sections: save it again with Gmsh")
    return content[start.end() : end].rstrip(b" \t")


# The four layouts of $Elements. Each yields a table per block: the ids, then the nodes.

Shapes = Sequence[tuple[int, int]]


def _ids(table: NDArray[Any]) -> NDArray[np.int64]:
    if table.size and table[:, 1:].min() < 1:  # meshio would take another node in silence
        raise InputError(_NODE_ZERO)
    return table[:, 0].astype(np.int64)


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
