"""The sign of det J over a whole cell, from its Bernstein coefficients."""
