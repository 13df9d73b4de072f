"""The HTML report. It reads results and never runs a check."""

from femcheck.report.build import write_report

__all__ = ["write_report"]
