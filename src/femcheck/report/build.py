"""From the results of a run to the files of its report."""

from pathlib import Path

from markupsafe import Markup

from femcheck.engine.document import Document
from femcheck.engine.results import Results
from femcheck.report.folder import replace_files


def write_report(
    results: Results,
    document: Document,
    out: Path,
    *,
    source: Path | None = None,
    rocq: Path | None = None,
) -> Path:
    """Write the pages under `out`/html, and return the path of the first."""
    rows = Markup().join(Markup("<li>{}: {}").format(r, r.status) for r in results.everything)
    page = Markup("<!doctype html><title>{}</title><ul>{}</ul>")
    replace_files(out / "html", {"index.html": page.format(document.catalog.title, rows)})
    return out / "html" / "index.html"
