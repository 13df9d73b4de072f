"""A catalog as a JSON file."""

from collections import Counter
from dataclasses import asdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from femcheck.catalog.model import KINDS, Catalog
from femcheck.errors import InputError
from femcheck.files import write_json
from femcheck.records import read_record

FORMAT = 1


class _Damaged(Exception):
    """What is wrong with a stored catalog."""


def save_catalog(catalog: Catalog, path: Path) -> None:
    write_json(path, FORMAT, asdict(catalog))


def load_catalog(path: Path) -> Catalog:
    """Read a catalog whose every field has its type and whose citations form an acyclic graph."""
    catalog = read_record(path, FORMAT, Catalog, "a catalog")
    try:
        _check_consistency(catalog)
    except _Damaged as damage:
        raise InputError(f"{path} is not a catalog: {damage}") from None
    return catalog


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
