"""LaTeX's counters, and the theorem-like environments that step them."""

import re
from collections import Counter
from dataclasses import dataclass

from femcheck.catalog.latex.scanner import Malformed

DIVISIONS = ("chapter", "section", "subsection")

MAX_NESTED_COUNTERS = 100

_KINDS = {
    "lemma": "lem|prop|[ck]or",
    "definition": "d[eé]f|notation|axiom|assumption|hypoth",
    "theorem": "th[eé]?o?|satz|teo",
    "remark": "rem|rmk|ex|note|bem|beisp|conj|question|problem|convention|obs",
}


@dataclass(frozen=True)
class TheoremStyle:
    """A theorem-like environment: "Lemma", and the counter that it steps if it is numbered."""

    heading: str
    counter: str | None

    @property
    def kind(self) -> str:
        """Whatever else is proved (a proposition, a corollary, a claim) counts as a lemma."""
        for kind, beginnings in _KINDS.items():
            if re.search(rf"\b({beginnings})", self.heading, re.IGNORECASE):
                return kind
        return "lemma"


class Counters:
    def __init__(self) -> None:
        self.values: Counter[str] = Counter()
        self.parents = {"subsection": "section"}
        self.lettered: str | None = None

    @property
    def top_division(self) -> str:
        return "chapter" if "section" in self.parents else "section"

    def number_within(self, counter: str, parent: str) -> None:
        ancestor: str | None = parent
        while ancestor is not None:
            if ancestor == counter:
                raise Malformed(f"the counter {counter} is numbered within itself")
            ancestor = self.parents.get(ancestor)
        if len(self.parents) >= MAX_NESTED_COUNTERS:
            raise Malformed(f"more than {MAX_NESTED_COUNTERS} counters are numbered within others")
        self.parents[counter] = parent

    def use_chapters(self) -> None:
        for counter in ("section", "equation", "figure", "table"):
            if counter not in self.parents:
                self.number_within(counter, "chapter")

    def start_appendix(self) -> None:
        self.lettered = self.top_division
        self._set_to_zero(self.lettered)

    def step(self, counter: str) -> str:
        """Add one to a counter, reset those within it, and return it as printed."""
        value = self.values[counter]
        self._set_to_zero(counter)
        self.values[counter] = value + 1
        return self.printed(counter)

    def printed(self, counter: str) -> str:
        value = self.values[counter]
        own = letter(value).upper() if counter == self.lettered else str(value)
        return f"{self.printed(self.parents[counter])}.{own}" if counter in self.parents else own

    def _set_to_zero(self, counter: str) -> None:
        self.values[counter] = 0
        for child, parent in self.parents.items():
            if parent == counter:
                self._set_to_zero(child)


def letter(value: int) -> str:
    return chr(ord("a") + value - 1) if 1 <= value <= 26 else str(value)
