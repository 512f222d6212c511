"""The files of a results site: the matrix, and beside it the report of each result."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.reporting.by_sentence import SentencesOf
from cnab_conformance.reporting.matrix import Matrix, build_matrix
from cnab_conformance.reporting.matrix_views import matrix_files
from cnab_conformance.reporting.report_html import render_page
from cnab_conformance.results.reading import read_evidence, read_report, read_transcript
from cnab_conformance.results.report import EvidenceFile, Report
from cnab_conformance.results.transcript import Transcript

INDEX = "index.html"
# Not `evidence`, since the site may be written into a result folder.
_EVIDENCE = "matrix-evidence"
_INDEX_PAGE = b"""<!doctype html>
<html lang="en"><meta charset="utf-8"><meta http-equiv="refresh" content="0; url=matrix.html">
<title>CNAB runtimes side by side</title><a href="matrix.html">CNAB runtimes side by side</a></html>
"""


def build_site(folders: Iterable[Path], out: Path, sentences_of: SentencesOf) -> tuple[Matrix, dict[str, bytes]]:
    """The files by their paths under `out`. Nothing is written."""
    files: dict[str, bytes] = {}

    def with_page(folder: Path) -> tuple[Report, str]:
        report = read_report(folder)
        stem = re.sub(r"[^a-z0-9.]+", "-", f"{report['runtime']['name']}-{report['runtime']['version']}".lower())[:60]
        names = (f"report-{stem}{f'_{number}' * (number > 1)}.html" for number in range(1, len(files) + 2))
        page = next(name for name in names if name not in files)
        files[page] = render_page(report, lambda entry: _opened(folder, entry, out, files), "matrix.html").encode()
        return report, page

    matrix = build_matrix(map(with_page, folders))
    files.update(matrix_files(matrix, sentences_of))
    # One that is there may be the user's own.
    if not (out / INDEX).exists():
        files[INDEX] = _INDEX_PAGE
    return matrix, files


def _opened(folder: Path, entry: EvidenceFile, out: Path, files: dict[str, bytes]) -> tuple[Transcript, str] | None:
    """Evidence that is outside the site is copied into it. A result without its evidence still gets a page."""
    with suppress(ConfigurationError):
        transcript, path = read_transcript(folder, entry), folder.resolve() / entry["path"]
        if path.is_relative_to(out.resolve()):
            return transcript, path.relative_to(out.resolve()).as_posix()
        files[address := f"{_EVIDENCE}/{path.name}"] = read_evidence(folder, entry)
        return transcript, address
    return None
