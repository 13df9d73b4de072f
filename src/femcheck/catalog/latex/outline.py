"""One pass over the expanded text: divisions, statements, proofs, equations and references."""

import re
from dataclasses import dataclass, field

from femcheck.catalog.latex.counters import DIVISIONS, TheoremStyle, letter
from femcheck.catalog.latex.declarations import Declarations
from femcheck.catalog.latex.expand import Expansion
from femcheck.catalog.latex.prose import as_name
from femcheck.catalog.latex.scanner import COMMAND, Malformed, Scanner, key_values, split
from femcheck.catalog.model import Equation
from femcheck.errors import InputError

MAX_STATEMENTS = 20_000

ONE_NUMBER = ("equation", "multline")
NUMBER_PER_ROW = ("align", "alignat", "flalign", "gather", "eqnarray")
REFERENCES = ("ref", "cref", "Cref", "autoref", "vref", "eqref", "nameref", "thref")

_SPACE = re.compile(r"\s*")
_TOKEN = re.compile(rf"{COMMAND.pattern}|[{{}}]", re.DOTALL)


@dataclass
class Division:
    number: str
    title: str
    label: str | None = None
    equations: list[Equation] = field(default_factory=list)


@dataclass(frozen=True)
class Reference:
    command: str
    label: str
    offset: int


@dataclass
class Passage:
    """A stretch of the expanded text, and the references in it."""

    start: int
    end: int = 0
    references: list[Reference] = field(default_factory=list)


@dataclass
class Item(Passage):
    """The body of a numbered theorem-like environment."""

    style: TheoremStyle = field(kw_only=True)
    printed: str = field(kw_only=True)
    name: str = field(kw_only=True)
    section: str = field(kw_only=True)
    label: str | None = None
    equations: list[Equation] = field(default_factory=list)


@dataclass
class Proof(Passage):
    """`follows` is the index of the statement before it; `proves` any label that it names."""

    follows: int | None = None
    proves: list[str] = field(default_factory=list)


@dataclass
class Outline:
    """All that one pass finds.

    By label: `labels` gives where it stands, `aliases` the start of the item that it names or
    stands in, and `numbers` what a reference to it prints. `rows` gives the number of each
    equation by the offset at which its row ends.
    """

    title: str = ""
    divisions: list[Division] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    proofs: list[Proof] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    labels: dict[str, int] = field(default_factory=dict)
    aliases: dict[str, int] = field(default_factory=dict)
    numbers: dict[str, str] = field(default_factory=dict)
    rows: dict[int, str] = field(default_factory=dict)
    external_prefixes: set[str] = field(default_factory=set)


@dataclass
class _Environment:
    """An open environment. The last three fields describe the current row of a display."""

    name: str
    offset: int
    depth: int
    passage: Passage | None = None
    number: str | None = None
    steps: int = 0
    labels: list[str] = field(default_factory=list)
    tag: str | None = None
    unnumbered: bool = False

    @property
    def is_display(self) -> bool:
        return self.name.rstrip("*") in ONE_NUMBER + NUMBER_PER_ROW


def outline(expansion: Expansion) -> Outline:
    return _Walk(expansion).run()


class _Walk:
    def __init__(self, expansion: Expansion) -> None:
        self.expansion = expansion
        self.scanner = Scanner(expansion.text)
        self.found = Outline()
        self.declared = Declarations(self.scanner)
        self.counters = self.declared.counters
        self.open: list[_Environment] = []
        self.offset = self.depth = self.heading_end = 0
        self.last_statement: int | None = None
        self.body_start = expansion.text.find(r"\begin{document}")

    def run(self) -> Outline:
        try:
            while token := self.scanner.search(_TOKEN)[1]:
                self.offset = token.start()
                self.depth += (token[0] == "{") - (token[0] == "}")
                self.declared.obey(token[0][1:])
                if self.offset >= self.body_start:
                    self._content(token[0][1:])
            if self.open:
                self.offset = self.open[-1].offset
                raise Malformed(rf"\begin{{{self.open[-1].name}}} is never closed")
        except Malformed as fault:
            raise InputError(f"{self.expansion.place(self.offset)}: {fault}") from None
        self.found.title = self.declared.title
        self.found.external_prefixes = self.declared.external_prefixes
        return self.found

    def _content(self, command: str) -> None:
        top = self.open[-1] if self.open else None
        match command:
            case "begin":
                self._begin(self.scanner.word())
            case "end":
                self._end(self.scanner.word())
            case "label":
                self.scanner.optional()
                self._label(self.scanner.word())
            case "appendix":
                self.counters.start_appendix()
            case "\\" if top and top.name.rstrip("*") in NUMBER_PER_ROW and top.depth == self.depth:
                self._end_row(top)
            case "nonumber" | "notag" if display := self._display():
                display.unnumbered = True
            case "tag" if display := self._display():
                self.scanner.take("*")
                display.tag = as_name(self.scanner.argument())
            case "caption" if top:
                top.number = self.counters.step(top.name.rstrip("*"))
            case "item" if top and top.name == "enumerate":
                top.steps += 1
                top.number = str(top.steps)
            case "proves" if top and isinstance(top.passage, Proof):
                top.passage.proves.append(self.scanner.word())
            case _ if command in DIVISIONS and not self.scanner.take("*"):
                self._division(command)
            case _ if command in REFERENCES or command == "uses":
                self._refer(command)

    def _division(self, level: str) -> None:
        if level == "chapter" and self.counters.top_division != "chapter":
            self.counters.use_chapters()
        self.scanner.optional()
        ahead = Scanner(self.scanner.text, self.scanner.position)  # the title may hold the label
        title = as_name(ahead.argument())
        ahead.match(_SPACE)
        self.heading_end = ahead.position
        self.found.divisions.append(Division(self.counters.step(level), title))

    def _current_division(self) -> Division:
        if not self.found.divisions:
            self.found.divisions.append(Division("0", self.declared.title))
        return self.found.divisions[-1]

    def _begin(self, name: str) -> None:
        environment = _Environment(name, self.offset, self.depth)
        self.open.append(environment)
        if name == "proof":
            heading = self.scanner.optional() or ""
            proves = re.findall(r"\\(?:[cC]|auto|th)?ref\*?\{([^{}]*)\}", heading)
            proves = [] if re.match(r"(?i)\W*(using|by|via|from)\b", heading) else proves[:1]
            environment.passage = Proof(self.scanner.position, 0, [], self.last_statement, proves)
            self.found.proofs.append(environment.passage)
        elif name == "subequations":
            environment.number = self.counters.step("equation")
        elif name == "restatable":
            title, style, _ = self.scanner.optional(), self.scanner.word(), self.scanner.argument()
            self._begin_item(environment, self.declared.styles.get(style), title)
        elif name in self.declared.styles:
            self._begin_item(environment, self.declared.styles[name], self.scanner.optional())

    def _begin_item(
        self, environment: _Environment, style: TheoremStyle | None, title: str | None
    ) -> None:
        if style is None or style.counter is None:
            self.last_statement = None if style and style.kind != "remark" else self.last_statement
            return
        if len(self.found.items) >= MAX_STATEMENTS:
            raise Malformed(f"the document has more than {MAX_STATEMENTS:,} statements")
        keys = key_values(title) if title and re.match(r"\s*(name|label|note)\s*=", title) else {}
        environment.number = self.counters.step(style.counter)
        environment.passage = item = Item(
            self.scanner.position,
            style=style,
            printed=environment.number,
            name=as_name(keys.get("name", keys.get("note", "")) if keys else title or ""),
            section=self._current_division().number,
        )
        if style.kind != "remark":
            self.last_statement = len(self.found.items)
        self.found.items.append(item)
        if "label" in keys:
            self._label(keys["label"])

    def _end(self, name: str) -> None:
        if name not in (environment.name for environment in reversed(self.open)):
            raise Malformed(rf"\end{{{name}}} closes nothing")
        environment = self.open[-1]
        if environment.name != name:
            closing, self.offset = self.expansion.place(self.offset), environment.offset
            raise Malformed(
                rf"\begin{{{environment.name}}} is not closed before \end{{{name}}} at {closing}"
            )
        if environment.is_display:
            self._end_row(environment)
        if environment.passage:
            environment.passage.end = self.offset
        self.open.pop()

    def _display(self) -> _Environment | None:
        return next((e for e in reversed(self.open) if e.is_display), None)

    def _passage(self) -> Passage | None:
        return next((e.passage for e in reversed(self.open) if e.passage), None)

    def _end_row(self, display: _Environment) -> None:
        number = display.tag
        if number is None and not display.unnumbered and not display.name.endswith("*"):
            if group := next((e for e in self.open if e.name == "subequations"), None):
                group.steps += 1
                number = f"{group.number}{letter(group.steps)}"
            else:
                number = self.counters.step("equation")
        if number is not None:
            self.found.rows[self.offset] = number
            passage = self._passage()
            owner = passage if isinstance(passage, Item) else self._current_division()
            owner.equations += (Equation(label, number) for label in display.labels)
            self.found.numbers |= dict.fromkeys(display.labels, number)
            display.labels = []
        display.tag, display.unnumbered = None, False

    def _label(self, label: str) -> None:
        found = self.found
        if label in found.labels:
            first = self.expansion.place(found.labels[label])
            raise Malformed(f"duplicate label {label}, first defined at {first}")
        found.labels[label] = self.offset
        if display := self._display():
            display.labels.append(label)
            return
        numbered = next((e for e in reversed(self.open) if e.number), None)
        if numbered and numbered.number:
            found.numbers[label] = numbered.number
            if isinstance(numbered.passage, Item):
                numbered.passage.label = numbered.passage.label or label
            if isinstance(item := self._passage(), Item) and numbered.name != "subequations":
                found.aliases[label] = item.start
        elif found.divisions and self.offset <= self.heading_end:
            found.numbers[label] = found.divisions[-1].number
            found.divisions[-1].label = found.divisions[-1].label or label

    def _refer(self, command: str) -> None:
        self.scanner.take("*")
        written, passage = self.scanner.word(), self._passage()
        for label in split(written) if command in ("cref", "Cref", "uses") else [written]:
            reference = Reference(command, label, self.offset)
            self.found.references.append(reference)
            if passage:
                passage.references.append(reference)
