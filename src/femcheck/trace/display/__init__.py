"""A trace for a reader: in the `terminal`, in a `notebook`, and as the `try_line` that repeats it.

They share their `words` with the pages of the report.
"""
