"""Measurements for docs/performance.md. They are no tests: run them on a quiet machine."""
