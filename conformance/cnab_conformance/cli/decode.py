"""`cnab-conformance decode`"""

import json
import sys
from typing import BinaryIO

import click

from cnab_conformance import limits
from cnab_conformance.errors import AdapterError, ConfigurationError, SuiteError
from cnab_conformance.probe.frames import MARKER, read_frames
from cnab_conformance.reporting.console import Console
from cnab_conformance.text.files import decode_log
from cnab_conformance.troubleshooting.decode import describe, launch_in

_MOST_LAUNCHES = 1000


@click.command("decode")
@click.argument("file", type=click.File("rb"), default="-")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list of launches.")
def command(file: BinaryIO, as_json: bool) -> None:
    """Show what the probe saw, from a log in FILE or on standard input.

    The exit status is 2 if the log has no output of the probe, and 3 if that output is incomplete.
    """
    if file.isatty():
        raise ConfigurationError("name a log, or pipe a runtime's output into this command")
    if len(data := file.read(limits.STORED_BYTES + 1)) > limits.STORED_BYTES:
        raise ConfigurationError(f"the log is over {limits.mebibytes(limits.STORED_BYTES)}")
    try:
        frames = read_frames(decode_log(data), _MOST_LAUNCHES)
        launches = [launch_in(frame) for frame in frames.whole]
    except AdapterError as error:
        raise ConfigurationError(str(error)) from None
    if not launches and not frames.torn:
        raise ConfigurationError(
            f"the log has no line with {MARKER}: the image did not run, or its streams are not in the log. "
            "Pipe the standard error too (2>&1)"
        )
    if as_json:
        json.dump(launches, sys.stdout, indent=2)
        click.echo()
    else:
        console = Console()
        for line in (line for launch in launches for line in describe(launch)):
            console.line(line)
    if frames.torn:
        raise SuiteError("a frame in the log is torn: some of its lines are missing, cut or wrapped")
