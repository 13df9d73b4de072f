"""Checks, cases and results. The engine knows nothing of finite elements.

This module is what a file of checks imports; docs/checks.md shows how to write one.
"""

from femcheck.engine.case import Case, ClaimFailed, HypothesisFailed, Misfit
from femcheck.engine.check import (
    Check,
    assuming,
    definition,
    lemma,
    let,
    passage,
    reaching,
    remark,
    statement,
    theorem,
)
from femcheck.engine.dropping import all_of, unprinted
from femcheck.engine.fault import Fault
from femcheck.engine.finding import Finding
from femcheck.engine.variables import at_least, each, hypothesis, probe

__all__ = [
    "Case",
    "Check",
    "ClaimFailed",
    "Fault",
    "Finding",
    "HypothesisFailed",
    "Misfit",
    "all_of",
    "assuming",
    "at_least",
    "definition",
    "each",
    "hypothesis",
    "lemma",
    "let",
    "passage",
    "probe",
    "reaching",
    "remark",
    "statement",
    "theorem",
    "unprinted",
]
