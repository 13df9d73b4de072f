"""A catalog as a JSON file."""

from collections import Counter
from dataclasses import MISSING, asdict, fields, is_dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from types import UnionType
from typing import Any, get_args, get_origin

from femcheck.catalog.model import KINDS, Catalog
from femcheck.errors import InputError
from femcheck.files import read_json, write_json

FORMAT = 1


class _Damaged(Exception):
    """What is wrong with a stored catalog."""


def save_catalog(catalog: Catalog, path: Path) -> None:
    write_json(path, FORMAT, asdict(catalog))


def load_catalog(path: Path) -> Catalog:
    """Read a catalog whose every field has its type and whose citations form an acyclic graph."""
    content = read_json(path, FORMAT, "a catalog")
    try:
        catalog: Catalog = _build(Catalog, content, "")
        _check_consistency(catalog)
    except _Damaged as damage:
        raise InputError(f"{path} is not a catalog: {damage}") from None
    return catalog


def _build(shape: Any, value: Any, where: str) -> Any:
    """Turn JSON into the annotated type `shape`."""
    if isinstance(shape, UnionType):
        return None if value is None else _build(get_args(shape)[0], value, where)
    if type(value) is shape:
        return value
    if get_origin(shape) is tuple and isinstance(value, list):
        return tuple(_build(get_args(shape)[0], x, f"{where}[{i}]") for i, x in enumerate(value))
    if isinstance(shape, type) and is_dataclass(shape) and isinstance(value, dict):
        values = {}
        for field in fields(shape):
            place = f"{where}.{field.name}".lstrip(".")
            if field.name in value:
                values[field.name] = _build(field.type, value[field.name], place)
            elif field.default is MISSING:
                raise _Damaged(f"{place} is missing")
        return shape(**values)
    expected = {int: "an integer", str: "a string", tuple: "a list"}
    raise _Damaged(f"{where} should be {expected.get(get_origin(shape) or shape, 'an object')}")


def _check_consistency(catalog: Catalog) -> None:
    names = Counter(name for item in catalog.items for name in (item.number, item.label))
    for name, count in names.items():
        if name is not None and count > 1:
            raise _Damaged(f"{count} items are named {name!r}")
    for item in catalog.items:
        if item.kind not in KINDS:
            raise _Damaged(f"item {item.number} has the unknown kind {item.kind!r}")
        if unknown := set(item.cites) - catalog.by_number.keys():
            raise _Damaged(f"item {item.number} cites {min(unknown)}, which it does not hold")
    try:
        TopologicalSorter({item.number: item.cites for item in catalog.items}).prepare()
    except CycleError as error:
        cycle = " → ".join(map(str, reversed(error.args[1])))
        raise _Damaged(f"its citations form a cycle, {cycle}") from None
