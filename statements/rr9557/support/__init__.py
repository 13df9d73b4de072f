"""What several checks share: variables, hypotheses, and second opinions on the theory."""
