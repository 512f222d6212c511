"""`cnab-conformance smoke`"""

import sys

import click

from cnab_conformance.cli.options import adapter_options
from cnab_conformance.cli.signals import stop_on_signals
from cnab_conformance.errors import AdapterError
from cnab_conformance.runner.session import Session, Settings
from cnab_conformance.text.escaping import printable
from cnab_conformance.troubleshooting.smoke import Check, smoke


@click.command("smoke")
@adapter_options
def command(settings: Settings) -> None:
    """Check an adapter, operation by operation.

    Exit status: 0 it is ready for `run`; 1 something must be mended; 2 a wrong call; 3 no engine.
    """
    stop_on_signals(settings.health)
    try:
        with Session(settings) as session:
            checks = [_show(check) for check in smoke(session)]
    except AdapterError as error:
        checks = [_show(Check("describe", "broken", str(error)))]
    if all(check.outcome == "ok" for check in checks):
        click.echo("The adapter is ready for `cnab-conformance run`.")
        return
    click.echo("Mend what is marked above. A doubt may also be a fault of the runtime, which `run` will report.")
    sys.exit(1)


def _show(check: Check) -> Check:
    click.echo(printable(f"{check.outcome:<7} {check.operation:<9} {check.text}"))
    return check
