"""`cnab-conformance judge`"""

import sys
from pathlib import Path

import click

from cnab_conformance.cli.conclusion import Conclusion
from cnab_conformance.cli.options import FOLDER, expectation_options
from cnab_conformance.cli.rejudging import judge_result
from cnab_conformance.results.writing import ResultWriter


@click.command("judge")
@click.argument("folder", type=FOLDER, metavar="DIR")
@click.option("--out", type=FOLDER, required=True, metavar="DIR", help="The new result folder.")
@expectation_options
def command(folder: Path, out: Path, expected_failures: Path | None, write_expected_failures: Path | None) -> None:
    """Apply the cases again to the evidence in DIR, with no runtime. Exit status as for `run`."""
    with ResultWriter(out) as writer:
        status = Conclusion(expected_failures, write_expected_failures).conclude(judge_result(folder, writer), writer)
    sys.exit(status)
