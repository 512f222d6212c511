"""`cnab-conformance diff`"""

import sys
from pathlib import Path

import click

from cnab_conformance.errors import SuiteError
from cnab_conformance.reporting.diff import Kind, compare_results, print_changes, why_it_shows_little
from cnab_conformance.results.reading import read_report


@click.command("diff")
@click.argument("old_dir", type=click.Path(path_type=Path))
@click.argument("new_dir", type=click.Path(path_type=Path))
def command(old_dir: Path, new_dir: Path) -> None:
    """List regressions, fixes and new cases between two results.

    Exits 1 on a regression, and 3 if there is none but not all could be compared.
    """
    old, new = read_report(old_dir), read_report(new_dir)
    changes = compare_results(old, new)
    print_changes(old, new, changes)
    if changes[Kind.REGRESSION]:
        sys.exit(1)
    if changes[Kind.UNJUDGED] or why_it_shows_little(old, new):
        sys.exit(SuiteError.exit_status)
