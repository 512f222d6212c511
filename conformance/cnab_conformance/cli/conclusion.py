"""How `run`, `explore`, `judge` and `merge` end: the files, the terminal report and the exit status."""

import os
import sys
from pathlib import Path

import click

from cnab_conformance.cases import all_cases
from cnab_conformance.cli.quick import as_of_a_quick_run
from cnab_conformance.cli.streams import if_anyone_reads
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.expectations import format_expectations, read_expectations
from cnab_conformance.reporting.terminal import print_report
from cnab_conformance.reporting.views import views
from cnab_conformance.results.report import Report
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.health import Health
from cnab_conformance.text.escaping import printable


class Conclusion:
    def __init__(self, expected_failures: Path | None, write_to: Path | None) -> None:
        """Checks both files, so that a mistake in them does not cost a whole run."""
        if (
            expected_failures
            and write_to
            and not write_to.exists()
            and expected_failures.resolve() == write_to.resolve()
        ):
            # The options in pyproject.toml may name the file before it has been written.
            expected_failures = None
        known = {case.id: case.requirements for case in all_cases()} if expected_failures else {}
        self._expectations = read_expectations(expected_failures, known) if expected_failures else None
        self._write_to = write_to
        if write_to and (write_to.is_dir() or not os.access(write_to.parent, os.W_OK)):
            raise ConfigurationError(f"cannot write the expected failures to {write_to}")

    def conclude(self, report: Report, writer: ResultWriter, arguments: list[str] | None = None) -> int:
        lost_views = writer.publish(report, views(report, writer.staging))
        with if_anyone_reads(sys.stdout):
            print_report(report, writer.folder, arguments)
        with if_anyone_reads(sys.stderr):
            if writer.kept_in:
                click.echo(
                    printable(f"The earlier result was more complete, and is kept in {writer.kept_in}."), err=True
                )
            for message in lost_views:
                click.echo(printable(message), err=True)
        if self._write_to:
            self._write_expectations(report, self._write_to)
        statuses = {case["status"] for case in report["cases"]}
        is_red = "failed" in statuses
        if self._expectations:
            comparison = self._expectations.compare(report)
            if "quick" in report["run"]:
                comparison = as_of_a_quick_run(comparison, self._expectations, report)
            with if_anyone_reads(sys.stdout):
                for line in comparison.lines():
                    click.echo(printable(line))
            is_red = bool(comparison.unexpected or comparison.stale)
        if is_red:
            return 1
        # Where something failed, cases that it blocks are to be expected with it.
        unexplained = "blocked" in statuses and "failed" not in statuses
        return 3 if "stopped" in report["run"] or "error" in statuses or unexplained or lost_views else 0

    def _write_expectations(self, report: Report, path: Path) -> None:
        if "stopped" in report["run"]:
            with if_anyone_reads(sys.stderr):
                click.echo(f"{path} was not written, because the run did not finish.", err=True)
            return
        draft = path.with_name(f".{path.name}.{os.getpid()}")
        try:
            draft.write_text(format_expectations(report), encoding="utf-8")
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
        if report["run"]["notRun"]:
            with if_anyone_reads(sys.stderr):
                click.echo(f"Some cases did not run, so {path} may lack failures that a whole run has.", err=True)


def warn_of_leftovers(health: Health) -> None:
    """A failed `cleanup` or `teardown` changes no status, so no report tells of it."""
    if cause := health.last_failure.get("teardown") or health.last_failure.get("cleanup"):
        with if_anyone_reads(sys.stderr):
            click.echo(printable(f"The runtime may have left data behind: {cause}"), err=True)
