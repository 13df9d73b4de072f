"""The HTML report. It reads results and never runs a check.

Its functions load on first use: a document's figures import this package in every run.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from femcheck.report.build import write_report
    from femcheck.report.findings import findings_markdown
    from femcheck.report.folder import remove_report
    from femcheck.report.table import traceability_csv

__all__ = ["findings_markdown", "remove_report", "traceability_csv", "write_report"]

_MODULES = {
    "findings_markdown": "findings",
    "remove_report": "folder",
    "traceability_csv": "table",
    "write_report": "build",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
