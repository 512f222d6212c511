"""The files of a result folder that are made from report.json and the evidence."""

from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

from cnab_conformance.reporting.allure import allure_files
from cnab_conformance.reporting.badge import render_badge
from cnab_conformance.reporting.junit import render_junit
from cnab_conformance.reporting.report_html import render_page
from cnab_conformance.reporting.summary import render_summary
from cnab_conformance.results.reading import read_transcript
from cnab_conformance.results.report import EvidenceFile, Report
from cnab_conformance.results.transcript import Transcript

ALLURE = "allure-results"

# Relative paths, with their contents.
Files = Iterator[tuple[str, bytes]]


def views(report: Report, folder: Path) -> dict[str, Files]:
    """Each view's files, which are made only as they are read."""

    def opened(entry: EvidenceFile) -> tuple[Transcript, str]:
        return read_transcript(folder, entry, check_schema=False), entry["path"]

    return {
        "report.html": _file("report.html", lambda: render_page(report, opened).encode()),
        "summary.md": _file("summary.md", lambda: render_summary(report).encode()),
        "junit.xml": _file("junit.xml", lambda: render_junit(report)),
        "badge.svg": _file("badge.svg", lambda: render_badge(report).encode()),
        ALLURE: ((f"{ALLURE}/{name}", content) for name, content in allure_files(report, folder)),
    }


def render_views(report: Report, folder: Path) -> Files:
    """`verify` relies on the same result giving the same bytes."""
    return chain.from_iterable(views(report, folder).values())


def _file(name: str, render: Callable[[], bytes]) -> Files:
    yield name, render()
