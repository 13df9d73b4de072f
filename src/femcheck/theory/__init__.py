"""The report's definitions as plain functions and frozen values, a module for each subject.

Arguments follow the report: `d` is the dimension, `k` the degree, `v` the vertices, `alpha` a
multi-index. An index `i` of a vertex or of a component runs as it does there, over [0..d] or
[1..d]. Where a definition gives no meaning to its arguments, `femcheck.errors.Undefined` is raised.
"""
