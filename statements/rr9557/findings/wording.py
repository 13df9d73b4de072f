"""Sentences that findings in several modules share."""

UNAFFECTED = "No statement is affected."
ANY_POINTS = "Several lemmas assume affinely independent vertices, and hold for any $d + 1$ points."
