"""The studies of hypotheses and of faults over a whole document, a check at a time."""

import os
import signal
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from multiprocessing import get_context
from typing import TypeVar

from femcheck.engine.catching import caught_faults
from femcheck.engine.check import Check
from femcheck.engine.describe import exception_text
from femcheck.engine.document import Document, load_document
from femcheck.engine.settings import Settings
from femcheck.engine.studies import Catch, Weighing
from femcheck.engine.weighing import weigh
from femcheck.errors import InputError

CHECKS_PER_JOB = 20
"""Starting a process costs about as much as running this many checks."""

Outcome = TypeVar("Outcome")
Advance = Callable[[Check], None]


def default_jobs(checks: int) -> int:
    """A process for each core, as long as each has enough to do."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, checks // CHECKS_PER_JOB))


def study_hypotheses(
    document: Document,
    checks: Sequence[Check],
    settings: Settings,
    jobs: int | None = None,
    advance: Advance | None = None,
) -> tuple[Weighing, ...]:
    """The verdict on every hypothesis of the checks, which are those of numbered items."""
    found = _for_each(partial(_weigh, document.name, settings), checks, jobs, advance)
    return tuple(weighing for weighings in found for weighing in weighings)


def study_faults(
    document: Document, settings: Settings, jobs: int | None = None, advance: Advance | None = None
) -> tuple[Catch, ...]:
    """For every fault of the document, the checks that catch it."""
    checks = list(document.checks.values())
    caught = _for_each(partial(_catch, document.name, settings), checks, jobs, advance)
    catches = []
    for name, fault in document.faults.items():
        catchers = [check for check, names in zip(checks, caught, strict=True) if name in names]
        numbers = [item.number for check in catchers if (item := document.item_of(check))]
        passages = [check.key for check in catchers if check.section]
        catches.append(Catch(name, fault.summary, tuple(numbers), tuple(passages)))
    return tuple(catches)


def _weigh(name: str, settings: Settings, key: str) -> list[Weighing]:
    document = load_document(name)
    item = document.item_of(document.checks[key])
    return weigh(document.checks[key], item.number, settings) if item else []


def _catch(name: str, settings: Settings, key: str) -> list[str]:
    document = load_document(name)
    return caught_faults(document.checks[key], document.faults.values(), settings)


def _guarded(study: Callable[[str], Outcome], key: str) -> Outcome:
    try:
        return study(key)
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"the check {key} cannot be studied: {exception_text(error)}") from None


def _for_each(
    study: Callable[[str], Outcome],
    checks: Sequence[Check],
    jobs: int | None,
    advance: Advance | None,
) -> list[Outcome]:
    def gather(outcomes: Iterable[Outcome]) -> list[Outcome]:
        found = []
        for check, outcome in zip(checks, outcomes, strict=True):
            found.append(outcome)
            if advance:
                advance(check)
        return found

    study = partial(_guarded, study)
    keys, jobs = [check.key for check in checks], jobs or default_jobs(len(checks))
    if jobs == 1:
        return gather(map(study, keys))
    deaf_to_ctrl_c = signal.signal, (signal.SIGINT, signal.SIG_IGN)  # the parent ends the pool
    with get_context("spawn").Pool(jobs, *deaf_to_ctrl_c) as pool:
        return gather(pool.imap(study, keys))
