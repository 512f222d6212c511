"""Defaults for `run` and `explore`, from [tool.cnab-conformance] in the current folder's pyproject.toml."""

import difflib
import tomllib
from pathlib import Path
from typing import Any

import click

from cnab_conformance.adapters.choice import DEFAULT_RUNTIME
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.text.files import read_text

_FILE = Path("pyproject.toml")
_TABLE = "cnab-conformance"
_KINDS: dict[str, tuple[tuple[type, ...], str]] = {
    "runtime": ((str,), "a string"),
    "command": ((str,), "a string"),
    "profile": ((list,), "a list of strings"),
    "cases": ((list,), "a list of strings"),
    "option": ((dict,), "a table of strings, numbers and booleans"),
    "out": ((str,), "a string"),
    "workers": ((int, str), "a whole number"),
    "expected-failures": ((str,), "a string"),
    "timeout": ((int, float), "a number of seconds"),
    "registry": ((str,), "a string"),
}


class WithProjectDefaults(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        defaults = project_defaults(self)
        # An adapter named on the command line replaces the project's, with its options.
        given = self.make_parser(ctx).parse_args(list(args))[0]
        named = {key: given[key] for key in ("runtime", "command") if isinstance(given.get(key), str)}
        project = {key: defaults[key] for key in ("runtime", "command") if key in defaults}
        if named and named != (project or {"runtime": DEFAULT_RUNTIME}):
            defaults = {key: value for key, value in defaults.items() if key not in ("runtime", "command", "option")}
        if self.name != "run":
            # A search must not replace the result that the project certifies with.
            defaults.pop("out", None)
        ctx.default_map = defaults
        return super().parse_args(ctx, args)


def project_defaults(command: click.Command) -> dict[str, Any]:
    """A default map for the command, by parameter name. Settings that it has no option for are left out."""
    settings = _read_settings()
    if "runtime" in settings and "command" in settings:
        raise _error("set runtime or command, not both")
    parameters = {option: parameter for parameter in command.params for option in parameter.opts}
    defaults = {}
    for key, setting in settings.items():
        value = _as_arguments(key, setting)
        if (parameter := parameters.get(f"--{key}")) and parameter.name:
            try:
                parameter.type_cast_value(click.Context(command), value)
            except click.BadParameter as error:
                raise _error(f"{key}: {error.message}") from None
            defaults[parameter.name] = value
    return defaults


def _read_settings() -> dict[str, Any]:
    if not _FILE.is_file():
        return {}
    try:
        tools = tomllib.loads(read_text(_FILE)).get("tool")
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise ConfigurationError(f"{_FILE} is not valid TOML: {error}") from None
    if not isinstance(tools, dict):
        return {}
    if "cnab_conformance" in tools:
        raise _error("write the table's name with a hyphen, not as [tool.cnab_conformance]")
    settings = tools.get(_TABLE, {})
    if not isinstance(settings, dict):
        raise _error("it must be a table")
    return settings


def _as_arguments(key: str, value: Any) -> str | list[str]:
    """The setting as it would be typed on the command line."""
    if key not in _KINDS:
        hint = "".join(f" (did you mean {near}?)" for near in difflib.get_close_matches(key, _KINDS, n=1))
        raise _error(f"unknown key {key!r}{hint}; choose from {', '.join(_KINDS)}")
    types, wanted = _KINDS[key]
    if type(value) in types:
        if isinstance(value, str | int | float):
            return str(value)
        if isinstance(value, list) and all(isinstance(item, str) for item in value):
            return value
        if isinstance(value, dict) and all(isinstance(item, str | int | float) for item in value.values()):
            return [f"{name}={str(item).lower() if isinstance(item, bool) else item}" for name, item in value.items()]
    raise _error(f"{key} must be {wanted}")


def _error(cause: str) -> ConfigurationError:
    return ConfigurationError(f"{_FILE}, [tool.{_TABLE}]: {cause}")
