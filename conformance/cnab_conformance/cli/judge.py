"""`cnab-conformance judge`"""

import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import click

from cnab_conformance.cli.conclusion import Conclusion
from cnab_conformance.cli.options import FOLDER, cases_option, expectation_options
from cnab_conformance.cli.rejudging import judge_result
from cnab_conformance.judging.rejudge import unloaded_profiles
from cnab_conformance.results.reading import read_report
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.text.escaping import printable


@click.command("judge")
@click.argument("folder", type=FOLDER, metavar="DIR")
@click.option("--out", type=FOLDER, required=True, metavar="DIR", help="The new result folder.")
@cases_option(expose_value=True)
@expectation_options
def command(
    folder: Path,
    out: Path,
    cases: tuple[Path, ...],
    expected_failures: Path | None,
    write_expected_failures: Path | None,
) -> None:
    """Judge the stored result in DIR again, and write all its reports. No runtime is needed.

    The exit status is that of `run`.
    """
    with ResultWriter(out) as writer:
        conclusion = Conclusion(expected_failures, write_expected_failures)
        left_out, report = unloaded_profiles(read_report(folder)), judge_result(folder, writer)
        report["run"]["arguments"] = _naming(cases, report["run"]["arguments"])
        status = conclusion.conclude(report, writer)
    for name in left_out:
        click.echo(
            printable(f"The profile {name} was left out: it is from outside the suite, and needs --cases."), err=True
        )
    sys.exit(status)


def _naming(cases: Sequence[Path], arguments: Sequence[str]) -> list[str]:
    """For the command that reproduces a fault. A whole path would tell of this machine."""
    others = [word for before, word in pairwise(["", *arguments]) if "--cases" not in (before, word)]
    named = (path.name if path.is_absolute() else str(path) for path in cases)
    return [*others, *(word for path in named for word in ("--cases", path))]
