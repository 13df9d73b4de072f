"""Which faults a check catches: those that make one of its own claims false."""

import cProfile
from collections.abc import Iterable

from femcheck.arithmetic import using
from femcheck.arithmetic.context import clear_caches
from femcheck.engine.case import Case, ClaimFailed
from femcheck.engine.cases import explore, rounds
from femcheck.engine.check import Check
from femcheck.engine.fault import Fault
from femcheck.engine.settings import Settings
from femcheck.engine.variables import Values


def caught_faults(check: Check, faults: Iterable[Fault], settings: Settings) -> list[str]:
    """The names of the faults that `check` catches on the cases of a sound run.

    The cases are drawn once, without a fault, and the proof is left out. A fault is tried only
    if the check calls the function that it changes.
    """
    with using(settings.arithmetic, settings.digits):
        cases: list[Values] = []
        for sizes, count, seed in rounds(check.variables, settings, check.key):
            explore(check.variables, sizes, count, seed, cases.append)
        clear_caches()
        with cProfile.Profile() as profile:
            if _refuted(check, cases):
                return []  # false without any fault, so it tells nothing about one
        called = {entry.code for entry in profile.getstats()}
        return [
            f.name for f in faults if f.function.__code__ in called and _catches(check, f, cases)
        ]


def _catches(check: Check, fault: Fault, cases: list[Values]) -> bool:
    with fault.made():
        return _refuted(check, cases)


def _refuted(check: Check, cases: list[Values]) -> bool:
    for values in cases:
        try:
            if all(h.holds_on(values) for h in check.assumptions):
                check.function(Case(), **values)
        except ClaimFailed:
            return True
        except Exception:  # raising is not catching
            continue
    return False
