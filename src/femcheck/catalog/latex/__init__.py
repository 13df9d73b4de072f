"""Reading LaTeX: `source` → `expand` → `outline` → `citations` → `reader`."""

from femcheck.catalog.latex.reader import Reading, read_latex

__all__ = ["Reading", "read_latex"]
