"""`cnab-conformance verify`"""

import sys
from pathlib import Path

import click

from cnab_conformance.reporting.console import Console
from cnab_conformance.reporting.terminal import print_verdicts


@click.command("verify")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--key", required=True, metavar="PUBLIC.pem", type=click.Path(path_type=Path), help="The signer's key.")
@click.option("--require-conformant", is_flag=True, help="Also exit 1 unless every verdict is conformant.")
def command(folder: Path, key: Path, require_conformant: bool) -> None:
    """Check a result's signature and digests, and judge its evidence again.

    Exits 1 if anything was changed.
    """
    from cnab_conformance.certification.keys import read_public_key
    from cnab_conformance.certification.verification import verify
    from cnab_conformance.judging.rejudge import judge_again

    report = verify(folder, read_public_key(key), judge_again)
    console = Console()
    console.line("Verified: the signature holds, no file was changed, and the evidence gives this result.")
    print_verdicts(console, report)
    if require_conformant and {profile["verdict"] for profile in report["profiles"].values()} != {"conformant"}:
        console.line("Not every verdict is conformant.", tone="failed")
        sys.exit(1)
