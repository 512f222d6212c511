"""Finds the subcommand, and turns errors into a message and an exit status."""

import errno
import gc
import importlib
import os
import sys
import traceback
from pathlib import Path

import click

from cnab_conformance import __version__
from cnab_conformance.cli.signals import Interrupted, raising_on_signals
from cnab_conformance.cli.streams import if_anyone_reads, prepare_streams
from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.text.escaping import clipped, printable

_LONGEST_MESSAGE = 20_000
_ALLOCATIONS_BETWEEN_COLLECTIONS = 20_000

# Each is a module of this package with a click command named `command`, imported only when it is called.
COMMANDS = (
    "run",
    "smoke",
    "explore",
    "requirements",
    "coverage",
    "judge",
    "merge",
    "diff",
    "impact",
    "matrix",
    "attest",
    "verify",
    "export",
    "decode",
)


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            ctx.fail(f"unknown command {cmd_name!r}; choose from {', '.join(COMMANDS)}")
        command: click.Command = importlib.import_module(f"{__package__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Wraps a summary where click would cut it."""
        commands = {name: self.get_command(ctx, name) for name in COMMANDS}
        with formatter.section("Commands"):
            formatter.write_dl([(name, each.get_short_help_str(1000)) for name, each in commands.items() if each])


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__)
def group() -> None:
    """Test a CNAB runtime against the specification."""


def main() -> None:
    if not __debug__:
        # Optimized Python drops the cases' assertions, and every runtime would pass.
        os.environ.pop("PYTHONOPTIMIZE", None)
        os.execv(sys.executable, [sys.executable, "-P", "-m", "cnab_conformance", *sys.argv[1:]])
    prepare_streams()
    # Most objects live as long as the command, and the default would have Python search them all again and again.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    # While one thread judges, the others wait this long after each read from an adapter. The default is 5 ms.
    sys.setswitchinterval(0.0002)
    try:
        with raising_on_signals(held=sys.argv[1:2] in (["run"], ["explore"])):
            group(prog_name="cnab-conformance")
    except SuiteError as error:
        _fail(str(error), error.exit_status)
    except Interrupted as interruption:
        _fail(str(interruption), SuiteError.exit_status)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        is_wrong_call = error.filename and error.errno not in (errno.ENOSPC, errno.EDQUOT)
        _fail(cause, ConfigurationError.exit_status if is_wrong_call else SuiteError.exit_status)
    except Exception as error:
        # Python's own status, 1, would say that the runtime broke a MUST.
        place = traceback.extract_tb(error.__traceback__)[-1]
        _fail(f"the suite failed: {error!r} ({Path(place.filename).name}, line {place.lineno})", SuiteError.exit_status)


def _fail(message: str, status: int) -> None:
    with if_anyone_reads(sys.stderr):
        click.echo(f"cnab-conformance: {printable(clipped(message, _LONGEST_MESSAGE))}", err=True)
    sys.exit(status)
