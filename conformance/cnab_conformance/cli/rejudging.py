"""Judges a stored result again, whichever command made it."""

import sys
from contextlib import nullcontext
from pathlib import Path

from cnab_conformance.cli.progress import progress_display
from cnab_conformance.judging.rejudge import judge_again
from cnab_conformance.results.reading import read_report
from cnab_conformance.results.report import Report
from cnab_conformance.results.writing import ResultWriter


def judge_result(folder: Path, writer: ResultWriter | None = None) -> Report:
    if "exploration" not in (stored := read_report(folder)):
        # Scripts read what these commands print, so only a terminal gets the progress.
        with progress_display("reading the cases") if sys.stderr.isatty() else nullcontext() as progress:
            return judge_again(folder, writer, progress)
    from cnab_conformance.exploring.report import judge_findings_again

    return judge_findings_again(folder, stored, writer)
