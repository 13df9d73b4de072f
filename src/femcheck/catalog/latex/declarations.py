"""What a document declares: its title, its theorem-like environments and their numbering."""

import re

from femcheck.catalog.latex.counters import Counters, TheoremStyle
from femcheck.catalog.latex.prose import as_name
from femcheck.catalog.latex.scanner import Scanner, key_values, split
from femcheck.catalog.model import KINDS

_CLASSES_WITH_CHAPTERS = re.compile("report|book|memoir|scrreprt|thesis")
# Journal classes declare these themselves.
_UNDECLARED = (*KINDS, "proposition", "corollary")


class Declarations:
    """`external_prefixes` are patterns for how the labels of other documents begin."""

    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner
        self.title = ""
        self.counters = Counters()
        self.styles = {name: TheoremStyle(name.capitalize(), name) for name in _UNDECLARED}
        self.external_prefixes: set[str] = set()

    def obey(self, command: str) -> None:
        scanner, counters = self.scanner, self.counters
        match command:
            case "documentclass":
                scanner.optional()
                if _CLASSES_WITH_CHAPTERS.search(scanner.word()):
                    counters.use_chapters()
            case "title" | "RRetitle":
                scanner.optional()
                self.title = as_name(scanner.argument())
            case "newtheorem" | "spnewtheorem":
                starred, name, shared = scanner.take("*"), scanner.word(), scanner.optional()
                heading = as_name(scanner.argument())
                self._declare(name, heading, not starred, shared, scanner.optional())
            case "declaretheorem":
                before, names, after = scanner.optional(), scanner.word(), scanner.optional()
                for name in split(names):
                    self._declare_with_keys(name, key_values(f"{before or ''},{after or ''}"))
            case "newaliascnt":
                alias, counter = scanner.word(), scanner.word()
                self.styles[alias] = TheoremStyle(alias, counter)
            case "numberwithin" | "counterwithin":
                scanner.optional()
                if not scanner.take("*"):
                    counters.number_within(scanner.word(), scanner.word())
            case "counterwithout":
                scanner.take("*")
                counters.parents.pop(scanner.word(), None)
            case "setcounter" | "addtocounter":
                counter, value = self._counter(scanner.word()), scanner.word()
                if re.fullmatch(r"[+-]?[0-9]{1,9}", value):
                    start = counters.values[counter] if command == "addtocounter" else 0
                    counters.values[counter] = start + int(value)
            case "stepcounter" | "refstepcounter":
                counters.step(self._counter(scanner.word()))
            case "usepackage" if {"xr", "xr-hyper"} & set(split(scanner.word())):
                self.external_prefixes.add("[A-Z]+-")
            case "externaldocument":
                self.external_prefixes.add(re.escape(scanner.optional() or ""))

    def _counter(self, name: str) -> str:
        """The counter behind a name: an environment may share another's."""
        return (self.styles[name].counter if name in self.styles else None) or name

    def _declare(
        self, name: str, heading: str, numbered: bool, shared: str | None, parent: str | None
    ) -> None:
        counter = self._counter(shared.strip()) if shared else name
        self.styles[name] = TheoremStyle(heading, counter if numbered else None)
        if parent:
            self.counters.number_within(counter, parent.strip())

    def _declare_with_keys(self, name: str, keys: dict[str, str]) -> None:
        def first(*synonyms: str) -> str | None:
            return next((keys[key] for key in synonyms if key in keys), None)

        self._declare(
            name,
            heading=as_name(first("name", "title", "heading") or name.capitalize()),
            numbered=keys.get("numbered") != "no",
            shared=first("sibling", "numberlike", "sharenumber"),
            parent=first("parent", "numberwithin", "within"),
        )
