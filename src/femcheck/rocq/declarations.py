"""The declarations of a Coq file, each with its state and the comments directly above it."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from typing import Literal, TypeAlias

from femcheck.rocq.lexer import Comment, Source

State: TypeAlias = Literal["proved", "defined", "admitted"]

_THEOREMS = {"Theorem", "Lemma", "Fact", "Remark", "Corollary", "Proposition", "Property"}
_TERMS = {"Definition", "Example", "Fixpoint", "CoFixpoint", "Let", "Instance", "Function"}
_WITHOUT_PROOF = {"Record", "Structure", "Class", "Inductive", "CoInductive", "Variant"}
_WITHOUT_PROOF |= {"Canonical", "Coercion", "Notation", "Abbreviation", "Equations", "Scheme"}
_ASSUMPTIONS = {"Axiom", "Parameter", "Conjecture", "Variable", "Hypothesis", "Declare"}
_ASSUMPTIONS |= {"Axioms", "Parameters", "Conjectures", "Variables", "Hypotheses"}

_NAME = r"[^\W\d][\w']*+"
_MODIFIERS = (
    r"Local|Global|Program|Polymorphic|Monomorphic|(?:Non)?Cumulative|Private|Time|HB\.\w+"
    r'|Timeout\s+\d+|Redirect\s+"\s*"'
)
_SENTENCE = re.compile(
    r"(?:[-+*{}\s]|(?:\d+|\[\w+\])\s*:\s*\{)*+"
    rf"(?P<prefix>(?:\#\[[^]]*\]\s*|(?:{_MODIFIERS})\s+)*+)"
    r"(?P<keyword>[\w']*)(?P<rest>.*)",
    re.DOTALL,
)
_DECLARED = re.compile(
    rf"\s*+(?:(?:Instance|Structure|(?:Co)?Fixpoint|Inline)\s++)?\(?\s*+({_NAME})"
)
_OPENED = re.compile(rf"\s*(?:(?:Type|(?:Import|Export)(?:\s*-?\([^)]*\))?)\s+)?({_NAME})")
_OBLIGATION = re.compile(rf"\s*(?:Obligations?\b|\d+)(?:\s+of\s+({_NAME}))?")
_BODY = re.compile(
    r"[][(){}]|:=(?![:=])"
    r"|(?<![\w'])(?:let\s+(?:co)?fix|let|(?:co)?fix|with\s+(?:Definition|Module))(?![\w'])"
)
_GIVING_UP = re.compile(r"(?<![\w'.])(?:admit|give_up)(?![\w'])")


@dataclass
class Declaration:
    """`name` is qualified by the file's modules. `state` is None for an aborted proof."""

    name: str
    line: int
    state: State | None
    comments: tuple[Comment, ...]


@dataclass
class _Proof:
    """A proof in progress, and the state that its declaration gets from a proper end."""

    declaration: Declaration | None
    outcome: State | None = None
    is_obligation: bool = False


def declarations(source: Source) -> list[Declaration]:
    """A proof that never ends is admitted.

    >>> text = "Module M. Lemma a : True. Admitted. End M. Definition b := 0."
    >>> [(found.name, found.state) for found in declarations(Source(text))]
    [('M.a', 'admitted'), ('b', 'defined')]
    """
    reader = _Reader(source)
    for start, text in source.sentences():
        if sentence := _SENTENCE.match(text):
            reader.read(start, sentence)
    return reader.found


class _Reader:
    def __init__(self, source: Source) -> None:
        self.found: list[Declaration] = []
        self._source = source
        self._scopes: list[tuple[str, bool]] = []  # a name, and whether it is a module's
        self._proofs: list[_Proof] = []
        self._programs: list[Declaration] = []

    def read(self, start: int, sentence: re.Match[str]) -> None:
        keyword, rest = sentence["keyword"], sentence["rest"]
        if _declares(keyword):
            self._declare(start, sentence)
        elif keyword in ("Qed", "Defined", "Save", "Admitted", "Abort"):
            self._end_proof(keyword)
        elif keyword == "Proof" and not re.match(r"\s*(?:\Z|(?:using|with|Mode)\b)", rest):
            self._end_proof("Qed")
        elif keyword == "Goal" or (keyword == "Add" and re.search(r"\bMorphism\b", rest)):
            self._proofs.append(_Proof(None))
        elif keyword in ("Next", "Final", "Obligation", "Admit"):
            self._obligation(keyword, rest)
        elif keyword in ("Section", "Module", "End"):
            self._scope(keyword, rest)
        elif self._proofs and _GIVING_UP.search(sentence[0]):
            self._proofs[-1].outcome = "admitted"

    def _declare(self, start: int, sentence: re.Match[str]) -> None:
        keyword, rest, prefix = sentence["keyword"], sentence["rest"], sentence["prefix"]
        if keyword == "Declare" and rest.split()[:1] != ["Instance"]:
            return
        state: State = "proved" if keyword in _THEOREMS else "defined"
        lacks_term = keyword in _TERMS and ("refine" in prefix or not _has_body(rest))
        is_program = "program" in prefix.lower() or keyword == "Equations"
        by_obligations = is_program and keyword == "Instance"
        opens = keyword in _THEOREMS or (lacks_term and not by_obligations)
        declaration = None
        if named := _DECLARED.match(rest):
            offset = start + sentence.start("keyword")
            declaration = Declaration(
                ".".join([*(name for name, is_module in self._scopes if is_module), named[1]]),
                self._source.line(offset),
                "admitted" if opens or keyword in _ASSUMPTIONS else state,
                self._comments_above(start, start + sentence.start("prefix"), offset),
            )
            self.found.append(declaration)
            if is_program:
                self._programs.append(declaration)
        if opens:
            self._proofs.append(_Proof(declaration, state))

    def _end_proof(self, keyword: str) -> None:
        """Where no proof is known to be open, the latest declaration must have opened one."""
        latest = _Proof(self.found[-1] if self.found else None, is_obligation=True)
        proof = self._proofs.pop() if self._proofs else latest
        if proof.declaration is None:
            return
        if keyword == "Admitted" or (proof.outcome == "admitted" and keyword != "Abort"):
            proof.declaration.state = "admitted"
        elif not proof.is_obligation:
            outcome = "proved" if keyword == "Qed" else proof.outcome
            proof.declaration.state = None if keyword == "Abort" else outcome

    def _obligation(self, keyword: str, rest: str) -> None:
        if obligation := _OBLIGATION.match(rest):
            name = obligation[1]
            owners = (p for p in reversed(self._programs) if name in (None, p.name.split(".")[-1]))
            self._proofs.append(_Proof(next(owners, None), is_obligation=True))
            if keyword == "Admit":
                self._end_proof("Admitted")

    def _scope(self, keyword: str, rest: str) -> None:
        if named := _OPENED.match(rest):
            if keyword == "End":
                if self._scopes and self._scopes[-1][0] == named[1]:
                    self._scopes.pop()
            elif not _has_body(rest):
                self._scopes.append((named[1], keyword == "Module"))

    def _comments_above(self, start: int, first_word: int, keyword: int) -> tuple[Comment, ...]:
        """The last block of comments before a declaration, whose sentence begins at `start`.

        A blank line or a declaration that is commented out ends the block, and a comment that
        trails the previous sentence on its line is not part of it.
        """
        comments, line = self._source.comments, self._source.line
        first, last = (bisect_left(comments, x, key=lambda c: c.start) for x in (start, keyword))
        block: list[Comment] = []
        for comment in reversed(comments[first:last]):
            trails = start > 0 and line(start) == line(comment.start) < line(first_word)
            apart = bool(block) and line(block[-1].start) - line(comment.end) > 1
            if trails or apart or _is_code(comment):
                break
            block.append(comment)
        return tuple(reversed(block))


def _declares(keyword: str) -> bool:
    return any(keyword in group for group in (_THEOREMS, _TERMS, _WITHOUT_PROOF, _ASSUMPTIONS))


def _is_code(comment: Comment) -> bool:
    sentence = None if comment.documentation else _SENTENCE.match(comment.text)
    return bool(
        sentence
        and _declares(sentence["keyword"])
        and _DECLARED.match(sentence["rest"])
        and ":" in sentence["rest"]
    )


def _has_body(rest: str) -> bool:
    """Whether some `:=` outside all brackets belongs to no `let`, `fix` or `with Module`."""
    depth = owed = 0
    for token in _BODY.findall(rest):
        if token in "([{":
            depth += 1
        elif token in ")]}":
            depth = max(depth - 1, 0)  # notations such as ]a, b] do not balance
        elif depth == 0:
            owed += -1 if token == ":=" else 1
            if owed < 0:
                return True
    return False
