"""Other people's Lagrange elements, judged against the report. See docs/auditing.md."""

from femcheck.audit.auditor import audit, permutation, probe_points
from femcheck.audit.continuity import Mesh
from femcheck.audit.element import Element
from femcheck.audit.libraries import library_element
from femcheck.audit.result import Audit, Check, Violation
from femcheck.audit.testing import statement_tests

__all__ = [
    "Audit",
    "Check",
    "Element",
    "Mesh",
    "Violation",
    "audit",
    "library_element",
    "permutation",
    "probe_points",
    "statement_tests",
]
