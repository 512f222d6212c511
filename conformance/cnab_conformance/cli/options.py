"""Options that several commands share."""

import re
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar

import click

from cnab_conformance import profiles
from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.cases import outside
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.runner.session import DEFAULT_TIMEOUT, Settings

_Command = TypeVar("_Command", bound=Callable[..., Any])

FOLDER = click.Path(path_type=Path)
_A_DAY = 86_400


def _together(*options: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    def apply(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return apply


def _a_number(_context: click.Context, _option: click.Parameter, seconds: float | None) -> float | None:
    if seconds != seconds:
        raise click.BadParameter("must be a number of seconds")
    return seconds


def seconds_option(name: str, default: float | None, help: str) -> Callable[[Any], Any]:
    seconds = click.FloatRange(0, _A_DAY, min_open=True)
    return click.option(
        name, type=seconds, default=default, show_default=True, metavar="SECONDS", callback=_a_number, help=help
    )


_adapter_options = _together(
    click.option(
        "--runtime",
        metavar="NAME",
        help="The runtime to test: an installed adapter such as cnab-go, or FILE.py:CLASS.  [default: reference]",
    ),
    click.option(
        "--command", metavar='"PROGRAM ARG..."', help="Test through this adapter program, in the place of --runtime."
    ),
    click.option(
        "--option", "-o", multiple=True, metavar="NAME=VALUE", help="An option for the adapter. Can be repeated."
    ),
    click.option(
        "--profile",
        multiple=True,
        metavar="NAME",
        help="What to test, such as core-1.2. Can be repeated.  [default: what the adapter claims]",
    ),
    seconds_option("--timeout", DEFAULT_TIMEOUT, "The time limit for each call to the adapter."),
    click.option(
        "--registry", metavar="HOST[/PATH]", help="Push the test images to this registry, with your Docker login."
    ),
)


def adapter_options(function: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that choose the adapter, and hands them to the command as its first argument."""

    @wraps(function)
    def with_settings(
        runtime: str | None,
        command: str | None,
        option: tuple[str, ...],
        profile: tuple[str, ...],
        timeout: float,
        registry: str | None,
        **others: Any,
    ) -> None:
        adapter = AdapterChoice.parse(runtime, command, option)
        cases = others.pop("cases", ())
        function(Settings(adapter, profiles.compatible(profile), timeout, registry, cases=cases), **others)

    return _adapter_options(with_settings)


def _load_cases(_context: click.Context, _option: click.Parameter, paths: tuple[Path, ...]) -> tuple[Path, ...]:
    paths = tuple({path.resolve(): path for path in paths}.values())
    for path in paths:
        outside.load(path)
    return paths


def cases_option(*, expose_value: bool = False) -> Callable[[Any], Any]:
    """The cases are loaded before the command starts."""
    return click.option(
        "--cases",
        type=FOLDER,
        multiple=True,
        metavar="PATH",
        callback=_load_cases,
        expose_value=expose_value,
        help="Also load requirements, scenarios and cases from this Python file or folder. Can be repeated.",
    )


expectation_options = _together(
    click.option(
        "--expected-failures",
        type=FOLDER,
        metavar="FILE",
        help="A list of known failures. They do not change the exit status.",
    ),
    click.option(
        "--write-expected-failures",
        type=FOLDER,
        metavar="FILE",
        help="Write the failures of this result to such a list.",
    ),
)
workers_option = click.option(
    "--workers",
    "-n",
    default="auto",
    metavar="WORKERS",
    help="How many scenarios run at the same time.  [default: what the adapter asks for, or one for each core]",
)


def worker_count(text: str) -> int:
    """0 leaves the choice to the run."""
    if text in ("auto", "logical"):
        return 0
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise ConfigurationError(f"-n takes a number of workers or `auto`, not {text!r}")
    return max(1, int(text))
