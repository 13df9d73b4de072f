"""Other people's Lagrange elements, judged against the report. See docs/auditing.md.

An audit passes through four folders, in the order of their names: `inputs` reads the element,
`measurements` compares it with the Lagrange basis, `statements` judges what was measured, and
`verdict` holds the result. `auditor` leads it through them. `targets` is the way in from the
command line, and `testing` from pytest.
"""

from femcheck.audit.auditor import audit, permutation, probe_points
from femcheck.audit.inputs.element import Element
from femcheck.audit.inputs.libraries import library_element
from femcheck.audit.inputs.mesh import Mesh
from femcheck.audit.testing import statement_tests
from femcheck.audit.verdict.result import Audit, Check, Column, Violation

__all__ = [
    "Audit",
    "Check",
    "Column",
    "Element",
    "Mesh",
    "Violation",
    "audit",
    "library_element",
    "permutation",
    "probe_points",
    "statement_tests",
]
