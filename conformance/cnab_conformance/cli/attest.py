"""`cnab-conformance attest`"""

from pathlib import Path

import click

from cnab_conformance.reporting.console import Console
from cnab_conformance.reporting.terminal import print_verdicts


@click.command("attest")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option(
    "--key",
    required=True,
    metavar="PRIVATE.pem",
    type=click.Path(path_type=Path),
    help="An Ed25519 or ECDSA P-256 key. If it is encrypted, set CNAB_CONFORMANCE_KEY_PASSWORD.",
)
def command(folder: Path, key: Path) -> None:
    """Sign a result's report and evidence, in DIR/attestation.json."""
    from cnab_conformance.certification.attestation import ATTESTATION, attest
    from cnab_conformance.certification.keys import read_signer

    report = attest(folder, read_signer(key))
    console = Console()
    print_verdicts(console, report)
    console.line(f"Wrote {folder / ATTESTATION}")
