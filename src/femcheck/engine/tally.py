"""Counting what a check's cases exercised, and what they left untouched."""

from collections import Counter
from collections.abc import Iterable

from femcheck.engine.case import SIDES_NEEDED, Event
from femcheck.engine.check import Check
from femcheck.engine.claims import declared_claims
from femcheck.engine.replay import ProofCase
from femcheck.engine.results import Cell, ClaimCount
from femcheck.engine.variables import Values


class Tally:
    def __init__(self, check: Check) -> None:
        self.check = check
        self.cells: Counter[tuple[int, ...]] = Counter()
        self.discarded = 0
        self.events: Counter[Event] = Counter()
        self.proof_events: Counter[Event] = Counter()
        self.cited: set[Check] = set()
        self.gaps: Counter[tuple[Check, str]] = Counter()
        self.sample: Values | None = None

    def add(self, values: Values, events: Iterable[Event], proof: ProofCase) -> None:
        cell = tuple(values[name] for name in self.check.sizes)
        self.cells[cell] += 1
        self.events.update(events)
        self.proof_events.update(proof.events)
        self.cited |= proof.cited
        self.gaps.update(proof.gaps)
        if self.sample is None or max(cell, default=0) <= 2:  # the largest that is easy to read
            self.sample = values

    def grid(self) -> tuple[Cell, ...]:
        names = self.check.sizes
        cells = sorted(self.cells.items())
        return tuple(Cell(dict(zip(names, cell, strict=True)), cases) for cell, cases in cells)

    def claims(self) -> tuple[ClaimCount, ...]:
        """The claims of the check, then those of its proof, reached or not."""
        counts = []
        sources = (self.check.function, self.events), (self.check.proof_function, self.proof_events)
        for in_proof, (function, events) in zip((False, True), sources, strict=True):
            declared = declared_claims(function).items() if function else ()
            for name, form in dict.fromkeys([*declared, *(event[:2] for event in events)]):
                sides = events[name, form, "true"], events[name, form, "false"]
                printed, equation = self.check.claim_name(name), self.check.equation_of(name)
                counts.append(ClaimCount(printed, form, equation, in_proof, *sides))
        return tuple(counts)

    def equations(self) -> tuple[str, ...]:
        """The equations that the check itself claimed."""
        made = [
            c for c in self.claims() if not c.in_proof and c.form != "when" and c.true + c.false
        ]
        return tuple(dict.fromkeys(claim.equation for claim in made if claim.equation))

    def vacuity(self, equations: Iterable[str], edges: Iterable[Check] | None) -> list[str]:
        """What the cases left unchecked, of the claims, `equations` and the proof's `edges`.

        With None for `edges`, the proof is not judged.
        """
        if not self.cells:
            return ["no case met the hypotheses"]
        claims = [claim for claim in self.claims() if edges is not None or not claim.in_proof]
        reasons = [reason for claim in claims if (reason := _unseen(claim))]
        if all(form == "when" for _, form, _ in self.events):
            reasons.append("the check claimed nothing")
        claimed = self.equations()
        reasons += [f"equation ({n}) was never claimed" for n in equations if n not in claimed]
        return reasons + [
            f"the proof never applied {c}" for c in edges or () if c not in self.cited
        ]


def _unseen(claim: ClaimCount) -> str | None:
    if not claim.true + claim.false:
        return f"{claim.name!r} was never reached"
    missing = [side for side in SIDES_NEEDED[claim.form] if not getattr(claim, side)]
    if not missing:
        return None
    if claim.form == "iff":
        return f"the equivalence {claim.name!r} was never seen {missing[0]}"
    return f"the premise of {claim.name!r} never held"
