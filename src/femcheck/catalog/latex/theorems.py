"""Theorem-like environments: those that are declared, and how to tell one that is not."""

import re
from dataclasses import dataclass

from femcheck.catalog.latex.counters import Counters
from femcheck.catalog.model import KINDS

_KINDS = {
    "lemma": "lem|prop|[ck]or",
    "definition": "d[eé]f|notation|axiom|assumption|hypoth",
    "theorem": "th[eé]?o?|satz|teo",
    "remark": "rem|rmk|ex|note|bem|beisp|conj|question|problem|convention|obs",
}
_STATEMENT_NAME = re.compile(
    r"(?i).*(theorem|lemma|proposition|corollar|definition|conjecture|assumption|hypothes[ie]s).*"
    r"|(my|main|sub|named)?(thm|theo?|teo|satz|lem|lemme|prop|property|coro?|corollaire|claim|fact"
    r"|def[in]?|dfn|axiom|notation|hyp|conj|result|remark|remarque|rem|rmk|example|exemple|exa?m?"
    r"|observation|problem|question|exercise)s?\*?"
)
_LAYOUT_NAME = re.compile(
    r"(?i).*(figure|table|tabular|algo|list|item|enum|descr|equation|math|code|box|frame|page).*"
    r"|center|flush\w+|quot\w+|abstract|small|multicols"
)
_PROOF_NAME = re.compile(
    r"(?i)(?!.*tree|proofread).*proof.*|(pr?f|preuve|d[eé]mo(nstration)?|beweis)\*?"
)
PROOF_HEADING = re.compile(r"(?i)\W*(sketch of )?(proof|preuve|d[eé]mo(n?stra\w+)?|beweis)\b")


@dataclass(frozen=True)
class TheoremStyle:
    """A theorem-like environment: "Lemma", and the counter that it steps if it is numbered.

    `label_prefix` is set for the boxes of tcolorbox, which take a title and a label as arguments.
    An environment is an `aside` if it claims nothing, whatever its heading.
    """

    heading: str
    counter: str | None
    label_prefix: str | None = None
    aside: bool = False

    @property
    def kind(self) -> str:
        """Whatever else is proved (a proposition, a corollary, a claim) counts as a lemma."""
        if self.aside:
            return "remark"
        for kind, beginnings in _KINDS.items():
            if re.search(rf"\b({beginnings})", self.heading, re.IGNORECASE):
                return kind
        return "lemma"


def looks_like_a_statement(environment: str) -> bool:
    return bool(_STATEMENT_NAME.fullmatch(environment)) and not looks_like_a_proof(environment)


def looks_like_a_proof(environment: str) -> bool:
    return bool(_PROOF_NAME.fullmatch(environment))


def is_layout(environment: str) -> bool:
    """Whether it is surely no statement, even if a proof follows it."""
    return bool(_LAYOUT_NAME.fullmatch(environment))


class Theorems:
    """The environments of a document, by name.

    `proofs` gives the LaTeX of the heading of each that holds a proof. A theorem that is
    numbered within a division prints that one's number, the `separator`, and its own.
    """

    def __init__(self, counters: Counters) -> None:
        self.counters = counters
        self.styles = {
            name: TheoremStyle(name.capitalize(), name)
            for name in (*KINDS, "proposition", "corollary")
        }
        self.proofs = {"proof": ""}
        self.separator, self.sections_in_arabic = ".", False

    def counter(self, name: str) -> str:
        """The counter behind a name: an environment may share another's."""
        return (self.styles[name].counter if name in self.styles else None) or name

    def declare(
        self,
        name: str,
        heading: str | None = None,
        *,
        numbered: bool = True,
        shared: str | None = None,
        within: str | None = None,
        numeral: str = "arabic",
    ) -> None:
        counter = self.counter(shared) if shared else name
        self.styles[name] = TheoremStyle(
            heading or name.capitalize(), counter if numbered else None
        )
        if shared or not numbered:
            return
        self.counters.set_free(counter)
        self.counters.values.add(counter)
        if within:
            self.counters.number_within(counter, within := self.counter(within))
        before = rf"\the{within}{self.separator}" if within else ""
        if within == "section" and self.sections_in_arabic:
            before = r"\address{section}."
        if numeral != "arabic" or before not in ("", rf"\the{within}."):
            self.counters.formats[counter] = rf"{before}\{numeral}{{{counter}}}"
