"""The HTML report. It reads results and never runs a check.

Its functions load on first use: a document's figures import this package in every run.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from femcheck.report.build import write_report
    from femcheck.report.exports import findings_markdown, traceability_csv
    from femcheck.report.folder import remove_report

__all__ = ["findings_markdown", "remove_report", "traceability_csv", "write_report"]

_MODULES = {
    "findings_markdown": "exports",
    "remove_report": "folder",
    "traceability_csv": "exports",
    "write_report": "build",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
