"""`cnab-conformance smoke`"""

import sys

import click

from cnab_conformance.cli.options import adapter_options
from cnab_conformance.cli.signals import stop_on_signals
from cnab_conformance.errors import AdapterError
from cnab_conformance.runner.session import Session, Settings
from cnab_conformance.text.escaping import printable
from cnab_conformance.troubleshooting.smoke import SmokeCheck, smoke

_NEXT = {
    "broken": "What is broken is the adapter's fault: fix it, and run `smoke` again.",
    "doubt": "A doubt may be the adapter's fault or the runtime's. If it is the runtime's, `run` will report it.",
    "refused": (
        "The runtime rejected a request, and the adapter passed that on correctly. Unless the message points to "
        "the adapter or the set-up, go on to `cnab-conformance run`, which names the rule."
    ),
}


@click.command("smoke")
@adapter_options
def command(settings: Settings) -> None:
    """Check an adapter, operation by operation.

    The exit status is 0 if it is ready for `run`, 1 if something must be fixed, 2 for wrong usage, and 3 if a
    container engine is missing.
    """
    stop_on_signals(settings.health)
    try:
        with Session(settings) as session:
            checks = [_show(check) for check in smoke(session)]
    except AdapterError as error:
        checks = [_show(SmokeCheck("describe", "broken", str(error)))]
    if all(check.outcome == "ok" for check in checks):
        click.echo("The adapter is ready for `cnab-conformance run`.")
        return
    for outcome, advice in _NEXT.items():
        if any(check.outcome == outcome for check in checks):
            click.echo(advice)
    sys.exit(1)


def _show(check: SmokeCheck) -> SmokeCheck:
    first, *others = check.text.split("\n")
    click.echo(
        printable(
            "\n".join([f"{check.outcome:<7} {check.operation:<9} {first}", *(" " * 18 + line for line in others)])
        )
    )
    return check
