"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

_Command = TypeVar("_Command", bound=Callable[..., Any])

FOLDER = click.Path(path_type=Path)
_A_DAY = 86_400


def _together(*options: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    def apply(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return apply


def _a_number(_context: click.Context, _option: click.Parameter, seconds: float) -> float:
    if seconds != seconds:
        raise click.BadParameter("must be a number of seconds")
    return seconds


adapter_options = _together(
    click.option("--runtime", metavar="NAME", help="An installed adapter, or FILE.py:CLASS.  [default: reference]"),
    click.option("--command", metavar='"PROGRAM ARG..."', help="An adapter that speaks the command protocol."),
    click.option("--option", "-o", multiple=True, metavar="NAME=VALUE", help="An option of the adapter. Repeatable."),
    click.option("--profile", multiple=True, metavar="NAME", help="Repeatable.  [default: those the adapter declares]"),
    click.option(
        "--timeout",
        type=click.FloatRange(0, _A_DAY, min_open=True),
        default=120.0,
        show_default=True,
        metavar="SECONDS",
        callback=_a_number,
        help="For each call to the adapter.",
    ),
    click.option("--registry", metavar="HOST[/PATH]", help="Push the probe images there, with your Docker login."),
)

expectation_options = _together(
    click.option("--expected-failures", type=FOLDER, metavar="FILE", help="Failures that leave the exit status at 0."),
    click.option("--write-expected-failures", type=FOLDER, metavar="FILE", help="Write such a file from this result."),
)
