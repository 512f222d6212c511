"""Finds the subcommand, and turns errors into a message and an exit status."""

import importlib
import os
import sys

import click

from cnab_conformance import __version__
from cnab_conformance.errors import ConfigurationError, SuiteError
from cnab_conformance.plaintext import printable

# Each is a module of this package with a click command named `command`, imported only when it is called.
COMMANDS = (
    "run",
    "smoke",
    "requirements",
    "coverage",
    "judge",
    "merge",
    "diff",
    "matrix",
    "attest",
    "verify",
    "export",
)


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            ctx.fail(f"unknown command {cmd_name!r}; choose from {', '.join(COMMANDS)}")
        command: click.Command = importlib.import_module(f"{__package__}.{cmd_name}").command
        return command


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__)
def group() -> None:
    """Test a CNAB runtime against the specification."""


def main() -> None:
    if not __debug__:
        # Optimized Python drops the cases' assertions, and every runtime would pass.
        os.environ.pop("PYTHONOPTIMIZE", None)
        os.execv(sys.executable, [sys.executable, "-P", "-m", "cnab_conformance", *sys.argv[1:]])
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        group(prog_name="cnab-conformance")
    except SuiteError as error:
        _fail(str(error), error.exit_status)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        _fail(cause, ConfigurationError.exit_status if error.filename else SuiteError.exit_status)


def _fail(message: str, status: int) -> None:
    click.echo(f"cnab-conformance: {printable(message)}", err=True)
    sys.exit(status)
