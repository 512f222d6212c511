"""`cnab-conformance verify`"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from cnab_conformance import __version__
from cnab_conformance.cli.options import cases_option
from cnab_conformance.releases.manifest import played_by
from cnab_conformance.reporting.console import Console
from cnab_conformance.reporting.terminal import print_verdicts
from cnab_conformance.reporting.wording import plural

if TYPE_CHECKING:
    from cnab_conformance.certification.verification import Verified


@click.command("verify")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--key", required=True, metavar="PUBLIC.pem", type=click.Path(path_type=Path), help="The signer's public key."
)
@click.option("--require-conformant", is_flag=True, help="Also exit 1 unless every verdict is conformant.")
@cases_option()
def command(folder: Path, key: Path, require_conformant: bool) -> None:
    """Check a result's signature and digests, and judge its evidence again.

    Exits 1 if anything was changed.
    """
    from cnab_conformance.certification.keys import read_public_key
    from cnab_conformance.certification.verification import verify
    from cnab_conformance.cli.rejudging import judge_result

    verified = verify(folder, read_public_key(key), judge_result)
    console = Console()
    console.line("Verified: the signature holds, no file was changed, and the evidence gives this result.")
    for sentence in _scope(verified):
        console.prose(sentence)
    for case in verified.corrected:
        console.line(f"  {case.id}: {case.was}, and now {case.now}", tone=case.now)
        console.prose(case.correction.reason, 4)
    print_verdicts(console, verified.report)
    if not require_conformant:
        return
    if {profile["verdict"] for profile in verified.report["profiles"].values()} != {"conformant"}:
        console.line("Not every verdict is conformant.", tone="failed")
        sys.exit(1)
    if any(case.now == "failed" for case in verified.corrected):
        console.line("With the corrections, its evidence shows a broken MUST.", tone="failed")
        sys.exit(1)


def _scope(verified: "Verified") -> Iterator[str]:
    """How much of the result this release could check."""
    report = verified.report
    total = len(report["cases"])
    yield (
        f"It was made with cnab-conformance {report['suite']['version']}. Version {__version__} checked "
        f"{total - verified.carried_over:,} of its {plural(total, 'case')} again."
    )
    if verified.carried_over:
        yield (
            f"The other {verified.carried_over:,} rest on the signature alone, since their scenarios have changed: "
            f"release {played_by(report)} can check them."
        )
    if verified.is_of_earlier_release:
        yield f"Later cases are not covered: {verified.later_cases:,} were added to its profiles since."
        yield "Its pages were checked for the verdicts and statuses that they state; `judge` makes them anew."
    if verified.corrected:
        yield f"Corrected since, in {plural(len(verified.corrected), 'case')}:"
