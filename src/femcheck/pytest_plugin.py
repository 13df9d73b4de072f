"""Options for running statements under pytest."""
