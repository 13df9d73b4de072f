"""The checks and their proofs: a module for each section of the report, named by its number."""
