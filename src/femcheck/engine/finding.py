"""A defect of the document, as data that can be executed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from femcheck.engine.case import Claims
from femcheck.engine.check import Check
from femcheck.engine.variables import Values

FindingKind: TypeAlias = Literal[
    "false-as-printed", "ill-formed", "proof-gap", "misprint", "unneeded-hypothesis"
]
FINDING_KINDS: tuple[FindingKind, ...] = get_args(FindingKind)


@dataclass(frozen=True, kw_only=True, eq=False)
class Finding:
    """What is wrong, where, and how to mend it. The texts may hold `$…$` formulas.

    With `values`, the witness, it is executed whenever the check that it is about runs:

    - `printed`, the reading as printed, must have a false claim or an undefined object;
    - `gap`, a cited check and the name of one of its hypotheses, must occur in the proof;
    - `dropped`, the name of a hypothesis, must be false;
    - then `corrected` must hold, or without it the check itself.
    """

    key: str
    kind: FindingKind
    about: Check | int | None
    """A check, the number of an item that has none, or None outside any item."""
    place: str
    """Where in the item or in the document: "statement, (9.72)", "proof", "section 3.2"."""
    summary: str
    witness: str
    correction: str
    consequence: str
    """What it means for the results that rest on this place."""
    amends: bool = False
    """Whether the check states the corrected text, which gives it the status `corrected`."""
    values: Callable[[], Values] | None = None
    printed: Claims | None = None
    gap: tuple[Check, str] | None = None
    more_gaps: tuple[tuple[Check, str], ...] = ()
    """Further citations that have the same gap."""
    dropped: str | None = None
    corrected: Claims | None = None

    def __post_init__(self) -> None:
        if self.kind not in FINDING_KINDS:
            raise ValueError(f"finding {self.key}: its kind is one of {', '.join(FINDING_KINDS)}")
        if self.executable != bool(self.printed or self.gap or self.dropped or self.corrected):
            raise ValueError(f"finding {self.key}: `values` goes with something to execute")
        if (self.executable or self.amends) and not isinstance(self.about, Check):
            raise ValueError(f"finding {self.key}: it needs a check to run with")
        if self.kind == "false-as-printed" and not self.printed:
            raise ValueError(f"finding {self.key}: show that the printed reading fails")

    @property
    def gaps(self) -> set[tuple[Check, str]]:
        return {self.gap, *self.more_gaps} if self.gap else set()

    @property
    def executable(self) -> bool:
        return self.values is not None
