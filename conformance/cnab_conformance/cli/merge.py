"""`cnab-conformance merge`"""

import sys
from pathlib import Path

import click

from cnab_conformance.cli.conclusion import Conclusion
from cnab_conformance.cli.options import FOLDER, cases_option, expectation_options
from cnab_conformance.judging.merging import merge
from cnab_conformance.results.writing import ResultWriter


@click.command("merge")
@click.argument("folders", type=FOLDER, nargs=-1, required=True, metavar="DIR...")
@click.option("--out", type=FOLDER, required=True, metavar="DIR", help="The joined result folder.")
@cases_option()
@expectation_options
def command(
    folders: tuple[Path, ...], out: Path, expected_failures: Path | None, write_expected_failures: Path | None
) -> None:
    """Join the results of `run --shard` into one. The exit status is that of `run`."""
    with ResultWriter(out) as writer:
        status = Conclusion(expected_failures, write_expected_failures).conclude(merge(folders, writer), writer)
    sys.exit(status)
