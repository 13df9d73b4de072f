"""Symbols in the `flint` arithmetic: scalars, matrices and polynomials that hold unknown reals.

Computing with them asks nothing. A test of zero or of sign goes to an `Oracle`, which the prover
provides. Numbers and symbols share one arithmetic, so that a constant of a user's module is
compared with a symbol like any other value.
"""
