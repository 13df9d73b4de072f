"""Plausible mistakes in the theory, by subject. `femcheck faults` shows who catches which."""
