"""VTK's two formats, rewritten where needed into the forms that meshio reads rightly."""

import re
from base64 import b64encode
from dataclasses import replace
from typing import Any

import meshio
import numpy as np

from femcheck.errors import InputError
from femcheck.mesh.input.cells import Group, Listing
from femcheck.mesh.input.through_meshio import DAMAGED, groups_of, read_with

HEADER = re.compile(rb"\s*# vtk DataFile Version *(\d+)[^\n]*\n[^\n]*\n\s*(\w*)", re.IGNORECASE)
_CELLS = re.compile(rb"\bCELLS +(\d+) +(\d+)[ \t\r]*\n", re.IGNORECASE)
_TYPES = re.compile(rb"\bCELL_TYPES +(\d+)[ \t\r]*\n", re.IGNORECASE)
_DATA = re.compile(rb"\n\s*(?:POINT|CELL)_DATA ", re.IGNORECASE)
_PIECE = re.compile(rb"<Piece\b.*?</Piece>", re.DOTALL)
_FIELDS = re.compile(rb"<((?:Point|Cell|Field)Data)\b[^>]*?(?:/>|>.*?</\1>)", re.DOTALL)
_OFFSETS = re.compile(
    rb"<DataArray[^>]*Name\s*=\s*.offsets[^>]*?(?:/>|>.*?</DataArray>)", re.DOTALL
)


def read_legacy(content: bytes) -> Listing:
    """meshio reads Lagrange cells in version 5.1 only, so older files are brought up to that."""
    header = HEADER.match(content)
    if not header or header[2].upper() not in (b"ASCII", b"BINARY"):
        raise InputError(f"it does not start as a VTK file does: {DAMAGED}")
    binary, body = header[2].upper() == b"BINARY", content[header.end() :]
    dataset = re.match(rb"\s*DATASET +(\w+)\s", body, re.IGNORECASE)
    if dataset and dataset[1].upper() != b"UNSTRUCTURED_GRID":
        raise InputError(f"it holds {dataset[1].decode()}: save it as an UNSTRUCTURED_GRID")
    cells = _CELLS.search(body)
    if not cells or not (types := _TYPES.search(body, cells.end())):
        raise InputError("it is truncated: it needs a CELLS and a CELL_TYPES section")
    if data := _DATA.search(body, types.end()):
        body = body[: data.start()] + b"\n"
    elif not binary and re.search(rb"\s[1267]\Z", body[-2:]):  # half of 10, 22, 69 or 71
        raise InputError("it is truncated: it ends in the middle of a cell's type")
    count, size = map(int, cells.groups())
    if int(header[1]) < 5:
        listed = _with_offsets(body[cells.end() : types.start()], count, size, binary)
        body = body[: cells.start()] + listed + body[types.start() :]
        count, size = count + 1, size - count
    opening = b"# vtk DataFile Version 5.1\n\n" + header[2]
    mesh = read_with(meshio.vtk.read, opening + body + b"\n", "VTK")
    return Listing("VTK", mesh.points, _groups(mesh, count - 1, size))


def _with_offsets(data: bytes, count: int, size: int, binary: bool) -> bytes:
    """The CELLS section of version 5.1, from one in which each cell starts with its length."""
    try:
        numbers = np.frombuffer(data, ">i4", size) if binary else np.array(data.split()[:size], int)
        starts, lengths = [0], numbers.tolist()
        for _ in range(count):
            starts.append(starts[-1] + 1 + max(lengths[starts[-1]], 0))
    except (ValueError, IndexError, OverflowError):
        starts = []
    if starts[-1:] != [size] or len(numbers) != size:
        raise InputError(f"its CELLS section does not hold {count:,} cells: {DAMAGED}")
    arrays = np.array(starts) - np.arange(count + 1), np.delete(numbers, starts[:-1])
    offsets, nodes = (
        a.astype(">i8").tobytes() if binary else " ".join(map(str, a.tolist())).encode()
        for a in arrays
    )
    section = b"CELLS %d %d\nOFFSETS vtktypeint64\n%s\nCONNECTIVITY vtktypeint64\n%s\n"
    return section % (count + 1, size - count, offsets, nodes)


def read_xml(content: bytes) -> Listing:
    """meshio keeps only the last piece of a file, so it is given one piece at a time."""
    if b"</VTKFile>" not in content[-1000:]:
        raise InputError("it is truncated: <VTKFile> is not closed by </VTKFile>")
    xml, mark, appended = content.partition(b"<AppendedData")
    xml = _FIELDS.sub(b"", xml).decode(errors="replace").encode()
    # Later versions only reorder the nodes of hexahedra, and meshio refuses them.
    xml = re.sub(rb"(<VTKFile[^>]*\sversion=)[\"']2\.\d[\"']", rb'\1"1.0"', xml, count=1)
    if raw := re.match(rb"[^>]*raw[^>]*>\s*_", appended):
        xml, appended = _in_base64(xml, memoryview(appended)[raw.end() :])
    pieces = list(_PIECE.finditer(xml))
    points, groups, start = [], [], 0
    for piece in pieces:
        declared = re.search(rb"NumberOfCells\s*=\s*[\"']\s*(\d+)", piece[0])
        if not declared or not int(declared[1]):
            continue
        # As a field on the cells, their offsets come back from meshio and can be checked.
        field = b"<CellData>%s</CellData></Piece>" % b"".join(_OFFSETS.findall(piece[0]))
        alone = xml[: pieces[0].start()] + piece[0].replace(b"</Piece>", field)
        mesh = read_with(meshio.vtu.read, alone + xml[pieces[-1].end() :] + mark + appended, "VTK")
        size = max((int(ends.max()) for ends in mesh.cell_data.get("offsets", [])), default=0)
        for group in _groups(mesh, int(declared[1]), size):
            if group.nodes is not None:
                inside = (group.nodes >= 0) & (group.nodes < len(mesh.points))
                nodes = np.where(inside, group.nodes.astype(np.intp) + start, -1)
                group = replace(group, nodes=nodes)
            groups.append(group)
        points.append(mesh.points)
        start += len(mesh.points)
    return Listing("VTK", np.concatenate(points or [np.empty((0, 3))]), groups)


def _in_base64(xml: bytes, raw: memoryview) -> tuple[bytes, bytes]:
    """The two parts of a file with raw appended data, in which meshio mixes up the arrays."""
    order = ">" if b"BigEndian" in xml else "<"
    word = np.dtype(order + ("u8" if re.search(rb"header_type=.UInt64", xml) else "u4"))
    compressed, encoded = b"DataCompressor" in xml, bytearray()

    def moved(offset: re.Match[bytes]) -> bytes:
        start, place = int(offset[1]), len(encoded)
        first = int(np.frombuffer(raw, word, 1, start)[0])  # a length, or a number of blocks
        if compressed:
            header = np.frombuffer(raw, word, 3 + first, start)
            encoded.extend(b64encode(header.tobytes()))
            start, length = start + header.nbytes, int(header[3:].sum())
        else:
            length = word.itemsize + first
        encoded.extend(b64encode(raw[start : start + length]))
        return b' offset="%d"' % place

    try:
        xml = re.sub(rb"\soffset\s*=\s*[\"']\s*(\d+)\s*[\"']", moved, xml)
    except (ValueError, OverflowError):
        raise InputError(f"an array lies outside its appended data: {DAMAGED}") from None
    return xml, b' encoding="base64">_%s</AppendedData></VTKFile>' % encoded


def _groups(mesh: Any, count: int, size: int) -> list[Group]:
    """What meshio read and what it left out, of `count` cells that list `size` nodes in all."""
    groups = groups_of(mesh)
    others = count - sum(group.count for group in groups)
    if any(group.nodes is not None for group in groups):  # meshio trusts the types
        taken = sum(block.data.size for block in mesh.cells)
        if taken > size or (taken < size and not others):
            raise InputError("a cell has more or fewer nodes than its type has")
    return [*groups, Group("of other types", 0, others)]
