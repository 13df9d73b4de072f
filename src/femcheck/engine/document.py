"""A document: a folder with a `catalog.json` and modules of checks, findings and faults."""

import importlib
import importlib.machinery
import importlib.util
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, cached_property
from importlib.metadata import entry_points
from pathlib import Path
from typing import TypeVar

from femcheck.catalog.model import Catalog, Statement
from femcheck.catalog.store import load_catalog
from femcheck.engine.check import Check
from femcheck.engine.fault import Fault
from femcheck.engine.finding import Finding
from femcheck.errors import InputError

Member = TypeVar("Member")


@dataclass(frozen=True)
class Document:
    """Nothing registers itself: what the modules hold at their top level is what there is.

    They are imported when first needed, so the catalog alone is quick to get.
    """

    name: str
    """What `--document` takes to find it again."""
    package: str
    folder: Path

    @cached_property
    def catalog(self) -> Catalog:
        return load_catalog(self.folder / "catalog.json")

    @cached_property
    def checks(self) -> dict[str, Check]:
        """Every check by key: those of numbered items in their order, then those of passages."""
        checks = sorted(self._members(Check), key=lambda c: (c.number is None, c.number or 0))
        for check in checks:
            if not check.kind:
                raise InputError(f"{check.function.__name__} lacks @definition, @lemma or @theorem")
        return _by_name(checks, lambda check: check.key)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """In the document's order, those outside any item first."""
        findings = _by_name(self._members(Finding), lambda finding: finding.key).values()
        for finding in findings:
            if isinstance(finding.about, int) and finding.about not in self.catalog.by_number:
                raise InputError(f"finding {finding.key}: the catalog has no item {finding.about}")
        return tuple(sorted(findings, key=lambda finding: self.number_of(finding) or 0))

    @cached_property
    def faults(self) -> dict[str, Fault]:
        return _by_name(self._members(Fault), lambda fault: fault.name)

    def fault(self, name: str) -> Fault:
        if name not in self.faults:
            nearest = ", ".join(get_close_matches(name, self.faults, cutoff=0.3))
            raise InputError(
                f"unknown fault {name!r}" + (f": nearest are {nearest}" * bool(nearest))
            )
        return self.faults[name]

    def check_of(self, item: Statement) -> Check | None:
        return self.checks.get(item.label or f"{item.kind}-{item.number}")

    def item_of(self, check: Check) -> Statement | None:
        """The numbered item of a check; None for a passage, or if a revision removed the item."""
        if check.label:
            return self.catalog.by_label.get(check.label)
        item = self.catalog.by_number.get(check.number or 0)
        return item if item and self.check_of(item) is check else None

    def number_of(self, finding: Finding) -> int | None:
        if not isinstance(finding.about, Check):
            return finding.about
        item = self.item_of(finding.about)
        return item.number if item else None

    def findings_about(self, subject: Check | int) -> list[Finding]:
        """The findings about a check, or about the item with a given number."""
        return [f for f in self.findings if subject in (f.about, self.number_of(f))]

    def _members(self, kind: type[Member]) -> list[Member]:
        return list(dict.fromkeys(value for value in self._values if isinstance(value, kind)))

    @cached_property
    def _values(self) -> list[object]:
        values: list[object] = []
        for module in self._module_names():
            for value in _namespace(module).values():
                values.extend(value if isinstance(value, list | tuple) else [value])
        return values

    def _module_names(self) -> Iterator[str]:
        for path in sorted(self.folder.rglob("*.py")):
            parts = path.relative_to(self.folder).with_suffix("").parts
            if not any(part.startswith(("_", ".", "test_", "conftest")) for part in parts):
                yield ".".join((self.package, *parts))


def _by_name(members: list[Member], name: Callable[[Member], str]) -> dict[str, Member]:
    named: dict[str, Member] = {}
    for member in members:
        if named.setdefault(name(member), member) is not member:
            raise InputError(f"two {type(member).__name__.lower()}s are named {name(member)}")
    return named


def _namespace(module: str) -> dict[str, object]:
    try:
        with redirect_stdout(sys.stderr):  # a stray print must not spoil --json
            return vars(importlib.import_module(module))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        frame = [f for f in frames if f.name == "<module>" or f is frames[0]][-1]
        place = "" if isinstance(error, SyntaxError) else f" ({frame.filename}:{frame.lineno})"
        raise InputError(f"cannot load {module}: {type(error).__name__}: {error}{place}") from error


@cache
def load_document(name: str = "rr9557") -> Document:
    """An installed document (entry point group `femcheck.documents`), or one in a folder."""
    installed = entry_points(group="femcheck.documents")
    if name in installed.names:
        module = installed[name].load()
        return Document(name, module.__name__, Path(module.__path__[0]))
    folder = Path(name).resolve()
    if not (folder / "catalog.json").is_file():
        known = ", ".join(sorted(installed.names))
        raise InputError(f"{name} is no installed document ({known}) and has no catalog.json")
    package = "document_" + folder.name.replace(".", "_")
    while package in sys.modules:
        package += "_"
    spec = importlib.machinery.ModuleSpec(package, None, is_package=True)
    spec.submodule_search_locations = [str(folder)]
    sys.modules[package] = importlib.util.module_from_spec(spec)
    return Document(name, package, folder)
