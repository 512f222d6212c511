"""Arguments and options that several commands share."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, cast

import click

from cnab_reference.addresses import Address
from cnab_reference.errors import Refusal
from cnab_reference.request import Trust

Pairs = list[tuple[str, str]]
Command = Callable[..., None]

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


def as_reference(text: str) -> Address:
    try:
        return Address.parse(text)
    except Refusal as refusal:
        raise click.BadParameter(str(refusal)) from None


def as_file_or_reference(text: str) -> Path | Address:
    """A file comes first. A reference needs a tag or a digest, so that a mistyped path goes to no registry."""
    if Path(text).exists() or not any(mark in text.rpartition("/")[2] for mark in ":@"):
        path: Path = FILE(text)
        return path
    return as_reference(text)


def pairs_option(flag: str, form: str, summary: str) -> Callable[[Command], Command]:
    def split(context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]) -> Pairs:
        if not all("=" in text for text in texts):
            raise click.BadParameter(f"must have the form {form}")
        return [text.partition("=")[::2] for text in texts]

    return click.option(flag, metavar=form, multiple=True, callback=split, help=f"{summary} Repeatable.")


def trust_options(command: Command) -> Command:
    for flag, settings in reversed(
        {
            "--trust-url": {"metavar": "URL", "help": "Verify the bundle against the TUF metadata there."},
            "--trust-root": {"type": FILE, "help": "The root.json to pin, obtained in a way that you trust."},
            "--trust-targets-url": {"metavar": "URL", "help": "Where the in-toto files are."},
            "--trust-target": {"metavar": "NAME", "help": "What the bundle is signed as. Default: its reference."},
            "--inspection-timeout": {
                "type": click.IntRange(1),
                "default": Trust.inspection_seconds,
                "show_default": True,
                "help": "Seconds for each in-toto inspection.",
            },
        }.items()
    ):
        command = click.option(flag, **cast(Any, settings))(command)
    return command


def trust_of(options: Mapping[str, Any]) -> Trust | None:
    url, root, targets_url, target = given = [
        options[f"trust_{name}"] for name in ("url", "root", "targets_url", "target")
    ]
    if all(value is None for value in given):
        return None
    if not (url and root):
        raise click.UsageError("verifying takes both --trust-url and --trust-root; no root is trusted for being found")
    return Trust(url, root, targets_url, target, options["inspection_timeout"])
