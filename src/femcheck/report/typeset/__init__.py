"""LaTeX as HTML with MathML. Whatever comes in, only text and our own markup come out."""

from femcheck.report.typeset.formula import TypesetError
from femcheck.report.typeset.source import TypesetStatement, typeset_source
from femcheck.report.typeset.text import typeset

__all__ = ["TypesetError", "TypesetStatement", "typeset", "typeset_source"]
