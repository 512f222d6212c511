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
    click.option("--runtime", metavar="NAME", help="An installed adapter, or FILE.py:CLASS.  [default: reference]"),
    click.option("--command", metavar='"PROGRAM ARG..."', help="An adapter that speaks the command protocol."),
    click.option("--option", "-o", multiple=True, metavar="NAME=VALUE", help="An option of the adapter. Repeatable."),
    click.option("--profile", multiple=True, metavar="NAME", help="Repeatable.  [default: those the adapter declares]"),
    seconds_option("--timeout", DEFAULT_TIMEOUT, "For each call to the adapter."),
    click.option("--registry", metavar="HOST[/PATH]", help="Push the probe images there, with your Docker login."),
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
        help="Also load requirements, scenarios and cases from this Python file or folder. Repeatable.",
    )


expectation_options = _together(
    click.option("--expected-failures", type=FOLDER, metavar="FILE", help="Failures that leave the exit status at 0."),
    click.option("--write-expected-failures", type=FOLDER, metavar="FILE", help="Write such a file from this result."),
)
workers_option = click.option(
    "--workers",
    "-n",
    default="auto",
    metavar="WORKERS",
    help="Scenarios at a time.  [default: the adapter's, or cores]",
)


def worker_count(text: str) -> int:
    """0 leaves the choice to the run."""
    if text in ("auto", "logical"):
        return 0
    if not re.fullmatch(r"[0-9]{1,9}", text):
        raise ConfigurationError(f"-n takes a number of workers or `auto`, not {text!r}")
    return max(1, int(text))
