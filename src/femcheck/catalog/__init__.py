"""Statements and their citation graph; reading and comparing LaTeX.

`graph`, `diff` and `export` load networkx, which takes time: import them by name when needed.
"""

from femcheck.catalog.model import Catalog, Equation, Section, Statement
from femcheck.catalog.store import load_catalog, save_catalog

__all__ = ["Catalog", "Equation", "Section", "Statement", "load_catalog", "save_catalog"]
