"""Reading a table of shape functions as people write it, with the digits that each number has."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from flint import fmpq

from femcheck.errors import InputError
from femcheck.files import read_users_file

MAX_BYTES = 32_000_000
MAX_ROWS = 20_000
MAX_NUMBERS = 1_000_000

_COMMENT = re.compile(r"\s*(#|%|!|//)+")
# A remark runs to the end of the line. A spreadsheet's #DIV/0! or #N/A is none.
_REMARK = re.compile(r"(^|\s)(#(?!N/A|[A-Z/0]+[!?])|!|%|//).*")
_NUMERIC = re.compile(r"[\s\"'|+\-−.]*\d")
_SEPARATORS = (";", "\t", ",", "|", " ")
# Fortran writes D or Q for E, and drops the letter before three digits. Julia writes 1f-3 and 1//3.
_DECIMAL = re.compile(
    r"([+-]?)(?=\.?\d)(\d{0,400})(\.\d{0,1100})?(?:[edqf]([+-]?\d{1,4})|(?<=\d{3})([+-]\d{3}))?",
    re.IGNORECASE | re.ASCII,
)
_FRACTION = re.compile(r"([+-]?\d{1,2000}) ?//? ?(\d{1,2000})", re.ASCII)
_LARGEST = fmpq(10) ** 300


class Entry(NamedTuple):
    """A number as written: how many significant digits, and the power of ten of the last one.

    A fraction has no `digits`.
    """

    value: fmpq
    digits: int | None
    last: int = 0


@dataclass(frozen=True)
class Table:
    name: str
    functions: list[str]
    lines: list[int]
    points: list[list[Entry]]
    values: list[list[Entry]]


class _Header(NamedTuple):
    line: int
    separator: str
    names: list[str]


def read_table(path: Path) -> Table:
    """Read a header such as `x,y,phi0,phi1,phi2` and one row of numbers per point."""
    lines = re.split(r"\r\n|\r|\n", read_text(path))
    start, separator, header = _find_header(path, lines)
    d = _dimension(header)
    if len(header) == d:
        raise InputError(
            f"{path}, line {start}: the header names no function after the coordinates"
        )
    for name in header[d:]:
        if name.lower() in ("x", "y", "z"):
            raise InputError(f"{path}, line {start}: the coordinates come first, as x, y, z")
    numbers: list[int] = []
    rows: list[list[Entry]] = []
    for number, line in enumerate(lines[start:], start=start + 1):
        try:
            fields = _split(_REMARK.sub("", line), separator)
            if not fields or fields == header or not line.strip("-=+|:`\t \x1a"):
                continue
            if len(rows) == MAX_ROWS or (len(rows) + 1) * len(header) > MAX_NUMBERS:
                raise ValueError(f"a table holds at most {MAX_ROWS} rows, {MAX_NUMBERS} numbers")
            rows.append(_row(fields, header))
        except (ValueError, csv.Error) as error:
            raise InputError(f"{path}, line {number}: {error}") from None
        numbers.append(number)
    if not rows:
        raise InputError(f"{path} has no rows below the header on line {start}")
    names = ["".join(filter(str.isprintable, name))[:40] for name in header[d:]]
    return Table(path.name, names, numbers, [r[:d] for r in rows], [r[d:] for r in rows])


def read_text(path: Path) -> str:
    """The text of a user's file. Only titles and names can hold more than ASCII."""
    text = read_users_file(path, MAX_BYTES).decode(errors="replace").replace("\ufeff", "")
    if "\0" in text:
        raise InputError(f"{path} is not a text file")
    return text


def _find_header(path: Path, lines: Sequence[str]) -> _Header:
    """The line that names the columns: NumPy and gnuplot put it in a comment, among titles."""
    found: list[_Header] = []
    for number, line in enumerate(lines, start=1):
        if found and _NUMERIC.match(line):
            fitting = [h for h in found if len(_lenient_split(line, h.separator)) == len(h.names)]
            return (fitting or found)[-1]
        text = line[comment.end() :] if (comment := _COMMENT.match(line)) else line
        if text.lstrip("\"'| \t").startswith(("x", "X")):
            readings = (_Header(number, s, _lenient_split(text, s)) for s in _SEPARATORS)
            found += islice((header for header in readings if _dimension(header.names)), 1)
    if found:
        return found[0]
    raise InputError(
        f"{path} has no header: a line must name the coordinates first, then the functions, "
        "as in x,y,phi0,phi1,phi2"
    )


def _lenient_split(line: str, separator: str) -> list[str]:
    try:
        return _split(line, separator)
    except csv.Error:
        return []


def _dimension(names: Sequence[str]) -> int:
    """How many of the leading names are x, y, z or x1, x2, …"""
    names = [name.lower().replace("_", "") for name in names]
    counts = [0]
    for axes in ("xyz", [f"x{j + 1}" for j in range(len(names))]):
        matches = [name == axis for name, axis in zip(names, axes, strict=False)]
        counts.append([*matches, False].index(False))
    return max(counts)


def _split(line: str, separator: str) -> list[str]:
    line = line.replace("\N{MINUS SIGN}", "-")
    if separator in " \t":
        line = separator.join(filter(None, re.split(r"\s" if separator == " " else "\t", line)))
    fields = next(csv.reader([line.strip("| ")], delimiter=separator, skipinitialspace=True), [])
    if "(" in line or "[" in line:
        fields = _rejoined(fields, separator)
    fields = [field.strip().strip("'") for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _rejoined(pieces: Sequence[str], separator: str) -> list[str]:
    """A name such as phi(1,0) holds the separator between its brackets."""
    groups: list[list[str]] = []
    depth = 0
    for piece in pieces:
        if depth <= 0:
            groups.append([])
            depth = 0
        groups[-1].append(piece)
        depth += sum(map(piece.count, "([")) - sum(map(piece.count, ")]"))
    return list(pieces) if depth > 0 else [separator.join(group) for group in groups]


def _row(fields: Sequence[str], header: Sequence[str]) -> list[Entry]:
    if len(fields) != len(header):
        raise ValueError(f"the header has {len(header)} columns and this row has {len(fields)}")
    row = []
    for field, name in zip(fields, header, strict=True):
        entry = _entry(field)
        if entry is None or abs(entry.value) > _LARGEST:
            problem = "not a finite number" if entry is None else "too large"
            raise ValueError(f"{field[:40]!r} in column {name[:40]!r} is {problem}")
        row.append(entry)
    return row


def _entry(text: str) -> Entry | None:
    if match := _DECIMAL.fullmatch(text.replace(",", ".")):
        sign, whole, decimals, exponent, bare_exponent = match.groups("")
        digits = whole + decimals[1:]
        last = int(exponent or bare_exponent or 0) - len(decimals[1:])
        return Entry(int(sign + digits) * fmpq(10) ** last, len(digits.lstrip("0")), last)
    if (match := _FRACTION.fullmatch(text)) and int(match[2]):
        return Entry(fmpq(int(match[1]), int(match[2])), None)
    return None
