"""A check, and the decorators that make one of a function."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TypeAlias

from femcheck.engine.case import Case, Claims, HypothesisFailed
from femcheck.engine.variables import (
    Assumption,
    Each,
    Probe,
    Size,
    Values,
    Variable,
    bound,
    completed,
    membership,
)


@dataclass(eq=False)
class Check:
    """A statement as a function of its variables. Call it with values of your own.

    The label ties it to the catalog, so it survives a renumbering; the number is for the reader.
    """

    function: Claims
    kind: str = ""
    number: int | None = None
    label: str | None = None
    section: str | None = None
    variables: Mapping[str, Variable] = field(default_factory=dict)
    assumptions: tuple[Assumption, ...] = ()
    far_sizes: tuple[Mapping[str, int], ...] = ()
    proof_function: Claims | None = None
    unreplayed: dict[Check, str] = field(default_factory=dict)

    def __call__(self, **values: object) -> None:
        """Raise `HypothesisFailed` if a hypothesis is false, and `ClaimFailed` if a claim is."""
        for case in completed(self.variables, values):
            if violated := self.first_violated(case):
                raise HypothesisFailed(f"{self} needs: {violated.name}")
            self.function(Case(), **case)

    def __str__(self) -> str:
        return f"{self.kind.capitalize()} {self.number or self.label}"

    def __repr__(self) -> str:
        return f"<{self}>"

    def proof(self, function: Claims) -> Claims:
        """Register the function that follows the printed proof, on the same variables."""
        if self.proof_function:
            raise TypeError(f"{self} has a proof already")
        self.proof_function = function
        return function

    def leaves_unreplayed(self, cited: Check, reason: str) -> None:
        """Say why the proof cannot apply a statement that it cites."""
        self.unreplayed[cited] = reason

    @property
    def key(self) -> str:
        """What names it from one revision to the next: its label, if it has one."""
        return self.label or f"{self.kind}-{self.number}"

    @property
    def restatement(self) -> str:
        return inspect.cleandoc(self.function.__doc__ or "")

    @property
    def sizes(self) -> dict[str, Size]:
        return {name: v for name, v in self.variables.items() if isinstance(v, Size)}

    @cached_property
    def hypotheses(self) -> tuple[Assumption, ...]:
        """The lower bounds on its sizes, then its named hypotheses."""
        bounds = [bound(name, size) for name, size in self.sizes.items() if size.minimum > 0]
        return (*bounds, *self.assumptions)

    @cached_property
    def _conditions(self) -> tuple[Assumption, ...]:
        bounds = [bound(name, size) for name, size in self.sizes.items()]
        ranges = [membership(name, v) for name, v in self.variables.items() if isinstance(v, Each)]
        return (*bounds, *ranges, *self.assumptions)

    def first_violated(self, values: Values) -> Assumption | None:
        """The first bound, range or named hypothesis that `values` do not meet."""
        return next((c for c in self._conditions if not c.holds_on(values)), None)


Decorator: TypeAlias = Callable[[Check | Claims], Check]


def _setting(**fields: object) -> Decorator:
    def decorate(target: Check | Claims) -> Check:
        check = target if isinstance(target, Check) else Check(target)
        if twice := [name for name in fields if getattr(check, name)]:
            raise TypeError(f"{check.function.__name__}: two decorators give its {twice[0]}")
        return replace(check, **fields)  # type: ignore[arg-type]

    return decorate


def statement(kind: str, number: int, label: str | None = None) -> Decorator:
    """Make a function the check of a numbered item of any kind. It is the outermost decorator."""
    return _setting(kind=kind, number=number, label=label)


definition = partial(statement, "definition")
lemma = partial(statement, "lemma")
theorem = partial(statement, "theorem")
remark = partial(statement, "remark")


def passage(section: str, label: str) -> Decorator:
    """Make a function the check of unnumbered text in a section; `label` is of your choosing."""
    return _setting(kind="passage", section=section, label=label)


def let(**variables: Variable) -> Decorator:
    """Declare the variables, each after those that it depends on."""
    for name, variable in variables.items():
        if not (callable(variable) or isinstance(variable, Size | Each | Probe)):
            raise TypeError(f"give {name} a function that returns its strategy: lambda: …")
    return _setting(variables=variables)


def assuming(*hypotheses: Assumption) -> Decorator:
    """Declare the hypotheses beyond the variables' bounds and ranges."""
    return _setting(assumptions=hypotheses)


def reaching(*sizes: Mapping[str, int]) -> Decorator:
    """Add large sizes that the check, without its proof, can afford at `deep` under `flint`."""
    return _setting(far_sizes=sizes)
