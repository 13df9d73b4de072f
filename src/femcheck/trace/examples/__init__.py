"""From a few given values, or none, to one whole case that shows a statement well.

A document has `declared` some values. `fitting` finds sizes that suit the given ones, by their
`shapes`, and fills in `small_values` for the rest. `choosing` takes the best of these cases.
"""
