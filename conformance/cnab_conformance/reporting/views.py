"""The files of a result folder that are made from report.json and the evidence."""

from collections.abc import Iterator
from pathlib import Path

from cnab_conformance.reporting.allure import allure_files
from cnab_conformance.reporting.badge import render_badge
from cnab_conformance.reporting.junit import render_junit
from cnab_conformance.reporting.report_html import render_page
from cnab_conformance.reporting.summary import render_summary
from cnab_conformance.results.report import Report

ALLURE = "allure-results"


def render_views(report: Report, folder: Path) -> Iterator[tuple[str, bytes]]:
    """Each file's relative path and content. `verify` relies on the same result giving the same bytes."""
    yield "report.html", render_page(report, folder).encode()
    yield "summary.md", render_summary(report).encode()
    yield "junit.xml", render_junit(report)
    yield "badge.svg", render_badge(report).encode()
    for name, content in allure_files(report, folder):
        yield f"{ALLURE}/{name}", content
