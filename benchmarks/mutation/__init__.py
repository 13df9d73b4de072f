"""Mutation testing of the theory: mutmut makes the mutants, and the statement checks judge them."""
