"""Statements and their citation graph; reading and comparing LaTeX."""
