"""Reading a Coq or Rocq tree against a document, and writing certificates for Coq to check.

A scan passes through `tree` → `lexer` → `commands` → `declarations` → `citations` → `scan`.
`progress` then says what is formalized, what deserves a warning, and what remains.
"""

from femcheck.rocq.progress import Caution, Formalization, Ready, Step, formalization, is_serious
from femcheck.rocq.scan import Link, Problem

__all__ = [
    "Caution",
    "Formalization",
    "Link",
    "Problem",
    "Ready",
    "Step",
    "formalization",
    "is_serious",
]
