"""Following a statement, and its proof, on one set of values. See docs/trying.md."""
