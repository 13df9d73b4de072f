"""The defects of the report, by subject. Each summary is our own, model-labelled reading."""
