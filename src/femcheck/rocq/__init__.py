"""Reading a Coq or Rocq tree against a document, and writing certificates for Coq to check."""

from femcheck.rocq.progress import Formalization, Ready, formalization
from femcheck.rocq.scan import Link, Problem

__all__ = ["Formalization", "Link", "Problem", "Ready", "formalization"]
