"""The values on which the pages and `femcheck try` show a statement, where the rule needs help."""

from femcheck.trace import Preferred

one_cell = Preferred(
    v=["1,3", "1,1;5,1;3,3", "1,1,0;5,1,0;3,3,0;3,1,2"],
    x=["1/4", "1/4,1/2", "1/8,1/4,1/2"],
)
"""One segment, one triangle and one tetrahedron serve throughout; their midpoints are whole."""
